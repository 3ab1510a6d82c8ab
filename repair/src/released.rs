//! A function that an earlier release made public, and that simplc itself has no use for.

use bumpalo::Bump;
use simpl_ast::Ast;
use simpl_diagnostics::Diagnostic;
use simpl_lexer::{Lexer, Names, content};
use simpl_parser::{Group, Parse, parse_group};
use simpl_sema::{Checker, Trees};

use crate::{Broken, Budget, explain_group};

/// Explains the reports of a whole program, and puts the tree of the mended program in `parse`.
pub fn explain<'a>(
    text: &'a str,
    names: &mut Names<'a>,
    arena: &'a Bump,
    parse: &mut Parse<'a>,
) -> Vec<Diagnostic> {
    if parse.reports.is_empty() {
        return Vec::new();
    }
    let mut lexer = Lexer::new(text, names);
    lexer.by_ref().for_each(drop);
    let nested_comments = lexer.nested_comments;
    let broken = Broken {
        text,
        span: content(text),
        group: Group::WHOLE,
        reports: &parse.reports,
        nested_comments: &nested_comments,
    };
    let (mut checker, budget) = (Checker::new(Trees::Dropped), Budget::for_file(text.len()));
    let explanation = explain_group(&broken, names, arena, &mut checker, &budget);
    let (tokens, marks) = (&mut explanation.tokens.into_iter(), &explanation.marks);
    let mended = parse_group(Group::WHOLE, Ast::default(), text, tokens, marks, arena);
    parse.ast = mended.ast;
    parse.too_deep = mended.too_deep;
    explanation.diagnostics
}

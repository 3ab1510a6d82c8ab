//! What the tests of this crate share.

use bumpalo::Bump;
use simpl_ast::Ast;
use simpl_diagnostics::{Code, Diagnostic, Span};
use simpl_lexer::{Lexer, Names};

use crate::{Checker, Doubt, Trees};

pub fn parse<'a>(text: &'a str, arena: &'a Bump) -> (Names<'a>, Ast<'a>) {
    let mut names = Names::new(arena);
    let ast = parse_part(text, Span::from(0..text.len()), &mut names, arena);
    (names, ast)
}

pub fn parse_part<'a, 'n: 'a>(
    text: &'n str,
    part: Span,
    names: &mut Names<'n>,
    arena: &'a Bump,
) -> Ast<'a> {
    simpl_parser::parse(text, &mut Lexer::within(text, part, names), arena).ast
}

/// The semantic diagnostics of a program, in source order.
pub fn diagnostics_with(text: &str, doubts: impl Fn(&Names) -> Vec<Doubt>) -> Vec<Diagnostic> {
    let arena = Bump::new();
    let (names, ast) = parse(text, &arena);
    let mut checker = Checker::new(Trees::Dropped);
    checker.check_segments(text, &names, &ast, 0..ast.segments.len(), &doubts(&names));
    let mut diagnostics = checker.finish(text, &names).diagnostics;
    diagnostics.sort_by_key(Diagnostic::span);
    diagnostics
}

pub fn diagnostics(text: &str) -> Vec<Diagnostic> {
    diagnostics_with(text, |_| Vec::new())
}

pub fn codes(text: &str) -> Vec<Code> {
    diagnostics(text).iter().map(|it| it.code).collect()
}

//! Puts the stages together: [`check`] goes from source text to a tree, symbols and diagnostics.

mod recovered;

pub use bumpalo::Bump;
use simpl_ast::Ast;
use simpl_diagnostics::{Code, Diagnostic, Span};
use simpl_lexer::{Lexer, Names};
use simpl_sema::Semantics;

pub use recovered::recovered;

#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Options {
    /// Stop after parsing.
    pub syntax_only: bool,
}

#[non_exhaustive]
pub struct Checked<'a> {
    pub names: Names<'a>,
    pub ast: Ast<'a>,
    pub semantics: Option<Semantics<'a>>,
    pub diagnostics: Vec<Diagnostic>,
}

pub fn check<'a>(text: &'a str, arena: &'a Bump, options: &Options) -> Checked<'a> {
    let mut names = Names::new(arena);
    if text.contains('\0') {
        let diagnostics = vec![Diagnostic::new(Code::NotText, "this is not a text file", Span::at(0), "")];
        return Checked { names, ast: Ast::default(), semantics: None, diagnostics };
    }
    let parse = simpl_parser::parse(text, &mut Lexer::new(text, &mut names), arena);
    let mut diagnostics = Vec::new();
    for report in &parse.reports {
        let fault = report.faults[0];
        diagnostics.push(Diagnostic::new(Code::Garbled, "syntax error", fault.token.span, fault.rule.name()));
    }
    let mut semantics = (!options.syntax_only).then(|| simpl_sema::check(text, &names, &parse.ast));
    diagnostics.extend(semantics.iter_mut().flat_map(|semantics| semantics.diagnostics.drain(..)));
    diagnostics.sort_by_key(|diagnostic| diagnostic.span().start);
    Checked { names, ast: parse.ast, semantics, diagnostics }
}

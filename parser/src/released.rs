//! Thin wrappers that keep programs working which were written against version 0.1. A reader can
//! pass over this file.

use bumpalo::Bump;
use simpl_ast::Ast;
use simpl_diagnostics::Span;
use simpl_lexer::TokenKind::EndOfFile;

use crate::{ClauseKind, Fault, Group, Mark, Parse, Parser, Tokens, parse_group};

/// Parses a whole program as [`parse_group`] does.
pub fn parse_into<'a>(
    ast: Ast<'a>,
    text: &'a str,
    tokens: &mut dyn Tokens,
    marks: &[Mark],
    arena: &'a Bump,
) -> Parse<'a> {
    parse_group(Group::WHOLE, ast, text, tokens, marks, arena)
}

/// Whether the tokens fit the grammar. It keeps no tree.
pub fn recognize(text: &str, tokens: &mut dyn Tokens) -> bool {
    let arena = Bump::new();
    let mut parser = Parser::new(text, tokens, &arena);
    parser.segment_body(None);
    while !parser.at(EndOfFile) {
        parser.ast.clear();
        parser.segment();
    }
    parser.reports.is_empty() && parser.too_deep.is_none()
}

/// A [`fragment::Clause`](crate::fragment::Clause) with a span in place of its tokens.
#[derive(Clone, Debug)]
pub struct Clause {
    pub kind: ClauseKind,
    pub span: Span,
    pub faults: Vec<Fault>,
}

/// The older form of [`fragment::Clauses`](crate::fragment::Clauses).
pub struct Outline<'a, 't>(Parser<'a, 't>);

impl<'a, 't> Outline<'a, 't> {
    pub fn new(text: &'a str, tokens: &'t mut dyn Tokens, arena: &'a Bump) -> Self {
        Outline(Parser::new(text, tokens, arena))
    }
}

impl Iterator for Outline<'_, '_> {
    type Item = Clause;

    fn next(&mut self) -> Option<Clause> {
        let start = self.0.token.span.start;
        let clause = self.0.clause()?;
        Some(Clause {
            kind: clause.kind,
            span: self.0.span_from(start),
            faults: clause.faults,
        })
    }
}

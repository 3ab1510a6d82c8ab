//! The program as a flat list of clauses, by the same analyzers but without their nesting.
//!
//! A repair tries its candidates on this. It can begin at any clause, and it keeps two questions
//! apart: whether each clause is well formed, and whether the clauses nest.

use bumpalo::Bump;
use simpl_ast::{Ast, Rule};
use simpl_diagnostics::Span;
use simpl_lexer::TokenKind;

use crate::{Fault, Parser, Tokens};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum ClauseKind {
    Heading,
    Declaration,
    /// A statement with no block in it.
    Simple,
    /// `IF expr THEN`
    If,
    /// `WHILE expr DO`
    While,
    /// `CASE expr OF`, and the label of the first arm.
    Case,
    /// The label of a later arm.
    Arm,
    Else,
    End,
    Start,
    /// Tokens that begin no clause.
    Illegal,
}

#[derive(Clone, Debug)]
pub struct Clause {
    pub kind: ClauseKind,
    pub span: Span,
    pub faults: Vec<Fault>,
}

/// An iterator over the clauses of some tokens.
pub struct Outline<'a, 't>(Parser<'a, 't>);

impl<'a, 't> Outline<'a, 't> {
    pub fn new(text: &'a str, tokens: &'t mut dyn Tokens, arena: &'a Bump) -> Self {
        Outline(Parser::new(Ast::default(), text, tokens, &[], arena))
    }
}

impl Iterator for Outline<'_, '_> {
    type Item = Clause;

    fn next(&mut self) -> Option<Clause> {
        let parser = &mut self.0;
        let start = parser.token.span.start;
        let kind = parser.clause()?;
        parser.report();
        let mut faults = parser
            .reports
            .pop()
            .map_or(Vec::new(), |report| report.faults);
        faults.retain(|fault| fault.rule != Rule::Misplaced);
        Some(Clause {
            kind,
            span: parser.span_from(start),
            faults,
        })
    }
}

impl Parser<'_, '_> {
    pub(crate) fn clause(&mut self) -> Option<ClauseKind> {
        let kind = self.clause_kind()?;
        match kind {
            ClauseKind::Heading => _ = self.heading(),
            ClauseKind::If => _ = self.header(TokenKind::Then),
            ClauseKind::While => _ = self.header(TokenKind::Do),
            ClauseKind::Case => _ = (self.header(TokenKind::Of), self.label()),
            ClauseKind::Arm => _ = self.label(),
            ClauseKind::Else | ClauseKind::End => _ = self.bump(),
            ClauseKind::Start => self.start(),
            _ if self.dispatch().is_some() => {}
            _ => {
                self.omit_illegal_tokens();
                return Some(ClauseKind::Illegal);
            }
        }
        Some(kind)
    }

    fn clause_kind(&self) -> Option<ClauseKind> {
        Some(match self.token.kind {
            TokenKind::EndOfFile => return None,
            _ if self.at_heading() => ClauseKind::Heading,
            kind if kind.is_type() => ClauseKind::Declaration,
            TokenKind::If => ClauseKind::If,
            TokenKind::While => ClauseKind::While,
            TokenKind::Case => ClauseKind::Case,
            TokenKind::Backslash => ClauseKind::Arm,
            TokenKind::Else => ClauseKind::Else,
            TokenKind::End => ClauseKind::End,
            TokenKind::Start => ClauseKind::Start,
            _ => ClauseKind::Simple,
        })
    }
}

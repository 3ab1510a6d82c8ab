//! The parser's own analyzers, run on a piece of a program.
//!
//! The stages that explain mistakes use these to try their repairs, and to match the holes of a
//! pattern. This module is internal to simplc, and may change.

use std::ops::Range;

use bumpalo::Bump;
use simpl_ast::{Ast, BinaryOp, Rule};
use simpl_lexer::TokenKind::*;

use crate::{Fault, Parser, Tokens};

/// A part of the grammar that can be matched alone.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Nonterminal {
    Expr,
    /// An expression with no operator that binds looser than this one.
    Operations(BinaryOp),
    Operand,
    Variable,
    Constant,
}

/// How many tokens the analyzer of `nonterminal` reads, if it finds no fault in them.
pub fn length(nonterminal: Nonterminal, text: &str, tokens: &mut dyn Tokens) -> Option<usize> {
    let arena = Bump::new();
    let mut parser = Parser::new(text, tokens, &arena);
    match nonterminal {
        Nonterminal::Expr => parser.expr(),
        Nonterminal::Operations(loosest) => parser.expr_of_level(loosest.level()),
        Nonterminal::Operand => parser.operand(),
        Nonterminal::Variable => parser.variable(),
        Nonterminal::Constant => parser.constant(),
    };
    if parser.faults.is_empty() {
        Some(parser.position as usize)
    } else {
        None
    }
}

/// What a clause is.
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

/// A simple statement, a declaration, a heading, or one piece of a compound statement.
#[derive(Clone, Debug)]
pub struct Clause {
    pub kind: ClauseKind,
    /// The indices of its tokens.
    pub tokens: Range<usize>,
    pub faults: Vec<Fault>,
}

/// The clauses of some tokens, one after another, without regard to how they nest.
///
/// This keeps two questions apart: whether each clause is well formed, and whether the clauses
/// nest. So it can begin at any clause of a program.
pub struct Clauses<'a, 't>(Parser<'a, 't>);

impl<'a, 't> Clauses<'a, 't> {
    pub fn new(text: &'a str, tokens: &'t mut dyn Tokens, arena: &'a Bump) -> Self {
        const USUAL_CLAUSE: usize = 160;
        let mut parser = Parser::new(text, tokens, arena);
        parser.ast = Ast::with_room_for(&text[..text.floor_char_boundary(USUAL_CLAUSE)]);
        Clauses(parser)
    }

    /// The first of the tokens has this index, as if others had been read before it.
    pub fn counting_from(mut self, index: usize) -> Self {
        self.0.position = index as u32;
        self
    }
}

impl Iterator for Clauses<'_, '_> {
    type Item = Clause;

    fn next(&mut self) -> Option<Clause> {
        self.0.clause()
    }
}

impl Parser<'_, '_> {
    /// Reads the next clause, unless the tokens have run out.
    pub(crate) fn clause(&mut self) -> Option<Clause> {
        if self.at(EndOfFile) {
            return None;
        }
        // No caller sees the tree, so each clause can use the memory of the one before it.
        self.ast.clear();
        let first = self.position as usize;
        let kind = self.analyze_clause();
        self.report();
        let mut faults = match self.reports.pop() {
            Some(report) => report.faults,
            None => Vec::new(),
        };
        // Whether a clause is misplaced is a question of nesting.
        faults.retain(|fault| fault.rule != Rule::Misplaced);
        Some(Clause {
            kind,
            tokens: first..self.position as usize,
            faults,
        })
    }

    fn analyze_clause(&mut self) -> ClauseKind {
        match self.token.kind {
            If => {
                self.header(If, Then);
                ClauseKind::If
            }
            While => {
                self.header(While, Do);
                ClauseKind::While
            }
            Case => {
                self.header(Case, Of);
                self.label();
                ClauseKind::Case
            }
            Backslash => {
                self.label();
                ClauseKind::Arm
            }
            Else => {
                self.bump(Else);
                ClauseKind::Else
            }
            End => {
                self.bump(End);
                ClauseKind::End
            }
            Start => {
                self.start();
                ClauseKind::Start
            }
            _ if self.at_heading() => {
                self.heading();
                ClauseKind::Heading
            }
            first => match self.dispatch() {
                Some(_) if first.is_type() => ClauseKind::Declaration,
                Some(_) => ClauseKind::Simple,
                None => {
                    self.omit_illegal_tokens();
                    ClauseKind::Illegal
                }
            },
        }
    }
}

#[cfg(test)]
mod tests {
    use bumpalo::Bump;
    use simpl_ast::BinaryOp;

    use super::{ClauseKind, Clauses, Nonterminal, length};
    use crate::testing::tokens;

    #[test]
    fn a_nonterminal_matches_as_many_tokens_as_it_can() {
        let length = |nonterminal, text| length(nonterminal, text, &mut tokens(text).into_iter());
        let text = "A(1) * 2 + 3 THEN";
        assert_eq!(length(Nonterminal::Expr, text), Some(8));
        assert_eq!(
            length(Nonterminal::Operations(BinaryOp::Divide), text),
            Some(6)
        );
        assert_eq!(length(Nonterminal::Operand, text), Some(4));
        assert_eq!(length(Nonterminal::Variable, text), Some(4));
        assert_eq!(length(Nonterminal::Constant, text), None);
        assert_eq!(length(Nonterminal::Expr, "A + THEN"), None);
    }

    #[test]
    fn clauses_need_not_nest() {
        let text = r"END START P ELSE IF A + THEN INT B ) \1\";
        let arena = Bump::new();
        let clauses: Vec<_> = Clauses::new(text, &mut tokens(text).into_iter(), &arena)
            .map(|clause| (clause.kind, clause.tokens, clause.faults.len()))
            .collect();
        let expected = [
            (ClauseKind::End, 0..1, 0),
            (ClauseKind::Start, 1..3, 0),
            (ClauseKind::Else, 3..4, 0),
            (ClauseKind::If, 4..8, 1),
            (ClauseKind::Declaration, 8..10, 0),
            (ClauseKind::Illegal, 10..11, 1),
            (ClauseKind::Arm, 11..14, 0),
        ];
        assert_eq!(clauses, expected);
    }
}

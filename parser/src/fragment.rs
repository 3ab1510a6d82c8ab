//! The parser's own analyzers, run on a piece of a program.
//!
//! The stages that explain mistakes use these to try their repairs, and to match the holes of a
//! pattern. This module is internal to simplc, and may change.

use std::ops::Range;

use bumpalo::Bump;
use simpl_ast::{Ast, BinaryOp, Rule};

use crate::{ClauseKind, Fault, Parser, Tokens};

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
    let mut parser = Parser::new(Ast::default(), text, tokens, &[], &arena);
    match nonterminal {
        Nonterminal::Expr => parser.expr(),
        Nonterminal::Operations(loosest) => parser.operations(loosest.level()),
        Nonterminal::Operand => parser.operand(),
        Nonterminal::Variable => parser.variable(),
        Nonterminal::Constant => parser.constant(),
    };
    parser.faults.is_empty().then_some(parser.position as usize)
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
pub struct Clauses<'a, 't>(Parser<'a, 't>);

impl<'a, 't> Clauses<'a, 't> {
    pub fn new(text: &'a str, tokens: &'t mut dyn Tokens, arena: &'a Bump) -> Self {
        Clauses(Parser::new(Ast::default(), text, tokens, &[], arena))
    }
}

impl Iterator for Clauses<'_, '_> {
    type Item = Clause;

    fn next(&mut self) -> Option<Clause> {
        let parser = &mut self.0;
        let first = parser.position as usize;
        let kind = parser.clause()?;
        parser.report();
        let mut faults = match parser.reports.pop() {
            Some(report) => report.faults,
            None => Vec::new(),
        };
        // Whether a clause is misplaced is a question of nesting.
        faults.retain(|fault| fault.rule != Rule::Misplaced);
        Some(Clause {
            kind,
            tokens: first..parser.position as usize,
            faults,
        })
    }
}

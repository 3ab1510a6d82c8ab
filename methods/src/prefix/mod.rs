//! The method of Meertens and van Vliet, "A Syntax-Directed Error-Recovery Method for Parsing
//! ALGOL 68 Programs" (1973), in the general form of its section 7.
//!
//! 1. `context` makes the "small modifications": it tells `⊕` from `+`, and puts in invisible operators.
//! 2. `skeleton` repairs the brackets. The paper leaves that to another, so this part is not theirs.
//! 3. `transduce` brings the text into prefix form, from right to left, leaving `⊥` for each terminal.
//! 4. `errors` parses that with the LL(1) grammar of `grammars`, which takes every such text, and
//!    finds the error productions in the parse.
//!
//! Beyond section 7, a grammar may have chain rules such as `T → X`, and its start symbol may be empty.

mod context;
mod errors;
mod grammars;
mod operators;
mod relations;
mod skeleton;
mod transduce;

use context::Context;
pub(crate) use grammars::PrefixGrammars;
pub(crate) use operators::{Operators, Role};
pub(crate) use relations::Relations;
#[cfg(test)]
pub(crate) use transduce::short_form;

use crate::grammar::{Grammar, Sets, Symbol};
use crate::run::Run;
use crate::{Error, ll};

pub(crate) struct Prefix {
    pub operators: Operators,
    context: Context,
    pub grammars: PrefixGrammars,
    table: ll::Table,
}

/// A terminal of the operator grammar, and the position of the token that it is or stands before.
#[derive(Clone, Copy)]
pub(crate) struct Piece {
    pub terminal: Symbol,
    position: usize,
}

impl Prefix {
    /// The input will be in the terminals of `written`.
    pub fn new(grammar: &Grammar, written: &Grammar) -> Result<Prefix, Error> {
        let operators = Operators::new(grammar)?;
        let grammars = PrefixGrammars::new(&operators);
        let table = ll::Table::new(&grammars.recovering, &Sets::new(&grammars.recovering));
        Ok(Prefix {
            context: Context::new(&operators, written),
            operators,
            grammars,
            table,
        })
    }

    pub fn parse(&self, run: &mut Run) {
        let (text, prefix_form) = self.translate(run);
        errors::find(self, &prefix_form, &text, run);
        // Several passes may stumble at one token.
        run.merge_problems();
    }

    /// The text with sound brackets, and its prefix form. Both end with the end marker.
    pub fn translate(&self, run: &mut Run) -> (Vec<Piece>, Vec<Symbol>) {
        let text = self.context.read(run);
        let text = skeleton::repair(&self.operators, &self.context, &text, run);
        let text = self.context.with_invisible_operators(&text);
        let prefix_form = transduce::transduce(self, &text, run);
        (text, prefix_form)
    }
}

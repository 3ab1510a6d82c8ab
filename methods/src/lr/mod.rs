//! SLR(1), LALR(1) and canonical LR(1) tables, and the parser that they drive.

mod automaton;
mod conflicts;
mod cycle;
mod example;
mod lookaheads;
mod parser;
mod table;

use std::fmt;

pub(crate) use automaton::{Item, State, lr0_states};
pub(crate) use cycle::Cycle;
pub(crate) use parser::Parser;
pub(crate) use table::{Action, Table};

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum TableKind {
    /// The LR(0) states; a rule is reduced on the FOLLOW set of its head.
    Slr,
    /// The LR(0) states, each with the look-aheads of all LR(1) states that have its items.
    #[default]
    Lalr,
    /// Canonical LR(1): states that differ in their look-aheads stay apart.
    Lr1,
}

impl fmt::Display for TableKind {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(["SLR(1)", "LALR(1)", "LR(1)"][*self as usize])
    }
}

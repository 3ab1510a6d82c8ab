//! Guesses at what went wrong near a fault. Any of them may be nonsense: the search tries them.
//!
//! The number beside each guess is its cost, on the scale of [`crate::costs`].

mod habits;
mod loops;
mod numbers;
mod operators;
mod phrases;
mod quotes;
mod remarks;
mod spacing;
mod tokens;
mod unfinished;
mod words;

use std::ops::Range;

use simpl_diagnostics::{Edit, Span};

use crate::costs::Cost;
use crate::model::Model;
use crate::reading::Reading;
use crate::step::{Advice, Cause, Step};
use crate::style::Style;

pub use habits::{SEMICOLON, advice_on_removing, is_foreign_declarer};
pub use remarks::CONFLICT;

/// How many tokens before its fault a mistake may lie.
const REACH: usize = 100;

pub struct Proposer<'p> {
    at: &'p Reading<'p>,
    model: &'p Model<'p>,
    style: Style,
    /// The index of the first token that does not fit.
    fault: usize,
    /// The tokens that a step may begin at.
    range: Range<usize>,
    steps: Vec<Step>,
}

impl<'p> Proposer<'p> {
    /// No step will begin before the offset `frontier`.
    pub fn new(
        at: &'p Reading<'p>,
        model: &'p Model<'p>,
        style: Style,
        fault: u32,
        frontier: u32,
    ) -> Self {
        let fault = at.index_at(fault);
        let first = at.index_at(frontier).max(fault.saturating_sub(REACH));
        Proposer {
            at,
            model,
            style,
            fault,
            range: first..fault + 1,
            steps: Vec::new(),
        }
    }

    /// Mistakes that have a name: habits from other languages, misspellings, and slips with quotes.
    pub fn known_mistakes(&mut self) -> Vec<Step> {
        for index in self.range.start..self.at.tokens.len().min(self.range.end + 1) {
            self.habits(index);
            self.operators(index);
            self.loops(index);
            self.phrases(index);
            self.unfinished(index);
            self.words(index);
            self.numbers(index);
            self.remarks(index);
            self.quotes(index);
        }
        std::mem::take(&mut self.steps)
    }

    fn rewrite(&mut self, advice: &'static Advice, cost: Cost, span: Span, text: &str) {
        self.propose(advice, cost, [self.write(span, text)]);
    }

    fn propose(&mut self, advice: &'static Advice, cost: Cost, edits: impl Into<Vec<Edit>>) {
        self.steps
            .push(Step::new(Cause::Known(advice), cost, edits));
    }
}

//! A window of the text with some steps applied, and how well it then parses.

use std::borrow::Cow;

use bumpalo::Bump;
use simpl_diagnostics::{Edit, Span, apply_edits, line_end, line_start};
use simpl_lexer::{Token, TokenKind, scan};
use simpl_parser::{Fault, Outline};

use crate::costs::{self, Cost};
use crate::model::Model;
use crate::offsets::Offsets;
use crate::reading::{Reading, whole};
use crate::step::Step;

/// The few clauses round a fault, on which candidates are tried.
pub struct Window<'w> {
    pub text: &'w str,
    /// Its end falls inside a clause, so a fault there means nothing.
    pub is_cut: bool,
    /// No edit may begin before this offset: an earlier repair reaches up to it.
    pub frontier: u32,
    pub model: &'w Model<'w>,
}

#[derive(Clone)]
pub struct Candidate {
    /// Their edits point into the window.
    pub steps: Vec<Step>,
    pub text: String,
    pub tokens: Vec<Token>,
    /// The first clause of `text` that has faults, and those faults.
    pub trouble: Option<(Span, Vec<Fault>)>,
    /// Before [`Window::price`], both are only the cost of the faults that are left.
    pub cost_of_faults: Cost,
    pub cost: Cost,
    /// The judge has found no error on the line that it mends.
    pub is_convincing: bool,
}

impl Window<'_> {
    /// Gives nothing if there is still a fault before the end of the edits, or before the offset `reach`.
    pub fn try_steps(&self, steps: Vec<Step>, reach: u32) -> Option<Candidate> {
        let edits = || steps.iter().flat_map(|step| &step.edits);
        let (text, offsets) = (apply_edits(self.text, edits()), Offsets::new(edits()));
        let (arena, mut tokens) = (Bump::new(), Vec::with_capacity(text.len() / 2));
        let (mut trouble, mut faults) = (None, 0);
        for mut clause in Outline::new(
            &text,
            &mut scan(&text, whole(&text)).inspect(|&it| tokens.push(it)),
            &arena,
        ) {
            clause
                .faults
                .retain(|fault| !self.is_cut || fault.token.kind != TokenKind::EndOfFile);
            faults += clause.faults.len().min(3);
            if let (None, Some(fault)) = (&trouble, clause.faults.first()) {
                let offset = fault.token.span.start;
                (offset >= offsets.frontier() && offsets.before(offset) >= reach).then_some(())?;
                trouble = Some((clause.span, clause.faults));
            }
        }
        let cost = costs::FAULT_LEFT * faults as Cost;
        Some(Candidate {
            steps,
            text,
            tokens,
            trouble,
            cost_of_faults: cost,
            cost,
            is_convincing: false,
        })
    }

    /// Adds the rarity of the slips, and of the text without them: the two halves of a noisy channel.
    pub fn price(&self, mut candidate: Candidate) -> Candidate {
        let slips: Cost = candidate
            .steps
            .iter()
            .map(|step| step.cost - step.discount)
            .sum();
        candidate.cost += slips + self.model.cost(&candidate.reading(), &candidate.offsets());
        candidate
    }
}

impl Candidate {
    pub fn edits(&self) -> impl Iterator<Item = &Edit> {
        self.steps.iter().flat_map(|step| &step.edits)
    }

    pub fn reading(&self) -> Reading<'_> {
        Reading {
            text: &self.text,
            tokens: Cow::Borrowed(&self.tokens),
        }
    }

    pub fn offsets(&self) -> Offsets {
        Offsets::new(self.edits())
    }

    /// A span of [`Candidate::text`].
    pub fn line_of_first_edit(&self) -> Span {
        let offset = self.edits().next().map_or(0, |edit| edit.span.start);
        Span::new(line_start(&self.text, offset), line_end(&self.text, offset))
    }

    pub fn fault(&self) -> Option<Fault> {
        self.trouble.as_ref().map(|(_, faults)| faults[0])
    }

    /// How far into the window it parses without a fault.
    pub fn reach(&self) -> u32 {
        self.fault().map_or(u32::MAX, |fault| {
            self.offsets().before(fault.token.span.start)
        })
    }

    /// Whether every clause that begins by this place in the window is well formed.
    pub fn is_sound_up_to(&self, horizon: u32) -> bool {
        self.trouble
            .as_ref()
            .is_none_or(|(clause, _)| self.offsets().before(clause.start) > horizon)
    }
}

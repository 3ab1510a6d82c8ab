//! A window of the text with some steps applied, and how well it then parses.

use bumpalo::Bump;
use simpl_diagnostics::{Edit, Span, apply_edits};
use simpl_lexer::TokenKind;
use simpl_parser::{Fault, Outline};

use crate::costs::{self, Cost};
use crate::model::Model;
use crate::offsets::Offsets;
use crate::reading::Reading;
use crate::step::Step;

/// The few clauses round a fault, on which candidates are tried.
pub struct Window<'w> {
    pub text: &'w str,
    /// Its end falls inside a clause, so a fault there means nothing.
    pub is_cut: bool,
    /// No edit may begin before this offset: an earlier repair reaches up to it.
    pub frontier: u32,
    pub model: &'w Model,
}

#[derive(Clone)]
pub struct Candidate {
    /// Their edits point into the window.
    pub steps: Vec<Step>,
    pub text: String,
    /// The first clause of `text` that has faults, and those faults.
    pub trouble: Option<(Span, Vec<Fault>)>,
    pub cost: Cost,
    /// The judge has found no error in the clauses that it mends.
    pub is_convincing: bool,
}

impl Window<'_> {
    pub fn try_steps(&self, steps: Vec<Step>) -> Candidate {
        let edits = || steps.iter().flat_map(|step| &step.edits);
        let text = apply_edits(self.text, edits());
        let reading = Reading::new(&text);
        let (arena, mut tokens) = (Bump::new(), reading.tokens.iter().copied());
        let (mut trouble, mut faults) = (None, 0);
        for mut clause in Outline::new(&text, &mut tokens, &arena) {
            clause.faults.retain(|fault| !self.is_cut || fault.token.kind != TokenKind::EndOfFile);
            faults += clause.faults.len().min(3);
            if trouble.is_none() && !clause.faults.is_empty() {
                trouble = Some((clause.span, clause.faults));
            }
        }
        let edited: Vec<Span> = Offsets::new(edits()).written().collect();
        let slips: Cost = steps.iter().map(|step| step.cost).sum();
        let cost =
            slips + costs::TRUST_IN_MODEL * self.model.cost(&reading, &edited) + costs::FAULT_LEFT * faults as Cost;
        Candidate { steps, text, trouble, cost, is_convincing: false }
    }
}

impl Candidate {
    pub fn edits(&self) -> impl Iterator<Item = &Edit> {
        self.steps.iter().flat_map(|step| &step.edits)
    }

    pub fn offsets(&self) -> Offsets {
        Offsets::new(self.edits())
    }

    pub fn fault(&self) -> Option<Fault> {
        self.trouble.as_ref().map(|(_, faults)| faults[0])
    }

    /// How far into the window it parses without a fault.
    pub fn reach(&self) -> u32 {
        self.fault().map_or(u32::MAX, |fault| self.offsets().before(fault.token.span.start))
    }

    /// Whether every clause that begins by this place in the window is well formed.
    pub fn is_sound_up_to(&self, horizon: u32) -> bool {
        self.trouble.as_ref().is_none_or(|(clause, _)| self.offsets().before(clause.start) > horizon)
    }
}

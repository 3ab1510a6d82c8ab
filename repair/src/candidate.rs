//! A window of the text with some steps applied, and how well it then parses.

use std::cell::RefCell;

use bumpalo::Bump;
use simpl_diagnostics::{Edit, Span, apply_edits, line_end, line_start};
use simpl_lexer::{TokenKind, scan};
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
    /// Gives nothing if there is still a fault before the end of the edits, or before the offset `reach`.
    pub fn try_steps(&self, steps: Vec<Step>, reach: u32) -> Option<Candidate> {
        let edits = || steps.iter().flat_map(|step| &step.edits);
        let (text, offsets) = (apply_edits(self.text, edits()), Offsets::new(edits()));
        let (arena, tokens) = (Bump::new(), RefCell::new(Vec::with_capacity(text.len() / 2)));
        let (mut trouble, mut faults) = (None, 0);
        let mut lexer = scan(&text, whole(&text)).inspect(|&token| tokens.borrow_mut().push(token));
        for mut clause in Outline::new(&text, &mut lexer, &arena) {
            clause.faults.retain(|fault| !self.is_cut || fault.token.kind != TokenKind::EndOfFile);
            faults += clause.faults.len().min(3);
            if let (None, Some(fault)) = (&trouble, clause.faults.first()) {
                let offset = fault.token.span.start;
                (offset >= offsets.frontier() && offsets.before(offset) >= reach).then_some(())?;
                trouble = Some((clause.span, clause.faults));
            }
        }
        drop(lexer);
        let usualness = self.model.cost(&Reading { text: &text, tokens: tokens.into_inner() }, &offsets);
        let slips: Cost = steps.iter().map(|step| step.cost - step.discount).sum();
        let cost = slips + costs::TRUST_IN_MODEL * usualness + costs::FAULT_LEFT * faults as Cost;
        Some(Candidate { steps, text, trouble, cost, is_convincing: false })
    }
}

impl Candidate {
    pub fn edits(&self) -> impl Iterator<Item = &Edit> {
        self.steps.iter().flat_map(|step| &step.edits)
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
        self.fault().map_or(u32::MAX, |fault| self.offsets().before(fault.token.span.start))
    }

    /// Whether every clause that begins by this place in the window is well formed.
    pub fn is_sound_up_to(&self, horizon: u32) -> bool {
        self.trouble.as_ref().is_none_or(|(clause, _)| self.offsets().before(clause.start) > horizon)
    }
}

//! Reads the clauses of a segment once, and keeps the few cheapest ways to nest them so far.

use simpl_parser::ClauseKind::*;
use simpl_parser::grammar::{Nesting, nesting};

use super::Change;
use super::block::{Block, Oddness, mixed};
use super::layout::Clause;
use crate::costs::Cost;
use crate::costs::nesting::*;

/// How many `END`s may be missing before one clause. At the end of a segment, any number may be.
const MOST_CLOSED: usize = 10;

/// One way to nest the clauses so far.
#[derive(Clone, Copy)]
struct State {
    top: Block,
    cost: Cost,
    /// This is the index of its latest change in the trail.
    last_change: Option<usize>,
    /// This is a hash of the kinds of the clauses that it gives.
    result: u64,
    /// The cheapest way with another result costs this much more.
    margin: Cost,
}

struct Beam<'b> {
    clauses: &'b [Clause],
    /// Enclosing blocks and changes are stored once, and the states share them.
    blocks: Vec<Block>,
    /// Each has the change before it, and the index of its clause.
    trail: Vec<(Option<usize>, usize, Change)>,
    is_indented: bool,
    cost_of_change: Cost,
    next: Vec<State>,
}

/// The changes, each with the index of its clause, and how much dearer the next nesting is.
pub fn cheapest_changes(
    clauses: &[Clause],
    is_indented: bool,
    cost_of_change: Cost,
) -> (Vec<(usize, Change)>, Cost) {
    let width = if clauses.len() < 1000 { 24 } else { 3 };
    let mut beam = Beam {
        clauses,
        blocks: Vec::new(),
        trail: Vec::new(),
        is_indented,
        cost_of_change,
        next: Vec::new(),
    };
    let mut states = vec![State {
        top: Block::SEGMENT,
        cost: 0.0,
        last_change: None,
        result: 0,
        margin: Cost::MAX,
    }];
    let mut still_to_open: i64 = clauses.iter().map(change_of_depth).sum();
    for (index, clause) in clauses.iter().enumerate() {
        for &state in &states {
            beam.step(state, index, clause);
        }
        still_to_open -= change_of_depth(clause);
        states = beam.survivors(width, still_to_open);
    }
    for mut state in states {
        while state.top.depth > 0 {
            state = beam.close(state, clauses.len());
        }
        beam.next.push(state);
    }
    let best = beam.survivors(1, 0)[0];
    let trail = std::iter::successors(best.last_change, |&it| beam.trail[it].0);
    let mut changes: Vec<_> = trail
        .map(|it| (beam.trail[it].1, beam.trail[it].2))
        .collect();
    changes.reverse();
    (changes, best.margin)
}

fn change_of_depth(clause: &Clause) -> i64 {
    match nesting(clause.kind, Else) {
        Some(Nesting::Opens) => 1,
        Some(Nesting::Closes) => -1,
        _ => 0,
    }
}

impl Beam<'_> {
    /// Adds each way to get past a clause to the next states.
    fn step(&mut self, mut state: State, index: usize, clause: &Clause) {
        self.change(state, index, clause);
        for _ in 0..=MOST_CLOSED {
            self.take(state, index, clause);
            if state.top.depth == 0 {
                break;
            }
            state = self.close(state, index);
        }
    }

    /// The ways that change the clause itself, or open a block before it.
    fn change(&mut self, state: State, index: usize, clause: &Clause) {
        let as_kind = |kind| Clause {
            kind,
            ..clause.clone()
        };
        // Such a clause can stand only inside a block, like `END`, `ELSE` and the label of a case.
        if nesting(clause.kind, Heading).is_none() {
            let cost = self.cost_of_removing(&state, index);
            let removed = self.changed(state, index, Change::Remove, cost);
            self.next.push(removed);
        }
        if matches!(clause.kind, End | Else) {
            let other = if clause.kind == End { Else } else { End };
            let changed = self.changed(state, index, Change::Become(other), END_FOR_ELSE);
            self.take(changed, index, &as_kind(other));
        }
        if clause.kind == Declaration && state.top.depth > 0 {
            // A declaration that a repair wrote is out of place through no fault of the author's.
            let mut hoisted = self.changed(state, index, Change::Hoist, DECLARATION_IN_BLOCK);
            if clause.owner.is_some() {
                hoisted.cost = state.cost;
            }
            self.take(hoisted, index, &as_kind(Simple));
        }
        if let Some(indent) = state.top.usual_indent().filter(|_| clause.starts_line)
            && (clause.indent > indent && clause.kind != End || matches!(clause.kind, Arm | Else))
        {
            let kind = if clause.kind == Arm { Case } else { If };
            let mut opened = self.changed(state, index, Change::Open(kind), LOST_OPENER);
            let opener = Clause {
                indent,
                last_indent: clause.indent,
                ..as_kind(kind)
            };
            self.open(&mut opened, index, &opener);
            self.take(opened, index, clause);
        }
    }

    fn cost_of_removing(&self, state: &State, index: usize) -> Cost {
        let (first, clause) = (&self.clauses[0], &self.clauses[index]);
        let previous = self.clauses[..index].last();
        let is_outdented =
            clause.starts_line && previous.is_some_and(|it| it.last_indent > clause.indent);
        let is_at_margin =
            clause.indent <= first.indent && (first.kind == Heading || clause.is_foreign);
        let precedes_branch = self
            .clauses
            .get(index + 1)
            .is_some_and(|it| matches!(it.kind, Else | Arm));
        match clause.kind {
            End if precedes_branch && state.top.is_foreign => END_OF_FOREIGN_BLOCK,
            // An `END` that is outdented as if it closed a block, but not as far as a heading, probably did.
            End if is_outdented && !is_at_margin => END + MISALIGNED,
            End if index + 1 == self.clauses.len() => END_AFTER_SEGMENT,
            End if clause.is_foreign && is_at_margin => END_OF_FOREIGN_BLOCK,
            End => END,
            _ => STRAY_BRANCH,
        }
    }

    /// Takes the clause as it is, if the open block can have it.
    fn take(&mut self, mut state: State, index: usize, clause: &Clause) {
        let Some(effect) = nesting(clause.kind, state.top.kind) else {
            return;
        };
        let oddness = match effect {
            _ if matches!(clause.kind, Heading | Start) => Oddness::default(),
            Nesting::Stays | Nesting::Opens => state.top.take_statement(clause),
            Nesting::Divides | Nesting::Closes => state.top.take_boundary(clause),
        };
        state.cost += oddness.sense;
        if self.is_indented {
            state.cost += oddness.layout;
        }
        state.result = mixed(state.result, clause.kind as u64);
        match effect {
            Nesting::Opens => self.open(&mut state, index, clause),
            Nesting::Closes => state.top = self.blocks[state.top.outer],
            _ => {}
        }
        self.next.push(state);
    }

    fn open(&mut self, state: &mut State, index: usize, opener: &Clause) {
        self.blocks.push(state.top);
        state.top = state.top.inner(self.blocks.len() - 1, index, opener);
    }

    fn close(&mut self, state: State, index: usize) -> State {
        let cost = state.top.cost_of_closing_before(self.clauses.get(index));
        State {
            top: self.blocks[state.top.outer],
            result: mixed(state.result, End as u64),
            ..self.changed(state, index, Change::Close, cost)
        }
    }

    fn changed(&mut self, state: State, index: usize, change: Change, cost: Cost) -> State {
        self.trail.push((state.last_change, index, change));
        State {
            cost: state.cost + self.cost_of_change + cost,
            last_change: Some(self.trail.len() - 1),
            ..state
        }
    }

    /// The cheapest of the next states, counting the changes that each must still make. Of those
    /// that have the same blocks open, only one lives on.
    fn survivors(&mut self, width: usize, still_to_open: i64) -> Vec<State> {
        let least = self.cost_of_change + END;
        let estimate = |state: &State| {
            state.cost + least * (i64::from(state.top.depth) + still_to_open).abs() as Cost
        };
        self.next
            .sort_by(|a, b| estimate(a).total_cmp(&estimate(b)));
        let mut survivors: Vec<State> = Vec::new();
        for state in self.next.drain(..) {
            if let Some(better) = survivors
                .iter_mut()
                .find(|it| it.top.identity == state.top.identity)
            {
                let rival = if better.result == state.result {
                    state.margin
                } else {
                    0.0
                };
                better.margin = better.margin.min(state.cost - better.cost + rival);
            } else if survivors.len() < width {
                survivors.push(state);
            }
        }
        survivors
    }
}

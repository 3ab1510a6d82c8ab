//! Reads the clauses of a segment once, and keeps the few cheapest ways to nest them so far.

use simpl_parser::ClauseKind::{self, *};

use super::Move;
use super::bones::Bone;
use super::frame::{Frame, mixed};
use crate::costs::Cost;
use crate::costs::nesting::*;

/// How many `END`s may be missing before one clause. At the end of a segment, any number may be.
const MOST_CLOSED: usize = 6;

#[derive(Clone, Copy)]
struct State {
    top: Frame,
    cost: Cost,
    /// The index of its latest move in the trail.
    last_move: Option<usize>,
    /// A hash of the clauses that it gives, and how much more the cheapest different ones cost.
    result: u64,
    margin: Cost,
}

#[derive(Default)]
struct Beam<'b> {
    bones: &'b [Bone],
    /// Enclosing frames and moves are stored once, and the states share them.
    frames: Vec<Frame>,
    trail: Vec<(Option<usize>, usize, Move)>,
    layout_weight: Cost,
    next: Vec<State>,
}

/// The moves, each with the index of its bone, and whether no other nesting is plausible.
pub fn cheapest_moves(bones: &[Bone], is_indented: bool) -> (Vec<(usize, Move)>, bool) {
    let width = if bones.len() < 5000 { 24 } else { 3 };
    let mut beam = Beam {
        layout_weight: if is_indented { 1.0 } else { 0.0 },
        bones,
        ..Beam::default()
    };
    let mut states = vec![State {
        top: Frame::SEGMENT,
        cost: 0.0,
        last_move: None,
        result: 0,
        margin: Cost::MAX,
    }];
    let mut still_to_open: i64 = bones.iter().map(nesting).sum();
    for (index, bone) in bones.iter().enumerate() {
        states
            .iter()
            .for_each(|&state| beam.step(state, index, bone));
        still_to_open -= nesting(bone);
        states = beam.survivors(width, still_to_open);
    }
    beam.next = states
        .into_iter()
        .map(|state| beam.close_all(state, bones.len()))
        .collect();
    let best = beam.survivors(1, 0)[0];
    let mut moves: Vec<_> = std::iter::successors(best.last_move, |&it| beam.trail[it].0).collect();
    moves.reverse();
    (
        moves
            .into_iter()
            .map(|it| (beam.trail[it].1, beam.trail[it].2))
            .collect(),
        best.margin >= PLAUSIBLE,
    )
}

fn nesting(bone: &Bone) -> i64 {
    i64::from(matches!(bone.kind, If | While | Case)) - i64::from(bone.kind == End)
}

impl Beam<'_> {
    /// Adds each way to get past a bone to the next states.
    fn step(&mut self, mut state: State, index: usize, bone: &Bone) {
        self.mend(state, index, bone);
        for _ in 0..=MOST_CLOSED {
            self.take(state, index, bone);
            if state.top.depth == 0 {
                break;
            }
            state = self.close(state, index, Some(bone));
        }
    }

    /// The ways that change the bone itself, or open a block before it.
    fn mend(&mut self, state: State, index: usize, bone: &Bone) {
        if matches!(bone.kind, End | Else | Arm) {
            let removed = self.moved(state, index, Move::Remove, self.cost_of_removing(index));
            self.next.push(removed);
        }
        if let Some(other) = [(End, Else), (Else, End)]
            .iter()
            .find(|pair| pair.0 == bone.kind)
            .map(|pair| pair.1)
        {
            let changed = self.moved(state, index, Move::Become(other), END_FOR_ELSE);
            self.take(
                changed,
                index,
                &Bone {
                    kind: other,
                    ..*bone
                },
            );
        }
        if bone.kind == Declaration && state.top.depth > 0 {
            let hoisted = self.moved(
                state,
                index,
                Move::Hoist {
                    outermost: state.top.outermost,
                },
                0.0,
            );
            self.take(
                hoisted,
                index,
                &Bone {
                    kind: Simple,
                    ..*bone
                },
            );
        }
        if let Some(indent) = state.top.usual_indent()
            && bone.starts_line
            && (bone.indent > indent && bone.kind != End || matches!(bone.kind, Arm | Else))
        {
            let kind = if bone.kind == Arm { Case } else { If };
            let mut opened = self.moved(state, index, Move::Open(kind), LOST_OPENER);
            self.open(
                &mut opened,
                index,
                &Bone {
                    kind,
                    indent,
                    last_indent: bone.indent,
                    ..*bone
                },
            );
            self.take(opened, index, bone);
        }
    }

    /// An `END` that is outdented as if it closed a block, but not as far as the heading, probably did.
    fn cost_of_removing(&self, index: usize) -> Cost {
        let (first, bone) = (&self.bones[0], &self.bones[index]);
        let is_outdented = bone.starts_line
            && self.bones[..index]
                .last()
                .is_some_and(|it| it.last_indent > bone.indent);
        match bone.kind {
            End if is_outdented && (first.kind != Heading || bone.indent > first.indent) => {
                MISALIGNED
            }
            End if index + 1 == self.bones.len() => END_AFTER_SEGMENT,
            End => 0.0,
            _ => STRAY_BRANCH,
        }
    }

    /// Takes the bone as it is, if the open block can have it.
    fn take(&mut self, mut state: State, index: usize, bone: &Bone) {
        let (layout, sense) = match (bone.kind, state.top.kind) {
            (Heading | Start, _) => (0.0, 0.0),
            (Declaration, Heading) | (Simple | Illegal | If | While | Case, _) => {
                state.top.take_statement(bone)
            }
            (End, If | While | Case | Else) | (Else, If | Case) | (Arm, Case) => {
                state.top.take_boundary(bone.kind, bone)
            }
            _ => return,
        };
        state.cost += self.layout_weight * layout + sense;
        state.result = mixed(state.result, bone.kind as u64);
        match bone.kind {
            If | While | Case => self.open(&mut state, index, bone),
            End => state.top = self.frames[state.top.outer],
            _ => {}
        }
        self.next.push(state);
    }

    fn open(&mut self, state: &mut State, index: usize, bone: &Bone) {
        self.frames.push(state.top);
        state.top = state.top.inner(self.frames.len() - 1, index, bone);
    }

    fn close(&mut self, state: State, index: usize, next: Option<&Bone>) -> State {
        let closed = self.moved(
            state,
            index,
            Move::Close {
                opener: state.top.opener,
            },
            state.top.cost_of_closing_before(next),
        );
        State {
            top: self.frames[state.top.outer],
            result: mixed(state.result, ClauseKind::End as u64),
            ..closed
        }
    }

    fn close_all(&mut self, mut state: State, index: usize) -> State {
        while state.top.depth > 0 {
            state = self.close(state, index, None);
        }
        state
    }

    fn moved(&mut self, state: State, index: usize, the_move: Move, extra: Cost) -> State {
        self.trail.push((state.last_move, index, the_move));
        State {
            cost: state.cost + MOVE + extra,
            last_move: Some(self.trail.len() - 1),
            ..state
        }
    }

    /// The cheapest of the next states, counting the moves that each must still make. Of those that
    /// have the same blocks open, only one lives on.
    fn survivors(&mut self, width: usize, still_to_open: i64) -> Vec<State> {
        let estimate = |state: &State| {
            state.cost + MOVE * (i64::from(state.top.depth) + still_to_open).abs() as Cost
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

//! Notices that an LR parser will reduce for ever, as settled conflicts can make it do.

use rustc_hash::FxHashSet;

use crate::grammar::Symbol;

/// Nearly every token is shifted within so many moves, and then nothing needs to be noted.
const UNWATCHED: usize = 64;
/// A parser that takes more moves for one token, beyond those that shrink the stack, is given up.
const MOST_MOVES: usize = 100_000;

/// Watches the moves that the parser makes without reading a token.
///
/// If it takes one edge twice, and has not popped the edge's first state in between, then all that it
/// did in between will happen again.
#[derive(Default)]
pub(crate) struct Cycle {
    moves: usize,
    lowest: Option<usize>,
    /// The edges whose first state is still on the stack, each with the height of that state.
    edges: Vec<(usize, (usize, Symbol))>,
    known: FxHashSet<(usize, Symbol)>,
}

impl Cycle {
    /// Notes that the parser takes the edge for `symbol` from `state`, which is at this `height`.
    pub fn repeats(&mut self, height: usize, state: usize, symbol: Symbol) -> bool {
        if self.lowest.is_none_or(|lowest| height < lowest) {
            self.lowest = Some(height);
            self.moves = 0;
        }
        self.moves += 1;
        while let Some((_, edge)) = self.edges.pop_if(|it| it.0 > height) {
            self.known.remove(&edge);
        }
        if self.moves <= UNWATCHED {
            return false;
        }
        self.edges.push((height, (state, symbol)));
        !self.known.insert((state, symbol)) || self.moves > MOST_MOVES
    }
}

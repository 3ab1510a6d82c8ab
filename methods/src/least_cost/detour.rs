//! What the corrector does where settled conflicts make the table refuse what the grammar derives.
//! This is not in the paper, whose grammars have no conflicts.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use rustc_hash::FxHashMap;

use super::costed::Costed;
use super::{Corrector, INFINITE};
use crate::Error;
use crate::grammar::{END, FIRST_TERMINAL, Symbol};
use crate::lr::Parser;
use crate::run::Run;

/// A parser may have no way to take a terminal, so the search extends only so many beginnings, and
/// none past this length.
const MOST_EXTENDED: usize = 200;
const LONGEST_BEGINNING: usize = 24;

impl Corrector {
    /// The cheapest string after which the parser takes `a`, if it costs less than `bound`.
    ///
    /// This is the A* search, over the strings that the parser takes. The table takes no more than the
    /// grammar derives, so the cost that `LR_INSERT` gives for the rest of the way is never too high.
    pub(super) fn detour(&self, parser: &mut Parser, a: Symbol, bound: u64) -> Option<Costed> {
        // Each beginning of an insertion, with the rest that `LR_INSERT` proposes for it.
        let mut ways = vec![(Costed::default(), self.lr_insert(a, parser.stack(), bound)?)];
        let mut queue = BinaryHeap::from([Reverse((0, 0, 0))]);
        let mut cheapest_to = FxHashMap::default();
        let mut extended = 0;
        while let Some(Reverse((_, _, index))) = queue.pop() {
            let (beginning, rest) = ways[index].clone();
            let whole = beginning.cat(&rest);
            if parser.would_take(&[whole.spell(), vec![a]].concat()) {
                return Some(whole);
            }
            if extended == MOST_EXTENDED || beginning.len() == LONGEST_BEGINNING {
                continue;
            }
            extended += 1;
            let spelt = beginning.spell();
            for next in FIRST_TERMINAL..self.insertion.len() {
                let longer = beginning.cat(&Costed::terminal(next, self.insertion[next]));
                if longer.cost >= bound {
                    continue;
                }
                let rest = parser.after(&[&spelt[..], &[next]].concat(), |parser| {
                    let known = cheapest_to.entry(parser.changes()).or_insert(u64::MAX);
                    if *known <= longer.cost {
                        return None;
                    }
                    *known = longer.cost;
                    self.lr_insert(a, parser.stack(), bound - longer.cost)
                });
                if let Some(rest) = rest {
                    queue.push(Reverse((longer.cost_with(&rest), rest.cost, ways.len())));
                    ways.push((longer, rest));
                }
            }
        }
        None
    }

    /// The parser has taken a beginning that it can never finish. The longest part of it that it can
    /// finish is kept and finished, and all after that is deleted.
    pub(super) fn back_up(&self, error: usize, run: &mut Run) -> Result<(), Error> {
        let mut pieces = run.pieces();
        pieces.retain(|piece| piece.position < error || piece.insertion.is_some());
        let taken: Vec<Symbol> = pieces.iter().map(|piece| piece.terminal).collect();
        let ending = |length: usize| {
            let mut parser = Parser::new(&self.table);
            parser.take_silently(&taken[..length]);
            self.detour(&mut parser, END, INFINITE)
        };
        let mut best = ending(0).ok_or_else(|| {
            Error::new("no correction helps: as the conflicts are settled, no line is found that the parser accepts")
        })?;
        // A binary search: the first `kept` tokens can be finished, and the first `too_many` cannot.
        let (mut kept, mut too_many) = (0, taken.len());
        while kept + 1 < too_many {
            let middle = kept.midpoint(too_many);
            match ending(middle) {
                Some(found) => (kept, best) = (middle, found),
                None => too_many = middle,
            }
        }

        let (grammar, inserted) = (run.grammar, best.spell());
        let from = pieces.get(kept).map_or(error, |piece| piece.position);
        let end = run.input.len() - 1;
        run.recovery_step(from, || {
            let action = format!(
                "the parser can never end after {}: go back, delete the rest, insert {}",
                grammar.back(&taken[..too_many]),
                grammar.front(&inserted)
            );
            (String::new(), action)
        });
        run.edits
            .retain(|edit| edit.inserted.is_none() && edit.position < from);
        run.edits
            .extend(pieces[..kept].iter().filter_map(|piece| piece.insertion));
        run.delete(from..end);
        for terminal in inserted {
            run.insert(end, terminal);
        }
        Ok(())
    }
}

//! `LR_INSERT`: Algorithm 3.1. The numbers in the comments are those of its lines.

use super::Corrector;
use super::strings::Costed;
use crate::grammar::Symbol;
use crate::lr::Item;

/// A string as its cost and the last of its pieces in [`Search::pieces`], so that `cat` copies nothing.
#[derive(Clone, Copy, Default)]
struct Chain {
    cost: u64,
    last: Option<usize>,
}

/// `LC`, the least-cost completor, for each item in the basis of a state. `None` is the paper's `?`.
type Stage = Vec<Option<Chain>>;

struct Search<'t> {
    /// Each piece, with the one before it.
    pieces: Vec<(&'t [Symbol], Option<usize>)>,
    insertion: Option<Chain>,
    /// `C(INSERTION)`
    to_beat: u64,
}

impl Corrector {
    /// The cheapest string after which the parser with this `stack` can take `a`, if it costs less than `bound`.
    pub(super) fn lr_insert(&self, a: Symbol, stack: &[usize], bound: u64) -> Option<Costed> {
        let mut search = Search {
            pieces: Vec::new(),
            insertion: None,
            to_beat: bound,
        };
        // 1 to 6: the top state.
        let mut stage = Stage::new();
        for &item in &self.table.states[*stack.last()?].basis {
            stage.push(Some(search.cat(Chain::default(), self.strings.least(item))));
            search.offer(Chain::default(), self.strings.insert(item).get(&a));
        }
        // 8 to 34: down the stack, while a cheaper insertion is possible.
        for pair in stack.windows(2).rev() {
            if stage
                .iter()
                .flatten()
                .all(|completor| completor.cost >= search.to_beat)
            {
                break;
            }
            stage = self.predecessor_stage(a, pair[0], pair[1], &stage, &mut search);
        }
        search.insertion.map(|chain| Costed {
            cost: chain.cost,
            string: search.spell(chain),
        })
    }

    /// 9 to 32: from the stage of `state` to that of the state `below` it.
    fn predecessor_stage<'t>(
        &'t self,
        a: Symbol,
        below: usize,
        state: usize,
        stage: &Stage,
        search: &mut Search<'t>,
    ) -> Stage {
        let basis = &self.table.states[below].basis;
        let mut predecessor: Stage = vec![None; basis.len()];
        for (item, completor) in self.table.states[state].basis.iter().zip(stage) {
            let Some(completor) = completor.filter(|it| it.cost < search.to_beat) else {
                continue;
            };
            match basis.binary_search(&Item {
                rule: item.rule,
                dot: item.dot - 1,
            }) {
                // 27 to 30: the item's predecessor is in the basis.
                Ok(index) => keep_cheaper(&mut predecessor[index], completor),
                // 13 to 26: it is a closure item.
                Err(_) => {
                    let context = self
                        .contexts
                        .get(below, self.table.grammar.rules[item.rule].head);
                    for (&index, y) in &context.completors {
                        keep_cheaper(&mut predecessor[index], search.cat(completor, y));
                    }
                    search.offer(completor, context.insertions.get(&a));
                }
            }
        }
        predecessor
    }
}

fn keep_cheaper(best: &mut Option<Chain>, new: Chain) {
    if best.is_none_or(|old| new.cost < old.cost) {
        *best = Some(new);
    }
}

impl<'t> Search<'t> {
    fn cat(&mut self, chain: Chain, piece: &'t Costed) -> Chain {
        self.pieces.push((&piece.string, chain.last));
        Chain {
            cost: chain.cost + piece.cost,
            last: Some(self.pieces.len() - 1),
        }
    }

    /// Makes `completor cat t` the insertion, if that is cheaper.
    fn offer(&mut self, completor: Chain, t: Option<&'t Costed>) {
        if let Some(t) = t.filter(|t| completor.cost + t.cost < self.to_beat) {
            let insertion = self.cat(completor, t);
            (self.insertion, self.to_beat) = (Some(insertion), insertion.cost);
        }
    }

    fn spell(&self, chain: Chain) -> Vec<Symbol> {
        let backwards: Vec<usize> =
            std::iter::successors(chain.last, |&index| self.pieces[index].1).collect();
        backwards
            .iter()
            .rev()
            .flat_map(|&index| self.pieces[index].0)
            .copied()
            .collect()
    }
}

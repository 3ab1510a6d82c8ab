//! `LR_INSERT`: Algorithm 3.1. The numbers in the comments are those of its lines.

use super::Corrector;
use super::context::ClosureGraph;
use super::costed::Costed;
use super::strings::keep_cheaper;
use crate::grammar::Symbol;
use crate::lr::Item;

/// `LC`, the least-cost completor, for each item in the basis of a state. `None` is the paper's `?`.
type Stage = Vec<Option<Costed>>;

struct Search {
    insertion: Option<Costed>,
    /// `C(INSERTION)`
    to_beat: u64,
}

impl Corrector {
    /// The cheapest string after which the parser with this `stack` can take `a`, if it costs less than `bound`.
    pub(super) fn lr_insert(&self, a: Symbol, stack: &[usize], bound: u64) -> Option<Costed> {
        let mut search = Search {
            insertion: None,
            to_beat: bound,
        };
        // 1 to 6: the top state.
        let mut stage = Stage::new();
        for &item in &self.table.states[*stack.last()?].basis {
            stage.push(Some(self.strings.least(item).clone()));
            let insertion = self.strings.insert(item.rest(&self.table.grammar), a);
            search.offer(&Costed::default(), insertion.as_ref());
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
        search.insertion
    }

    /// 9 to 32: from the stage of `state` to that of the state `below` it.
    fn predecessor_stage(
        &self,
        a: Symbol,
        below: usize,
        state: usize,
        stage: &Stage,
        search: &mut Search,
    ) -> Stage {
        let (grammar, strings) = (&self.table.grammar, &self.strings);
        let basis = &self.table.states[below].basis;
        let mut predecessor: Stage = vec![None; basis.len()];
        for (item, completor) in self.table.states[state].basis.iter().zip(stage) {
            let Some(completor) = completor.as_ref().filter(|it| it.cost < search.to_beat) else {
                continue;
            };
            let earlier = Item {
                rule: item.rule,
                dot: item.dot - 1,
            };
            match basis.binary_search(&earlier) {
                // 27 to 30: the item's predecessor is in the basis.
                Ok(index) => keep_cheaper(&mut predecessor[index], completor, &Costed::default()),
                // 13 to 26: it is a closure item.
                Err(_) => {
                    let new_graph =
                        || ClosureGraph::new(grammar, strings, &self.table.states[below]);
                    let graph = self.graphs[below].get_or_init(new_graph);
                    let context = graph.context(grammar, strings, grammar.rules[item.rule].head);
                    for (&index, y) in &context.completors {
                        keep_cheaper(&mut predecessor[index], completor, y);
                    }
                    search.offer(completor, context.insertion(grammar, strings, a));
                }
            }
        }
        predecessor
    }
}

impl Search {
    /// Makes `completor cat t` the insertion, if that is cheaper.
    fn offer(&mut self, completor: &Costed, t: Option<&Costed>) {
        if let Some(t) = t.filter(|t| completor.cost_with(t) < self.to_beat) {
            self.to_beat = completor.cost_with(t);
            self.insertion = Some(completor.cat(t));
        }
    }
}

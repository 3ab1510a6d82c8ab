//! Closure graphs and local right contexts: section 2, tabled for each state.
//!
//! All closure items `[B → . γ]` of one nonterminal have the same edges, so `B` is their one vertex.

use std::collections::BTreeMap;

use rustc_hash::FxHashMap;

use super::strings::{Cheapest, Costed, Strings, cheapest_paths, offer};
use crate::Error;
use crate::error::Budget;
use crate::grammar::{Grammar, Symbol};
use crate::lr::{Item, Table};

/// What Algorithm 3.1 needs of the local right context `l(I, s)` of a closure item.
#[derive(Default)]
pub(super) struct Context {
    /// Line 16: for each item of the basis that a path leads to, the cheapest string `y` on one.
    pub completors: Cheapest,
    /// Line 22: for each terminal `a`, the cheapest `t` such that the context can begin `t a`.
    pub insertions: Cheapest,
}

/// Look-aheads play no part here, so LR(1) states with the same items share a table.
pub(super) struct Contexts {
    core_of_state: Vec<usize>,
    of_core: Vec<BTreeMap<Symbol, Context>>,
}

impl Contexts {
    pub fn new(table: &Table, strings: &Strings, budget: &mut Budget) -> Result<Contexts, Error> {
        let mut contexts = Contexts {
            core_of_state: Vec::new(),
            of_core: Vec::new(),
        };
        let mut cores = FxHashMap::default();
        for state in &table.states {
            let core = *cores.entry(&state.basis).or_insert(contexts.of_core.len());
            if core == contexts.of_core.len() {
                let predicted = state
                    .goto
                    .range(table.grammar.nonterminals())
                    .map(|(&head, _)| head);
                let graph =
                    ClosureGraph::new(&table.grammar, strings, &state.basis, predicted.clone());
                let context = |head| Ok((head, graph.context(head, budget)?));
                contexts
                    .of_core
                    .push(predicted.map(context).collect::<Result<_, Error>>()?);
            }
            contexts.core_of_state.push(core);
        }
        Ok(contexts)
    }

    /// The context of the closure items of `head`.
    pub fn get(&self, state: usize, head: Symbol) -> &Context {
        &self.of_core[self.core_of_state[state]][&head]
    }
}

struct ClosureGraph<'s> {
    strings: &'s Strings,
    /// For each `B`, the items `[A → α . B β]` that predict it, as `[A → α B . β]`. One of the basis has its index.
    predictors: BTreeMap<Symbol, Vec<(Item, Option<usize>)>>,
    /// For each closure item `[A → . B β]`, an edge from `B` to `A` with the label `S(β)`.
    edges: BTreeMap<Symbol, Vec<(Symbol, &'s Costed)>>,
}

impl<'s> ClosureGraph<'s> {
    fn new(
        grammar: &Grammar,
        strings: &'s Strings,
        basis: &[Item],
        heads: impl Iterator<Item = Symbol>,
    ) -> Self {
        let mut graph = ClosureGraph {
            strings,
            predictors: BTreeMap::new(),
            edges: BTreeMap::new(),
        };
        let closure = heads
            .flat_map(|head| grammar.rules_of(head))
            .map(|&rule| (Item { rule, dot: 0 }, None));
        for (item, index) in basis.iter().copied().zip((0..).map(Some)).chain(closure) {
            let Some(&next) = item
                .rest(grammar)
                .first()
                .filter(|&&next| !grammar.is_terminal(next))
            else {
                continue;
            };
            graph
                .predictors
                .entry(next)
                .or_default()
                .push((item.advanced(), index));
            if index.is_none() {
                let edge = (
                    grammar.rules[item.rule].head,
                    strings.least(item.advanced()),
                );
                graph.edges.entry(next).or_default().push(edge);
            }
        }
        graph
    }

    fn context(&self, head: Symbol, budget: &mut Budget) -> Result<Context, Error> {
        let mut context = Context::default();
        for (vertex, path) in cheapest_paths(head, &self.edges, false, budget)? {
            for &(item, index) in &self.predictors[&vertex] {
                if let Some(index) = index {
                    offer(
                        &mut context.completors,
                        index,
                        (&path, self.strings.least(item)),
                        budget,
                    )?;
                }
                for (&terminal, insertion) in self.strings.insert(item) {
                    offer(
                        &mut context.insertions,
                        terminal,
                        (&path, insertion),
                        budget,
                    )?;
                }
            }
        }
        Ok(context)
    }
}

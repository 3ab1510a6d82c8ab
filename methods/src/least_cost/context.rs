//! Closure graphs and local right contexts: section 2. The paper tables them for each state in
//! advance. Here each is worked out when a correction first asks for it, and then kept.
//!
//! All closure items `[B → . γ]` of one nonterminal have the same edges, so `B` is their one vertex.

use std::collections::BTreeMap;
use std::sync::OnceLock;

use super::costed::Costed;
use super::strings::{Cheapest, Edges, Side, Strings, cheapest_paths, keep_cheaper, offer};
use crate::grammar::{Grammar, Symbol};
use crate::lr::{Item, State};

pub(super) struct ClosureGraph {
    /// For each `B`, the items `[A → α . B β]` that predict it, as `[A → α B . β]`. One of the basis has its index.
    predictors: BTreeMap<Symbol, Vec<(Item, Option<usize>)>>,
    /// For each closure item `[A → . B β]`, an edge from `B` to `A` with the label `S(β)`.
    edges: Edges,
    contexts: BTreeMap<Symbol, OnceLock<Context>>,
}

/// What Algorithm 3.1 needs of the local right context `l(I, s)` of a closure item.
pub(super) struct Context {
    /// Line 16: for each item of the basis that a path leads to, the cheapest string `y` on one.
    pub completors: Cheapest,
    /// Each item that a path leads to, with the cheapest string on one.
    reached: Vec<(Item, Costed)>,
    /// For each terminal, the result of [`Context::insertion`].
    insertions: Vec<OnceLock<Option<Costed>>>,
}

impl ClosureGraph {
    pub fn new(grammar: &Grammar, strings: &Strings, state: &State) -> ClosureGraph {
        let mut graph = ClosureGraph {
            predictors: BTreeMap::new(),
            edges: Edges::new(),
            contexts: BTreeMap::new(),
        };
        let mut items = state.closure(grammar);
        items[state.basis.len()..].sort_by_key(|item| (grammar.rules[item.rule].head, item.rule));
        for (index, item) in items.into_iter().enumerate() {
            let Some((next, _)) = item.predicts(grammar) else {
                continue;
            };
            let in_basis = (index < state.basis.len()).then_some(index);
            graph.contexts.entry(next).or_default();
            graph
                .predictors
                .entry(next)
                .or_default()
                .push((item.advanced(), in_basis));
            if in_basis.is_none() {
                let label = strings.least(item.advanced()).clone();
                graph
                    .edges
                    .entry(next)
                    .or_default()
                    .push((grammar.rules[item.rule].head, label));
            }
        }
        graph
    }

    /// The context of the closure items of `head`.
    pub fn context(&self, grammar: &Grammar, strings: &Strings, head: Symbol) -> &Context {
        self.contexts[&head].get_or_init(|| {
            let mut context = Context {
                completors: Cheapest::new(),
                reached: Vec::new(),
                insertions: vec![OnceLock::new(); grammar.terminals().len()],
            };
            for (vertex, path) in cheapest_paths(head, &self.edges, Side::After) {
                for &(item, in_basis) in &self.predictors[&vertex] {
                    if let Some(index) = in_basis {
                        offer(&mut context.completors, index, &path, strings.least(item));
                    }
                    context.reached.push((item, path.clone()));
                }
            }
            context
        })
    }
}

impl Context {
    /// Line 22: the cheapest `t` such that the context can begin `t a`.
    pub fn insertion(&self, grammar: &Grammar, strings: &Strings, a: Symbol) -> Option<&Costed> {
        let cheapest = || {
            let mut best = None;
            for (item, path) in &self.reached {
                if let Some(insertion) = strings.insert(item.rest(grammar), a) {
                    keep_cheaper(&mut best, path, &insertion);
                }
            }
            best
        };
        self.insertions[a].get_or_init(cheapest).as_ref()
    }
}

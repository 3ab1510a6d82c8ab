//! The tables `S` and `Insert` of section 3.2. The paper computes both in advance. Here `Insert` is
//! computed for a terminal when a correction first asks for it, which a large grammar needs.

use std::cmp::Reverse;
use std::collections::{BTreeMap, BinaryHeap};
use std::sync::OnceLock;

use super::costed::Costed;
use crate::Error;
use crate::error::Budget;
use crate::grammar::{Grammar, Symbol};
use crate::lr::Item;

/// The cheapest string found so far for each key. Where the paper has `?`, there is no entry.
pub(super) type Cheapest = BTreeMap<usize, Costed>;

/// For each symbol, the edges from it: each with its target and its label.
pub(super) type Edges = BTreeMap<Symbol, Vec<(Symbol, Costed)>>;

/// Enters `left cat right` under `key` if it is the cheapest so far, and says whether it was.
pub(super) fn offer(table: &mut Cheapest, key: usize, left: &Costed, right: &Costed) -> bool {
    let is_better = table
        .get(&key)
        .is_none_or(|old| left.cost_with(right) < old.cost);
    if is_better {
        table.insert(key, left.cat(right));
    }
    is_better
}

/// Where the label of an edge goes, as a path grows.
#[derive(Clone, Copy)]
pub(super) enum Side {
    Before,
    After,
}

/// Dijkstra's algorithm: the cheapest string along the `edges` from `start` to each symbol.
pub(super) fn cheapest_paths(start: Symbol, edges: &Edges, side: Side) -> Cheapest {
    let mut paths = Cheapest::from([(start, Costed::default())]);
    let mut queue = BinaryHeap::from([Reverse((0, start))]);
    while let Some(Reverse((cost, from))) = queue.pop() {
        let path = paths[&from].clone();
        if cost > path.cost {
            continue;
        }
        for (to, label) in edges.get(&from).into_iter().flatten() {
            let is_better = match side {
                Side::Before => offer(&mut paths, *to, label, &path),
                Side::After => offer(&mut paths, *to, &path, label),
            };
            if is_better {
                queue.push(Reverse((paths[to].cost, *to)));
            }
        }
    }
    paths
}

pub(super) struct Strings {
    /// `S(X)`, for each symbol.
    of_symbols: Vec<Costed>,
    /// `S(β)`, by rule and then by dot.
    of_items: Vec<Vec<Costed>>,
    /// A rule `A → α X β` leads from `X` to `A`, and puts `S(α)` in front.
    edges: Edges,
    /// For each terminal `a`, `Insert(X, a)` for each symbol.
    insertions: Vec<OnceLock<Cheapest>>,
}

impl Strings {
    pub fn new(grammar: &Grammar, costs: &[u64]) -> Result<Strings, Error> {
        // A correction may have to spell any of these strings.
        let mut budget = Budget::new("correction table");
        let of_symbols = least_strings(grammar, costs);
        let (mut of_items, mut edges) = (Vec::new(), Edges::new());
        for rule in &grammar.rules {
            let mut before = Costed::default();
            for &symbol in &rule.body {
                edges
                    .entry(symbol)
                    .or_default()
                    .push((rule.head, before.clone()));
                before = before.cat(&of_symbols[symbol]);
            }
            budget.spend(before.len())?;
            let mut rests = vec![Costed::default(); rule.body.len() + 1];
            for (dot, &symbol) in rule.body.iter().enumerate().rev() {
                rests[dot] = of_symbols[symbol].cat(&rests[dot + 1]);
            }
            of_items.push(rests);
        }
        Ok(Strings {
            of_symbols,
            of_items,
            edges,
            insertions: vec![OnceLock::new(); costs.len()],
        })
    }

    /// `S(β)`: the cheapest string that the trailing part `β` of the item derives.
    pub fn least(&self, item: Item) -> &Costed {
        &self.of_items[item.rule][item.dot]
    }

    /// `Insert(β, a)`: the cheapest `t` such that `β` derives `t a …`.
    pub fn insert(&self, beta: &[Symbol], a: Symbol) -> Option<Costed> {
        let of_symbols =
            self.insertions[a].get_or_init(|| cheapest_paths(a, &self.edges, Side::Before));
        let mut best = None;
        let mut before = Costed::default();
        for symbol in beta {
            if let Some(within) = of_symbols.get(symbol) {
                keep_cheaper(&mut best, &before, within);
            }
            if best.as_ref().is_some_and(|it| it.cost <= before.cost) {
                break;
            }
            before = before.cat(&self.of_symbols[*symbol]);
        }
        best
    }
}

/// Makes `left cat right` the best, if it is cheaper.
pub(super) fn keep_cheaper(best: &mut Option<Costed>, left: &Costed, right: &Costed) {
    if best
        .as_ref()
        .is_none_or(|old| left.cost_with(right) < old.cost)
    {
        *best = Some(left.cat(right));
    }
}

/// `S(X)`, for each symbol. The string of a nonterminal is made after those of its cheapest rule.
fn least_strings(grammar: &Grammar, costs: &[u64]) -> Vec<Costed> {
    let cheapest = grammar.cheapest(|terminal| costs[terminal], 0);
    let mut strings: Vec<Option<Costed>> = vec![None; grammar.symbols().len()];
    for terminal in grammar.terminals() {
        strings[terminal] = Some(Costed::terminal(terminal, costs[terminal]));
    }
    let mut pending: Vec<Symbol> = (grammar.terminals().end..strings.len()).collect();
    while let Some(head) = pending.pop() {
        let body = &grammar.rules[cheapest[head].rule].body;
        match body.iter().find(|&&it| strings[it].is_none()) {
            Some(&missing) => pending.extend([head, missing]),
            None => {
                let parts = body.iter().flat_map(|&it| &strings[it]);
                strings[head] = Some(parts.fold(Costed::default(), |all, part| all.cat(part)));
            }
        }
    }
    strings.into_iter().flatten().collect()
}

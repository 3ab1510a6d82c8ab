//! Gives the LR(0) automaton the look-aheads of SLR(1), or those of LALR(1).

use super::automaton::{Item, State};
use crate::grammar::{Grammar, Set, Sets, propagate};

/// Each item has the FOLLOW set of its head.
pub(super) fn add_slr(grammar: &Grammar, sets: &Sets, states: &mut [State]) {
    let follow = |rule: usize| sets.follow[grammar.rules[rule].head].clone();
    for state in states {
        state.lookaheads = state.basis.iter().map(|item| follow(item.rule)).collect();
        for (&rule, lookahead) in &mut state.reductions {
            *lookahead = follow(rule);
        }
    }
}

/// The method of Aho, Lam, Sethi and Ullman: some look-aheads arise by themselves, where an item
/// predicts a nonterminal, and the others flow from item to item.
pub(super) fn add_lalr(grammar: &Grammar, sets: &Sets, states: &mut [State]) {
    let places = Places::new(grammar, states);
    let mut lookaheads = vec![Set::with_capacity(grammar.terminals().len()); places.count];
    let mut flows = Vec::new();
    for (number, state) in states.iter().enumerate() {
        for item in state.closure(grammar) {
            let here = places.of_item(grammar, number, state, item);
            if let Some(next) = item.rest(grammar).first() {
                let target = state.goto[next];
                let there = places.of_item(grammar, target, &states[target], item.advanced());
                flows.push((here, there));
            }
            if let Some((head, after)) = item.predicts(grammar) {
                let predicted = places.of_head(number, head);
                for &symbol in sets.beginning(after) {
                    lookaheads[predicted].union_with(&sets.first[symbol]);
                }
                if sets.is_nullable(after) {
                    flows.push((here, predicted));
                }
            }
        }
    }
    propagate(&mut lookaheads, flows);

    for (number, state) in states.iter_mut().enumerate() {
        let of = |item| lookaheads[places.of_item(grammar, number, state, item)].clone();
        let complete = |&rule: &usize| {
            let dot = grammar.rules[rule].body.len();
            (rule, of(Item { rule, dot }))
        };
        let of_basis = state.basis.iter().copied().map(of).collect();
        state.reductions = state.reductions.keys().map(complete).collect();
        state.lookaheads = of_basis;
    }
}

/// Numbers the sets of look-aheads. A state has one for each item of its basis, and then one for each
/// nonterminal that it predicts.
struct Places {
    of_basis: Vec<usize>,
    /// For each state, its nonterminals in order, each with its place.
    of_heads: Vec<Vec<(usize, usize)>>,
    count: usize,
}

impl Places {
    fn new(grammar: &Grammar, states: &[State]) -> Places {
        let (mut of_basis, mut of_heads, mut count) = (Vec::new(), Vec::new(), 0);
        for state in states {
            of_basis.push(count);
            count += state.basis.len();
            let heads = state.goto.range(grammar.nonterminals()).map(|edge| *edge.0);
            let heads: Vec<_> = heads.zip(count..).collect();
            count += heads.len();
            of_heads.push(heads);
        }
        Places {
            of_basis,
            of_heads,
            count,
        }
    }

    fn of_head(&self, state: usize, head: usize) -> usize {
        let heads = &self.of_heads[state];
        heads[heads.partition_point(|it| it.0 < head)].1
    }

    fn of_item(&self, grammar: &Grammar, number: usize, state: &State, item: Item) -> usize {
        match state.basis.binary_search(&item) {
            Ok(index) => self.of_basis[number] + index,
            Err(_) => self.of_head(number, grammar.rules[item.rule].head),
        }
    }
}

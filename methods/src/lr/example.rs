//! Finds a short input that leads to a conflict.
//!
//! The shortest way to the conflict's state is not enough: after one `if`, nothing speaks for a
//! reduction on `else`. So the search goes backwards from the reduction, until it comes to an item
//! that puts the terminal after it.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use rustc_hash::FxHashMap;

use super::table::Conflict;
use super::{Item, Table};
use crate::grammar::{Cheapest, Sets, Symbol};

/// A longer input shows only its end.
const LONGEST: usize = 30;
/// The search gives up after so many items, and takes the shortest way to the state.
const MOST_VISITED: usize = 20_000;
/// In the length of an input, `error` counts as this many tokens, so that it is avoided.
const WEIGHT_OF_ERROR: u64 = 1000;

pub(super) struct Examples<'t> {
    table: &'t Table,
    sets: Sets,
    shortest: Vec<Cheapest>,
    /// For each state, those with an edge to it.
    predecessors: Vec<Vec<usize>>,
    /// For each state, the length of the shortest input that leads to it, and the state before it.
    ways: Vec<(u64, usize)>,
}

/// An item in a state.
type Place = (usize, Item);

impl<'t> Examples<'t> {
    pub fn new(table: &'t Table) -> Examples<'t> {
        let grammar = &table.grammar;
        let weight = |terminal| {
            if Some(terminal) == grammar.error {
                WEIGHT_OF_ERROR
            } else {
                1
            }
        };
        let shortest = grammar.cheapest(weight, 0);
        let mut predecessors = vec![Vec::new(); table.states.len()];
        // A state that `lr.keep-unreachable-state` kept has no way, and gets the empty one.
        let mut ways = vec![(u64::MAX, 0); table.states.len()];
        let mut queue = BinaryHeap::from([Reverse((0, 0, 0))]);
        while let Some(Reverse((length, state, before))) = queue.pop() {
            if ways[state].0 != u64::MAX {
                continue;
            }
            ways[state] = (length, before);
            for (&symbol, &target) in &table.states[state].goto {
                predecessors[target].push(state);
                if ways[target].0 == u64::MAX {
                    queue.push(Reverse((length + shortest[symbol].weight, target, state)));
                }
            }
        }
        Examples {
            table,
            sets: Sets::new(grammar),
            shortest,
            predecessors,
            ways,
        }
    }

    /// The tokens up to the conflict, a dot, and the token that the parser looks at.
    pub fn input(&self, conflict: &Conflict) -> String {
        let grammar = &self.table.grammar;
        let symbols = self
            .search(conflict)
            .unwrap_or_else(|| self.way_to(conflict.state));
        let length: u64 = symbols.iter().map(|&it| self.shortest[it].weight).sum();
        // Nonterminals stay as they are where their tokens would be too many to read.
        let shown = if length % WEIGHT_OF_ERROR <= LONGEST as u64 && length < 10 * WEIGHT_OF_ERROR {
            grammar.derive(&symbols, &self.shortest).collect()
        } else {
            symbols
        };
        let hidden = shown.len().saturating_sub(LONGEST);
        let mut words = Vec::from_iter((hidden > 0).then_some("…"));
        words.extend(shown[hidden..].iter().map(|&it| grammar.name(it)));
        words.extend(["•", grammar.name(conflict.terminal)]);
        words.join(" ")
    }

    fn way_to(&self, mut state: usize) -> Vec<Symbol> {
        let mut symbols = Vec::new();
        while state != 0 {
            symbols.push(self.table.states[state].symbol);
            state = self.ways[state].1;
        }
        symbols.reverse();
        symbols
    }

    /// The stack of symbols on which the reduction is right. An SLR(1) conflict may have none.
    fn search(&self, conflict: &Conflict) -> Option<Vec<Symbol>> {
        let (grammar, rule) = (&self.table.grammar, conflict.rule);
        let dot = grammar.rules[rule].body.len();
        let goal: Place = (conflict.state, Item { rule, dot });
        // Each place that is visited, with the next one on its way to the goal.
        let mut onward: FxHashMap<Place, Place> = FxHashMap::default();
        let mut queue = BinaryHeap::from([Reverse((0, 0, goal, goal))]);
        while let Some(Reverse((_, length, place, next))) = queue.pop() {
            if onward.len() > MOST_VISITED {
                break;
            }
            if onward.contains_key(&place) {
                continue;
            }
            onward.insert(place, next);
            let (state, item) = place;
            // The places on the shortest whole input are visited first.
            let mut enqueue = |length: u64, earlier: Place| {
                let whole = length.saturating_add(self.ways[earlier.0].0);
                queue.push(Reverse((whole, length, earlier, place)));
            };
            if let Some(dot) = item.dot.checked_sub(1) {
                let weight = self.shortest[self.table.states[state].symbol].weight;
                for &before in &self.predecessors[state] {
                    enqueue(length + weight, (before, Item { dot, ..item }));
                }
                continue;
            }
            for predictor in self.table.states[state].closure(grammar) {
                let Some((head, after)) = predictor.predicts(grammar) else {
                    continue;
                };
                if head != grammar.rules[item.rule].head {
                    continue;
                }
                if self.sets.can_begin(after, conflict.terminal) {
                    return Some(self.symbols_through(place, goal, &onward));
                }
                if self.sets.is_nullable(after) {
                    enqueue(length, (state, predictor));
                }
            }
        }
        None
    }

    fn symbols_through(
        &self,
        mut place: Place,
        goal: Place,
        onward: &FxHashMap<Place, Place>,
    ) -> Vec<Symbol> {
        let mut symbols = self.way_to(place.0);
        while place != goal {
            place = onward[&place];
            if place.1.dot > 0 {
                symbols.push(self.table.states[place.0].symbol);
            }
        }
        symbols
    }
}

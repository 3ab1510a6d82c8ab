//! FIRST and FOLLOW.

use std::collections::VecDeque;

use super::{Grammar, Symbol};

/// A set of symbols.
pub(crate) type Set = fixedbitset::FixedBitSet;

pub(crate) struct Sets {
    nullable: Vec<bool>,
    pub first: Vec<Set>,
    /// For terminals too.
    pub follow: Vec<Set>,
}

/// Grows the sets until, for each flow `(from, to)`, all that is in `from` is in `to`.
pub(crate) fn propagate(sets: &mut [Set], flows: impl IntoIterator<Item = (Symbol, Symbol)>) {
    let mut targets = vec![Vec::new(); sets.len()];
    flows
        .into_iter()
        .for_each(|(from, to)| targets[from].push(to));
    let mut grown: VecDeque<usize> = (0..sets.len()).collect();
    let mut is_waiting = vec![true; sets.len()];
    while let Some(from) = grown.pop_front() {
        is_waiting[from] = false;
        let source = sets[from].clone();
        for &to in &targets[from] {
            if !source.is_subset(&sets[to]) {
                sets[to].union_with(&source);
                if !is_waiting[to] {
                    is_waiting[to] = true;
                    grown.push_back(to);
                }
            }
        }
    }
}

impl Grammar {
    /// An empty set of terminals for each symbol.
    pub(crate) fn empty_sets(&self) -> Vec<Set> {
        vec![Set::with_capacity(self.terminals().len()); self.symbols().len()]
    }

    /// For each terminal the set of itself, and for each nonterminal an empty one.
    pub(crate) fn singletons(&self) -> Vec<Set> {
        let mut sets = self.empty_sets();
        self.terminals()
            .for_each(|terminal| sets[terminal].insert(terminal));
        sets
    }
}

impl Sets {
    pub fn new(grammar: &Grammar) -> Sets {
        let nullable = grammar
            .cheapest(|_| 1, 0)
            .iter()
            .map(|shortest| shortest.weight == 0)
            .collect();
        let mut sets = Sets {
            nullable,
            first: grammar.singletons(),
            follow: grammar.empty_sets(),
        };
        let mut flows = Vec::new();
        for rule in &grammar.rules {
            flows.extend(
                sets.beginning(&rule.body)
                    .iter()
                    .map(|&symbol| (symbol, rule.head)),
            );
        }
        propagate(&mut sets.first, flows.drain(..));
        for rule in &grammar.rules {
            for (index, &symbol) in rule.body.iter().enumerate() {
                let rest = &rule.body[index + 1..];
                let first = sets.first_then(rest, &Set::new());
                sets.follow[symbol].union_with(&first);
                flows.extend(sets.is_nullable(rest).then_some((rule.head, symbol)));
            }
        }
        propagate(&mut sets.follow, flows);
        sets
    }

    /// The part of FOLLOW that comes from a symbol which cannot be empty, and so cannot be left out.
    pub fn needed_after(&self, grammar: &Grammar) -> Vec<Set> {
        let mut needed = grammar.empty_sets();
        let mut flows = Vec::new();
        for rule in &grammar.rules {
            for (index, &symbol) in rule.body.iter().enumerate() {
                match rule.body[index + 1..]
                    .iter()
                    .find(|&&it| !self.nullable[it])
                {
                    Some(&solid) => needed[symbol].union_with(&self.first[solid]),
                    None => flows.push((rule.head, symbol)),
                }
            }
        }
        propagate(&mut needed, flows);
        needed
    }

    pub fn is_nullable(&self, string: &[Symbol]) -> bool {
        string.iter().all(|&symbol| self.nullable[symbol])
    }

    /// The terminals that can come first in `string` followed by one of `after`.
    pub fn first_then(&self, string: &[Symbol], after: &Set) -> Set {
        let mut first = if self.is_nullable(string) {
            after.clone()
        } else {
            Set::new()
        };
        self.beginning(string)
            .iter()
            .for_each(|&symbol| first.union_with(&self.first[symbol]));
        first
    }

    /// Whether what `string` derives can begin with `terminal`.
    pub fn can_begin(&self, string: &[Symbol], terminal: Symbol) -> bool {
        let mut symbols = self.beginning(string).iter();
        symbols.any(|&symbol| self.first[symbol].contains(terminal))
    }

    /// Up to the first symbol that cannot be empty, and that one.
    pub fn beginning<'s>(&self, string: &'s [Symbol]) -> &'s [Symbol] {
        string
            .iter()
            .position(|&symbol| !self.nullable[symbol])
            .map_or(string, |solid| &string[..=solid])
    }
}

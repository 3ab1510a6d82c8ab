//! The sets of items. One construction gives all three automata: they differ in when two states are one.

use std::collections::{BTreeMap, BTreeSet};

use rustc_hash::FxHashMap;

use super::TableKind;
use crate::Error;
use crate::error::Budget;
use crate::grammar::{END, Grammar, Set, Sets, Symbol};

const MOST_STATES: usize = 20_000;

/// A rule with a dot before its symbol number `dot`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct Item {
    pub rule: usize,
    pub dot: usize,
}

impl Item {
    /// The symbols after the dot.
    pub fn rest(self, grammar: &Grammar) -> &[Symbol] {
        &grammar.rules[self.rule].body[self.dot..]
    }

    pub fn advanced(self) -> Item {
        Item {
            dot: self.dot + 1,
            ..self
        }
    }
}

pub(crate) struct State {
    /// The symbol on every edge into this state.
    pub symbol: Symbol,
    /// Sorted. The other items of the state are predicted from these.
    pub basis: Vec<Item>,
    /// One set for each item of the basis.
    pub lookaheads: Vec<Set>,
    pub goto: BTreeMap<Symbol, usize>,
    /// The rules that are complete here, with their look-aheads.
    pub reductions: BTreeMap<usize, Set>,
}

struct Builder<'g> {
    grammar: &'g Grammar,
    sets: &'g Sets,
    kind: TableKind,
    states: Vec<State>,
    known: FxHashMap<(Vec<Item>, Vec<Set>), usize>,
    /// The states that are new, or whose look-aheads have grown.
    pending: BTreeSet<usize>,
}

pub(super) fn states(
    grammar: &Grammar,
    sets: &Sets,
    kind: TableKind,
    budget: &mut Budget,
) -> Result<Vec<State>, Error> {
    let mut builder = Builder {
        grammar,
        sets,
        kind,
        states: Vec::new(),
        known: Default::default(),
        pending: [].into(),
    };
    builder.enter(END, [(Item { rule: 0, dot: 0 }, Set::new())].into());
    let mut last = 0;
    while let Some(&state) = builder
        .pending
        .range(last..)
        .next()
        .or(builder.pending.first())
    {
        builder.pending.remove(&state);
        builder.expand(state, budget)?;
        if builder.states.len() > MOST_STATES {
            return Err(budget.exceeded(MOST_STATES, "states"));
        }
        last = state;
    }
    Ok(builder.states)
}

impl Builder<'_> {
    fn expand(&mut self, state: usize, budget: &mut Budget) -> Result<(), Error> {
        let mut successors: BTreeMap<Symbol, BTreeMap<Item, Set>> = BTreeMap::new();
        for (item, lookahead) in self.closure(state, budget)? {
            match item.rest(self.grammar).first() {
                Some(&next) => successors
                    .entry(next)
                    .or_default()
                    .insert(item.advanced(), lookahead),
                None => self.states[state].reductions.insert(item.rule, lookahead),
            };
        }
        for (symbol, basis) in successors {
            let target = self.enter(symbol, basis);
            self.states[state].goto.insert(symbol, target);
        }
        Ok(())
    }

    /// The basis and all that it predicts. The rules of one nonterminal share their look-aheads.
    fn closure(&self, state: usize, budget: &mut Budget) -> Result<Vec<(Item, Set)>, Error> {
        let State {
            basis, lookaheads, ..
        } = &self.states[state];
        let basis = || basis.iter().copied().zip(lookaheads.iter().cloned());
        let mut predicted: BTreeMap<Symbol, Set> = BTreeMap::new();
        let mut grown: BTreeSet<Symbol> = basis()
            .filter_map(|(item, it)| self.predict(item, &it, &mut predicted))
            .collect();
        while let Some(head) = grown.pop_first() {
            let lookahead = predicted[&head].clone();
            budget.spend(self.grammar.rules_of(head).len())?;
            grown.extend(
                self.items_of(head)
                    .filter_map(|item| self.predict(item, &lookahead, &mut predicted)),
            );
        }
        let items = predicted
            .iter()
            .flat_map(|(&head, it)| self.items_of(head).map(|item| (item, it.clone())));
        Ok(basis().chain(items).collect())
    }

    fn items_of(&self, head: Symbol) -> impl Iterator<Item = Item> {
        self.grammar
            .rules_of(head)
            .iter()
            .map(|&rule| Item { rule, dot: 0 })
    }

    /// Predicts the nonterminal after the dot, and gives it if that was news.
    fn predict(
        &self,
        item: Item,
        lookahead: &Set,
        predicted: &mut BTreeMap<Symbol, Set>,
    ) -> Option<Symbol> {
        let (&next, after) = item
            .rest(self.grammar)
            .split_first()
            .filter(|it| !self.grammar.is_terminal(*it.0))?;
        let new = match self.kind {
            TableKind::Slr => self.sets.follow[next].clone(),
            TableKind::Lalr | TableKind::Lr1 => self.sets.first_then(after, lookahead),
        };
        grow(predicted.entry(next).or_default(), &new).then_some(next)
    }

    /// The state with this basis, which takes on its look-aheads.
    fn enter(&mut self, symbol: Symbol, items: BTreeMap<Item, Set>) -> usize {
        let (basis, lookaheads): (Vec<Item>, Vec<Set>) = items.into_iter().unzip();
        let distinguishing = if self.kind == TableKind::Lr1 {
            lookaheads.clone()
        } else {
            Vec::new()
        };
        let state = *self
            .known
            .entry((basis.clone(), distinguishing))
            .or_insert(self.states.len());
        if state == self.states.len() {
            self.states.push(State {
                symbol,
                basis,
                lookaheads,
                goto: [].into(),
                reductions: [].into(),
            });
            self.pending.insert(state);
        } else {
            for (old, new) in self.states[state].lookaheads.iter_mut().zip(&lookaheads) {
                self.pending.extend(grow(old, new).then_some(state));
            }
        }
        state
    }
}

fn grow(set: &mut Set, more: &Set) -> bool {
    let is_news = !more.is_subset(set);
    set.union_with(more);
    is_news
}

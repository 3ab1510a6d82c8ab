//! The sets of items. One construction gives the LR(0) and the canonical LR(1) automaton: in the
//! first, every set of look-aheads is empty.

use std::collections::{BTreeMap, BTreeSet};

use rustc_hash::FxHashMap;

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

    /// The nonterminal after the dot, if there is one, and the symbols after that.
    pub fn predicts(self, grammar: &Grammar) -> Option<(Symbol, &[Symbol])> {
        let (&next, after) = self.rest(grammar).split_first()?;
        (!grammar.is_terminal(next)).then_some((next, after))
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
    /// The terminals that `%nonassoc` makes an error here.
    pub forbidden: Set,
}

impl State {
    /// Whether the state has `$accept → start $ •`.
    pub fn accepts(&self) -> bool {
        self.basis[0] == Item { rule: 0, dot: 2 }
    }

    /// The basis, and then the items that it predicts, in the order in which one finds them by hand.
    pub fn closure(&self, grammar: &Grammar) -> Vec<Item> {
        let mut items = self.basis.clone();
        let mut predicted = Set::with_capacity(grammar.symbols().len());
        let mut done = 0;
        while let Some(item) = items.get(done) {
            if let Some((head, _)) = item.predicts(grammar)
                && !predicted.put(head)
            {
                items.extend(first_items(grammar, head));
            }
            done += 1;
        }
        items
    }
}

/// The items of a nonterminal's rules with the dot at the beginning.
fn first_items(grammar: &Grammar, head: Symbol) -> impl Iterator<Item = Item> {
    let rules = grammar.rules_of(head).iter();
    rules.map(|&rule| Item { rule, dot: 0 })
}

pub(crate) fn lr0_states(grammar: &Grammar, budget: &mut Budget) -> Result<Vec<State>, Error> {
    build(grammar, budget, |state, _| {
        let items = state.closure(grammar).into_iter();
        Ok(items.map(|item| (item, Set::new())).collect())
    })
}

pub(super) fn lr1_states(
    grammar: &Grammar,
    sets: &Sets,
    budget: &mut Budget,
) -> Result<Vec<State>, Error> {
    build(grammar, budget, |state, budget| {
        lr1_closure(grammar, sets, state, budget)
    })
}

/// Items, each with its look-aheads.
type Items = Vec<(Item, Set)>;

/// Numbers the states in the order in which they are found, as Bison does.
fn build(
    grammar: &Grammar,
    budget: &mut Budget,
    closure: impl Fn(&State, &mut Budget) -> Result<Items, Error>,
) -> Result<Vec<State>, Error> {
    let mut states = vec![new_state(END, &[(Item { rule: 0, dot: 0 }, Set::new())])];
    let mut known: FxHashMap<Items, usize> = FxHashMap::default();
    let mut current = 0;
    while current < states.len() {
        let items = closure(&states[current], budget)?;
        budget.spend(items.len())?;
        let mut moves = Vec::new();
        for (item, lookahead) in items {
            match item.rest(grammar).first() {
                Some(&next) => moves.push((next, item.advanced(), lookahead)),
                None => _ = states[current].reductions.insert(item.rule, lookahead),
            }
        }
        moves.sort_unstable_by_key(|&(symbol, item, _)| (symbol, item));

        let mut edges = Vec::new();
        for group in moves.chunk_by(|left, right| left.0 == right.0) {
            let symbol = group[0].0;
            let basis = group
                .iter()
                .map(|(_, item, it)| (*item, it.clone()))
                .collect();
            let target = *known.entry(basis).or_insert_with_key(|basis| {
                states.push(new_state(symbol, basis));
                states.len() - 1
            });
            edges.push((symbol, target));
        }
        if states.len() > MOST_STATES {
            return Err(budget.exceeded(MOST_STATES, "states"));
        }
        states[current].goto = BTreeMap::from_iter(edges);
        current += 1;
    }
    Ok(states)
}

fn new_state(symbol: Symbol, items: &[(Item, Set)]) -> State {
    let (basis, lookaheads) = items.iter().cloned().unzip();
    State {
        symbol,
        basis,
        lookaheads,
        goto: BTreeMap::new(),
        reductions: BTreeMap::new(),
        forbidden: Set::new(),
    }
}

/// `[A → α • B β, a]` predicts `[B → • γ, b]` for each `b` in FIRST(`β a`). So the rules of one
/// nonterminal share their look-aheads.
fn lr1_closure(
    grammar: &Grammar,
    sets: &Sets,
    state: &State,
    budget: &mut Budget,
) -> Result<Items, Error> {
    let mut predicted: BTreeMap<Symbol, Set> = BTreeMap::new();
    let mut grown = BTreeSet::new();
    let mut closure: Items = state
        .basis
        .iter()
        .copied()
        .zip(state.lookaheads.clone())
        .collect();
    let mut predictors = closure.clone();
    loop {
        budget.spend(predictors.len())?;
        for (item, lookahead) in &predictors {
            if let Some((head, after)) = item.predicts(grammar) {
                let new = sets.first_then(after, lookahead);
                let old = predicted.entry(head).or_default();
                if !new.is_subset(old) {
                    old.union_with(&new);
                    grown.insert(head);
                }
            }
        }
        let Some(head) = grown.pop_first() else {
            break;
        };
        let items = first_items(grammar, head).filter(|it| it.predicts(grammar).is_some());
        predictors = items.map(|it| (it, predicted[&head].clone())).collect();
    }
    for (head, lookahead) in predicted {
        closure.extend(first_items(grammar, head).map(|it| (it, lookahead.clone())));
    }
    Ok(closure)
}

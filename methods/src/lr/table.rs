//! The actions of each state. Conflicts are settled as yacc settles them, and counted as Bison does.

use super::automaton::{self, State};
use super::{TableKind, lookaheads};
use crate::Error;
use crate::error::Budget;
use crate::grammar::{Grammar, SHOWN, Sets, Symbol, Winner};

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Action {
    /// To shift to the state that has `$accept → start $ •` is to accept.
    Shift(usize),
    Reduce(usize),
    Error,
}

/// Two actions that no precedence decides between. `kept` wins against the reduction by `rule`.
#[derive(Clone, Copy)]
pub(crate) struct Conflict {
    pub state: usize,
    pub terminal: Symbol,
    pub kept: Action,
    pub rule: usize,
}

impl Conflict {
    pub fn is_shift_reduce(&self) -> bool {
        matches!(self.kept, Action::Shift(_))
    }
}

pub(crate) struct Table {
    pub grammar: Grammar,
    pub kind: TableKind,
    pub states: Vec<State>,
    pub conflicts: Vec<Conflict>,
}

impl Table {
    pub fn new(grammar: &Grammar, kind: TableKind) -> Result<Table, Error> {
        let mut budget = Budget::new(format!("{kind} table"));
        let sets = Sets::new(grammar);
        let mut states = match kind {
            TableKind::Slr | TableKind::Lalr => automaton::lr0_states(grammar, &mut budget)?,
            TableKind::Lr1 => automaton::lr1_states(grammar, &sets, &mut budget)?,
        };
        match kind {
            TableKind::Slr => lookaheads::add_slr(grammar, &sets, &mut states),
            TableKind::Lalr => lookaheads::add_lalr(grammar, &sets, &mut states),
            TableKind::Lr1 => {}
        }
        for state in &mut states {
            apply_precedences(grammar, state);
        }
        if !grammar.options.keeps_unreachable_states {
            states = without_unreachable(states);
        }
        let mut table = Table {
            grammar: grammar.clone(),
            kind,
            states,
            conflicts: Vec::new(),
        };
        table.conflicts = table.find_conflicts(&mut budget)?;
        Ok(table)
    }

    /// A shift wins against a reduction, and an earlier rule against a later one.
    pub fn action(&self, state: usize, terminal: Symbol) -> Action {
        if self.states[state].forbidden.contains(terminal) {
            return Action::Error;
        }
        self.rivals(state, terminal).next().unwrap_or(Action::Error)
    }

    /// The actions that the precedences have left in one cell, the winner first.
    pub fn rivals(&self, state: usize, terminal: Symbol) -> impl Iterator<Item = Action> {
        let state = &self.states[state];
        let shift = state.goto.get(&terminal).map(|&it| Action::Shift(it));
        let reductions = state
            .reductions
            .iter()
            .filter(move |it| it.1.contains(terminal));
        shift
            .into_iter()
            .chain(reductions.map(|it| Action::Reduce(*it.0)))
    }

    /// The terminals on which a state makes this reduction.
    pub fn reduces_on(&self, state: usize, rule: usize) -> impl Iterator<Item = Symbol> {
        let lookaheads = self.states[state].reductions[&rule].ones();
        lookaheads.filter(move |&it| self.action(state, it) == Action::Reduce(rule))
    }

    /// The top of a stack of states, with the symbols between them.
    pub fn describe_stack(&self, stack: &[usize]) -> String {
        let hidden = stack.len().saturating_sub(SHOWN / 2).max(1);
        let mut text = String::from(if hidden > 1 { "…" } else { "0" });
        for &state in &stack[hidden..] {
            text += &format!(" {} {state}", self.grammar.name(self.states[state].symbol));
        }
        text
    }

    /// A cell with a shift and two reductions has one conflict of each kind.
    fn find_conflicts(&self, budget: &mut Budget) -> Result<Vec<Conflict>, Error> {
        let mut conflicts = Vec::new();
        for (number, state) in self.states.iter().enumerate() {
            let shifts = state.goto.range(self.grammar.terminals()).next().is_some();
            if state.reductions.len() + usize::from(shifts) < 2 {
                continue;
            }
            for terminal in self.grammar.terminals() {
                let mut rivals = self.rivals(number, terminal);
                let Some(mut kept) = rivals.next() else {
                    continue;
                };
                for rival in rivals {
                    let Action::Reduce(rule) = rival else {
                        continue;
                    };
                    budget.spend(1)?;
                    conflicts.push(Conflict {
                        state: number,
                        terminal,
                        kept,
                        rule,
                    });
                    if matches!(kept, Action::Shift(_)) {
                        kept = rival;
                    }
                }
            }
        }
        Ok(conflicts)
    }
}

/// Where both the rule and the terminal have a precedence, the loser of a shift and a reduction goes.
fn apply_precedences(grammar: &Grammar, state: &mut State) {
    for (&rule, lookahead) in &mut state.reductions {
        let Some(of_rule) = grammar.rules[rule].precedence else {
            continue;
        };
        let contested: Vec<Symbol> = lookahead
            .ones()
            .filter(|it| state.goto.contains_key(it))
            .collect();
        for terminal in contested {
            let of_terminal = grammar.precedence.get(&terminal);
            match of_terminal.and_then(|&it| of_rule.against(it)) {
                Some(Winner::Left) => _ = state.goto.remove(&terminal),
                Some(Winner::Right) => lookahead.remove(terminal),
                Some(Winner::Neither) => {
                    state.goto.remove(&terminal);
                    lookahead.remove(terminal);
                    state.forbidden.grow_and_insert(terminal);
                }
                None => {}
            }
        }
    }
}

/// A shift that a precedence removed may have been the only way to some states.
fn without_unreachable(states: Vec<State>) -> Vec<State> {
    let mut is_reached = vec![false; states.len()];
    let mut pending = vec![0];
    while let Some(state) = pending.pop() {
        if !is_reached[state] {
            is_reached[state] = true;
            pending.extend(states[state].goto.values().filter(|&&it| !is_reached[it]));
        }
    }
    let mut kept = Vec::new();
    let mut numbers = Vec::new();
    for (state, is_reached) in states.into_iter().zip(is_reached) {
        numbers.push(kept.len());
        if is_reached {
            kept.push(state);
        }
    }
    for target in kept.iter_mut().flat_map(|state| state.goto.values_mut()) {
        *target = numbers[*target];
    }
    kept
}

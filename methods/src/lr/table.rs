//! The actions of each state. Conflicts are settled as yacc settles them.

use std::cmp::Ordering;
use std::collections::BTreeMap;

use super::TableKind;
use super::automaton::{self, State};
use crate::Error;
use crate::error::Budget;
use crate::grammar::{AssocKind, Grammar, Sets, Symbol};

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Action {
    /// Shifting the end marker accepts.
    Shift(usize),
    Reduce(usize),
    Error,
}

/// Two actions that no precedence decides between. The table has `kept`.
pub(crate) struct Conflict {
    state: usize,
    terminal: Symbol,
    kept: Action,
    rule: usize,
}

pub(crate) struct Table {
    pub grammar: Grammar,
    pub kind: TableKind,
    pub states: Vec<State>,
    pub actions: Vec<BTreeMap<Symbol, Action>>,
    pub conflicts: Vec<Conflict>,
}

impl Table {
    pub fn new(grammar: &Grammar, kind: TableKind) -> Result<Table, Error> {
        let mut budget = Budget::new(format!("{kind} table"));
        let states = automaton::states(grammar, &Sets::new(grammar), kind, &mut budget)?;
        let (mut actions, mut conflicts) = (Vec::new(), Vec::new());
        for (number, state) in states.iter().enumerate() {
            budget.spend(
                state
                    .reductions
                    .values()
                    .map(|lookahead| lookahead.count_ones(..))
                    .sum(),
            )?;
            actions.push(row(grammar, number, state, &mut conflicts));
        }
        Ok(Table {
            grammar: grammar.clone(),
            kind,
            states,
            actions,
            conflicts,
        })
    }

    pub fn action(&self, state: usize, terminal: Symbol) -> Action {
        self.actions[state]
            .get(&terminal)
            .copied()
            .unwrap_or(Action::Error)
    }

    /// Refuses a table with conflicts, unless they are shift/reduce conflicts that `%expect` counts.
    pub fn without_conflicts(self) -> Result<Table, Error> {
        let between_rules = self
            .conflicts
            .iter()
            .find(|conflict| matches!(conflict.kept, Action::Reduce(_)));
        let count = self.conflicts.len();
        let Some(conflict) = between_rules.or(self
            .conflicts
            .first()
            .filter(|_| count > self.grammar.expected_conflicts))
        else {
            return Ok(self);
        };
        let mut message = format!(
            "the grammar is not {}: {}",
            self.kind,
            self.describe(conflict)
        );
        if between_rules.is_none() {
            message +=
                &format!("; settle it with `%left` or `%right`, or shift with `%expect {count}`");
        }
        Err(Error::new(message))
    }

    pub fn describe(
        &self,
        &Conflict {
            state,
            terminal,
            kept,
            rule,
        }: &Conflict,
    ) -> String {
        let (kind, other) = match kept {
            Action::Reduce(other) => (
                "reduce/reduce",
                format!("reduce `{}`", self.grammar.rule_text(other)),
            ),
            _ => ("shift/reduce", "shift".into()),
        };
        let (terminal, rule) = (self.grammar.name(terminal), self.grammar.rule_text(rule));
        format!("{kind} conflict in state {state}: on `{terminal}`, {other} or reduce `{rule}`")
    }
}

fn row(
    grammar: &Grammar,
    number: usize,
    state: &State,
    conflicts: &mut Vec<Conflict>,
) -> BTreeMap<Symbol, Action> {
    let shifts = state.goto.range(grammar.terminals());
    let mut row: BTreeMap<_, _> = shifts
        .map(|(&terminal, &target)| (terminal, Action::Shift(target)))
        .collect();
    for (&rule, lookahead) in &state.reductions {
        for terminal in lookahead.ones() {
            let settled = match row.get(&terminal) {
                None => Ok(Action::Reduce(rule)),
                Some(&shift @ Action::Shift(_)) => {
                    by_precedence(grammar, rule, terminal, shift).ok_or(shift)
                }
                Some(Action::Error) => Ok(Action::Error),
                Some(&kept) => Err(kept),
            };
            match settled {
                Ok(action) => _ = row.insert(terminal, action),
                Err(kept) => conflicts.push(Conflict {
                    state: number,
                    terminal,
                    kept,
                    rule,
                }),
            }
        }
    }
    row
}

fn by_precedence(
    grammar: &Grammar,
    rule: usize,
    terminal: Symbol,
    shift: Action,
) -> Option<Action> {
    let (left, right) = (
        grammar.rules[rule].precedence?,
        grammar.precedence.get(&terminal)?,
    );
    Some(match (left.level.cmp(&right.level), right.kind) {
        (Ordering::Greater, _) | (Ordering::Equal, AssocKind::Left) => Action::Reduce(rule),
        (Ordering::Less, _) | (Ordering::Equal, AssocKind::Right) => shift,
        (Ordering::Equal, AssocKind::Nonassoc) => Action::Error,
    })
}

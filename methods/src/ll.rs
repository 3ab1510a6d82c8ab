//! The LL(1) table, and the predictive parser that it drives.

use std::collections::BTreeMap;

use crate::Error;
use crate::grammar::{END, Grammar, Sets, Symbol};

pub(crate) struct Table {
    /// For a nonterminal and the next terminal, the rules to predict. Two are a conflict.
    pub cells: BTreeMap<(Symbol, Symbol), Vec<usize>>,
}

impl Table {
    pub fn new(grammar: &Grammar, sets: &Sets) -> Table {
        let mut cells: BTreeMap<_, Vec<usize>> = BTreeMap::new();
        for (number, rule) in grammar.rules.iter().enumerate().skip(1) {
            for terminal in sets.first_then(&rule.body, &sets.follow[rule.head]).ones() {
                cells.entry((rule.head, terminal)).or_default().push(number);
            }
        }
        Table { cells }
    }

    pub fn conflicts(&self, grammar: &Grammar) -> impl Iterator<Item = String> {
        self.cells
            .iter()
            .filter(|(_, rules)| rules.len() > 1)
            .map(|(&(_, terminal), rules)| {
                let (first, second) = (grammar.rule_text(rules[0]), grammar.rule_text(rules[1]));
                format!(
                    "on `{}`, both `{first}` and `{second}` can be predicted",
                    grammar.name(terminal)
                )
            })
    }

    pub fn without_conflicts(self, grammar: &Grammar) -> Result<Table, Error> {
        let conflict = self.conflicts(grammar).next();
        conflict.map_or(Ok(self), |conflict| {
            Err(Error::new(format!("the grammar is not LL(1): {conflict}")))
        })
    }
}

#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Move {
    /// The terminal on top is the next token: pop it and read on.
    Match,
    /// Replace the nonterminal on top by the right side of this rule.
    Predict(usize),
}

pub(crate) struct Parser<'t> {
    grammar: &'t Grammar,
    table: &'t Table,
    pub stack: Vec<Symbol>,
    pub position: usize,
}

impl<'t> Parser<'t> {
    pub fn new(grammar: &'t Grammar, table: &'t Table) -> Self {
        Parser {
            grammar,
            table,
            stack: vec![END, grammar.start()],
            position: 0,
        }
    }

    pub fn possible_move(&self, input: &[Symbol]) -> Option<Move> {
        let (&top, &next) = (self.stack.last()?, input.get(self.position)?);
        if top == next {
            return Some(Move::Match);
        }
        self.table
            .cells
            .get(&(top, next))
            .map(|rules| Move::Predict(rules[0]))
    }

    pub fn make(&mut self, chosen: Move) {
        self.stack.pop();
        match chosen {
            Move::Match => self.position += 1,
            Move::Predict(rule) => self
                .stack
                .extend(self.grammar.rules[rule].body.iter().rev()),
        }
    }

    pub fn describe(&self, chosen: Move) -> String {
        match chosen {
            Move::Match if self.stack.len() == 1 => "accept".into(),
            Move::Match => "pop".into(),
            Move::Predict(rule) => format!("rule {rule}: {}", self.grammar.rule_text(rule)),
        }
    }
}

//! The LL(1) table, and the predictive parser that it drives.

use std::collections::BTreeMap;

use crate::grammar::{END, Grammar, Sets, Symbol};
use crate::{Error, Warning};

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

    /// The table of a grammar whose conflicts are all like the dangling `else`: one rule can begin with
    /// the token, the other is empty, and what follows can do without the token. The first rule wins, as
    /// yacc prefers to shift.
    pub fn settled(grammar: &Grammar) -> Result<Table, Error> {
        let sets = Sets::new(grammar);
        let mut table = Table::new(grammar, &sets);
        let needed = sets.needed_after(grammar);
        let left_recursive = grammar.left_recursive();
        for (&(head, terminal), rules) in table.cells.iter_mut().filter(|it| it.1.len() > 1) {
            let begins = |&rule: &usize| sets.can_begin(&grammar.rules[rule].body, terminal);
            let is_like_else = rules.len() == 2
                && begins(&rules[0]) != begins(&rules[1])
                && !needed[head].contains(terminal);
            if !is_like_else || left_recursive == Some(head) {
                return Err(not_ll1(grammar, terminal, rules));
            }
            rules.sort_by_key(|rule| !begins(rule));
        }
        if let Some(head) = left_recursive {
            let message = format!(
                "the grammar is not LL(1): `{}` is left-recursive",
                grammar.name(head)
            );
            return Err(Error::new(message));
        }
        check_end_marker(grammar)?;
        Ok(table)
    }

    pub fn without_conflicts(self, grammar: &Grammar) -> Result<Table, Error> {
        if let Some((terminal, rules)) = self.contested().next() {
            return Err(not_ll1(grammar, terminal, rules));
        }
        check_end_marker(grammar)?;
        Ok(self)
    }

    fn contested(&self) -> impl Iterator<Item = (Symbol, &[usize])> {
        let cells = self.cells.iter().filter(|(_, rules)| rules.len() > 1);
        cells.map(|(&(_, terminal), rules)| (terminal, &rules[..]))
    }

    pub fn conflicts(&self, grammar: &Grammar) -> impl Iterator<Item = String> {
        self.contested()
            .map(|(terminal, rules)| conflict(grammar, terminal, rules))
    }

    /// The conflicts of a table that is [`Table::settled`].
    pub fn warnings(&self, grammar: &Grammar) -> Vec<Warning> {
        let warning = |(terminal, rules): (Symbol, &[usize])| {
            let conflict = conflict(grammar, terminal, rules);
            let message = format!(
                "LL(1) conflict: {conflict}; the lab takes the first, which reads the token"
            );
            Warning::at(grammar.rules[rules[0]].offset, message)
        };
        self.contested().map(warning).collect()
    }
}

fn conflict(grammar: &Grammar, terminal: Symbol, rules: &[usize]) -> String {
    format!(
        "on `{}`, both `{}` and `{}` can be predicted",
        grammar.name(terminal),
        grammar.rule_text(rules[0]),
        grammar.rule_text(rules[1])
    )
}

fn not_ll1(grammar: &Grammar, terminal: Symbol, rules: &[usize]) -> Error {
    let conflict = conflict(grammar, terminal, rules);
    Error::new(format!("the grammar is not LL(1): {conflict}"))
}

/// A rule may have the end marker, but no repair can put a token after it.
fn check_end_marker(grammar: &Grammar) -> Result<(), Error> {
    let Some(terminal) = Sets::new(grammar).follow[END].ones().find(|&it| it != END) else {
        return Ok(());
    };
    let name = grammar.name(terminal);
    Err(Error::new(format!(
        "the method needs the end marker to be last, but `{name}` can follow it"
    )))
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
        let top = self.stack.pop();
        match chosen {
            Move::Match if top == Some(END) => {}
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
            Move::Predict(rule) => format!(
                "rule {}: {}",
                self.grammar.rules[rule].number,
                self.grammar.rule_text(rule)
            ),
        }
    }
}

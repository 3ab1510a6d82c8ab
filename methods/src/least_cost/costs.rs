//! The table of insertion and deletion costs.

use super::INFINITE;
use crate::grammar::END;
use crate::{Error, Grammar};

const HIGHEST: u64 = 1000;

/// What it costs to insert and to delete each terminal. By default everything costs 1.
#[derive(Clone, Debug)]
pub struct Costs {
    others: (u64, u64),
    /// Each terminal as its line has it, with or without quotes.
    listed: Vec<(String, (u64, u64))>,
}

impl Default for Costs {
    fn default() -> Costs {
        Costs {
            others: (1, 1),
            listed: Vec::new(),
        }
    }
}

impl Costs {
    /// Reads lines of the form `TERMINAL INSERTION DELETION`. The word `default` stands for the terminals
    /// that have no line, and `#` begins a comment; a terminal with such a name goes in quotes.
    pub fn read(text: &str) -> Result<Costs, Error> {
        let (mut costs, mut offset) = (Costs::default(), 0);
        for line in text.split_inclusive(['\n', '\r']) {
            let fields =
                line.split(|it: char| it.is_whitespace() || matches!(it, '\u{feff}' | '\x1a'));
            let fields: Vec<&str> = fields
                .filter(|it| !it.is_empty())
                .take_while(|it| !it.starts_with('#'))
                .collect();
            costs
                .add(&fields)
                .map_err(|message| Error::at(offset, message))?;
            offset += line.len();
        }
        Ok(costs)
    }

    fn add(&mut self, fields: &[&str]) -> Result<(), String> {
        let cost = |field: &str| {
            let cost = field
                .parse()
                .ok()
                .filter(|cost| (1..=HIGHEST).contains(cost));
            cost.ok_or_else(|| {
                format!("`{field}` is no cost: a cost is a whole number from 1 to {HIGHEST}")
            })
        };
        match *fields {
            [] => {}
            ["default", insertion, deletion] => self.others = (cost(insertion)?, cost(deletion)?),
            [name, insertion, deletion] => {
                if self
                    .listed
                    .iter()
                    .any(|(earlier, _)| unquoted(earlier) == unquoted(name))
                {
                    return Err(format!(
                        "`{}` has its costs on an earlier line",
                        unquoted(name)
                    ));
                }
                self.listed
                    .push((name.into(), (cost(insertion)?, cost(deletion)?)));
            }
            _ => return Err(
                "a line needs a terminal, its insertion cost and its deletion cost, between blanks"
                    .into(),
            ),
        }
        Ok(())
    }

    /// `C` and `D`, for each terminal.
    pub(crate) fn of_terminals(&self, grammar: &Grammar) -> Result<Vec<(u64, u64)>, Error> {
        let mut costs = vec![self.others; grammar.terminals().len()];
        costs[END] = (INFINITE, INFINITE);
        for (name, cost) in &self.listed {
            let unknown = || {
                Error::new(format!(
                    "in the costs, {}",
                    grammar.no_terminal(unquoted(name))
                ))
            };
            let terminal = grammar.terminal(name).or(grammar.terminal(unquoted(name)));
            costs[terminal.ok_or_else(unknown)?] = *cost;
        }
        Ok(costs)
    }
}

fn unquoted(name: &str) -> &str {
    let inside = |quote| name.strip_prefix(quote)?.strip_suffix(quote);
    inside('\'').or(inside('"')).unwrap_or(name)
}

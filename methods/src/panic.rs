//! Panic mode, the baseline that the papers argue against.
//!
//! At an error an LR parser skips to the next stop, such as a reserved word, and pops states until
//! one can go on from there. If none can, it skips that stop too.

use crate::grammar::{END, Grammar, Symbol};
use crate::lr::{Parser, Table};
use crate::run::Run;
use crate::{Error, Problem};

pub(crate) struct Panic {
    stops: Vec<Vec<Symbol>>,
}

impl Panic {
    pub fn new(grammar: &Grammar, named: &[Vec<String>]) -> Result<Panic, Error> {
        let terminal = |name: &String| {
            grammar
                .terminal(name)
                .ok_or_else(|| grammar.no_terminal(name))
        };
        let named = named.iter().filter(|stop| !stop.is_empty());
        let mut stops: Vec<Vec<Symbol>> = named
            .map(|stop| stop.iter().map(terminal).collect())
            .collect::<Result<_, _>>()?;
        if stops.is_empty() {
            let is_stop =
                |name: &str| name == ";" || name.len() > 1 && name.starts_with(char::is_alphabetic);
            stops.extend(
                grammar
                    .terminals()
                    .filter(|&it| is_stop(grammar.name(it)))
                    .map(|it| vec![it]),
            );
        }
        stops.push(vec![END]);
        Ok(Panic { stops })
    }

    pub fn parse(&self, table: &Table, run: &mut Run) {
        let mut parser = Parser::new(table);
        // For each stop, how many states at the bottom of the stack are known not to take it.
        let mut hopeless = vec![0; self.stops.len()];
        let mut position = 0;
        while let Some(error) = parser.parse_from(position, run) {
            run.report(error, Problem::Unexpected);
            let untouched = parser.untouched();
            hopeless
                .iter_mut()
                .for_each(|height| *height = untouched.min(*height));

            let resumes = |&at: &usize| self.resumes(&mut parser, &run.input[at..], &mut hopeless);
            let resumption = (error..run.input.len()).find(resumes);
            position = resumption.unwrap_or(run.input.len() - 1);
            run.delete(error..position);
            let (grammar, skipped) = (run.grammar, &run.input[error..position]);
            let outcome = if resumption.is_some() {
                "pop to a state that can go on"
            } else {
                "give up"
            };
            run.step(position, || {
                (
                    parser.describe(),
                    format!("skip {}, and {outcome}", grammar.front(skipped)),
                )
            });
            if resumption.is_none() {
                return;
            }
        }
    }

    /// If `rest` begins with a stop that some state on the stack takes, pops down to that state.
    fn resumes(&self, parser: &mut Parser, rest: &[Symbol], hopeless: &mut [usize]) -> bool {
        let mut stops = self
            .stops
            .iter()
            .zip(hopeless)
            .filter(|(stop, _)| rest.starts_with(stop));
        stops.any(|(stop, hopeless)| {
            let found = parser.pop_until_it_takes(stop, *hopeless);
            if !found {
                *hopeless = parser.stack().len();
            }
            found
        })
    }
}

//! Panic mode, the baseline that the papers argue against.
//!
//! At an error an LR parser skips to the next stop, such as a reserved word, and pops states until
//! one can go on from there. If none can, it skips that stop too.
//!
//! To pop a state deletes no token. What was popped stays in the text, for the completion to finish.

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
                    .filter(|&it| is_stop(grammar.word(it)))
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
        let grammar = run.grammar;
        // The symbols that were popped, each time with the position at which the parser went on.
        let mut abandoned = Vec::new();
        while let Some(error) = parser.parse_from(position, run) {
            run.report(error, Problem::Unexpected);
            let untouched = parser.untouched();
            hopeless
                .iter_mut()
                .for_each(|height| *height = untouched.min(*height));

            let resumes = |at: usize| {
                Some((
                    at,
                    self.resumes(&mut parser, &run.input[at..], &mut hopeless)?,
                ))
            };
            let resumption = (error..run.input.len()).find_map(resumes);
            position = resumption.as_ref().map_or(run.input.len() - 1, |it| it.0);
            let skipped = &run.input[error..position];
            run.recovery_step(position, || {
                let outcome = match &resumption {
                    Some((_, popped)) if popped.is_empty() => "go on".into(),
                    Some((_, popped)) => format!(
                        "pop {} to reach a state that can go on",
                        grammar.back(popped)
                    ),
                    None => "give up".into(),
                };
                let skipped = if skipped.is_empty() {
                    "nothing".into()
                } else {
                    grammar.front(skipped)
                };
                let action = format!("skip {skipped}, and {outcome}");
                (parser.describe(), action)
            });
            run.delete(error..position);
            match resumption {
                Some((_, popped)) if popped.is_empty() => {}
                Some(popped) => abandoned.push(popped),
                None => break,
            }
        }
        for (position, popped) in abandoned {
            run.recovery_step(position, || {
                let action = format!(
                    "completion: put back {}, which was popped",
                    grammar.back(&popped)
                );
                (String::new(), action)
            });
        }
    }

    /// If `rest` begins with a stop that some state on the stack takes, pops down to that state and
    /// gives the symbols that were popped.
    fn resumes(
        &self,
        parser: &mut Parser,
        rest: &[Symbol],
        hopeless: &mut [usize],
    ) -> Option<Vec<Symbol>> {
        for (stop, hopeless) in self.stops.iter().zip(hopeless) {
            if rest.starts_with(stop) {
                if let Some(popped) = parser.pop_until_it_takes(stop, *hopeless) {
                    return Some(popped);
                }
                *hopeless = parser.stack().len();
            }
        }
        None
    }
}

//! The least-cost corrector of Dion and Fischer, "A Least-Cost Error Corrector for LR(1)-Based
//! Parsers" (1978).
//!
//! At an error it deletes some tokens and inserts a string, so that the parser can take the next
//! token, at the least total cost. Section 2 is in `context.rs`, section 3.1 in `lr/parser.rs`,
//! section 3.2 in `insert.rs` and section 4 here.
//!
//! There are two departures. The search is first held to a low cost, which doubles until there is a
//! correction: the result is the same, and a deep stack is not read for an insertion that would lose
//! anyway. And a correction is tried before it is made, since `%nonassoc` or `%expect` can make the
//! table refuse what the grammar allows.

mod context;
mod costs;
mod insert;
mod strings;

use std::ops::Range;

use context::Contexts;
pub use costs::Costs;
use strings::{Costed, Strings};

use crate::error::Budget;
use crate::grammar::{END, Symbol};
use crate::lr::{Parser, Table};
use crate::run::Run;
use crate::{Error, Problem};

/// The cost of inserting or deleting the end marker.
const INFINITE: u64 = 1 << 48;

pub(crate) struct Corrector {
    pub table: Table,
    strings: Strings,
    contexts: Contexts,
    /// `D`, for each terminal.
    deletion: Vec<u64>,
}

struct Correction {
    deleted: Range<usize>,
    inserted: Vec<Symbol>,
    cost: u64,
}

impl Corrector {
    pub fn new(table: Table, costs: &Costs) -> Result<Corrector, Error> {
        let (insertion, deletion): (Vec<u64>, Vec<u64>) =
            costs.of_terminals(&table.grammar)?.into_iter().unzip();
        let mut budget = Budget::new("correction table");
        let strings = Strings::new(&table.grammar, &insertion, &mut budget)?;
        let contexts = Contexts::new(&table, &strings, &mut budget)?;
        Ok(Corrector {
            table,
            strings,
            contexts,
            deletion,
        })
    }

    pub fn parse(&self, run: &mut Run) -> Result<(), Error> {
        let (mut parser, mut position, mut rest) = (Parser::new(&self.table), 0, None);
        while let Some(error) = parser.parse_from(position, run) {
            run.report(error, Problem::Unexpected);
            let rest = rest.get_or_insert_with(|| Rest::new(run.input, &self.deletion));
            let candidates = rest.first_input(error);
            let mut bounds = (3..=INFINITE.ilog2()).map(|power| 1 << power);
            let correction = bounds
                .find_map(|bound| self.correction(&mut parser, error, &candidates, bound, run));
            let Correction {
                deleted,
                inserted,
                cost,
            } = correction.ok_or_else(stuck)?;

            let (grammar, input) = (run.grammar, run.input);
            run.step(error, || {
                let (deleted, inserted) = (
                    grammar.front(&input[deleted.clone()]),
                    grammar.front(&inserted),
                );
                (
                    parser.describe(),
                    format!("correct at cost {cost}: delete {deleted}, insert {inserted}"),
                )
            });
            position = deleted.end;
            run.delete(deleted);
            for terminal in inserted {
                run.insert(position, terminal);
                parser.take(terminal, position, run);
            }
        }
        Ok(())
    }

    /// Problem 4.2, among the corrections that cost less than `bound`. Of two that cost the same, the
    /// one that deletes less wins.
    fn correction(
        &self,
        parser: &mut Parser,
        error: usize,
        candidates: &[(usize, u64)],
        bound: u64,
        run: &mut Run,
    ) -> Option<Correction> {
        let (grammar, mut best) = (run.grammar, None::<Correction>);
        for &(position, deletion) in candidates {
            let (terminal, to_beat) = (
                run.input[position],
                best.as_ref().map_or(bound, |best| best.cost),
            );
            if deletion >= to_beat {
                break;
            }
            if let Some(Costed { cost, string }) =
                self.lr_insert(terminal, parser.stack(), to_beat - deletion)
                && parser.would_take(&[&string[..], &[terminal]].concat())
            {
                run.step(position, || {
                    let call = format!(
                        "LR_INSERT({}) = {}",
                        grammar.name(terminal),
                        grammar.front(&string)
                    );
                    (
                        parser.describe(),
                        format!("{call}, for {cost} after deletions for {deletion}"),
                    )
                });
                best = Some(Correction {
                    deleted: error..position,
                    inserted: string,
                    cost: deletion + cost,
                });
            }
        }
        best
    }
}

fn stuck() -> Error {
    Error::new(
        "no correction helps: the way in which the grammar's conflicts are settled keeps the parser from ending",
    )
}

/// The input, prepared as section 4 describes.
struct Rest {
    /// For each terminal, the positions that are not yet passed, the first of them last.
    occurrences: Vec<Vec<usize>>,
    /// `DC`: the cost of deleting all that comes before each position.
    cumulative: Vec<u64>,
}

impl Rest {
    fn new(input: &[Symbol], deletion: &[u64]) -> Rest {
        let mut occurrences = vec![Vec::new(); deletion.len()];
        input
            .iter()
            .enumerate()
            .rev()
            .for_each(|(position, &terminal)| occurrences[terminal].push(position));
        let mut cumulative = vec![0];
        for &terminal in input.iter().take_while(|&&terminal| terminal != END) {
            cumulative.push(cumulative[cumulative.len() - 1] + deletion[terminal]);
        }
        Rest {
            occurrences,
            cumulative,
        }
    }

    /// `FIRST_INPUT`: where each terminal first occurs from `error` on, with the cost of deleting up
    /// to there. The nearest comes first.
    fn first_input(&mut self, error: usize) -> Vec<(usize, u64)> {
        let mut first = Vec::new();
        for positions in &mut self.occurrences {
            while positions.pop_if(|position| *position < error).is_some() {}
            first.extend(
                positions
                    .last()
                    .map(|&it| (it, self.cumulative[it] - self.cumulative[error])),
            );
        }
        first.sort_unstable();
        first
    }
}

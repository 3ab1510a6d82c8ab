//! The least-cost corrector of Dion and Fischer, "A Least-Cost Error Corrector for LR(1)-Based
//! Parsers" (1978).
//!
//! At an error it deletes some tokens and inserts a string, so that the parser can take the next
//! token, at the least total cost. Section 2 is in `context.rs`, section 3.1 in `lr/parser.rs`,
//! section 3.2 in `insert.rs` and section 4 here.
//!
//! The search departs from the paper in two ways. It is first held to a low cost, which doubles until
//! there is a correction: the result is the same, and a deep stack is not read for an insertion that
//! would lose anyway. And a correction is tried before it is made, since a table whose conflicts were
//! settled can refuse what the grammar allows: `detour.rs` then looks for another.

mod context;
mod costed;
mod costs;
mod detour;
mod insert;
mod strings;

use std::ops::Range;
use std::sync::OnceLock;

use context::ClosureGraph;
use costed::Costed;
pub use costs::Costs;
use strings::Strings;

use crate::grammar::{END, Symbol};
use crate::lr::{Parser, Table};
use crate::run::Run;
use crate::{Error, Problem};

/// The cost of inserting or deleting the end marker.
const INFINITE: u64 = 1 << 48;

pub(crate) struct Corrector {
    pub table: Table,
    strings: Strings,
    /// For each state, its closure graph.
    graphs: Vec<OnceLock<ClosureGraph>>,
    /// `C`, for each terminal.
    insertion: Vec<u64>,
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
        Ok(Corrector {
            strings: Strings::new(&table.grammar, &insertion)?,
            graphs: table.states.iter().map(|_| OnceLock::new()).collect(),
            table,
            insertion,
            deletion,
        })
    }

    pub fn parse(&self, run: &mut Run) -> Result<(), Error> {
        let (mut parser, mut position, mut rest) = (Parser::new(&self.table), 0, None);
        while let Some(error) = parser.parse_from(position, run) {
            run.report(error, Problem::Unexpected);
            let rest = rest.get_or_insert_with(|| Rest::new(run.input, &self.deletion));
            let candidates = rest.first_input(error);
            let correction = self.correction(&mut parser, error, &candidates, run);
            let Some(Correction {
                deleted,
                inserted,
                cost,
            }) = correction
            else {
                return self.back_up(error, run);
            };

            let (grammar, input) = (run.grammar, run.input);
            run.recovery_step(error, || {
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
            for &terminal in &inserted {
                run.insert(position, terminal);
            }
            for terminal in inserted {
                parser.take(terminal, position, run);
            }
        }
        Ok(())
    }

    /// Problem 4.2. Of two corrections that cost the same, the one that deletes less wins.
    fn correction(
        &self,
        parser: &mut Parser,
        error: usize,
        candidates: &[(usize, u64)],
        run: &mut Run,
    ) -> Option<Correction> {
        let mut best: Option<Correction> = None;
        // The candidates whose cheapest insertion the table refuses.
        let mut refused = Vec::new();
        let mut bound = 8;
        while best.is_none() && bound <= INFINITE {
            refused.clear();
            for &(position, deletion) in candidates {
                let to_beat = best.as_ref().map_or(bound, |best| best.cost);
                if deletion >= to_beat {
                    break;
                }
                let terminal = run.input[position];
                let Some(insertion) = self.lr_insert(terminal, parser.stack(), to_beat - deletion)
                else {
                    continue;
                };
                if parser.would_take(&[insertion.spell(), vec![terminal]].concat()) {
                    let found = Correction::new(error..position, deletion, &insertion);
                    found.show("LR_INSERT", deletion, parser, run);
                    best = Some(found);
                } else {
                    refused.push((position, deletion));
                }
            }
            bound *= 2;
        }
        for (position, deletion) in refused {
            let to_beat = best.as_ref().map_or(INFINITE, |best| best.cost);
            if let Some(insertion) = self.detour(
                parser,
                run.input[position],
                to_beat.saturating_sub(deletion),
            ) {
                let found = Correction::new(error..position, deletion, &insertion);
                found.show(
                    "the table refuses LR_INSERT, but search",
                    deletion,
                    parser,
                    run,
                );
                best = Some(found);
            }
        }
        best
    }
}

impl Correction {
    fn new(deleted: Range<usize>, deletion: u64, insertion: &Costed) -> Correction {
        Correction {
            deleted,
            inserted: insertion.spell(),
            cost: deletion + insertion.cost,
        }
    }

    /// The step at which the function `finder` gives this correction, of whose cost `deletion` is a part.
    fn show(&self, finder: &str, deletion: u64, parser: &Parser, run: &mut Run) {
        let (grammar, terminal) = (run.grammar, run.input[self.deleted.end]);
        run.recovery_step(self.deleted.end, || {
            let action = format!(
                "{finder}({}) = {}, for {} after deletions for {deletion}",
                grammar.name(terminal),
                grammar.front(&self.inserted),
                self.cost - deletion
            );
            (parser.describe(), action)
        });
    }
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

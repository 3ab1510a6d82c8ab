//! Parses a candidate, to see which faults it leaves. Most candidates are of no use, and their
//! first faulty clause shows it.

use bumpalo::Bump;
use simpl_lexer::TokenKind::EndOfFile;
use simpl_parser::fragment::{Clause, Clauses};

use super::Aim;
use super::candidate::Candidate;
use super::window::Window;
use crate::as_parsed;
use crate::costs::{Cost, FAULT_LEFT};
use crate::judge::Judge;
use crate::lexeme::{Lexeme, Row};
use crate::mistake::{Mistake, splice};

/// The parser sees this many tokens, so an edit can change how it reads those just before.
const LOOKAHEAD: usize = 2;
/// A clause pays for no more faults than these.
const MOST_FAULTS: usize = 3;

/// The candidates that it makes have no steps yet, and cost only what their faults do.
pub struct Trial<'t, 'j, 'a> {
    pub judge: &'t Judge<'j, 'a>,
    pub window: &'t Window,
    pub aim: Aim,
}

impl<'a> Trial<'_, '_, 'a> {
    pub fn parse(&self, tokens: Vec<Lexeme<'a>>) -> Candidate<'a> {
        let read = self.read(&tokens, &[], |_, _| true);
        Candidate {
            tokens,
            ..read.unwrap_or_default()
        }
    }

    /// The tokens of `parent` after one more step. There are none if they get no further than before,
    /// or if they leave the line faulty at a cost of `left_for_faults` or more.
    pub fn parse_after(
        &self,
        parent: &Candidate<'a>,
        step: &Mistake<'a>,
        left_for_faults: Cost,
    ) -> Option<Candidate<'a>> {
        let mut tokens = Vec::with_capacity(parent.tokens.len() + 4);
        splice(&mut tokens, &parent.tokens, 0, &step.edits);
        let is_unchanged = |start: &usize| start + LOOKAHEAD <= step.edits[0].range.start;
        let known = &parent.starts[..parent.starts.partition_point(is_unchanged)];
        let is_of_use = |trouble: &Clause, cost: Cost| {
            let fault = trouble.faults[0].position as usize;
            let mends_line = tokens.span(trouble.tokens.start).start >= self.window.horizon;
            fault >= step.end_of_edits()
                && tokens.span(fault).start >= parent.reach()
                && (mends_line || cost < left_for_faults)
        };
        let read = self.read(&tokens, known, is_of_use)?;
        Some(Candidate { tokens, ..read })
    }

    /// Reads on from the last of the `known` starts of clauses. After each faulty clause it asks
    /// whether the first one, and the cost so far, leave the candidate of any use.
    fn read(
        &self,
        tokens: &[Lexeme],
        known: &[usize],
        is_of_use: impl Fn(&Clause, Cost) -> bool,
    ) -> Option<Candidate<'a>> {
        self.judge.budget.spend(2 * tokens.len());
        let (&start, earlier) = known.split_last().unwrap_or((&0, &[]));
        let (mut rest, arena) = (tokens[start..].for_parser(), Bump::new());
        let clauses = Clauses::new(self.judge.source.text, &mut rest, &arena);
        let mut read = Candidate::default();
        read.starts.reserve(known.len() + 8);
        read.starts.extend(earlier);
        for mut clause in as_parsed::statements(clauses.counting_from(start)) {
            if read.trouble.is_none() {
                read.starts.push(clause.tokens.start);
            }
            if self.window.is_cut {
                clause.faults.retain(|it| it.token.kind != EndOfFile);
            }
            if self.aim.includes(tokens, &clause) {
                read.cost += FAULT_LEFT * clause.faults.len().min(MOST_FAULTS) as Cost;
                if !is_of_use(read.trouble.get_or_insert(clause), read.cost) {
                    return None;
                }
            }
        }
        read.cost_of_faults = read.cost;
        Some(read)
    }
}

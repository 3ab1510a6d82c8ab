//! Finds the next faulty clause, and the few clauses around it on which repairs are tried.

use std::ops::Range;

use bumpalo::Bump;
use simpl_lexer::TokenKind::EndOfFile;
use simpl_parser::fragment;

use super::Aim;
use crate::budget::PER_REPORT;
use crate::judge::Judge;
use crate::lexeme::Row;
use crate::mending::{Mending, VIEW};

/// How many correct clauses a window may have before the faulty one, and how many tokens of them.
pub const CLAUSES_BEFORE: usize = 2;
const MOST_BEFORE: usize = 150;
/// How many tokens a window may have after its fault, and how many of those a repair must mend.
const MOST_AFTER: usize = 100;
const MOST_MENDED: usize = 30;

pub struct Window {
    pub tokens: Range<usize>,
    /// This is the index of the token after the faulty clause.
    pub clause_end: usize,
    /// This is the offset in the source of the token that does not fit.
    pub fault: u32,
    /// A repair must mend each clause that begins before this offset: the end of the fault's line.
    pub horizon: u32,
    /// The window ends inside a clause, so a fault at its end means nothing.
    pub is_cut: bool,
}

impl Window {
    /// The first window from the token `start` on, which is where a clause begins.
    pub fn next(
        mending: &mut Mending,
        judge: &Judge,
        mut start: usize,
        aim: Aim,
    ) -> Option<Window> {
        loop {
            mending.read_past(start + VIEW / 2);
            match Window::in_view(mending, judge, start, aim) {
                // The view may end inside a very long clause, which then only seems to be faulty.
                Ok(window)
                    if window.clause_end + MOST_AFTER > mending.tokens.len()
                        && !mending.is_all_read() =>
                {
                    mending.read_past(2 * mending.tokens.len() - start)
                }
                Ok(window) => return Some(window),
                Err(Some(resume)) if resume > start => start = resume,
                Err(_) => return None,
            }
        }
    }

    /// If there is no window well within view, this gives the clause to go on from, if any.
    fn in_view(
        mending: &Mending,
        judge: &Judge,
        start: usize,
        aim: Aim,
    ) -> Result<Window, Option<usize>> {
        let tokens = &mending.tokens[start.min(mending.tokens.len())..];
        let arena = Bump::new();
        let mut for_parser = tokens.for_parser();
        let mut clauses = fragment::Clauses::new(judge.source.text, &mut for_parser, &arena);
        // These are the starts of the last three clauses.
        let mut starts = [0; CLAUSES_BEFORE + 1];
        let faulty = loop {
            let clause = clauses.next().ok_or(None)?;
            if clause.tokens.start > VIEW / 2 && starts[1] > 0 && !mending.is_all_read() {
                return Err(Some(start + starts[1]));
            }
            starts = [starts[1], starts[2], clause.tokens.start];
            if aim.includes(tokens, &clause) {
                break clause;
            }
        };
        let work = faulty.tokens.len() + PER_REPORT * faulty.faults.len();
        judge.budget.spend(work);
        let is_near = |first: &usize| first + MOST_BEFORE >= faulty.tokens.start;
        let first = starts
            .into_iter()
            .find(is_near)
            .unwrap_or(faulty.tokens.start);
        let fault = faulty.faults[0].position as usize;
        let horizon = tokens.line_end(fault).min(fault + MOST_MENDED);
        let limit = tokens.len().min(fault + MOST_AFTER);

        // The window ends after two correct clauses in a row that lie past the horizon.
        let (mut correct, mut end) = (0, faulty.tokens.end);
        for clause in clauses {
            if correct == 2 || end > limit {
                break;
            }
            let is_correct = clause.faults.is_empty() && clause.tokens.start >= horizon;
            correct = if is_correct { correct + 1 } else { 0 };
            end = clause.tokens.end;
        }
        let is_cut = end > limit;
        let end = end.min(limit) + usize::from(!is_cut && tokens.kind(end) == EndOfFile);
        Ok(Window {
            tokens: start + first..start + end.min(tokens.len()),
            clause_end: start + faulty.tokens.end,
            fault: tokens.span(fault).start,
            horizon: tokens.span(horizon.saturating_sub(1)).end,
            is_cut,
        })
    }
}

//! Finds the next faulty clause, and the window to search in.

use bumpalo::Bump;
use simpl_diagnostics::{Span, is_line_end};
use simpl_lexer::scan;
use simpl_parser::{Clause, Outline};

use crate::layout::is_blank;

/// How many bytes of correct clauses a window may have before the faulty one.
const MOST_BEFORE: u32 = 600;
/// How many tokens a window may have after its fault, and how many of those a repair must mend.
const MOST_AFTER: usize = 100;
const MOST_MENDED: usize = 30;

pub struct Site {
    /// The faulty clause.
    pub clause: Span,
    pub window: Span,
    /// The window ends inside a clause.
    pub is_cut: bool,
    /// The end of the line that has the fault.
    pub horizon: u32,
}

/// The first site from `start` on, which is where a clause begins.
pub fn next_site(text: &str, start: u32) -> Option<Site> {
    let (arena, rest) = (Bump::new(), Span::new(start, text.len() as u32));
    let mut tokens = scan(text, rest);
    let mut clauses = Outline::new(text, &mut tokens, &arena);
    let mut starts = [start; 3];
    let clause = clauses.find(|clause| {
        starts = [starts[1], starts[2], clause.span.start];
        !clause.faults.is_empty()
    })?;
    let first = starts
        .into_iter()
        .find(|it| it + MOST_BEFORE >= clause.span.start)
        .unwrap_or(clause.span.start);
    let (horizon, limit) = lines_after(text, clause.faults[0].token.span.start);
    let end = window_end(text, &clause, clauses, horizon, limit);
    let indented = text[..first as usize].trim_end_matches(is_blank).len() as u32;
    let window = Span::new(indented.max(start), end.unwrap_or(limit));
    Some(Site {
        clause: clause.span,
        window,
        is_cut: end.is_none(),
        horizon,
    })
}

/// Where the line of the fault ends, and how far a window may reach.
fn lines_after(text: &str, fault: u32) -> (u32, u32) {
    let spans: Vec<Span> = scan(text, Span::new(fault, text.len() as u32))
        .take(MOST_AFTER)
        .map(|it| it.span)
        .collect();
    let ends_line =
        |pair: &[Span]| text[Span::new(pair[0].end, pair[1].start)].contains(is_line_end);
    let last = spans
        .windows(2)
        .take(MOST_MENDED)
        .position(ends_line)
        .unwrap_or(MOST_MENDED);
    let horizon = spans
        .get(last)
        .or(spans.last())
        .map_or(fault, |span| span.end);
    (
        horizon,
        if spans.len() < MOST_AFTER {
            text.len() as u32
        } else {
            spans[MOST_AFTER - 1].end
        },
    )
}

/// The end of the second clause in a row that is correct and lies past the horizon, or of the text.
fn window_end(
    text: &str,
    faulty: &Clause,
    later: impl Iterator<Item = Clause>,
    horizon: u32,
    limit: u32,
) -> Option<u32> {
    let (mut correct, mut end) = (0, faulty.span.end);
    for clause in later {
        if clause.span.end > limit {
            return None;
        }
        correct = if clause.faults.is_empty() && clause.span.start > horizon {
            correct + 1
        } else {
            0
        };
        end = clause.span.end;
        if correct == 2 {
            return Some(end);
        }
    }
    (end <= limit).then_some(if limit as usize == text.len() {
        limit
    } else {
        end
    })
}

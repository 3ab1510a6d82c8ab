//! The pass that mends each faulty clause by a search, from the first to the last.
//!
//! It treats the author as a noisy channel. A reading of a broken line costs the rarity of the slips
//! that would have broken it (`slips`, `spelling`, `quotes` and the phrasebook), plus the rarity of
//! the line without them (`model` and the judge). `beam` looks for the cheapest.

mod accept;
mod beam;
mod candidate;
mod counts;
mod model;
mod quotes;
mod slips;
mod spelling;
mod trial;
mod window;

use std::cell::OnceCell;

use simpl_ast::Rule;
use simpl_diagnostics::{Code, Span};
use simpl_parser::fragment::Clause;

use crate::as_parsed;
use crate::judge::{Judge, Surroundings};
use crate::lexeme::{Lexeme, Row};
use crate::mending::{Mending, VIEW};
use crate::phrasebook::Declared;
use accept::Outcome;
use beam::Search;
use model::Model;
use window::{CLAUSES_BEFORE, Window};

/// Which clauses a pass mends.
#[derive(Clone, Copy, PartialEq)]
pub enum Aim {
    Errors,
    /// These are the clauses that lack only commas, which rule E4.i assumes. No others are left by then.
    Warnings,
}

impl Aim {
    pub fn includes(self, tokens: &[Lexeme], clause: &Clause) -> bool {
        let is_tolerated = clause.faults.iter().all(|fault| {
            let token = tokens.get(fault.position as usize);
            fault.rule == Rule::E4i && token.is_some_and(|it| it.has_assumed_comma)
        });
        !clause.faults.is_empty() && (self == Aim::Warnings || !is_tolerated)
    }
}

/// Marks the commas that rule E4.i assumed, where they are all that a line lacks and make no call wrong.
pub fn tolerate_commas(mending: &mut Mending, judge: &Judge) {
    let tokens = &mut mending.tokens;
    let clauses = judge.source.clauses(tokens);
    let faults = clauses.iter().flat_map(|it| it.faults.iter().copied());
    let (commas, others): (Vec<_>, Vec<_>) = faults.partition(|it| it.rule == Rule::E4i);
    if commas.is_empty() {
        return;
    }
    let verdict = judge.verdict(&Surroundings::default(), tokens);
    // An unknown name is no evidence, unless it touches a quote as in `'type 'yes' here'`.
    let is_quoted = |span: Span| judge.source.text[span.end as usize..].starts_with('\'');
    let errors = verdict
        .errors()
        .filter(|it| it.code != Code::UnknownName || is_quoted(it.span));
    let mut errors: Vec<_> = errors.map(|it| it.span).collect();
    errors.sort();
    for comma in commas {
        let index = comma.position as usize;
        let line = tokens.line_start(index.saturating_sub(1))..tokens.line_end(index);
        let next_fault = others.partition_point(|it| (it.position as usize) < line.start);
        let has_other_fault = others
            .get(next_fault)
            .is_some_and(|it| line.contains(&(it.position as usize)));
        let beside = tokens.extent(index.saturating_sub(1)..index + 1);
        let earlier = &errors[..errors.partition_point(|it| it.start < beside.end)];
        let is_wrong = earlier.iter().rev().take(8).any(|it| it.end > beside.start);
        tokens[index].has_assumed_comma = !has_other_fault && !is_wrong;
    }
}

/// A clause for which the search finds nothing within its budget is mended as the parser read it.
pub fn mend<'a>(mending: &mut Mending<'a>, judge: &Judge<'_, 'a>, aim: Aim) {
    let clauses = judge.source.clauses(&mending.tokens);
    let is_faulty = |it: &Clause| aim.includes(&mending.tokens, it);
    let Some(first_faulty) = clauses.iter().position(is_faulty) else {
        return;
    };
    let knowledge = OnceCell::new();
    mending.rewind();
    let mut cursor = clauses[first_faulty.saturating_sub(CLAUSES_BEFORE)]
        .tokens
        .start;
    let mut reached = None;
    while judge.budget.left() > 0
        && let Some(window) = Window::next(mending, judge, cursor, aim)
    {
        let (model, declared) = knowledge.get_or_init(|| {
            let sample = &mending.tokens[..mending.tokens.len().min(4 * VIEW)];
            (Model::new(sample), Declared::of(sample))
        });
        // A fault that the last repair did not get past is left to the parser's reading.
        let is_new = reached.replace(window.fault) < Some(window.fault);
        let search = Search::new(mending, judge, model, declared, &window, aim);
        let ranked = if is_new { search.run() } else { Vec::new() };
        cursor = window.clause_end;
        // A search that the budget cut short may not have met the best reading.
        if let [best, rivals @ ..] = &ranked[..]
            && judge.budget.left() > 0
        {
            let root = &search.root.clone();
            let outcome = Outcome {
                window: &window,
                root,
                best,
                rivals,
                aim,
            };
            outcome.accept(mending, judge.source);
            cursor = window.tokens.start;
        }
    }
    mending.read_all();
    let first = mending.mistakes.len();
    as_parsed::mend_the_rest(mending, judge.source, |tokens, it| aim.includes(tokens, it));
    for mistake in &mut mending.mistakes[first..] {
        mistake.evidence.is_tolerated = aim == Aim::Warnings;
    }
}

//! The pass that mends each faulty clause by a search, from the first to the last.
//!
//! It treats the author as a noisy channel. A reading of a broken line costs the rarity of the slips
//! that would have broken it (`slips`, `spelling`, `quotes` and the phrasebook), plus the rarity of
//! the line without them (`model` and the judge). `beam` looks for the cheapest.

mod beam;
mod candidate;
mod counts;
mod model;
mod quotes;
mod slips;
mod spelling;
mod window;

use std::cell::OnceCell;

use simpl_ast::Rule;
use simpl_diagnostics::{Code, Confidence};
use simpl_lexer::TokenKind::*;
use simpl_parser::fragment::Clause;

use crate::judge::{Judge, Surroundings};
use crate::lexeme::{Lexeme, Origin, Row};
use crate::mending::{Mending, VIEW};
use crate::mistake::{Cause, Mistake};
use crate::phrasebook::Declared;
use crate::{as_parsed, report};
use beam::Search;
use candidate::Candidate;
use model::Model;
use window::Window;

/// Which clauses a pass mends.
#[derive(Clone, Copy, PartialEq)]
pub enum Clauses {
    /// These are the clauses with an error.
    Broken,
    /// These lack only commas, which rule E4.i assumes with a warning.
    Tolerated,
}

impl Clauses {
    pub fn include(self, tokens: &[Lexeme], clause: &Clause) -> bool {
        let is_tolerated = clause.faults.iter().all(|fault| {
            let token = tokens.get(fault.position as usize);
            fault.rule == Rule::E4i && token.is_some_and(|it| it.has_assumed_comma)
        });
        !clause.faults.is_empty() && (self == Clauses::Tolerated || !is_tolerated)
    }
}

/// Marks the commas that rule E4.i assumed, where they are all that a line lacks and make no call wrong.
pub fn tolerate_commas(mending: &mut Mending, judge: &Judge) {
    let tokens = &mut mending.tokens;
    let faults = judge
        .source
        .clauses(tokens)
        .into_iter()
        .flat_map(|it| it.faults);
    let (commas, others): (Vec<_>, Vec<_>) = faults.partition(|it| it.rule == Rule::E4i);
    if commas.is_empty() {
        return;
    }
    let verdict = judge.verdict(&Surroundings::default(), tokens);
    let errors = verdict.errors().filter(|it| it.code != Code::UnknownName);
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
pub fn mend<'a>(mending: &mut Mending<'a>, judge: &Judge<'_, 'a>, which: Clauses) {
    let knowledge = OnceCell::new();
    mending.rewind();
    let (mut cursor, mut reached) = (0, None);
    while judge.budget.left() > 0
        && let Some(window) = Window::next(mending, judge, cursor, which)
    {
        let (model, declared) = knowledge.get_or_init(|| {
            let sample = &mending.tokens[..mending.tokens.len().min(4 * VIEW)];
            (Model::new(sample), Declared::of(sample))
        });
        // A fault that the last repair did not get past is left to the parser's reading.
        let is_new = reached.replace(window.fault) < Some(window.fault);
        let search = Search::new(mending, judge, model, declared, &window, which);
        let ranked = if is_new { search.run() } else { Vec::new() };
        cursor = window.clause_end;
        if !ranked.is_empty() {
            let root = search.root;
            accept(mending, judge, &window, &root, ranked, which);
            cursor = window.tokens.start;
        }
    }
    mending.read_all();
    let first = mending.mistakes.len();
    as_parsed::mend_the_rest(mending, judge.source, |tokens, it| {
        which.include(tokens, it)
    });
    for mistake in &mut mending.mistakes[first..] {
        mistake.evidence.is_tolerated = which == Clauses::Tolerated;
    }
}

/// Takes the mistakes of the best candidate, each with the evidence for it.
fn accept<'a>(
    mending: &mut Mending<'a>,
    judge: &Judge<'_, 'a>,
    window: &Window,
    root: &Candidate<'a>,
    ranked: Vec<Candidate<'a>>,
    which: Clauses,
) {
    let Some((best, rivals)) = ranked.split_first() else {
        return;
    };
    let guesses = best
        .steps
        .iter()
        .filter(|it| !is_known_at_sight(it))
        .count();
    let mut previous: Option<(&Mistake, usize)> = None;
    for step in &best.steps {
        let mut mistake = step.clone();
        let is_shared = |rival: &&Candidate| {
            rival.steps.iter().any(|it| {
                it.cause == step.cause
                    && it.place == step.place
                    && it
                        .written()
                        .map(|it| it.text)
                        .eq(step.written().map(|it| it.text))
            })
        };
        // An assignment that begins in mid-line may be the rest of the one before it.
        let index = window.tokens.start + step.edits[0].range.start;
        let earlier =
            &mending.tokens[mending.tokens.statement_start(index.saturating_sub(1))..index];
        let splits_statement =
            step.cause == Cause::Missing(Assign) && earlier.iter().any(|it| it.kind == Assign);
        let evidence = &mut mistake.evidence;
        evidence.margin = rivals
            .iter()
            .find(|it| !is_shared(it))
            .map(|it| it.cost - best.cost);
        evidence.is_partial =
            splits_statement || guesses > 1 || !best.is_sound_up_to(window.horizon);
        evidence.is_tolerated = which == Clauses::Tolerated;
        evidence.reading = root
            .trouble
            .as_ref()
            .map(|it| as_parsed::reading(&root.tokens, it, best.is_as_parsed));
        if best.steps.len() == 1 {
            let fix =
                |rival: &Candidate<'a>| report::edits_of(judge.source, &root.tokens, &rival.steps);
            let keeps_operands =
                |rival: &&Candidate| !rival.steps.iter().any(Mistake::invents_operand);
            evidence.rivals = rivals
                .iter()
                .filter(keeps_operands)
                .filter_map(fix)
                .collect();
        }
        let start = window.tokens.start;
        let is_same = previous.is_some_and(|(last, _)| {
            let between = start + last.end_of_edits()..start + step.edits[0].range.start;
            which == Clauses::Tolerated || is_one_mistake(&mending.tokens, between, last, step)
        });
        let index = mending.accept(mistake, start);
        if let Some((_, last)) = previous.filter(|_| is_same) {
            mending.join(last, index);
        }
        previous = Some((step, index));
        // What was mended at sight may be no habit at all, if it touches a slip or stands amid nonsense.
        let is_nonsense = step.entry().is_some_and(|it| {
            it.confidence == Confidence::Unsure && !it.is_known_at_sight && it.rules.is_empty()
        });
        let (first, last) = (
            start + step.edits[0].range.start,
            start + step.end_of_edits(),
        );
        let tokens = &mending.tokens;
        let near = match is_nonsense {
            true => {
                tokens.line_start(first.saturating_sub(1))..tokens.line_end(last.saturating_sub(1))
            }
            false => first.saturating_sub(1)..tokens.len().min(last + 1),
        };
        let touches = |it: &&Lexeme| {
            is_nonsense || it.span.end == step.place.start || it.span.start == step.place.end
        };
        let neighbours: Vec<usize> = tokens[near]
            .iter()
            .filter(touches)
            .filter_map(|it| it.mistake)
            .collect();
        for neighbour in neighbours {
            if is_nonsense || !step.place.is_empty() && step.entry().is_none() {
                mending.join(neighbour, index);
            }
        }
    }
}

fn is_known_at_sight(mistake: &Mistake) -> bool {
    mistake.entry().is_some_and(|entry| entry.is_known_at_sight)
}

/// Two steps are two mistakes only if each makes sense alone. The tokens `between` part them.
fn is_one_mistake(
    tokens: &[Lexeme],
    between: std::ops::Range<usize>,
    one: &Mistake,
    next: &Mistake,
) -> bool {
    let is_on_one_line = !(between.start
        ..between.end + usize::from(!next.edits[0].range.is_empty()))
        .any(|it| tokens.starts_line(it));
    let is_everyday = |step: &Mistake| match step.cause {
        Cause::Missing(kind) if kind.is_binary_operator() => true,
        Cause::Missing(kind) => matches!(kind, Then | Do | Of | Call | Comma | RightParen),
        Cause::Extra(kind) => kind == RightParen,
        Cause::Phrase(entry) => {
            entry.confidence > Confidence::Unsure
                && step.written().all(|it| it.origin != Origin::Guessed)
        }
        _ => false,
    };
    match (one.cause, next.cause) {
        (Cause::Extra(RightParen), Cause::Missing(RightParen)) => is_on_one_line,
        _ if is_known_at_sight(one) || is_known_at_sight(next) => {
            between.is_empty() && is_on_one_line
        }
        _ if is_everyday(one) && is_everyday(next) => between.len() < 2 && is_on_one_line,
        _ => between.len() < 3 || is_on_one_line,
    }
}

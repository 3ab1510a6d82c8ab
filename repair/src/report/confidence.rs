//! How far each fix can be trusted. An honest "unsure" beats a wrong guess.

use simpl_diagnostics::Confidence::{self, *};
use simpl_diagnostics::{Code, Span};
use simpl_lexer::TokenKind::{self, *};

use super::Finding;
use super::suppression::stands_between_statements;
use crate::costs::{self, nesting};
use crate::judge::{Judge, Surroundings};
use crate::lexeme::{Origin, Row};
use crate::mending::Mending;
use crate::mistake::{Cause, Misnesting, Mistake};

/// What the rest of the program says of a mistake.
#[derive(Clone, Copy)]
struct Circumstances {
    /// The mended line has a semantic error.
    leaves_error: bool,
    /// The author writes another language, whose constructs may look like slips.
    is_foreign_file: bool,
}

pub fn settle(findings: &mut [Finding], mending: &Mending, judge: &Judge) {
    let tokens = &mending.tokens;
    let verdict = judge.verdict(&Surroundings::default(), tokens);
    let line_at = |offset: u32| {
        let index = tokens.partition_point(|it| it.span.start <= offset);
        tokens.line_start(index.saturating_sub(1))
    };
    let line_of = |span: Span| line_at(span.start.saturating_sub(u32::from(span.is_empty())));
    let mut errors: Vec<Span> = verdict.errors().map(|it| it.span).collect();
    errors.sort_unstable();
    let wrong_lines: Vec<usize> = errors.iter().map(|it| line_at(it.start)).collect();
    let is_foreign = |it: &&Finding| {
        it.mistakes
            .iter()
            .any(|it| it.entry().is_some_and(|it| !it.languages.is_empty()))
    };
    let is_foreign_file = findings.iter().filter(is_foreign).count() > 2;

    let mut unsure_lines = Vec::new();
    for finding in findings.iter_mut().filter(|it| !it.mistakes.is_empty()) {
        let is_wrong = |mistake: &Mistake| {
            // What is known at sight is right whatever else the line has.
            if mistake.evidence.reading.is_none() && mistake.entry().is_some() {
                let earlier =
                    &errors[..errors.partition_point(|it| it.start <= mistake.place.start)];
                return earlier
                    .last()
                    .is_some_and(|it| it.contains(mistake.place) && it.end == mistake.place.end);
            }
            let lines = [line_of(mistake.place), line_at(mistake.place.end)];
            // A wrong guess in a heading or a declaration shows where its names are used.
            let first = tokens.kind(lines[0]);
            let declares = first.is_type() || matches!(first, Proc | Rec);
            lines.iter().any(|it| wrong_lines.binary_search(it).is_ok())
                || declares && !errors.is_empty()
        };
        let circumstances = Circumstances {
            leaves_error: !stands_between_statements(finding)
                && finding.mistakes.iter().any(|it| is_wrong(it)),
            is_foreign_file,
        };
        let each = finding
            .mistakes
            .iter()
            .map(|it| of_mistake(it, circumstances));
        finding.confidence = each.min().unwrap_or(Unsure);
        if finding.confidence == Unsure {
            unsure_lines.push(line_of(finding.lead().place));
        }
    }

    // A repair on a line that is not understood may be right only if the guess there is.
    unsure_lines.sort_unstable();
    for finding in findings.iter_mut().filter(|it| !it.mistakes.is_empty()) {
        if unsure_lines
            .binary_search(&line_of(finding.lead().place))
            .is_ok()
        {
            finding.confidence = finding.confidence.min(Likely);
        }
    }
}

fn of_mistake(mistake: &Mistake, circumstances: Circumstances) -> Confidence {
    let evidence = &mistake.evidence;
    let by_cause = of_cause(mistake);
    let close_call = match mistake.cause {
        Cause::Nesting(_) => nesting::CONVINCING,
        _ => costs::CONVINCING,
    };
    let is_close_call = evidence.margin.is_some_and(|it| it < close_call);
    let is_searched =
        evidence.reading.is_some() && mistake.entry().is_none_or(|it| it.languages.is_empty());
    // Which operator is missing is always a close call, and so is where a string ends.
    let is_choice = matches!(mistake.cause, Cause::Missing(kind) if kind.is_binary_operator())
        || mistake.entry().is_some();
    let is_bold = is_searched && by_cause < Certain;
    // These turn any two words into a statement, so the names must bear them out.
    let respells = mistake
        .entry()
        .is_some_and(|it| it.name == "split-word" || it.code == Code::MisspeltKeyword);
    let needs_names = respells && by_cause < Certain || mistake.cause == Cause::Missing(Assign);
    if evidence.is_unweighed
        || needs_names && circumstances.leaves_error
        || evidence.repeats_call
        || is_close_call && !is_choice && by_cause < Certain
        || is_bold
            && (evidence.is_partial || circumstances.leaves_error && mistake.entry().is_none())
        || is_bold && circumstances.is_foreign_file && mistake.entry().is_none()
    {
        return Unsure;
    }
    if evidence.margin.is_some() || evidence.is_partial || circumstances.leaves_error {
        return by_cause.min(Likely);
    }
    by_cause
}

/// The most that a fix of this kind can be trusted.
fn of_cause(mistake: &Mistake) -> Confidence {
    let is_operand = |kind: TokenKind| kind == Name || kind.is_constant() || kind.is_bad_constant();
    if mistake.invents_operand() {
        return Unsure;
    }
    match mistake.cause {
        Cause::Missing(Then | Do | Of | Call | Comma | Assign | Backslash) => Certain,
        Cause::Missing(LeftParen | RightParen | RightBracket) => Certain,
        Cause::Missing(_) => Likely,
        Cause::Extra(Then | Do | Of | Comma | RightParen | RightBracket) => Certain,
        Cause::Extra(kind) if is_operand(kind) => Unsure,
        Cause::Extra(_) => Likely,
        Cause::Wrong {
            found: RightBracket,
            meant: RightParen,
        } => Certain,
        Cause::Wrong { found, meant } if is_operand(found) || meant.is_binary_operator() => Unsure,
        Cause::Wrong { found, .. }
            if found.is_binary_operator()
                || found.is_reserved() && !matches!(found, End | Else) =>
        {
            Unsure
        }
        Cause::Wrong { .. } => Likely,
        Cause::Phrase(entry) if mistake.written().any(|it| it.origin == Origin::OpenType) => {
            entry.confidence.min(Likely)
        }
        Cause::Phrase(entry) => entry.confidence,
        Cause::OpenComment { .. } => Likely,
        Cause::Nesting(misnesting) => match misnesting {
            Misnesting::Unclosed(_) | Misnesting::UnclosedElseIf => Certain,
            Misnesting::ExtraEnd | Misnesting::EndAfterSegment | Misnesting::EndBeforeBranch => {
                Certain
            }
            Misnesting::DeclarationInBlock | Misnesting::MisplacedStart => Likely,
            Misnesting::Unopened(_)
            | Misnesting::StrayElse
            | Misnesting::StrayArm
            | Misnesting::ArmAfterElse => Unsure,
        },
    }
}

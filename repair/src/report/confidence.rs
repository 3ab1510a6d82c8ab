//! How far each fix can be trusted. An honest "unsure" beats a wrong guess.

use simpl_diagnostics::Confidence::{self, *};
use simpl_diagnostics::{Code, Span};
use simpl_lexer::TokenKind::{self, *};
use simpl_parser::grammar::wants_operand;

use super::Finding;
use super::hand_over::stands_between_statements;
use crate::costs::{self, nesting};
use crate::judge::{Judge, Surroundings};
use crate::lexeme::{Lexeme, Origin, Row};
use crate::mending::Mending;
use crate::mistake::{Cause, Mistake};
use crate::phrasebook::Entry;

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
            // The foreign sign for an operator or for `:=` means the same, whatever else the line has.
            let is_sign = |it: &Entry| matches!(it.code, Code::ForeignOperator | Code::WrongToken);
            if mistake.evidence.reading.is_none() && mistake.entry().is_some_and(is_sign) {
                return false;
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
        if may_stand_for_operator(finding.lead(), tokens) {
            finding.confidence = finding.confidence.min(Likely);
        }
        if finding.confidence == Unsure {
            for mistake in &finding.mistakes {
                unsure_lines.extend([line_of(mistake.place), line_at(mistake.place.end)]);
            }
        }
    }

    unsure_lines.sort_unstable();
    for finding in findings.iter_mut().filter(|it| !it.mistakes.is_empty()) {
        // A repair on a line that is not understood may be right only if the guess there is.
        if unsure_lines
            .binary_search(&line_of(finding.lead().place))
            .is_ok()
        {
            finding.confidence = finding.confidence.min(Likely);
        }
    }
    doubt_what_rests_on_guesses(findings);
}

/// `simplc fix` applies the certain fixes alone, so none of them may need a fix that is not certain.
/// An `END` may need one that opens or closes a block. Any fix may need the `*/` above it, or the one
/// that wrote the token at which it stands.
fn doubt_what_rests_on_guesses(findings: &mut [Finding]) {
    let guesses = || {
        let uncertain = findings.iter().filter(|it| it.confidence < Certain);
        uncertain.flat_map(|it| &it.mistakes)
    };
    let is_nesting = |mistake: &Mistake| matches!(mistake.cause, Cause::Nesting(_));
    // A line that is not understood may open or close a block too.
    let is_nesting_guessed = guesses().any(|it| writes_block_word(it))
        || findings
            .iter()
            .any(|it| it.confidence == Unsure && !it.mistakes.is_empty());
    let open_comment = guesses()
        .filter(|it| {
            it.entry()
                .is_some_and(|it| it.code == Code::UnclosedComment)
        })
        .map(|it| it.place.start)
        .min();
    let mut rewritten: Vec<Span> = guesses()
        .flat_map(|it| it.written().map(|token| token.span))
        .filter(|span| !span.is_empty())
        .collect();
    rewritten.sort_unstable();
    for finding in findings.iter_mut().filter(|it| !it.mistakes.is_empty()) {
        let lead = finding.lead();
        if is_nesting_guessed && is_nesting(lead)
            || open_comment.is_some_and(|start| start < lead.place.start)
            || rewritten.binary_search(&lead.place).is_ok()
        {
            finding.confidence = finding.confidence.min(Likely);
        }
    }
}

fn writes_block_word(mistake: &Mistake) -> bool {
    mistake
        .written()
        .any(|it| matches!(it.kind, If | While | Case | End))
}

/// A stray mark before an operand, as in `WHILE ) EOI DO`, may stand where `.NOT.` or `-` was meant.
fn may_stand_for_operator(mistake: &Mistake, tokens: &[Lexeme]) -> bool {
    let next = tokens.partition_point(|it| it.span.start < mistake.place.end);
    matches!(mistake.cause, Cause::Extra(_))
        && wants_operand(tokens.kind_before(next))
        && !matches!(tokens.kind_before(next), LeftParen | Comma)
}

fn of_mistake(mistake: &Mistake, circumstances: Circumstances) -> Confidence {
    let (evidence, most) = (&mistake.evidence, of_cause(mistake));
    if evidence.is_unweighed || evidence.repeats_call {
        return Unsure;
    }
    // A lost `:=` or a word in two parts would explain any two words, so the names must bear it out.
    let is_respelt = mistake.entry().is_some_and(|it| it.name == "split-word");
    if (is_respelt || mistake.cause == Cause::Missing(Assign)) && circumstances.leaves_error {
        return Unsure;
    }
    if most < Certain && is_weak_guess(mistake, circumstances) {
        return Unsure;
    }
    let has_rival = evidence.margin.is_some();
    if has_rival || evidence.is_partial || circumstances.leaves_error {
        return most.min(Likely);
    }
    most
}

fn is_weak_guess(mistake: &Mistake, circumstances: Circumstances) -> bool {
    let evidence = &mistake.evidence;
    let is_within = |cost| evidence.margin.is_some_and(|it| it < cost);
    let is_doubted =
        evidence.is_partial || circumstances.leaves_error || circumstances.is_foreign_file;
    match mistake.cause {
        // A named mistake has its own evidence, unless it is a slip that needed another beside it.
        Cause::Phrase(entry) => {
            evidence.reading.is_some() && entry.languages.is_empty() && evidence.is_partial
        }
        _ if evidence.reading.is_none() => is_within(nesting::CONVINCING),
        // Which operator is missing is always a close call.
        Cause::Missing(kind) if kind.is_binary_operator() => is_doubted,
        _ => is_doubted || is_within(costs::CONVINCING),
    }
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
        // The fix must choose an operator, a keyword or a type.
        Cause::Missing(_) => Likely,
        Cause::Extra(Then | Do | Of | Comma | RightParen | RightBracket) => Certain,
        Cause::Extra(kind) if is_operand(kind) => Unsure,
        // A sign that is not on the keyboard, such as `√`, was typed on purpose.
        Cause::Extra(Special) if mistake.place.range().len() > 1 => Unsure,
        Cause::Extra(_) => Likely,
        Cause::Wrong { found, meant } => match (found, meant) {
            (RightBracket, RightParen) => Certain,
            (End | Else, _) if !meant.is_binary_operator() => Likely,
            // Any other word, operand or operator is not plainly stray.
            _ if is_operand(found) || found.is_reserved() => Unsure,
            _ if found.is_binary_operator() || meant.is_binary_operator() => Unsure,
            _ => Likely,
        },
        Cause::Phrase(entry) if mistake.written().any(|it| it.origin == Origin::OpenType) => {
            entry.confidence.min(Likely)
        }
        Cause::Phrase(entry) | Cause::Nesting(entry) => entry.confidence,
        Cause::HiddenName(_) => Likely,
    }
}

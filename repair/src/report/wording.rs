//! Puts a finding into words.

use std::string::String;

use simpl_ast::Rule;
use simpl_diagnostics::{Code, Confidence, Diagnostic, Span, is_line_end, quote};
use simpl_lexer::TokenKind::{self, *};
use simpl_parser::grammar::form;

use super::{Finding, paper, titles};
use crate::lexeme::{Gap, Origin};
use crate::mistake::{Cause, Mistake, Reading, TokenEdit};
use crate::phrasebook::Entry;
use crate::source::Source;

pub fn diagnostic(source: &Source, finding: &Finding) -> Diagnostic {
    let lead = finding.lead();
    let is_unsure = finding.confidence == Confidence::Unsure;
    let mut diagnostic = match &lead.evidence.reading {
        Some(reading)
            if reading.stands
                && paper::covers(reading)
                && (!is_unsure || paper::message(reading).is_some()) =>
        {
            as_the_parser_read_it(source, finding, reading)
        }
        Some(reading) if is_unsure && !is_plain(finding) => unsure(source, lead, reading),
        _ => with_further_labels(source, finding),
    };
    if let Some(reading) = lead.evidence.reading.as_ref().filter(|_| is_unsure) {
        let form = form(reading.clause, reading.first);
        diagnostic
            .notes
            .extend(form.map(|it| format!("the form is `{it}`")));
    }
    if finding.mistakes.iter().all(|it| it.evidence.is_tolerated) {
        diagnostic = with_assumed_comma(diagnostic, lead);
    }

    diagnostic.rules = finding.rules.iter().map(|rule| rule.name()).collect();
    if diagnostic.rules.is_empty() {
        diagnostic.rules.push(Rule::Repaired.name());
    }
    for mistake in &finding.mistakes {
        if let Cause::Phrase(entry) | Cause::Nesting(entry) = mistake.cause {
            diagnostic.phrases.push(entry.name);
        }
    }
    let title = titles::of_fix(source.text, lead, &finding.edits);
    diagnostic = diagnostic.fix(finding.confidence, title, finding.edits.clone());
    if finding.mistakes.len() == 1 {
        for edits in &lead.evidence.rivals {
            let title = titles::of_rival(source.text, lead, edits);
            diagnostic = diagnostic.fix(Confidence::Likely, title, edits.clone());
        }
    }
    diagnostic
}

/// The message of the first mistake, with a label for each of the others.
fn with_further_labels(source: &Source, finding: &Finding) -> Diagnostic {
    const MOST_LABELS: usize = 6;
    let mut diagnostic = of_mistake(source, finding.lead());
    for other in &finding.mistakes[1..] {
        let is_new = diagnostic
            .labels
            .iter()
            .all(|it| !it.span.contains(other.place) && !other.place.contains(it.span));
        let is_in_rewrite = other.place.is_empty() && other.entry().is_some();
        if is_new && !is_in_rewrite && diagnostic.labels.len() < MOST_LABELS {
            let mut own = of_mistake(source, other);
            let label = match other.cause {
                Cause::Phrase(_) if own.message == diagnostic.message => "here too".into(),
                Cause::Phrase(_) if !own.message.is_empty() => own.message,
                _ => own.labels.swap_remove(0).message,
            };
            diagnostic = diagnostic.label(other.place, label);
        }
    }
    diagnostic
}

/// Whether it is plain what is wrong, even if the fix is a guess.
fn is_plain(finding: &Finding) -> bool {
    let lead = finding.lead();
    let stands = lead.evidence.reading.as_ref().is_some_and(|it| it.stands);
    match lead.cause {
        Cause::Phrase(entry) => !entry.message.is_empty(),
        Cause::Extra(kind) => kind == Special,
        Cause::Missing(_) => stands && finding.mistakes.len() == 1,
        _ => false,
    }
}

/// The reading of rules E1 to E4 stands, so the message is made from SYNERR alone. The
/// mistakes only lend it their labels.
fn as_the_parser_read_it(source: &Source, finding: &Finding, reading: &Reading) -> Diagnostic {
    let mut diagnostic = of_mistake(source, finding.lead());
    if let Some((code, message)) = paper::message(reading) {
        let mut all = finding.mistakes.iter().map(|it| of_mistake(source, it));
        diagnostic = all.find(|it| it.code == code).unwrap_or(diagnostic);
        (diagnostic.code, diagnostic.message) = (code, message.into());
    }
    diagnostic
        .notes
        .extend(paper::as_analyzed(source.text, reading));
    diagnostic
}

/// No reading convinces, so the message says only what the parser knows.
fn unsure(source: &Source, lead: &Mistake, reading: &Reading) -> Diagnostic {
    let (guess, fault) = (lead.place, reading.faults[0].token.span);
    let between = Span::new(guess.end.min(fault.end), guess.start.max(fault.start));
    let between = source.text.get(between.range()).unwrap_or_default();
    let expectation = paper::found_and_expected(source.text, reading);
    let code = of_mistake(source, lead).code;
    if between.contains(is_line_end) {
        return Diagnostic::new(code, expectation, guess, "the mistake is probably here")
            .label(fault, "the parser noticed it here");
    }

    match paper::message(reading) {
        Some((code, message)) if paper::covers(reading) && reading.faults.len() < 4 => {
            Diagnostic::new(code, message, fault, expectation)
        }
        _ => Diagnostic::new(
            code,
            expectation,
            fault,
            "the statement cannot go on like this",
        ),
    }
}

/// Rule E4.i lets the program run with a comma, even if something else was more likely meant.
fn with_assumed_comma(mut diagnostic: Diagnostic, lead: &Mistake) -> Diagnostic {
    diagnostic.code = Code::AssumedComma;
    diagnostic.message = match lead.cause {
        Cause::Phrase(_) => format!("{}, so a comma is assumed here", diagnostic.message),
        Cause::Missing(kind) if kind.is_binary_operator() => {
            "an operator or a comma is missing, and a comma is assumed".into()
        }
        _ => "a comma is missing, and is assumed".into(),
    };
    diagnostic
}

fn of_mistake(source: &Source, mistake: &Mistake) -> Diagnostic {
    let (place, found) = (mistake.place, quote(&source.text[mistake.place]));
    let new = |code, message: String, label: String| Diagnostic::new(code, message, place, label);
    let diagnostic = match mistake.cause {
        Cause::Missing(kind) => {
            let what = described(kind, mistake);
            let is_bracket = matches!(kind, LeftParen | RightParen | LeftBracket | RightBracket);
            let label = if is_bracket {
                quote(kind.text())
            } else {
                what.clone()
            };
            new(
                code_for_missing(kind),
                format!("{what} is missing"),
                format!("{label} belongs here"),
            )
        }
        Cause::Wrong { meant, .. } if matches!(meant, RightParen | RightBracket) => {
            let message = format!("{} is missing", described(meant, mistake));
            let label = format!("this should be `{}`", meant.text());
            new(Code::UnclosedBracket, message, label)
        }
        Cause::Wrong { meant, .. } => {
            let what = described(meant, mistake);
            let message = format!("{found} should be {what}");
            new(Code::WrongToken, message, format!("{what} belongs here"))
        }
        Cause::Extra(kind) => {
            let (code, message) = match kind {
                RightParen | RightBracket => (Code::UnopenedBracket, "this {} closes nothing"),
                LeftParen | LeftBracket => (Code::UnclosedBracket, "this {} is never closed"),
                Special => (Code::StrayCharacter, "SIMPL does not use the character {}"),
                _ => (Code::ExtraToken, "{} does not belong here"),
            };
            new(code, message.replace("{}", &found), "this must go".into())
        }
        Cause::Phrase(entry) => phrase(source, entry, mistake),
        Cause::Nesting(entry) => nesting(source, entry, mistake),
        Cause::HiddenName(name) => {
            let found = quote(&source.text[name]);
            let message = format!("{found} is not declared: a comment without its `*/` hides it");
            new(Code::UnknownName, message, "`*/` belongs here".into()).label(name, "unknown name")
        }
    };
    let diagnostic = match mistake.cause {
        Cause::Phrase(entry) | Cause::Nesting(entry) if !entry.note.is_empty() => {
            diagnostic.note(entry.note)
        }
        Cause::Missing(Call) => diagnostic.note("a PROC is run by `CALL` and its name"),
        Cause::Missing(Backslash) => {
            diagnostic.note("the constant of an arm has `\\` on each side")
        }
        _ => diagnostic,
    };
    match mistake.partner {
        Some(partner) => diagnostic.label(partner, role_of_partner(mistake.cause)),
        None => diagnostic,
    }
}

fn role_of_partner(cause: Cause) -> &'static str {
    match cause {
        Cause::Missing(Then) | Cause::Wrong { meant: Then, .. } => "for this `IF`",
        Cause::Missing(Do) | Cause::Wrong { meant: Do, .. } => "for this `WHILE`",
        Cause::Missing(Of) | Cause::Wrong { meant: Of, .. } => "for this `CASE`",
        Cause::Nesting(entry) if entry.code == Code::DeclarationInBlock => {
            "it belongs before this statement"
        }
        Cause::HiddenName(_) | Cause::Phrase(_) => "the comment begins here",

        _ => "to close this",
    }
}

/// Spells what the fix writes in place of the mistake.
fn meant(mistake: &Mistake) -> String {
    let mut writing = mistake.edits.iter().filter(|edit| edit.written() > 0);
    let replacing = writing.clone().find(|edit| !edit.range.is_empty());
    let Some(edit) = replacing.or_else(|| writing.next()) else {
        return String::new();
    };
    let mut lexemes = &edit.with[..edit.written()];
    // These parentheses keep the operands on each side together, and are no part of the operator.
    if lexemes.len() > 1 && lexemes[0].kind == RightParen {
        lexemes = &lexemes[1..];
    }
    if lexemes.len() > 1 && lexemes[lexemes.len() - 1].kind == LeftParen {
        lexemes = &lexemes[..lexemes.len() - 1];
    }
    let mut text = String::new();
    for lexeme in lexemes {
        if !text.is_empty() && lexeme.gap != Gap::Tight {
            text.push(' ');
        }
        text += lexeme.text;
    }
    text
}

fn phrase(source: &Source, entry: &Entry, mistake: &Mistake) -> Diagnostic {
    let meant = meant(mistake);
    let found = quote(&source.text[mistake.place]);
    let message = entry
        .message
        .replace("{meant}", &quote(&meant))
        .replace("{found}", &found);
    let is_replaced = |edit: &TokenEdit| {
        let is_in_place = edit.with.iter().all(|it| mistake.place.contains(it.span));
        edit.struck.is_none() && edit.range.is_empty() == mistake.place.is_empty() && is_in_place
    };
    let is_plain = matches!(&mistake.edits[..], [edit] if is_replaced(edit))
        && mistake.epilogue.is_empty()
        && meant.len() <= 16
        && mistake.written().all(|it| it.origin != Origin::OpenType);
    let label = match entry.label {
        "" if entry.confidence == Confidence::Unsure || !is_plain => "here".into(),
        "" if meant.is_empty() => "this must go".into(),
        "" if mistake.place.is_empty() => format!("{} belongs here", quote(&meant)),
        "" => format!("this should be {}", quote(&meant)),
        label => label.into(),
    };
    Diagnostic::new(entry.code, message, mistake.place, label)
}

fn nesting(source: &Source, entry: &Entry, mistake: &Mistake) -> Diagnostic {
    let written = mistake.written().next().map_or("", |it| it.text);
    let keyword = mistake.partner.map_or(written, |it| &source.text[it]);
    let message = entry
        .message
        .replace("{found}", &quote(&keyword.to_uppercase()));
    let label = if entry.label.is_empty() {
        "here"
    } else {
        entry.label
    };
    Diagnostic::new(entry.code, message, mistake.place, label)
}

fn code_for_missing(kind: TokenKind) -> Code {
    match kind {
        RightParen | RightBracket => Code::UnclosedBracket,
        LeftParen | LeftBracket => Code::UnopenedBracket,
        Comma => Code::MissingComma,
        _ if kind.is_binary_operator() => Code::MissingOperator,
        _ if kind == Name || kind.is_constant() => Code::MissingOperand,
        _ => Code::MissingToken,
    }
}

/// A token of this kind, in words.
fn described(kind: TokenKind, mistake: &Mistake) -> String {
    use simpl_parser::ClauseKind::{Arm, Declaration, Heading, Start};
    let reading = mistake.evidence.reading.as_ref();
    let declares = reading.is_some_and(|it| {
        matches!(it.clause, Declaration | Heading | Start | Arm)
            || matches!(it.first, Call | Assign | Read)
    });
    let words = match kind {
        RightParen => "a right parenthesis",
        LeftParen => "a left parenthesis",
        RightBracket => "a right bracket",
        LeftBracket => "a left bracket",
        Comma => "a comma",
        Name if declares => "a name",
        _ if kind.is_constant() && declares => "a constant",
        _ if kind == Name || kind.is_constant() => "an operand",
        Equal if declares => "`=`",
        _ if kind.is_binary_operator() => "an operator",
        _ if kind.is_type() => "a type",
        _ => return quote(kind.text()),
    };
    words.into()
}

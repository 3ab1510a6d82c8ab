//! Puts the steps of a repair into words.

use simpl_diagnostics::{Code, Diagnostic, Edit, Fix, Span, apply_edits, is_line_end, quote};
use simpl_lexer::TokenKind::{
    self, Assign, Backslash, Call, Comma, Do, LeftBracket, LeftParen, Name, Of, RightBracket,
    RightParen, Special, Then,
};

use crate::candidate::Candidate;
use crate::join::absorb;
use crate::propose::SEMICOLON;
use crate::reading::{Reading, wants_operand};
use crate::step::{Advice, Cause, Step};

/// One diagnostic for each mistake that the first candidate mends. The others give further fixes.
pub fn describe(at: &Reading, ranked: &[Candidate]) -> Vec<Diagnostic> {
    let steps = &ranked[0].steps;
    let mut diagnostics: Vec<Diagnostic> = steps
        .chunk_by(|one, next| is_one_mistake(at, one, next))
        .map(|steps| of_steps(at, steps))
        .collect();
    let is_simple = steps
        .iter()
        .filter(|step| !matches!(step.cause, Cause::Known(_)))
        .count()
        <= 1
        && steps.iter().all(|step| step.cause.is_faithful());
    for diagnostic in &mut diagnostics {
        let edits = &diagnostic.fixes[0].edits;
        let is_disputed = ranked[1..]
            .iter()
            .any(|rival| edits.iter().any(|edit| rival.edits().all(|it| it != edit)));
        diagnostic.fixes[0].safe &= ranked[0].is_convincing
            && !is_disputed
            && (is_simple || diagnostic.code == Code::Semicolon);
    }
    if let [only] = &mut diagnostics[..] {
        only.fixes
            .extend(ranked[1..].iter().map(|rival| alternative(at.text, rival)));
    }
    diagnostics
}

/// Only the first fix is shown as a mended line, so the others must say where they insert.
fn alternative(text: &str, rival: &Candidate) -> Fix {
    let mut fix = fix(text, rival.edits().cloned().collect(), false);
    if let [edit] = &fix.edits[..]
        && text[edit.span].trim().is_empty()
    {
        let rest = text[edit.span.end as usize..]
            .split(is_line_end)
            .next()
            .unwrap_or_default()
            .trim();
        let next = rest
            .split_inclusive(|it: char| !it.is_alphanumeric())
            .next()
            .map(str::trim);
        fix.message += &next.map_or(" at the end of the line".into(), |next| {
            format!(" before {}", quote(next))
        });
    }
    fix
}

/// Rule E4.i: the program compiles with the `commas`, even if something else was more likely meant.
pub fn assumed_comma(at: &Reading, ranked: &[Candidate], commas: &Candidate) -> Diagnostic {
    let mut diagnostic = of_steps(at, &commas.steps);
    diagnostic.code = Code::AssumedComma;
    diagnostic.message = "a comma is missing, and is assumed".into();
    let is_commas = |candidate: &Candidate| {
        candidate
            .steps
            .iter()
            .all(|step| step.cause == Cause::Missing(Comma))
    };
    let fixes = ranked.iter().map(|it| {
        fix(
            at.text,
            it.edits().cloned().collect(),
            ranked.len() == 1 && is_commas(it),
        )
    });
    let assumed = std::mem::replace(&mut diagnostic.fixes, fixes.collect());
    if !ranked.iter().any(is_commas) {
        diagnostic
            .fixes
            .extend(assumed.into_iter().map(|it| Fix { safe: false, ..it }));
    }
    diagnostic
}

/// Two steps are two mistakes only if each makes sense alone.
fn is_one_mistake(at: &Reading, one: &Step, next: &Step) -> bool {
    let (end, start) = (
        one.edits[one.edits.len() - 1].span.end,
        next.edits[0].span.start,
    );
    let between = at.index_at(start).saturating_sub(at.index_at(end));
    let is_on_one_line = !at.text[Span::new(end, start)].contains(is_line_end);
    let is_everyday = |step: &Step| match step.cause {
        Cause::Known(advice) => advice.is_faithful,
        Cause::Missing(kind) => {
            matches!(kind, Then | Do | Of | Call | Comma | RightParen) || kind.is_binary_operator()
        }
        Cause::Extra(kind) => kind == RightParen,
        Cause::Wrong { .. } => false,
    };
    match (one.cause, next.cause) {
        (Cause::Known(advice), _) | (_, Cause::Known(advice)) if *advice == SEMICOLON => {
            end == start && !(is_everyday(one) && is_everyday(next))
        }
        (Cause::Extra(RightParen), Cause::Missing(RightParen)) => is_on_one_line,
        (Cause::Known(_), Cause::Known(_)) if is_everyday(one) && is_everyday(next) => {
            between == 0 && is_on_one_line
        }
        _ if is_everyday(one) && is_everyday(next) => between < 2 && is_on_one_line,
        _ => between < 3 || is_on_one_line,
    }
}

/// The first step gives the message, and each has a label.
pub fn of_steps(at: &Reading, steps: &[Step]) -> Diagnostic {
    let mut diagnostic = of_step(at, &steps[0]);
    steps[1..]
        .iter()
        .take(8)
        .for_each(|step| absorb(&mut diagnostic, of_step(at, step)));
    let is_safe = steps.iter().all(|step| step.cause.is_faithful()) && steps.len() == 1;
    diagnostic.fixes = vec![fix(
        at.text,
        steps.iter().flat_map(|step| step.edits.clone()).collect(),
        is_safe,
    )];
    if steps.len() > 2 && !matches!(steps[0].cause, Cause::Known(_)) {
        diagnostic.code = Code::Garbled;
        diagnostic.message = "this statement needs several changes".into();
    }
    diagnostic
}

fn of_step(at: &Reading, step: &Step) -> Diagnostic {
    let span = trimmed(
        at.text,
        step.edits[0].span.to(step.edits[step.edits.len() - 1].span),
    );
    let (index, found, meant) = (
        at.index_at(span.start),
        quote(&at.text[span]),
        quote(step.edits[0].text.trim()),
    );
    let mut diagnostic = match step.cause {
        Cause::Missing(kind) => missing(at, index, span, kind),
        Cause::Extra(kind) => extra(span, kind, &found),
        Cause::Wrong {
            meant: kind @ (RightParen | RightBracket),
            ..
        } => {
            let mut diagnostic = missing(at, index, span, kind);
            diagnostic.labels[0].message = format!("this should be {meant}");
            diagnostic
        }
        Cause::Wrong { meant: kind, .. } => {
            let wanted = described(at, index, kind);
            Diagnostic::new(
                Code::WrongToken,
                format!("{found} should be {wanted}"),
                span,
                format!("{wanted} belongs here"),
            )
        }
        Cause::Known(advice) => known(advice, span, &found, &meant, &step.edits),
    };
    diagnostic
        .fixes
        .push(fix(at.text, step.edits.clone(), false));
    diagnostic
}

fn known(advice: &Advice, span: Span, found: &str, meant: &str, edits: &[Edit]) -> Diagnostic {
    let message = advice
        .message
        .replace("{meant}", meant)
        .replace("{found}", found);
    let label = match edits {
        [edit] if edit.text.trim().is_empty() => "this must go".to_string(),
        [_] if span.is_empty() => format!("{meant} belongs here"),
        [edit] if edit.text.len() < 16 && advice.is_faithful => format!("this should be {meant}"),
        _ => "this must be rewritten".to_string(),
    };
    let diagnostic = Diagnostic::new(advice.code, message, span, label);
    if advice.note.is_empty() {
        diagnostic
    } else {
        diagnostic.note(advice.note)
    }
}

fn missing(at: &Reading, index: usize, span: Span, kind: TokenKind) -> Diagnostic {
    let what = described(at, index, kind);
    let (before, after) = (
        quote(at.spelling(index.wrapping_sub(1))),
        quote(at.spelling(index)),
    );
    let label = match kind {
        _ if kind == Comma || kind.is_binary_operator() => format!("between {before} and {after}"),
        Name | TokenKind::Integer | TokenKind::Char => format!("{what} belongs here"),
        _ => format!("`{}` belongs here", kind.text()),
    };
    let diagnostic = Diagnostic::new(
        code_for_missing(kind),
        format!("{what} is missing"),
        span,
        label,
    );
    let header = |keyword| (0..index).rfind(|&it| at.kind(it) == keyword);
    let (partner, role) = match kind {
        RightParen | RightBracket => (at.open_before(index), "to close this"),
        Then => (header(TokenKind::If), "for this `IF`"),
        Do => (header(TokenKind::While), "for this `WHILE`"),
        Of => (header(TokenKind::Case), "for this `CASE`"),
        Call => return diagnostic.note("a PROC is run by `CALL` and its name"),
        Backslash => return diagnostic.note("the constant of an arm has `\\` on each side"),
        _ => return diagnostic,
    };
    partner.into_iter().fold(diagnostic, |diagnostic, partner| {
        diagnostic.label(at.span(partner), role)
    })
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

fn extra(span: Span, kind: TokenKind, found: &str) -> Diagnostic {
    let (code, message) = match kind {
        RightParen | RightBracket => (
            Code::UnopenedBracket,
            format!("this {found} closes nothing"),
        ),
        LeftParen | LeftBracket => (
            Code::UnclosedBracket,
            format!("this {found} is never closed"),
        ),
        Special => (
            Code::StrayCharacter,
            format!("SIMPL does not use the character {found}"),
        ),
        _ => (Code::ExtraToken, format!("{found} does not belong here")),
    };
    Diagnostic::new(code, message, span, "this must go")
}

/// A token of this kind that belongs before the one at `index`, in words.
fn described(at: &Reading, index: usize, kind: TokenKind) -> String {
    match kind {
        RightParen => "a right parenthesis",
        LeftParen => "a left parenthesis",
        RightBracket => "a right bracket",
        LeftBracket => "a left bracket",
        Comma => "a comma",
        Name if !wants_operand(at.kind_before(index)) || at.kind(index) == Assign => "a name",
        _ if kind.is_constant() && !wants_operand(at.kind_before(index)) => "a constant",
        _ if kind == Name || kind.is_constant() => "an operand",
        _ if kind.is_binary_operator() => "an operator",
        _ if kind.is_type() => "a type",
        _ => return format!("`{}`", kind.text()),
    }
    .into()
}

/// A fix whose message is made from its edits.
pub fn fix(text: &str, edits: Vec<Edit>, safe: bool) -> Fix {
    let span = edits[0].span.to(edits[edits.len() - 1].span);
    let within = |edit: &Edit| Edit {
        span: Span::new(edit.span.start - span.start, edit.span.end - span.start),
        text: edit.text.clone(),
    };
    let written = apply_edits(&text[span], &edits.iter().map(within).collect::<Vec<_>>());
    let message = match (text[span].trim(), written.trim()) {
        (_, new) if new.contains(is_line_end) => "write it as shown".to_string(),
        ("", new) => format!("insert {}", quote(new)),
        (old, "") => format!("remove {}", quote(old)),
        (old, new) if old.len() + new.len() < 30 => {
            format!("replace {} with {}", quote(old), quote(new))
        }
        (_, new) => format!("write {}", quote(new)),
    };
    let keeps_comments = edits
        .iter()
        .all(|edit| !text[edit.span].contains("/*") || edit.text.contains("/*"));
    Fix {
        message,
        safe: safe && keeps_comments,
        edits,
    }
}

/// Without the white space at its ends, unless it has nothing else.
fn trimmed(text: &str, span: Span) -> Span {
    let (whole, start) = (&text[span], text[span].trim_start());
    let offset = span.start + (whole.len() - start.len()) as u32;
    if start.is_empty() {
        Span::at(span.start)
    } else {
        Span::new(offset, offset + start.trim_end().len() as u32)
    }
}

//! Makes one diagnostic of several that have one cause.

use rustc_hash::FxHashMap;
use simpl_diagnostics::{Code, Diagnostic, Span, is_line_end};

use crate::propose::CONFLICT;

/// Gives the diagnostics in source order. `is_last` says that the file ends with `text`.
pub fn join_related(
    text: &str,
    mut diagnostics: Vec<Diagnostic>,
    is_last: bool,
) -> Vec<Diagnostic> {
    diagnostics.sort_by_key(Diagnostic::span);
    let (mut joined, mut renamed) = (Vec::<Diagnostic>::new(), FxHashMap::default());
    let end = if is_last {
        text.trim_end().len() as u32
    } else {
        u32::MAX
    };
    for mut diagnostic in diagnostics {
        // A reserved word that serves as a name is one mistake however often it is used, and so is a merge conflict.
        let first_use = (diagnostic.code == Code::ReservedName
            || diagnostic.message == CONFLICT.message)
            .then(|| {
                *renamed
                    .entry(diagnostic.message.to_lowercase())
                    .or_insert(joined.len())
            });
        if let Some(first) = first_use.and_then(|index| joined.get_mut(index)) {
            absorb(first, diagnostic);
            continue;
        }
        match joined.last_mut() {
            Some(last)
                if is_more_prose(text, last, &diagnostic)
                    || is_same_margin(text, last, &diagnostic) =>
            {
                absorb(last, diagnostic)
            }
            Some(last) if diagnostic.code == Code::MissingEnd && reach(last) >= end => {
                absorb(last, diagnostic);
                last.fixes[0].safe = false;
                last.notes
                    .push("the file ends here, in the middle of a statement".into());
            }
            Some(last) if rests_on_guess(text, last, &diagnostic) => {
                diagnostic.fixes[0].safe = false;
                joined.push(diagnostic);
            }
            _ => joined.push(diagnostic),
        }
    }
    joined
        .iter_mut()
        .for_each(|it| it.fixes[0].edits.sort_by_key(|edit| edit.span));
    joined
}

/// Where its last edit ends, unless it is of a kind that leaves no statement unfinished.
fn reach(diagnostic: &Diagnostic) -> u32 {
    let is_cut_short = !matches!(
        diagnostic.code,
        Code::Semicolon | Code::MissingEnd | Code::ForeignComment
    );
    diagnostic.fixes[0]
        .edits
        .last()
        .filter(|_| is_cut_short)
        .map_or(0, |edit| edit.span.end)
}

/// Line numbers, or the signs of a diff, that were pasted with some lines in a row.
fn is_same_margin(text: &str, last: &Diagnostic, next: &Diagnostic) -> bool {
    const LONGEST_LINE: usize = 200;
    let is_at_margin = |it: &Diagnostic| {
        let mut before = text[..it.span().start as usize]
            .chars()
            .rev()
            .take(4)
            .skip_while(|&it| it == ' ');
        it.code == Code::ExtraToken && before.next().is_none_or(is_line_end)
    };
    let between = text
        .get(Span::new(reach(last), next.span().start).range())
        .filter(|it| it.len() < LONGEST_LINE);
    is_at_margin(last)
        && is_at_margin(next)
        && between.is_some_and(|it| !it.trim().contains(is_line_end))
}

/// A repair just after a guess may be right only if the guess is. The habits of single tokens are right anyway.
fn rests_on_guess(text: &str, last: &Diagnostic, next: &Diagnostic) -> bool {
    const NEAR: usize = 20;
    let stands_alone = matches!(
        next.code,
        Code::Semicolon | Code::ForeignOperator | Code::LookAlike | Code::ForeignComment
    );
    let between = text.get(Span::new(reach(last), next.span().start).range());
    !last.fixes[0].safe && !stands_alone && between.is_some_and(|gap| gap.len() < NEAR)
}

/// A line that is no code, just below another such line or an unclosed string.
fn is_more_prose(text: &str, last: &Diagnostic, next: &Diagnostic) -> bool {
    let is_prose = |it: &Diagnostic| {
        it.code == Code::Garbled
            && it.fixes[0]
                .edits
                .last()
                .is_some_and(|edit| edit.text.ends_with("*/"))
    };
    let between = text.get(Span::new(reach(last), next.span().start).range());
    is_prose(next)
        && (is_prose(last) || last.code == Code::UnclosedString)
        && between.is_some_and(|gap| gap.contains(is_line_end) && gap.trim().is_empty())
}

/// Makes one diagnostic of two.
pub fn absorb(diagnostic: &mut Diagnostic, mut other: Diagnostic) {
    const MOST_LABELS: usize = 6;
    if diagnostic.code == Code::AssumedComma && other.is_error() {
        diagnostic.code = Code::MissingComma;
    }
    other
        .labels
        .retain(|label| diagnostic.labels.iter().all(|it| it.span != label.span));
    diagnostic.labels.append(&mut other.labels);
    diagnostic.labels.truncate(MOST_LABELS);
    diagnostic.fixes.truncate(1);
    let (fix, other) = (&mut diagnostic.fixes[0], &mut other.fixes[0]);
    fix.edits.append(&mut other.edits);
    fix.safe &= other.safe;
    if fix.message != other.message {
        let is_short = !fix.message.contains(", and ") && !fix.message.starts_with("rewrite");
        fix.message = if is_short {
            format!("{}, and {}", fix.message, other.message)
        } else {
            "rewrite it".into()
        };
    }
}

//! Says in a few words what a fix does.

use simpl_diagnostics::{Code, Edit, Span, apply_edits, is_line_end, quote};

use crate::mistake::{Cause, Mistake};

pub fn of_fix(text: &str, mistake: &Mistake, edits: &[Edit]) -> String {
    match mistake.cause {
        Cause::Nesting(it) if it.code == Code::DeclarationInBlock => {
            return "move the declaration up".into();
        }
        Cause::Nesting(it) if it.code == Code::CodeAfterStart => {
            return "move it to the end".into();
        }
        Cause::Nesting(it) if it.code == Code::MissingEnd => return "insert `END`".into(),
        _ => {}
    }
    if let Some(title) = within_line(text, edits) {
        return title;
    }
    let each = edits.chunks(1).map(|edit| within_line(text, edit));
    let mut each: Vec<String> = each.collect::<Option<_>>().unwrap_or_default();
    each.dedup();
    match each.len() {
        1 | 2 => each.join(", and "),
        _ => "rewrite it in SIMPL's way".into(),
    }
}

/// The title of edits that stay within one line.
fn within_line(text: &str, edits: &[Edit]) -> Option<String> {
    const LONGEST: usize = 400;
    let whole = edits[0].span.to(edits[edits.len() - 1].span);
    if whole.range().len() > LONGEST {
        return None;
    }
    let mut edits = edits.to_vec();
    for edit in &mut edits {
        edit.span = Span::new(edit.span.start - whole.start, edit.span.end - whole.start);
    }
    let written = apply_edits(&text[whole], &edits);
    let (mut old, mut new) = (text[whole].trim(), written.trim());
    // A first word that stays is no part of the change.
    if let Some(word) = old
        .split(' ')
        .next()
        .filter(|&it| new.split(' ').next() == Some(it))
    {
        (old, new) = (old[word.len()..].trim(), new[word.len()..].trim());
    }
    let title = match (old, new) {
        _ if old.contains(is_line_end) || new.contains(is_line_end) => return None,
        _ if old.matches('(').count() != old.matches(')').count() && old.len() > 1 => return None,
        ("", _) => format!("insert {}", quote(new)),
        (_, "") => format!("remove {}", quote(old)),
        _ if old.len() + new.len() < 30 => format!("replace {} with {}", quote(old), quote(new)),
        _ => format!("write {}", quote(written.trim())),
    };
    Some(title)
}

/// Only the first fix is shown as a mended line, so the others must say where they insert.
pub fn of_rival(text: &str, mistake: &Mistake, edits: &[Edit]) -> String {
    let title = of_fix(text, mistake, edits);
    if edits.len() > 1 || !text[edits[0].span].trim().is_empty() {
        return title;
    }
    let rest = text[edits[0].span.end as usize..].trim_start_matches([' ', '\t']);
    let next = rest
        .split_inclusive(|it: char| !it.is_alphanumeric())
        .next();
    match next.unwrap_or_default().trim() {
        "" => format!("{title} at the end of the line"),
        next => format!("{title} before {}", quote(next)),
    }
}

//! Diagnostics as the page lists them.

use serde_json::{Value, json};
use simpl_diagnostics::{Diagnostic, Edit, Lines, offered_fixes};
use simpl_frontend::Diagnosis;
use simpl_views::report::{Report, Settings, diagnostic_json, summary};

use crate::NAME;

/// A longer list would be slow to draw after each key.
const MOST_MESSAGES: usize = 100;

pub fn report(text: &str, diagnosis: &Diagnosis) -> Value {
    let diagnostics = &diagnosis.diagnostics;
    let mut settings = Settings::default();
    settings.is_for_people = true;
    let counts = Report::of(&settings, NAME, text, diagnostics, diagnosis.unchecked).counts;
    let lines = Lines::new(text);
    let shown = diagnostics.iter().take(MOST_MESSAGES);
    json!({
        "messages": Value::from_iter(shown.map(|it| message(&lines, it))),
        "omitted": diagnostics.len().saturating_sub(MOST_MESSAGES),
        "summary": summary(&settings, counts),
    })
}

/// The diagnostic as in `--format json`, and the fixes that a person is offered.
pub fn message(lines: &Lines, diagnostic: &Diagnostic) -> Value {
    let mut message = diagnostic_json(NAME, lines, diagnostic);
    message["offers"] = offered_fixes(diagnostic)
        .into_iter()
        .map(|(title, fix)| json!({"title": title, "edits": edits(&fix.edits)}))
        .collect();
    message
}

pub fn edits(edits: &[Edit]) -> Value {
    let edit = |it: &Edit| json!({"start": it.span.start, "end": it.span.end, "text": it.text});
    edits.iter().map(edit).collect()
}

//! Chooses which diagnostics of a file to show, and writes them in the format asked for.

mod fold;

use std::cell::OnceCell;
use std::io::{self, Write};
use std::ops::AddAssign;

use serde_json::{Value, json};
use simpl_diagnostics::{
    Code, Diagnostic, Edit, Fix, Label, Lines, Position, render_human, render_short,
};
use simpl_frontend::Checked;

use crate::json;
use crate::text::counted;
use fold::Entry;

/// How many errors a person is shown unless `--max-errors` says otherwise.
const HUMAN_LIMIT: usize = 50;

#[derive(Clone, Default)]
#[non_exhaustive]
pub struct Settings {
    /// A person, unlike a program, is shown each habit once and only so many errors, and gets a summary.
    pub is_for_people: bool,
    /// How many errors of a file to show, and as many warnings. With 0, all are shown.
    pub max_errors: Option<usize>,
    /// A warning that is not advice rejects the file, as an error does.
    pub deny_warnings: bool,
    /// The codes of the warnings to drop.
    pub allow: Vec<Code>,
}

impl Settings {
    pub fn wants(&self, diagnostic: &Diagnostic) -> bool {
        !self.allow.contains(&diagnostic.code)
    }

    fn denies(&self, diagnostic: &Diagnostic) -> bool {
        self.deny_warnings && !diagnostic.is_error() && !diagnostic.code.is_advice()
    }
}

/// What was found in one file, or in several.
#[derive(Clone, Copy, Default)]
#[non_exhaustive]
pub struct Counts {
    pub files: usize,
    pub files_with_messages: usize,
    pub errors: usize,
    pub warnings: usize,
    /// How many of the warnings reject their file.
    pub denied: usize,
    /// The statements that the semantic pass skipped, if it ran.
    pub unchecked: Option<usize>,
}

impl AddAssign for Counts {
    fn add_assign(&mut self, other: Counts) {
        self.files += other.files;
        self.files_with_messages += other.files_with_messages;
        self.errors += other.errors;
        self.warnings += other.warnings;
        self.denied += other.denied;
        if let Some(unchecked) = other.unchecked {
            *self.unchecked.get_or_insert(0) += unchecked;
        }
    }
}

/// The diagnostics of one file.
pub struct Report<'a> {
    name: &'a str,
    text: &'a str,
    lines: OnceCell<Lines<'a>>,
    shown: Vec<Entry<'a>>,
    pub counts: Counts,
    /// The file has an error, or a warning that is denied.
    pub is_rejected: bool,
}

impl<'a> Report<'a> {
    pub fn new(settings: &Settings, name: &'a str, text: &'a str, checked: &'a Checked) -> Self {
        let unchecked = checked.semantics.as_ref().map(|it| it.unchecked);
        Report::of(settings, name, text, &checked.diagnostics, unchecked)
    }

    /// `unchecked` is how many statements the semantic pass skipped, if it ran.
    pub fn of(
        settings: &Settings,
        name: &'a str,
        text: &'a str,
        diagnostics: &'a [Diagnostic],
        unchecked: Option<usize>,
    ) -> Self {
        let diagnostics: Vec<&Diagnostic> = diagnostics
            .iter()
            .filter(|diagnostic| settings.wants(diagnostic))
            .collect();
        let errors = diagnostics
            .iter()
            .filter(|diagnostic| diagnostic.is_error())
            .count();
        let warnings = diagnostics.len() - errors;
        let denied = diagnostics.iter().filter(|it| settings.denies(it)).count();
        let counts = Counts {
            files: 1,
            files_with_messages: usize::from(!diagnostics.is_empty()),
            errors,
            warnings,
            denied,
            unchecked,
        };
        Report {
            name,
            text,
            lines: OnceCell::new(),
            shown: select(settings, diagnostics),
            counts,
            is_rejected: errors > 0 || denied > 0,
        }
    }

    fn lines(&self) -> &Lines<'a> {
        self.lines.get_or_init(|| Lines::new(self.text))
    }

    /// Whether the file has no diagnostic to show or to count.
    pub fn is_empty(&self) -> bool {
        self.counts.files_with_messages == 0
    }

    pub fn write_human(&self, color: bool, out: &mut dyn Write) -> io::Result<()> {
        for entry in &self.shown {
            let diagnostic = entry.folded(self.lines());
            out.write_all(render_human(self.name, self.lines(), &diagnostic, color).as_bytes())?;
        }
        Ok(())
    }

    pub fn write_short(&self, out: &mut dyn Write) -> io::Result<()> {
        for entry in &self.shown {
            out.write_all(render_short(self.name, self.lines(), entry.first).as_bytes())?;
        }
        Ok(())
    }

    pub fn write_json(&self, out: &mut dyn Write) -> io::Result<()> {
        for object in self.json() {
            json::write(out, &object)?;
            writeln!(out)?;
        }
        Ok(())
    }

    /// Says how many diagnostics `--max-errors` kept back.
    pub fn omitted(&self) -> Option<String> {
        let shown = |errors: bool| -> usize {
            self.shown
                .iter()
                .filter(|entry| entry.first.is_error() == errors)
                .map(Entry::count)
                .sum()
        };
        let errors = (
            self.counts.errors - shown(true),
            "more error",
            "more errors",
        );
        let warnings = (
            self.counts.warnings - shown(false),
            "more warning",
            "more warnings",
        );
        let omitted = [errors, warnings]
            .into_iter()
            .filter(|&(count, ..)| count > 0);
        let omitted: Vec<String> = omitted
            .map(|(count, one, many)| counted(count, one, many))
            .collect();
        if omitted.is_empty() {
            return None;
        }
        Some(format!(
            "{}: {} not shown (`--max-errors 0` shows all)",
            self.name,
            omitted.join(" and ")
        ))
    }

    pub fn json(&self) -> impl Iterator<Item = Value> {
        self.shown
            .iter()
            .map(|entry| diagnostic_json(self.name, self.lines(), entry.first))
    }
}

fn select<'a>(settings: &Settings, diagnostics: Vec<&'a Diagnostic>) -> Vec<Entry<'a>> {
    let (mut entries, default_limit) = if settings.is_for_people {
        (fold::habits(&diagnostics), HUMAN_LIMIT)
    } else {
        (diagnostics.into_iter().map(Entry::alone).collect(), 0)
    };
    let limit = settings.max_errors.unwrap_or(default_limit);
    let (mut errors, mut warnings) = (0, 0);
    entries.retain(|entry| {
        let seen = if entry.first.is_error() {
            &mut errors
        } else {
            &mut warnings
        };
        *seen += 1;
        limit == 0 || *seen <= limit
    });
    entries
}

/// The last line of the human format: the counts over all files.
pub fn summary(settings: &Settings, counts: Counts) -> Option<String> {
    let Counts {
        files,
        files_with_messages,
        errors,
        warnings,
        denied,
        unchecked,
    } = counts;
    if !settings.is_for_people || files_with_messages == 0 {
        return None;
    }
    let mut line = format!(
        "{}, {}",
        counted(errors, "error", "errors"),
        counted(warnings, "warning", "warnings")
    );
    if denied > 0 && denied == warnings {
        line += " (denied)";
    } else if denied > 0 {
        line += &format!(" ({denied} denied)");
    }
    if let Some(unchecked) = unchecked {
        line += &format!(
            ", {} left unchecked",
            counted(unchecked, "statement", "statements")
        );
    }
    if files > 1 {
        line += &format!(", in {files_with_messages} of {files} files");
    }
    Some(line)
}

pub fn diagnostic_json(name: &str, lines: &Lines, diagnostic: &Diagnostic) -> Value {
    let label = |Label { span, message }: &Label| {
        let Position { line, column } = lines.position(span.start);
        json!({"start": span.start, "end": span.end, "line": line, "column": column, "message": message})
    };
    let edit =
        |Edit { span, text }: &Edit| json!({"start": span.start, "end": span.end, "text": text});
    let fix = |Fix {
                   message,
                   safe,
                   edits,
               }: &Fix| json!({"message": message, "safe": safe, "edits": Value::from_iter(edits.iter().map(edit))});
    json!({
        "file": name,
        "severity": diagnostic.code.severity().to_string(),
        "code": diagnostic.code.number(),
        "phase": diagnostic.code.phase().to_string(),
        "message": diagnostic.message,
        "rules": diagnostic.rules,
        "labels": Value::from_iter(diagnostic.labels.iter().map(label)),
        "notes": diagnostic.notes,
        "fixes": Value::from_iter(diagnostic.fixes.iter().map(fix)),
        "confidence": diagnostic.confidence().name(),
    })
}

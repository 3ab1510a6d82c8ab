//! Chooses which diagnostics of a file to show, and prints them in the format asked for.

mod fold;

use std::cell::OnceCell;
use std::io;

use serde_json::{Value, json};
use simpl_diagnostics::{
    Diagnostic, Edit, Fix, Label, Lines, Position, render_human, render_short,
};
use simpl_frontend::Checked;

use crate::cli::{Format, ReportArgs};
use crate::json;
use crate::output::{Output, Tally, counted};
use fold::Entry;

/// How many errors a person is shown unless `--max-errors` says otherwise.
const HUMAN_LIMIT: usize = 50;

pub struct Report<'a> {
    args: &'a ReportArgs,
    name: &'a str,
    text: &'a str,
    lines: OnceCell<Lines<'a>>,
    shown: Vec<Entry<'a>>,
    pub tally: Tally,
}

impl<'a> Report<'a> {
    pub fn new(args: &'a ReportArgs, name: &'a str, text: &'a str, checked: &'a Checked) -> Self {
        let diagnostics: Vec<&Diagnostic> = wanted(args, checked).collect();
        let errors = diagnostics
            .iter()
            .filter(|diagnostic| diagnostic.is_error())
            .count();
        let warnings = diagnostics.len() - errors;
        let tally = Tally {
            files: 1,
            files_with_messages: usize::from(!diagnostics.is_empty()),
            errors,
            warnings,
            unchecked: checked
                .semantics
                .as_ref()
                .map(|semantics| semantics.unchecked),
            rejected: errors > 0 || (args.deny_warnings && warnings > 0),
            ..Tally::default()
        };
        Report {
            args,
            name,
            text,
            lines: OnceCell::new(),
            shown: select(args, diagnostics),
            tally,
        }
    }

    fn lines(&self) -> &Lines<'a> {
        self.lines.get_or_init(|| Lines::new(self.text))
    }

    pub fn print(&self, out: &mut Output) -> io::Result<()> {
        match self.args.format {
            Format::Human | Format::Dot => self.print_human(out)?,
            Format::Short => self.print_short(out)?,
            Format::Json => self.print_json(out)?,
        }
        self.print_omitted(out)
    }

    fn print_human(&self, out: &mut Output) -> io::Result<()> {
        let color = !self.shown.is_empty() && self.args.color.on_stderr();
        let render = |entry: &Entry| {
            render_human(self.name, self.lines(), &entry.folded(self.lines()), color)
        };
        self.shown
            .iter()
            .try_for_each(|entry| out.stderr.write_all(render(entry).as_bytes()))
    }

    fn print_short(&self, out: &mut Output) -> io::Result<()> {
        let render = |entry: &Entry| render_short(self.name, self.lines(), entry.first);
        self.shown
            .iter()
            .try_for_each(|entry| out.stderr.write_all(render(entry).as_bytes()))
    }

    fn print_json(&self, out: &mut Output) -> io::Result<()> {
        self.json().try_for_each(|object| {
            json::write(out.stdout, &object).and_then(|()| writeln!(out.stdout))
        })
    }

    /// Says how many diagnostics `--max-errors` kept back.
    pub fn print_omitted(&self, out: &mut Output) -> io::Result<()> {
        let shown = |errors: bool| -> usize {
            self.shown
                .iter()
                .filter(|entry| entry.first.is_error() == errors)
                .map(Entry::count)
                .sum()
        };
        let errors = (self.tally.errors - shown(true), "more error", "more errors");
        let warnings = (
            self.tally.warnings - shown(false),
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
            return Ok(());
        }
        out.say(&format!(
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

/// The diagnostics that `--allow` leaves.
pub fn wanted<'a>(args: &ReportArgs, checked: &'a Checked) -> impl Iterator<Item = &'a Diagnostic> {
    checked
        .diagnostics
        .iter()
        .filter(|diagnostic| !args.allow.contains(&diagnostic.code))
}

fn is_for_people(format: Format) -> bool {
    matches!(format, Format::Human | Format::Dot)
}

fn select<'a>(args: &ReportArgs, diagnostics: Vec<&'a Diagnostic>) -> Vec<Entry<'a>> {
    let (mut entries, default_limit) = if is_for_people(args.format) {
        (fold::habits(&diagnostics), HUMAN_LIMIT)
    } else {
        (diagnostics.into_iter().map(Entry::alone).collect(), 0)
    };
    let limit = args.max_errors.unwrap_or(default_limit);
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
pub fn summary(args: &ReportArgs, out: &mut Output) -> io::Result<()> {
    let Tally {
        files,
        files_with_messages,
        errors,
        warnings,
        unchecked,
        ..
    } = out.tally;
    if !is_for_people(args.format) || files_with_messages == 0 {
        return Ok(());
    }
    let mut line = format!(
        "{}, {}",
        counted(errors, "error", "errors"),
        counted(warnings, "warning", "warnings")
    );
    if args.deny_warnings && warnings > 0 {
        line += " (denied)";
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
    out.say(&line)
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
    })
}

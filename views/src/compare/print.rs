//! The output of `compare`, for people and as JSON.

use std::io::{self, Write};

use serde_json::{Value, json};
use simpl_diagnostics::{Lines, Position, printable, quote, render_short};

use super::outcome::{Outcome, TokenChange};
use super::totals::Totals;
use crate::json;
use crate::report::diagnostic_json;
use crate::text::{columns, counted, printable_lines};

/// Without `--full`: how many messages, edits and lines a method shows, and how much of a line.
const MOST_SHOWN: usize = 20;
const REACH: usize = 100;

const COUNTS: [&str; 5] = [
    "messages",
    "inserted",
    "deleted",
    "completion_inserted",
    "completion_deleted",
];

pub fn write_details(
    name: &str,
    text: &str,
    outcomes: &[Outcome],
    full: bool,
    out: &mut dyn Write,
) -> io::Result<()> {
    if outcomes
        .iter()
        .all(|outcome| outcome.diagnostics.is_empty())
    {
        return writeln!(out, "{}: no method has a message\n", printable(name));
    }
    let (lines, most) = (Lines::new(text), if full { usize::MAX } else { MOST_SHOWN });
    for outcome in outcomes {
        writeln!(out, "== {} ==", outcome.method)?;
        list(
            outcome
                .diagnostics
                .iter()
                .map(|it| render_short(name, &lines, it).trim_end().into()),
            most,
            out,
        )?;
        list(
            outcome
                .changes
                .iter()
                .map(|change| describe(change, &lines)),
            most,
            out,
        )?;
        if full {
            writeln!(out, "{}", printable_lines(outcome.repaired.trim_end()))?;
        } else {
            list(repaired_lines(outcome).into_iter(), most, out)?;
        }
        writeln!(out)?;
    }
    Ok(())
}

fn list(
    rows: impl ExactSizeIterator<Item = String>,
    most: usize,
    out: &mut dyn Write,
) -> io::Result<()> {
    let more = rows.len().saturating_sub(most);
    rows.take(most)
        .try_for_each(|row| writeln!(out, "{}", printable(&row)))?;
    if more > 0 {
        writeln!(out, "  and {more} more (`--full` shows all)")
    } else {
        Ok(())
    }
}

fn describe(change: &TokenChange, lines: &Lines) -> String {
    let Position { line, column } = lines.position(change.offset);
    let verb = if change.is_insertion {
        "insert"
    } else {
        "delete"
    };
    format!(
        "  {verb} {} at {line}:{column}{}",
        quote(&change.token),
        if change.completes {
            " (completion)"
        } else {
            ""
        }
    )
}

/// The lines of the repaired text that an edit wrote in.
fn repaired_lines(outcome: &Outcome) -> Vec<String> {
    let (text, lines) = (&outcome.repaired, Lines::new(&outcome.repaired));
    let mut places: Vec<(usize, usize)> = outcome
        .written
        .iter()
        .map(|&it| (lines.position(it).line, it as usize))
        .collect();
    places.dedup_by_key(|place| place.0);
    let show = |(number, offset): (usize, usize)| {
        let line = lines.line(number).range();
        let start =
            text.floor_char_boundary(offset.saturating_sub(REACH).clamp(line.start, line.end));
        let end = text.floor_char_boundary(line.end.min(start + 2 * REACH));
        let cut = |is_cut: bool| if is_cut { "…" } else { "" };
        format!(
            "{number:>5} │ {}{}{}",
            cut(start > line.start),
            text[start..end].trim_end(),
            cut(end < line.end)
        )
    };
    places.into_iter().map(show).collect()
}

pub fn write_totals(totals: &Totals, out: &mut dyn Write) -> io::Result<()> {
    let mut table = format!(
        "{}\tmessages\tinserted\tdeleted\tof these, by completion\n",
        counted(totals.files, "file", "files")
    );
    for (method, [messages, inserted, deleted, inserted_after, deleted_after]) in &totals.methods {
        let completion = match inserted_after + deleted_after {
            0 => String::new(),
            _ => format!("{inserted_after} inserted, {deleted_after} deleted"),
        };
        table += &format!("{method}\t{messages}\t{inserted}\t{deleted}\t{completion}\n");
    }
    out.write_all(columns(&table).as_bytes())
}

pub fn write_totals_json(totals: &Totals, out: &mut dyn Write) -> io::Result<()> {
    let methods = Value::from_iter(
        totals
            .methods
            .iter()
            .map(|&(method, counts)| counts_json(method, counts)),
    );
    json::write(out, &json!({"files": totals.files, "totals": methods}))?;
    writeln!(out)
}

fn counts_json(method: &str, counts: [usize; 5]) -> Value {
    let counts = COUNTS.into_iter().zip(counts.map(Value::from));
    [("method", method.into())]
        .into_iter()
        .chain(counts)
        .collect()
}

pub fn write_json(
    name: &str,
    text: &str,
    outcomes: &[Outcome],
    out: &mut dyn Write,
) -> io::Result<()> {
    let lines = Lines::new(text);
    let edit = |change: &TokenChange| {
        let Position { line, column } = lines.position(change.offset);
        let kind = if change.is_insertion {
            "insert"
        } else {
            "delete"
        };
        json!({"kind": kind, "token": change.token, "line": line, "column": column, "completion": change.completes})
    };
    let method = |outcome: &Outcome| {
        let mut object = counts_json(outcome.method, outcome.counts());
        object["diagnostics"] = outcome
            .diagnostics
            .iter()
            .map(|it| diagnostic_json(name, &lines, it))
            .collect();
        object["edits"] = outcome.changes.iter().map(edit).collect();
        object["repaired"] = outcome.repaired.as_str().into();
        object
    };
    out.write_all(br#"{"file":"#)?;
    json::write(out, name)?;
    out.write_all(br#","methods":"#)?;
    json::write_array(out, outcomes.iter().map(method))?;
    writeln!(out, "}}")
}

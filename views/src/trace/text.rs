//! A trace as a table, with a line for each step.

use std::io::{self, Write};

use simpl_diagnostics::{Lines, Position, printable};

use super::step::{STACK_SHOWN, Step, Trace, bits};

/// A longer cell pushes the rest of its own line to the right.
const WIDEST_COLUMN: usize = 80;

type Row = Vec<(&'static str, String)>;

pub fn write(trace: &Trace, lines: &Lines, out: &mut dyn Write) -> io::Result<()> {
    let rows = || {
        trace
            .steps
            .iter()
            .enumerate()
            .map(|(index, step)| row(index + 1, step, trace, lines))
    };
    let titles: Row = rows()
        .next()
        .into_iter()
        .flatten()
        .map(|(title, _)| (title, title.to_owned()))
        .collect();
    let mut widths: Vec<usize> = titles.iter().map(|(title, _)| title.len()).collect();
    for row in rows() {
        for (width, (_, cell)) in widths.iter_mut().zip(row) {
            *width = cell.chars().count().min(WIDEST_COLUMN).max(*width);
        }
    }
    for row in [titles].into_iter().chain(rows()) {
        let line: String = row
            .iter()
            .zip(&widths)
            .map(|((_, cell), width)| format!("{cell:width$}  "))
            .collect();
        writeln!(out, "{}", printable(line.trim_end()))?;
    }
    Ok(())
}

fn row(number: usize, step: &Step, trace: &Trace, lines: &Lines) -> Row {
    let Position { line, column } = lines.position(trace.source.all[step.tokens.start].span.start);
    let mut row = vec![
        ("step", number.to_string()),
        ("at", format!("{line}:{column}")),
    ];
    match &step.analyzer {
        Some(analyzer) => row.extend([
            (
                "who",
                "  ".repeat(analyzer.depth.min(STACK_SHOWN)) + analyzer.name,
            ),
            (
                "rule",
                analyzer.rule.map_or("", |rule| rule.name()).to_owned(),
            ),
            ("SYNERR", format!("0x{:04X}", bits(analyzer.synerr))),
        ]),
        None => row.extend([("stack", step.stack.clone()), ("input", step.input.clone())]),
    }
    row.push(("action", step.action.clone()));
    row
}

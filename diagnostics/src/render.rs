//! The `human` and `short` formats.

use codespan_reporting::diagnostic as codespan;
use codespan_reporting::term::{self, termcolor::Buffer};

use crate::excerpt::{Excerpt, ellipsis, window};
use crate::{Diagnostic, Edit, Fix, Lines, Position, Span, apply_edits, is_line_end};

/// The text with a visible stand-in for each character that could steer a terminal.
pub fn printable(text: &str) -> String {
    let stand_in = |c: char| match c {
        '\t' => c,
        '\0'..='\x1f' => char::from_u32(0x2400 + c as u32).unwrap_or('�'),
        '\x7f'..='\u{9f}' | '\u{2028}'..='\u{202e}' | '\u{2066}'..='\u{2069}' => '�',
        _ => c,
    };
    text.chars().map(stand_in).collect()
}

/// `file:line:column: error[code]: message`
pub fn render_short(file: &str, lines: &Lines, diagnostic: &Diagnostic) -> String {
    let Position { line, column } = lines.position(diagnostic.span().start);
    let Diagnostic { code, message, .. } = diagnostic;
    printable(&format!(
        "{file}:{line}:{column}: {}[{}]: {message}",
        code.severity(),
        code.number()
    )) + "\n"
}

/// The message, the lines with their labels, the mended line and the notes.
pub fn render_human(file: &str, lines: &Lines, diagnostic: &Diagnostic, color: bool) -> String {
    let excerpt = Excerpt::new(
        file,
        lines,
        diagnostic.labels.iter().map(|label| label.span),
    );
    let labels = diagnostic.labels.iter().enumerate().map(|(index, label)| {
        let style = if index == 0 {
            codespan::LabelStyle::Primary
        } else {
            codespan::LabelStyle::Secondary
        };
        codespan::Label::new(style, (), excerpt.range(label.span))
            .with_message(printable(&label.message))
    });
    let severity = if diagnostic.is_error() {
        codespan::Severity::Error
    } else {
        codespan::Severity::Warning
    };
    let report = codespan::Diagnostic::new(severity)
        .with_code(diagnostic.code.number())
        .with_message(printable(&diagnostic.message))
        .with_labels_iter(labels)
        .with_notes(notes(lines, diagnostic));
    let mut buffer = if color {
        Buffer::ansi()
    } else {
        Buffer::no_color()
    };
    match term::emit_to_write_style(&mut buffer, &term::Config::default(), &excerpt, &report) {
        Ok(()) => String::from_utf8_lossy(buffer.as_slice()).into_owned(),
        Err(_) => render_short(file, lines, diagnostic),
    }
}

fn notes(lines: &Lines, diagnostic: &Diagnostic) -> Vec<String> {
    let mut notes: Vec<String> = diagnostic
        .notes
        .iter()
        .map(|note| format!("note: {}", printable(note)))
        .collect();
    if let Some((first, others)) = diagnostic.fixes.split_first() {
        notes.push(format!(
            "fix: {}{}",
            printable(&first.message),
            mended_lines(lines, first)
        ));
        notes.extend(
            others
                .iter()
                .map(|fix| format!("or: {}", printable(&fix.message))),
        );
    }
    let of_paper: Vec<&str> = diagnostic
        .rules
        .iter()
        .copied()
        .filter(|rule| rule.starts_with('E'))
        .collect();
    if !of_paper.is_empty() {
        notes.push(format!("recovered by rule {}", of_paper.join(", then ")));
    }
    notes
}

/// The lines that a fix changes, as they read afterwards.
fn mended_lines(lines: &Lines, fix: &Fix) -> String {
    const MOST: usize = 6;
    let line = |offset: u32| lines.position(offset).line;
    let neighbours = fix
        .edits
        .chunk_by(|left, right| line(left.span.end) == line(right.span.start));
    let removes_lines =
        |edit: &Edit| edit.text.is_empty() && lines.text()[edit.span].ends_with(is_line_end);
    let rows = neighbours
        .filter(|edits| !edits.iter().all(removes_lines))
        .take(MOST)
        .flat_map(|edits| mend(lines, edits));
    rows.take(MOST)
        .map(|(number, row)| format!("\n{number:>3} │ {row}"))
        .collect()
}

/// The numbered lines that result from edits which share their lines.
fn mend(lines: &Lines, edits: &[Edit]) -> Vec<(usize, String)> {
    let whole = edits[0].span.to(edits[edits.len() - 1].span);
    let first = lines.position(whole.start).line;
    let around = lines
        .line(first)
        .to(lines.line(lines.position(whole.end).line));
    let start = window(lines.text(), lines.line(first), whole.start)
        .start
        .min(whole.start);
    let end = window(lines.text(), around, whole.end).end.max(whole.end);
    let shift = |edit: &Edit| Edit {
        span: Span::new(edit.span.start - start, edit.span.end - start),
        text: edit.text.clone(),
    };
    let mended = apply_edits(
        &lines.text()[Span::new(start, end)],
        &edits.iter().map(shift).collect::<Vec<_>>(),
    );
    let mended = format!(
        "{}{mended}{}",
        ellipsis(start > around.start),
        ellipsis(end < around.end)
    );
    let mended = mended.replace("\r\n", "\n");
    let rows = (first..)
        .zip(mended.split(is_line_end))
        .filter(|(_, row)| !row.trim().is_empty());
    rows.map(|(number, row)| (number, shorten(row))).collect()
}

fn shorten(row: &str) -> String {
    let shown = &row[..row.floor_char_boundary(240)];
    printable(shown.trim_end()).replace('\t', "    ") + ellipsis(shown.len() < row.len())
}

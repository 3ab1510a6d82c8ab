//! The lines that a fix changes, as they read afterwards.

use crate::excerpt::{ellipsis, window};
use crate::{Edit, Fix, Lines, Span, apply_edits, is_line_end, printable};

const MOST_ROWS: usize = 12;
const LONGEST_ROW: usize = 240;

struct Row {
    /// The line's number once this fix, and no other, is applied.
    number: usize,
    text: String,
    /// The other rows only join the changed ones, and are shown if there is room.
    is_changed: bool,
}

/// The numbered lines, each after a line break. A dot stands for the lines that are left out.
pub(crate) fn mended_lines(lines: &Lines, fix: &Fix) -> String {
    let mut rows = rows(lines, fix);
    let first_changed = rows.iter().position(|row| row.is_changed);
    rows.drain(..first_changed.unwrap_or(rows.len()));
    while rows.last().is_some_and(|row| !row.is_changed) {
        rows.pop();
    }
    if rows.len() > MOST_ROWS {
        rows.retain(|row| row.is_changed);
    }
    let left_out = rows.len().saturating_sub(MOST_ROWS);
    rows.truncate(MOST_ROWS);

    let digits = rows.last().map_or(0, |row| row.number.to_string().len());
    let width = digits.max(3);
    let mut shown = String::new();
    for (index, row) in rows.iter().enumerate() {
        if index > 0 && row.number > rows[index - 1].number + 1 {
            shown += &format!("\n{:width$} ·", "");
        }
        shown += format!("\n{:>width$} │ {}", row.number, row.text).trim_end();
    }
    if left_out > 0 {
        shown += &format!("\n{:width$} · and {left_out} more", "");
    }
    shown
}

/// The rows from the first edit to the last, with only the start of each long gap.
fn rows(lines: &Lines, fix: &Fix) -> Vec<Row> {
    let line_of = |offset: u32| lines.position(offset).line;
    let share_a_line =
        |left: &Edit, right: &Edit| line_of(left.span.end) == line_of(right.span.start);
    let removes_lines =
        |edit: &Edit| edit.text.is_empty() && lines.text()[edit.span].ends_with(is_line_end);

    let mut rows = Vec::new();
    // The next line of the source that has no row yet, and the number that it will have.
    let mut next_line = fix.edits.first().map_or(1, |it| line_of(it.span.start));
    let mut number = next_line;
    for edits in fix.edits.chunk_by(share_a_line) {
        let gap = next_line..line_of(edits[0].span.start);
        for (index, line) in gap.clone().take(MOST_ROWS).enumerate() {
            rows.push(Row {
                number: number + index,
                text: shorten(&lines.text()[lines.line(line)]),
                is_changed: false,
            });
        }
        number += gap.len();

        let only_removes = edits.iter().all(removes_lines);
        for text in mend(lines, edits).split(is_line_end) {
            rows.push(Row {
                number,
                text: shorten(text),
                is_changed: !only_removes && !text.trim().is_empty(),
            });
            number += 1;
        }
        next_line = line_of(edits[edits.len() - 1].span.end) + 1;
    }
    rows
}

/// The text that results from edits which share their lines. Each line end is one character.
fn mend(lines: &Lines, edits: &[Edit]) -> String {
    let whole = edits[0].span.to(edits[edits.len() - 1].span);
    let first_line = lines.line(lines.position(whole.start).line);
    let around = first_line.to(lines.line(lines.position(whole.end).line));
    let start = window(lines.text(), first_line, whole.start)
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
    let (before, after) = (ellipsis(start > around.start), ellipsis(end < around.end));
    format!("{before}{mended}{after}").replace("\r\n", "\n")
}

fn shorten(row: &str) -> String {
    let shown = &row[..row.floor_char_boundary(LONGEST_ROW)];
    printable(shown.trim_end()).replace('\t', "    ") + ellipsis(shown.len() < row.len())
}

#[cfg(test)]
mod tests {
    use super::*;

    /// The lines shown for a fix that puts each new text in place of the old one.
    fn shown(text: &str, changes: &[(&str, &str)]) -> Vec<String> {
        let edit = |&(old, new): &(&str, &str)| {
            let start = text.find(old).unwrap();
            Edit {
                span: Span::from(start..start + old.len()),
                text: new.to_owned(),
            }
        };
        let fix = Fix {
            message: String::new(),
            safe: false,
            edits: changes.iter().map(edit).collect(),
        };
        let shown = mended_lines(&Lines::new(text), &fix);
        shown.lines().skip(1).map(str::to_owned).collect()
    }

    const LOOP: [(&str, &str); 2] = [
        ("FOR I := 1 TO 9", "I := 1\nWHILE I <= 9"),
        ("END", "  I := I + 1\nEND"),
    ];

    #[test]
    fn a_short_rewrite_is_shown_whole_with_its_new_line_numbers() {
        assert_eq!(
            shown("INT I\r\nFOR I := 1 TO 9 DO\r\n  WRITE(I)\r\nEND", &LOOP),
            [
                "  2 │ I := 1",
                "  3 │ WHILE I <= 9 DO",
                "  4 │   WRITE(I)",
                "  5 │   I := I + 1",
                "  6 │ END"
            ]
        );
    }

    #[test]
    fn a_long_body_is_left_out() {
        let text = format!("FOR I := 1 TO 9 DO\n{}END\n", "  WRITE(I)\n".repeat(30));
        assert_eq!(
            shown(&text, &LOOP),
            [
                "  1 │ I := 1",
                "  2 │ WHILE I <= 9 DO",
                "    ·",
                " 33 │   I := I + 1",
                " 34 │ END"
            ]
        );
    }

    #[test]
    fn a_removed_line_lowers_the_numbers_below_it() {
        let changes = [("BEGIN\n", ""), ("C = 1", "C := 1")];
        assert_eq!(shown("BEGIN\nA\nB\nC = 1\n", &changes), ["  3 │ C := 1"]);
    }

    #[test]
    fn the_lines_past_the_limit_are_counted() {
        let rows = shown("X", &[("X", &"EXIT\n".repeat(15))]);
        assert_eq!(rows[11..], [" 12 │ EXIT", "    · and 3 more"]);
    }
}

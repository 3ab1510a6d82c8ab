//! The few lines that one message shows.
//!
//! codespan-reporting prints a line whole, with its control characters, and knows only LF. So it
//! never sees the source: it sees this small, clean copy, which keeps the real line numbers.

use std::ops::Range;

use codespan_reporting::files::{Error, Files};

use crate::{Lines, Span, printable};

/// A line longer than this many bytes is shown in part.
const WIDTH: usize = 160;

pub(crate) struct Excerpt<'a> {
    name: String,
    lines: &'a Lines<'a>,
    text: String,
    rows: Vec<Row>,
}

/// A line of the source, or a window of it.
struct Row {
    number: usize,
    source: Span,
    /// Where the row starts in the excerpt's text, and where its source text does.
    start: usize,
    content: usize,
}

/// The part of `line` worth showing around `offset`.
pub(crate) fn window(text: &str, line: Span, offset: u32) -> Span {
    if line.range().len() <= WIDTH {
        return line;
    }
    let start = (offset as usize)
        .saturating_sub(WIDTH / 2)
        .max(line.start as usize);
    let end = (start + WIDTH).min(line.end as usize);
    Span::from(text.floor_char_boundary(start)..text.floor_char_boundary(end))
}

pub(crate) fn ellipsis(cut: bool) -> &'static str {
    if cut { "…" } else { "" }
}

impl<'a> Excerpt<'a> {
    pub fn new(name: &str, lines: &'a Lines<'a>, spans: impl Iterator<Item = Span>) -> Self {
        let mut excerpt = Excerpt {
            name: printable(name),
            lines,
            text: String::new(),
            rows: Vec::new(),
        };
        let mut offsets: Vec<u32> = spans.map(|span| span.start).collect();
        offsets.sort_unstable();
        for offset in offsets {
            if excerpt
                .rows
                .last()
                .is_none_or(|row| offset > row.source.end)
            {
                excerpt.add_row(offset);
            }
        }
        excerpt
    }

    fn add_row(&mut self, offset: u32) {
        let number = self.lines.position(offset).line;
        if self.rows.last().is_some_and(|row| row.number + 1 < number) {
            self.add_gap(number - 1);
        }
        let line = self.lines.line(number);
        let source = window(self.lines.text(), line, offset);
        let start = self.text.len();
        self.text += ellipsis(source.start > line.start);
        self.rows.push(Row {
            number,
            source,
            start,
            content: self.text.len(),
        });
        self.text += &printable(&self.lines.text()[source]);
        self.text += ellipsis(source.end < line.end);
        self.text.push('\n');
    }

    /// codespan-reporting draws a break where two or more rows have no label.
    fn add_gap(&mut self, number: usize) {
        let source = Span::at(self.lines.line(number).start);
        for _ in 0..2 {
            self.rows.push(Row {
                number,
                source,
                start: self.text.len(),
                content: self.text.len(),
            });
            self.text.push('\n');
        }
    }

    /// Where a span of the source lies in the excerpt, cut to its first row.
    pub fn range(&self, span: Span) -> Range<usize> {
        let after = self
            .rows
            .partition_point(|row| row.source.start <= span.start);
        let row = &self.rows[after.saturating_sub(1)];
        let place = |offset: u32| {
            let before = Span::new(
                row.source.start,
                offset.clamp(row.source.start, row.source.end),
            );
            row.content + printable(&self.lines.text()[before]).len()
        };
        place(span.start)..place(span.end)
    }
}

impl<'a> Files<'a> for Excerpt<'_> {
    type FileId = ();
    type Name = &'a str;
    type Source = &'a str;

    fn name(&'a self, (): ()) -> Result<&'a str, Error> {
        Ok(&self.name)
    }

    fn source(&'a self, (): ()) -> Result<&'a str, Error> {
        Ok(&self.text)
    }

    fn line_index(&self, (): (), offset: usize) -> Result<usize, Error> {
        Ok(self
            .rows
            .partition_point(|row| row.start <= offset)
            .saturating_sub(1))
    }

    fn line_number(&self, (): (), row: usize) -> Result<usize, Error> {
        Ok(self.rows[row].number)
    }

    fn column_number(&self, (): (), row: usize, offset: usize) -> Result<usize, Error> {
        let row = &self.rows[row];
        Ok(self.lines.position(row.source.start).column
            + self.text[row.content..offset].chars().count())
    }

    fn line_range(&self, (): (), row: usize) -> Result<Range<usize>, Error> {
        let start = |row: usize| self.rows.get(row).map_or(self.text.len(), |row| row.start);
        Ok(start(row)..start(row + 1))
    }
}

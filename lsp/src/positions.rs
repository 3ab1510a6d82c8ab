//! Between byte offsets and the protocol's positions, whose columns count code units.

use lsp_types::{Position, PositionEncodingKind, Range};
use simpl_diagnostics::{Lines, Span};

#[derive(Clone, Copy, PartialEq)]
pub enum Encoding {
    Utf8,
    Utf16,
    Utf32,
}

impl Encoding {
    pub fn of_kind(kind: &PositionEncodingKind) -> Option<Encoding> {
        [Encoding::Utf8, Encoding::Utf16, Encoding::Utf32]
            .into_iter()
            .find(|it| it.kind() == *kind)
    }

    pub fn kind(self) -> PositionEncodingKind {
        match self {
            Encoding::Utf8 => PositionEncodingKind::UTF8,
            Encoding::Utf16 => PositionEncodingKind::UTF16,
            Encoding::Utf32 => PositionEncodingKind::UTF32,
        }
    }

    fn units(self, character: char) -> u32 {
        match self {
            Encoding::Utf8 => character.len_utf8() as u32,
            Encoding::Utf16 => character.len_utf16() as u32,
            Encoding::Utf32 => 1,
        }
    }
}

pub struct Positions<'a> {
    lines: Lines<'a>,
    encoding: Encoding,
    /// Where each character beyond ASCII ends, in bytes and in units: a column on a huge line is cheap.
    wide: Vec<(u32, u32)>,
}

impl<'a> Positions<'a> {
    pub fn new(text: &'a str, encoding: Encoding) -> Self {
        let (mut wide, mut units) = (Vec::new(), 0);
        if !text.is_ascii() {
            for (start, character) in text.char_indices() {
                units += encoding.units(character);
                if !character.is_ascii() {
                    wide.push(((start + character.len_utf8()) as u32, units));
                }
            }
        }
        Positions {
            lines: Lines::new(text),
            encoding,
            wide,
        }
    }

    pub fn range(&self, span: Span) -> Range {
        Range::new(self.position(span.start), self.position(span.end))
    }

    pub fn span(&self, range: Range) -> Span {
        let (start, end) = (self.offset(range.start), self.offset(range.end));
        Span::new(start.min(end), start.max(end))
    }

    fn position(&self, offset: u32) -> Position {
        let number = self.lines.position(offset).line;
        let line = self.line(number);
        Position::new(
            number as u32 - 1,
            self.units_before(offset.min(line.end)) - self.units_before(line.start),
        )
    }

    /// A position past the end of its line, or of the text, means that end.
    pub fn offset(&self, position: Position) -> u32 {
        let text = self.lines.text();
        if position.line as usize >= self.lines.position(text.len() as u32).line {
            return text.len() as u32;
        }
        let (line, mut units) = (self.line(position.line as usize + 1), 0);
        let found = text[line].char_indices().find(|&(_, character)| {
            units += self.encoding.units(character);
            units > position.character
        });
        found.map_or(line.end, |(start, _)| line.start + start as u32)
    }

    /// If an editor sends a byte order mark, it counts it as a column.
    fn line(&self, number: usize) -> Span {
        let line = self.lines.line(number);
        Span::new(if number == 1 { 0 } else { line.start }, line.end)
    }

    fn units_before(&self, offset: u32) -> u32 {
        let passed = &self.wide[..self.wide.partition_point(|&(end, _)| end <= offset)];
        passed
            .last()
            .map_or(offset, |&(end, units)| units + offset - end)
    }
}

//! Line and column numbers. Only a file that gets a message pays for them.

use crate::Span;

/// A line ends at LF, CR or CRLF.
pub fn is_line_end(c: char) -> bool {
    c == '\n' || c == '\r'
}

/// Where the line that holds `offset` starts.
pub fn line_start(text: &str, offset: u32) -> u32 {
    let before = &text.as_bytes()[..offset as usize];
    memchr::memrchr2(b'\n', b'\r', before)
        .map_or(bom_length(text).min(offset), |end| end as u32 + 1)
}

/// Where the line that holds `offset` ends.
pub fn line_end(text: &str, offset: u32) -> u32 {
    let after = &text.as_bytes()[offset as usize..];
    offset + memchr::memchr2(b'\n', b'\r', after).unwrap_or(after.len()) as u32
}

fn bom_length(text: &str) -> u32 {
    (text.len() - text.strip_prefix('\u{feff}').unwrap_or(text).len()) as u32
}

/// Both numbers count from 1, the column in characters.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Position {
    pub line: usize,
    pub column: usize,
}

/// An index from byte offsets to positions.
pub struct Lines<'a> {
    text: &'a str,
    starts: Vec<u32>,
    /// The characters before each block of bytes, so that a column on a huge line is cheap.
    characters: Vec<u32>,
}

const BLOCK: usize = 256;

impl<'a> Lines<'a> {
    pub fn new(text: &'a str) -> Lines<'a> {
        let bytes = text.as_bytes();
        let ends = memchr::memchr2_iter(b'\n', b'\r', bytes)
            .filter(|&at| !bytes[at..].starts_with(b"\r\n"));
        let starts = [bom_length(text)]
            .into_iter()
            .chain(ends.map(|end| end as u32 + 1))
            .collect();
        let mut characters = vec![0];
        for block in bytes.chunks(BLOCK) {
            characters.push(characters[characters.len() - 1] + count_characters(block));
        }
        Lines {
            text,
            starts,
            characters,
        }
    }

    pub fn text(&self) -> &'a str {
        self.text
    }

    pub fn position(&self, offset: u32) -> Position {
        let line = self.starts.partition_point(|&start| start <= offset).max(1);
        let start = self.starts[line - 1].min(offset);
        let column = self.characters_before(offset) - self.characters_before(start) + 1;
        Position {
            line,
            column: column as usize,
        }
    }

    /// The line with this number, without its line end.
    pub fn line(&self, number: usize) -> Span {
        let start = self.starts[number - 1];
        let next = self
            .starts
            .get(number)
            .copied()
            .unwrap_or(self.text.len() as u32);
        let content = self.text[Span::new(start, next)].trim_end_matches(is_line_end);
        Span::new(start, start + content.len() as u32)
    }

    fn characters_before(&self, offset: u32) -> u32 {
        let block = offset as usize / BLOCK;
        self.characters[block]
            + count_characters(&self.text.as_bytes()[block * BLOCK..offset as usize])
    }
}

/// In UTF-8, every byte but those of the form `10xxxxxx` starts a character.
fn count_characters(bytes: &[u8]) -> u32 {
    bytes.iter().filter(|&&byte| byte & 0xC0 != 0x80).count() as u32
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_kind_of_line_end_counts_once() {
        let text = "a\r\nb\rc\nd";
        let lines = Lines::new(text);
        assert_eq!(lines.position(7), Position { line: 4, column: 1 });
        assert_eq!(
            [1, 2, 3, 4].map(|n| &text[lines.line(n)]),
            ["a", "b", "c", "d"]
        );
    }

    #[test]
    fn columns_count_characters_and_no_bom() {
        let text = format!("\u{feff}{}x", "é".repeat(1000));
        assert_eq!(
            Lines::new(&text).position(2003),
            Position {
                line: 1,
                column: 1001
            }
        );
    }
}

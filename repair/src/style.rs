//! How a file writes its keywords, indents and ends its lines, so that a fix looks like the code
//! round it.

use simpl_diagnostics::{Span, is_line_end};
use simpl_lexer::scan;

use crate::lexeme::{Gap, TAB_WIDTH, indentation};

/// How many bytes are enough to tell.
const SAMPLE: usize = 2048;

#[derive(Clone, Copy)]
pub struct Style {
    pub line_end: &'static str,
    /// How much deeper a block is indented than its opener.
    pub step: u32,
    uses_tabs: bool,
    capital_first: bool,
    capital_rest: bool,
}

impl Style {
    pub fn of(text: &str, part: Span) -> Style {
        let sample = &text[part][..text[part].floor_char_boundary(SAMPLE)];
        let keywords: Vec<&str> = scan(sample, Span::from(0..sample.len()))
            .filter(|token| token.kind.is_reserved())
            .map(|token| &sample[token.span])
            .take(9)
            .collect();
        let mostly = |holds: fn(&str) -> bool| {
            2 * keywords.iter().filter(|word| holds(word)).count() >= keywords.len()
        };
        let starts = memchr::memchr2_iter(b'\n', b'\r', sample.as_bytes()).map(|end| end + 1);
        let lines = [0].into_iter().chain(starts).map(|start| &sample[start..]);
        let margins: Vec<&str> = lines.filter_map(margin).collect();
        let indents = margins
            .iter()
            .map(|it| indentation(it))
            .filter(|&indent| indent > 1);
        let mut line_ends = ["\r\n", "\n", "\r"].into_iter();
        Style {
            line_end: line_ends.find(|&end| sample.contains(end)).unwrap_or("\n"),
            step: indents.min().unwrap_or(2).min(8),
            uses_tabs: margins.iter().any(|it| it.starts_with('\t')),
            capital_first: mostly(|word| word.starts_with(char::is_uppercase)),
            capital_rest: mostly(|word| word.ends_with(char::is_uppercase)),
        }
    }

    /// A word that is given in capitals, in the file's letter case.
    pub fn cased(self, word: &str) -> String {
        let mut cased = String::new();
        let mut is_first = true;
        for letter in word.chars() {
            let is_capital = match is_first {
                true => self.capital_first,
                false => self.capital_rest,
            };
            cased.push(match is_capital {
                true => letter,
                false => letter.to_ascii_lowercase(),
            });
            is_first = !letter.is_alphabetic();
        }
        cased
    }

    pub fn indent(self, width: u32) -> String {
        /// Deeper lines are not indented further, so that a fix cannot grow with the square of a file.
        const DEEPEST: u32 = 160;
        let width = width.min(DEEPEST);
        let tabs = if self.uses_tabs { width / TAB_WIDTH } else { 0 };
        "\t".repeat(tabs as usize) + &" ".repeat((width - tabs * TAB_WIDTH) as usize)
    }

    pub fn white_space(self, gap: Gap) -> String {
        match gap {
            Gap::Tight => String::new(),
            Gap::Space => " ".into(),
            Gap::Wide => "   ".into(),
            Gap::Line(width) => self.line_end.to_owned() + &self.indent(width),
        }
    }
}

/// The blanks that a text begins with, unless they are all that its first line has.
fn margin(text: &str) -> Option<&str> {
    let rest = text.trim_start_matches([' ', '\t']);
    let is_empty = rest.is_empty() || rest.starts_with(is_line_end);
    (!is_empty).then(|| &text[..text.len() - rest.len()])
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_fix_is_written_as_the_file_is() {
        let text = "If A Then\r\n\tExit\r\nEnd";
        let style = Style::of(text, Span::from(0..text.len()));
        assert_eq!(style.cased("ELSE IF"), "Else If");
        assert_eq!(style.white_space(Gap::Line(style.step)), "\r\n\t");
    }
}

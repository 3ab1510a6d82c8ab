//! How a file writes its keywords and ends its lines, so that a fix looks like the code round it.

use simpl_lexer::scan;

use crate::reading::whole;

#[derive(Clone, Copy)]
pub struct Style {
    pub line_end: &'static str,
    capital_first: bool,
    capital_rest: bool,
}

impl Style {
    pub fn of(text: &str) -> Style {
        let sample = &text[..text.floor_char_boundary(4096)];
        let words = scan(sample, whole(sample)).filter(|token| token.kind.is_reserved());
        let words: Vec<&str> = words.map(|token| &sample[token.span]).take(9).collect();
        let mostly = |holds: fn(&str) -> bool| {
            2 * words.iter().filter(|word| holds(word)).count() >= words.len()
        };
        let line_end = ["\r\n", "\n", "\r"]
            .into_iter()
            .find(|&end| sample.contains(end))
            .unwrap_or("\n");
        Style {
            line_end,
            capital_first: mostly(|word| word.starts_with(char::is_uppercase)),
            capital_rest: mostly(|word| word.ends_with(char::is_uppercase)),
        }
    }

    /// Keywords, given in capitals, in the file's letter case.
    pub fn cased(self, keywords: &str) -> String {
        let mut is_first = true;
        let case = |letter: char| {
            let capital = if is_first {
                self.capital_first
            } else {
                self.capital_rest
            };
            is_first = !letter.is_alphabetic();
            if capital {
                letter
            } else {
                letter.to_ascii_lowercase()
            }
        };
        keywords.chars().map(case).collect()
    }
}

//! Quotes that are missing, or of the wrong kind.

use simpl_diagnostics::{Code, Edit, Span};
use simpl_lexer::TokenKind;

use super::Proposer;
use crate::costs::{self, Cost};
use crate::reading::{Reading, wants_operand};
use crate::step::{Advice, advice, guess};

static DOUBLE: Advice = advice(
    Code::WrongQuotes,
    "a string is written in single quotes",
    "double quotes hold exactly one character, as in `\"x\"`",
);
static CURLY: Advice = advice(
    Code::LookAlike,
    "these quotes are curly, and must be straight",
    "they may have come from a slide or a word processor",
);
static MIXED: Advice = advice(
    Code::WrongQuotes,
    "the two quotes of this constant do not match",
    "a string has `'` at both ends",
);
static UNCLOSED: Advice = guess(
    Code::UnclosedString,
    "this string is not closed",
    "a string ends with `'` on the line where it begins",
);
static UNCLOSED_CHAR: Advice = advice(
    Code::UnclosedString,
    "this character is not closed",
    "a CHAR is written like `\"x\"`",
);
static UNOPENED: Advice = guess(Code::UnclosedString, "this string has no opening quote", "");
static APOSTROPHE: Advice = advice(
    Code::UnclosedString,
    "a quote inside a string must be doubled",
    "write it as in `'it''s'`",
);

const QUOTES: [char; 7] = ['\'', '"', '‘', '’', '“', '”', '„'];

impl Proposer<'_> {
    pub(super) fn quotes(&mut self, index: usize) {
        let start = self.at.span(index).start;
        let line = &self.at.text[Span::new(start, self.line_end(start))];
        let last = self.at.last_on_line(index);
        let is_troubled = (index..=last).any(|it| self.is_stray_quote(it))
            || (index..=last).contains(&self.fault);
        match line.chars().next() {
            _ if !is_troubled => {}
            Some(quote) if QUOTES.contains(&quote) => {
                self.wrong_quotes(index, quote, &line[quote.len_utf8()..]);
                if (index..=last).any(|it| self.is_stray_quote(it)) {
                    self.unclosed(index, quote);
                }
            }
            _ if wants_operand(self.at.kind_before(index))
                && (index..=last).any(|it| self.is_stray_quote(it)) =>
            {
                self.propose(&UNOPENED, 8.0, [self.put(start, "'")]);
            }
            _ => {}
        }
    }

    fn is_stray_quote(&self, index: usize) -> bool {
        self.at.kind(index) == TokenKind::UnclosedString
    }

    /// Reads from the opening quote to each later quote of the line as one string.
    fn wrong_quotes(&mut self, index: usize, opener: char, rest: &str) {
        let start = self.at.span(index).start;
        let is_well_formed = self.at.kind(index).is_constant();
        if is_well_formed && !(index + 1 == self.fault && self.at.touches_previous(index + 1)) {
            return;
        }
        for ((length, closer), rank) in rest.match_indices(QUOTES).take(6).zip(0u8..) {
            let (inside, span) = (
                &rest[..length],
                Span::new(
                    start,
                    start + (opener.len_utf8() + length + closer.len()) as u32,
                ),
            );
            let (advice, cost) = match (opener, closer) {
                ('\'', "'") => continue,
                ('"', "\"") => (&DOUBLE, 3.0),
                ('"', "'") | ('\'', "\"") => (&MIXED, 8.0),
                _ => (&CURLY, 3.0),
            };
            let is_char = inside.chars().count() == 1 && !matches!(opener, '\'' | '‘' | '’');
            let plain = inside.replace("\\\"", "\"").replace("''", "'");
            let text = if is_char {
                format!("\"{inside}\"")
            } else {
                format!("'{}'", plain.replace('\'', "''"))
            };
            self.propose(
                advice,
                cost + 5.0 * Cost::from(rank)
                    + if rank > 0 {
                        cost_inside_string(inside)
                    } else {
                        0.0
                    },
                [Edit { span, text }],
            );
        }
    }

    /// The closing quote may belong wherever code could go on. What looks like code costs to keep inside.
    fn unclosed(&mut self, index: usize, quote: char) {
        let (span, token) = (self.at.span(index), self.at.spelling(index));
        if quote == '"'
            && let Some((length, _)) = token.char_indices().chain([(token.len(), ' ')]).nth(2)
        {
            self.propose(
                &UNCLOSED_CHAR,
                6.0,
                [self.put(span.start + length as u32, "\"")],
            );
        }
        if quote != '\'' {
            return;
        }
        let is_in_word = token
            .trim_end_matches('\'')
            .ends_with(char::is_alphanumeric);
        if self.at.kind(index) == TokenKind::String
            && is_in_word
            && self.at.touches_previous(index + 1)
            && self.at.spelling(index + 1).len() <= 2
        {
            self.propose(
                &APOSTROPHE,
                4.5,
                [Edit {
                    span: Span::new(span.end - 1, span.end),
                    text: "''".into(),
                }],
            );
        }
        let ends = token
            .char_indices()
            .skip(1)
            .chain([(token.trim_end().len(), ' ')])
            .take(200);
        for (offset, _) in
            ends.filter(|it| ",).\\[=<> \t".contains(it.1) && it.0 <= token.trim_end().len())
        {
            let cost = 5.0 + cost_inside_string(&token[..offset]);
            self.propose(&UNCLOSED, cost, [self.put(span.start + offset as u32, "'")]);
        }
    }
}

/// From its first comma, parenthesis or `.CON.` on, the text of a string may be code.
fn cost_inside_string(text: &str) -> Cost {
    let first_sign = text
        .find([',', ')'])
        .or(text.to_ascii_uppercase().find(".CON."));
    let code = first_sign.map_or(0, |start| Reading::new(&text[start..]).tokens.len());
    costs::of_code_in_string(code)
}

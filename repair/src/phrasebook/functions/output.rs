//! The blanks that other languages print between values.

use std::ops::Range;

use simpl_lexer::TokenKind::{Char, String};

use super::Writer;
use super::texts::{in_quotes, inside};
use crate::lexeme::Row;

/// `@spaced($values)` is the values with the blanks that Python's `print` puts between them. If a
/// text among them already has a blank at its edge, the author has seen to that.
pub fn spaced(writer: &mut Writer, arguments: &str) -> Option<()> {
    let [all] = writer.holes(arguments);
    let tokens = writer.tokens();
    let values = writer.split(all, &[",", ";"]);
    let text = |value: &Range<usize>| {
        let is_text = value.len() == 1 && matches!(tokens.kind(value.start), String | Char);
        is_text.then(|| inside(tokens.text(value.start)))
    };
    let is_word_edge =
        |edge: Option<char>| edge.is_some_and(|it| it.is_alphanumeric() || ":=".contains(it));
    let needs_blank = |pair: &[Range<usize>]| {
        text(&pair[0]).is_none_or(|it| is_word_edge(it.chars().next_back()))
            && text(&pair[1]).is_none_or(|it| is_word_edge(it.chars().next()))
    };
    let is_no_value = |it: &Range<usize>| {
        it.is_empty() || tokens.is(it.start + 1, &["="]) && tokens.is(it.start, &["SEP", "END"])
    };
    if values.len() < 2 || values.iter().any(is_no_value) || !values.windows(2).all(needs_blank) {
        return None;
    }
    for (index, value) in values.iter().enumerate() {
        writer.words(if index > 0 { ", " } else { "" });
        let follows_value = index > 0 && text(&values[index - 1]).is_none();
        let before = if follows_value { " " } else { "" };
        let after = if index + 1 < values.len() { " " } else { "" };
        match text(value) {
            Some(text) => writer.code(&in_quotes(&[before, &text, after].concat())),
            None => {
                writer.words(if follows_value { "' ', " } else { "" });
                writer.keep(value.clone());
            }
        }
    }
    Some(())
}

/// `@separated($values, $text)` is the values with that text between them.
pub fn separated(writer: &mut Writer, arguments: &str) -> Option<()> {
    let [values, text] = writer.holes(arguments);
    let text = in_quotes(&inside(writer.tokens().text(text.start)));
    for (index, value) in writer.split(values, &[","]).into_iter().enumerate() {
        if index > 0 {
            writer.code(&format!(", {text}, "));
        }
        writer.keep(value);
    }
    Some(())
}

//! Whether the author counts from 0 or from 1. An array begins at 0, and a string at 1.

use simpl_lexer::TokenKind::{LessEqual, While};

use super::{Writer, expressions};
use crate::lexeme::{LONGEST_LINE, Row};

/// `@position($i)` is the position in a string for a subscript of Java's, which counts from 0. But
/// the counter of a loop `WHILE I <= LENGTH(…)` is a position already.
pub fn position(writer: &mut Writer, arguments: &str) -> Option<()> {
    let [index] = writer.holes(arguments);
    let tokens = writer.tokens();
    let is_bound = |it: usize| {
        tokens[it].name == tokens[index.start].name
            && tokens.kind(it + 1) == LessEqual
            && tokens.kind(tokens.line_start(it)) == While
            && !(it..tokens.line_end(it)).any(|at| tokens.is(at, &["-"]))
    };
    if !(index.start.saturating_sub(LONGEST_LINE)..index.start).any(is_bound) {
        return expressions::plus_one(writer, arguments);
    }
    writer.keep(index);
    Some(())
}

/// `@if-past-end($i, $last)` writes nothing. It fails unless the body of the loop has `A(I)` for an
/// array whose length is `last`.
pub fn if_past_end(writer: &mut Writer, arguments: &str) -> Option<()> {
    let [counter, last] = writer.holes(arguments);
    let (tokens, declared) = (writer.tokens(), writer.context.declared);
    let is_length = |array: usize| {
        let is_asked = tokens.is(last.start, &["LENGTH", "LEN", "NUMEL", "SIZE"])
            && last.len() == 4
            && tokens[last.start + 2].name == tokens[array].name;
        let length = declared.length(&tokens[array]);
        length.is_some() && (is_asked || writer.evaluate(last.clone()) == length)
    };
    let is_element = |it: usize| {
        let subscript = tokens.text(counter.start);
        tokens.is(it + 1, &["(", "["])
            && tokens.is(it + 2, &[subscript])
            && tokens.is(it + 3, &[")", "]"])
    };
    let indent = tokens.indent(counter.start);
    let is_inside = |&it: &usize| {
        !tokens.starts_line(it) || tokens.indent(it) > indent || tokens.is(it, &["BEGIN", "{"])
    };
    let mut body = (last.end..tokens.len())
        .take(LONGEST_LINE)
        .take_while(is_inside);
    body.find(|&it| is_element(it) && is_length(it)).map(drop)
}

//! Whether the author counts from 0 or from 1. An array begins at 0, and a string at 1.

use std::ops::Range;

use simpl_lexer::TokenKind::{Assign, LessEqual};

use super::Writer;
use crate::lexeme::{LONGEST_LINE, Lexeme, Row};
use crate::phrasebook::Statements;
use crate::phrasebook::declared::Sort;

/// `@position($s, $i)` is the position in a string for a subscript of Java's, which counts from 0.
/// But an author who counts from 1 elsewhere has written a position already.
pub fn position(writer: &mut Writer, arguments: &str) -> Option<()> {
    let [string, index] = writer.holes(arguments);
    let tokens = writer.tokens();
    let mut near = index.start.saturating_sub(LONGEST_LINE)..tokens.line_end(index.start);
    let is_position = match tokens.text(index.start).parse::<u32>() {
        // Nobody takes the rest of a string from its first character.
        Ok(number) => number > 1 && near.any(|it| takes_part(writer, it, string.start, "1")),
        Err(_) => near.any(|it| {
            takes_part(writer, it, string.start, tokens.text(index.start))
                || tokens.is(it, &[tokens.text(index.start)]) && is_counted_from_one(tokens, it)
        }),
    };
    match is_position {
        true => writer.keep(index),
        false => writer.add(index, 1),
    }
    Some(())
}

/// `@count-before($i)` is the number of characters that Python's `S[:I]` takes. That is `I`, unless
/// `I` is a position that `MATCH` gave.
pub fn count_before(writer: &mut Writer, arguments: &str) -> Option<()> {
    let [index] = writer.holes(arguments);
    let tokens = writer.tokens();
    let mut earlier = index.start.saturating_sub(LONGEST_LINE)..index.start;
    let is_position = index.len() == 1
        && earlier.any(|it| {
            tokens.is(it, &[tokens.text(index.start)])
                && tokens.kind(it + 1) == Assign
                && is_counted_from_one(tokens, it)
        });
    match is_position {
        true => writer.add(index, -1),
        false => writer.keep(index),
    }
    Some(())
}

/// `@if-count($values, $n)` writes nothing. It fails unless the list has this many values.
pub fn if_count(writer: &mut Writer, arguments: &str) -> Option<()> {
    let [values, count] = writer.holes(arguments);
    let count = usize::try_from(writer.evaluate(count)?).ok()?;
    (writer.split(values, &[","]).len() == count).then_some(())
}

/// Whether the author has written `string[start, 1]` at the token `index`.
fn takes_part(writer: &Writer, index: usize, string: usize, start: &str) -> bool {
    let tokens = writer.tokens();
    let spellings = [tokens.text(string), "[", start, ",", "1"];
    (index..)
        .zip(spellings)
        .all(|(it, spelling)| tokens.is(it, &[spelling]))
        && tokens[index + 3].mistake.is_none()
}

/// Whether the name at `index` is the counter of a loop with `<=`, or gets the result of `MATCH`.
fn is_counted_from_one(tokens: &[Lexeme], index: usize) -> bool {
    let is_bound = tokens.kind(index + 1) == LessEqual
        && tokens.is(tokens.line_start(index), &["WHILE", "FOR"]);
    let is_found = tokens.kind(index + 1) == Assign && tokens.is(index + 2, &["MATCH"]);
    (is_bound || is_found) && !(index..tokens.line_end(index)).any(|it| tokens.is(it, &["-"]))
}

/// `@if-used-as-position()` writes nothing. It fails unless the result of this search in a string
/// is used as `MATCH` gives it: from 1, with 0 for nothing found.
pub fn if_used_as_position(writer: &mut Writer, _: &str) -> Option<()> {
    let (tokens, search) = (writer.tokens(), writer.found.range.clone());
    let is_above_zero = |it: usize| tokens.is(it, &[">"]) && tokens.is(it + 1, &["0"]);
    let is_stored = tokens.is(search.start.wrapping_sub(1), &[":=", "="]);
    if !is_stored {
        return is_above_zero(search.end).then_some(());
    }
    let variable = tokens.get(search.start.checked_sub(2)?)?;
    let lines: Vec<Range<usize>> = (search.end..tokens.len().min(search.end + LONGEST_LINE))
        .filter(|&it| tokens[it].name == variable.name)
        .map(|it| it + 1..tokens.line_end(it))
        .collect();
    // Other languages give -1 for nothing found.
    let is_foreign_test = |rest: &Range<usize>| {
        let operand = rest
            .clone()
            .find(|&it| !tokens.is(it, &["=", "!", "<>", ">"]));
        operand.is_some_and(|it| it > rest.start && tokens.is(it, &["-"]))
            || tokens.is(rest.start, &["<", ">="]) && tokens.is(rest.start + 1, &["0"])
    };
    let is_position = |rest: &Range<usize>| {
        let part = tokens
            .open_bracket(rest.start)
            .filter(|&it| tokens.is(it, &["["]));
        is_above_zero(rest.start)
            || part.is_some_and(|it| (it..rest.end).any(|at| tokens.is(at, &[","])))
    };
    (lines.iter().any(is_position) && !lines.iter().any(is_foreign_test)).then_some(())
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
    let mut body = body(writer, last.end);
    body.find(|&it| is_element(writer, it, counter.start) && is_length(it))
        .map(drop)
}

/// `@if-only-subscript($i, $last)` writes nothing. It fails if the body of the loop uses the counter
/// in any other way than `A(I)`, since a new start would then change what the loop does.
pub fn if_only_subscript(writer: &mut Writer, arguments: &str) -> Option<()> {
    let [counter, last] = writer.holes(arguments);
    let tokens = writer.tokens();
    let name = tokens.text(counter.start);
    let is_other_use = |it: usize| {
        let is_inserted = tokens.text(it).contains(&format!("{{{name}}}"));
        is_inserted || tokens.is(it, &[name]) && !is_element(writer, it - 2, counter.start)
    };
    (!body(writer, last.end).any(is_other_use)).then_some(())
}

/// `@from-one($lines, $i)` is the lines with one taken from each subscript that has the counter in it.
/// It fails if the array has the subscript 1 too, since that would then mean another element.
pub fn from_one(writer: &mut Writer, arguments: &str) -> Option<()> {
    let [lines, counter] = writer.holes(arguments);
    let (tokens, declared) = (writer.tokens(), writer.context.declared);
    let has_counter = |it: &Range<usize>| {
        it.clone()
            .any(|it| tokens[it].name == tokens[counter.start].name)
    };
    let mut done = lines.start;
    for index in lines.clone() {
        let is_array = matches!(declared.sort(&tokens[index]), Some(Sort::Array(_)));
        if index >= done
            && is_array
            && let Some(subscript) = brackets(writer, index + 1).filter(has_counter)
        {
            if has_first_element(writer, index) {
                return None;
            }
            writer.gap = tokens.gap(done);
            writer.keep(done..subscript.start);
            done = subscript.end;
            writer.add(subscript, -1);
        }
    }
    writer.gap = tokens.gap(done);
    writer.keep(done..lines.end);
    Some(())
}

fn has_first_element(writer: &Writer, array: usize) -> bool {
    let tokens = writer.tokens();
    let mut near = array.saturating_sub(LONGEST_LINE)..tokens.len().min(array + LONGEST_LINE);
    near.any(|it| {
        tokens[it].name == tokens[array].name
            && tokens.is(it + 2, &["1"])
            && tokens.is(it + 3, &[")", "]"])
    })
}

/// The tokens between the bracket at `opener` and its partner on that line.
fn brackets(writer: &Writer, opener: usize) -> Option<Range<usize>> {
    let (tokens, mut depth) = (writer.tokens(), 0);
    let closer = (opener..tokens.line_end(opener)).find(|&it| {
        depth += tokens.nesting(it);
        depth <= 0
    })?;
    (closer > opener).then(|| opener + 1..closer)
}

/// Whether the token at `index` has just the name at `counter` as its subscript.
fn is_element(writer: &Writer, index: usize, counter: usize) -> bool {
    let tokens = writer.tokens();
    let is_array = |it| matches!(writer.context.declared.sort(it), Some(Sort::Array(_)));
    tokens.get(index).is_some_and(is_array)
        && tokens.is(index + 1, &["(", "["])
        && tokens.is(index + 2, &[tokens.text(counter)])
        && tokens.is(index + 3, &[")", "]"])
}

/// The tokens from `start`, which is in the header of a loop, to the end of its indented body.
fn body(writer: &Writer, start: usize) -> Range<usize> {
    let tokens = writer.tokens();
    let indent = tokens.indent(writer.found.range.start);
    let is_outside = |&it: &usize| {
        tokens.starts_line(it) && tokens.indent(it) <= indent && !tokens.is(it, &["BEGIN", "{"])
    };
    let furthest = tokens.len().min(start + LONGEST_LINE);
    start..(start..furthest).find(is_outside).unwrap_or(furthest)
}

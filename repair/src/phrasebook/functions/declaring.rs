//! Functions that declare the variables which a rewrite needs.

use std::ops::Range;

use rustc_hash::FxHashSet;
use simpl_lexer::TokenKind::{IntType, Name, Proc};

use super::Writer;
use crate::lexeme::{Gap, LONGEST_LINE, Lexeme, Origin, Row};
use crate::mending::VIEW;
use crate::phrasebook::{Statements, declared::is_visible, places};

/// `@open-type()` is a type that will be inferred from the uses of the name after it.
pub fn open_type(writer: &mut Writer, _: &str) -> Option<()> {
    writer.placeholder(IntType, Origin::OpenType);
    Some(())
}

/// `@type-of-list()` is the type that the current declaration begins with.
pub fn type_of_list(writer: &mut Writer, _: &str) -> Option<()> {
    let start = places::start(writer.tokens(), writer.found.range.start);
    writer.keep(start..start + 1);
    Some(())
}

fn declare_unless_visible(writer: &mut Writer, name: Range<usize>, origin: Origin) {
    if !is_visible(writer.tokens(), name.start, writer.found.range.start) {
        writer.placeholder(IntType, origin);
        writer.words(" ");
        writer.code(writer.tokens().text(name.start));
        writer.words("⏎");
    }
}

/// `@counter($name)` is a line that declares an INT, unless the name is declared already.
pub fn counter(writer: &mut Writer, arguments: &str) -> Option<()> {
    let [name] = writer.holes(arguments);
    declare_unless_visible(writer, name, Origin::Written);
    Some(())
}

/// `@declare($name)` is the same for a variable of any type.
pub fn declare(writer: &mut Writer, arguments: &str) -> Option<()> {
    let [name] = writer.holes(arguments);
    declare_unless_visible(writer, name, Origin::OpenType);
    Some(())
}

/// `@declare-as($type, $name)` is the same for a variable whose type the author gave.
pub fn declare_as(writer: &mut Writer, arguments: &str) -> Option<()> {
    let [ty, name] = writer.holes(arguments);
    if !is_visible(writer.tokens(), name.start, writer.found.range.start) {
        writer.words(writer.tokens().kind(ty.start).text());
        writer.words(" ");
        writer.code(writer.tokens().text(name.start));
        writer.words("⏎");
    }
    Some(())
}

/// `@if-unset($e)` writes nothing. It fails unless the expression has a variable that is only declared
/// so far, and that a later statement of the segment reads.
pub fn if_unset(writer: &mut Writer, arguments: &str) -> Option<()> {
    let [expr] = writer.holes(arguments);
    let tokens = writer.tokens();
    let start = places::heading_before(tokens, expr.start).unwrap_or(0);
    let is_unset = |name: &Lexeme| {
        let is_it = |&it: &usize| tokens[it].name == name.name;
        let mut earlier = (start.max(expr.start.saturating_sub(VIEW))..expr.start).filter(is_it);
        let is_only_declared = earlier.next().is_some_and(|it| {
            tokens.open_bracket(it).is_none() && !tokens.is(it + 1, &["=", ":="])
        });
        let is_read = |it: usize| tokens.is(tokens.statement_start(it), &["READ", "READLN"]);
        let mut later = (expr.end..tokens.len()).take(LONGEST_LINE).filter(is_it);
        is_only_declared && earlier.next().is_none() && later.next().is_some_and(is_read)
    };
    let mut names = tokens[expr.clone()].iter().filter(|it| it.kind == Name);
    names.any(is_unset).then_some(())
}

/// `@main()` is the name of the PROC `MAIN`, or else of the last PROC.
pub fn main(writer: &mut Writer, _: &str) -> Option<()> {
    let (tokens, start) = (writer.tokens(), writer.found.range.start);
    let mut names =
        (start.saturating_sub(VIEW)..start).filter(|&it| tokens.kind_before(it) == Proc);
    let main = names
        .clone()
        .find(|&it| tokens.is(it, &["MAIN"]))
        .or(names.next_back())?;
    writer.code(tokens.text(main));
    Some(())
}

/// `@numbered($names)` gives the names the initial values 0, 1, 2 and so on.
pub fn numbered(writer: &mut Writer, arguments: &str) -> Option<()> {
    let [names] = writer.holes(arguments);
    let names = writer
        .split(names, &[","])
        .into_iter()
        .enumerate()
        .collect();
    writer.each(names, ", ", |writer, (number, name)| {
        writer.keep(name);
        writer.code(&format!(" = {number}"));
    });
    Some(())
}

/// A name like `stem` that the program does not have.
fn fresh_name(writer: &Writer, stem: &str) -> String {
    let tokens = writer.tokens();
    let near = &tokens[writer.found.range.start.saturating_sub(VIEW)..];
    let stem = writer.context.source.style.cased(stem);
    let has_stem = |text: &&str| {
        let start = text.get(..stem.len());
        start.is_some_and(|it| it.eq_ignore_ascii_case(&stem))
    };
    let alike = near.iter().map(|it| it.text).filter(has_stem);
    let taken: FxHashSet<&str> = alike.map(|text| &text[stem.len()..]).collect();
    let mut suffix = String::new();
    let mut number = 1;
    while taken.contains(suffix.as_str()) {
        number += 1;
        suffix = number.to_string();
    }
    stem + &suffix
}

/// `@fresh(STEM)` is such a name. It is the same throughout one rewrite.
pub fn fresh(writer: &mut Writer, stem: &str) -> Option<()> {
    writer.code(&fresh_name(writer, stem));
    Some(())
}

/// `@assignments($targets, $values)` assigns each value to its target. A value that depends on an
/// earlier target is put aside first, as in a swap.
pub fn assignments(writer: &mut Writer, arguments: &str) -> Option<()> {
    let [targets, values] = writer.holes(arguments);
    let tokens = writer.tokens();
    let (targets, values) = (writer.split(targets, &[","]), writer.split(values, &[","]));
    if targets.len() != values.len() || targets.len() < 2 {
        return None;
    }
    let mut saved = Vec::new();
    for (position, value) in values.iter().enumerate() {
        let is_changed = |index: usize| {
            targets[..position]
                .iter()
                .any(|it| tokens[it.start].name == tokens[index].name)
        };
        if !value.clone().any(is_changed) {
            saved.push(None);
            continue;
        }
        let name = fresh_name(
            writer,
            "TEMP_"
                .repeat(saved.iter().flatten().count() + 1)
                .trim_end_matches('_'),
        );
        writer.placeholder(IntType, Origin::OpenType);
        writer.code(&format!(" {name}"));
        writer.words("⏎");
        writer.code(&format!("{name} := "));
        writer.keep(value.clone());
        writer.words("⏎");
        saved.push(Some(name));
    }
    let lines: Vec<_> = targets.into_iter().zip(values).zip(saved).collect();
    writer.each(lines, "⏎", |writer, ((target, value), saved)| {
        writer.keep(target);
        writer.words(" := ");
        match saved {
            Some(name) => writer.code(&name),
            None => writer.keep(value),
        }
    });
    Some(())
}

/// `@elements($array, $values)` assigns each of the values to an element.
pub fn elements(writer: &mut Writer, arguments: &str) -> Option<()> {
    let [array, values] = writer.holes(arguments);
    let values: Vec<_> = writer
        .split(values, &[","])
        .into_iter()
        .enumerate()
        .collect();
    values.get(1)?;
    writer.each(values, "⏎", |writer, (index, value)| {
        writer.keep(array.clone());
        writer.code(&format!("({index}) := "));
        writer.keep(value);
    });
    Some(())
}

/// `@else($lines)` puts the lines, indented, between an `ELSE` and an `END`.
pub fn otherwise(writer: &mut Writer, arguments: &str) -> Option<()> {
    let [lines] = writer.holes(arguments);
    let (tokens, step) = (writer.tokens(), writer.context.source.style.step);
    let indent = tokens.indent(lines.start);
    writer.gap = Gap::Line(indent);
    writer.words("ELSE");
    let mut start = lines.start;
    while start < lines.end {
        let end = tokens.line_end(start).min(lines.end);
        writer.gap = Gap::Line(tokens.indent(start) + step);
        writer.rewrite(start);
        writer.gap = tokens.gap(start + 1);
        writer.keep(start + 1..end);
        start = end;
    }
    writer.gap = Gap::Line(indent);
    writer.words("END");
    Some(())
}

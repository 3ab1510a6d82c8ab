//! Functions that read the heading of a routine, as any of the known languages writes it.

use std::ops::Range;

use simpl_lexer::TokenKind::{self, *};
use simpl_parser::grammar::wants_operand;

use super::Writer;
use crate::lexeme::{Lexeme, Origin, Row};
use crate::mending::VIEW;
use crate::phrasebook::Statements;
use crate::phrasebook::declared::Sort;
use crate::phrasebook::places::{ends_statement, heading_before};

/// `@heading($name)` is `PROC`, or a type and `FUNC` if the routine gives a value.
pub fn heading(writer: &mut Writer, arguments: &str) -> Option<()> {
    let [name] = writer.holes(arguments);
    if gives_value(writer.tokens(), name.start, writer.found.range.end) {
        writer.placeholder(IntType, Origin::OpenType);
        writer.words(" FUNC");
    } else {
        writer.words("PROC");
    }
    Some(())
}

/// Whether the body returns a value or assigns to the routine's name, or an expression calls it.
fn gives_value(tokens: &[Lexeme], name: usize, body: usize) -> bool {
    const HEADINGS: &[&str] = &[
        "PROC",
        "FUNC",
        "DEF",
        "FUNCTION",
        "PROCEDURE",
        "SUB",
        "FN",
        "VOID",
    ];
    let is_name = |index: usize| index != name && tokens[index].name == tokens[name].name;
    let is_heading =
        |&index: &usize| tokens.is(index, HEADINGS) && tokens.kind_before(index) != End;
    let end = (body..tokens.len())
        .find(is_heading)
        .unwrap_or(tokens.len());
    let returns = |index: usize| {
        tokens.kind(index) == Return && !ends_statement(tokens, index + 1)
            || is_name(index) && tokens.is(index + 1, &[":=", "="])
    };
    let is_operand = |index: usize| is_name(index) && wants_operand(tokens.kind_before(index));
    (body..end).any(returns) || (name.saturating_sub(VIEW)..tokens.len()).any(is_operand)
}

#[derive(Clone, Copy)]
struct Parameter {
    name: usize,
    /// This is the index of the token that gives its type.
    scalar: Option<usize>,
    is_array: bool,
    /// It is `char *s` or `char s[]` of C, and holds text.
    is_c_string: bool,
    by_reference: bool,
}

/// Reads one parameter: a name, with at most a type and some marks before or after it.
fn parameter(tokens: &[Lexeme], range: Range<usize>) -> Option<Parameter> {
    const REFERENCE: &[&str] = &["REF", "VAR", "BYREF", "OUT", "INOUT", "&", "*"];
    const NO_MATTER: &[&str] = &[":", "AS", "OF", "IN", "BYVAL", "CONST", "FINAL", "VAL"];
    let mut names = Vec::new();
    let (mut scalar, mut is_array, mut by_reference) = (None, false, false);
    let mut depth = 0;
    for index in range.clone() {
        let is_inside = depth > 0;
        depth += tokens.nesting(index);
        match tokens.kind(index) {
            kind if kind.is_type() && scalar.is_none() => scalar = Some(index),
            // Only a STRING has a size, which a parameter does not state.
            LeftBracket if tokens.is(index + 1, &["]"]) => is_array = true,
            LeftBracket => is_array |= scalar.is_none_or(|it| tokens.kind(it) != StringType),
            Array | LeftParen => is_array = true,
            _ if is_inside => {}
            _ if tokens.is(index, REFERENCE) && index + 1 < range.end => by_reference = true,
            _ if tokens.is(index, NO_MATTER) && range.len() > 1 => {}
            _ if tokens.is(index, &["LIST"]) && is_type_of_other(tokens, index) => is_array = true,
            Name => names.push(index),
            _ => return None,
        }
    }
    let [name] = names[..] else { return None };
    Some(Parameter {
        name,
        scalar,
        is_array,
        is_c_string: false,
        by_reference,
    })
}

/// The word stands where `xs: list` and `list xs` have their type.
fn is_type_of_other(tokens: &[Lexeme], index: usize) -> bool {
    tokens.is(index.wrapping_sub(1), &[":"])
        || tokens.kind(index + 1) == Name && !tokens.is(index + 1, &["AS"])
}

/// Reads a list of parameters. In `VAR A, B : INTEGER` all share the mark and the type.
fn list(writer: &Writer, range: Range<usize>) -> Option<Vec<Parameter>> {
    let tokens = writer.tokens();
    if range.is_empty() || range.len() == 1 && tokens.is(range.start, &["VOID"]) {
        return Some(Vec::new());
    }
    let mut all = Vec::new();
    for group in writer.split(range, &[";"]) {
        let pieces = writer.split(group, &[","]).into_iter();
        let mut group: Vec<Parameter> = pieces
            .map(|it| parameter(tokens, it))
            .collect::<Option<_>>()?;
        let is_type_last = |it: &Parameter| it.scalar.is_some_and(|scalar| scalar > it.name);
        for sharers in group.split_inclusive_mut(is_type_last) {
            let (first, last) = (sharers[0], sharers[sharers.len() - 1]);
            for sharer in sharers.iter_mut().filter(|_| is_type_last(&last)) {
                sharer.scalar = sharer.scalar.or(last.scalar);
                sharer.is_array |= last.is_array;
                sharer.by_reference |= first.by_reference || last.by_reference;
            }
        }
        all.extend(group);
    }
    Some(all)
}

/// `@parameters($list)` is the list as SIMPL writes it. A missing type is left to be inferred.
pub fn parameters(writer: &mut Writer, arguments: &str) -> Option<()> {
    let [range] = writer.holes(arguments);
    let name = range.start.saturating_sub(2);
    let mut parameters = list(writer, range)?;
    let mut follows_reference = false;
    for (position, parameter) in parameters.iter_mut().enumerate() {
        // In C, a pointer may stand for an array.
        let is_pointer = writer.tokens().is(parameter.name - 1, &["*"]);
        parameter.is_array |=
            (parameter.scalar.is_none() || is_pointer) && gets_array(writer, name, position);
        parameter.by_reference &= !(is_pointer && parameter.is_array);
        if is_c_string(writer.tokens(), parameter) && !gets_array(writer, name, position) {
            (parameter.is_c_string, parameter.is_array) = (true, false);
            parameter.by_reference = is_assigned(writer.tokens(), parameter.name, &["["]);
        }
        // Fortran passes each argument by reference, and `REF INT A, B` is meant to mark both.
        let shares_mark = follows_reference && parameter.scalar.is_none();
        let is_fortran = writer.tokens().is(name.wrapping_sub(1), &["SUBROUTINE"]);
        parameter.by_reference |= (is_fortran || shares_mark)
            && !parameter.is_array
            && is_assigned(writer.tokens(), parameter.name, &["=", ":="]);
        follows_reference = parameter.by_reference;
    }
    let mut previous: TokenKind = IntType;
    for (position, it) in parameters.into_iter().enumerate() {
        writer.words(if position > 0 { ", " } else { "" });
        writer.words(if it.by_reference { "REF " } else { "" });
        match it.scalar {
            Some(_) if it.is_c_string => writer.words("STRING"),
            Some(index) => {
                previous = writer.tokens().kind(index);
                writer.keep(index..index + 1);
            }
            None => writer.placeholder(previous, Origin::OpenType),
        }
        writer.words(if it.is_array { " ARRAY " } else { " " });
        writer.keep(it.name..it.name + 1);
    }
    Some(())
}

/// The places where the routine mentions the parameter at this index.
fn uses(tokens: &[Lexeme], name: usize) -> impl Iterator<Item = usize> {
    (name + 1..tokens.len())
        .take_while(|&it| !tokens.is(it, &["SUBROUTINE", "PROC", "FUNC"]))
        .filter(move |&it| tokens[it].name == tokens[name].name)
}

/// Whether a statement of the routine begins with the parameter at this index and one of these signs.
fn is_assigned(tokens: &[Lexeme], name: usize, signs: &[&str]) -> bool {
    uses(tokens, name).any(|it| tokens.starts_statement(it) && tokens.is(it + 1, signs))
}

/// `char *c` is a reference to one character only if the routine uses it as `*c`.
fn is_c_string(tokens: &[Lexeme], parameter: &Parameter) -> bool {
    let has_star = |index: usize| tokens.kind_before(index) == Star;
    let is_pointer = has_star(parameter.name) && !uses(tokens, parameter.name).any(has_star);
    let has_brackets = tokens.kind(parameter.name + 1) == LeftBracket;
    parameter
        .scalar
        .is_some_and(|it| tokens.kind(it) == CharType)
        && (is_pointer || has_brackets)
}

/// Whether some call of the routine with this name passes an array at this position.
fn gets_array(writer: &Writer, name: usize, position: usize) -> bool {
    let tokens = writer.tokens();
    let is_call =
        |&it: &usize| tokens[it].name == tokens[name].name && tokens.kind(it + 1) == LeftParen;
    (name.saturating_sub(VIEW)..tokens.len())
        .filter(is_call)
        .any(|call| {
            let arguments = writer.split(call + 2..tokens.line_end(call).max(call + 2), &[","]);
            arguments.get(position).is_some_and(|argument| {
                let sort = tokens
                    .get(argument.start)
                    .and_then(|it| writer.context.declared.sort(it));
                matches!(sort, Some(Sort::Array(_))) && tokens.is(argument.start + 1, &[",", ")"])
            })
        })
}

/// `@typed-parameters($list)` is the same, for a list whose first parameter has its type.
/// `@typed-parameters($list, none)` only checks that.
pub fn typed_parameters(writer: &mut Writer, arguments: &str) -> Option<()> {
    let [range] = writer.holes(arguments);
    if list(writer, range)?
        .first()
        .is_some_and(|it| it.scalar.is_none())
    {
        return None;
    }
    match arguments.ends_with("none") {
        true => Some(()),
        false => parameters(writer, arguments),
    }
}

/// `@completed($arguments, $parameters, $default)` is the arguments and then the default value. It
/// fails unless just the last of these parameters lacks an argument.
pub fn completed(writer: &mut Writer, arguments: &str) -> Option<()> {
    let [given, parameters, default] = writer.holes(arguments);
    let count = |list: &Range<usize>| match list.is_empty() {
        true => 0,
        false => writer.split(list.clone(), &[","]).len(),
    };
    if count(&given) + 1 != count(&parameters) {
        return None;
    }
    if !given.is_empty() {
        writer.keep(given);
        writer.words(", ");
    }
    writer.keep(default);
    Some(())
}

/// `@if-in-place($name)` writes nothing. It fails unless this is the name of the parameter that the
/// argument's position gives it to.
pub fn if_in_place(writer: &mut Writer, arguments: &str) -> Option<()> {
    let [name] = writer.holes(arguments);
    let tokens = writer.tokens();
    let opener = tokens.open_bracket(name.start)?;
    let position = writer.split(opener + 1..name.start, &[","]).len() - 1;
    let routine = tokens.text(opener.checked_sub(1)?);
    let heading = (opener.saturating_sub(VIEW)..tokens.len())
        .find(|&it| matches!(tokens.kind(it), Proc | Func) && tokens.is(it + 1, &[routine]))?;
    let list = heading + 3..tokens.line_end(heading).max(heading + 3);
    let mut parameter = writer.split(list, &[","]).get(position)?.clone();
    let is_it = parameter.any(|it| tokens.is(it, &[tokens.text(name.start)]));
    is_it.then_some(())
}

/// `@if-inside($name)` writes nothing. It fails outside the segment with this name.
pub fn if_inside(writer: &mut Writer, arguments: &str) -> Option<()> {
    let [name] = writer.holes(arguments);
    let tokens = writer.tokens();
    let heading = heading_before(tokens, writer.found.range.start)?;
    tokens
        .is(heading + 1, &[tokens.text(name.start)])
        .then_some(())
}

/// `@if-returns-list($name)` writes nothing. It fails unless the segment with this name has a
/// `RETURN` with a comma between values.
pub fn if_returns_list(writer: &mut Writer, arguments: &str) -> Option<()> {
    let [name] = writer.holes(arguments);
    let tokens = writer.tokens();
    let is_heading = |it: usize| matches!(tokens.kind(it), Proc | Func);
    let heading = (name.start.saturating_sub(VIEW)..tokens.len())
        .find(|&it| is_heading(it) && tokens.is(it + 1, &[tokens.text(name.start)]))?;
    let is_between_values = |it: usize| {
        let bracket = tokens.open_bracket(it);
        tokens.kind(it) == Comma
            && tokens.kind(tokens.statement_start(it)) == Return
            && bracket.is_none_or(|at| tokens.kind_before(at) == Return)
    };
    let mut body = (heading + 1..tokens.len()).take_while(|&it| !is_heading(it));
    body.any(is_between_values).then_some(())
}

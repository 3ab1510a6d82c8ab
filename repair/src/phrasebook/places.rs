//! The conditions that a pattern can put on a place. They go by layout, since the tokens around a
//! foreign construct seldom parse.

use std::cmp::Ordering;
use std::ops::Range;

use simpl_ast::BinaryOp;
use simpl_lexer::TokenKind::*;
use simpl_parser::fragment::Nonterminal;
use simpl_parser::grammar::{ends_operand, wants_operand};

use super::declared::{Scope, Sort, scope};
use super::{Context, Statements};
use crate::lexeme::{Gap, LONGEST_LINE, Lexeme, Row};

/// A condition on the place before the token with the given index.
#[derive(Clone, Copy)]
pub struct Place {
    pub name: &'static str,
    pub holds: fn(&Context, usize) -> bool,
}

impl Place {
    pub const START: &str = "start";
    pub const LINE: &str = "line";

    pub fn named(name: &'static str) -> Option<Place> {
        let holds: fn(&Context, usize) -> bool = match name {
            Place::START => |it, index| it.tokens.starts_statement(index),
            "end" => |it, index| ends_statement(it.tokens, index),
            "ends-block" => |it, index| ends_block(it.tokens, index),
            "final" => |it, index| it.tokens.kind(index) == EndOfFile && it.source.is_end_of_file(),

            Place::LINE => |it, index| it.tokens.starts_line(index),
            "margin" => |it, index| it.tokens.gap(index) == Gap::Line(0),
            "tight" => |it, index| it.tokens.gap(index) == Gap::Tight,
            "space" => |it, index| it.tokens.gap(index) == Gap::Space,
            "wide" => |it, index| it.tokens.gap(index) == Gap::Wide,
            "outdented" => |it, index| step_of_indentation(it.tokens, index).is_lt(),
            "before-block" => |it, index| step_of_indentation(it.tokens, index).is_gt(),

            "operand" => |it, index| is_operand_due(it.tokens, index),
            "product" => |it, index| begins_product(it.tokens, index),
            "operator" => |it, index| {
                ends_operand(it.tokens.kind_before(index)) && !it.tokens.starts_line(index)
            },
            "declaring" => |it, index| is_declaring(it.tokens, index),

            "before-global" => |it, index| {
                it.tokens.kind(index) == Name
                    && scope(it.tokens, index, index) == Some(Scope::Outer)
            },
            "in-known-call" => |it, index| {
                let first = &it.tokens[start(it.tokens, index)];
                it.declared.sort(first) == Some(Sort::Procedure)
            },

            "in-brackets" => |it, index| it.tokens.open_bracket(index).is_some(),
            "in-call" => |it, index| in_call(it.tokens, index),
            "printed" => |it, index| {
                it.tokens
                    .open_bracket(index)
                    .is_some_and(|at| matches!(it.tokens.kind_before(at), Write | Writel))
            },
            "in-heading" => |it, index| in_heading(it.tokens, index),
            "in-declaration" => |it, index| in_declaration(it.tokens, index),
            "in-array-declaration" => |it, index| {
                in_declaration(it.tokens, index)
                    && it.tokens.kind(start(it.tokens, index) + 1) == Array
            },
            "in-case" => |it, index| case_around(it.tokens, index).is_some(),
            "in-switch" => |it, index| was_written_as(it, index, &["SWITCH", "SELECT"]),
            "in-match" => |it, index| was_written_as(it, index, &["MATCH"]),
            "in-segment" => |it, index| heading_before(it.tokens, index).is_some(),
            "in-function" => |it, index| {
                heading_before(it.tokens, index).is_some_and(|word| it.tokens.kind(word) == Func)
            },

            "in-main" => |it, index| in_main(it.tokens, index),
            "unstarted" => |it, _| {
                !it.tokens
                    .iter()
                    .rev()
                    .take(FURTHEST)
                    .any(|it| it.kind == Start)
            },
            "directive" => |it, index| it.tokens.text(index).get(1..5) == Some("use "),
            "capitalized" => |it, index| is_capitalized(it.tokens.text(index)),

            "prose" => is_prose,
            "remark" => |it, index| is_remark(it.tokens, index),
            "three-quotes" => |it, index| it.tokens.text(index).starts_with("'''"),
            "after-text" => |it, index| it.tokens.kind_before(index) == String,
            "after-blank" => |it, index| index > 0 && ends_in_blank(it.tokens.text(index - 1)),
            "closes-comment" => closes_comment,
            "closes-on-line" => |it, index| closes_on_line(it.tokens, index),
            "sound-quotes" => |it, index| {
                !Region::OnLine
                    .of(it.tokens, index)
                    .any(|at| it.tokens.kind(at) == UnclosedString)
            },
            "among-line-printers" => among_line_printers,
            "among-texts" => among_texts,
            "among-semicolons" => |it, index| among_semicolons(it.tokens, index),
            _ => return None,
        };
        Some(Place { name, holds })
    }
}

/// Where `<region:A|B>` looks for its words.
#[derive(Clone, Copy)]
pub enum Region {
    Next,
    Last,
    /// These are the earlier tokens of the statement.
    Earlier,
    OnLine,
    /// This is the rest of the line.
    Later,
    /// This is the first token of the line.
    First,
    /// This is the first token of the line before.
    Above,
}

impl Region {
    pub fn named(name: &str) -> Region {
        match name {
            "next" => Region::Next,
            "last" => Region::Last,
            "earlier" => Region::Earlier,
            "on-line" => Region::OnLine,
            "later" => Region::Later,
            "first" => Region::First,
            "above" => Region::Above,
            _ => panic!("the phrasebook has an unknown region: {name}"),
        }
    }

    pub fn of(self, tokens: &[Lexeme], index: usize) -> Range<usize> {
        let one = |index: usize| index..index + 1;
        match self {
            Region::Next => one(index),
            Region::Last => index.saturating_sub(1)..index,
            Region::Earlier => tokens.statement_start(index)..index,
            Region::OnLine => tokens.line_start(index)..tokens.line_end(index),
            Region::Later => index..tokens.line_end(index),
            Region::First => one(tokens.line_start(index)),
            Region::Above => one(tokens.line_start(tokens.line_start(index).saturating_sub(1))),
        }
    }
}

/// How a line that begins here is indented, against the one before it.
fn step_of_indentation(tokens: &[Lexeme], index: usize) -> Ordering {
    match tokens.gap(index) {
        Gap::Line(indent) if index > 0 => indent.cmp(&tokens.indent(start(tokens, index))),
        _ => Ordering::Equal,
    }
}

fn ends_in_blank(text: &str) -> bool {
    text.ends_with(" '") || text.ends_with(" \"")
}

/// C# writes `Substring` where Java writes `substring`, and the two take different arguments.
fn is_capitalized(word: &str) -> bool {
    word.starts_with(char::is_uppercase) && word.ends_with(char::is_lowercase)
}

/// The rest of the line does not read as the rest of a statement.
fn is_prose(context: &Context, index: usize) -> bool {
    const FOLLOWERS: &[&str] = &[
        "THEN", "DO", "AND", "OR", "MOD", "ELSE", "TO", ")", "]", ",", ":", ";", "{", "=", "!",
        "%", "/", "*", "&", "|", "#",
    ];
    let tokens = context.tokens;
    if tokens.starts_line(index) {
        return true;
    }
    let mut earlier = tokens[index.saturating_sub(FURTHEST)..index].iter();
    let is_new = !earlier.any(|it| it.name == tokens[index].name);
    let is_known = tokens.kind(index) == Name && !is_new;
    if is_known && tokens.is(index + 1, &["(", "["]) && tokens.is_tight(index + 1) {
        return false;
    }
    let limit = tokens.line_end(index);
    let Some(end) = context.parsed(Nonterminal::Operand, index, limit) else {
        return !tokens.is(index, &["(", "INT"]) && !tokens.kind(index).is_bad_constant();
    };
    let is_strange = tokens.kind(index) == Name && end == index + 1 && is_new;
    let goes_on = ends_statement(tokens, end)
        || tokens.is(end, FOLLOWERS)
        || tokens.kind(end).is_binary_operator();
    is_strange || !goes_on && tokens.kind(end + 1) != Assign
}

/// A quote begins a remark, as in BASIC, if it begins no proper string.
fn is_remark(tokens: &[Lexeme], index: usize) -> bool {
    let has_apostrophe = tokens.kind(index + 1) == Name && tokens.is_tight(index + 1);
    let text = tokens.text(index);
    let closes_bracket = text.matches(')').count() > text.matches('(').count();
    text.starts_with('\'')
        && !closes_bracket
        && (tokens.kind(index) == UnclosedString || has_apostrophe)
}

/// A `*/` comes soon, and before any `/*`.
fn closes_comment(context: &Context, index: usize) -> bool {
    let rest = &context.source.text[context.tokens.span(index).end as usize..];
    let soon = &rest[..rest.floor_char_boundary(600)];
    soon.find("*/")
        .is_some_and(|closer| !soon[..closer].contains("/*"))
}

/// A bracket that is open here is closed on this line.
fn closes_on_line(tokens: &[Lexeme], index: usize) -> bool {
    let mut depth = 0;
    (index..tokens.line_end(index.saturating_sub(1))).any(|it| {
        depth += tokens.nesting(it);
        depth < 0
    })
}

/// The statement or the argument around this place has a text in it.
fn among_texts(context: &Context, index: usize) -> bool {
    let tokens = context.tokens;
    let is_text = |it: usize| {
        matches!(tokens.kind(it), String | Char | ForeignString)
            || context.declared.sort(&tokens[it]) == Some(Sort::Scalar(StringType))
    };
    let mut depth = 0;
    let mut before = (start(tokens, index)..index).rev().take_while(|&it| {
        depth -= tokens.nesting(it);
        depth > 0 || depth == 0 && tokens.kind(it) != Comma
    });
    let mut depth = 0;
    let mut after = (index..tokens.line_end(index.saturating_sub(1))).take_while(|&it| {
        depth += tokens.nesting(it);
        depth > 0 || depth == 0 && tokens.kind(it) != Comma
    });
    before.any(is_text) || after.any(is_text)
}

/// The source near this place has a word that prints a whole line, so its `print` ends none.
fn among_line_printers(context: &Context, index: usize) -> bool {
    const NEAR: usize = 1000;
    let (text, place) = (
        context.source.text,
        context.tokens.span(index).start as usize,
    );
    let start = text.floor_char_boundary(place.saturating_sub(NEAR));
    let mut lines = text[start..text.floor_char_boundary(place + NEAR)].lines();
    lines.any(|line| {
        ["puts", "println"]
            .iter()
            .any(|it| line.trim_start().starts_with(it))
    })
}

/// Several lines around this place end in `;`.
fn among_semicolons(tokens: &[Lexeme], index: usize) -> bool {
    let near = index.saturating_sub(LONGEST_LINE)..index + LONGEST_LINE;
    let ends_other_line = |&it: &usize| {
        tokens.is(it, &[";"])
            && tokens.starts_line(it + 1)
            && !tokens.is(tokens.line_start(it), &["PRINT", "WRITE"])
    };
    near.filter(ends_other_line).count() > 1
}

fn in_call(tokens: &[Lexeme], index: usize) -> bool {
    let is_call = |bracket| {
        matches!(tokens.kind_before(bracket), Name | Read | Write | Writel)
            && !tokens.is(bracket - 1, &["FOR"])
    };
    tokens.open_bracket(index).is_some_and(is_call)
        && !in_heading(tokens, index)
        && !in_declaration(tokens, index)
}

fn case_around(tokens: &[Lexeme], index: usize) -> Option<usize> {
    enclosing(tokens, index).filter(|&opener| tokens.kind(opener) == Case)
}

/// The `CASE` around this place stands in the source as one of these words.
fn was_written_as(context: &Context, index: usize, words: &[&str]) -> bool {
    let case = case_around(context.tokens, index);
    let written = case.map_or("", |it| &context.source.text[context.tokens.span(it)]);
    words.iter().any(|it| written.eq_ignore_ascii_case(it))
}

/// How far back the opener of a block or a segment is looked for.
const FURTHEST: usize = 1500;

/// The first token of the statement that the place before `index` is in.
pub fn start(tokens: &[Lexeme], index: usize) -> usize {
    tokens.statement_start(index.saturating_sub(1))
}

pub fn ends_statement(tokens: &[Lexeme], index: usize) -> bool {
    let kind = tokens.kind(index);
    if tokens.starts_line(index) {
        let goes_on = kind.is_binary_operator() && !tokens.is_tight(index + 1);
        return !goes_on && kind != Then;
    }
    let is_modifier = tokens.is(index, &["IF", "UNLESS"]) && !tokens.is(index + 1, &[":=", "="]);
    tokens.is(index, &[";", "}", "END", "ELSE"])
        || tokens.is(index, &[":"]) && !tokens.is_tight(index) && !tokens.starts_line(index + 1)
        || is_modifier
        || tokens.gap(index) == Gap::Wide && tokens[index].is_word()
}

fn is_operand_due(tokens: &[Lexeme], index: usize) -> bool {
    const WORDS: &[&str] = &[
        "RETURN", "ELIF", "ELSIF", "ELSEIF", "UNTIL", "UNLESS", "TO", "STEP", "IN", "AND", "OR",
        "FOR", "NOT", "?", ":", ";", "!", "&", "|",
    ];
    wants_operand(tokens.kind_before(index))
        || tokens.is(index.wrapping_sub(1), WORDS)
        || tokens.is(index.wrapping_sub(2), &["."]) && tokens.is(index - 1, &["."])
        || tokens.starts_statement(index)
}

/// An operand is due, and no operator before it binds as tightly as `*`.
fn begins_product(tokens: &[Lexeme], index: usize) -> bool {
    let operator = BinaryOp::from_token(tokens.kind_before(index));
    is_operand_due(tokens, index)
        && operator.is_none_or(|it| it.level() < BinaryOp::Multiply.level())
}

/// A declaration or a heading introduces a name here.
fn is_declaring(tokens: &[Lexeme], index: usize) -> bool {
    match tokens.kind_before(index) {
        Comma => in_declaration(tokens, index) && tokens.open_bracket(index).is_none(),
        _ if tokens.starts_line(index) => false,
        kind => kind.is_type() || matches!(kind, Array | Proc | Func),
    }
}

fn in_declaration(tokens: &[Lexeme], index: usize) -> bool {
    tokens.kind(start(tokens, index)).is_type() && !in_heading(tokens, index)
}

fn in_heading(tokens: &[Lexeme], index: usize) -> bool {
    let start = start(tokens, index);
    matches!(tokens.kind(start), Proc | Rec | Func) || tokens.kind(start + 1) == Func
}

/// The `PROC` or `FUNC` of the segment that holds this token.
pub fn heading_before(tokens: &[Lexeme], index: usize) -> Option<usize> {
    (index.saturating_sub(FURTHEST)..index).rfind(|&it| matches!(tokens.kind(it), Proc | Func))
}

/// The place is in the main code, or in the PROC that the program starts with.
fn in_main(tokens: &[Lexeme], index: usize) -> bool {
    let Some(heading) = heading_before(tokens, index) else {
        return true;
    };
    let started = (index..tokens.len())
        .rev()
        .take(4)
        .find(|&it| tokens.kind(it) == Start);
    tokens.is(
        heading + 1,
        &["MAIN", started.map_or("MAIN", |it| tokens.text(it + 1))],
    )
}

/// Nothing follows in this block: next comes a closer, a branch, or a line that is indented less.
fn ends_block(tokens: &[Lexeme], index: usize) -> bool {
    let next = index + usize::from(tokens.is(index, &[";"]));
    let is_outdented =
        tokens.starts_line(next) && tokens.indent(next) < tokens.indent(index.saturating_sub(1));
    is_outdented
        || tokens.is(next, &["END", "ELSE", "}", "", "PROC", "START"])
        || tokens.kind(next + 1) == Func
}

/// The `CASE … OF` or `WHILE` that the indentation puts around this token.
pub fn enclosing(tokens: &[Lexeme], index: usize) -> Option<usize> {
    // A loop must be indented less than this. Labels may line up with their `CASE`.
    let mut least = tokens.indent(index);
    let mut closed_at = u32::MAX;
    for line in (index.saturating_sub(FURTHEST)..index).rev() {
        let Gap::Line(indent) = tokens.gap(line) else {
            continue;
        };
        let has_of = || (line..tokens.line_end(line)).any(|it| tokens.kind(it) == Of);
        match tokens.kind(line) {
            Proc | Func => return None,
            _ if indent >= closed_at => {}
            Case if indent <= least && has_of() => return Some(line),
            While if indent < least => return Some(line),
            _ if indent <= least && tokens.is(line, &["END", "}"]) => {
                // A closer in line with a label may close only that arm.
                closed_at = indent;
            }
            _ => {}
        }
        least = least.min(indent);
    }
    None
}

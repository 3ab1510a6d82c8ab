//! What a hole of a pattern takes. Where that is a part of the grammar, the real parser matches it.

use simpl_ast::BinaryOp;
use simpl_lexer::TokenKind::*;
use simpl_parser::fragment::{self, Nonterminal};
use simpl_parser::grammar::begins_operand;
use simpl_sema::Intrinsic;

use super::Context;
use super::declared::{Sort, is_visible};
use crate::lexeme::{Gap, Row};
use crate::mending::VIEW;

#[derive(Clone, Copy, PartialEq)]
pub enum Hole {
    Parsed(Nonterminal),
    /// One or more of a nonterminal, with commas between.
    ListOf(Nonterminal),
    /// An expression that is no constant.
    Computed,
    /// An expression that is no variable, so that nothing can be stored in it.
    Value,
    /// An expression that compares.
    Comparison,
    Token(Class),
    Names,
    /// The fewest tokens with which the rest of the pattern matches. Their brackets balance.
    Any,
    /// All the tokens up to the end of the line.
    Rest,
    /// As few whole lines as will do.
    Lines,
    /// The lines that are indented deeper than the pattern's first.
    Block,
    /// The lines from here to the end of a loop's body.
    RestOfLoop,
    /// Whatever other languages put between a header and its block, if anything.
    Opener,
}

/// A class of single tokens.
#[derive(Clone, Copy, PartialEq)]
pub enum Class {
    Name,
    /// A name that nothing declares.
    Unknown,
    Known,
    /// A variable that is declared above, in this segment or as a global.
    Visible,
    /// A constant or a variable of the type CHAR.
    Character,
    /// A text of one character, in any quotes.
    ShortText,
    TextVariable,
    IntVariable,
    RealVariable,
    LineNumber,
    StraightString,
    CurlyString,
    Invisible,
    /// The first token of an operand, in SIMPL or in another language.
    OperandStart,
    Reserved,
    Word,
    Type,
    Integer,
    Number,
    /// Three digits, with or without a fraction.
    Thousand,
    /// Text in any kind of quotes.
    Text,
    ForeignString,
    BadNumber,
    Relation,
    Scalar,
    Array,
    Procedure,
    Function,
    /// A name that a later heading has too.
    Defined,
    /// A name that `START` or `CALL` has somewhere.
    Called,
    /// A name that stands somewhere above too.
    Repeated,
}

impl Hole {
    pub fn named(name: &str) -> Option<Hole> {
        let operations = |loosest| Hole::Parsed(Nonterminal::Operations(loosest));
        let hole = match name {
            "expr" => Hole::Parsed(Nonterminal::Expr),
            "sum" => operations(BinaryOp::Concatenate),
            "product" => operations(BinaryOp::Multiply),
            "operand" => Hole::Parsed(Nonterminal::Operand),
            "variable" => Hole::Parsed(Nonterminal::Variable),
            "constant" => Hole::Parsed(Nonterminal::Constant),
            "list" => Hole::ListOf(Nonterminal::Expr),
            "variables" => Hole::ListOf(Nonterminal::Variable),
            "constants" => Hole::ListOf(Nonterminal::Constant),
            "computed" => Hole::Computed,
            "value" => Hole::Value,
            "comparison" => Hole::Comparison,
            "names" => Hole::Names,
            "any" => Hole::Any,
            "rest" => Hole::Rest,
            "lines" => Hole::Lines,
            "block" => Hole::Block,
            "rest-of-loop" => Hole::RestOfLoop,
            "opener" => Hole::Opener,
            "name" => Hole::Token(Class::Name),
            "unknown" => Hole::Token(Class::Unknown),
            "reserved" => Hole::Token(Class::Reserved),
            "word" => Hole::Token(Class::Word),
            "type" => Hole::Token(Class::Type),
            "integer" => Hole::Token(Class::Integer),
            "number" => Hole::Token(Class::Number),
            "thousand" => Hole::Token(Class::Thousand),
            "text" => Hole::Token(Class::Text),
            "foreign-string" => Hole::Token(Class::ForeignString),
            "bad-number" => Hole::Token(Class::BadNumber),
            "relation" => Hole::Token(Class::Relation),
            "scalar" => Hole::Token(Class::Scalar),
            "array" => Hole::Token(Class::Array),
            "procedure" => Hole::Token(Class::Procedure),
            "function" => Hole::Token(Class::Function),
            "defined" => Hole::Token(Class::Defined),
            "called" => Hole::Token(Class::Called),
            "character-text" => Hole::Token(Class::ShortText),
            "repeated" => Hole::Token(Class::Repeated),
            "known" => Hole::Token(Class::Known),
            "visible" => Hole::Token(Class::Visible),
            "character" => Hole::Token(Class::Character),
            "text-variable" => Hole::Token(Class::TextVariable),
            "int-variable" => Hole::Token(Class::IntVariable),
            "real-variable" => Hole::Token(Class::RealVariable),
            "line-number" => Hole::Token(Class::LineNumber),
            "straight-string" => Hole::Token(Class::StraightString),
            "curly-string" => Hole::Token(Class::CurlyString),
            "invisible" => Hole::Token(Class::Invisible),
            "operand-start" => Hole::Token(Class::OperandStart),
            _ => return None,
        };
        Some(hole)
    }
}

/// How many tokens a hole that spans lines may take.
const LONGEST_BLOCK: usize = 1500;

impl Context<'_, '_> {
    /// The places where a hole that begins at `start` may end, the likeliest first. The pattern
    /// began at `first`, and its current line ends at `limit`.
    pub(super) fn ends(&self, hole: Hole, first: usize, start: usize, limit: usize) -> Vec<usize> {
        let tokens = self.tokens;
        let expr = || self.parsed(Nonterminal::Expr, start, limit);
        let is_not = |other, end: &usize| self.parsed(other, start, limit) != Some(*end);
        let end = match hole {
            Hole::Any => return self.balanced_ends(start, limit),
            Hole::Lines => {
                let ends = limit..tokens.len().min(limit + LONGEST_BLOCK);
                return ends.filter(|&end| tokens.starts_line(end)).collect();
            }
            Hole::Parsed(nonterminal) => self.parsed(nonterminal, start, limit),
            Hole::ListOf(nonterminal) => self.list(start, |at| self.parsed(nonterminal, at, limit)),
            Hole::Computed => expr().filter(|end| is_not(Nonterminal::Constant, end)),
            Hole::Value => expr().filter(|end| is_not(Nonterminal::Variable, end)),
            Hole::Comparison => {
                expr().filter(|end| is_not(Nonterminal::Operations(BinaryOp::Concatenate), end))
            }
            Hole::Token(class) => {
                let is_one = |it| self.is_of(class, start, self.declared.sort(it));
                (start < limit && tokens.get(start).is_some_and(is_one)).then_some(start + 1)
            }
            Hole::Names => self.list(start, |at| {
                (at < limit && tokens.kind(at) == Name).then_some(at + 1)
            }),
            Hole::Rest => Some(self.rest(start, limit)),
            Hole::Block => self.lines_from(start, tokens.indent(first) + 1),
            Hole::RestOfLoop => self.rest_of_loop(start),
            Hole::Opener => Some(self.opener(start, limit)),
        };
        Vec::from_iter(end)
    }

    /// A list goes on in the next line, but the `*` of `from math import *` is no operator.
    fn rest(&self, start: usize, limit: usize) -> usize {
        let end = self.tokens.line_end(start.saturating_sub(1));
        let is_list = self.tokens.is(end.saturating_sub(1), &[",", "(", "["]);
        if is_list || end <= start {
            limit
        } else {
            end.min(limit)
        }
    }

    /// Where the real parser's analyzer stops, if it finds no fault.
    pub(super) fn parsed(&self, what: Nonterminal, start: usize, limit: usize) -> Option<usize> {
        let line = self.tokens.get(start..limit)?;
        if !begins_operand(line.kind(0)) {
            return None;
        }
        // `+=`, `++` and `=>` are no operators of SIMPL's, so an expression ends before them.
        let is_pair = |index: usize| {
            line.kind(index).is_binary_operator()
                && line.is_tight(index + 1)
                && line.is(index + 1, &["=", "+", ">", "<", "*", "/"])
        };
        let line = &line[..(0..line.len())
            .find(|&it| is_pair(it))
            .unwrap_or(line.len())];
        let length = fragment::length(what, self.source.text, &mut line.for_parser())?;
        Some(start + length)
    }

    fn list(&self, start: usize, item: impl Fn(usize) -> Option<usize>) -> Option<usize> {
        let mut end = item(start)?;
        while self.tokens.kind(end) == Comma
            && let Some(next) = item(end + 1)
        {
            end = next;
        }
        Some(end)
    }

    fn balanced_ends(&self, start: usize, limit: usize) -> Vec<usize> {
        let mut ends = Vec::new();
        let mut depth = 0;
        for index in start..limit {
            depth += self.tokens.nesting(index);
            match depth {
                ..0 => break,
                0 => ends.push(index + 1),
                _ => {}
            }
        }
        ends
    }

    /// The end of the lines from `start` on that have at least this indentation.
    fn lines_from(&self, start: usize, least: u32) -> Option<usize> {
        let tokens = self.tokens;
        if !tokens.starts_line(start) {
            return None;
        }
        let is_outside = |&index: &usize| match tokens.gap(index) {
            _ if tokens.kind(index) == EndOfFile => true,
            Gap::Line(indent) => indent < least,
            _ => false,
        };
        (start..start + LONGEST_BLOCK).find(is_outside)
    }

    fn rest_of_loop(&self, start: usize) -> Option<usize> {
        let (tokens, indent) = (self.tokens, self.tokens.indent(start));
        let is_outer = |&it: &usize| matches!(tokens.gap(it), Gap::Line(width) if width < indent);
        let parent = (start.saturating_sub(LONGEST_BLOCK)..start).rfind(is_outer)?;
        if tokens.kind(parent) != While || tokens.is(start, &["ELSE", "END", "}"]) {
            return None;
        }
        self.lines_from(start, indent).filter(|&end| end > start)
    }

    fn opener(&self, start: usize, limit: usize) -> usize {
        const WORDS: &[&str] = &["DO", "THEN", "OF", "LOOP", "IS", ":", ";"];
        let mut end = start;
        while end < limit && self.tokens.is(end, WORDS) {
            end += 1;
        }
        // A `DO` that is indented further than the header begins a loop of its own.
        let is_outside = self.tokens.indent(end) <= self.tokens.indent(start.saturating_sub(1));
        if end == limit
            && is_outside
            && self.tokens.is(end, &["DO", "LOOP"])
            && self.tokens.starts_line(end + 1)
        {
            end += 1;
        }
        end + usize::from(self.tokens.is(end, &["{", "BEGIN"]))
    }

    /// Whether the name at `index` stands after one of the `words`, somewhere from the token `start` on.
    fn occurs_after(&self, index: usize, start: usize, words: &[&str]) -> bool {
        let tokens = self.tokens;
        let mut others = (start.max(1)..tokens.len().min(index + VIEW)).filter(|&it| it != index);
        tokens[index].kind == Name
            && others.any(|it| tokens[it].name == tokens[index].name && tokens.is(it - 1, words))
    }

    /// Whether the token at `index`, which is declared as this `sort`, is in a class.
    #[inline(always)]
    pub(super) fn is_of(&self, class: Class, index: usize, sort: Option<Sort>) -> bool {
        let lexeme = &self.tokens[index];
        let kind = lexeme.kind;
        let is_intrinsic = || kind == Name && Intrinsic::named(lexeme.text).is_some();
        match class {
            Class::Name => kind == Name,
            Class::Unknown => kind == Name && sort.is_none() && !is_intrinsic(),
            Class::Known => sort.is_some(),
            Class::Repeated => {
                let mut earlier = self.tokens[index.saturating_sub(VIEW)..index].iter();
                kind == Name && earlier.any(|it| it.name == lexeme.name)
            }
            Class::ShortText => matches!(kind, String | Char) && lexeme.text.chars().count() == 3,
            Class::Defined => self.occurs_after(
                index,
                index + 1,
                &[
                    "PROC",
                    "FUNC",
                    "PROCEDURE",
                    "FUNCTION",
                    "VOID",
                    "INT",
                    "REAL",
                    "CHAR",
                    "STRING",
                ],
            ),
            Class::Called => {
                self.occurs_after(index, index.saturating_sub(VIEW), &["START", "CALL"])
            }
            Class::Visible => kind == Name && is_visible(self.tokens, index, index),
            Class::Character => kind == Char || sort == Some(Sort::Scalar(CharType)),
            Class::TextVariable => sort == Some(Sort::Scalar(StringType)),
            Class::IntVariable => sort == Some(Sort::Scalar(IntType)),
            Class::RealVariable => sort == Some(Sort::Scalar(RealType)),
            Class::LineNumber => kind == Integer && lexeme.text.len() > 1,
            Class::StraightString => kind == ForeignString && lexeme.text.starts_with('"'),
            Class::CurlyString => kind == ForeignString && !lexeme.text.starts_with('"'),
            Class::Invisible => lexeme.text.starts_with([
                '\u{200b}', '\u{feff}', '\u{2060}', '\u{ad}', '\u{200e}', '\u{200f}',
            ]),
            Class::OperandStart => {
                begins_operand(kind)
                    || kind.is_bad_constant()
                    || kind.is_type()
                    || self.tokens.is(index, &["!", "#", "~", "."])
            }
            Class::Reserved => kind.is_reserved(),
            Class::Word => lexeme.is_word(),
            Class::Type => kind.is_type(),
            Class::Integer => kind == Integer,
            Class::Number => matches!(kind, Integer | Real),
            Class::Thousand => {
                let digits = lexeme.text.bytes().take_while(u8::is_ascii_digit);
                digits.count() == 3
            }
            Class::Text => matches!(kind, String | Char | ForeignString),
            Class::ForeignString => kind == ForeignString,
            Class::BadNumber => kind == BadNumber,
            Class::Relation => BinaryOp::from_token(kind).is_some_and(BinaryOp::is_relation),
            Class::Scalar => matches!(sort, Some(Sort::Scalar(_))),
            Class::Array => matches!(sort, Some(Sort::Array(_))),
            Class::Procedure => sort == Some(Sort::Procedure),
            Class::Function => sort == Some(Sort::Function) || sort.is_none() && is_intrinsic(),
        }
    }
}

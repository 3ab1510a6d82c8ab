//! Describes the tokens.

use simpl_frontend::Bump;
use simpl_lexer::{Lexer, Names, Token, TokenKind, integer_value, real_value, string_value};

use super::record::{Record, integer};

pub fn tokens<'a>(text: &'a str, names: &mut Names<'a>) -> impl Iterator<Item = Record> {
    Lexer::new(text, names).map(|token| describe(token, &text[token.span]))
}

fn describe(token: Token, text: &str) -> Record {
    let record = Record::new(class(token.kind), token.span).with("text", text);
    match token.kind {
        TokenKind::Name => record,
        TokenKind::Integer => record.with("value", integer_value(text).map(integer)),
        TokenKind::Real => record.with("value", real_value(text)),
        TokenKind::String => record.with("value", string_value(text, &Bump::new())),
        TokenKind::Char => record.with("value", text.chars().nth(1).map(String::from)),
        kind if kind.text().is_empty() => record,
        kind => record.with("standard", kind.text()),
    }
}

/// What every format calls a token of this kind.
pub fn class(kind: TokenKind) -> &'static str {
    match kind {
        TokenKind::Name => "name",
        TokenKind::Integer => "integer",
        TokenKind::Real => "real",
        TokenKind::String => "string",
        TokenKind::Char => "char",
        TokenKind::Special => "special",
        kind if kind.is_bad_constant() || kind == TokenKind::UnclosedComment => "malformed",
        kind if kind.is_reserved() => "reserved",
        kind if kind.is_binary_operator() || kind.is_unary_operator() => "operator",
        _ => "punctuation",
    }
}

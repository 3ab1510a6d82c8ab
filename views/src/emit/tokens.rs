//! Describes the tokens.

use simpl_frontend::Bump;
use simpl_lexer::{Lexer, Names, Token, TokenKind, integer_value, real_value, string_value};

use super::record::{Record, integer};

pub fn tokens<'a>(text: &'a str, names: &mut Names<'a>) -> impl Iterator<Item = Record> {
    Lexer::new(text, names).map(|token| describe(token, &text[token.span]))
}

fn describe(token: Token, text: &str) -> Record {
    let record = |kind| Record::new(kind, token.span).with("text", text);
    let fixed = |kind| record(kind).with("standard", token.kind.text());
    match token.kind {
        TokenKind::Name => record("name"),
        TokenKind::Integer => record("integer").with("value", integer_value(text).map(integer)),
        TokenKind::Real => record("real").with("value", real_value(text)),
        TokenKind::String => record("string").with("value", string_value(text, &Bump::new())),
        TokenKind::Char => record("char").with("value", text.chars().nth(1).map(String::from)),
        TokenKind::Special => record("special"),
        kind if kind.is_bad_constant() || kind == TokenKind::UnclosedComment => record("malformed"),
        kind if kind.is_reserved() => fixed("reserved"),
        kind if kind.is_binary_operator() || kind.is_unary_operator() => fixed("operator"),
        _ => fixed("punctuation"),
    }
}

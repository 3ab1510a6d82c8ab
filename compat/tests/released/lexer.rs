//! The released items of `simpl-lexer`.

use std::fmt::Debug;
use std::hash::Hash;

use bumpalo::Bump;
use logos::Logos;
use simpl_diagnostics::Span;
use simpl_lexer::{
    Lexer, Name, Names, Token, TokenKind, content, inner_opener, integer_value, real_value, scan,
    string_value,
};

fn top_level_items() {
    let _: fn(&str) -> Option<i64> = integer_value;
    let _: fn(&str) -> Option<f64> = real_value;
    let _: for<'a> fn(&'a str, &'a Bump) -> &'a str = string_value;
    let _: fn(&str) -> Span = content;
    let _: fn(&str, Span) -> Option<Span> = inner_opener;
}

fn call_scan(text: &str, part: Span) -> impl Iterator<Item = Token> {
    scan(text, part)
}

fn token_kind_variants(value: TokenKind) {
    match value {
        TokenKind::Name
        | TokenKind::Integer
        | TokenKind::Real
        | TokenKind::String
        | TokenKind::Char
        | TokenKind::Abort
        | TokenKind::Array
        | TokenKind::Call
        | TokenKind::Case
        | TokenKind::CharType
        | TokenKind::Do
        | TokenKind::Else
        | TokenKind::End
        | TokenKind::Exit
        | TokenKind::Func
        | TokenKind::If
        | TokenKind::IntType
        | TokenKind::Of
        | TokenKind::Proc
        | TokenKind::Read
        | TokenKind::RealType
        | TokenKind::Rec
        | TokenKind::Ref
        | TokenKind::Return
        | TokenKind::Start
        | TokenKind::StringType
        | TokenKind::Then
        | TokenKind::While
        | TokenKind::Write
        | TokenKind::Writel
        | TokenKind::Assign
        | TokenKind::LeftParen
        | TokenKind::RightParen
        | TokenKind::LeftBracket
        | TokenKind::RightBracket
        | TokenKind::Comma
        | TokenKind::Backslash
        | TokenKind::Or
        | TokenKind::And
        | TokenKind::Equal
        | TokenKind::NotEqual
        | TokenKind::Less
        | TokenKind::LessEqual
        | TokenKind::Greater
        | TokenKind::GreaterEqual
        | TokenKind::Concatenate
        | TokenKind::Plus
        | TokenKind::Minus
        | TokenKind::Star
        | TokenKind::Slash
        | TokenKind::BitOr
        | TokenKind::BitXor
        | TokenKind::BitAnd
        | TokenKind::LeftLogical
        | TokenKind::LeftCircular
        | TokenKind::RightLogical
        | TokenKind::RightArithmetic
        | TokenKind::Not
        | TokenKind::Complement
        | TokenKind::Comment
        | TokenKind::Special
        | TokenKind::BadNumber
        | TokenKind::ForeignString
        | TokenKind::UnclosedString
        | TokenKind::UnclosedComment
        | TokenKind::ImaginativeOperand
        | TokenKind::ImaginativeOperator
        | TokenKind::EndOfFile => {}
    }
}

fn token_kind_items() {
    implements!(TokenKind: Clone, Copy, Debug, Eq, Hash, Logos<'a, Error = (), Extras = bool, Source = str>, Ord, PartialEq, PartialOrd, Send, Sync);
    const _: &[TokenKind] = TokenKind::RESERVED_WORDS;
    let _: fn(&str) -> TokenKind = TokenKind::of_word;
    let _: fn(TokenKind) -> bool = TokenKind::is_reserved;
    let _: fn(TokenKind) -> bool = TokenKind::is_type;
    let _: fn(TokenKind) -> bool = TokenKind::is_constant;
    let _: fn(TokenKind) -> bool = TokenKind::is_bad_constant;
    let _: fn(TokenKind) -> bool = TokenKind::is_binary_operator;
    let _: fn(TokenKind) -> bool = TokenKind::is_unary_operator;
    let _: fn(TokenKind) -> &'static str = TokenKind::text;
}

fn name_items() {
    implements!(Name: Clone, Copy, Debug, Eq, Hash, Ord, PartialEq, PartialOrd, Send, Sync);
    const _: Name = Name::IMAGINATIVE;
    const _: Name = Name::FUNC;
    let _: fn(Name) -> usize = Name::index;
}

fn names_items<'a>() {
    let _: fn(&'a Bump) -> Names<'a> = Names::new;
    let _: fn(&mut Names<'a>, &str) -> Name = Names::intern;
    let _: fn(&Names<'a>, &str) -> Option<Name> = Names::find;
    let _: fn(&Names<'a>, Name) -> &'a str = Names::folded;
    let _: fn(&Names<'a>) -> usize = Names::count;
}

fn token_fields(value: Token) -> Token {
    let kind: TokenKind = value.kind;
    let span: Span = value.span;
    let name: Name = value.name;
    Token { kind, span, name }
}

fn token_items() {
    implements!(Token: Clone, Copy, Debug, Eq, PartialEq, Send, Sync);
}

const fn token_new(kind: TokenKind, span: Span) -> Token {
    Token::new(kind, span)
}

fn lexer_fields<'a, 'n>(value: Lexer<'a, 'n>) {
    let _: Vec<Span> = value.nested_comments;
}

fn lexer_items<'a: 'n, 'n>() {
    implements!(Lexer<'a, 'n>: Iterator<Item = Token>);
    let _: fn(&'a str, &'n mut Names<'a>) -> Lexer<'a, 'n> = Lexer::new;
    let _: fn(&'a str, Span, &'n mut Names<'a>) -> Lexer<'a, 'n> = Lexer::within;
}

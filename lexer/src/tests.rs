use super::TokenKind::*;
use super::{Lexer, Names, Token, TokenKind, integer_value};
use bumpalo::Bump;

fn lex(text: &str) -> Vec<Token> {
    let arena = Bump::new();
    Lexer::new(text, &mut Names::new(&arena)).collect()
}

fn kinds(text: &str) -> Vec<TokenKind> {
    lex(text).iter().map(|token| token.kind).collect()
}

#[test]
fn the_longest_match_wins() {
    assert_eq!(kinds("1.EQ.2"), [Integer, Equal, Integer]);
    assert_eq!(
        kinds("1.5E-3 1.5ELSE 1."),
        [Real, Real, Else, Integer, Special]
    );
    assert_eq!(
        kinds("<=<>:=: =*/"),
        [LessEqual, NotEqual, Assign, Special, Equal, Star, Slash]
    );
    assert_eq!(
        kinds(r#"'it''s' '' """ "a","b""#),
        [String, String, Char, Char, Comma, Char]
    );
    assert_eq!(
        kinds("h'fF' AB'1' .AN"),
        [Integer, Name, String, Special, Name]
    );
}

#[test]
fn each_reserved_word_lexes_as_itself() {
    for &word in TokenKind::RESERVED_WORDS {
        assert_eq!(kinds(&word.text().to_lowercase()), [word]);
    }
}

#[test]
fn case_is_ignored_by_unicode_folding() {
    let tokens = lex("Straße STRASSE ΟΔΟΣ οδος ﬆart");
    assert_eq!(tokens[0].name, tokens[1].name);
    assert_eq!(tokens[2].name, tokens[3].name);
    assert_ne!(tokens[0].name, tokens[2].name);
    assert_eq!(tokens[4].kind, Start);
}

#[test]
fn numbers_have_limits() {
    assert_eq!(integer_value("9223372036854775807"), Some(i64::MAX));
    assert_eq!(integer_value("H'FFFFFFFFFFFFFFFF'"), Some(-1));
    assert_eq!(
        kinds("9223372036854775808 B'102' H'' H'10000000000000000' 1.0E999"),
        [BadNumber; 5]
    );
}

#[test]
fn what_is_unclosed_ends_with_its_line() {
    assert_eq!(
        kinds("'a b\nX \"c d\rY /* e\nZ"),
        [
            UnclosedString,
            Name,
            UnclosedString,
            Name,
            UnclosedComment,
            Name
        ]
    );
}

#[test]
fn long_runs_need_no_stack() {
    assert_eq!(kinds(&"/* c */\u{a0}".repeat(100_000)), []);
    assert_eq!(kinds(&"é".repeat(100_000)), [Name]);
}

#[test]
fn marks_of_the_file_are_skipped() {
    assert_eq!(kinds("\u{feff}X\u{c}Y\r\n\x1a"), [Name, Name]);
}

#[test]
fn a_lexer_that_goes_back_still_finds_closed_comments() {
    let arena = Bump::new();
    let mut names = Names::new(&arena);
    let mut lexer = Lexer::new("/* a */ X /* b", &mut names);
    let first: Vec<Token> = lexer.by_ref().collect();
    lexer.seek(0);
    assert_eq!(first.len(), 2);
    assert_eq!(lexer.collect::<Vec<Token>>(), first);
}

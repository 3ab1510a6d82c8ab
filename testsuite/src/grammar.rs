//! Tokens and grammaticality, and the link between the lexer's tokens and the terminals of `simpl.y`.

use bumpalo::Bump;
use simpl_lexer::{Lexer, Names, Token, TokenKind};

/// SIMPL's grammar in yacc's notation, written apart from the parser.
pub const YACC: &str = include_str!("../simpl.y");

/// The terminals that stand for many spellings. Each of the others is named by its text.
const CLASSES: [(TokenKind, &str); 5] = [
    (TokenKind::Name, "Name"),
    (TokenKind::Integer, "Integer"),
    (TokenKind::Real, "Real"),
    (TokenKind::String, "String"),
    (TokenKind::Char, "Char"),
];

/// What [`YACC`] calls a token of this kind.
pub fn terminal(kind: TokenKind) -> &'static str {
    match CLASSES.iter().find(|class| class.0 == kind) {
        Some(class) => class.1,
        None if kind.text().is_empty() => "Invalid",
        None => kind.text(),
    }
}

/// One way to write a terminal of [`YACC`].
pub fn spelling(terminal: &str) -> &str {
    CLASSES.iter().find(|class| class.1 == terminal).map_or(terminal, |class| class.0.text())
}

pub fn tokens(text: &str) -> Vec<Token> {
    Lexer::new(text, &mut Names::new(&Bump::new())).collect()
}

/// The parser's verdict. A property test holds it to that of [`YACC`].
pub fn is_grammatical(text: &str) -> bool {
    simpl_parser::parse(text, &mut tokens(text).into_iter(), &Bump::new()).reports.is_empty()
}

//! Tokens and grammaticality.

use bumpalo::Bump;
use simpl_lexer::{Lexer, Names, Token};
pub use simpl_methods::simpl::{GRAMMAR as YACC, spelling, terminal};

pub fn tokens(text: &str) -> Vec<Token> {
    Lexer::new(text, &mut Names::new(&Bump::new())).collect()
}

/// The parser's verdict. A property test holds it to that of [`YACC`].
pub fn is_grammatical(text: &str) -> bool {
    simpl_parser::parse(text, &mut tokens(text).into_iter(), &Bump::new())
        .reports
        .is_empty()
}

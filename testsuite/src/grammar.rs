//! Tokens and grammaticality.

use bumpalo::Bump;
pub use simpl_grader::generate::tokens;
pub use simpl_methods::simpl::{GRAMMAR as YACC, spelling, terminal};

/// The parser's verdict. A property test holds it to that of [`YACC`].
pub fn is_grammatical(text: &str) -> bool {
    simpl_parser::parse(text, &mut tokens(text).into_iter(), &Bump::new())
        .reports
        .is_empty()
}

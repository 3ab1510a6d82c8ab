//! From the text of a file to a [`Grammar`].
//!
//! `yacc` and `textbook` each read one notation into a `Draft`, which has the symbols as they are
//! written. `draft` then numbers them.

mod action;
mod draft;
mod lexemes;
mod names;
mod textbook;
mod words;
mod yacc;

use crate::{Error, Grammar};

pub(crate) use draft::MOST_RULES;

const MOST_BYTES: usize = 4 << 20;

impl Grammar {
    /// Reads a grammar in the notation of yacc and Bison, or in that of textbooks.
    pub fn read(source: &str) -> Result<Grammar, Error> {
        Grammar::read_with_start(source, None)
    }

    /// As [`Grammar::read`], but `start` takes the place of the file's own start symbol.
    pub fn read_with_start(source: &str, start: Option<&str>) -> Result<Grammar, Error> {
        if source.len() > MOST_BYTES {
            return Err(Error::new(format!(
                "the grammar passes the limit of {MOST_BYTES} bytes"
            )));
        }
        let draft = if is_yacc(source) {
            yacc::read(source)?
        } else {
            textbook::read(source)?
        };
        draft.into_grammar(start)
    }
}

/// A yacc file has `%%` before its rules, as a rule at the beginning of a line.
fn is_yacc(source: &str) -> bool {
    let mut lines = source.split(['\n', '\r']);
    if lines.any(|line| line.trim_start().starts_with("%%")) {
        return true;
    }
    let has_separator = lexemes::lexemes(source)
        .is_ok_and(|all| all.iter().any(|it| it.kind == lexemes::Kind::Separator));
    has_separator || !words::ARROWS.iter().any(|arrow| source.contains(arrow))
}

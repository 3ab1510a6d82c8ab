//! Reads a line of tokens as a person types it.

use super::{END, FIRST_TERMINAL, Grammar};
use crate::Error;

/// What grammars usually call a name and a number.
const NAMES: &[&str] = &["id", "ident", "identifier", "name", "var"];
const NUMBERS: &[&str] = &["int", "integer", "num", "number", "constant"];

impl Grammar {
    /// The terminals that `line` spells; the longest match wins, so blanks are optional. Another word
    /// stands for the grammar's `id`, and a number for its `int`, where it has such terminals.
    pub fn tokens(&self, line: &str) -> Result<Vec<&str>, Error> {
        let (mut tokens, mut rest) = (Vec::new(), line.trim_start());
        while !rest.is_empty() {
            let word = &rest[..rest
                .find(|it: char| !it.is_alphanumeric() && it != '_')
                .unwrap_or(rest.len())];
            let longest = self
                .typeable()
                .filter(|name| rest.starts_with(name))
                .max_by_key(|name| name.len());
            let (token, length) = match (longest, self.class_of(word)) {
                (Some(name), class) if name.len() >= word.len() || class.is_none() => {
                    (name, name.len())
                }
                (_, Some(class)) => (class, word.len()),
                _ if rest.trim_end() == self.name(END) => break,
                _ => return Err(self.no_terminal(rest.split_whitespace().next().unwrap_or(rest))),
            };
            tokens.push(token);
            rest = rest[length..].trim_start();
        }
        Ok(tokens)
    }

    fn typeable(&self) -> impl Iterator<Item = &str> {
        self.terminals()
            .skip(FIRST_TERMINAL)
            .filter(|it| !self.written.contains_key(it))
            .map(|it| self.name(it))
    }

    fn class_of(&self, word: &str) -> Option<&str> {
        let usual = if word.chars().next()?.is_ascii_digit() {
            NUMBERS
        } else {
            NAMES
        };
        let named = |same: fn(&str, &str) -> bool| {
            self.typeable()
                .find(|name| usual.iter().any(|it| same(it, name)))
        };
        // `INT` may be a keyword, so `Integer` or `NUMBER` goes first.
        named(|usual, name| usual.len() > 3 && usual.eq_ignore_ascii_case(name))
            .or_else(|| named(str::eq_ignore_ascii_case))
    }

    pub(crate) fn no_terminal(&self, name: &str) -> Error {
        let terminals: Vec<&str> = self.typeable().collect();
        Error::new(format!(
            "`{name}` is no terminal of the grammar, which has: {}",
            terminals.join(" ")
        ))
    }
}

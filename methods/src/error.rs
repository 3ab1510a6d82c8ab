//! Errors and warnings about a grammar, and the bound on the work that a table may take.

use std::fmt;

/// What is wrong with a grammar, a table of costs or a line of tokens.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Error {
    pub message: String,
    /// The byte of the text at fault, where one place is.
    pub offset: Option<usize>,
}

impl Error {
    pub(crate) fn new(message: impl Into<String>) -> Error {
        Error {
            message: message.into(),
            offset: None,
        }
    }

    pub(crate) fn at(offset: impl Into<Option<usize>>, message: impl Into<String>) -> Error {
        Error {
            message: message.into(),
            offset: offset.into(),
        }
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.message)
    }
}

impl std::error::Error for Error {}

/// What the user should know about a grammar that can be used all the same.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub struct Warning {
    pub message: String,
    /// The byte of the grammar's text that it is about, where one place is.
    pub offset: Option<usize>,
}

impl Warning {
    pub(crate) fn at(offset: impl Into<Option<usize>>, message: impl Into<String>) -> Warning {
        Warning {
            message: message.into(),
            offset: offset.into(),
        }
    }
}

/// `1 rule`, `2 rules`
pub(crate) fn counted(count: usize, noun: &str) -> String {
    format!("{count} {noun}{}", if count == 1 { "" } else { "s" })
}

/// Tables can grow exponentially with a grammar, so whatever builds one counts its entries.
pub(crate) struct Budget {
    table: String,
    spent: usize,
}

impl Budget {
    const MOST_ENTRIES: usize = 20_000_000;

    pub fn new(table: impl Into<String>) -> Budget {
        Budget {
            table: table.into(),
            spent: 0,
        }
    }

    pub fn spend(&mut self, entries: usize) -> Result<(), Error> {
        self.spent = self.spent.saturating_add(entries);
        if self.spent > Budget::MOST_ENTRIES {
            return Err(self.exceeded(Budget::MOST_ENTRIES, "entries"));
        }
        Ok(())
    }

    pub fn exceeded(&self, limit: usize, unit: &str) -> Error {
        Error::new(format!(
            "the {} is too large: it passes the limit of {limit} {unit}",
            self.table
        ))
    }
}

//! The tables of a user's grammar, and a line of tokens repaired step by step.

mod compare;
mod line;
mod page;
mod table;
mod tree;

use simpl_diagnostics::{Lines, Position};
use simpl_methods::Error;

pub use compare::comparison;
pub use line::Line;
pub use page::Page;
pub use table::Table;

/// `file:line:column`, as far as the error has a place.
pub fn place(name: &str, text: &str, error: &Error) -> String {
    place_of(name, &Lines::new(text), error.offset)
}

/// `file:line:column`, or without an offset only the file.
pub fn place_of(name: &str, lines: &Lines, offset: Option<usize>) -> String {
    match offset.map(|offset| lines.position(offset as u32)) {
        Some(Position { line, column }) => format!("{name}:{line}:{column}"),
        None => name.into(),
    }
}

//! Writes JSON that is safe to print, a piece at a time.

use std::io::{self, Write};

use serde::Serialize;
use serde_json::ser::{Formatter, Serializer};
use simpl_diagnostics::printable;

pub fn write(out: &mut dyn Write, value: &(impl Serialize + ?Sized)) -> io::Result<()> {
    Ok(value.serialize(&mut Serializer::with_formatter(out, Printable))?)
}

/// Writes an array without holding it in memory.
pub fn write_array(
    out: &mut dyn Write,
    items: impl Iterator<Item = impl Serialize>,
) -> io::Result<()> {
    Ok(serde::Serializer::collect_seq(
        &mut Serializer::with_formatter(out, Printable),
        items,
    )?)
}

/// JSON escapes only the controls below the blank, and a terminal obeys more than those.
struct Printable;

impl Formatter for Printable {
    fn write_string_fragment<W: Write + ?Sized>(
        &mut self,
        out: &mut W,
        fragment: &str,
    ) -> io::Result<()> {
        if fragment.bytes().all(|byte| byte < 0x7F) {
            return out.write_all(fragment.as_bytes());
        }
        for (character, shown) in fragment.chars().zip(printable(fragment).chars()) {
            if character == shown {
                write!(out, "{character}")?
            } else {
                write!(out, "\\u{:04x}", character as u32)?
            }
        }
        Ok(())
    }
}

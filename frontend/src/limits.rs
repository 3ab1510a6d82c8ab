//! What gets one message, and no further check.

use simpl_diagnostics::{Code, Diagnostic, Span};
use simpl_parser::NESTING_LIMIT;

/// Offsets have 32 bits, and a fix may make a text longer.
const MOST_BYTES: usize = 3 << 30;

pub fn not_text(text: &str) -> Option<Diagnostic> {
    let (message, note) = if text.len() > MOST_BYTES {
        ("this file is too large", "a program may have 1 GiB at most")
    } else if memchr::memchr(0, text.as_bytes()).is_some() {
        (
            "this is not a text file",
            "it has a zero byte; a program is plain text, in UTF-8 or in UTF-16 with a byte order mark",
        )
    } else {
        return None;
    };
    Some(Diagnostic::new(Code::NotText, message, Span::at(0), "").note(note))
}

pub fn too_deep(place: Span) -> Diagnostic {
    let message = format!("blocks and brackets are nested more than {NESTING_LIMIT} deep");
    Diagnostic::new(Code::TooDeep, message, place, "the limit is passed here")
        .note("the rest of the file was not checked")
}

//! Small helpers for text that a person reads.

use std::io::Write;

use simpl_diagnostics::{is_line_end, printable};
use tabwriter::TabWriter;

/// `1 error`, `2 errors`
pub fn counted(count: usize, one: &str, many: &str) -> String {
    format!("{count} {}", if count == 1 { one } else { many })
}

/// Lines up the cells of a table, which tabs separate.
pub fn columns(table: &str) -> String {
    let mut writer = TabWriter::new(Vec::new()).minwidth(0);
    let lined_up = writer
        .write_all(table.as_bytes())
        .ok()
        .and_then(|()| writer.into_inner().ok())
        .unwrap_or_default();
    String::from_utf8_lossy(&lined_up)
        .lines()
        .flat_map(|line| [line.trim_end(), "\n"])
        .collect()
}

/// Like [`printable`], but lines stay lines. A lone CR, which would overprint, becomes LF.
pub fn printable_lines(text: &str) -> String {
    let between_crlfs = |part: &str| {
        part.split(is_line_end)
            .map(printable)
            .collect::<Vec<_>>()
            .join("\n")
    };
    text.split("\r\n")
        .map(between_crlfs)
        .collect::<Vec<_>>()
        .join("\r\n")
}

//! Where a command writes, and the counts that decide its exit status.

use std::io::{self, Write};
use std::ops::AddAssign;
use std::process::ExitCode;

use simpl_diagnostics::{is_line_end, printable};
use tabwriter::TabWriter;

/// The real streams, or buffers for a file that must wait for its turn.
pub struct Output<'a> {
    pub stdout: &'a mut dyn Write,
    pub stderr: &'a mut dyn Write,
    pub tally: Tally,
}

#[derive(Clone, Copy, Default)]
pub struct Tally {
    pub files: usize,
    pub files_with_messages: usize,
    pub errors: usize,
    pub warnings: usize,
    /// The statements that the semantic pass skipped, if it ran.
    pub unchecked: Option<usize>,
    /// Some file has an error, or a warning that is denied.
    pub rejected: bool,
    /// A run ended in an error.
    pub stopped: bool,
    /// Something could not be read or written.
    pub failed: bool,
}

impl<'a> Output<'a> {
    pub fn new(stdout: &'a mut dyn Write, stderr: &'a mut dyn Write) -> Self {
        Output {
            stdout,
            stderr,
            tally: Tally::default(),
        }
    }

    /// Reports trouble with a file itself, not with the program in it.
    pub fn fail(&mut self, name: &str, trouble: &str) -> io::Result<()> {
        self.tally.failed = true;
        self.say(&format!("simplc: {name}: {trouble}"))
    }

    /// Writes one line for a person to read.
    pub fn say(&mut self, line: &str) -> io::Result<()> {
        writeln!(self.stderr, "{}", printable(line))
    }

    pub fn flush(&mut self) -> io::Result<()> {
        self.stdout.flush()?;
        self.stderr.flush()
    }
}

impl Tally {
    pub fn exit_status(&self) -> ExitCode {
        ExitCode::from(match self {
            Tally { failed: true, .. } => 2,
            Tally { stopped: true, .. } => 3,
            _ => u8::from(self.rejected),
        })
    }
}

impl AddAssign for Tally {
    fn add_assign(&mut self, other: Tally) {
        self.files += other.files;
        self.files_with_messages += other.files_with_messages;
        self.errors += other.errors;
        self.warnings += other.warnings;
        self.unchecked = self
            .unchecked
            .into_iter()
            .chain(other.unchecked)
            .reduce(|sum, count| sum + count);
        self.rejected |= other.rejected;
        self.stopped |= other.stopped;
        self.failed |= other.failed;
    }
}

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

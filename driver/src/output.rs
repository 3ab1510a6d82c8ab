//! Where a command writes, and the counts that decide its exit status.

use std::io::{self, Write};
use std::ops::AddAssign;
use std::process::ExitCode;

use simpl_diagnostics::printable;
use simpl_views::report::{Counts, Report};

/// The real streams, or buffers for a file that must wait for its turn.
pub struct Output<'a> {
    pub stdout: &'a mut dyn Write,
    pub stderr: &'a mut dyn Write,
    pub tally: Tally,
}

#[derive(Clone, Copy, Default)]
pub struct Tally {
    pub counts: Counts,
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
    pub fn count(&mut self, report: &Report) {
        self.counts += report.counts;
        self.rejected |= report.is_rejected;
    }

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
        self.counts += other.counts;
        self.rejected |= other.rejected;
        self.stopped |= other.stopped;
        self.failed |= other.failed;
    }
}

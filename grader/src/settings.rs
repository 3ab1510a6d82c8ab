//! Which compiler is graded, and how strictly.

use std::ffi::OsString;
use std::path::PathBuf;
use std::time::{Duration, Instant};

#[derive(Clone)]
#[non_exhaustive]
pub struct Settings {
    /// The compiler to start.
    pub program: OsString,
    /// These come before the arguments of the protocol.
    pub arguments: Vec<String>,
    /// The folder that the compiler runs in, if that is not the current one.
    pub folder: Option<PathBuf>,
    /// How long one test may take.
    pub timeout: Duration,
    /// How long all the tests together may take.
    pub budget: Option<Budget>,
    /// How many bytes one test may print.
    pub max_output: u64,
    /// Extra messages fail a test, and are not only counted.
    pub strict: bool,
    /// Warnings are neither expected nor counted.
    pub ignore_warnings: bool,
}

impl Settings {
    pub fn new(program: OsString, timeout: Duration, max_output: u64) -> Settings {
        Settings {
            program,
            arguments: Vec::new(),
            folder: None,
            timeout,
            budget: None,
            max_output,
            strict: false,
            ignore_warnings: false,
        }
    }
}

/// The time for a whole run, which all its compilers share.
#[derive(Clone, Copy)]
pub struct Budget {
    start: Instant,
    pub(crate) length: Duration,
}

impl Budget {
    pub fn from_now(length: Duration) -> Budget {
        let start = Instant::now();
        Budget { start, length }
    }

    pub(crate) fn is_spent(&self) -> bool {
        self.start.elapsed() > self.length
    }
}

/// Splits a command into the program and its arguments. Quotes group words, as in a shell.
pub fn words(command: &str) -> Result<Vec<String>, &'static str> {
    // On Windows a backslash is part of a path, and no escape.
    let command = if cfg!(windows) {
        command.replace('\\', "/")
    } else {
        command.to_owned()
    };
    let words = shlex::split(&command).ok_or("a quote is not closed")?;
    if words.is_empty() {
        Err("it names no program")
    } else {
        Ok(words)
    }
}

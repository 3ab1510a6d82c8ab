//! Which compiler is graded, and how strictly.

use std::ffi::OsString;
use std::path::PathBuf;
use std::time::Duration;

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
            max_output,
            strict: false,
            ignore_warnings: false,
        }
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

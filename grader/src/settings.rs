//! Which compiler is graded, and how strictly.

use std::ffi::OsString;
use std::time::Duration;

#[derive(Clone)]
#[non_exhaustive]
pub struct Settings {
    /// The compiler to start.
    pub program: OsString,
    /// These come before the arguments of the protocol.
    pub arguments: Vec<String>,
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
            timeout,
            max_output,
            strict: false,
            ignore_warnings: false,
        }
    }
}

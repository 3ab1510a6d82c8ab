//! Grades a compiler on programs that say in comments what they expect of it, for `simplc test`.
//!
//! This crate is internal to simplc: its items may change in any version.
//!
//! [`marks`] finds the tests in a program, a [`Grader`] starts the compiler on each of them and
//! judges its answer, and [`results`] puts the verdicts together. [`course`] marks the
//! assignments of `simplc grade`, on tests that [`generate`] makes.

mod compiler;
pub mod course;
mod diff;
pub mod generate;
pub mod marks;
mod process;
pub mod results;
mod settings;
mod verdict;

use std::io;
use std::time::Instant;

use compiler::{Compiler, Ending};
use marks::Test;

pub use marks::Stage;
pub use results::Graded;
pub use settings::{Budget, Settings, words};

pub struct Grader {
    compiler: Compiler,
}

impl Grader {
    /// From now on, Ctrl-C does not end this process: it stops the compiler, and the caller must
    /// ask [`Grader::is_interrupted`].
    pub fn new(settings: Settings) -> io::Result<Grader> {
        Ok(Grader {
            compiler: Compiler::new(settings)?,
        })
    }

    /// Runs one test of `program`, whose file is called `name`. It fails only if it is interrupted.
    pub fn grade(&self, name: &str, program: &[u8], test: &Test) -> io::Result<Graded> {
        let started = Instant::now();
        let answer = self.compiler.answer(name, program, test)?;
        Ok(Graded {
            time: started.elapsed(),
            was_started: !matches!(answer.ending, Ending::NotStarted(_)),
            verdict: verdict::judge(&self.compiler.settings, test, &answer),
            ..Graded::unfinished(name, test)
        })
    }

    /// The compiler's name and why it could not be started, if that ever happened.
    pub fn trouble(&self) -> Option<(&str, &str)> {
        self.compiler.trouble()
    }

    pub fn is_interrupted(&self) -> bool {
        self.compiler.is_interrupted()
    }
}

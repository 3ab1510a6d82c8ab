//! Runs a checked SIMPL program: the reference for what the language means.
//!
//! The tree is translated into instructions for a stack machine, which then runs them. Neither
//! step recurses, so no program can overflow the stack of the interpreter itself. Start with
//! `op.rs` for the instructions.

mod console;
mod fault;
mod intrinsic;
mod limits;
mod machine;
mod op;
mod operator;
mod part;
mod translate;
mod value;

use std::io::{self, Read, Write};

use simpl_diagnostics::Diagnostic;
use simpl_frontend::Checked;

use console::Console;
use fault::Fault;
use machine::Machine;

/// Why a program did not run to its end.
#[derive(Debug)]
#[non_exhaustive]
pub enum Stop {
    /// It did not start: it has errors, or only its syntax was checked.
    Rejected,
    /// An error during the run, with its place and the chain of calls.
    Error(Box<Diagnostic>),
    /// The input could not be read.
    Input(io::Error),
    /// The output could not be written.
    Output(io::Error),
}

/// Runs the program that [`simpl_frontend::check`] made of `text`.
///
/// `output` is flushed whenever the program must wait for input, so it can be buffered.
///
/// ```
/// use simpl_frontend::{Bump, Options, check};
/// use simpl_interp::{Stop, run};
///
/// let (text, arena) = ("INT N   READ(N)   WRITEL(84 / N)", Bump::new());
/// let checked = check(text, &arena, &Options::default());
///
/// let mut output = Vec::new();
/// run(text, &checked, &mut "2".as_bytes(), &mut output).unwrap();
/// assert_eq!(output, b"42\n");
///
/// let Err(Stop::Error(error)) = run(text, &checked, &mut "0".as_bytes(), &mut output) else { panic!() };
/// assert_eq!(error.message, "this divides by zero");
///
/// let broken = check("WRITEL(1 +)", &arena, &Options::default());
/// assert!(matches!(run("WRITEL(1 +)", &broken, &mut "".as_bytes(), &mut output), Err(Stop::Rejected)));
/// ```
pub fn run(
    text: &str,
    checked: &Checked,
    input: &mut dyn Read,
    output: &mut dyn Write,
) -> Result<(), Stop> {
    let is_correct = !checked.diagnostics.iter().any(Diagnostic::is_error);
    let semantics = checked
        .semantics
        .as_ref()
        .filter(|_| is_correct)
        .ok_or(Stop::Rejected)?;
    let program = translate::program(&checked.ast, semantics);
    let mut machine = Machine::new(Console::new(input, output));
    machine.run(&program.ops).map_err(|fault| match *fault {
        Fault::Input(error) => Stop::Input(error),
        Fault::Output(error) => Stop::Output(error),
        Fault::Program {
            code,
            message,
            label,
        } => {
            let error = Diagnostic::new(code, message, program.spans[machine.last_op()], label);
            let calls: Vec<_> = machine.calls().map(|op| program.spans[op]).collect();
            Stop::Error(Box::new(fault::with_calls(error, &calls, text)))
        }
    })
}

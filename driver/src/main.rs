//! The `simplc` command: the command line, input and output around the front end.

mod batch;
mod budget;
mod check;
mod choice;
mod cli;
mod compare;
mod course;
mod crash;
mod explain;
mod fix;
mod fmt;
mod grade;
mod input;
mod lab;
mod lsp;
mod manual;
mod output;
mod recovery;
mod report;
mod rewrite;
mod run;
mod save;
mod test;
mod trace;

use std::io::{self, BufWriter};
use std::process::ExitCode;

use anstream::AutoStream;

use cli::Command;
use output::Output;

fn main() -> ExitCode {
    crash::guard(run_command)
}

fn run_command() -> ExitCode {
    let command = cli::parse();
    let mut stdout = BufWriter::new(io::stdout());
    let mut stderr = BufWriter::new(AutoStream::always(io::stderr()));
    let mut out = Output::new(&mut stdout, &mut stderr);
    let written = match &command {
        Command::Check(args) => check::run(args, &mut out),
        Command::Run(args) => run::run(args, &mut out),
        Command::Explain(args) => explain::run(args, &mut out),
        Command::Test(args) => test::run(args, &mut out),
        Command::Course(args) => course::run(args, &mut out),
        Command::Grade(args) => grade::run(args, &mut out),
        Command::Fix(args) => fix::run(args, &mut out),
        Command::Fmt(args) => fmt::run(args, &mut out),
        Command::Completions { shell } => manual::completions(*shell, &mut out),
        Command::Man => manual::man(&mut out),
        Command::Trace(args) => trace::run(args, &mut out),
        Command::Lsp(_) => lsp::run(&mut out),
        Command::Compare(args) => compare::run(args, &mut out),
        Command::Lab(args) => lab::run(args, &mut out),
    };
    match written.and_then(|()| out.flush()) {
        Err(error) if error.kind() != io::ErrorKind::BrokenPipe => {
            // If stderr is what failed, the exit status is all that is left to say it with.
            let _ = out
                .fail("the output", &format!("cannot be written: {error}"))
                .and_then(|()| out.stderr.flush());
        }
        _ => {}
    }
    out.tally.exit_status()
}

//! `simplc run FILE`

use std::io::{self, IsTerminal, Write};
use std::path::PathBuf;

use clap::Args;
use simpl_frontend::{Bump, Options};
use simpl_interp::Stop;
use simpl_views::report::Report;

use crate::input::Input;
use crate::output::Output;
use crate::report::{self, ReportArgs};

pub const EXAMPLES: &str = "\
Examples:
  simplc run hello.simpl                Check a program and run it
  echo 3 1 2 | simplc run sort.simpl    Give it some input

All messages go to stderr, in JSON too: stdout belongs to the program.

Exit status:
  0  it ran to its end   1  errors in the source   2  wrong usage, or a file that cannot be read or written
  3  an error during the run";

#[derive(Args)]
pub struct RunArgs {
    /// The program, or - for standard input, which leaves the program no input
    pub file: PathBuf,
    #[command(flatten)]
    pub report: ReportArgs,
}

pub fn run(args: &RunArgs, out: &mut Output) -> io::Result<()> {
    let input = Input::at(&args.file);
    let name = input.name();
    let source = match input.read() {
        Ok(source) => source,
        Err(trouble) => return out.fail(&name, &trouble),
    };
    let text = &source.text;
    let settings = args.report.settings();
    let arena = Bump::new();
    let mut checked = simpl_frontend::check(text, &arena, &Options::default());
    source.advise(&mut checked.diagnostics);
    print(
        &args.report,
        &Report::new(&settings, &name, text, &checked),
        out,
    )?;
    if !out.tally.rejected {
        // Rust's own stdout shows each line as it ends, which is what someone at a terminal wants.
        let output: &mut dyn Write = if io::stdout().is_terminal() {
            &mut io::stdout()
        } else {
            out.stdout
        };
        match simpl_interp::run(text, &checked, &mut io::stdin(), output)
            .and(output.flush().map_err(Stop::Output))
        {
            Err(Stop::Error(error)) => {
                out.tally.stopped = true;
                checked.diagnostics = vec![*error];
                print(
                    &args.report,
                    &Report::new(&settings, &name, text, &checked),
                    out,
                )?;
            }
            Err(Stop::Input(error)) => {
                out.fail("the input", &format!("cannot be read: {error}"))?
            }
            Err(Stop::Output(error)) => return Err(error),
            _ => {}
        }
    }
    // Each of the two reports counted the file.
    out.tally.counts.files = 1;
    report::summary(&args.report, out)
}

/// Prints on stderr, whatever the format.
fn print(args: &ReportArgs, report: &Report, out: &mut Output) -> io::Result<()> {
    let mut json = Vec::new();
    report::print(args, report, &mut Output::new(&mut json, out.stderr))?;
    out.tally.count(report);
    out.stderr.write_all(&json)?;
    out.stderr.flush()
}

//! `simplc fmt FILE...`

use std::io;
use std::path::PathBuf;

use clap::Args;
use simpl_frontend::{Bump, Options};
use simpl_views::report::Report;

use crate::batch;
use crate::input::Input;
use crate::output::Output;
use crate::report::{self, Format, ReportArgs};
use crate::rewrite::{Destination, deliver, distinct_inputs};

pub const EXAMPLES: &str = "\
Examples:
  simplc fmt sort.simpl          Rewrite a file in the standard layout
  simplc fmt --diff sort.simpl   See what would change
  simplc fmt --check handins/    List the files of a folder that would change

Exit status:
  0  done   1  a syntax error, or with --check a file that would change
  2  wrong usage, or a file that cannot be read or written";

#[derive(Args)]
pub struct FmtArgs {
    /// Files, folders of .simpl files, or - to read standard input and print the result
    #[arg(value_name = "FILE", required = true)]
    files: Vec<PathBuf>,
    /// Name each file that would change and exit with status 1, and change no file
    #[arg(long, conflicts_with_all = ["diff", "stdout"])]
    check: bool,
    /// Print the changes as a unified diff, and change no file
    #[arg(long, conflicts_with = "stdout")]
    diff: bool,
    /// Print the formatted program, and change no file
    #[arg(long)]
    stdout: bool,
    #[command(flatten)]
    report: ReportArgs,
}

impl FmtArgs {
    pub fn conflict(&self) -> Option<&'static str> {
        let is_for_terminal = matches!(self.report.format, Format::Human | Format::Short);
        (!is_for_terminal)
            .then_some("`fmt` shows its messages only as `--format human` or `--format short`")
    }
}

pub fn run(args: &FmtArgs, out: &mut Output) -> io::Result<()> {
    let inputs = distinct_inputs(&args.files);
    batch::run(&inputs, out, |input, out| format(args, input, out))?;
    report::summary(&args.report, out)
}

fn format(args: &FmtArgs, input: &Input, out: &mut Output) -> io::Result<()> {
    let name = input.name();
    let source = match input.read() {
        Ok(source) => source.for_editing(),
        Err(trouble) => return out.fail(&name, &trouble),
    };
    let Some(edits) = simpl_views::fmt::edits(&source.text) else {
        return refuse(args, &name, &source.shown(&source.text), out);
    };
    out.tally.counts.files += 1;
    if args.check {
        if !edits.is_empty() {
            out.tally.rejected = true;
            out.say(&format!("{name}: would change"))?;
        }
        return Ok(());
    }
    let to = Destination::of_flags(args.diff, args.stdout);
    match deliver(to, input, &source, &edits) {
        Ok(printed) => out.stdout.write_all(&printed),
        Err(trouble) => out.fail(&name, &format!("not changed: {trouble}")),
    }
}

/// Shows why a text does not fit the grammar.
fn refuse(args: &FmtArgs, name: &str, text: &str, out: &mut Output) -> io::Result<()> {
    let (arena, mut options) = (Bump::new(), Options::default());
    options.syntax_only = true;
    let checked = simpl_frontend::check(text, &arena, &options);
    let report = Report::new(&args.report.settings(), name, text, &checked);
    out.tally.count(&report);
    // An assumed comma is only a warning, but the text still has no layout.
    out.tally.rejected = true;
    report::print(&args.report, &report, out)?;
    out.say(&format!("{name}: not formatted, because of its syntax"))
}

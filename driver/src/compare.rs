//! `simplc compare FILE...`: all five methods side by side.

use std::io;
use std::path::PathBuf;
use std::sync::{Mutex, PoisonError};

use clap::{Args, ValueEnum};
use simpl_frontend::Options;
use simpl_views::compare::{self, Outcome, Totals};

use crate::batch;
use crate::input::{self, Input};
use crate::output::Output;
use crate::recovery::{CostsArg, Recovery};

pub const EXAMPLES: &str = "\
Examples:
  simplc compare broken.simpl             Each method's messages, edits and repaired lines
  simplc compare --full broken.simpl      With the whole of each repaired text
  simplc compare handins/                 A table of totals
  simplc compare --format json handins/   All of it, one object a file, and the totals last

Exit status:
  0  no errors   1  errors in the source   2  wrong usage, or a file that cannot be read";

#[derive(Args)]
pub struct CompareArgs {
    /// Files, folders of .simpl files, or - for standard input
    #[arg(value_name = "FILE", required = true)]
    files: Vec<PathBuf>,
    /// The form of the output
    #[arg(long, default_value = "human")]
    format: Format,
    /// Show every message, every edit and the whole repaired text, for the files of a folder too
    #[arg(long)]
    full: bool,
    /// Leave out the messages of the semantic pass
    #[arg(long)]
    syntax_only: bool,
    #[command(flatten)]
    costs: CostsArg,
}

#[derive(Clone, Copy, PartialEq, ValueEnum)]
enum Format {
    Human,
    Json,
}

pub fn run(args: &CompareArgs, out: &mut Output) -> io::Result<()> {
    let inputs = input::expand(&args.files);
    let has_folder = args.files.iter().any(|path| path.is_dir());
    let totals = Mutex::new(Totals::default());
    batch::run(&inputs, out, |input, out| {
        compare(args, input, args.full || !has_folder, &totals, out)
    })?;
    let totals = totals.into_inner().unwrap_or_else(PoisonError::into_inner);
    match args.format {
        _ if totals.is_empty() => Ok(()),
        Format::Human => compare::write_totals(&totals, out.stdout),
        Format::Json if has_folder || inputs.len() > 1 => {
            compare::write_totals_json(&totals, out.stdout)
        }
        Format::Json => Ok(()),
    }
}

fn compare(
    args: &CompareArgs,
    input: &Input,
    in_detail: bool,
    totals: &Mutex<Totals>,
    out: &mut Output,
) -> io::Result<()> {
    let name = input.name();
    let text = match input.read() {
        Ok(source) => source.text,
        Err(trouble) => return out.fail(&name, &trouble),
    };
    let outcome = |recovery: &Recovery| {
        let mut options = Options::default();
        (options.syntax_only, options.recovery) = (args.syntax_only, recovery.engine(&args.costs));
        Outcome::new(&text, &options)
    };
    let outcomes: Vec<Outcome> = Recovery::value_variants().iter().map(outcome).collect();
    out.tally.rejected |= outcomes.iter().any(Outcome::has_errors);
    totals
        .lock()
        .unwrap_or_else(PoisonError::into_inner)
        .add(&outcomes);
    match args.format {
        Format::Json => compare::write_json(&name, &text, &outcomes, out.stdout),
        Format::Human if in_detail => {
            compare::write_details(&name, &text, &outcomes, args.full, out.stdout)
        }
        Format::Human => Ok(()),
    }
}

//! `simplc fix FILE...`

mod replace;

use std::io::{self, IsTerminal};
use std::path::PathBuf;

use clap::Args;
use rustc_hash::FxHashSet;
use similar::TextDiff;
use simpl_diagnostics::{Confidence, Diagnostic, printable};
use simpl_frontend::{Bump, FixLevel, Fixed, Options, Unsettled, apply_fixes};
use simpl_views::report::Report;
use simpl_views::text::{counted, printable_lines};

use crate::batch;
use crate::input::{self, Input};
use crate::output::Output;
use crate::recovery::RecoveryArgs;
use crate::report::{self, ReportArgs};
use crate::source::Source;

const MOST_FIXES_LISTED: usize = 10;

pub const EXAMPLES: &str = "\
Examples:
  simplc fix sort.simpl                 Make the safe fixes, in place
  simplc fix --likely sort.simpl        Make the likely ones too
  simplc fix --diff handins/            See what would change in a folder
  simplc fix --guess --stdout a.simpl   Print the likeliest reading of a program

Exit status:
  0  no errors remain   1  errors remain   2  wrong usage, or a file that cannot be read or written";

#[derive(Args)]
pub struct FixArgs {
    /// Files, folders of .simpl files, or - to read standard input and print the result
    #[arg(value_name = "FILE", required = true)]
    pub files: Vec<PathBuf>,
    /// Print the changes as a unified diff, and change no file
    #[arg(long, conflicts_with = "stdout")]
    pub diff: bool,
    /// Print the fixed program, and change no file
    #[arg(long)]
    pub stdout: bool,
    /// Apply the likely fixes too: those that the messages put as questions
    #[arg(long, conflicts_with = "guess")]
    pub likely: bool,
    /// Apply the first fix of every message, even one that invents or removes code
    #[arg(long)]
    pub guess: bool,
    #[command(flatten)]
    pub recovery: RecoveryArgs,
    #[command(flatten)]
    pub report: ReportArgs,
}

impl FixArgs {
    pub fn prints(&self) -> bool {
        self.diff || self.stdout || self.files.iter().any(|file| file.as_os_str() == "-")
    }

    fn level(&self) -> FixLevel {
        if self.guess {
            FixLevel::All
        } else if self.likely {
            FixLevel::Likely
        } else {
            FixLevel::Safe
        }
    }
}

pub fn run(args: &FixArgs, out: &mut Output) -> io::Result<()> {
    let inputs = distinct_inputs(&args.files);
    batch::run(&inputs, out, |input, out| fix(args, input, out))?;
    report::summary(&args.report, out)
}

/// Two workers must not rewrite one file, whatever names it goes by.
pub fn distinct_inputs(paths: &[PathBuf]) -> Vec<Input> {
    let mut inputs = input::expand(paths);
    let mut seen = FxHashSet::default();
    inputs.retain(|input| match input {
        Input::File(path) => path.canonicalize().map_or(true, |real| seen.insert(real)),
        _ => true,
    });
    inputs
}

fn fix(args: &FixArgs, input: &Input, out: &mut Output) -> io::Result<()> {
    let name = input.name();
    let to = Destination::of_flags(args.diff, args.stdout);
    let source = match input.read() {
        Ok(source) => source,
        Err(trouble) => return out.fail(&name, &trouble),
    };
    let mut options = Options::default();
    options.recovery = args.recovery.engine();
    let settings = args.report.settings();
    let level = args.level();
    let delivered = match apply_fixes(&source.text, &options, level, |it| settings.wants(it)) {
        Ok(fixed) => deliver(to, input, &source, &fixed.text).map(|printed| (printed, fixed)),
        Err(Unsettled { rounds, .. }) => Err(format!(
            "after {rounds} rounds, its fixes still led to more fixes"
        )),
    };
    let (printed, fixed) = match delivered {
        Ok(delivered) => delivered,
        Err(trouble) => return out.fail(&name, &format!("not changed: {trouble}")),
    };
    let arena = Bump::new();
    let checked = simpl_frontend::check(&fixed.text, &arena, &options);
    let remaining = Report::new(&settings, &name, &fixed.text, &checked);
    out.tally.count(&remaining);
    out.stdout.write_all(&printed)?;
    out.stdout.flush()?;
    list_fixes(&name, &fixed, args.diff, out)?;
    report::print(&args.report, &remaining, out)?;
    let has_likely_fix = |it: &Diagnostic| it.is_error() && it.confidence() == Confidence::Likely;
    if level == FixLevel::Safe && checked.diagnostics.iter().any(has_likely_fix) {
        out.say(&format!(
            "{name}: the other fixes are not certain; `--likely` applies them too"
        ))?;
    }
    Ok(())
}

/// Where the new text of a program goes.
#[derive(Clone, Copy, PartialEq)]
pub enum Destination {
    File,
    Diff,
    Stdout,
}

impl Destination {
    pub fn of_flags(diff: bool, stdout: bool) -> Destination {
        if diff {
            Destination::Diff
        } else if stdout {
            Destination::Stdout
        } else {
            Destination::File
        }
    }
}

/// Puts the new text in its file, or gives what to print instead.
pub fn deliver(
    to: Destination,
    input: &Input,
    source: &Source,
    text: &str,
) -> Result<Vec<u8>, String> {
    match input {
        _ if to == Destination::Diff => Ok(diff(&input.name(), &source.text, text).into_bytes()),
        Input::File(path) if to == Destination::File => {
            if text != source.text {
                replace::replace(path, &source.encode(text)?).map_err(|error| error.to_string())?;
            }
            Ok(Vec::new())
        }
        _ if io::stdout().is_terminal() => Ok(printable_lines(text).into_bytes()),
        _ => source.encode(text),
    }
}

fn diff(name: &str, old: &str, new: &str) -> String {
    let name = printable(name);
    printable_lines(
        &TextDiff::from_lines(old, new)
            .unified_diff()
            .header(&name, &name)
            .to_string(),
    )
}

fn list_fixes(name: &str, fixed: &Fixed, only_shown: bool, out: &mut Output) -> io::Result<()> {
    if fixed.applied.is_empty() {
        return Ok(());
    }
    let verb = if only_shown { "would apply" } else { "applied" };
    out.say(&format!(
        "{name}: {verb} {}",
        counted(fixed.applied.values().sum(), "fix", "fixes")
    ))?;
    for (message, &times) in fixed.applied.iter().take(MOST_FIXES_LISTED) {
        out.say(&if times == 1 {
            format!("  {message}")
        } else {
            format!("  {message} ({times} times)")
        })?;
    }
    match fixed
        .applied
        .values()
        .skip(MOST_FIXES_LISTED)
        .sum::<usize>()
    {
        0 => Ok(()),
        others => out.say(&format!("  and {others} more")),
    }
}

//! `simplc fix FILE...`

use std::io;
use std::path::PathBuf;

use clap::Args;
use simpl_diagnostics::{Confidence, Diagnostic};
use simpl_frontend::{Bump, FixLevel, Fixed, Options, Unsettled, apply_fixes};
use simpl_source::Source;
use simpl_views::report::{Report, Settings};
use simpl_views::text::counted;

use crate::batch;
use crate::input::Input;
use crate::output::Output;
use crate::recovery::RecoveryArgs;
use crate::report::{self, ReportArgs};
use crate::rewrite::{Destination, deliver, distinct_inputs};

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

fn fix(args: &FixArgs, input: &Input, out: &mut Output) -> io::Result<()> {
    let name = input.name();
    let source = match input.read() {
        Ok(source) => source.for_editing(),
        Err(trouble) => return out.fail(&name, &trouble),
    };
    let mut options = Options::default();
    options.recovery = args.recovery.engine();
    let settings = args.report.settings();
    let Outcome {
        fixed,
        saved,
        printed,
    } = match apply(args, input, &source, &options, &settings) {
        Ok(outcome) => outcome,
        Err(trouble) => return out.fail(&name, &format!("not changed: {trouble}")),
    };
    let arena = Bump::new();
    let mut checked = simpl_frontend::check(&saved.text, &arena, &options);
    saved.advise(&mut checked.diagnostics);
    let remaining = Report::new(&settings, &name, &saved.text, &checked);
    out.tally.count(&remaining);
    out.stdout.write_all(&printed)?;
    out.stdout.flush()?;
    list_fixes(&name, &source, &fixed, args.diff, out)?;
    report::print(&args.report, &remaining, out)?;
    let has_likely_fix = |it: &Diagnostic| it.is_error() && it.confidence() == Confidence::Likely;
    if args.level() == FixLevel::Safe && checked.diagnostics.iter().any(has_likely_fix) {
        out.say(&format!(
            "{name}: the other fixes are not certain; `--likely` applies them too"
        ))?;
    }
    Ok(())
}

struct Outcome {
    fixed: Fixed,
    /// The fixed file, as the next command will read it.
    saved: Source,
    printed: Vec<u8>,
}

fn apply(
    args: &FixArgs,
    input: &Input,
    source: &Source,
    options: &Options,
    settings: &Settings,
) -> Result<Outcome, String> {
    let fixed = apply_fixes(&source.text, options, args.level(), |it| settings.wants(it)).map_err(
        |Unsettled { rounds, .. }| {
            format!("after {rounds} rounds, its fixes still led to more fixes")
        },
    )?;
    let saved = Source::decode(source.edited(&fixed.edits)?);
    let to = Destination::of_flags(args.diff, args.stdout);
    let printed = deliver(to, input, source, &fixed.edits)?;
    Ok(Outcome {
        fixed,
        saved,
        printed,
    })
}

fn list_fixes(
    name: &str,
    source: &Source,
    fixed: &Fixed,
    only_shown: bool,
    out: &mut Output,
) -> io::Result<()> {
    if fixed.applied.is_empty() {
        return Ok(());
    }
    let verb = if only_shown { "would apply" } else { "applied" };
    out.say(&format!(
        "{name}: {verb} {}",
        counted(fixed.applied.values().sum(), "fix", "fixes")
    ))?;
    for (message, &times) in fixed.applied.iter().take(MOST_FIXES_LISTED) {
        let message = source.shown(message);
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

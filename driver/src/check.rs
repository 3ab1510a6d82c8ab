//! `simplc FILE...`

use std::io;
use std::path::PathBuf;

use clap::{Args, ValueEnum};
use simpl_frontend::{Bump, Options};
use simpl_views::emit::{self, Emitter};
use simpl_views::report::Report;

use crate::batch;
use crate::input::{self, Input};
use crate::output::Output;
use crate::recovery::RecoveryArgs;
use crate::report::{self, Format, ReportArgs};

pub const EXAMPLES: &str = "\
Examples:
  simplc sort.simpl                       Check one program
  simplc --format short handins/          Check every .simpl file in a folder
  simplc --emit recovered sort.simpl      See how the parser read a broken program
  simplc --emit ast --format dot a.simpl  Draw the tree, with Graphviz
  simplc fix sort.simpl                   Make the fixes that are certain

Exit status:
  0  no errors   1  errors in the source   2  wrong usage, or a file that cannot be read or written
  3  an error during a run";

#[derive(Args)]
pub struct CheckArgs {
    /// Files, folders of .simpl files, or - for standard input
    #[arg(value_name = "FILE", required = true)]
    pub files: Vec<PathBuf>,
    /// Stop after parsing
    #[arg(long)]
    pub syntax_only: bool,
    /// Print a stage of the compiler, for a broken file too
    #[arg(long, value_name = "STAGE")]
    pub emit: Option<Stage>,
    #[command(flatten)]
    pub recovery: RecoveryArgs,
    #[command(flatten)]
    pub report: ReportArgs,
}

#[derive(Clone, Copy, PartialEq, ValueEnum)]
pub enum Stage {
    /// What the lexer found
    Tokens,
    /// The parser's tree, with imaginative nodes and each statement's SYNERR
    Ast,
    /// The tokens as the parser understood them
    Recovered,
    /// Every declared name
    Symbols,
    /// The repaired tree, with types and symbols
    TypedAst,
}

impl From<Stage> for emit::Stage {
    fn from(stage: Stage) -> emit::Stage {
        match stage {
            Stage::Tokens => emit::Stage::Tokens,
            Stage::Ast => emit::Stage::Ast,
            Stage::Recovered => emit::Stage::Recovered,
            Stage::Symbols => emit::Stage::Symbols,
            Stage::TypedAst => emit::Stage::TypedAst,
        }
    }
}

pub fn run(args: &CheckArgs, out: &mut Output) -> io::Result<()> {
    let inputs = input::expand(&args.files);
    batch::run(&inputs, out, |input, out| {
        check(args, input, inputs.len() > 1, out)
    })?;
    report::summary(&args.report, out)
}

fn check(args: &CheckArgs, input: &Input, one_of_many: bool, out: &mut Output) -> io::Result<()> {
    let name = input.name();
    let source = match input.read() {
        Ok(source) => source,
        Err(trouble) => return out.fail(&name, &trouble),
    };
    let (options, settings) = (options(args), args.report.settings());
    let Some(stage) = args.emit else {
        let mut found = simpl_frontend::diagnose(&source.text, &options);
        source.advise(&mut found.diagnostics);
        let report = Report::of(
            &settings,
            &name,
            &source.text,
            &found.diagnostics,
            found.unchecked,
        );
        out.tally.count(&report);
        return report::print(&args.report, &report, out);
    };
    let arena = Bump::new();
    let mut checked = simpl_frontend::check(&source.text, &arena, &options);
    source.advise(&mut checked.diagnostics);
    let report = Report::new(&settings, &name, &source.text, &checked);
    out.tally.count(&report);

    let emitter = Emitter::new(
        stage.into(),
        &name,
        &source.text,
        &checked,
        options.recovery.as_deref(),
    );
    match args.report.format {
        Format::Json => {
            emitter.json(report.json(), out.stdout)?;
            return report::print_omitted(&report, out);
        }
        Format::Dot => emitter.dot(out.stdout)?,
        Format::Sexp => emitter.sexp(out.stdout)?,
        Format::Human | Format::Short => emitter.text(one_of_many, out.stdout)?,
    }
    out.stdout.flush()?;
    report::print(&args.report, &report, out)
}

fn options(args: &CheckArgs) -> Options {
    let mut options = Options::default();
    options.syntax_only = args.syntax_only;
    options.recovery = args.recovery.engine();
    options
}

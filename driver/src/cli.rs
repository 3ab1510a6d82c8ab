//! The command line. The comments on these types are the text of `--help`.

use std::path::PathBuf;
use std::{env, io};

use anstream::AutoStream;
use clap::error::ErrorKind;
use clap::{Args, CommandFactory, Parser, Subcommand, ValueEnum};
use simpl_diagnostics::{Code, Severity, printable};

use crate::compare::{self, CompareArgs};
use crate::lab::{self, LabArgs};
use crate::recovery::RecoveryArgs;

const CHECK_EXAMPLES: &str = "\
Examples:
  simplc sort.simpl                       Check one program
  simplc --format short handins/          Check every .simpl file in a folder
  simplc --emit recovered sort.simpl      See how the parser read a broken program
  simplc --emit ast --format dot a.simpl  Draw the tree, with Graphviz
  simplc fix sort.simpl                   Make the fixes that are certain

Exit status:
  0  no errors   1  errors in the source   2  wrong usage, or a file that cannot be read or written
  3  an error during a run";

const FIX_EXAMPLES: &str = "\
Examples:
  simplc fix sort.simpl                 Make the safe fixes, in place
  simplc fix --diff handins/            See what would change in a folder
  simplc fix --guess --stdout a.simpl   Print the likeliest reading of a program

Exit status:
  0  no errors remain   1  errors remain   2  wrong usage, or a file that cannot be read or written";

/// Checks SIMPL programs: one mistake, one message, and every mistake in one run
#[derive(Parser)]
#[command(name = "simplc", version, after_help = CHECK_EXAMPLES)]
#[command(
    arg_required_else_help = true,
    args_conflicts_with_subcommands = true,
    subcommand_negates_reqs = true
)]
pub struct Cli {
    #[command(subcommand)]
    command: Option<Command>,
    #[command(flatten)]
    check: CheckArgs,
}

#[derive(Subcommand)]
pub enum Command {
    /// What `simplc` does when no command is named.
    #[command(skip)]
    Check(CheckArgs),
    /// Check a program and run it
    #[command(after_help = crate::run::EXAMPLES)]
    Run(crate::run::RunArgs),
    /// Say what a code means, with a wrong and a right example
    Explain(crate::explain::ExplainArgs),
    /// Grade a compiler on programs that say what they expect of it
    #[command(after_help = crate::grade::EXAMPLES)]
    Test(crate::grade::TestArgs),
    /// Apply the fixes that the messages propose
    #[command(after_help = FIX_EXAMPLES)]
    Fix(FixArgs),
    /// Print the script that lets a shell complete simplc's options
    Completions { shell: clap_complete::Shell },
    /// Print the manual page, for `man -l -`
    Man,
    /// Show each step of parsing and recovery
    #[command(after_help = crate::trace::EXAMPLES)]
    Trace(crate::trace::TraceArgs),
    /// Serve an editor: a language server on standard input and output
    Lsp(crate::lsp::LspArgs),
    /// Run all five methods of recovery side by side
    #[command(after_help = compare::EXAMPLES)]
    Compare(CompareArgs),
    /// Print the tables of your own grammar, and repair a line of tokens step by step
    #[command(after_help = lab::EXAMPLES)]
    Lab(LabArgs),
}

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
    /// Apply the first fix of every message, even one that invents or removes code
    #[arg(long)]
    pub guess: bool,
    #[command(flatten)]
    pub recovery: RecoveryArgs,
    #[command(flatten)]
    pub report: ReportArgs,
}

#[derive(Args)]
#[command(next_help_heading = "Messages")]
pub struct ReportArgs {
    /// The form of the output
    #[arg(long, default_value = "human")]
    pub format: Format,
    /// Show N errors a file, and as many warnings; 0 shows all [default: 50 for human, else 0]
    #[arg(long, value_name = "N")]
    pub max_errors: Option<usize>,
    /// When to use colour; auto honours NO_COLOR
    #[arg(long, value_name = "WHEN", default_value = "auto")]
    pub color: Color,
    /// Exit with status 1 if there is a warning
    #[arg(long)]
    pub deny_warnings: bool,
    /// Drop the warnings with this code, such as W0201; may be repeated
    #[arg(long, value_name = "CODE", value_delimiter = ',', value_parser = warning_code)]
    pub allow: Vec<Code>,
}

#[derive(Clone, Copy, PartialEq, ValueEnum)]
pub enum Format {
    /// Messages with their source lines and fixes, on stderr
    Human,
    /// One line a message, on stderr
    Short,
    /// One JSON object a line, on stdout
    Json,
    /// The tree of --emit ast for Graphviz, on stdout
    Dot,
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

#[derive(Clone, Copy, ValueEnum)]
pub enum Color {
    Auto,
    Always,
    Never,
}

impl Color {
    pub fn on_stderr(self) -> bool {
        match self {
            Color::Auto => AutoStream::choice(&io::stderr()) != anstream::ColorChoice::Never,
            Color::Always => true,
            Color::Never => false,
        }
    }
}

/// The command to run. Help, the version and wrong usage end the program here.
pub fn parse() -> Command {
    let cli = Cli::try_parse().unwrap_or_else(|error| harmless(error).exit());
    let command = cli.command.unwrap_or(Command::Check(cli.check));
    match conflict(&command) {
        Some(message) => Cli::command()
            .error(ErrorKind::ArgumentConflict, message)
            .exit(),
        None => command,
    }
}

/// An error quotes the argument at fault, which may be a file's name with control characters.
fn harmless(error: clap::Error) -> clap::Error {
    let arguments = env::args_os().map(|argument| printable(&argument.to_string_lossy()));
    Cli::try_parse_from(arguments).err().unwrap_or(error)
}

fn conflict(command: &Command) -> Option<&'static str> {
    match command {
        Command::Check(args)
            if args.report.format == Format::Dot && args.emit != Some(Stage::Ast) =>
        {
            Some("`--format dot` draws a tree, so it needs `--emit ast`")
        }
        Command::Check(args)
            if args.syntax_only && matches!(args.emit, Some(Stage::Symbols | Stage::TypedAst)) =>
        {
            Some(
                "`--syntax-only` stops before symbols and types are known; leave it out, or use `--emit ast`",
            )
        }
        Command::Run(args) if args.report.format == Format::Dot => {
            Some("`run` has no tree for `--format dot` to draw")
        }
        Command::Fix(args) if args.report.format == Format::Dot => {
            Some("`fix` has no tree for `--format dot` to draw")
        }
        Command::Fix(args) if args.report.format == Format::Json && args.prints() => Some(
            "`--format json` needs stdout for itself, so it cannot go with `--diff`, `--stdout` or `-`",
        ),
        Command::Trace(args) if matches!(args.report.format, Format::Json | Format::Dot) => {
            Some("`trace` shows its messages only as `--format human` or `--format short`")
        }
        Command::Check(CheckArgs { recovery, .. }) | Command::Fix(FixArgs { recovery, .. }) => {
            recovery.conflict()
        }
        Command::Trace(args) => args.recovery.conflict(),
        Command::Lab(args) => args.conflict(),
        _ => None,
    }
}

impl FixArgs {
    fn prints(&self) -> bool {
        self.diff || self.stdout || self.files.iter().any(|file| file.as_os_str() == "-")
    }
}

fn warning_code(number: &str) -> Result<Code, &'static str> {
    match Code::from_number(number) {
        Some(code) if code.severity() == Severity::Warning => Ok(code),
        Some(_) => Err("that is the code of an error, and only a warning can be allowed"),
        None => Err("no message has that code; a warning's code looks like W0201"),
    }
}

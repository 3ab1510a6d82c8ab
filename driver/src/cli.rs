//! The command line. Each command's options are in its own module, and the comments on them and
//! on these types are the text of `--help`.

use std::env;

use clap::error::ErrorKind;
use clap::{Arg, CommandFactory, Parser, Subcommand};
use simpl_diagnostics::printable;

use crate::check::{self, CheckArgs, Stage};
use crate::compare::{self, CompareArgs};
use crate::fix::{self, FixArgs};
use crate::lab::{self, LabArgs};
use crate::report::Format;

/// Checks SIMPL programs: one mistake, one message, and every mistake in one run
#[derive(Parser)]
#[command(name = "simplc", version, after_help = check::EXAMPLES)]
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
    #[command(after_help = crate::run::EXAMPLES, mut_arg("format", offering("human, short or json")))]
    Run(crate::run::RunArgs),
    /// Say what a code means, with a wrong and a right example
    Explain(crate::explain::ExplainArgs),
    /// Grade a compiler on programs that say what they expect of it
    #[command(after_help = crate::test::EXAMPLES)]
    Test(crate::test::TestArgs),
    /// Write a course of four assignments into a new folder
    #[command(after_help = crate::course::EXAMPLES)]
    Course(crate::course::CourseArgs),
    /// Mark students' work on an assignment of that course
    #[command(after_help = crate::grade::EXAMPLES)]
    Grade(crate::grade::GradeArgs),
    /// Apply the fixes that the messages propose
    #[command(after_help = fix::EXAMPLES, mut_arg("format", offering("human, short or json")))]
    Fix(FixArgs),
    /// Rewrite programs in the standard layout
    #[command(after_help = crate::fmt::EXAMPLES, mut_arg("format", offering("human or short")))]
    Fmt(crate::fmt::FmtArgs),
    /// Print the script that lets a shell complete simplc's options
    Completions { shell: clap_complete::Shell },
    /// Print the manual page, for `man -l -`
    Man,
    /// Show each step of parsing and recovery
    #[command(after_help = crate::trace::EXAMPLES, mut_arg("format", offering("human or short")))]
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

/// The help of `--format` for a command that has only some formats. `conflict` refuses the others.
fn offering(formats: &str) -> impl FnOnce(Arg) -> Arg {
    let help = format!("The form of the messages: {formats}");
    |option| option.help(help).hide_possible_values(true)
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
        Command::Check(args)
            if args.report.format == Format::Sexp
                && !matches!(
                    args.emit,
                    Some(Stage::Tokens | Stage::Ast | Stage::TypedAst)
                ) =>
        {
            Some("`--format sexp` needs `--emit tokens`, `--emit ast` or `--emit typed-ast`")
        }
        Command::Run(crate::run::RunArgs { report, .. }) | Command::Fix(FixArgs { report, .. })
            if report.format == Format::Sexp =>
        {
            Some("`--format sexp` is for `--emit`, which this command does not have")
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
        Command::Trace(args)
            if matches!(
                args.report.format,
                Format::Json | Format::Dot | Format::Sexp
            ) =>
        {
            Some("`trace` shows its messages only as `--format human` or `--format short`")
        }
        Command::Check(CheckArgs { recovery, .. }) | Command::Fix(FixArgs { recovery, .. }) => {
            recovery.conflict()
        }
        Command::Trace(args) => args.recovery.conflict(),
        Command::Fmt(args) => args.conflict(),
        Command::Lab(args) => args.conflict(),
        _ => None,
    }
}

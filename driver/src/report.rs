//! The options for messages, and the stream that each format of them goes to.

use std::io;

use anstream::AutoStream;
use clap::{Args, ValueEnum};
use simpl_diagnostics::{Code, Severity};
use simpl_views::report::{Report, Settings};

use crate::output::Output;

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
    /// Exit with status 1 if there is a warning, other than advice (W0901 and up)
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
    /// The tokens or the tree of --emit as S-expressions, on stdout; messages as in short
    Sexp,
}

#[derive(Clone, Copy, ValueEnum)]
pub enum Color {
    Auto,
    Always,
    Never,
}

impl Color {
    fn on_stderr(self) -> bool {
        match self {
            Color::Auto => AutoStream::choice(&io::stderr()) != anstream::ColorChoice::Never,
            Color::Always => true,
            Color::Never => false,
        }
    }
}

fn warning_code(number: &str) -> Result<Code, &'static str> {
    match Code::from_number(number) {
        Some(code) if code.severity() == Severity::Warning => Ok(code),
        Some(_) => Err("that is the code of an error, and only a warning can be allowed"),
        None => Err("no message has that code; a warning's code looks like W0201"),
    }
}

impl ReportArgs {
    pub fn settings(&self) -> Settings {
        let mut settings = Settings::default();
        settings.is_for_people = matches!(self.format, Format::Human | Format::Dot);
        settings.max_errors = self.max_errors;
        settings.deny_warnings = self.deny_warnings;
        settings.allow = self.allow.clone();
        settings
    }
}

pub fn print(args: &ReportArgs, report: &Report, out: &mut Output) -> io::Result<()> {
    if report.is_empty() {
        return Ok(());
    }
    match args.format {
        Format::Human | Format::Dot => report.write_human(args.color.on_stderr(), out.stderr)?,
        Format::Short | Format::Sexp => report.write_short(out.stderr)?,
        Format::Json => report.write_json(out.stdout)?,
    }
    print_omitted(report, out)
}

pub fn print_omitted(report: &Report, out: &mut Output) -> io::Result<()> {
    match report.omitted() {
        Some(line) => out.say(&line),
        None => Ok(()),
    }
}

pub fn summary(args: &ReportArgs, out: &mut Output) -> io::Result<()> {
    match simpl_views::report::summary(&args.settings(), out.tally.counts) {
        Some(line) => out.say(&line),
        None => Ok(()),
    }
}

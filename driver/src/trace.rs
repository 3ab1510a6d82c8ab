//! `simplc trace FILE`: each step of the parse, as text or as a page.

use std::io;
use std::path::{Path, PathBuf};

use clap::Args;
use simpl_diagnostics::Lines;
use simpl_frontend::{Bump, Options};
use simpl_views::report::Report;
use simpl_views::trace;

use crate::input::Input;
use crate::output::Output;
use crate::recovery::RecoveryArgs;
use crate::report::{self, ReportArgs};
use crate::{rewrite, save};

pub const EXAMPLES: &str = "\
Examples:
  simplc trace sort.simpl                    Print each step of the parse
  simplc trace sort.simpl --html sort.html   Write a page that steps through it, for a projector
  simplc trace sort.simpl --recovery panic   Print the stack, input and action of another method

Exit status:
  0  no syntax errors   1  syntax errors   2  wrong usage, or a file that cannot be read or written";

#[derive(Args)]
pub struct TraceArgs {
    /// A program, or - for standard input
    pub file: PathBuf,
    #[command(flatten)]
    pub recovery: RecoveryArgs,
    /// Write the steps as one page that needs no network, and not as text
    #[arg(long, value_name = "OUT")]
    pub html: Option<PathBuf>,
    #[command(flatten)]
    pub report: ReportArgs,
}

pub fn run(args: &TraceArgs, out: &mut Output) -> io::Result<()> {
    let input = Input::at(&args.file);
    let name = input.name();
    let source = match input.read() {
        Ok(source) => source,
        Err(trouble) => return out.fail(&name, &trouble),
    };
    let (arena, mut options) = (Bump::new(), Options::default());
    options.syntax_only = true;
    options.recovery = args.recovery.engine();
    let settings = args.report.settings();
    let mut checked = simpl_frontend::check(&source.text, &arena, &options);
    source.advise(&mut checked.diagnostics);
    checked.diagnostics.retain(|it| settings.wants(it));
    let report = Report::new(&settings, &name, &source.text, &checked);
    out.tally.count(&report);
    let engine = options.recovery.as_deref();
    if let Some(steps) = trace::trace(&source.text, engine, &checked.diagnostics) {
        let lines = Lines::new(&source.text);
        match &args.html {
            Some(path) => save(
                path,
                &args.file,
                &trace::page(&name, &steps, &lines, &checked.diagnostics),
                out,
            )?,
            None => trace::write(&steps, &lines, out.stdout)?,
        }
    }
    out.stdout.flush()?;
    report::print(&args.report, &report, out)?;
    report::summary(&args.report, out)
}

fn save(path: &Path, program: &Path, page: &str, out: &mut Output) -> io::Result<()> {
    let identity = |path| rewrite::identity(path).ok();
    if identity(path).is_some() && identity(path) == identity(program) {
        let name = path.display().to_string();
        return out.fail(
            &name,
            "not written: it would take the place of a program or a grammar",
        );
    }
    save::output(path, page.as_bytes(), out)
}

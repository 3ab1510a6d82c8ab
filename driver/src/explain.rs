//! `simplc explain CODE`

use std::io;

use clap::Args;
use simpl_diagnostics::Code;
use simpl_views::explain;

use crate::output::Output;

#[derive(Args)]
pub struct ExplainArgs {
    /// The code of a message, such as E0102; without one, all codes are listed
    #[arg(value_parser = code)]
    code: Option<Code>,
    /// Print all the explanations as one page of Markdown
    #[arg(long, conflicts_with = "code")]
    markdown: bool,
}

fn code(number: &str) -> Result<Code, &'static str> {
    Code::from_number(number).ok_or("no message has that code; `simplc explain` lists them all")
}

pub fn run(args: &ExplainArgs, out: &mut Output) -> io::Result<()> {
    let text = match args.code {
        Some(code) => explain::entry(code),
        None if args.markdown => explain::page(),
        None => explain::list(),
    };
    out.stdout.write_all(text.as_bytes())
}

//! `simplc explain CODE`, and the page `docs/codes.md`. The words of both are in the files beside this one.

use std::io;

use clap::Args;
use simpl_diagnostics::Code;

use crate::output::Output;

const SOURCES: [&str; 4] = [
    include_str!("lex.md"),
    include_str!("syntax.md"),
    include_str!("semantic.md"),
    include_str!("run.md"),
];

const INTRODUCTION: &str = "\
<!-- Made by `simplc explain --markdown > docs/codes.md`, from the files in driver/src/explain/. -->

# Codes

Each message has a code, which keeps its meaning in later versions. `E` marks an error and `W` a
warning. `simplc explain E0102` prints one entry of this page.

| code | phase | meaning |
|---|---|---|
";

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
    let heading = |code: &Code| format!("{}: {}\n", code.number(), code.title());
    let text = match args.code {
        Some(code) => format!("{}\n{}\n", heading(&code), explanation(code)),
        None if args.markdown => page(),
        None => Code::ALL.iter().map(heading).collect(),
    };
    out.stdout.write_all(text.as_bytes())
}

fn explanation(code: Code) -> String {
    let mut sections = SOURCES.iter().flat_map(|source| source.split("## "));
    let section = sections.find_map(|section| section.strip_prefix(code.number()));
    section.unwrap_or_default().trim().replace("\r\n", "\n")
}

fn page() -> String {
    let row = |code: &Code| {
        format!(
            "| [{}](#{}) | {} | {} |\n",
            code.number(),
            code.number().to_lowercase(),
            code.phase(),
            code.title()
        )
    };
    let entry = |&code: &Code| {
        format!(
            "\n## {}\n\n*{}*\n\n{}\n",
            code.number(),
            code.title(),
            explanation(code)
        )
    };
    INTRODUCTION.to_owned()
        + &Code::ALL
            .iter()
            .map(row)
            .chain(Code::ALL.iter().map(entry))
            .collect::<String>()
}

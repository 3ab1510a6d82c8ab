//! What each code means, singly and as the page `docs/codes.md`. The words are in the files beside this one.

use simpl_diagnostics::Code;

const SOURCES: [&str; 5] = [
    include_str!("lex.md"),
    include_str!("syntax.md"),
    include_str!("semantic.md"),
    include_str!("run.md"),
    include_str!("encoding.md"),
];

const INTRODUCTION: &str = "\
<!-- Made by `simplc explain --markdown > docs/codes.md`, from the files in views/src/explain/. -->

# Codes

Each message has a code, which keeps its meaning in later versions. `E` marks an error and `W` a
warning. `simplc explain E0102` prints one entry of this page.

| code | phase | meaning |
|---|---|---|
";

/// A line for each code.
pub fn list() -> String {
    Code::ALL.iter().map(|&code| heading(code)).collect()
}

/// What one code means, with a wrong and a right example.
pub fn entry(code: Code) -> String {
    format!("{}\n{}\n", heading(code), explanation(code))
}

fn heading(code: Code) -> String {
    format!("{}: {}\n", code.number(), code.title())
}

fn explanation(code: Code) -> String {
    let mut sections = SOURCES.iter().flat_map(|source| source.split("## "));
    let section = sections.find_map(|section| section.strip_prefix(code.number()));
    section.unwrap_or_default().trim().replace("\r\n", "\n")
}

/// All the entries, as Markdown.
pub fn page() -> String {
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

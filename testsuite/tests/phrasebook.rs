//! Each example of the phrasebook is a test, and together they are a page of the manual.
//!
//! After a change, `UPDATE_DOCS=1 cargo test -p simpl-testsuite --test phrasebook` writes the page anew.

use std::fmt::Write;
use std::fs;

use simpl_diagnostics::{Code, Confidence, Diagnostic, Phase, apply_edits};
use simpl_frontend::Options;
use simpl_repair::phrasebook::{Entry, chapters, entries};
use simpl_testsuite::{assert_invariants, first_fixes, simplc};

/// The examples may use these variables.
const DECLARATIONS: &str = "INT N, M\nREAL X\nCHAR C\nSTRING S\nINT ARRAY A(9)\n";

fn lines(example: &str) -> String {
    example.replace('⏎', "\n") + "\n"
}

/// The messages about the syntax of an example, and the example after their fixes.
fn check(wrong: &str) -> (Vec<Diagnostic>, String) {
    let text = DECLARATIONS.to_owned() + &lines(wrong);
    assert_invariants(&text, &Options::default());
    let mut diagnostics = simplc(&text);
    diagnostics.retain(|it| it.code.phase() != Phase::Semantic);
    let fixed = apply_edits(&text, first_fixes(&diagnostics).flat_map(|fix| &fix.edits));
    (diagnostics, fixed[DECLARATIONS.len()..].to_owned())
}

#[test]
fn each_example_gets_its_entry_and_its_rewrite() {
    let mut failures = String::new();
    for entry in entries() {
        assert!(!entry.examples.is_empty(), "{} has no example", entry.name);
        for &(wrong, right) in &entry.examples {
            let (diagnostics, fixed) = check(wrong);
            let is_named = diagnostics
                .iter()
                .any(|it| it.phrases.contains(&entry.name));
            let is_offered = diagnostics
                .iter()
                .all(|it| it.confidence() != Confidence::Unsure);
            let mut left = simplc(&(DECLARATIONS.to_owned() + &fixed));
            left.retain(|it| is_offered && it.is_error() && it.code != Code::UnusedVariable);
            if !is_named || fixed != lines(right) || !left.is_empty() {
                let said: Vec<_> = diagnostics
                    .iter()
                    .chain(&left)
                    .map(|it| (&it.phrases, it.confidence()))
                    .collect();
                let fixed = fixed.trim_end_matches('\n').replace('\n', "⏎");
                writeln!(
                    failures,
                    "[{}] named: {is_named}, {said:?}\nwrong: {wrong}\nright: {fixed}",
                    entry.name
                )
                .unwrap();
            }
        }
    }
    assert!(failures.is_empty(), "\n{failures}");
}

#[test]
fn the_names_of_the_entries_differ() {
    let mut names: Vec<&str> = entries().map(|entry| entry.name).collect();
    names.sort_unstable();
    let twice = names.windows(2).find(|pair| pair[0] == pair[1]);
    assert_eq!(twice, None);
}

const PAGE: &str = "../docs/other-languages.md";
const INTRODUCTION: &str = "\
# Coming from another language

<!-- This page is made from the phrasebook. testsuite/tests/phrasebook.rs says how to write it anew. -->

Find what you would write on the left, and SIMPL's way on the right. simplc recognises each of these,
says so, and offers the rewrite. [The language](language.md) is the reference.

In the examples `N` and `M` are INTs, `X` is a REAL, `C` a CHAR, `S` a STRING and `A` an array of INTs.
";

fn cell(example: &str) -> String {
    let escaped = example
        .replace('&', "&amp;")
        .replace('<', "&lt;")
        .replace('>', "&gt;");
    let marks = ['|', '*', '_', '`', '\\', '[', '$'];
    let escaped: String = escaped
        .chars()
        .map(|it| {
            if marks.contains(&it) {
                format!("&#{};", it as u32)
            } else {
                it.into()
            }
        })
        .collect();
    match example {
        "" => "nothing".into(),
        _ => format!("<pre>{}</pre>", escaped.replace('⏎', "<br>")),
    }
}

fn row(entry: &Entry, (wrong, right): (&str, &str)) -> String {
    let (diagnostics, _) = check(wrong);
    let diagnostic = diagnostics
        .iter()
        .find(|it| it.phrases.contains(&entry.name))
        .unwrap();
    let right = match diagnostic.confidence() {
        Confidence::Unsure => entry.note.replace('|', "\\|"),
        _ => cell(right),
    };
    let message = diagnostic.message.replace('|', "\\|");
    format!(
        "| {} | {right} | {message} | {} |\n",
        cell(wrong),
        entry.languages.join(", ")
    )
}

#[test]
fn the_page_is_up_to_date() {
    let mut page = INTRODUCTION.to_owned();
    for chapter in chapters() {
        let foreign = chapter
            .entries
            .iter()
            .filter(|entry| !entry.languages.is_empty());
        let rows: String = foreign
            .flat_map(|entry| entry.examples.iter().map(move |&it| row(entry, it)))
            .collect();
        write!(
            page,
            "\n## {}\n\n| you write | SIMPL | simplc says | as in |\n|---|---|---|---|\n{rows}",
            chapter.title
        )
        .unwrap();
    }
    if std::env::var_os("UPDATE_DOCS").is_some() {
        fs::write(PAGE, &page).unwrap();
    }
    let stored = fs::read_to_string(PAGE).unwrap().replace("\r\n", "\n");
    assert!(stored == page, "{PAGE} is out of date");
}

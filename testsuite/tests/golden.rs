//! Each file in `golden/` has a snapshot: its source, and then what the user sees.
//!
//! To add a case, add a file, run `INSTA_UPDATE=always cargo test -p simpl-testsuite --test golden`,
//! and read the new snapshot.

use std::collections::BTreeSet;
use std::fs;

use simpl_diagnostics::{Code, Lines, Phase, printable, render_human};
use simpl_frontend::Options;
use simpl_testsuite::{assert_invariants, simplc};

/// The source as a snapshot shows it, without its control characters and with long lines cut.
fn listing(text: &str) -> String {
    text.lines()
        .map(|line| printable(&line[..line.floor_char_boundary(200)]) + "\n")
        .collect()
}

#[test]
fn each_case_gives_its_snapshot() {
    let mut settings = insta::Settings::clone_current();
    settings.set_snapshot_path("../golden/snapshots");
    settings.set_prepend_module_to_snapshot(false);
    settings.set_omit_expression(true);
    let _bound = settings.bind_to_scope();
    insta::glob!("../golden", "*.simpl", |path| {
        let (name, text) = (
            path.file_name().unwrap().to_string_lossy(),
            fs::read_to_string(path).unwrap(),
        );
        assert_invariants(&text, &Options::default());
        let lines = Lines::new(&text);
        let shown: String = simplc(&text)
            .iter()
            .map(|it| render_human(&name, &lines, it, false))
            .collect();
        insta::assert_snapshot!(
            "case",
            format!("{}{}\n{shown}", listing(&text), "-".repeat(80))
        );
    });
}

#[test]
fn each_code_of_the_front_end_has_a_case() {
    let texts = fs::read_dir("golden")
        .unwrap()
        .filter_map(|entry| fs::read_to_string(entry.unwrap().path()).ok());
    let seen: BTreeSet<Code> = texts
        .flat_map(|text| simplc(&text))
        .map(|it| it.code)
        .collect();
    let is_static =
        |code: &&Code| matches!(code.phase(), Phase::Lex | Phase::Syntax | Phase::Semantic);
    // The front end sees text and no bytes. Advice on an encoding is tested in `source/src/tests.rs`,
    // and by its example in `simplc explain`.
    let is_of_encoding = |code: &Code| code.is_advice() && code.phase() == Phase::Lex;
    let unseen: Vec<&Code> = Code::ALL
        .iter()
        .filter(is_static)
        .filter(|code| !seen.contains(code) && !is_of_encoding(code))
        .collect();
    assert!(unseen.is_empty(), "no file in golden/ gives {unseen:?}");
}

//! The back end in `examples/backend` shows that the JSON is enough: its programs do what `run` does.

use std::fs;
use std::process::Command;

use rayon::prelude::*;

use crate::{after, programs, ran, rustc, simplc_on};

fn translate(program: &str) -> Result<String, String> {
    let document = simplc_on(program, &["--emit", "typed-ast", "--format", "json"], "").stdout;
    simpl_to_rust::translate(&serde_json::from_str(&document).unwrap())
}

#[test]
fn each_program_in_the_subset_does_what_run_does() {
    let mut all = [programs("examples"), programs("testsuite/conformance/run")].concat();
    // The back end sets no limits, so these overflow its stack or its memory.
    all.retain(|(name, _)| {
        !["error_endless_recursion", "error_huge_array", "room"].contains(&name.as_str())
    });
    let compare = |(name, program): &(String, String)| {
        let folder = tempfile::tempdir().unwrap();
        let source = folder.path().join("program.rs");
        fs::write(&source, translate(program).ok()?).unwrap();
        let compiled = rustc(&source, folder.path());
        for input in [
            vec![""],
            after("INPUT:", program),
            after("Try the input:", program),
        ]
        .concat()
        {
            let (theirs, ours) = (
                ran(&mut Command::new(&compiled), input),
                simplc_on(program, &["run"], input),
            );
            assert_eq!(
                (theirs.stdout, theirs.status == 0),
                (ours.stdout, ours.status == 0),
                "{name} on {input:?}"
            );
        }
        Some(name.clone())
    };
    insta::assert_snapshot!(
        "subset",
        all.par_iter()
            .filter_map(compare)
            .collect::<Vec<_>>()
            .join("\n")
    );
}

#[test]
fn what_is_outside_the_subset_is_refused() {
    for (program, trouble) in [
        (
            "INT I\nREAL R   R := I",
            "line 2: this variable is outside the integer subset",
        ),
        (
            "WRITEL(1 + 0.5)",
            "line 1: this real is outside the integer subset",
        ),
        (
            "INT I   I[3] := 1",
            "line 1: this part is outside the integer subset",
        ),
        (
            "WRITEL(LENGTH('a'))",
            "line 1: this string is outside the integer subset",
        ),
        (
            "WRITEL(SQRT(4))",
            "line 1: this apply is outside the integer subset",
        ),
        ("WRITEL(I)", "line 1: `I` is not declared"),
    ] {
        assert_eq!(translate(program), Err(trouble.into()));
    }
}

//! `--recovery` and `simplc compare`, as a user or a script sees them.

mod common;

use common::Folder;
use serde_json::{Value, json};

const BROKEN: &str = "INT A\nREAD(A)\nIF A > 1 THEN\n  A := (A - 1\n  WRITEL(A +)\nEND\n";
const METHODS: [&str; 5] = ["synerr", "prefix", "least-cost", "continuation", "panic"];

fn folder() -> Folder {
    Folder::with(&[
        ("all/broken.simpl", BROKEN),
        ("all/clean.simpl", "WRITEL(1)"),
        (
            "dear.costs",
            include_str!("../../examples/grammars/dion-fischer.costs"),
        ),
    ])
}

#[test]
fn each_method_checks_emits_and_fixes() {
    for method in METHODS {
        let run = |arguments: &str| {
            folder().run(&format!("{arguments} --recovery {method} all/broken.simpl"))
        };
        let recovered = run("--emit recovered");
        assert_eq!(recovered.status, 1);
        assert!(
            recovered.stdout.contains("WRITEL(A + Φ)"),
            "{method}: {}",
            recovered.stdout
        );
        assert!(run("--emit ast").stdout.contains('Φ'), "{method}");
        assert_eq!(
            folder()
                .pipe(&run("fix --guess --stdout").stdout, "-")
                .status,
            0,
            "{method}"
        );
    }
}

#[test]
fn the_costs_decide_the_correction() {
    let fixed = |costs| {
        folder()
            .pipe(
                "WRITEL(1 2)",
                &format!("fix --guess --recovery least-cost {costs} -"),
            )
            .stdout
    };
    assert_eq!(
        [fixed(""), fixed("--costs dear.costs")],
        ["WRITEL(1 + 2)", "WRITEL(1 )"]
    );
    assert_eq!(folder().run("--costs dear.costs all").status, 2);
}

#[test]
fn compare_shows_each_method_and_the_completion() {
    let run = folder().run("compare all/broken.simpl");
    assert_eq!((run.status, run.stderr.as_str()), (1, ""));
    insta::assert_snapshot!(run.stdout);
    assert_eq!(folder().run("compare all/clean.simpl").status, 0);
}

#[test]
fn compare_shows_a_line_that_a_fix_adds() {
    let program = "INT A\nWHILE A < 9 DO\n  IF A > 0 THEN\n    WRITEL(A)\n  A := A + 1\nEND\n";
    let run = Folder::with(&[("a.simpl", program)]).run("compare a.simpl");
    assert!(run.stdout.contains("    5 │   END\n"), "{}", run.stdout);
}

#[test]
fn compare_gives_totals_for_a_folder_and_all_as_json() {
    assert_eq!(
        folder().run("compare all").stdout.lines().count(),
        1 + METHODS.len()
    );
    let stdout = folder().run("compare --format json all").stdout;
    let objects: Vec<Value> = stdout
        .lines()
        .map(|line| serde_json::from_str(line).unwrap())
        .collect();
    let panic = &objects[0]["methods"][4];
    assert_eq!(
        panic["edits"][0],
        json!({"kind": "insert", "token": ")", "line": 4, "column": 14, "completion": true})
    );
    assert!(panic["repaired"].as_str().unwrap().contains("(A - 1)"));
    assert_eq!(
        (&objects[2]["files"], &objects[2]["totals"][4]["inserted"]),
        (&json!(2), &panic["inserted"])
    );
}

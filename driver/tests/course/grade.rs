//! `simplc test`: on simplc itself, and on compilers with a known fault.

use std::path::{Path, PathBuf};
use std::process::Command;
use std::sync::LazyLock;
use std::time::Duration;
use std::{fs, thread};

use serde_json::Value;

use crate::{Folder, Run, SIMPLC, ran, root, rustc, simplc, simplc_on};

pub static FAULTY: LazyLock<PathBuf> = LazyLock::new(|| {
    rustc(
        &root().join("driver/tests/faulty/compiler.rs"),
        Path::new(env!("CARGO_TARGET_TMPDIR")),
    )
});

fn suite() -> Folder {
    let run = "INT N   READ(N)\nWRITEL('result')\nWRITEL(84 / N) /* INPUT: 0 */ /* RUN ERROR */\n/* OUTPUT: result */\n\
               /* INPUT: 2 */ /* OUTPUT: result */ /* OUTPUT: 42 */\n";
    let types = "INT UNUSED /* WARNING */\nWRITEL('a' + 1) /* ERROR */\n";
    Folder::with(&[
        ("run.simpl", run),
        ("syntax.simpl", "\nWRITEL(1 + ) /* SYNTAX ERROR */\n"),
        ("types.simpl", types),
    ])
}

fn grader(folder: &Folder, fault: &str, flags: &[&str]) -> Command {
    let compiler = shlex::try_join([FAULTY.to_str().unwrap(), SIMPLC, fault]).unwrap();
    let mut command = folder.command("test . --compiler");
    command.arg(compiler).args(flags);
    command
}

fn graded(fault: &str, flags: &[&str]) -> Run {
    ran(&mut grader(&suite(), fault, flags), "")
}

/// The titles of the tests that failed.
fn failures(ran: &Run) -> Vec<&str> {
    let failures = Vec::from_iter(
        ran.stdout
            .lines()
            .filter_map(|line| line.strip_prefix("FAIL "))
            .map(|it| &it[2..]),
    );
    assert_eq!(ran.status, i32::from(!failures.is_empty()), "{ran:?}");
    failures
}

const ALL_ERRORS: [&str; 3] = [
    "run.simpl (run 1)",
    "syntax.simpl (parse)",
    "types.simpl (check)",
];

#[test]
fn simplc_passes_the_conformance_suite_with_no_extra_message() {
    let ran = simplc(
        &[
            "test",
            "--strict",
            "--timeout",
            "120",
            "testsuite/conformance",
        ],
        "",
    );
    assert_eq!(ran.status, 0, "{}", ran.transcript());
    assert_eq!(
        ran.stdout.lines().count(),
        4,
        "a line for each stage, and the total"
    );
}

#[test]
fn a_right_compiler_passes_in_any_style() {
    for fault in ["none", "other-style", "advises"] {
        assert!(
            graded(fault, &["--strict"])
                .stdout
                .ends_with("total    7 of    7 passed, 0 extra messages\n")
        );
    }
}

#[test]
fn the_report_says_what_is_wrong() {
    for fault in [
        "accepts-all",
        "wrong-line",
        "cascades",
        "throws",
        "miscomputes",
    ] {
        insta::assert_snapshot!(
            fault,
            graded(fault, &[]).transcript().replace(".\\", "./"),
            fault
        );
    }
}

#[test]
fn only_a_message_on_its_line_with_its_status_is_a_rejection() {
    for fault in [
        "accepts-all",
        "forgets-status",
        "says-nothing",
        "wrong-line",
        "throws",
        "aborts",
    ] {
        let ran = graded(fault, &["--stage", "parse,check"]);
        assert_eq!(failures(&ran), ALL_ERRORS[1..], "{fault}");
        assert!(
            failures(&graded(fault, &["--stage", "run"])).contains(&ALL_ERRORS[0]),
            "{fault}"
        );
    }
    assert_eq!(failures(&graded("rejects-all", &[])).len(), 7);
}

#[test]
fn the_marks_are_hidden_from_the_compiler() {
    assert_eq!(failures(&graded("copies-marks", &[])), ALL_ERRORS);
}

#[test]
fn a_flood_is_stopped() {
    let ran = graded("floods", &["--max-output", "5000"]);
    assert_eq!(failures(&ran), ALL_ERRORS[1..]);
    assert!(
        ran.stdout.contains("printed more than 5000 bytes") && ran.stdout.len() < 1000,
        "{ran:?}"
    );
}

#[test]
fn a_hang_is_stopped_with_all_that_it_started() {
    let folder = suite();
    let witness = folder.path("witness");
    let ran = ran(
        grader(&folder, "hangs", &["--timeout", "0.5", "--stage", "parse"])
            .env("WITNESS", &witness),
        "",
    );
    assert!(
        ran.stdout
            .contains("syntax.simpl (parse)\n  did not finish in 0.5 s"),
        "{ran:?}"
    );
    thread::sleep(Duration::from_millis(1500));
    assert!(cfg!(windows) || !witness.exists());
}

#[test]
fn flags_decide_whether_extra_messages_and_missing_warnings_fail() {
    assert!(failures(&graded("cascades", &[])).is_empty());
    assert_eq!(
        failures(&graded("cascades", &["--strict"])),
        ALL_ERRORS[1..]
    );
    assert_eq!(
        failures(&graded("no-warnings", &[])),
        ["types.simpl (check)"]
    );
    assert!(failures(&graded("no-warnings", &["--ignore-warnings"])).is_empty());
}

#[test]
fn no_shell_sees_the_name_of_a_file() {
    let folder = Folder::with(&[("-a 'b; $(touch c) & d.simpl", "WRITEL(X) /* ERROR */")]);
    assert!(failures(&ran(&mut grader(&folder, "none", &[]), "")).is_empty());
    assert_eq!(fs::read_dir(folder.path(".")).unwrap().count(), 1);
}

#[test]
fn results_are_written_for_gradescope_and_as_junit() {
    let folder = suite();
    ran(
        &mut grader(
            &folder,
            "miscomputes",
            &["--gradescope", "results.json", "--junit", "results.xml"],
        ),
        "",
    );
    let saved = |name| fs::read_to_string(folder.path(name)).unwrap();

    let results: Value = serde_json::from_str(&saved("results.json")).unwrap();
    insta::assert_snapshot!("gradescope", format!("{results:#}").replace(".\\\\", "./"));

    let xml = saved("results.xml");
    let tree = roxmltree::Document::parse(&xml).unwrap();
    let failure = tree
        .descendants()
        .find(|node| node.has_tag_name("failure"))
        .unwrap();
    assert!(failure.text().unwrap().contains("+ <41>"));
    let mut untimed = xml.clone();
    for node in tree.descendants() {
        if node.tag_name().name().starts_with("test") {
            let time = node.attribute("time").unwrap();
            assert!(time.parse::<f64>().unwrap() >= 0.0);
            untimed = untimed.replace(&format!(r#"time="{time}""#), r#"time="…""#);
        }
    }
    insta::assert_snapshot!("junit", untimed.replace(".\\", "./"));
}

#[test]
fn a_compiler_that_cannot_start_is_reported_once_and_scores_nothing() {
    let folder = suite();
    let ran = folder.run("test . --compiler ./absent --gradescope results.json");
    assert_eq!(
        (ran.status, ran.stdout.as_str(), ran.stderr.lines().count()),
        (2, "", 1),
        "{ran:?}"
    );
    let results: Value =
        serde_json::from_slice(&fs::read(folder.path("results.json")).unwrap()).unwrap();
    assert_eq!(
        (
            results["score"].as_u64(),
            results["tests"].as_array().unwrap().len()
        ),
        (Some(0), 7)
    );
}

#[test]
fn a_malformed_test_is_an_error_and_no_pass() {
    for (program, trouble) in [
        (
            "WRITEL(1)\n/* OUTPT: 1 */",
            "line 2: `OUTPT` is not a mark; did you mean `OUTPUT`?",
        ),
        (
            "WRITEL(1) /* OUTPUT 1 */",
            "line 1: `OUTPUT` needs a colon after it",
        ),
        ("WRITEL(1) /* OUTPUT: 1", "line 1: this mark has no `*/`"),
        (
            "ABORT /* RUN ERROR */\nABORT /* RUN ERROR */",
            "line 2: a run ends at its first error",
        ),
        (
            "WRITEL(X) /* ERROR */ /* OUTPUT: 1 */",
            "a program with an error before its run cannot have",
        ),
    ] {
        let ran = simplc_on(program, &["test"], "");
        assert!(
            ran.status == 2
                && ran
                    .stderr
                    .starts_with(&format!("simplc: a.simpl: {trouble}")),
            "{ran:?}"
        );
    }
    assert_eq!(
        simplc_on("WRITEL(1)", &["test", "--stage", "run"], "").status,
        2
    );
}

#[test]
fn marks_are_read_with_any_line_end() {
    for end in ["\n", "\r\n", "\r"] {
        let program = [
            "WRITEL(1)",
            "WRITEL(2)",
            "/* OUTPUT:",
            "1",
            "2",
            "*/",
            "ABORT /* RUN ERROR: on line 7 */",
        ];
        let ran = simplc_on(&program.join(end), &["test", "--strict"], "");
        assert!(
            ran.status == 0 && ran.stdout.contains("total    3 of    3"),
            "{ran:?}"
        );
    }
}

//! `simplc course` and `simplc grade`, with simplc itself and with compilers that have a known fault.
//! `.ci/course` marks real solutions, which need Python.

use std::fs;

use serde_json::Value;

use crate::grade::FAULTY;
use crate::{Folder, Run, SIMPLC, ran, read, root};

const ASSIGNMENTS: [&str; 4] = ["lexer", "parser", "recovery", "checker"];

/// The command of a compiler with this fault.
fn faulty(fault: &str) -> String {
    shlex::try_join([FAULTY.to_str().unwrap(), SIMPLC, fault]).unwrap()
}

fn objects(ran: &Run) -> Vec<Value> {
    assert_eq!(ran.status, 0, "{ran:?}");
    let lines = ran.stdout.lines();
    lines
        .map(|line| serde_json::from_str(line).unwrap())
        .collect()
}

fn score(marks: &Value) -> f64 {
    marks["score"].as_f64().unwrap()
}

/// A folder for each name, whose `submission.toml` starts the command.
fn class(submissions: &[(&str, String)]) -> Folder {
    let folder = Folder::with(&[("small/assignment.toml", SMALL)]);
    for (name, command) in submissions {
        fs::create_dir_all(folder.path(name)).unwrap();
        let settings = format!("run = {}", Value::from(command.as_str()));
        fs::write(folder.path(name).join("submission.toml"), settings).unwrap();
    }
    folder
}

/// The marks of these commands in an assignment of the course, with a seed that is not the public one.
fn marks<const N: usize>(assignment: &str, commands: [String; N]) -> [Value; N] {
    let names = Vec::from_iter((0..N).map(|number| number.to_string()));
    let folder = class(&Vec::from_iter(
        names.iter().map(String::as_str).zip(commands),
    ));
    // A busy machine must not change the marks.
    let settings = read(format!("grader/course/{assignment}/assignment.toml"));
    let settings = settings.replace("test_seconds = 4", "test_seconds = 120");
    fs::write(folder.path("assignment.toml"), settings).unwrap();
    let ran = folder.run(&format!(
        "grade . {} --seed 5 --format json",
        names.join(" ")
    ));
    objects(&ran).try_into().unwrap()
}

pub const SMALL: &str = r#"stage = "parser"
[submission]
run = "no-such-program"
[limits]
test_seconds = 120
build_seconds = 120
output_bytes = 100000
timeouts_in_a_row = 1
[[step]]
name = "first"
weight = 1
size = 3
correct = 2
[[step]]
name = "second"
weight = 3
adds = ["blocks"]
size = 3
correct = 2
wrong = 3
mistakes = ["missing END"]
"#;

#[test]
fn simplc_earns_everything_and_one_answer_for_all_earns_little() {
    for assignment in ["lexer", "parser", "checker"] {
        let faults = ["none", "accepts-all", "rejects-all", "blames-all"];
        let [honest, cheats @ ..] = marks(assignment, faults.map(faulty));
        assert_eq!(score(&honest), 100.0, "{}", honest["report"]);
        assert!(score(&cheats[0]) <= 10.0 && score(&cheats[1]) <= 10.0);
        assert!(score(&cheats[2]) <= 25.0, "{}", cheats[2]["report"]);
    }
}

#[test]
fn recovery_is_marked_by_what_it_finds_and_by_what_it_invents() {
    let commands = [
        faulty("none"),
        faulty("none") + " --recovery panic",
        faulty("stops-at-first"),
        faulty("blames-all"),
        faulty("accepts-all"),
        faulty("rejects-all"),
    ];
    let marks = marks("recovery", commands);
    let [simplc, panic, first, blames, accepts, rejects] = marks.each_ref().map(score);
    assert_eq!([simplc, blames, accepts, rejects], [100.0, 0.0, 0.0, 0.0]);
    assert!(
        20.0 < first && first + 10.0 <= panic && panic < simplc,
        "{first} {panic}"
    );

    let report = marks[1]["report"].as_str().unwrap();
    let row = |name: &str| {
        let line = report.lines().find_map(|line| line.strip_prefix(name));
        Vec::from_iter(line.expect(name).split_whitespace())
    };
    assert_eq!(row("yours"), row("panic"));
    for method in ["synerr", "prefix", "least-cost", "continuation"] {
        assert_ne!(row("yours"), row(method));
    }
}

#[test]
fn the_course_is_whole_and_its_tests_are_annotated_truly() {
    let folder = class(&[]);
    assert_eq!(folder.run("course c").status, 0);
    for assignment in ASSIGNMENTS {
        for file in [
            "handout.md",
            "rubric.md",
            "starter/main.py",
            "gradescope/run_autograder",
        ] {
            assert!(folder.path("c").join(assignment).join(file).is_file());
        }
    }
    let tested = folder.run("test c --strict --ignore-warnings --timeout 120");
    assert_eq!(tested.status, 0, "{}", tested.stdout);

    fs::write(folder.path("c/README.md"), "edited").unwrap();
    assert_eq!(folder.run("course c").status, 2);
    assert_eq!(fs::read(folder.path("c/README.md")).unwrap(), b"edited");
}

#[test]
fn the_course_has_the_language_of_the_manual() {
    assert!(
        read("grader/course/language.md") == read("docs/language.md"),
        "copy docs/language.md to grader/course/, in {}",
        root().display()
    );
}

#[test]
fn the_seed_alone_decides_the_tests() {
    let folder = class(&[]);
    fs::write(folder.path("seed"), "7\n").unwrap();
    let tests = |name: &str, seed: &str| {
        assert_eq!(
            folder
                .run(&format!("grade small {seed} --write-tests {name}"))
                .status,
            0
        );
        let test = |number| fs::read(folder.path(&format!("{name}/second-0{number}.simpl")));
        Vec::from_iter((1..=5).map(|number| test(number).unwrap()))
    };
    let first = tests("a", "--seed 7");
    assert_eq!(first, tests("b", "--seed-file seed"));
    assert!(
        tests("c", "--seed 8")
            .iter()
            .all(|test| !first.contains(test))
    );
}

#[test]
fn a_broken_submission_costs_only_itself() {
    let folder = class(&[
        ("class/ada", faulty("none")),
        ("class/=bob, \"jr\"", faulty("aborts")),
        ("class/cy", faulty("floods")),
        ("class/dee", "./absent".into()),
        ("class/eve", String::new()),
        ("class/fay", faulty("chatters")),
    ]);
    let mut command = folder.command("grade ../small . --csv ../marks.csv --reports ../reports");
    let table = ran(command.current_dir(folder.path("class")), "");
    assert_eq!(
        (table.status, table.stdout.lines().count()),
        (0, 7),
        "{table:?}"
    );

    let csv = fs::read_to_string(folder.path("marks.csv"))
        .unwrap()
        .replace('\\', "/");
    let starts = [
        "submission,score,first,second,note",
        "\"./=bob, \"\"jr\"\"\",25,25,0,3 tests ended in a crash",
        "./ada,100,25,75,",
        "./cy,25,25,0,3 tests ended in a crash",
        "./dee,0,0,0,",
        "./eve,0,0,0,submission.toml: line 1: ",
        "./fay,100,25,75,",
    ];
    assert_eq!(csv.lines().count(), starts.len());
    for (row, start) in csv.lines().zip(starts) {
        assert!(row.starts_with(start), "{row}");
    }
    let report = |name| fs::read_to_string(folder.path("reports").join(name)).unwrap();
    assert!(report("fay.txt").contains("DEBUG") && !report("fay.txt").contains('\x1b'));
    assert!(report("dee.txt").contains("cannot be started"));
    assert!(report("cy.txt").contains("The smallest failing test is second-"));
}

#[test]
fn a_cell_never_begins_a_formula() {
    let folder = class(&[("=1+1", faulty("none"))]);
    assert_eq!(folder.run("grade small =1+1 --csv marks.csv").status, 0);
    let csv = fs::read_to_string(folder.path("marks.csv")).unwrap();
    assert!(csv.contains("\n'=1+1,100,"), "{csv}");
}

#[test]
fn a_step_is_given_up_after_timeouts() {
    let folder = class(&[("slow", faulty("hangs"))]);
    let impatient = SMALL.replace("test_seconds = 120", "test_seconds = 0.5");
    fs::write(folder.path("small/assignment.toml"), impatient).unwrap();
    let marks = objects(&folder.run("grade small slow --format json")).remove(0);
    assert!(
        marks["note"]
            .as_str()
            .unwrap()
            .contains("more were not run"),
        "{marks}"
    );
    let report = marks["report"].as_str().unwrap();
    assert!(report.contains("did not finish in 0.5 s") && report.contains("may have been busy"));
}

#[test]
fn a_submission_is_built_in_its_folder_and_through_the_sandbox() {
    let folder = class(&[]);
    for (name, program) in [("good", "WRITEL(1)"), ("bad", "WRITEL(")] {
        fs::create_dir(folder.path(name)).unwrap();
        fs::write(folder.path(name).join("built.simpl"), program).unwrap();
        let settings = "build = 'built.simpl'\nrun = '--max-errors 0'";
        fs::write(folder.path(name).join("submission.toml"), settings).unwrap();
    }
    let mut command = folder.command("grade small good bad --format json --sandbox");
    let marks = objects(&ran(command.arg(faulty("none")), ""));
    assert_eq!(score(&marks[0]), 100.0, "{}", marks[0]);
    assert_eq!(marks[1]["note"], "the build failed: exit status 1");
}

#[test]
fn gradescope_gets_a_test_for_each_step_and_no_hidden_test_too_early() {
    let folder = class(&[("ada", faulty("accepts-all"))]);
    for (seed, visibility) in [("", "visible"), ("--seed 987654321", "after_published")] {
        folder.run(&format!("grade small ada --gradescope results.json {seed}"));
        let text = fs::read_to_string(folder.path("results.json")).unwrap();
        let results: Value = serde_json::from_str(&text).unwrap();
        assert_eq!(score(&results), 25.0);
        assert_eq!(results["tests"][1]["max_score"], 75.0);
        assert_eq!(results["tests"][1]["visibility"], visibility);
        assert!(text.contains("accepted a wrong program") && !text.contains("987654321"));
    }
}

#[test]
fn a_malformed_assignment_gets_an_error_at_its_line() {
    let folder = class(&[]);
    for (right, wrong, line) in [
        ("\"parser\"", "\"passer\"", 1),
        ("no-such-program", "'open", 3),
        ("test_seconds = 120", "test_seconds = nan", 5),
        ("weight = 1", "weight = -1", 11),
        ("weight = 1", "wieght = 1", 11),
        ("weight = 1", "weight = = 1", 11),
        ("correct = 2", "correct = 0", 13),
        ("\"second\"", "\"first\"", 15),
        ("\"second\"", "\"../second\"", 15),
        ("[\"blocks\"]", "[]", 15),
        ("[\"blocks\"]", "[\"loops\"]", 17),
        ("missing END", "undeclared name", 21),
    ] {
        let settings = SMALL.replacen(right, wrong, 1);
        fs::write(folder.path("small/assignment.toml"), settings).unwrap();
        let ran = folder.run("grade small --compiler unused");
        assert_eq!(ran.status, 2, "{wrong}");
        assert!(
            ran.stderr.contains(&format!("assignment.toml:{line}: ")),
            "{ran:?}"
        );
    }
}

#[test]
fn a_mark_can_allow_a_range_of_lines_or_a_warning() {
    for (program, passes) in [
        ("/* SYNTAX ERROR +2 */\n\nWRITEL(1 + )", true),
        ("/* SYNTAX ERROR +1: too short */\n\nWRITEL(1 + )", false),
        ("WRITEL(1 + )\n/* SYNTAX ERROR +9 */", false),
        (
            "WRITEL(1 + ) /* SYNTAX ERROR +1 */ /* SYNTAX ERROR */\nWRITEL(* 2)",
            true,
        ),
        ("WRITEL(1 'a') /* SYNTAX ERROR OR WARNING */", true),
        ("WRITEL(1 + ) /* SYNTAX ERROR OR WARNING */", true),
        ("WRITEL(1, 'a') /* SYNTAX ERROR OR WARNING */", false),
    ] {
        let ran = Folder::with(&[("a.simpl", program)]).run("test a.simpl --strict --timeout 120");
        assert_eq!(ran.status, i32::from(!passes), "{program}: {ran:?}");
    }
}

#[test]
fn a_no_break_space_in_an_assignment_is_named() {
    let settings = SMALL.replace("stage = ", "stage =\u{a0}");
    let ran = Folder::with(&[("assignment.toml", settings)]).run("grade . --compiler simplc");
    assert!(
        ran.status == 2 && ran.stderr.contains("no-break"),
        "{ran:?}"
    );
}

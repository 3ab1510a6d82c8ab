//! `simplc FILE...`, as a user or a script sees it.

mod common;

use std::fs;

use common::{Folder, Run};
use serde_json::{Value, json};

const CLEAN: &str = "INT N\nREAD(N)\nWRITEL(N)\n";
const BROKEN: &str = "INT N\nN = 1\n";
const UNUSED: &str = "INT N\n";

fn folder() -> Folder {
    Folder::with(&[
        ("clean.simpl", CLEAN),
        ("broken.simpl", BROKEN),
        ("unused.simpl", UNUSED),
    ])
}

#[test]
fn a_correct_program_gets_no_output() {
    let silence = Run {
        status: 0,
        stdout: String::new(),
        stderr: String::new(),
    };
    assert_eq!(folder().run("clean.simpl"), silence);
    assert_eq!(folder().pipe("", "-"), silence);
}

#[test]
fn the_exit_status_says_what_went_wrong() {
    let cases = [
        ("unused.simpl", 0),
        ("--deny-warnings unused.simpl", 1),
        ("--deny-warnings --allow W0201 unused.simpl", 0),
        ("clean.simpl broken.simpl", 1),
        ("absent.simpl broken.simpl", 2),
        ("--allow E0107 broken.simpl", 2),
        ("--no-such-flag clean.simpl", 2),
        ("", 2),
        ("--help", 0),
        ("--version", 0),
    ];
    for (arguments, status) in cases {
        assert_eq!(folder().run(arguments).status, status, "simplc {arguments}");
    }
}

#[test]
fn help_offers_only_the_formats_that_a_command_takes() {
    for command in ["run", "fix", "fmt", "trace"] {
        let help = folder().run(&format!("{command} --help")).stdout;
        let line = help
            .lines()
            .find(|it| it.contains("The form of the messages"));
        for format in ["human", "short", "json", "sarif"] {
            let run = folder().run(&format!("{command} --format {format} clean.simpl"));
            assert_eq!(
                line.unwrap().contains(format),
                run.status != 2,
                "{command} {format}"
            );
        }
    }
}

#[test]
fn the_short_format_has_one_line_a_message() {
    let run = folder().pipe(BROKEN, "--format short -");
    assert_eq!(
        run.stderr,
        "<stdin>:2:3: error[E0107]: an assignment is written `:=`\n"
    );
}

#[test]
fn json_counts_offsets_in_bytes_and_columns_in_characters() {
    let run = folder().pipe("\u{feff}É := (É É)", "--syntax-only --format json -");
    let found: Value = serde_json::from_str(&run.stdout).unwrap();
    assert_eq!(
        (&found["code"], &found["phase"], &found["rules"]),
        (&json!("E0102"), &json!("syntax"), &json!(["E1.i"]))
    );
    assert_eq!(
        found["labels"][0],
        json!({"start": 12, "end": 12, "line": 1, "column": 8, "message": "an operator belongs here"})
    );
    assert_eq!(
        (&found["fixes"][0]["safe"], run.stderr.as_str()),
        (&json!(false), "")
    );
}

#[test]
fn syntax_only_leaves_out_the_semantic_pass() {
    assert_eq!(folder().pipe("X := 1", "-").status, 1);
    assert_eq!(folder().pipe("X := 1", "--syntax-only -").status, 0);
}

#[test]
fn files_are_reported_in_the_order_given_and_an_unreadable_one_stops_no_other() {
    let folder = Folder::with(&[
        ("z.simpl", BROKEN),
        ("d/b.simpl", BROKEN),
        ("d/a/c.simpl", BROKEN),
        ("d/notes.txt", "?"),
    ]);
    let run = folder.run("--format short z.simpl absent.simpl d");
    let position = |name: &str| run.stderr.find(name).unwrap();
    assert!(
        ["z.simpl", "absent.simpl", "c.simpl", "b.simpl"]
            .map(position)
            .is_sorted(),
        "{}",
        run.stderr
    );
    assert_eq!((run.status, run.stderr.lines().count()), (2, 4));
}

#[test]
fn a_folder_without_programs_is_wrong_usage() {
    assert_eq!(Folder::with(&[("d/notes.txt", "")]).run("d").status, 2);
}

#[cfg(unix)]
#[test]
fn a_loop_of_links_ends() {
    let folder = Folder::with(&[("d/a.simpl", BROKEN)]);
    std::os::unix::fs::symlink(folder.path("d"), folder.path("d/again")).unwrap();
    assert_eq!(folder.run("--format short d").stderr.lines().count(), 1);
}

#[test]
fn a_repeated_habit_does_not_bury_another_mistake() {
    let text = format!("INT N\n{}N := (N\n", "N := 1;\n".repeat(200));
    let stderr = folder().pipe(&text, "-").stderr;
    assert_eq!(
        (stderr.matches("error[").count(), stderr.contains("E0103")),
        (2, true),
        "{stderr}"
    );
    assert!(
        stderr.ends_with("201 errors, 0 warnings, 1 statement left unchecked\n"),
        "{stderr}"
    );
}

#[test]
fn max_errors_says_how_many_it_kept_back() {
    let stderr = folder()
        .pipe("A := 1 B := 1 C := 1", "--format short --max-errors 1 -")
        .stderr;
    assert_eq!(
        (
            stderr.matches("error[").count(),
            stderr.contains("2 more errors")
        ),
        (1, true),
        "{stderr}"
    );
}

#[test]
fn colour_is_used_only_when_asked_for_and_no_other_escape_gets_through() {
    assert!(
        folder()
            .run("--color always broken.simpl")
            .stderr
            .contains('\x1b')
    );
    assert!(
        !folder()
            .pipe("X := \x1b[31m 1", "-")
            .stderr
            .contains('\x1b')
    );
}

#[test]
fn a_closed_pipe_ends_the_program_quietly() {
    let folder = Folder::with(&[("long.simpl", "ABORT\n".repeat(50_000))]);
    let mut child = folder
        .command("--syntax-only --emit tokens long.simpl")
        .spawn()
        .unwrap();
    drop(child.stdout.take());
    assert_eq!(
        String::from_utf8(child.wait_with_output().unwrap().stderr).unwrap(),
        ""
    );
}

#[test]
fn a_file_over_the_limit_is_refused() {
    let folder = folder();
    fs::File::create(folder.path("huge.simpl"))
        .unwrap()
        .set_len((1 << 30) + 1)
        .unwrap();
    let run = folder.run("huge.simpl");
    assert!(run.status != 0 && run.stderr.contains("1 GiB"), "{run:?}");
}

#[test]
fn the_readme_shows_the_first_message_of_its_first_command() {
    let (readme, example) = (include_str!("../../README.md"), "docs/mistakes.simpl");
    let run = Folder::with(&[(example, include_str!("../../docs/mistakes.simpl"))]).run(example);
    let trimmed: String = run
        .stderr
        .lines()
        .map(|line| line.trim_end().to_owned() + "\n")
        .collect();
    let (first_message, _) = trimmed.split_once("\n\n").unwrap();
    assert!(readme.contains(&format!("cargo run -q -- {example}\n")));
    assert!(
        readme.contains(&format!("```text\n{first_message}\n```")),
        "{first_message}"
    );
    assert_eq!(run.status, 1);
}

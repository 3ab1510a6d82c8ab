//! `simplc trace`. Its page is tested in a browser, by `browser/trace.test.js`.

mod common;

use common::{Folder, Run};

/// The exit status, stdout and stderr for a file `a.simpl`, which must stay as it is.
fn trace(program: &str, options: &str) -> (i32, String, String) {
    let folder = Folder::with(&[("a.simpl", program)]);
    let Run {
        status,
        stdout,
        stderr,
    } = folder.run(&format!("trace a.simpl {options}"));
    assert_eq!(
        std::fs::read_to_string(folder.path("a.simpl")).unwrap(),
        program
    );
    (status, stdout, stderr)
}

#[test]
fn a_page_is_made_whatever_the_last_token_ends_in() {
    let folder = Folder::with::<&str>(&[]);
    for program in [
        "WRITEL('hi) \n",
        "WRITEL(\"a \t",
        "/* open \n\n",
        "A \x1a\n",
    ] {
        assert_eq!(folder.pipe(program, "trace - --html t.html").status, 1);
        let page = std::fs::read_to_string(folder.path("t.html")).unwrap();
        assert!(page.contains("</html>"), "{program:?}");
    }
}

#[test]
fn the_manual_shows_real_steps() {
    let (status, steps, messages) = trace("A := B-C*(D-E F := F+1", "");
    assert_eq!(status, 1);
    assert!(
        include_str!("../../docs/trace.md").contains(&format!("\n{steps}```")),
        "{steps}"
    );
    assert!(
        messages.contains("a right parenthesis is missing"),
        "{messages}"
    );
}

#[test]
fn every_rule_is_told() {
    let program = "PROC P(INT N\nIF N\n  INT K\n  A := (B, C * / D ]\n  A := (B + \n  WRITE(A $ B := 1\n  A := (B := 2;\n\
                   WRITE(A \nELSE ELSE\nSTART P";
    let (_, steps, _) = trace(program, "");
    insta::assert_snapshot!(format!("{program}\n\n{steps}"));
}

#[test]
fn a_correct_program_has_no_rule_and_no_message() {
    let (status, steps, messages) = trace(include_str!("../../examples/queens.simpl"), "");
    assert_eq!((status, messages.as_str()), (0, ""));
    assert!(
        steps.lines().count() > 100 && steps.lines().skip(1).all(|line| line.contains(" 0x0000 "))
    );
}

#[test]
fn the_manual_shows_real_steps_of_another_method() {
    let (status, steps, _) = trace("CALL", "--recovery least-cost");
    assert!(
        status == 1 && include_str!("../../docs/trace.md").contains(&format!("\n{steps}```")),
        "{steps}"
    );
}

#[test]
fn each_method_marks_recovery_only_in_a_broken_program() {
    for method in ["synerr", "prefix", "least-cost", "continuation", "panic"] {
        let queens = include_str!("../../examples/queens.simpl");
        for (program, is_broken) in [("", false), (queens, false), ("IF A B := (1 $", true)] {
            let folder = Folder::with(&[("a.simpl", program)]);
            assert_eq!(
                folder
                    .run(&format!("trace a.simpl --recovery {method} --html a.html"))
                    .status,
                is_broken.into()
            );
            let page = std::fs::read_to_string(folder.path("a.html")).unwrap();
            assert_eq!(
                [r#""isRecovery":true"#, r#""edits":[{"#].map(|it| page.contains(it)),
                [is_broken; 2],
                "{method}"
            );
        }
    }
}

#[test]
fn control_characters_never_reach_the_terminal() {
    let (_, steps, _) = trace("WRITE('\x1b[2J') \x07", "");
    assert!(
        steps.contains("'␛[2J'") && !steps.contains(['\x1b', '\x07']),
        "{steps}"
    );
}

#[test]
fn depth_and_length_make_no_line_long() {
    let nested = "IF A THEN ".repeat(3000) + &"END ".repeat(3000);
    let sum = format!("A := {}'{}' B", "-(1)+".repeat(50_000), "x".repeat(50_000));
    for program in [nested, sum] {
        let (_, steps, _) = trace(&program, "");
        assert!(
            steps.ends_with("finds the end of the file\n")
                && steps.lines().all(|line| line.len() < 200)
        );
        assert!(trace(&program, "--html a.html").0 <= 1);
    }
}

#[test]
fn a_file_past_a_limit_gets_its_message_and_no_steps() {
    for (program, code) in [("A\0", "E0007"), (&"IF A THEN ".repeat(5000), "E0120")] {
        let (status, steps, messages) = trace(program, "");
        assert!(
            status == 1 && steps.is_empty() && messages.contains(code),
            "{messages}"
        );
    }
}

#[test]
fn a_page_that_cannot_be_written_is_an_error() {
    for (page, trouble) in [
        ("a.simpl", "the place of a program"),
        ("missing/a.html", "cannot be written"),
    ] {
        let (status, _, messages) = trace("WRITEL", &format!("--html {page}"));
        assert!(status == 2 && messages.contains(trouble), "{messages}");
    }
}

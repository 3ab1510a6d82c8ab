//! `--format sexp`

use crate::{read, simplc, simplc_on};

fn printed(stage: &str, program: &str) -> String {
    let ran = simplc_on(program, &["--emit", stage, "--format", "sexp"], "");
    ran.stdout.split_whitespace().collect::<Vec<_>>().join(" ")
}

#[test]
fn a_tree_has_no_parentheses_and_one_spelling_of_each_operator() {
    assert_eq!(
        printed("ast", "A := B+C*2"),
        "(program (:= A (+ B (* C 2))))"
    );
    assert_eq!(
        printed(
            "ast",
            "if ((a) .lt. h'ff') .and. f() then call p() else end"
        ),
        "(program (IF (.AND. (< a 255) (apply f)) (THEN (CALL p)) (ELSE)))"
    );
}

#[test]
fn the_example_of_the_handout_is_true() {
    let page = read("grader/course/sexp.md");
    let block = |fence| {
        page.split(fence)
            .nth(1)
            .unwrap()
            .split("```")
            .next()
            .unwrap()
    };
    let ran = simplc_on(
        block("```simpl\n"),
        &["--emit", "ast", "--format", "sexp"],
        "",
    );
    assert_eq!(ran.stdout, block("```text\n"));
}

#[test]
fn tokens_have_values_and_no_raw_control_characters() {
    assert_eq!(
        printed("tokens", "x:='it''s\\\x1b' .ge. \"\"\" 1.5E-3 $"),
        format!(
            r#"(name x) (punctuation ":=") (string "it's\\{}") (operator >=) (char "\"") (real 1.5E-3) (special "$")"#,
            simpl_diagnostics::printable("\x1b")
        )
    );
}

#[test]
fn a_typed_tree_wraps_expressions_but_not_the_constants_of_declarations() {
    assert_eq!(
        printed(
            "typed-ast",
            "INT ARRAY T(3) = (-1)  REAL R  R := (LENGTH(T))"
        ),
        "(program (declare INT (T (length 3) (values (- 1)))) (declare REAL (R)) \
         (:= (REAL R) (INT (apply LENGTH (INT ARRAY T)))))"
    );
}

#[test]
fn a_broken_file_gets_its_tree_and_a_line_for_each_message() {
    let ran = simplc_on(
        "A := (B C) *",
        &["--syntax-only", "--emit", "ast", "--format", "sexp"],
        "",
    );
    assert_eq!(ran.stdout, "(program\n  (:= A (* (φ B C) Φ)))\n");
    assert_eq!(ran.status, 1);
    assert!(
        ran.stderr
            .lines()
            .all(|line| line.starts_with("a.simpl:1:"))
    );
}

#[test]
fn a_long_sum_and_deep_blocks_take_linear_room() {
    let sum = format!("WRITEL(1{})", "+1".repeat(200_000));
    let blocks = "IF 1 THEN ".repeat(3000) + &"END ".repeat(3000);
    for program in [sum, blocks] {
        let ran = simplc_on(&program, &["--emit", "typed-ast", "--format", "sexp"], "");
        assert_eq!(ran.status, 0);
        assert!((program.len()..20 * program.len()).contains(&ran.stdout.len()));
    }
}

#[test]
fn it_is_refused_where_it_has_nothing_to_print() {
    for command in [
        &[][..],
        &["--emit", "symbols"],
        &["run"],
        &["fix"],
        &["trace"],
        &["fmt"],
    ] {
        let arguments = [command, &["--format", "sexp", "-"]].concat();
        assert_eq!(simplc(&arguments, "").status, 2, "{command:?}");
    }
}

//! Long, deep and hopeless programs.

use simpl_diagnostics::Code;
use simpl_frontend::{FixLevel, Options, apply_fixes};
use simpl_methods::Method;
use simpl_testsuite::{Corpus, assert_invariants, simplc, simplc_by};

/// A recursion of this depth would overflow the stack.
const MANY: usize = 20_000;

fn codes(text: &str) -> Vec<Code> {
    simplc(text).iter().map(|it| it.code).collect()
}

fn numbered(count: usize, line: impl Fn(usize) -> String) -> String {
    (0..count).map(line).collect()
}

/// Panics unless the bytes that `run` allocates grow linearly from `size` to twice that. Unlike time,
/// that count is the same on any machine.
///
/// This finds a step that copies or parses too much. For one that only reads too much, the script
/// `.ci/linear` counts instructions.
fn assert_linear(what: &str, size: usize, run: impl Fn(usize)) {
    /// Linear work doubles, and quadratic work grows fourfold.
    const MOST_GROWTH: f64 = 2.5;
    let bytes = |size| allocation_counter::measure(|| run(size)).bytes_total as f64;
    // The first run in a process also builds the tables that all runs share.
    run(2);
    let growth = bytes(2 * size) / bytes(size);
    assert!(
        growth <= MOST_GROWTH,
        "{what:?}: twice the input takes {growth:.1} times the work"
    );
}

#[test]
#[should_panic(expected = "times the work")]
fn quadratic_work_is_found() {
    assert_linear("each prefix", 100, |size| {
        for lines in 0..size {
            simplc(&"WRITEL(1)\n".repeat(lines));
        }
    });
}

#[test]
fn length_is_not_nesting() {
    assert_linear("a sum", 5 * MANY, |size| {
        assert_eq!(codes(&format!("INT A  A := 1{}", " + A".repeat(size))), []);
    });
    assert_linear("signs and parts", MANY, |size| {
        let (signs, parts) = ("- ".repeat(size), "[1]".repeat(size));
        assert_eq!(codes(&format!("INT A  A := {signs}A{parts}")), []);
    });
    assert_linear("comments", MANY, |size| {
        assert_eq!(codes(&"/* a comment */".repeat(size)), []);
    });
    assert_linear("a cycle of calls", MANY / 2, |size| {
        let segment = |it| format!("REC PROC P{it} CALL P{}\n", (it + 1) % size);
        assert_eq!(codes(&(numbered(size, segment) + "START P0")), []);
    });
}

#[test]
fn deep_nesting_works_up_to_the_limit_and_is_one_error_past_it() {
    let nested = |depth: usize, inner: &str| {
        let (blocks, brackets) = (
            ("IF 1 THEN\n".repeat(depth), "END\n".repeat(depth)),
            ("(".repeat(depth), ")".repeat(depth)),
        );
        format!(
            "{}WRITEL({}{inner}{}){}",
            blocks.0, brackets.0, brackets.1, blocks.1
        )
    };
    assert_eq!(codes(&nested(1900, "1")), []);
    assert_eq!(codes(&nested(1900, "1 $ 2")).len(), 1);
    assert_eq!(codes(&nested(MANY, "1")), [Code::TooDeep]);
}

#[test]
fn each_of_very_many_mistakes_gets_its_message() {
    for line in [
        "A := 1;\n",
        "A = 1\n",
        "A := (A + 1\n",
        "END\n",
        "WRITEL('a, 1)\n",
    ] {
        assert_linear(line, 2000, |size| {
            let text = format!("INT A  READ(A)\n{}", line.repeat(size));
            assert_eq!(codes(&text).len(), size, "{line}");
        });
    }
    assert_linear("misspelt names", 2000, |size| {
        let text = numbered(size, |it| format!("INT VAR{it}  VAX{it} := VAR{it}\n"));
        assert_eq!(codes(&text).len(), size);
    });
}

#[test]
fn a_line_of_very_many_quotes_takes_linear_work() {
    assert_linear("quotes", MANY, |size| {
        assert_ne!(codes(&format!("WRITEL({}", "'a ".repeat(size))), []);
    });
}

#[test]
fn very_many_foreign_comments_are_all_fixed() {
    assert_linear("comments after `//`", 2000, |size| {
        let program = |comment| format!("INT A\n{}", format!("A := 1 {comment}\n").repeat(size));
        let text = program("// set the value");
        let fixed = apply_fixes(&text, &Options::default(), FixLevel::Safe, |_| true);
        assert!(fixed.unwrap().text == program("/* set the value */"));
    });
}

#[test]
fn by_the_other_methods_an_error_takes_no_more_work_deep_in_a_program() {
    for line in ["A := 1;\n", "A := 1 )\n", "A := 1 THEN\n", "EXIT REF\n"] {
        for method in Method::ALL {
            let check = simplc_by(method);
            assert_linear(&format!("{method:?}: {line}"), 500, |size| {
                let loops = "WHILE A DO\n".repeat(size);
                let text = format!("INT A\n{loops}{}", line.repeat(size));
                assert!(check(&text).iter().any(|it| it.is_error()));
            });
        }
    }
}

#[test]
fn what_is_no_program_still_gets_fixes_that_make_one() {
    for text in [
        include_str!("../../README.md"),
        include_str!("limits.rs"),
        &"/* a\n".repeat(2000),
        &";".repeat(2000),
    ] {
        assert_invariants(text, &Options::default());
    }
}

#[test]
fn a_program_may_be_cut_at_any_byte() {
    let text = &Corpus::Tuning.programs()[0].text;
    text.char_indices()
        .for_each(|(end, _)| assert_invariants(&text[..end], &Options::default()));
}

#[test]
fn a_mistake_in_a_long_program_is_mended_as_in_a_short_one() {
    let segments = numbered(10_000, |it| {
        format!("INT FUNC F{it}(INT A, INT B)\n  RETURN(A + B * G)\n")
    });
    let with = |statements: &str| {
        codes(&format!(
            "INT G\nPROC MAIN\n  {statements}\n{segments}PROC LAST\n  {statements}\nSTART MAIN"
        ))
    };
    assert_eq!(with("G := F9000(G, 1)"), []);
    assert_eq!(with("G := F9000(G 1, 2)"), [Code::MissingOperator; 2]);
    assert_eq!(
        with("IF G THEN\n    G := 1\n  G := 'x'"),
        [[Code::MissingEnd, Code::WrongType]; 2].concat()
    );
}

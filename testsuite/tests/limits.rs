//! Long, deep and hopeless programs. These tests end only if time is far from quadratic.

use simpl_diagnostics::Code;
use simpl_frontend::Options;
use simpl_testsuite::{Corpus, assert_invariants, simplc};

const MANY: usize = 20_000;

fn codes(text: &str) -> Vec<Code> {
    simplc(text).iter().map(|it| it.code).collect()
}

fn numbered(line: impl Fn(usize) -> String) -> String {
    (0..MANY).map(line).collect()
}

#[test]
fn length_is_not_nesting() {
    assert_eq!(
        codes(&format!("INT A  A := 1{}", " + A".repeat(1_000_000))),
        []
    );
    assert_eq!(
        codes(&format!(
            "INT A  A := {}A{}",
            "- ".repeat(MANY),
            "[1]".repeat(MANY)
        )),
        []
    );
    assert_eq!(codes(&"/* a comment */".repeat(MANY)), []);
    let chain = numbered(|it| format!("REC PROC P{it} CALL P{}\n", (it + 1) % MANY));
    assert_eq!(codes(&(chain + "START P0")), []);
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
        assert_eq!(
            codes(&format!("INT A  READ(A)\n{}", line.repeat(MANY))).len(),
            MANY,
            "{line}"
        );
    }
    assert_eq!(
        codes(&numbered(|it| format!("INT VAR{it}  VAX{it} := VAR{it}\n"))).len(),
        MANY
    );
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
    let segments = numbered(|it| format!("INT FUNC F{it}(INT A, INT B)\n  RETURN(A + B * G)\n"));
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

//! The other four methods on SIMPL: the corpus, and the limits. Their properties are in `properties.rs`,
//! and `limits.rs` counts their work.

use simpl_diagnostics::{Code, Diagnostic};
use simpl_methods::{Method, simpl};
use simpl_testsuite::grammar::{terminal, tokens};
use simpl_testsuite::{
    Corpus, Measure, Set, assert_invariants, options_for, percent, score, simplc_by,
};

/// This is past the limit on nesting.
const MANY: usize = 10_000;

fn codes(diagnostics: &[Diagnostic]) -> Vec<Code> {
    diagnostics.iter().map(|it| it.code).collect()
}

#[test]
fn no_engine_finds_anything_in_a_correct_program() {
    for program in Corpus::ALL.into_iter().flat_map(Corpus::programs) {
        let terminals: Vec<&str> = tokens(&program.text)
            .iter()
            .map(|token| terminal(token.kind))
            .collect();
        for engine in Method::ALL.map(simpl::engine) {
            assert_eq!(
                engine.repair(&terminals).unwrap().findings,
                [],
                "{engine:?} {}",
                program.name
            );
        }
    }
}

#[test]
fn the_fixes_always_mend_and_are_never_called_safe() {
    for cases in [Set::ThreeSlips, Set::Random].map(|set| set.cases(Corpus::HeldOut, 1, 100)) {
        for method in Method::ALL {
            let outcomes = score(&simplc_by(method), &cases);
            assert_eq!(
                [Measure::Mended, Measure::WrongAndSafe].map(|it| percent(&outcomes, it)),
                [100.0, 0.0]
            );
        }
    }
}

#[test]
fn only_the_repaired_statement_goes_unchecked() {
    for method in Method::ALL {
        let found = simplc_by(method)("INT A\nA := ('x' + 1\nA := 'y'\nWRITEL(A)");
        assert_eq!(codes(&found)[1..], [Code::WrongType], "{method:?}");
    }
}

#[test]
fn length_is_not_nesting_and_nesting_has_one_limit() {
    for method in Method::ALL {
        let check = |text: String| codes(&simplc_by(method)(&text));
        assert_eq!(
            check(format!(
                "INT A  A := {}1{} +",
                "- ".repeat(MANY),
                " + A".repeat(10 * MANY)
            ))
            .len(),
            1
        );
        assert_eq!(
            check(format!(
                "WRITEL({}1 +{})",
                "(".repeat(1000),
                ")".repeat(1000)
            ))
            .len(),
            1
        );
        assert_eq!(check("IF 1 THEN\n".repeat(MANY)), [Code::TooDeep]);
        assert_eq!(check(format!("A := {}", "(".repeat(MANY))), [Code::TooDeep]);
    }
}

#[test]
fn what_is_no_program_still_gets_fixes_that_make_one() {
    for options in Method::ALL.map(options_for) {
        [include_str!("methods.rs"), &"/* a\n".repeat(200)]
            .into_iter()
            .for_each(|text| assert_invariants(text, &options));
    }
}

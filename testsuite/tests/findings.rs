//! Texts on which a fuzzer or a long run of the properties once broke an invariant.

use simpl_frontend::Options;
use simpl_testsuite::{assert_invariants, assert_safe_fixes_settle};

const FINDINGS: &[&str] = &[
    // A `START` that must move, beside an `END` that must go or come.
    "START X ENDIF",
    "WHILE X ( X START ELSEIF H' X '",
];

#[test]
fn the_invariants_hold_for_each_finding() {
    for text in FINDINGS {
        assert_invariants(text, &Options::default());
        assert_safe_fixes_settle(text);
    }
}

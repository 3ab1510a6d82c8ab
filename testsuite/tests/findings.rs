//! Texts on which a fuzzer or a long run of the properties once broke an invariant.

use simpl_diagnostics::apply_edits;
use simpl_frontend::Options;
use simpl_testsuite::{assert_invariants, assert_safe_fixes_settle, first_fixes, simplc};

const FINDINGS: &[&str] = &[
    // A `START` that must move, beside an `END` that must go or come.
    "START X ENDIF",
    "WHILE X ( X START ELSEIF H' X '",
    // The name after a stray `START` was the target of an assignment.
    "A := 1 START B := 2",
    // A declaration moves up out of a block that has lost its opener.
    "INT A\nA := 1\n  A := 2\n  let B = 1\n  B := 1\nELSE\n  A := 3\nEND\n",
    // A closing quote and a parenthesis are one edit.
    "---\nsource: testsuite/tests/golden.r\nsource: teEL(\"h",
    // A guess opens a block, for which an `END` is then missing.
    "INT N\nWHILE N < E BOD 3GIN\n  N) := N + 0\nEND\n",
    // A closing quote is proposed inside a string that a repair wrote, beside a wide character.
    "IFT  PROC N\nWH=WRNT N\nWH=WRITEL(MO\u{a0} N,\nITEL(MOD(N,\n",
    // Two `END`s are inserted at one gap, the first on a new line and the second not.
    "INT N\nWHILE N < 3 DOH  IF N = 1 ",
];

#[test]
fn the_invariants_hold_for_each_finding() {
    for text in FINDINGS {
        assert_invariants(text, &Options::default());
        assert_safe_fixes_settle(text);
    }
}

#[test]
fn removing_a_token_after_a_broken_clause_keeps_the_line_end() {
    let text = "INT FUNC F(INT X)\n  RETURN X * X;\n}\n";
    let diagnostics = simplc(text);
    let mended = apply_edits(text, first_fixes(&diagnostics).flat_map(|fix| &fix.edits));
    assert_eq!(mended, "INT FUNC F(INT X)\n  RETURN(X * X)\n");
}

#[test]
fn a_closing_quote_adds_no_blank_to_its_string() {
    let text = "WRITEL('abc\n";
    let diagnostics = simplc(text);
    let mended = apply_edits(text, first_fixes(&diagnostics).flat_map(|fix| &fix.edits));
    assert_eq!(mended, "WRITEL('abc')\n");
}

//! Texts on which a fuzzer or a long run of the properties once broke an invariant, or whose
//! fixes once did harm.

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
    // A string over two lines would end beyond the tokens that the search sees.
    "INT N\nIF N < 0 THEN\n  WRITEL('below\u{a0}\nELSE STRING L('not beowl'E)\nL",
    // `CALL` is missing only if two words are guessed right to be one name.
    "int square(int x) {\n  ret:=n x * x;\n3\nproc m ln\n  m ln\n  float a=ea\n  ea\n  FOR  bi",
    // A quote that a repair wrote, for a wider one, is taken for the start of a comment.
    " INT A, B\nA B THEK WRITEL`‘sm\x1f\x1fR\x1f\x1falEl’C) END\n ",
    // A `THEN` is stray only if a guess that begins on the line before takes its `IF` away.
    "STRINSI \nGNT I = 1\nRd letters'', LENGTH(S))\nIF S[I] = 'a' THEN WRITEL",
    // An `END` is missing only if a line that is not understood opens a block.
    " WHILE (NT FUNC TWIC ST(ART )\n  REZTURN(: * N)\nWRITE\ns",
    // An `END` is missing only if a misspelt `IF` and the end of a comment are guessed right.
    "INT N\nREAD(N)\nI$ D<!--O THEN   /* count down\n  WH|LE N > 0 D EXIT O\n    N\n  END\nEN",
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
    assert_eq!(mended(text), "INT FUNC F(INT X)\n  RETURN(X * X)\n");
}

#[test]
fn a_closing_quote_adds_no_blank_to_its_string() {
    let text = "WRITEL('abc\n";
    assert_eq!(mended(text), "WRITEL('abc')\n");
}

#[test]
fn a_word_that_is_missing_after_a_rewrite_goes_after_all_that_is_rewritten() {
    let text = "STRING S\nIF S.length\n  READ(S)\nEND\n";
    let diagnostics = simplc(text);
    let insertion = &diagnostics[1].fixes[0].edits;
    assert_eq!(
        apply_edits(text, insertion),
        "STRING S\nIF S.length THEN\n  READ(S)\nEND\n"
    );
}

#[test]
fn the_fix_of_an_inner_loop_leaves_the_header_of_the_outer_one_whole() {
    let outer = "for (int r = 1; r <= 3; r++) {\n";
    let text = format!("WRITEL\n{outer}  for (int c = 0; c < r; c++) {{\n    WRITE(c)\n  }}\n}}\n");
    let inner = &simplc(&text)[1].fixes[0].edits;
    let mended = apply_edits(&text, inner);
    assert!(mended.contains(&format!("INT c\n{outer}")), "{mended}");
}

#[test]
fn a_label_says_what_a_token_should_be_only_if_that_token_is_replaced() {
    let diagnostics = simplc("INT ARRAY A(2) = Array(4, 9)\nREAD(A(0))\n");
    assert_eq!(diagnostics[0].labels[0].message, "here");
}

#[test]
fn a_jump_after_then_needs_no_second_message() {
    let diagnostics = simplc("INT H\nIF H > 1 THEN GOTO 20\nREAD(H)\n");
    assert_eq!(diagnostics.len(), 1, "{diagnostics:?}");
}

/// The text after the first fix of each message.
fn mended(text: &str) -> String {
    let diagnostics = simplc(text);
    apply_edits(text, first_fixes(&diagnostics).flat_map(|fix| &fix.edits))
}

#[test]
fn an_import_of_everything_does_not_take_the_next_line_with_it() {
    let text = "from math import *\nINT N = 7\nWRITEL(N)\n";
    assert_eq!(mended(text), "INT N = 7\nWRITEL(N)\n");
}

#[test]
fn a_new_declaration_stays_out_of_a_rewritten_header() {
    let text = "INT N\n\nREPEAT 3 TIMES\n  STOPS := STOPS + N\nEND\n";
    assert_eq!(simplc(&mended(text)), []);
}

#[test]
fn a_position_in_a_loop_over_a_range_counts_from_zero() {
    let text = "STRING S = 'abc'\nfor i in range(LENGTH(S)):\n  WRITEL(S[i])\n";
    assert!(mended(text).contains("S[i + 1, 1]"), "{}", mended(text));
}

#[test]
fn the_end_of_a_pascal_routine_does_not_close_its_if() {
    let text = "CALL P\nPROC P\nBEGIN\n  IF EOI THEN\n    WRITEL(1)\n  WRITEL(2)\nEND\n";
    let meant = "CALL P\nPROC P\n  IF EOI THEN\n    WRITEL(1)\n  END\n  WRITEL(2)\n";
    assert_eq!(mended(text), meant);
}

#[test]
fn an_empty_block_is_no_sign_of_a_program_without_indentation() {
    let text = "IF EOI:\n  pass\nELSE:\n  WRITEL(1)\nWRITEL(2)\n";
    assert_eq!(
        mended(text),
        "IF EOI THEN\nELSE\n  WRITEL(1)\nEND\nWRITEL(2)\n"
    );
}

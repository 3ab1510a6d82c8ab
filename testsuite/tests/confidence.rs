//! Safe means safe, and a message names the real mistake or says that it is unsure.

use simpl_diagnostics::Confidence::{self, *};
use simpl_diagnostics::{Diagnostic, Phase, apply_edits};
use simpl_testsuite::{Corpus, MARKS, first_fixes, lose_mark, simplc};

const DECLARATIONS: &str =
    "INT A, B, I, N, R\nCHAR C\nSTRING S\nSTRING ARRAY W(3)\nINT ARRAY V(9)\n";

/// The messages about the syntax of some lines, and those lines after the first fixes.
fn check(lines: &str) -> (Vec<Diagnostic>, String) {
    let text = [DECLARATIONS, lines].concat();
    let mut diagnostics = simplc(&text);
    diagnostics.retain(|it| it.code.phase() != Phase::Semantic);
    let fixed = apply_edits(&text, first_fixes(&diagnostics).flat_map(|fix| &fix.edits));
    (diagnostics, fixed[DECLARATIONS.len()..].to_owned())
}

#[test]
fn a_fix_that_may_change_the_meaning_is_never_certain() {
    for lines in [
        "IF N = 1 THEN WRITEL('yes') ELSE WRITEL(no') END",
        "STRING ARRAY M(3) = ('JAN', FEB', 'MAR')",
        "V(NEXT) += 3\nINT FUNC NEXT\n  RETURN(1)",
        "IF A # 3\nTHEN END",
        "B := A // 2   A := 1",
        "S := S W(1) ' '",
        "IF C = \"\\n\" THEN END",
        "IF C = \"\" THEN END",
        "WRITEL('big') IF A > 5\nEND",
    ] {
        let (diagnostics, fixed) = check(lines);
        assert!(diagnostics[0].confidence() < Certain, "{fixed}");
    }
}

#[rustfmt::skip]
const REWRITES: [(&str, &[Confidence], &str); 29] = [
    ("IF N = 1 THEN WRITEL('yes') ELSE WRITEL(no') END", &[Likely], "IF N = 1 THEN WRITEL('yes') ELSE WRITEL('no') END"),
    ("STRING ARRAY M(3) = ('JAN', FEB', 'MAR')", &[Likely], "STRING ARRAY M(3) = ('JAN', 'FEB', 'MAR')"),
    ("IF A # 3\nTHEN END", &[Likely], "IF A <> 3\nTHEN END"),
    ("B := A // 2   A := 1", &[Likely], "B := A / 2   A := 1"),
    ("IF C = \"\\n\" THEN END", &[Likely], "IF C = CHARVAL(10) THEN END"),
    ("WRITEL(2(A + B))", &[Likely], "WRITEL(2 * (A + B))"),
    ("IF A % 2 == 0 THEN END", &[Certain, Certain], "IF MOD(A, 2) = 0 THEN END"),
    ("WHILE B IS NOT 0 DO END", &[Certain], "WHILE B <> 0 DO END"),
    ("STRING T\nWRITEL(T[1:3])", &[Likely], "STRING T\nWRITEL(T[1, 3])"),
    ("WRITEL(A & 1)", &[Likely], "WRITEL(A .A. 1)"),
    ("unsigned long K", &[Likely, Certain], "INT K"),
    ("CHAR T[] = 'hi'", &[Likely], "STRING T = 'hi'"),
    ("FOR (I = 0; I < N; I++) WRITEL(I)", &[Likely], "I := 0\nWHILE I < N DO WRITEL(I) I := I + 1 END"),
    ("SWITCH (N) {\n  CASE 1:\n  CASE 2: WRITEL\n}", &[Likely], "CASE N OF\n  \\1\\\n  \\2\\ WRITEL\nEND"),
    ("IF STRCMP('a', 'b') != 0 THEN END", &[Likely], "IF 'a' <> 'b' THEN END"),
    ("R := A + B + I) / 3", &[Likely], "R := (A + B + I) / 3"),
    ("R := (A + B + I / 3.0", &[Likely], "R := (A + B + I) / 3.0"),
    ("R := (B + ABS(B * B - 4 * A * I) / (2 * A)", &[Likely], "R := (B + ABS(B * B - 4 * A * I)) / (2 * A)"),
    ("READ(A B I)", &[Certain], "READ(A, B, I)"),
    ("WRITEL(S:SUB(I, I + 1), ' ')", &[Likely], "WRITEL(S[I, 2], ' ')"),
    ("FOR I IN RANGE(LENGTH(V)): A := A + V(I)", &[Likely], "I := 0\nWHILE I < LENGTH(V) DO A := A + V(I) I := I + 1 END"),
    ("N.TIMES { PUTS 'hi' }", &[Likely], "INT K\nK := 0\nWHILE K < N DO WRITEL('hi') K := K + 1 END"),
    ("WHILE I < 3 DO READ(V(I)) I++ END", &[Certain], "WHILE I < 3 DO READ(V(I)) I := I + 1 END"),
    ("N := -1 IF A < 0 ELSE 1", &[Likely], "IF A < 0 THEN\n  N := -1\nELSE\n  N := 1\nEND"),
    ("I := MATCH(S, '@')\nWRITEL(S[I + 1:])", &[Likely], "I := MATCH(S, '@')\nWRITEL(S[I + 1])"),
    ("P(REF A)\nPROC P(REF INT X)", &[Certain, Likely], "CALL P(A)\nPROC P(REF INT X)"),
    ("A, B := READ()", &[Likely], "READ(A, B)"),
    ("INT ARRAY G(3, 4)\nG(R, I) := 7", &[Likely], "INT ARRAY G(12)\nG(R * 4 + I) := 7"),
    ("if (a < b) {\n  i = 27;\n}", &[Certain, Certain, Certain], "if (a < b) then\n  i := 27\nend"),
];

#[test]
fn each_known_mistake_gets_its_rewrite() {
    for (lines, confidences, meant) in REWRITES {
        let (diagnostics, fixed) = check(lines);
        let found: Vec<_> = diagnostics.iter().map(Diagnostic::confidence).collect();
        assert_eq!(
            (&found[..], fixed.to_uppercase()),
            (confidences, meant.to_uppercase())
        );
    }
}

#[test]
fn an_unsure_message_gives_what_the_parser_knows_and_its_guess_loses_nothing() {
    let (diagnostics, fixed) = check("READ(A + 1 2)");
    assert_eq!(diagnostics[0].confidence(), Unsure);
    assert!(diagnostics[0].message.starts_with("expected "));
    assert_eq!(diagnostics[0].notes, ["the form is `READ(variable, …)`"]);
    assert!(fixed.contains("/*") && fixed.contains('2'), "{fixed}");
}

#[test]
fn safe_fixes_give_a_lost_mark_back() {
    const TRIES: usize = 200;
    for mark in MARKS.chars() {
        let losses = lose_mark(Corpus::Tuning, mark, 1, TRIES);
        let wrong = losses.wrong_and_safe;
        assert!(
            losses.tried > 50 && wrong.len() <= TRIES / 200,
            "{mark}: {wrong:#?}"
        );
    }
}

//! The examples of Nakanishi and Ohno (1979): their rules, recovered forms and messages.

use simpl_diagnostics::{Diagnostic, apply_edits};
use simpl_frontend::{Bump, Options, check, recovered};

const OPERATOR: &str = "an operator is missing";
const OPERAND: &str = "an operand is missing";
const PARENTHESIS: &str = "a right parenthesis is missing";
const COMMA: &str = "a comma is missing, and is assumed";

#[rustfmt::skip]
const CASES: [(&str, &str, &str, Option<&str>); 14] = [
    ("A := B-C*(D-E F)/G Z := A+1",     "E1.i",        "A := B-C*(D-E φ F)/G Z := A+1",    Some(OPERATOR)),
    ("A := B-C*(D-E IF X=0 THEN END",   "E1.ii",       "A := B-C*(D-E) IF X=0 THEN END",   Some(PARENTHESIS)),
    ("A := B-(C*(D-E)/G := G+1",        "E1.iii",      "A := B-(C*(D-E)/G) Φ := G+1",      Some(PARENTHESIS)),
    ("A := B-C*(D-E, F)/G",             "E1.iv E1.i",  "A := B-C*(D-E φ F)/G",             None),
    ("A := B-C* IF X=0 THEN END",       "E2",          "A := B-C*Φ IF X=0 THEN END",       Some(OPERAND)),
    ("IF X=0 THEN A := END",            "E2",          "IF X=0 THEN A := Φ END",           Some(OPERAND)),
    ("A := B-C*/D",                     "E3",          "A := B-C*Φ/D",                     Some(OPERAND)),
    ("A := F(A+B, C-D E)",              "E4.i",        "A := F(A+B, C-D, E)",              Some(COMMA)),
    ("A := F(A+B, C-D IF A=B THEN END", "E4.ii",       "A := F(A+B, C-D) IF A=B THEN END", Some(PARENTHESIS)),
    ("A := F(A+B := A+1",               "E4.iii",      "A := F(A+B) Φ := A+1",             Some(PARENTHESIS)),
    ("A := F(A+B, C-D $ E)",            "E4.iv E4.i",  "A := F(A+B, C-D, E)",              None),
    ("A := B-C*(D-E F := F+1",          "E1.i E1.iii", "A := B-C*(D-E φ F) Φ := F+1",      Some(PARENTHESIS)),
    ("A := B-C*(D-E F) G := G+1",       "E1.i",        "A := B-C*(D-E φ F) G := G+1",      Some(OPERATOR)),
    ("A := B+C*(D-E F+G)/2",            "E1.i",        "A := B+C*(D-E φ F+G)/2",           Some(OPERATOR)),
];

fn diagnostics(text: &str) -> Vec<Diagnostic> {
    let mut options = Options::default();
    options.syntax_only = true;
    check(text, &Bump::new(), &options).diagnostics
}

#[test]
fn each_case_gets_its_rules_its_recovered_form_and_one_message() {
    let squeezed = |text: &str| text.split_whitespace().collect::<String>();
    for (source, rules, form, message) in CASES {
        assert_eq!(squeezed(&recovered(source)), squeezed(form));
        let [diagnostic] = &diagnostics(source)[..] else {
            panic!("{source}: {:#?}", diagnostics(source))
        };
        assert_eq!(diagnostic.rules.join(" "), rules, "{source}");
        assert_eq!(diagnostic.is_error(), rules != "E4.i", "{source}");
        assert!(
            message.is_none_or(|message| message == diagnostic.message),
            "{source}: {}",
            diagnostic.message
        );
    }
}

#[test]
fn the_fix_closes_the_parenthesis_before_the_next_statement() {
    let source = "A := B-C*(D-E F := F+1";
    assert_eq!(
        apply_edits(source, &diagnostics(source)[0].fixes[0].edits),
        "A := B-C*(D-E) F := F+1"
    );
}

#[test]
fn two_mistakes_in_one_statement_are_both_marked() {
    let found = diagnostics("A := B C*(D-E*F+G)2");
    let found: Vec<_> = found
        .iter()
        .map(|it| (it.message.as_str(), it.span().start))
        .collect();
    assert_eq!(found, [(OPERATOR, 6), (OPERATOR, 18)]);
}

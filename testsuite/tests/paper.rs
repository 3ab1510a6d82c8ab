//! The examples of Nakanishi and Ohno (1979): their rules, recovered forms and messages.

use simpl_ast::{ExprKind, StmtKind};
use simpl_diagnostics::{Code, Diagnostic, apply_edits};
use simpl_frontend::{Bump, Options, check, recovered};

const OPERATOR: &str = "an operator is missing";
const OPERAND: &str = "an operand is missing";
const PARENTHESIS: &str = "a right parenthesis is missing";
const COMMA: &str = "a comma is missing";

const DECLARATIONS: &str = "INT A, B, C, D, E, G, X, Z\n";

#[rustfmt::skip]
const CASES: [(&str, &str, &str, &str); 14] = [
    ("A := B-C*(D-E F)/G Z := A+1",     "E1.i",        "A := B-C*(D-E φ F)/G Z := A+1",    OPERATOR),
    ("A := B-C*(D-E IF X=0 THEN END",   "E1.ii",       "A := B-C*(D-E) IF X=0 THEN END",   PARENTHESIS),
    ("A := B-(C*(D-E)/G := G+1",        "E1.iii",      "A := B-(C*(D-E)/G) Φ := G+1",      PARENTHESIS),
    ("A := B-C*(D-E, F)/G",             "E1.iv E1.i",  "A := B-C*(D-E φ F)/G",             OPERATOR),
    ("A := B-C* IF X=0 THEN END",       "E2",          "A := B-C*Φ IF X=0 THEN END",       OPERAND),
    ("IF X=0 THEN A := END",            "E2",          "IF X=0 THEN A := Φ END",           OPERAND),
    ("A := B-C*/D",                     "E3",          "A := B-C*Φ/D",                     OPERAND),
    ("A := F(A+B, C-D E)",              "E4.i",        "A := F(A+B, C-D, E)",              COMMA),
    ("A := F(A+B, C-D IF A=B THEN END", "E4.ii",       "A := F(A+B, C-D) IF A=B THEN END", PARENTHESIS),
    ("A := F(A+B := A+1",               "E4.iii",      "A := F(A+B) Φ := A+1",             PARENTHESIS),
    ("A := F(A+B, C-D $ E)",            "E4.iv E4.i",  "A := F(A+B, C-D, E)",              COMMA),
    ("A := B-C*(D-E F := F+1",          "E1.i E1.iii", "A := B-C*(D-E φ F) Φ := F+1",      PARENTHESIS),
    ("A := B-C*(D-E F) G := G+1",       "E1.i",        "A := B-C*(D-E φ F) G := G+1",      OPERATOR),
    ("A := B+C*(D-E F+G)/2",            "E1.i",        "A := B+C*(D-E φ F+G)/2",           OPERATOR),
];

fn diagnostics(text: &str) -> Vec<Diagnostic> {
    let mut options = Options::default();
    options.syntax_only = true;
    check(text, &Bump::new(), &options).diagnostics
}

#[test]
fn each_case_gets_its_recovered_form() {
    let squeezed = |text: &str| text.split_whitespace().collect::<String>();
    for (source, _, form, _) in CASES {
        assert_eq!(squeezed(&recovered(source)), squeezed(form));
    }
}

#[test]
fn each_case_gets_its_rules_and_one_message_with_or_without_declarations() {
    for (source, rules, _, message) in CASES {
        let function = "INT FUNC F(INT P, INT Q, INT R) RETURN(P + Q + R)";
        let mut texts = vec![
            source.to_owned(),
            format!("{DECLARATIONS}{source}"),
            format!("{DECLARATIONS}INT F\n{source}"),
        ];
        if source.contains("F(") {
            texts.push(format!("{DECLARATIONS}{source}\n{function}"));
        }
        for text in &texts {
            let [diagnostic] = &diagnostics(text)[..] else {
                panic!("{text}: {:#?}", diagnostics(text))
            };
            assert_eq!(diagnostic.rules.join(" "), rules, "{text}");
            assert_eq!(diagnostic.is_error(), rules != "E4.i", "{text}");
            assert!(
                diagnostic.message.starts_with(message),
                "{text}: {}",
                diagnostic.message
            );
        }
    }
}

#[test]
fn a_rule_is_named_only_where_the_message_is_its_own_reading() {
    let notes = |text| diagnostics(text).remove(0).notes.concat();
    assert_eq!(
        notes("A := B-C*(D-E F)/G"),
        "the parser went on as if it read `A := B-C*(D-E φ F)/G` (rule E1.i)"
    );
    assert!(notes("A := B-C*(D-E F := F+1").ends_with("(rule E1.i, then E1.iii)"));
    assert!(!notes("INT I FOR I := 1 TO 9 DO END").contains("rule"));
}

#[test]
fn rule_e1_iv_keeps_an_operator() {
    assert_eq!(recovered("A := (B $ + C)").trim(), "A := (B + C)");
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

#[test]
fn the_tree_that_is_checked_has_the_imaginative_operand() {
    let arena = Bump::new();
    let checked = check("INT A, B\nA := B *\nWRITEL(A)", &arena, &Options::default());
    let statement = checked.ast[checked.ast.segments[0].body[1]];
    let StmtKind::Assign { value, .. } = statement.kind else {
        panic!()
    };
    let ExprKind::Binary(_, _, right) = checked.ast[value].kind else {
        panic!()
    };
    assert!(matches!(checked.ast[right].kind, ExprKind::Imaginative));
}

#[test]
fn only_the_statement_with_a_code_is_suppressed() {
    let codes = |text| -> Vec<Code> {
        simpl_testsuite::simplc(text)
            .iter()
            .map(|it| it.code)
            .collect()
    };
    assert_eq!(codes("INT A\nA := ; 'y'").len(), 1);
    assert!(codes("INT A\nWRITEL(A ODD 2 + 1)").contains(&Code::UnknownName));
    assert_eq!(
        codes("INT A\nREAD(B)\nB := 1\nA := (A + ) * 2"),
        [Code::UnknownName, Code::MissingOperand]
    );
    assert_eq!(
        codes("INT A, B, C\nA := (B C)\nEXIT"),
        [Code::MissingOperator, Code::ExitOutsideLoop]
    );
    assert_eq!(
        codes("INT A\nA := 'y';"),
        [Code::WrongType, Code::Semicolon]
    );
    assert_eq!(
        codes("INT A\nIF A >\nTHEN A := 'y' END"),
        [Code::MissingOperand, Code::WrongType]
    );
}

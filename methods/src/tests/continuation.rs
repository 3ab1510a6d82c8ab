use super::*;
use crate::Topic;

fn run(textbook: bool, line: &str) -> (String, Vec<Step>) {
    trace(
        &example("oblukova.y"),
        Method::Continuation,
        &Settings {
            textbook,
            ..Settings::default()
        },
        line,
    )
}

#[test]
fn the_continuation_grammar_is_the_papers() {
    let shown = example("oblukova.y").show(Topic::Continuation).unwrap();
    let rules: Vec<&str> = shown
        .lines()
        .skip(2)
        .map(|line| line.rsplit_once('\t').unwrap().0)
        .collect();
    let expected = [
        "2\tPROGRAM → begin BODY end",
        "1\tBODY → ε",
        "1\tTERM → int",
        "4\tSTATEMENT → id = EXPRESSION",
        "3\tEXPRESSION → TERM EXP",
        "1\tEXP → ε",
        "1\tTYPE → int",
    ];
    assert_eq!(rules, expected);
}

#[test]
fn figure_1_skips_one_equals_sign() {
    let (repaired, steps) = run(false, "begin a == b; end");
    assert_eq!(repaired, "begin id = id ; end");
    let row = |step: &Step| {
        format!(
            "{} | {} | {}",
            step.stack,
            step.input.split(' ').next().unwrap(),
            step.action
        )
    };
    let table = [
        "$ PROGRAM | begin | rule 1: PROGRAM → begin BODY end",
        "$ end BODY begin | begin | pop",
        "$ end BODY | id | rule 3: BODY → STATEMENT ; BODY",
        "$ end BODY ; STATEMENT | id | rule 6: STATEMENT → id = EXPRESSION",
        "$ end BODY ; EXPRESSION = id | id | pop",
        "$ end BODY ; EXPRESSION = | = | pop",
        "$ end BODY ; EXPRESSION | = | error",
        "$ end BODY ; EXPRESSION | = | step 1: the acceptable set is { $ end read write id int ; - + ( }",
        "$ end BODY ; EXPRESSION | = | step 2: skip =",
        "$ end BODY ; EXPRESSION | id | step 3: a move is possible",
        "$ end BODY ; EXPRESSION | id | rule 7: EXPRESSION → TERM EXP",
    ];
    assert_eq!(
        steps.iter().take(table.len()).map(row).collect::<Vec<_>>(),
        table
    );
}

#[test]
fn figure_2_follows_the_continuation_and_then_skips() {
    let (repaired, steps) = run(false, "begin a = (b+; ) end");
    assert_eq!(repaired, "begin id = ( id + int ) ; end");
    assert_eq!(
        steps.iter().filter(|step| step.action == "error").count(),
        2
    );
    let recovery = steps
        .iter()
        .filter(|step| step.action.starts_with("step") && !step.action.starts_with("step 1"));
    let table = [
        "$ end BODY ; EXP ) EXPRESSION | step 3: continuation rule 7: EXPRESSION → TERM EXP",
        "$ end BODY ; EXP ) EXP TERM | step 3: continuation rule 4: TERM → int",
        "$ end BODY ; EXP ) EXP int | step 3: insert int",
        "$ end BODY ; EXP ) EXP | step 3: continuation rule 9: EXP → ε",
        "$ end BODY ; EXP ) | step 3: insert )",
        "$ end BODY ; EXP | step 3: a move is possible",
        "$ end BODY | step 2: skip )",
        "$ end BODY | step 3: a move is possible",
    ];
    assert_eq!(
        recovery
            .map(|step| format!("{} | {}", step.stack, step.action))
            .collect::<Vec<_>>(),
        table
    );
}

#[test]
fn the_textbook_form_makes_the_move_that_her_change_only_tests() {
    let (repaired, steps) = run(true, "begin a == b; end");
    assert_eq!(
        (repaired.as_str(), steps[9].action.as_str()),
        (
            "begin id = id ; end",
            "step 3: rule 7: EXPRESSION → TERM EXP"
        )
    );
    assert_eq!(
        run(true, "begin a = (b+; ) end").0,
        run(false, "begin a = (b+; ) end").0
    );
}

#[test]
fn a_conflict_is_named() {
    let message = refusal(&example_text("dion-fischer.y"), Method::Continuation);
    assert_eq!(
        message,
        "the grammar is not LL(1): on `a`, both `E → E + T` and `E → T` can be predicted"
    );
}

use super::*;
use crate::Change;
use crate::lab::{Parser, Recovery};

/// What a method makes of a line, with its steps of recovery.
struct Told {
    errors: Vec<usize>,
    repaired: String,
    accepted: Option<String>,
    recovery: Vec<String>,
}

fn run(source: &str, recovery: Recovery, line: &str) -> Told {
    let grammar = Grammar::read(source).unwrap();
    let parser = Parser::new(&grammar, recovery, &Settings::default()).unwrap();
    let mut steps = Vec::new();
    let outcome = parser
        .parse(&grammar.tokens(line).unwrap(), &mut |it| steps.push(it))
        .unwrap();
    steps.retain(|step| step.is_recovery);
    Told {
        errors: outcome
            .repair
            .findings
            .iter()
            .map(|it| it.position)
            .collect(),
        repaired: outcome.repaired.unwrap_or_default().join(" "),
        accepted: outcome.accepted.map(|it| it.join(" ")),
        recovery: steps.into_iter().map(|step| step.action).collect(),
    }
}

fn statements(action: &str) -> String {
    format!("%% l : | l s ; s : 'x' '=' 'x' ';' | error ';' {{ {action} }} ;")
}

#[test]
fn yacc_pops_discards_and_is_quiet_for_three_tokens() {
    let told = run(&statements(""), Recovery::Yacc, "x = = ; x ; x = x ; = ;");
    assert_eq!(told.errors, [2, 10]);
    assert_eq!(told.accepted.unwrap(), "error ; error ; x = x ; error ;");
    assert_eq!(
        told.recovery[..4],
        ["error", "pop =", "pop x", "shift error"]
    );
    assert!(!told.repaired.contains("error"), "{}", told.repaired);
}

#[test]
fn yacc_follows_the_macros_that_an_action_always_runs() {
    let errors = |action| run(&statements(action), Recovery::Yacc, "= ; x ;").errors;
    assert_eq!(errors("f(); { yyerrok; }"), [0, 3]);
    assert_eq!(errors("if (x) { f(); } yyerrok;"), [0, 3]);
    assert_eq!(errors("/* yyerrok; */ f(\"; yyerrok;\");"), [0]);
    for conditional in [
        "if (x) yyerrok;",
        "if (x) { f(); yyerrok; }",
        "if (x) f(); else yyerrok;",
    ] {
        assert_eq!(errors(conditional), [0]);
        let grammar = Grammar::read(&statements(conditional)).unwrap();
        let parser = Parser::new(&grammar, Recovery::Yacc, &Settings::default()).unwrap();
        assert!(parser.warnings()[0].message.contains("under a condition"));
    }
}

#[test]
fn yacc_gives_up_where_its_parser_aborts_or_never_ends() {
    assert_eq!(run(&statements(""), Recovery::Yacc, "x =").accepted, None);
    let endless = run(
        "%% l : | l 'x' | l error { yyerrok; } | 'y' ;",
        Recovery::Yacc,
        "x y",
    );
    assert!(endless.recovery.iter().any(|it| it.ends_with("for ever")));
}

#[test]
fn no_other_method_inserts_error() {
    let source = "%token error %% s : 'x' 'y' 'z' ';' | error ';' | '(' error ')' ;";
    for recovery in [
        Recovery::LeastCost,
        Recovery::Panic,
        Recovery::Continuation,
        Recovery::Follow,
    ] {
        assert_eq!(run(source, recovery, "( ;").repaired, "x y z ;");
        let parser = Parser::new(
            &Grammar::read(source).unwrap(),
            recovery,
            &Settings::default(),
        );
        assert!(parser.unwrap().warnings()[0].message.contains("2 rules"));
    }
}

#[test]
fn follow_skips_a_token_and_pops_a_nonterminal() {
    let source = "E -> T E'\nE' -> + T E' | ε\nT -> F T'\nT' -> * F T' | ε\nF -> ( E ) | id";
    let told = run(source, Recovery::Follow, ") id * + ( id");
    let steps = [
        "error",
        "skip )",
        "error",
        "pop F: + is in FOLLOW(F)",
        "completion: insert id for F",
        "error",
        "pop ), as if it were inserted",
    ];
    assert_eq!(told.recovery, steps);
    assert_eq!(told.repaired, "id * id + ( id )");
}

#[test]
fn an_ll_parser_gives_else_to_the_nearest_if_and_refuses_other_conflicts() {
    let source = example_text("statements.bnf");
    let line = "if x then if x then x = 1 ; else x = 2 ;";
    assert_eq!(run(&source, Recovery::Follow, line).errors, []);
    for source in [
        "S -> S a | ε",
        "S -> a b | a c",
        "S -> a S a | ε",
        "S -> A S b | c\nA -> ε",
    ] {
        let parser = Parser::new(
            &Grammar::read(source).unwrap(),
            Recovery::Follow,
            &Settings::default(),
        );
        assert!(
            parser.is_err_and(|it| it.message.contains("not LL(1)")),
            "{source}"
        );
    }
}

#[test]
fn panic_tells_that_what_it_popped_stays_in_the_line() {
    let told = run("S -> S + id | id", Recovery::Panic, "id +");
    let steps = [
        "error",
        "skip nothing, and pop + to reach a state that can go on",
        "completion: put back +, which was popped",
        "completion: insert id",
    ];
    assert_eq!(told.recovery, steps);
}

#[test]
fn least_cost_goes_round_what_the_table_refuses() {
    let repaired = |source, line| run(source, Recovery::LeastCost, line).repaired;
    assert_eq!(
        repaired("%% s : x 'b' | 'a' 'b' 'c' 'd' ; x : 'a' ;", "a"),
        "a b c d"
    );
    // After `b`, the parser shifts each `a`, and never has one left to end with.
    assert_eq!(
        repaired("%% s : 'c' s | 'b' l 'a' | 'd' ; l : 'a' l | ;", "c b a"),
        "c d"
    );
}

#[test]
fn a_rule_may_have_the_end_marker() {
    for &recovery in &Recovery::ALL[..5] {
        let told = run("%% s : 'a' eol ; eol : ';' | YYEOF ;", recovery, "a");
        assert_eq!(told.errors, [], "{recovery:?}");
    }
}

#[test]
fn prefix_honours_nonassoc() {
    let source = "%nonassoc '<' %% e : e '<' e | 'n' ;";
    assert_eq!(run(source, Recovery::Prefix, "n < n").errors, []);
    assert_eq!(run(source, Recovery::Prefix, "n < n < n").repaired, "n < n");
}

#[test]
fn with_conflicts_each_method_ends_with_a_line_that_its_parser_takes() {
    let (rng, mut repairs) = (&mut rng(), 0);
    for (source, grammar) in random_grammars(600) {
        for &recovery in Recovery::ALL {
            let Ok(parser) = Parser::new(&grammar, recovery, &Settings::default()) else {
                continue;
            };
            let lines: Vec<_> = (0..8).map(|_| random_line(rng)).collect();
            let mut steps = Vec::new();
            let mut failures = 0;
            for line in &lines {
                steps.clear();
                let outcome = parser.parse(line, &mut |it| steps.push(it));
                let Some(outcome) = outcome.ok().filter(|it| it.repaired.is_some()) else {
                    failures += 1;
                    continue;
                };
                let context = format!("{recovery:?} {line:?}\n{source}");
                // Each edit has a step of recovery that makes it.
                for edit in outcome.repair.edits() {
                    assert!(steps[edit.step].is_recovery, "{context}");
                }
                let repaired = outcome.repaired.unwrap();
                let again = parser.parse(&repaired, &mut |_| ()).unwrap();
                assert_eq!(again.repair.findings, [], "{context}");
                if recovery != Recovery::Yacc {
                    let leaves = outcome
                        .tree
                        .iter()
                        .map(|it| it.label)
                        .filter(|it| LETTERS.contains(it));
                    assert_eq!(Vec::from_iter(leaves), repaired, "{context}");
                    let insertions = outcome
                        .repair
                        .edits()
                        .filter(|it| it.change != Change::Delete);
                    let marked = outcome.tree.iter().filter(|it| it.is_inserted);
                    assert_eq!(marked.count(), insertions.count(), "{context}");
                }
                repairs += 1;
            }
            // A parser fails only if it takes no line at all.
            assert!(
                failures == 0 || failures == lines.len(),
                "{recovery:?}\n{source}"
            );
        }
    }
    assert!(repairs > 10_000, "{repairs}");
}

/// The tables of a correction grow with the terminals times the items, unless they wait to be asked for.
#[test]
fn a_grammar_near_the_limits_repairs_a_line() {
    let keywords: Vec<String> = (0..900).map(|it| format!("k{it}")).collect();
    let mut source = String::from("list -> list ; stmt | stmt\n");
    for keyword in &keywords {
        for ending in ["a", "b", "c", "d"] {
            source += &format!("stmt -> {keyword} ( name ) {ending}\n");
        }
    }
    source += &format!("name -> {}", keywords.join(" | "));
    assert_eq!(
        run(&source, Recovery::LeastCost, "k7 ( ) a").repaired,
        "k7 ( k0 ) a"
    );
}

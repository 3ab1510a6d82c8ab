use rand::Rng;

use super::*;
use crate::Topic;
use crate::lab::{Parser, Recovery};

#[test]
fn yacc_as_people_write_it_loads() {
    let rules = rules(&example_text("calculator.y"));
    let first = [
        "session → ε",
        "$@1 → ε",
        "session → session $@1 expr ;",
        "session → session error ;",
    ];
    assert_eq!(rules.len(), 14);
    assert_eq!(rules[..4], first);
}

#[test]
fn so_does_bison() {
    let source = r#"%define api.value.type {struct value}
        %code requires { #include "a}.h" }
        %token <std::vector<int>> PLUS 300 "+" NUM "number";
        %left "+"
              MINUS
        %%
        sum-list[result] : %empty | sum-list e '\n' | sum-list recovery ;;
        %precedence NEG;
        recovery : error
        e : e[l] "+" e { $$ = '}'; } | e MINUS e ; | MINUS e %prec NEG %dprec 1 | '\'' "number" '\\'"#;
    let expected = [
        "sum-list → ε",
        r"sum-list → sum-list e \n",
        "sum-list → sum-list recovery",
        "recovery → error",
        "e → e PLUS e",
        "e → e MINUS e",
        "e → MINUS e",
        r"e → \' NUM \\",
    ];
    assert_eq!(rules(source), expected);
    assert!(
        Engine::new(
            &Grammar::read(source).unwrap(),
            Method::LeastCost,
            &Settings::default()
        )
        .is_ok()
    );
}

#[test]
fn each_corner_of_the_notation_is_read() {
    let cases = [
        ("%token a %% s : a | 'a' ;", "s → a; s → 'a'"),
        ("%token P \"+\" %% s : \"+\" | '+' ;", "s → P; s → +"),
        ("%% s : '+' | \"+\" ;", "s → '+'; s → \"+\""),
        ("%% s : '\\n' '\\012' '\\x0a' ;", "s → \\n \\n \\n"),
        (
            "%% s : a-b a_b .c ; a-b : ; a_b : ; .c : ;",
            "s → a-b a_b .c; a-b → ε; a_b → ε; .c → ε",
        ),
        ("%token IF \"if\" %% if : \"if\" ;", "if → IF"),
        ("%% if : \"if\" '$' ' ' \"\" ;", "if → \"if\" '$' ' ' \"\""),
        ("%left \"+\" %token P \"+\" %% s : P \"+\" ;", "s → P P"),
        ("%token N _(\"number\") %% s : \"number\" ;", "s → N"),
        (
            "%token END 0 \"end\" %% s : END \"end\" | YYEOF ;",
            "s → $ $; s → $",
        ),
        ("%term N %binary '<' %% s : N = { f(); } ;", "s → N"),
        (
            "%{ char *s = \"%}\"; /* %} */ %}\n%% s : \"'\\\"\" ;",
            "s → '\\\"",
        ),
        ("%token <a->b> A, B %% s:t A t:B", "s → t A; t → B"),
        (
            "%% s : 'a' <int>{ $$ = 1; }[one] { f(); } { g(); } | ε ;",
            "$@1 → ε; $@2 → ε; s → a $@1 $@2; s → ε",
        ),
        (
            "%% S -> Result<a::B<'input>, ()> : S \"+\" { $1 } | '+' { } ;",
            "S → S +; S → +",
        ),
    ];
    for (source, expected) in cases {
        assert_eq!(rules(source).join("; "), expected, "{source}");
    }
}

#[test]
fn a_fault_is_named_at_its_place() {
    let doubling: String = (0..20)
        .map(|it| format!("A{it} : A{0} A{0} ;", it + 1))
        .collect();
    assert_faults(&[
        ("%% S : 'a' { f(); ", "{ f", "this `{` is never closed"),
        (
            "%tokn A\n%% S : A ;",
            "%tokn",
            "`%tokn` begins no declaration of yacc",
        ),
        (
            "%% S : 'é' B ;",
            "B",
            "`B` has no rule, and no `%token` declares it",
        ),
        (
            "%% S : 'a' + ;",
            "+",
            "`+` must be in quotes to be a terminal",
        ),
        (
            "%% S -> 'a' ;",
            "S",
            "a rule must begin with a name and `:`",
        ),
        (
            "%% S : S 'a' ;",
            "S :",
            "`S` derives no string of terminals",
        ),
        (
            "%start X\n%% S : 'a' ;",
            "X",
            "`X` is the start symbol, but has no rule",
        ),
        ("%token S %% S : 'a' ;", "S", "`S` is used as a terminal"),
        (
            "%left 'a' %right 'a' %% S : ;",
            "'a'",
            "has a precedence already",
        ),
        ("%% S : 'a' %empty ;", "%empty", "a rule that is not empty"),
        ("%% S : 'a' %prec ;", "%prec", "a terminal must follow"),
        ("%expect x %% S : ;", "%expect", "a number must follow"),
        ("%token a\nS : a ;", "S", "yacc's rules come after `%%`"),
        ("%token a %%", "%%", "the grammar has no rules"),
        (
            &format!("%% {doubling} A20 : 'a' ;"),
            "A8 A8",
            "from `A7` passes the limit of 10000 steps",
        ),
    ]);
}

#[test]
fn what_is_left_out_gets_a_warning() {
    assert_warnings(&[
        ("%% S : 'a' | L ; L : L 'a' ;", "L :", "`L` is useless"),
        ("%% S : 'a' ; L : 'a' ;", "L", "never reached"),
        ("%nterm L %% S : 'a' ;", "L", "it has no rule"),
        ("%glr-parser %% S : ;", "%glr", "no GLR parser"),
        ("%% S : %?{ ok } 'a' ;", "%?", "predicate"),
        ("%% S : 'a' %merge <f> ;", "%merge", "GLR"),
        ("%start S T %% S : T ; T : ;", "T %%", "`--start T`"),
        ("%% S : 'a' %prec P ;", "P", "no precedence"),
        ("%left '+' %% S : \"+\" ;", "\"+\"", "two terminals"),
        ("%define lr.type slr %% S : ;", "%define", "no value `slr`"),
    ]);
    let other = Grammar::read_with_start("%% S : T T ; T : 'a' ;", Some("T")).unwrap();
    assert_eq!(other.show(Topic::Rules).unwrap(), "Rules\n1\tT → a\n");
}

#[test]
fn a_token_is_typed_by_its_name_its_alias_or_its_class() {
    let cases = [
        (
            "%token SET \":=\" ID \"name\" %% s : ;",
            "name := SET x \":=\"",
            "ID SET SET ID SET",
        ),
        (
            "%token INT VAR IDENTIFIER I_CONSTANT %% s : ;",
            "INT x 1",
            "INT IDENTIFIER I_CONSTANT",
        ),
        (
            "%token T_INT T_ID T_NUMBER %% s : ;",
            "x 1",
            "T_ID T_NUMBER",
        ),
        ("%token a %% s : a 'a' ;", "a'a'a", "a 'a' a"),
        ("%token END 0 A %% s : A END ;", "A END", "A"),
        ("%% s : '\\\\' '$' ;", "\\ $", "\\\\ $"),
        (
            "<s> ::= <id> + <number>",
            "x + <id> 12",
            "<id> + <id> <number>",
        ),
    ];
    for (source, line, expected) in cases {
        let grammar = Grammar::read(source).unwrap();
        assert_eq!(
            grammar.tokens(line).unwrap().join(" "),
            expected,
            "{source}"
        );
    }
}

#[test]
fn a_mangled_grammar_gives_an_error_or_works() {
    let scraps = [
        "", "'", "\"", "''", "%", "%%", "{", "}", ":", ";", "|", "é", "\\", "/*", "<", "%prec",
        "%empty", "error", "\0", "\n", "->", "→", "ε", "’", "YYEOF", "$",
    ];
    let (rng, mut loaded) = (&mut rng(), 0);
    for source in [
        "calculator.y",
        "meertens-1.y",
        "oblukova.y",
        "expressions.txt",
        "statements.bnf",
    ]
    .map(example_text)
    .iter()
    .cycle()
    .take(3000)
    {
        let (start, mut source) = (
            source.floor_char_boundary(rng.random_range(0..source.len())),
            source.clone(),
        );
        source.replace_range(
            start..source.floor_char_boundary(start + rng.random_range(0..6)),
            scraps.choose(rng).unwrap(),
        );
        let grammar = match Grammar::read(&source) {
            Ok(grammar) => grammar,
            Err(error) => {
                assert!(
                    source.is_char_boundary(error.offset.unwrap_or(0)),
                    "{source}"
                );
                continue;
            }
        };
        loaded += 1;
        let line: Vec<&str> = (0..6)
            .map(|_| grammar.word(*grammar.used_terminals().choose(rng).unwrap()))
            .collect();
        for &recovery in Recovery::ALL {
            let Ok(parser) = Parser::new(&grammar, recovery, &Settings::default()) else {
                continue;
            };
            let outcome = parser.parse(&line, &mut |_| ());
            if let Some(repaired) = outcome.ok().and_then(|it| it.repaired) {
                let again = parser.parse(&repaired, &mut |_| ()).unwrap();
                assert_eq!(
                    again.repair.edits().count(),
                    0,
                    "{recovery:?} {line:?}\n{source}"
                );
            }
        }
    }
    assert!(loaded > 1000, "{loaded}");
}

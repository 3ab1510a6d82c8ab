use rand::Rng;

use super::*;
use crate::Topic;

fn rules(source: &str) -> Vec<String> {
    let grammar = Grammar::read(source).unwrap();
    (1..grammar.rules.len())
        .map(|rule| grammar.rule_text(rule))
        .collect()
}

#[test]
fn yacc_as_people_write_it_loads() {
    let rules = rules(&example_text("calculator.y"));
    assert_eq!(
        (rules.len(), &rules[..2]),
        (
            12,
            &["session → ε", "session → session expr ;"].map(String::from)[..]
        )
    );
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
        "sum_list → ε",
        r"sum_list → sum_list e \n",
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
fn a_fault_is_named_at_its_place() {
    let doubling: String = (0..20)
        .map(|it| format!("A{it} : A{0} A{0} ;", it + 1))
        .collect();
    let cases = [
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
            "%% S : 'a' | L ; L : L 'a' ;",
            "L :",
            "`L` derives no string of terminals: none of its rules ever ends",
        ),
        (
            "%start X\n%% S : 'a' ;",
            "X",
            "start rule 'X' does not appear in grammar",
        ),
        (
            &format!("%% {doubling} A20 : 'a' ;"),
            "A7 :",
            "the shortest derivation from `A7` passes the limit of 10000 steps",
        ),
    ];
    for (source, place, message) in cases {
        let error = Grammar::read(source).unwrap_err();
        assert_eq!(
            (error.message.as_str(), error.offset),
            (message, source.find(place))
        );
    }
    assert_eq!(
        Grammar::read("%%").unwrap_err().message,
        "the grammar has no rules"
    );
}

#[test]
fn a_mangled_grammar_gives_an_error_or_works() {
    let scraps = [
        "", "'", "\"", "''", "%", "%%", "{", "}", ":", ";", "|", "é", "\\", "/*", "<", "%prec",
        "%empty", "error", "\0", "\n",
    ];
    let (rng, mut loaded) = (&mut rng(), 0);
    for source in ["calculator.y", "meertens-1.y", "oblukova.y"]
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
        assert!(grammar.show(Topic::Continuation).is_ok());
        let line: Vec<&str> = (0..6)
            .map(|_| grammar.name(*grammar.used_terminals().choose(rng).unwrap()))
            .collect();
        for engine in Method::ALL
            .into_iter()
            .filter_map(|it| Engine::new(&grammar, it, &Settings::default()).ok())
        {
            let repaired = engine.trace(&line, &mut |_| ()).unwrap().apply(&line);
            assert_eq!(
                engine.repair(&repaired).unwrap().edits().count(),
                0,
                "{engine:?} {line:?}\n{source}"
            );
        }
    }
    assert!(loaded > 1000, "{loaded}");
}

use std::collections::BTreeSet;

use super::*;
use crate::Topic;
use crate::lab::{Parser, Recovery};

#[test]
fn each_way_to_write_a_rule_is_read() {
    let cases = [
        (
            "E -> E + T | T\r\nT → ( E ) | id",
            "E → E + T; E → T; T → ( E ); T → id",
        ),
        (
            "E->T E'\nE'->+T E'|ε\nT->(E)|id",
            "E → T E'; E' → + T E'; E' → ε; T → ( E ); T → id",
        ),
        (
            "<if part> ::= \"if\" <b> '|' <b>\n<b> ::= <id>",
            "<if part> → if <b> | <b>; <b> → <id>",
        ),
        (
            "s -> a\n  | b\n  -> c |\nd\ns -> e\n    f",
            "s → a; s → b; s → c; s → d; s → e f",
        ),
        ("s ::=\n  a b\n  c\n", "s → a b; s → c"),
        (
            "s -> a |\ns ->\ns -> epsilon | λ | λ x",
            "s → a; s → ε; s → ε; s → ε; s → ε; s → λ x",
        ),
        (
            "1. s -> t := t <= t\n(2) t -> end-if || t-t | x",
            "s → t := t <= t; t → end-if || t - t; t → x",
        ),
        ("# a\ns -> a # // b\n/* c\n*/ s -> '//'", "s → a #; s → //"),
        (
            "S -> aSb | SS' | id\nS' -> ab",
            "S → a S b; S → S S'; S → id; S' → a b",
        ),
        (
            "S -> IF E THEN S | Skip\nE -> ab",
            "S → IF E THEN S; S → Skip; E → ab",
        ),
        ("S -> True | S and S", "S → True; S → S and S"),
        ("S -> E $\nE -> x", "S → E; E → x"),
        ("S -> $ x", "S → '$' x"),
        ("s ::= 'a' t ;\nt ::= 'b' ;", "s → a t; t → b"),
        ("s -> id = id ;", "s → id = id ;"),
        ("t ::= t -> t | t % t | x", "t → t -> t; t → t % t; t → x"),
    ];
    for (source, expected) in cases {
        assert_eq!(rules(source).join("; "), expected, "{source}");
    }
}

#[test]
fn precedences_can_be_declared() {
    let source = "%left + -\n%right neg\nE -> E + E | E - E | - E %prec neg | id";
    let grammar = Grammar::read(source).unwrap();
    assert_eq!(grammar.conflicts(Default::default()).unwrap(), []);
}

#[test]
fn a_fault_is_named_at_its_place() {
    assert_faults(&[
        ("E -> T\nT = id", "T", "a rule must begin with one name"),
        ("a B -> c", "a", "a rule must begin with one name"),
        ("| a\nS -> b", "|", "a rule must begin with one name"),
        ("-> a", "->", "a rule must begin with one name"),
        ("S -> a T -> b", "->", "a line of its own"),
        ("S -> 'a", "'", "never closed"),
        ("S -> a /* b", "/*", "never closed"),
        ("<s> ::= a <s | b", "<s", "a bracket of `<s>`"),
        ("S -> S a", "S ->", "derives no string"),
        ("$@ -> a | ( $@ )", "$@ ->", "cannot begin with `$@`"),
        ("%left S\nS -> a", "S", "used as a terminal"),
    ]);
}

#[test]
fn a_guess_gets_a_warning() {
    assert_warnings(&[
        ("S -> aSb | ε", "aSb", "`aSb` is `a S b`"),
        ("s ::= 'a' { 'b' }", "{", "EBNF"),
        ("s -> a b*", "*", "EBNF"),
        ("s -> a t ;\nt -> b ;", ";", "the end of each rule"),
        ("s ->\n  | a", "|", "read as empty"),
        ("s -> a\nt -> b", "t", "useless"),
    ]);
}

fn transformed(source: &str) -> String {
    let shown = Grammar::read(source)
        .unwrap()
        .show(Topic::Transformed)
        .unwrap();
    let rules: Vec<&str> = shown.lines().skip(1).collect();
    rules.join("; ").replace('\t', " ")
}

#[test]
fn the_transformations_give_the_grammars_of_the_textbook() {
    assert_eq!(
        transformed(&example_text("expressions.txt")),
        "E → T E'; E' → + T E' | ε; T → F T'; T' → * F T' | ε; F → ( E ) | id"
    );
    assert_eq!(
        transformed("S -> A a | b\nA -> A c | S d | ε"),
        "S → A a | b; A → b d A' | A'; A' → c A' | a d A' | ε"
    );
    assert_eq!(
        transformed("S -> i E t S | i E t S e S | a\nE -> b"),
        "S → i E t S S' | a; S' → e S | ε; E → b"
    );
    assert_eq!(transformed("%% S : 'S' '|' 'ε' ;"), "S → 'S' '|' 'ε'");
}

#[test]
fn past_three_primes_a_new_nonterminal_has_a_number() {
    assert_eq!(
        transformed("S -> a b | a c | b b | b c | c b | c c | d b | d S'\nS' -> e"),
        "S → a S'' | b S''' | c S'4 | d S'5; \
         S'' → b | c; S''' → b | c; S'4 → b | c; S'5 → b | S'; S' → e"
    );
}

#[test]
fn a_grammar_that_needs_error_is_refused_at_the_first_rule_with_it() {
    let source = "S -> a T\nT -> error";
    let error = Grammar::read(source).unwrap().transformed().unwrap_err();
    assert!(error.message.ends_with("nothing without `error`"));
    assert_eq!(error.offset, source.find("error"));
}

/// The sentences of up to four tokens, found by brute force.
fn short_sentences(grammar: &Grammar) -> BTreeSet<Vec<&str>> {
    let mut derived = vec![BTreeSet::new(); grammar.symbols().len()];
    for terminal in grammar.terminals() {
        derived[terminal].insert(vec![grammar.word(terminal)]);
    }
    loop {
        let before = derived.clone();
        for rule in &grammar.rules[1..] {
            let mut strings = BTreeSet::from([Vec::new()]);
            for &symbol in &rule.body {
                let longer = |front: Vec<_>| {
                    before[symbol]
                        .iter()
                        .map(move |back| [&front[..], back].concat())
                };
                strings = strings
                    .into_iter()
                    .flat_map(longer)
                    .filter(|it| it.len() <= 4)
                    .collect();
            }
            derived[rule.head].extend(strings);
        }
        if derived == before {
            return derived.swap_remove(grammar.start());
        }
    }
}

#[test]
fn a_transformed_grammar_has_the_same_sentences_and_can_be_read_again() {
    let mut made_ll = 0;
    for (source, grammar) in random_grammars(300) {
        let again = Grammar::read(&grammar.show(Topic::Transformed).unwrap()).unwrap();
        assert_eq!(again.left_recursive(), None, "{source}");
        assert_eq!(
            short_sentences(&again),
            short_sentences(&grammar),
            "{source}"
        );
        for head in again.nonterminals() {
            let rules = again.rules_of(head).iter();
            let beginnings: BTreeSet<_> = rules.map(|&it| again.rules[it].body.first()).collect();
            assert_eq!(beginnings.len(), again.rules_of(head).len(), "{source}");
        }
        let suits = |it| Parser::new(it, Recovery::Follow, &Settings::default()).is_ok();
        made_ll += usize::from(suits(&again) && !suits(&grammar));
    }
    assert!(made_ll > 20, "{made_ll}");
}

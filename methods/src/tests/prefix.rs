use rand::Rng;

use super::*;
use crate::grammar::{END, Sets, Symbol};
use crate::ll;
use crate::prefix::{Prefix, short_form};
use crate::run::Run;

fn symbols(grammar: &Grammar, words: &[&str]) -> Vec<Symbol> {
    words
        .iter()
        .map(|word| grammar.terminal(word).unwrap())
        .chain([END])
        .collect()
}

/// The prefix form of a text with sound brackets, as section 7 writes it and as section 4 does.
fn translate<'p>(prefix: &'p Prefix, words: &[&str]) -> (Vec<&'p str>, Vec<&'p str>) {
    let grammar = &prefix.operators.grammar;
    let input = symbols(grammar, words);
    let mut run = Run::new(grammar, &input, None);
    let (text, form) = prefix.translate(&mut run);
    assert!(run.edits.is_empty(), "{words:?}");
    let strict = form[..form.len() - 1]
        .iter()
        .map(|&it| prefix.grammars.recovering.name(it))
        .collect();
    (strict, short_form(prefix, &form, &text))
}

/// The rules of the leftmost derivation, if the LL(1) grammar has one for the words.
fn derivation(grammar: &Grammar, words: &[&str]) -> Option<Vec<usize>> {
    let table = ll::Table::new(grammar, &Sets::new(grammar))
        .without_conflicts(grammar)
        .unwrap();
    let (input, mut parser, mut rules) = (
        symbols(grammar, words),
        ll::Parser::new(grammar, &table),
        Vec::new(),
    );
    while let Some(chosen) = parser.possible_move(&input) {
        if let ll::Move::Predict(rule) = chosen {
            rules.push(rule);
        }
        parser.make(chosen);
    }
    parser.stack.is_empty().then_some(rules)
}

/// The contracted form of a tree (section 2), without its labels: congruent trees give the same text.
fn contracted(
    grammar: &Grammar,
    symbol: Symbol,
    rules: &mut impl Iterator<Item = usize>,
) -> String {
    if grammar.is_terminal(symbol) {
        return grammar.name(symbol).into();
    }
    let body = &grammar.rules[rules.next().unwrap()].body;
    let children: Vec<String> = body
        .iter()
        .map(|&it| contracted(grammar, it, rules))
        .filter(|it| !it.is_empty())
        .collect();
    if children.len() > 1 {
        format!("{{ {} }}", children.join(" "))
    } else {
        children.concat()
    }
}

fn tree(grammar: &Grammar, words: &[&str]) -> Option<String> {
    Some(contracted(
        grammar,
        grammar.start(),
        &mut derivation(grammar, words)?.into_iter(),
    ))
}

fn prefix_of(grammar: &Grammar) -> Prefix {
    Prefix::new(grammar, &grammar.as_written()).unwrap()
}

#[test]
fn the_example_of_section_6_and_figure_1() {
    let (one, seven, nine) = (
        example("meertens-1.y"),
        example("meertens-7.y"),
        example("meertens-9.y"),
    );
    let prefix = prefix_of(&one);
    let form = translate(&prefix, &one.tokens("+I:=II+").unwrap()).1;
    assert_eq!(form.join(" "), ":= ⊕ I ⊥ + I I ⊥");
    assert_eq!(
        tree(&seven, &form).unwrap(),
        "{ := { ⊕ I } ⊥ { + { I I } ⊥ } }"
    );
    assert_eq!(tree(&nine, &form), tree(&seven, &form));
}

/// Grammar (9) groups `Q` apart from `Z`, which (7) does not, so `Z` must be empty or follow an `I`.
#[test]
fn every_string_of_grammar_3_parses_and_only_the_correct_ones_by_grammar_2() {
    let [one, two, three, seven, nine] =
        [1, 2, 3, 7, 9].map(|number| example(&format!("meertens-{number}.y")));
    let engine = |grammar, method| Engine::new(grammar, method, &Settings::default()).unwrap();
    let (nested, plain, method) = (
        engine(&three, Method::LeastCost),
        engine(&one, Method::LeastCost),
        engine(&one, Method::Prefix),
    );
    let is_silent =
        |engine: &Engine, words: &[&str]| engine.repair(words).unwrap().findings.is_empty();
    let (prefix, alphabet, mut count) = (prefix_of(&one), [":=", "+", "×", "I", "(", ")"], 0);
    for (length, number) in
        (0..=6).flat_map(|length| (0..6usize.pow(length)).map(move |number| (length, number)))
    {
        let words: Vec<&str> = (0..length)
            .map(|place| alphabet[number / 6usize.pow(place) % 6])
            .collect();
        if !is_silent(&nested, &words) {
            continue;
        }
        let (strict, short) = translate(&prefix, &words);
        assert!(
            tree(&prefix.grammars.recovering, &strict).is_some(),
            "{words:?}"
        );
        let (by_seven, by_nine) = (tree(&seven, &short).unwrap(), tree(&nine, &short).unwrap());
        if !short.windows(2).any(|pair| pair == [")", "I"]) {
            assert_eq!(by_seven, by_nine);
        }
        assert_eq!(
            tree(&two, &short),
            is_silent(&plain, &words).then_some(by_nine),
            "{words:?}"
        );
        assert_eq!(
            is_silent(&method, &words),
            is_silent(&plain, &words),
            "{words:?}"
        );
        count += 1;
    }
    assert!(count > 10_000, "{count}");
}

/// A random leftmost derivation: its rules, and its words as they are written.
fn derive<'g>(grammar: &'g Grammar, rng: &mut impl Rng) -> (Vec<usize>, Vec<&'g str>) {
    let (quickest, mut stack, mut rules, mut words) = (
        grammar.step_counts(),
        vec![grammar.start()],
        Vec::new(),
        Vec::new(),
    );
    while let Some(top) = stack.pop() {
        if grammar.is_terminal(top) {
            words.extend(grammar.written_as(top).map(|it| grammar.name(it)));
        } else {
            let is_free = rules.len() < 300 && rng.random_bool(0.7);
            rules.push(if is_free {
                *grammar.rules_of(top).choose(rng).unwrap()
            } else {
                quickest[top].rule
            });
            stack.extend(grammar.rules[rules[rules.len() - 1]].body.iter().rev());
        }
    }
    (rules, words)
}

/// Parts 1 and 2 of the theorem in section 7. `G_p` numbers its rules as `G` does.
#[test]
fn a_correct_text_gives_a_tree_similar_to_its_plain_parse() {
    for grammar in [
        example("meertens-1.y"),
        Grammar::read(include_str!("../../grammars/simpl-operators.y")).unwrap(),
    ] {
        let (prefix, rng) = (prefix_of(&grammar), &mut rng());
        let (synchronized, recovering) =
            (&prefix.grammars.synchronized, &prefix.grammars.recovering);
        for (rules, words) in (0..300).map(|_| derive(&grammar, rng)) {
            let plain = contracted(synchronized, synchronized.start(), &mut rules.into_iter());
            assert_eq!(
                tree(recovering, &translate(&prefix, &words).0),
                Some(plain),
                "{words:?}"
            );
        }
    }
}

#[test]
fn brackets_are_repaired_first() {
    let grammar =
        Grammar::read("%% S : 'if' E 'then' S 'fi' | 'go' ;  E : 'x' | '(' E ')' ;").unwrap();
    let (repaired, steps) = trace(
        &grammar,
        Method::Prefix,
        &Settings::default(),
        "if ( x go ) ) fi",
    );
    assert_eq!(repaired, "if ( x ) then go fi");
    assert!(steps[0].action.starts_with("skeleton: delete )"));
    let (repaired, steps) = trace(&grammar, Method::Prefix, &Settings::default(), "if ( x go");
    assert_eq!(repaired, "if ( x ) then go fi");
    assert!(steps.iter().all(|step| !step.action.starts_with("completion") && !step.action.starts_with("error")));
}

#[test]
fn a_grammar_outside_the_theorem_is_refused_with_the_rule() {
    let cases = [
        (
            "%% S : A A ; A : 'a' ;",
            "the grammar is no operator grammar: `S → A A` has two nonterminals side by side",
        ),
        (
            "%% S : '(' S ')' | ;",
            "the grammar is no operator grammar: `S → ε` is empty",
        ),
        (
            "%% E : E '+' E | 'a' ;",
            "the grammar is no operator precedence grammar: `+` ⋖ `+` by `E → E + E`, but `+` ⋗ `+` by `E → E + E`",
        ),
        (
            "%% E : '|' E '|' | 'a' ;",
            "the method needs one role for each terminal, but `|` is the opener of `E → | E |` and the closer of `E → | E |`",
        ),
    ];
    for (source, message) in cases {
        assert_eq!(refusal(source, Method::Prefix), message);
    }
}

#[test]
fn declared_precedence_settles_a_relation() {
    let grammar = Grammar::read("%left '+'\n%left '*'\n%% E : E '+' E | E '*' E | 'a' ;").unwrap();
    assert_eq!(
        translate(&prefix_of(&grammar), &grammar.tokens("a+a*a+a").unwrap())
            .1
            .join(" "),
        "+ + a ⊥ * a ⊥ a ⊥ a"
    );
}

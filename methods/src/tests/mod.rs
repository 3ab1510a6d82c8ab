//! The papers' examples and theorems, and the tables against those of lrtable.

mod continuation;
mod lab;
mod least_cost;
mod prefix;
mod reader;
mod tables;
mod textbook;

use cfgrammar::yacc::{YaccGrammar, YaccKind, YaccOriginalActionKind};
use rand::seq::IndexedRandom;
use rand::{Rng, SeedableRng};
use rand_chacha::ChaCha8Rng;

use crate::{Engine, Grammar, Method, Settings, Step};

fn example_text(name: &str) -> String {
    std::fs::read_to_string(format!(
        "{}/../examples/grammars/{name}",
        env!("CARGO_MANIFEST_DIR")
    ))
    .unwrap()
}

fn example(name: &str) -> Grammar {
    Grammar::read(&example_text(name)).unwrap()
}

/// The repaired line, and the steps that led to it.
fn trace(
    grammar: &Grammar,
    method: Method,
    settings: &Settings,
    line: &str,
) -> (String, Vec<Step>) {
    let (engine, tokens) = (
        Engine::new(grammar, method, settings).unwrap(),
        grammar.tokens(line).unwrap(),
    );
    let mut steps = Vec::new();
    let repair = engine.trace(&tokens, &mut |step| steps.push(step)).unwrap();
    (repair.apply(&tokens).join(" "), steps)
}

fn rules(source: &str) -> Vec<String> {
    let grammar = Grammar::read(source).unwrap();
    (1..grammar.rules.len())
        .map(|rule| grammar.rule_text(rule))
        .collect()
}

/// Checks that each source is refused with its message, at the last occurrence of its place.
fn assert_faults(cases: &[(&str, &str, &str)]) {
    for &(source, place, message) in cases {
        let error = Grammar::read(source).unwrap_err();
        assert_eq!(error.offset, source.rfind(place), "{source}: {error}");
        assert!(error.message.contains(message), "{source}: {error}");
    }
}

/// Checks that each source loads with one warning, at the last occurrence of its place.
fn assert_warnings(cases: &[(&str, &str, &str)]) {
    for &(source, place, message) in cases {
        let grammar = Grammar::read(source).unwrap();
        let [warning] = grammar.warnings() else {
            panic!("{source}: {:?}", grammar.warnings());
        };
        assert_eq!(warning.offset, source.rfind(place), "{source}: {warning:?}");
        assert!(warning.message.contains(message), "{source}: {warning:?}");
    }
}

fn refusal(source: &str, method: Method) -> String {
    Engine::new(
        &Grammar::read(source).unwrap(),
        method,
        &Settings::default(),
    )
    .unwrap_err()
    .message
}

fn rng() -> ChaCha8Rng {
    ChaCha8Rng::seed_from_u64(1)
}

const LETTERS: [&str; 3] = ["a", "b", "c"];

/// Small grammars over [`LETTERS`], in which every symbol is reached and derives something.
fn random_grammars(count: usize) -> Vec<(String, Grammar)> {
    let rng = &mut rng();
    let mut attempt = || {
        let mut source = String::from("%token a b c\n%%\n");
        for head in ["S", "A", "B"] {
            for _ in 0..rng.random_range(1..=3) {
                let symbols = ["a", "b", "c", "a", "b", "c", "S", "A", "B"];
                let body: Vec<&str> = (0..rng.random_range(0..=3))
                    .map(|_| *symbols.choose(rng).unwrap())
                    .collect();
                source += &format!("{head} : {} ;\n", body.join(" "));
            }
        }
        let grammar = Grammar::read(&source).ok()?;
        grammar.warnings().is_empty().then_some((source, grammar))
    };
    std::iter::repeat_with(&mut attempt)
        .flatten()
        .take(count)
        .collect()
}

fn random_line(rng: &mut impl Rng) -> Vec<&'static str> {
    (0..rng.random_range(0..8))
        .map(|_| *LETTERS.choose(rng).unwrap())
        .collect()
}

fn peer_grammar(source: &str) -> YaccGrammar {
    YaccGrammar::new(YaccKind::Original(YaccOriginalActionKind::NoAction), source).unwrap()
}

/// lrtable's parser, as the judge of what a grammar derives.
struct Peer {
    grammar: YaccGrammar,
    table: lrtable::StateTable<u32>,
}

impl Peer {
    /// `None` if the grammar is not LR(1).
    fn new(source: &str) -> Option<Peer> {
        let grammar = peer_grammar(source);
        let (_, table) = lrtable::from_yacc(&grammar, lrtable::Minimiser::Pager).ok()?;
        table
            .conflicts()
            .is_none()
            .then_some(Peer { grammar, table })
    }

    /// Whether some sentence, followed by `$`, begins with the tokens.
    fn is_viable(&self, tokens: &[&str]) -> bool {
        let mut stack = vec![self.table.start_state()];
        tokens.iter().all(|&name| {
            let token = self
                .grammar
                .token_idx(name)
                .unwrap_or(self.grammar.eof_token_idx());
            loop {
                match self.table.action(stack[stack.len() - 1], token) {
                    lrtable::Action::Shift(state) => break (stack.push(state), true).1,
                    lrtable::Action::Reduce(rule) => {
                        stack.truncate(stack.len() - self.grammar.prod(rule).len());
                        stack.push(
                            self.table
                                .goto(stack[stack.len() - 1], self.grammar.prod_to_rule(rule))
                                .unwrap(),
                        );
                    }
                    action => break action == lrtable::Action::Accept,
                }
            }
        })
    }

    fn is_sentence(&self, tokens: &[&str]) -> bool {
        self.is_viable(&[tokens, &["$"]].concat())
    }
}

#[test]
fn every_method_leaves_a_sentence_alone_and_makes_one_of_any_other_line() {
    let (rng, mut suited) = (&mut rng(), [0; Method::ALL.len()]);
    for (source, grammar) in random_grammars(6000) {
        let Some(peer) = Peer::new(&source) else {
            continue;
        };
        let settings = Settings {
            stops: vec![vec!["a".into()]],
            ..Settings::default()
        };
        for engine in Method::ALL
            .into_iter()
            .filter_map(|method| Engine::new(&grammar, method, &settings).ok())
        {
            suited[engine.method() as usize] += 1;
            for line in (0..20).map(|_| random_line(rng)) {
                let repair = engine.repair(&line).unwrap();
                assert_eq!(
                    repair.findings.is_empty(),
                    peer.is_sentence(&line),
                    "{engine:?} {line:?}\n{source}"
                );
                let repaired = repair.apply(&line);
                assert!(peer.is_sentence(&repaired), "{engine:?} {line:?}\n{source}");
                assert_eq!(
                    engine.repair(&repaired).unwrap().findings,
                    [],
                    "{engine:?} {repaired:?}\n{source}"
                );
            }
        }
    }
    assert!(suited.iter().all(|&count| count >= 10), "{suited:?}");
}

#[test]
fn panic_skips_to_a_stop_and_leaves_the_rest_to_the_completion() {
    let grammar = example("oblukova.y");
    let settings = Settings {
        stops: vec![vec![";".into()]],
        ..Settings::default()
    };
    let (repaired, steps) = trace(
        &grammar,
        Method::Panic,
        &settings,
        "begin a = 1 b c; d = (2",
    );
    assert_eq!(repaired, "begin id = int ; id = ( int ) ; end");
    assert!(
        steps
            .iter()
            .any(|step| step.action == "skip id id, and go on")
    );
    assert_eq!(
        steps
            .iter()
            .filter(|step| step.action.starts_with("completion: insert"))
            .count(),
        3
    );
}

//! Times what `simplc compare` and `simplc lab` do, in processor time.
//!
//! `cargo run --release -p simpl-testsuite --example methods-speed [-- GRAMMAR.y]`

use std::hint::black_box;
use std::{env, fs};

use cfgrammar::yacc::{YaccGrammar, YaccKind, YaccOriginalActionKind};
use cpu_time::ThreadTime;
use lrtable::Minimiser;
use simpl_methods::{Engine, Grammar, Method, Settings, simpl};
use simpl_testsuite::{Corpus, Set, simplc, simplc_by};

fn main() {
    compare();
    let given = env::args()
        .nth(1)
        .map(|path| fs::read_to_string(path).expect("the grammar is readable"));
    tables(&given.unwrap_or_else(java_sized));
}

fn milliseconds<T>(work: impl FnOnce() -> T) -> f64 {
    let start = ThreadTime::now();
    black_box(work());
    start.elapsed().as_secs_f64() * 1000.0
}

/// Each run of `compare` builds the tables of four methods, and checks the file five times.
fn compare() {
    let cases = Set::ThreeSlips.cases(Corpus::Tuning, 1, 200);
    let text = &cases
        .iter()
        .min_by_key(|case| case.damaged.lines().count().abs_diff(100))
        .expect("a case")
        .damaged;
    let default = milliseconds(|| simplc(text));
    let tables = milliseconds(|| Method::ALL.map(simpl::engine));
    let others = milliseconds(|| Method::ALL.map(|method| simplc_by(method)(text)));
    let all = default + tables + others;
    println!(
        "a program of {} lines with three slips",
        text.lines().count()
    );
    println!("  the default method alone   {default:8.1} ms");
    println!(
        "  all five methods           {all:8.1} ms, {:.1} times that; {tables:.1} ms go to tables",
        all / default
    );
}

fn tables(source: &str) {
    let kind = YaccKind::Original(YaccOriginalActionKind::NoAction);
    let peer_grammar = YaccGrammar::new(kind, source).expect("cfgrammar takes the grammar");
    let mut states = 0;
    let peer = milliseconds(|| {
        let (graph, _) =
            lrtable::from_yacc(&peer_grammar, Minimiser::Pager).expect("lrtable takes the grammar");
        states = usize::from(graph.all_states_len());
    });
    let build = || {
        Engine::new(
            &Grammar::read(source)?,
            Method::LeastCost,
            &Settings::default(),
        )
    };
    let own = milliseconds(|| build().expect("the grammar is LALR(1)"));
    println!(
        "a grammar of {} rules and {states} states",
        usize::from(peer_grammar.prods_len()) - 1
    );
    println!("  lrtable's parse table           {peer:8.1} ms");
    println!(
        "  the engine of least-cost        {own:8.1} ms, {:.1} times that",
        own / peer
    );
}

/// Java's grammar has some 500 rules. This one has four dialects of SIMPL, each behind its own keyword.
fn java_sized() -> String {
    let (declarations, rules) = simpl::GRAMMAR.split_once("%%").expect("simpl.y has rules");
    let is_nonterminal = |word: &str| word.starts_with(char::is_lowercase);
    let mut source = format!("{}%%\n", declarations.replace("%start program", ""));
    for dialect in 0..4 {
        source += &format!("file : \"DIALECT{dialect}\" program{dialect} ;\n");
        for word in rules.split_whitespace() {
            source += &if is_nonterminal(word) {
                format!("{word}{dialect} ")
            } else {
                format!("{word} ")
            };
        }
    }
    source
}

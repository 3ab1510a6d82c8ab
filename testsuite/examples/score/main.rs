//! Prints the recovery scores of simplc's five methods beside those of lrpar's CPCT+.

mod failure;
mod peer;
mod tables;

use clap::Parser;
use clap::builder::{PossibleValuesParser, TypedValueParser};
use simpl_testsuite::{Case, Corpus, Measure, Method, Outcome, Set, score, simplc, simplc_by};

use crate::peer::Peer;

/// Puts known mistakes into correct programs, and scores the messages and fixes that they get.
#[derive(Parser)]
struct Arguments {
    /// Tune on `tuning` only, so that the scores on `held-out` stay honest
    #[arg(long, default_value = "held-out", value_parser = one_of(&Corpus::ALL, Corpus::name))]
    corpus: Corpus,
    /// Score only these sets
    #[arg(long, value_delimiter = ',', value_parser = one_of(&Set::ALL, Set::name))]
    set: Vec<Set>,
    /// Keep only the files with a kind of mistake whose name contains this
    #[arg(long)]
    kind: Option<String>,
    /// How many files to make for each set but `real`
    #[arg(long, default_value_t = 1020)]
    files: usize,
    /// The same seed gives the same files
    #[arg(long, default_value_t = 1)]
    seed: u64,
    /// Leave out CPCT+, which takes most of the time
    #[arg(long)]
    no_peer: bool,
    /// Leave out the four methods that are not the default
    #[arg(long)]
    no_others: bool,
    /// Print up to N of simplc's failures in each set
    #[arg(long, value_name = "N", default_value_t = 0)]
    show: usize,
    /// Print only failures of this measure
    #[arg(long, requires = "show", value_parser = one_of(&Measure::ALL, Measure::name))]
    measure: Option<Measure>,
}

fn one_of<T>(all: &'static [T], name: fn(T) -> &'static str) -> impl TypedValueParser<Value = T>
where
    T: Copy + Send + Sync,
{
    let find = move |text: String| {
        all.iter()
            .copied()
            .find(|&value| name(value) == text)
            .ok_or("unknown value")
    };
    PossibleValuesParser::new(all.iter().map(|&value| name(value))).try_map(find)
}

/// The outcomes of each method on one set, simplc's first.
struct Scores<'a> {
    set: Set,
    methods: Vec<(&'static str, Vec<Outcome<'a>>)>,
}

fn main() {
    let arguments = Arguments::parse();
    let peer = Peer::new();
    let cpct = |text: &str| peer.check(text);
    let others = simpl_methods::Method::ALL.map(|method| (method.name(), simplc_by(method)));
    let mut methods: Vec<(&str, Method)> = vec![("synerr", &simplc)];
    if !arguments.no_others {
        methods.extend(others.iter().map(|(name, check)| (*name, check as Method)));
    }
    if !arguments.no_peer {
        methods.push(("CPCT+", &cpct));
    }

    let sets = arguments.sets();
    let run = |cases| {
        methods
            .iter()
            .map(|&(name, method)| (name, score(method, cases)))
            .collect()
    };
    let scores: Vec<Scores> = sets
        .iter()
        .map(|(set, cases)| Scores {
            set: *set,
            methods: run(cases),
        })
        .collect();

    for scores in &scores {
        let failures = scores.methods[0]
            .1
            .iter()
            .filter(|outcome| arguments.shows(outcome));
        failures.take(arguments.show).for_each(failure::print);
    }
    println!(
        "corpus {}, seed {}",
        arguments.corpus.name(),
        arguments.seed
    );
    tables::print_scores(&scores);
    tables::print_failures(&scores);
    tables::print_confidence(&scores);
    tables::print_phrases(&scores);
    tables::print_times(&scores);
}

impl Arguments {
    fn sets(&self) -> Vec<(Set, Vec<Case>)> {
        let wanted = self.kind.as_deref().unwrap_or_default().to_lowercase();
        let cases = |set: Set| {
            let mut cases = set.cases(self.corpus, self.seed, self.files);
            cases.retain(|case| {
                case.kinds
                    .iter()
                    .any(|kind| kind.to_lowercase().contains(&wanted))
            });
            (!cases.is_empty()).then_some((set, cases))
        };
        Set::ALL
            .into_iter()
            .filter(|set| self.set.is_empty() || self.set.contains(set))
            .filter_map(cases)
            .collect()
    }

    fn shows(&self, outcome: &Outcome) -> bool {
        Measure::ALL
            .into_iter()
            .any(|measure| outcome.fails(measure) && self.measure.is_none_or(|it| it == measure))
    }
}

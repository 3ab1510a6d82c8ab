use std::cmp::Reverse;
use std::collections::BTreeMap;
use std::time::Duration;

use simpl_diagnostics::Confidence;
use simpl_testsuite::{Measure, Outcome, Set, percent};

use crate::Scores;

/// A `!` marks each figure of simplc's that misses its target.
pub fn print_scores(all: &[Scores]) {
    println!();
    row("set", "method", "files", |measure| measure.name().into());
    for Scores { set, methods } in all {
        for (index, (method, outcomes)) in methods.iter().enumerate() {
            row(set.name(), method, outcomes.len(), |measure| {
                let figure = percent(outcomes, measure);
                let mark = if index == 0 && misses_target(*set, measure, figure) {
                    "! "
                } else {
                    ""
                };
                format!("{mark}{figure:.1}%")
            });
        }
        row(set.name(), "target", "", |measure| {
            set.target(measure)
                .map_or("none".into(), |it| format!("{it:.1}%"))
        });
    }
}

fn misses_target(set: Set, measure: Measure, figure: f64) -> bool {
    set.target(measure).is_some_and(|it| {
        if measure == Measure::WrongAndSafe {
            figure > it
        } else {
            figure < it
        }
    })
}

/// For each kind of mistake that simplc ever fails on, how many files fail each measure. A file with
/// three slips counts for each of its kinds.
pub fn print_failures(all: &[Scores]) {
    println!("\nfailures of simplc, by kind of mistake");
    for Scores { set, methods } in all {
        let mut kinds: BTreeMap<&str, Vec<&Outcome>> = BTreeMap::new();
        for outcome in &methods[0].1 {
            outcome
                .case
                .kinds
                .iter()
                .for_each(|kind| kinds.entry(kind).or_default().push(outcome));
        }
        let failures =
            |outcomes: &[&Outcome], measure| outcomes.iter().filter(|it| it.fails(measure)).count();
        let total = |outcomes: &[&Outcome]| {
            Measure::ALL
                .map(|it| failures(outcomes, it))
                .iter()
                .sum::<usize>()
        };
        let mut kinds: Vec<_> = kinds
            .into_iter()
            .filter(|(_, outcomes)| total(outcomes) > 0)
            .collect();
        kinds.sort_by_key(|(_, outcomes)| Reverse(total(outcomes)));
        for (kind, outcomes) in kinds {
            row(set.name(), kind, outcomes.len(), |measure| {
                match failures(&outcomes, measure) {
                    0 => ".".into(),
                    count => count.to_string(),
                }
            });
        }
    }
}

/// How many files get only safe fixes, and how many get a message that is unsure.
pub fn print_confidence(all: &[Scores]) {
    println!(
        "\n{:<44}{:>12}{:>12}",
        "confidence of simplc", "all safe", "unsure"
    );
    for Scores { set, methods } in all {
        let outcomes = &methods[0].1;
        let share = |confidence| {
            let least = |it: &&Outcome| {
                it.diagnostics.iter().map(|it| it.confidence()).min() == Some(confidence)
            };
            100.0 * outcomes.iter().filter(least).count() as f64 / outcomes.len() as f64
        };
        println!(
            "{:<44}{:>11.1}%{:>11.1}%",
            set.name(),
            share(Confidence::Certain),
            share(Confidence::Unsure)
        );
    }
}

/// How often each entry of the phrasebook fires, and how often that file is then restored.
pub fn print_phrases(all: &[Scores]) {
    let mut counts: BTreeMap<&str, (usize, usize)> = BTreeMap::new();
    for outcome in all.iter().flat_map(|scores| &scores.methods[0].1) {
        for name in outcome.diagnostics.iter().flat_map(|it| &it.phrases) {
            let (fired, right) = counts.entry(name).or_default();
            *fired += 1;
            *right += usize::from(outcome.holds(Measure::Restored));
        }
    }
    println!(
        "\n{:<44}{:>12}{:>12}",
        "entry of the phrasebook", "fires", "right"
    );
    for (name, (fired, right)) in counts {
        println!("{name:<44}{fired:>12}{right:>12}");
    }
}

pub fn print_times(all: &[Scores]) {
    println!(
        "\n{:<44}{:>12}{:>12}{:>12}",
        "milliseconds a file", "median", "mean", "worst"
    );
    for Scores { set, methods } in all {
        for (method, outcomes) in methods {
            let mut times: Vec<Duration> = outcomes.iter().map(|outcome| outcome.time).collect();
            times.sort();
            let mean = times.iter().sum::<Duration>() / times.len() as u32;
            let figures = [times[times.len() / 2], mean, times[times.len() - 1]];
            let [median, mean, worst] = figures.map(|time| time.as_secs_f64() * 1000.0);
            println!(
                "{:<12}{method:<32}{median:>12.3}{mean:>12.3}{worst:>12.3}",
                set.name()
            );
        }
    }
}

fn row(set: &str, title: &str, files: impl std::fmt::Display, cell: impl Fn(Measure) -> String) {
    let cells = Measure::ALL
        .map(|measure| format!("{:>1$}", cell(measure), measure.name().len().max(8) + 2));
    println!("{set:<12}{title:<32.31}{files:>5}{}", cells.concat());
}

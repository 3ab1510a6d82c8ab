use rand::Rng;

use super::*;
use crate::{Change, Costs, TableKind};

const KINDS: [TableKind; 3] = [TableKind::Slr, TableKind::Lalr, TableKind::Lr1];

fn repaired(grammar: &Grammar, settings: &Settings, line: &str) -> String {
    trace(grammar, Method::LeastCost, settings, line).0
}

#[test]
fn the_examples_on_g1_hold_for_each_table() {
    let g1 = example("dion-fischer.y");
    for table in KINDS {
        let mut settings = Settings {
            table,
            ..Settings::default()
        };
        assert_eq!(repaired(&g1, &settings, "aa"), "a + a");
        assert_eq!(repaired(&g1, &settings, "a++a"), "a + a + a");
        settings.costs = Costs::read(&example_text("dion-fischer.costs")).unwrap();
        assert_eq!(repaired(&g1, &settings, "aa"), "a");
    }
}

#[test]
fn wrong_reductions_are_undone_and_canonical_lr_makes_none() {
    let undoes = |table| {
        let steps = trace(
            &example("dion-fischer.y"),
            Method::LeastCost,
            &Settings {
                table,
                ..Settings::default()
            },
            "a)",
        )
        .1;
        steps
            .into_iter()
            .find(|step| step.action == "undo the reductions")
            .map(|step| step.stack)
    };
    assert_eq!(
        KINDS.map(undoes),
        [Some("0 a 1".into()), Some("0 a 1".into()), None]
    );
}

#[test]
fn a_correction_respects_nonassoc() {
    let repaired = repaired(&example("calculator.y"), &Settings::default(), "1 < 2 < 3;");
    assert_eq!(repaired, "NUMBER < NUMBER ;");
}

/// Brute force: whether some insertion that costs less than `bound` lets `next` follow `prefix`.
fn can_insert(
    peer: &Peer,
    prefix: &[&str],
    next: &str,
    bound: u64,
    cost: &impl Fn(&str) -> u64,
) -> bool {
    let through = |letter: &str| {
        can_insert(
            peer,
            &[prefix, &[letter]].concat(),
            next,
            bound.saturating_sub(cost(letter)),
            cost,
        )
    };
    bound > 0
        && peer.is_viable(prefix)
        && (peer.is_viable(&[prefix, &[next]].concat()) || LETTERS.into_iter().any(through))
}

#[test]
fn theorem_4_1_each_correction_costs_least() {
    let (rng, mut corrections) = (&mut rng(), 0);
    for (source, grammar) in random_grammars(2500) {
        let Some(peer) = Peer::new(&source) else {
            continue;
        };
        let costs = LETTERS.map(|letter| {
            (
                letter,
                rng.random_range(1..=4u64),
                rng.random_range(1..=6u64),
            )
        });
        let of = |letter: &str| costs.iter().find(|it| it.0 == letter).unwrap();
        let table: String = costs
            .iter()
            .map(|(letter, insert, delete)| format!("{letter} {insert} {delete}\n"))
            .collect();
        let settings = |kind| Settings {
            table: kind,
            costs: Costs::read(&table).unwrap(),
            ..Settings::default()
        };
        for engine in KINDS
            .iter()
            .filter_map(|&kind| Engine::new(&grammar, Method::LeastCost, &settings(kind)).ok())
        {
            let line = random_line(rng);
            let (input, mut prefix, mut done) = ([&line[..], &["$"]].concat(), Vec::new(), 0);
            for finding in engine.repair(&line).unwrap().findings {
                prefix.extend(&input[done..finding.position]);
                done = finding.position;
                assert!(
                    !peer.is_viable(&[&prefix[..], &[input[done]]].concat()),
                    "no error: {line:?}\n{source}"
                );
                let (before, mut cost) = (prefix.clone(), 0);
                for edit in &finding.edits {
                    match edit.change {
                        Change::Insert(letter) => (prefix.push(letter), cost += of(letter).1),
                        Change::Delete => (done += 1, cost += of(input[edit.position]).2),
                    };
                }
                assert!(
                    peer.is_viable(&[&prefix[..], &[input[done]]].concat()),
                    "no help: {line:?}\n{source}"
                );
                for next in finding.position..input.len() {
                    let deletion: u64 = input[finding.position..next]
                        .iter()
                        .map(|letter| of(letter).2)
                        .sum();
                    let is_beaten = can_insert(
                        &peer,
                        &before,
                        input[next],
                        cost.saturating_sub(deletion),
                        &|it| of(it).1,
                    );
                    assert!(!is_beaten, "not the cheapest: {line:?}\n{source}{table}");
                }
                corrections += 1;
            }
        }
    }
    assert!(corrections > 1000, "{corrections}");
}

#[test]
fn a_fault_in_the_costs_has_its_place() {
    let fault = |text| {
        Costs::read(text)
            .map(|_| ())
            .map_err(|error| (error.offset.unwrap(), error.message))
    };
    assert_eq!(fault("# a comment\r\n'#' 1 2 # another\n"), Ok(()));
    assert_eq!(
        fault("a 1 1\nb 0 1"),
        Err((
            6,
            "`0` is no cost: a cost is a whole number from 1 to 1000".into()
        ))
    );
    assert_eq!(
        fault("a 1 1\n'a' 2 2"),
        Err((6, "`a` has its costs on an earlier line".into()))
    );
}

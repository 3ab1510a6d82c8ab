//! Holds the recovery scores where they have got to, and checks the files that they are measured on.

use simpl_testsuite::grammar::is_grammatical;
use simpl_testsuite::{Corpus, Measure, Set, percent, score, simplc};

const SEED: u64 = 1;
const FILES: usize = 510;

/// Percentages of the held-out files, as `--example score -- --files 510` prints them: floors for one
/// message, placed, mended and restored, then a ceiling for wrong and safe.
const LIMITS: [(Set, [f64; 5]); 5] = [
    (Set::Slips, [100.0, 99.8, 100.0, 98.4, 0.0]),
    (Set::Random, [99.8, 100.0, 100.0, 95.4, 0.2]),
    (Set::ThreeSlips, [100.0, 99.6, 100.0, 95.8, 0.2]),
    (Set::Real, [94.0, 97.3, 100.0, 70.6, 0.7]),
    (Set::Habits, [99.0, 98.8, 100.0, 97.4, 0.0]),
];

#[test]
fn no_score_falls() {
    let mut fallen = Vec::new();
    for (set, limits) in LIMITS {
        let cases = set.cases(Corpus::HeldOut, SEED, FILES);
        let outcomes = score(&simplc, &cases);
        for (measure, limit) in Measure::ALL.into_iter().zip(limits) {
            let figure = percent(&outcomes, measure);
            let holds = if measure == Measure::WrongAndSafe {
                figure <= limit
            } else {
                figure >= limit
            };
            if !holds {
                fallen.push(format!(
                    "{}, {}: {figure:.1}% against {limit}%",
                    set.name(),
                    measure.name()
                ));
            }
        }
    }
    assert!(fallen.is_empty(), "{fallen:#?}");
}

#[test]
fn the_corpus_checks_clean() {
    for program in Corpus::ALL.into_iter().flat_map(Corpus::programs) {
        assert_eq!(simplc(&program.text), [], "{}", program.name);
    }
}

#[test]
fn each_real_mistake_breaks_the_grammar_of_a_clean_program() {
    for case in Corpus::ALL
        .into_iter()
        .flat_map(|corpus| Set::Real.cases(corpus, SEED, FILES))
    {
        assert!(!is_grammatical(&case.damaged), "{}", case.program);
        assert_eq!(simplc(&case.original), [], "{}", case.program);
    }
}

#[test]
fn the_seed_decides_the_files() {
    let cases = |seed| Set::ThreeSlips.cases(Corpus::Tuning, seed, 17);
    assert_eq!(cases(1), cases(1));
    assert_ne!(cases(1), cases(2));
}

//! Holds the recovery scores where they have got to, and checks the files that they are measured on.

use simpl_testsuite::grammar::is_grammatical;
use simpl_testsuite::{Case, Corpus, Fate, Measure, Set, follow_fixes, percent, score, simplc};

const SEED: u64 = 1;
const FILES: usize = 510;

/// A change may cost this many points in one place, where it gains elsewhere.
const TOLERANCE: f64 = 0.5;

/// Percentages of the tuning files, as `--example score -- --corpus tuning --files 510` prints them:
/// one message, placed, mended, restored, and wrong and safe. A floor on the held-out files would
/// tune simplc to those.
const SCORES: [(Set, [f64; 5]); 5] = [
    (Set::Slips, [100.0, 100.0, 100.0, 99.2, 0.0]),
    (Set::Random, [99.6, 99.8, 100.0, 93.7, 0.2]),
    (Set::ThreeSlips, [100.0, 99.8, 100.0, 95.9, 0.2]),
    (Set::Real, [96.6, 97.9, 100.0, 77.0, 0.0]),
    (Set::Habits, [100.0, 100.0, 100.0, 98.2, 0.0]),
];
const SCORES_OF_CONSTRUCTS: [f64; 5] = [98.5, 96.8, 100.0, 89.1, 0.0];
/// These are the percentages of the drafts that run as meant, and that are silently different.
const SCORES_OF_DRAFTS: [f64; 2] = [89.0, 2.5];

fn assert_none_falls(name: &str, cases: &[Case], scores: [f64; 5]) {
    let outcomes = score(&simplc, cases);
    for (measure, reached) in Measure::ALL.into_iter().zip(scores) {
        let figure = percent(&outcomes, measure);
        let holds = match measure {
            Measure::Mended => figure == 100.0,
            Measure::WrongAndSafe => figure <= reached + TOLERANCE / 2.0,
            _ => figure >= reached - TOLERANCE,
        };
        assert!(
            holds,
            "{name}, {}: {figure:.1}% against {reached}%",
            measure.name()
        );
    }
}

#[test]
fn no_score_falls() {
    for (set, scores) in SCORES {
        assert_none_falls(set.name(), &set.cases(Corpus::Tuning, SEED, FILES), scores);
    }
    assert_none_falls(
        "constructs",
        &Corpus::Tuning.constructs(),
        SCORES_OF_CONSTRUCTS,
    );
}

#[test]
fn the_drafts_fare_no_worse() {
    let drafts = Corpus::Tuning.drafts();
    let fates: Vec<Fate> = drafts.iter().map(|it| follow_fixes(it).1).collect();
    let share =
        |fate| 100.0 * fates.iter().filter(|&&it| it == fate).count() as f64 / fates.len() as f64;
    let [as_meant, different] = [Fate::RunsAsMeant, Fate::SilentlyDifferent].map(share);
    assert!(as_meant >= SCORES_OF_DRAFTS[0] - TOLERANCE, "{as_meant}");
    assert!(different <= SCORES_OF_DRAFTS[1] + TOLERANCE, "{different}");
}

#[test]
fn no_message_for_a_draft_quotes_nothing() {
    for draft in Corpus::Tuning.drafts() {
        for diagnostic in simplc(&draft.damaged) {
            assert!(!diagnostic.message.contains(" ``"), "{diagnostic:?}");
        }
    }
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

//! Generates the tests of an assignment from a seed.

use rand::seq::{IndexedRandom, SliceRandom};
use rand::{Rng, SeedableRng};
use rand_chacha::ChaCha8Rng;
use simpl_methods::simpl::terminal;

use super::assignment::{Assignment, Malformed, Mistakes, Step};
use super::judge::judge;
use super::protocol::{Stage, head_start, reference_reply};
use crate::generate::author::{self, Brief};
use crate::generate::{Mistake, Sample, syntax, tokens};

/// The seed of the tests that students are given. It is the year of Nakanishi and Ohno's paper.
pub const PUBLIC_SEED: u64 = 1979;

/// How many programs are written for one test before its step is called impossible.
const ATTEMPTS: usize = 1000;

pub struct Suite {
    pub(super) assignment: Assignment,
    pub(super) is_public: bool,
    /// The tests of each step, in the order in which they are run.
    pub(super) tests: Vec<Vec<Test>>,
}

pub(super) struct Test {
    /// It is the name of a file, without `.simpl`.
    pub name: String,
    pub text: String,
    pub mistakes: Vec<Mistake>,
    /// What must be printed for a correct program.
    pub output: String,
    /// See [`head_start`].
    pub head_start: Option<(&'static str, String)>,
}

impl Suite {
    /// It fails if a step asks for a program that its part of the language cannot give.
    pub fn generate(assignment: Assignment, seed: u64) -> Result<Suite, Malformed> {
        let mut tests = Vec::new();
        for (index, step) in assignment.steps.iter().enumerate() {
            // Each step has a stream of its own, so that a change to one leaves the others alone.
            let mut rng = ChaCha8Rng::seed_from_u64(seed);
            rng.set_stream(((index as u64) << 8) + assignment.stage as u64);
            tests.push(tests_of(assignment.stage, step, &mut rng)?);
        }
        Ok(Suite {
            assignment,
            is_public: seed == PUBLIC_SEED,
            tests,
        })
    }

    pub fn step_count(&self) -> usize {
        self.tests.len()
    }

    pub fn test_count(&self) -> usize {
        self.tests.iter().map(Vec::len).sum()
    }
}

fn tests_of(stage: Stage, step: &Step, rng: &mut ChaCha8Rng) -> Result<Vec<Test>, Malformed> {
    let mut tests = Vec::new();
    for turn in 0..step.correct_programs {
        let test = first_fair(stage, || correct_program(step, turn, rng));
        tests.push(
            test.ok_or_else(|| impossible(step, "a correct program with all that it `adds`"))?,
        );
    }
    let kinds = step.mistakes.names();
    for turn in 0..step.wrong_programs {
        let test = first_fair(stage, || wrong_program(step, turn, rng));
        let kind = kinds[turn % kinds.len()];
        tests.push(test.ok_or_else(|| impossible(step, &format!("a fair test of `{kind}`")))?);
    }
    // Neither the order of the tests nor their names may tell which programs are wrong.
    tests.shuffle(rng);
    for (test, number) in tests.iter_mut().zip(1..) {
        test.name = format!("{}-{number:02}", step.name);
    }
    Ok(tests)
}

fn impossible(step: &Step, what: &str) -> Malformed {
    Malformed {
        line: step.line,
        problem: format!(
            "the language and the size of the step `{}` leave no room for {what}",
            step.name
        ),
    }
}

/// The features that the step adds take turns as the focus.
fn brief<'a>(step: &'a Step, turn: usize, rng: &mut ChaCha8Rng) -> Brief<'a> {
    Brief {
        language: &step.language,
        focus: turn.checked_rem(step.adds.len()).map(|it| step.adds[it]),
        size: rng.random_range(step.size.div_ceil(3)..=step.size),
        faults: &[],
    }
}

fn correct_program(step: &Step, turn: usize, rng: &mut ChaCha8Rng) -> Option<Sample> {
    author::write(&brief(step, turn, rng), rng)
}

fn wrong_program(step: &Step, turn: usize, rng: &mut ChaCha8Rng) -> Option<Sample> {
    let brief = brief(step, turn, rng);
    match &step.mistakes {
        Mistakes::Syntactic(kinds) => {
            let kinds = choose(kinds, turn, step.mistakes_each, rng);
            let text = author::write(&brief, rng)?.text;
            syntax::spoil(text, &kinds, step.lines_between, rng)
        }
        Mistakes::Semantic(faults) => {
            let faults = &choose(faults, turn, step.mistakes_each, rng);
            author::write(&Brief { faults, ..brief }, rng)
        }
    }
}

/// The kinds take turns as the first mistake of a program, and chance gives the others.
fn choose<T: Copy>(kinds: &[T], turn: usize, count: usize, rng: &mut ChaCha8Rng) -> Vec<T> {
    let others = (1..count).filter_map(|_| kinds.choose(rng).copied());
    [kinds[turn % kinds.len()]]
        .into_iter()
        .chain(others)
        .collect()
}

/// Makes a test of the first sample that is fair to ask. One sign of that is that simplc passes it.
fn first_fair(stage: Stage, mut sample: impl FnMut() -> Option<Sample>) -> Option<Test> {
    let samples = (0..ATTEMPTS).filter_map(|_| sample());
    let mut suitable = samples.filter(|sample| suits(stage, sample));
    let mut test = suitable.find_map(|sample| as_test(stage, sample).ok())?;
    test.head_start = head_start(stage, &test.text);
    Some(test)
}

/// If simplc does not pass the test, this gives the program and the reasons.
fn as_test(stage: Stage, sample: Sample) -> Result<Test, String> {
    let reply = reference_reply(stage, &sample.text, None);
    let test = Test {
        name: String::new(),
        text: sample.text,
        mistakes: sample.mistakes,
        output: reply.stdout.clone(),
        head_start: None,
    };
    let reasons = judge(stage, &test, &reply).reasons;
    if reasons.is_empty() {
        Ok(test)
    } else {
        Err(test.text + &reasons.join("\n"))
    }
}

/// Whether this stage of a compiler is bound to report the mistakes.
fn suits(stage: Stage, sample: &Sample) -> bool {
    match stage {
        Stage::Lexer => {
            let tokens = tokens(&sample.text);
            let bad_tokens = tokens.iter().filter(|it| terminal(it.kind) == "Invalid");
            bad_tokens.count() >= sample.mistakes.len()
        }
        Stage::Parser => sample.mistakes.iter().all(|it| !it.may_be_warning),
        Stage::Recovery | Stage::Checker => true,
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::course::kit::ASSIGNMENTS;

    const SAMPLES: usize = 50;

    /// The samples of a step that simplc fails, and whether each has a syntax error.
    fn dropped(
        stage: Stage,
        step: &Step,
        make: fn(&Step, usize, &mut ChaCha8Rng) -> Option<Sample>,
    ) -> Vec<(bool, String)> {
        let mut rng = ChaCha8Rng::seed_from_u64(0);
        let samples = (0..).filter_map(|turn| make(step, turn, &mut rng));
        let mut dropped = Vec::new();
        for sample in samples.filter(|it| suits(stage, it)).take(SAMPLES) {
            let has_syntax_error = sample.mistakes.iter().any(|it| it.is_syntactic);
            if let Err(reasons) = as_test(stage, sample) {
                dropped.push((has_syntax_error, reasons));
            }
        }
        dropped
    }

    /// A sample that simplc fails is dropped, which must not hide a fault in either of the two.
    /// Recovery has to guess, so it may miss one sample in ten. The checker may miss none.
    #[test]
    fn simplc_agrees_with_nearly_all_that_the_generator_makes() {
        for own in ASSIGNMENTS {
            let Assignment { stage, steps, .. } = Assignment::read(own.settings).unwrap();
            for step in &steps {
                let mut all = dropped(stage, step, correct_program);
                if step.wrong_programs > 0 {
                    all.extend(dropped(stage, step, wrong_program));
                }
                let (are_guesses, reasons): (Vec<bool>, Vec<String>) = all.into_iter().unzip();
                let most = if stage == Stage::Checker {
                    0
                } else {
                    SAMPLES / 10
                };
                assert!(
                    reasons.len() <= most && !are_guesses.contains(&false),
                    "{}:\n{}",
                    step.name,
                    reasons.join("\n")
                );
            }
        }
    }
}

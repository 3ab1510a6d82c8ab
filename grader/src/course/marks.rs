//! Adds the outcomes of tests up to points.

use simpl_methods::Method;

use super::assignment::Step;
use super::judge::{Outcome, Recovery, judge};
use super::protocol::reference_reply;
use super::suite::{Suite, Test};

/// All that came of one submission.
#[non_exhaustive]
pub struct Marks {
    pub name: String,
    /// These lines say why it could not be built or started.
    pub trouble: Option<Vec<String>>,
    pub steps: Vec<StepMarks>,
}

#[derive(Clone, Default)]
pub struct StepMarks {
    /// The credit that was earned on the correct programs, and on the wrong ones.
    pub(super) correct: f64,
    pub(super) wrong: f64,
    pub(super) recovery: Recovery,
    pub(super) smallest_failure: Option<Failure>,
    /// How many tests ended in a crash or at a limit, and how many were not run.
    pub(super) broken_off: usize,
    pub(super) skipped: usize,
    /// How many tests had not finished when the time for the whole run ended.
    pub(super) late: usize,
    pub(super) has_timeout: bool,
    /// The first line on stderr that was no message.
    pub(super) other_line: Option<String>,
}

#[derive(Clone)]
pub(super) struct Failure {
    /// The place of the test in its step.
    pub index: usize,
    pub size: usize,
    pub reasons: Vec<String>,
}

impl StepMarks {
    pub(super) fn add(&mut self, index: usize, test: &Test, outcome: Outcome) {
        if test.mistakes.is_empty() {
            self.correct += outcome.credit;
        } else {
            self.wrong += outcome.credit;
        }
        self.recovery += outcome.recovery;
        let size = test.text.len();
        if outcome.credit < 1.0
            && self
                .smallest_failure
                .as_ref()
                .is_none_or(|it| size < it.size)
        {
            self.smallest_failure = Some(Failure {
                index,
                size,
                reasons: outcome.reasons,
            });
        }
    }

    pub(super) fn skip(&mut self, test: &Test) {
        self.skipped += 1;
        self.recovery.mistakes += test.mistakes.len();
    }

    pub(super) fn note_other_line(&mut self, line: Option<&str>) {
        if self.other_line.is_none() {
            self.other_line = line.map(str::to_owned);
        }
    }

    /// The two shares are multiplied, so that it earns nothing to accept or to reject everything.
    pub(super) fn points(&self, step: &Step) -> f64 {
        let mut share = self.correct / step.correct_programs as f64;
        if step.wrong_programs > 0 {
            share *= self.wrong / step.wrong_programs as f64;
        }
        step.points * (share / step.enough).min(1.0)
    }
}

impl Marks {
    /// No test has been run yet.
    pub fn new(suite: &Suite, name: String) -> Marks {
        Marks {
            name,
            trouble: None,
            steps: vec![StepMarks::default(); suite.step_count()],
        }
    }

    /// The marks of one of simplc's own methods of recovery. `None` is the default method.
    pub(super) fn of_method(suite: &Suite, method: Option<Method>) -> Marks {
        let stage = suite.assignment.stage;
        let mut marks = Marks::new(suite, method.map_or("synerr", Method::name).into());
        for (step, tests) in marks.steps.iter_mut().zip(&suite.tests) {
            for (index, test) in tests.iter().enumerate() {
                let reply = reference_reply(stage, &test.text, method);
                step.add(index, test, judge(stage, test, &reply));
            }
        }
        marks
    }

    /// The points of each step.
    pub(super) fn points(&self, suite: &Suite) -> Vec<f64> {
        let steps = self.steps.iter().zip(&suite.assignment.steps);
        steps.map(|(marks, step)| marks.points(step)).collect()
    }

    /// From 0 to 100.
    pub fn score(&self, suite: &Suite) -> f64 {
        rounded(self.points(suite).iter().sum())
    }

    pub(super) fn recovery(&self) -> Recovery {
        let mut total = Recovery::default();
        for step in &self.steps {
            total += step.recovery;
        }
        total
    }
}

/// Marks are given to a tenth of a point.
pub(super) fn rounded(points: f64) -> f64 {
    (points * 10.0).round() / 10.0
}

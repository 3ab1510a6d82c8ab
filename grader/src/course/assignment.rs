//! Reads `assignment.toml`, and refuses one that could not be marked by.

use std::fmt;
use std::ops::RangeInclusive;
use std::time::Duration;

use serde::Deserialize;
use serde::de::DeserializeOwned;
use simpl_diagnostics::Lines;
use toml::Spanned;

use super::protocol::Stage;
use crate::generate::author::{FAULTS, Fault};
use crate::generate::damage::Kind;
use crate::generate::{Feature, syntax};

const MOST_STEPS: usize = 50;

/// What is wrong with a file of settings.
#[derive(Debug)]
#[non_exhaustive]
pub struct Malformed {
    pub line: usize,
    pub problem: String,
}

impl fmt::Display for Malformed {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "line {}: {}", self.line, self.problem)
    }
}

pub struct Assignment {
    pub(super) stage: Stage,
    pub(super) commands: Commands,
    pub(super) limits: Limits,
    pub(super) steps: Vec<Step>,
}

/// How a submission is built and started, in its own folder.
#[derive(Clone, Deserialize)]
#[serde(deny_unknown_fields)]
pub(super) struct Commands {
    pub build: Option<Command>,
    pub run: Command,
}

/// A program and its arguments. There is at least one word.
#[derive(Clone, Deserialize)]
#[serde(try_from = "String")]
pub(super) struct Command(pub Vec<String>);

impl TryFrom<String> for Command {
    type Error = &'static str;

    fn try_from(command: String) -> Result<Command, Self::Error> {
        crate::words(&command).map(Command)
    }
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub(super) struct Limits {
    pub test_seconds: Seconds,
    pub build_seconds: Seconds,
    pub output_bytes: Within<1000, 100_000_000>,
    /// A step is given up after this many tests in a row have run out of time.
    pub timeouts_in_a_row: Within<1, 1000>,
}

#[derive(Clone, Copy, Deserialize)]
#[serde(try_from = "f64")]
pub(super) struct Seconds(pub Duration);

impl TryFrom<f64> for Seconds {
    type Error = &'static str;

    fn try_from(seconds: f64) -> Result<Seconds, Self::Error> {
        if (0.001..=86_400.0).contains(&seconds) {
            Ok(Seconds(Duration::from_secs_f64(seconds)))
        } else {
            Err("this must be a number of seconds from 0.001 to 86400")
        }
    }
}

/// A whole number from `LOW` to `HIGH`.
#[derive(Clone, Copy, Deserialize)]
#[serde(try_from = "i64")]
pub(super) struct Within<const LOW: usize, const HIGH: usize>(pub usize);

impl<const LOW: usize, const HIGH: usize> TryFrom<i64> for Within<LOW, HIGH> {
    type Error = String;

    fn try_from(number: i64) -> Result<Self, String> {
        let range: RangeInclusive<usize> = LOW..=HIGH;
        match usize::try_from(number) {
            Ok(number) if range.contains(&number) => Ok(Within(number)),
            _ => Err(format!("this must be a number from {LOW} to {HIGH}")),
        }
    }
}

pub(super) struct Step {
    /// The line of `assignment.toml` that names it.
    pub line: usize,
    pub name: String,
    pub about: String,
    /// Its part of the 100 points.
    pub points: f64,
    /// The share of a perfect result that earns all the points.
    pub enough: f64,
    /// The features of this step and of all before it.
    pub language: Vec<Feature>,
    pub adds: Vec<Feature>,
    pub size: usize,
    pub correct_programs: usize,
    pub wrong_programs: usize,
    pub mistakes: Mistakes,
    pub mistakes_each: usize,
    pub lines_between: usize,
}

/// The kinds of mistake in the wrong programs of a step.
pub(super) enum Mistakes {
    Syntactic(Vec<&'static Kind>),
    Semantic(Vec<&'static Fault>),
}

impl Mistakes {
    pub fn names(&self) -> Vec<&'static str> {
        match self {
            Mistakes::Syntactic(kinds) => kinds.iter().map(|kind| kind.name).collect(),
            Mistakes::Semantic(faults) => faults.iter().map(|fault| fault.name).collect(),
        }
    }
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct WrittenAssignment {
    stage: Stage,
    submission: Commands,
    limits: Limits,
    step: Spanned<Vec<WrittenStep>>,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct WrittenStep {
    name: Spanned<String>,
    #[serde(default)]
    about: String,
    weight: Within<0, 1000>,
    full_marks_at: Option<Within<1, 100>>,
    #[serde(default)]
    adds: Vec<Feature>,
    size: Within<1, 100>,
    correct: Within<1, 500>,
    wrong: Option<Within<0, 500>>,
    #[serde(default)]
    mistakes: Vec<Spanned<String>>,
    mistakes_each: Option<Within<1, 10>>,
    lines_between: Option<Within<0, 20>>,
}

/// Reads a file of TOML into a type whose own checks give the line of what they refuse.
pub(super) fn from_toml<T: DeserializeOwned>(text: &str) -> Result<T, Malformed> {
    toml::from_str(text).map_err(|error| {
        let offset = error.span().map_or(0, |span| span.start);
        let line = line_at(&Lines::new(text), text.floor_char_boundary(offset));
        let mut problem = error.message().trim_end().replace('\n', "; ");
        // Text that is copied from a web page may have one, and it cannot be seen.
        if text
            .lines()
            .nth(line - 1)
            .is_some_and(|it| it.contains('\u{a0}'))
        {
            problem += "; this line has a no-break space, which is no white space in TOML";
        }
        Malformed { line, problem }
    })
}

fn line_at(lines: &Lines, offset: usize) -> usize {
    lines.position(offset as u32).line
}

impl Assignment {
    pub fn read(text: &str) -> Result<Assignment, Malformed> {
        let written: WrittenAssignment = from_toml(text)?;
        let lines = Lines::new(text);
        let total: usize = written.step.get_ref().iter().map(|it| it.weight.0).sum();
        if total == 0 || written.step.get_ref().len() > MOST_STEPS {
            return Err(Malformed {
                line: line_at(&lines, written.step.span().start),
                problem: format!("there must be 1 to {MOST_STEPS} steps, and some with a weight"),
            });
        }
        let mut steps: Vec<Step> = Vec::new();
        for step in written.step.into_inner() {
            steps.push(step.check(written.stage, total, &steps, &lines)?);
        }
        Ok(Assignment {
            stage: written.stage,
            commands: written.submission,
            limits: written.limits,
            steps,
        })
    }
}

impl WrittenStep {
    fn check(
        self,
        stage: Stage,
        total_weight: usize,
        earlier: &[Step],
        lines: &Lines,
    ) -> Result<Step, Malformed> {
        let line = line_at(lines, self.name.span().start);
        let name = self.name.into_inner();
        let wrong_programs = self.wrong.map_or(0, |it| it.0);
        let is_plain = |c: char| c.is_ascii_lowercase() || c.is_ascii_digit() || c == '-';
        let problem = if !(1..=40).contains(&name.len()) || !name.chars().all(is_plain) {
            Some("the name of a step is 1 to 40 lower-case letters, digits and hyphens")
        } else if earlier.iter().any(|step| step.name == name) {
            Some("an earlier step has this name")
        } else if wrong_programs > 0 && self.mistakes.is_empty() {
            Some("this step has wrong programs, so it must list their `mistakes`")
        } else {
            None
        };
        if let Some(problem) = problem {
            let problem = problem.into();
            return Err(Malformed { line, problem });
        }

        let mistakes = if stage == Stage::Checker {
            let known = FAULTS.iter().map(|fault| (fault.name, fault));
            Mistakes::Semantic(look_up(&self.mistakes, known.collect(), lines)?)
        } else {
            let known = syntax::kinds().map(|kind| (kind.name, kind));
            Mistakes::Syntactic(look_up(&self.mistakes, known.collect(), lines)?)
        };
        let mut language = earlier.last().map_or(Vec::new(), |it| it.language.clone());
        language.extend(&self.adds);
        Ok(Step {
            line,
            name,
            about: self.about,
            points: 100.0 * self.weight.0 as f64 / total_weight as f64,
            enough: self.full_marks_at.map_or(1.0, |it| it.0 as f64 / 100.0),
            language,
            adds: self.adds,
            size: self.size.0,
            correct_programs: self.correct.0,
            wrong_programs,
            mistakes,
            mistakes_each: self.mistakes_each.map_or(1, |it| it.0),
            lines_between: self.lines_between.map_or(0, |it| it.0),
        })
    }
}

fn look_up<T: Copy>(
    names: &[Spanned<String>],
    known: Vec<(&str, T)>,
    lines: &Lines,
) -> Result<Vec<T>, Malformed> {
    let mut found = Vec::new();
    for name in names {
        let Some(&(_, kind)) = known.iter().find(|kind| kind.0 == name.get_ref()) else {
            let all: Vec<String> = known.iter().map(|kind| format!("`{}`", kind.0)).collect();
            return Err(Malformed {
                line: line_at(lines, name.span().start),
                problem: format!(
                    "unknown mistake `{name}`, expected one of {}",
                    all.join(", ")
                ),
            });
        };
        found.push(kind);
    }
    Ok(found)
}

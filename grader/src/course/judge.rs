//! Decides how much of one test a reply has earned. It knows only the mistakes that were made.

use std::ops::AddAssign;

use super::protocol::{Message, Reply, Stage};
use super::sexp;
use super::suite::Test;
use crate::diff::excerpt;
use crate::generate::Mistake;

/// In `recovery`, a message this many lines from its place still finds its mistake.
const NEAR: usize = 2;
const WORTH_OF_A_NEAR_MESSAGE: f64 = 0.5;
const COST_OF_A_CAUSELESS_MESSAGE: f64 = 0.5;

pub struct Outcome {
    /// This is from 0 to 1. Only `recovery` gives anything between.
    pub credit: f64,
    pub recovery: Recovery,
    /// These lines say why the credit is not full.
    pub reasons: Vec<String>,
}

/// How the messages of a method of recovery relate to the mistakes.
#[derive(Clone, Copy, Default)]
pub struct Recovery {
    pub mistakes: usize,
    pub in_place: usize,
    pub near: usize,
    pub causeless: usize,
}

impl AddAssign for Recovery {
    fn add_assign(&mut self, other: Recovery) {
        self.mistakes += other.mistakes;
        self.in_place += other.in_place;
        self.near += other.near;
        self.causeless += other.causeless;
    }
}

impl Outcome {
    /// All is earned if there is no reason against it, and nothing otherwise.
    pub fn unless(test: &Test, reasons: Vec<String>) -> Outcome {
        Outcome {
            credit: if reasons.is_empty() { 1.0 } else { 0.0 },
            recovery: Recovery {
                mistakes: test.mistakes.len(),
                ..Recovery::default()
            },
            reasons,
        }
    }
}

pub fn judge(stage: Stage, test: &Test, reply: &Reply) -> Outcome {
    let reasons = match stage {
        _ if !reply.is_rejected && reply.errors().next().is_some() => {
            vec!["reported an error, but exited with status 0".into()]
        }
        _ if test.mistakes.is_empty() => correct_program(stage, test, reply),
        Stage::Recovery => return recovery(test, reply),
        _ if !reply.is_rejected => {
            let missed = test.mistakes.iter().map(not_reported);
            ["accepted a wrong program".into()]
                .into_iter()
                .chain(missed)
                .collect()
        }
        Stage::Lexer | Stage::Parser => first_error(&test.mistakes[0], reply),
        Stage::Checker => all_errors(&test.mistakes, reply),
    };
    Outcome::unless(test, reasons)
}

fn correct_program(stage: Stage, test: &Test, reply: &Reply) -> Vec<String> {
    if reply.is_rejected {
        listed("rejected a correct program", reply.errors())
    } else if stage != Stage::Recovery {
        sexp::diff(&test.output, &reply.stdout)
    } else if reply.messages.is_empty() {
        Vec::new()
    } else {
        listed("warned of a correct program", reply.messages.iter())
    }
}

/// A scanner or a parser may stop at its first error or go on, so only the earliest counts.
fn first_error(mistake: &Mistake, reply: &Reply) -> Vec<String> {
    let earliest = reply.errors().min_by_key(|message| message.line);
    if earliest.is_some_and(|message| mistake.lines.contains(&message.line)) {
        return Vec::new();
    }
    let title = format!("the first error belongs on {}, but it is", place(mistake));
    listed(&title, earliest.into_iter())
}

fn all_errors(mistakes: &[Mistake], reply: &Reply) -> Vec<String> {
    let mut errors: Vec<&Message> = reply.errors().collect();
    let missed = take_messages(mistakes.iter(), &mut errors, 0);
    complaints(&missed, &errors)
}

fn recovery(test: &Test, reply: &Reply) -> Outcome {
    let mut messages: Vec<&Message> = reply.messages.iter().collect();
    let not_in_place = take_messages(test.mistakes.iter(), &mut messages, 0);
    let reasons = complaints(&not_in_place, &messages);
    let missed = take_messages(not_in_place.iter().copied(), &mut messages, NEAR);
    let counts = Recovery {
        mistakes: test.mistakes.len(),
        in_place: test.mistakes.len() - not_in_place.len(),
        near: not_in_place.len() - missed.len(),
        causeless: messages.len(),
    };
    let earned = counts.in_place as f64 + counts.near as f64 * WORTH_OF_A_NEAR_MESSAGE
        - counts.causeless as f64 * COST_OF_A_CAUSELESS_MESSAGE;
    Outcome {
        credit: earned.max(0.0) / counts.mistakes as f64,
        recovery: counts,
        reasons,
    }
}

/// Takes away, for each mistake, one message that is at most `slack` lines from its place. It gives
/// the mistakes that have none.
fn take_messages<'a>(
    mistakes: impl Iterator<Item = &'a Mistake>,
    messages: &mut Vec<&Message>,
    slack: usize,
) -> Vec<&'a Mistake> {
    let mut missed = Vec::new();
    for mistake in mistakes {
        let lines = mistake.lines.start().saturating_sub(slack)..=mistake.lines.end() + slack;
        let fits = |message: &&Message| {
            lines.contains(&message.line) && (message.is_error || mistake.may_be_warning)
        };
        match messages.iter().position(fits) {
            Some(index) => _ = messages.remove(index),
            None => missed.push(mistake),
        }
    }
    missed
}

fn complaints(missed: &[&Mistake], left_over: &[&Message]) -> Vec<String> {
    let mut reasons: Vec<String> = missed.iter().copied().map(not_reported).collect();
    if !left_over.is_empty() {
        let title = "no mistake is at the place of these, or it has a message already";
        reasons.extend(listed(title, left_over.iter().copied()));
    }
    reasons
}

fn not_reported(mistake: &Mistake) -> String {
    format!("no error on {}", place(mistake))
}

fn place(mistake: &Mistake) -> String {
    let (first, last) = (mistake.lines.start(), mistake.lines.end());
    if first == last {
        format!("line {first} ({})", mistake.kind)
    } else {
        format!("lines {first} to {last} ({})", mistake.kind)
    }
}

fn listed<'a>(title: &str, messages: impl Iterator<Item = &'a Message>) -> Vec<String> {
    let shown = excerpt(messages.map(|message| &message.text), "  ");
    [format!("{title}:")].into_iter().chain(shown).collect()
}

//! Turns the outcome of a search into mistakes, each with the evidence for it.

use std::ops::Range;

use simpl_diagnostics::Confidence;
use simpl_lexer::TokenKind::*;

use super::Aim;
use super::candidate::Candidate;
use super::window::Window;
use crate::lexeme::{Lexeme, Origin, Row};
use crate::mending::Mending;
use crate::mistake::{Cause, Mistake};
use crate::phrasebook::Statements;
use crate::source::Source;
use crate::{as_parsed, report};

pub struct Outcome<'o, 'a> {
    pub window: &'o Window,
    /// This is the window as it stood.
    pub root: &'o Candidate<'a>,
    pub best: &'o Candidate<'a>,
    pub rivals: &'o [Candidate<'a>],
    pub aim: Aim,
}

impl<'a> Outcome<'_, 'a> {
    pub fn accept(&self, mending: &mut Mending<'a>, source: &Source<'a>) {
        let offset = self.window.tokens.start;
        let mut previous: Option<(&Mistake, usize)> = None;
        for step in &self.best.steps {
            let start = offset + step.edits[0].range.start;
            let mistake = self.with_evidence(step, &mending.tokens[..start], source);
            let is_same = |(last, _): &(&Mistake, usize)| {
                let between = offset + last.end_of_edits()..start;
                self.aim == Aim::Warnings || is_one_mistake(&mending.tokens, between, last, step)
            };
            let mut partners = Vec::from_iter(previous.filter(is_same).map(|it| it.1));
            // On a line of nonsense, what was mended at sight was no habit after all.
            if step.entry().is_some_and(|it| it.message.is_empty()) {
                let tokens = &mending.tokens;
                let line = &tokens[tokens.line_start(start)..tokens.line_end(start)];
                partners.extend(line.iter().filter_map(|it| it.mistake));
            }
            let index = mending.accept(mistake, offset);
            for partner in partners {
                mending.join(partner, index);
            }
            previous = Some((step, index));
        }
    }

    /// `before` is all the tokens before the step.
    fn with_evidence(
        &self,
        step: &Mistake<'a>,
        before: &[Lexeme],
        source: &Source<'a>,
    ) -> Mistake<'a> {
        let Outcome {
            root, best, rivals, ..
        } = *self;
        let mut mistake = step.clone();
        let evidence = &mut mistake.evidence;
        let differs = |rival: &&Candidate| !rival.steps.iter().any(|it| it.is_same_as(step));
        evidence.margin = rivals.iter().find(differs).map(|it| it.cost - best.cost);
        evidence.is_tolerated = self.aim == Aim::Warnings;
        let reading = |clause| as_parsed::reading(&root.tokens, clause, best.is_as_parsed);
        evidence.reading = root.trouble.as_ref().map(reading);

        // In `S := S W(1) ' '`, a second `:=` would make two statements of what is rather one.
        let statement = &before[before.statement_start(before.len().saturating_sub(1))..];
        let splits =
            step.cause == Cause::Missing(Assign) && statement.iter().any(|it| it.kind == Assign);
        let guesses = best.steps.iter().filter(|it| !is_known_at_sight(it));
        // The statement runs with the commas that the parser assumed, so those are no guesses.
        let has_several = guesses.count() > 1 && !(self.aim == Aim::Warnings && best.is_as_parsed);
        evidence.is_partial = splits || has_several || !best.is_sound_up_to(self.window.horizon);

        for rival in rivals {
            if best.steps.len() == 1 && !rival.steps.iter().any(Mistake::invents_operand) {
                let fix = report::edits_of(source, &root.tokens, &rival.steps);
                evidence.rivals.extend(fix);
            }
        }
        mistake
    }
}

fn is_known_at_sight(mistake: &Mistake) -> bool {
    mistake.entry().is_some_and(|entry| entry.is_known_at_sight)
}

/// Two steps are two mistakes only if each makes sense alone. The tokens `between` part them.
fn is_one_mistake(tokens: &[Lexeme], between: Range<usize>, one: &Mistake, next: &Mistake) -> bool {
    let end = between.end + usize::from(!next.edits[0].range.is_empty());
    let is_on_one_line = !(between.start..end).any(|it| tokens.starts_line(it));
    let is_everyday = |step: &Mistake| match step.cause {
        Cause::Missing(kind) if kind.is_binary_operator() => true,
        Cause::Missing(kind) => matches!(kind, Then | Do | Of | Call | Comma | RightParen),
        Cause::Extra(kind) => kind == RightParen,
        Cause::Phrase(entry) => {
            entry.confidence > Confidence::Unsure
                && step.written().all(|it| it.origin != Origin::Guessed)
        }
        _ => false,
    };
    match (one.cause, next.cause) {
        (Cause::Extra(RightParen), Cause::Missing(RightParen)) => is_on_one_line,
        _ if is_known_at_sight(one) || is_known_at_sight(next) => {
            between.is_empty() && is_on_one_line
        }
        _ if is_everyday(one) && is_everyday(next) => between.len() < 2 && is_on_one_line,
        _ => between.len() < 3 || is_on_one_line,
    }
}

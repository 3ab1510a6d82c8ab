//! Finds the cheapest steps that mend the first faulty line of a window: a beam search.

use simpl_diagnostics::Span;
use simpl_lexer::TokenKind;
use simpl_parser::{Action, Fault};

use crate::budget::Budget;
use crate::candidate::{Candidate, Window};
use crate::costs::{self, Cost, PLAUSIBLE};
use crate::judge::Judge;
use crate::propose::Proposer;
use crate::reading::Reading;
use crate::step::{Advice, Cause, Step};
use crate::style::Style;

const MOST_STEPS: usize = 5;
const BEAM_WIDTH: usize = 4;
const MOST_JUDGED: usize = 32;

pub struct Search<'s> {
    pub window: &'s Window<'s>,
    pub judge: &'s Judge<'s>,
    pub style: Style,
    pub budget: &'s Budget,
    /// It stops when the budget has fallen to this.
    pub last_byte: usize,
    /// Who has made a mistake once is likely to make it again.
    pub habits: &'s [&'static Advice],
    /// A candidate must mend each clause that begins by this offset.
    pub horizon: u32,
}

/// The candidates that mend the line, with the judge's evidence in their costs; the cheapest first.
#[derive(Default)]
struct Finalists {
    ranked: Vec<Candidate>,
    /// The cost that the best would have if all else in the program were right.
    bound: Option<Cost>,
}

impl Search<'_> {
    /// The best candidate and its plausible rivals. Failing those, one that at least gets further.
    pub fn run(&self, root: &Candidate) -> Vec<Candidate> {
        let mut known = self.with_known_mistakes(root);
        if let Some(certain) = certain(root, &known) {
            return vec![certain];
        }
        let (mut beam, mut finalists, mut partial) = (
            vec![self.window.price(root.clone())],
            Finalists::default(),
            None,
        );
        for _ in 0..MOST_STEPS {
            let mut unfinished = self.rank(known, &mut finalists);
            if finalists.is_settled() {
                break;
            }
            beam.iter()
                .for_each(|parent| unfinished.extend(self.with_slips(parent, &mut finalists)));
            beam = most_promising(unfinished, finalists.bound.unwrap_or(Cost::MAX));
            partial = partial.or_else(|| beam.iter().find(|it| it.reach() > root.reach()).cloned());
            known = beam
                .iter()
                .flat_map(|parent| self.with_known_mistakes(parent))
                .collect();
        }
        let most = finalists.most_plausible();
        finalists.ranked.retain(|it| it.cost < most);
        if finalists.ranked.is_empty() {
            Vec::from_iter(partial)
        } else {
            finalists.ranked
        }
    }

    pub fn at_sight(&self, root: &Candidate) -> Option<Candidate> {
        certain(root, &self.with_known_mistakes(root))
    }

    fn with_known_mistakes(&self, parent: &Candidate) -> Vec<Candidate> {
        let steps = self.proposer(parent, &parent.reading()).known_mistakes();
        steps
            .into_iter()
            .filter_map(|step| self.child(parent, step))
            .collect()
    }

    /// Tries the slips a few at a time, until none that is left could be plausible.
    fn with_slips(&self, parent: &Candidate, finalists: &mut Finalists) -> Vec<Candidate> {
        let reading = parent.reading();
        let proposer = self.proposer(parent, &reading);
        let discount = if self.judge.is_fragment {
            costs::AS_THE_PARSER_ASSUMED
        } else {
            0.0
        };
        let mut unfinished = Vec::new();
        for few in proposer.slips().chunks(6) {
            let most =
                finalists.most_plausible() - (parent.cost - parent.cost_of_faults - discount);
            let worthwhile = few.iter().take_while(|slip| slip.least_change < most);
            let children = worthwhile
                .filter_map(|slip| self.child(parent, proposer.step(slip)))
                .collect();
            unfinished.extend(self.rank(children, finalists));
        }
        unfinished
    }

    fn proposer<'p>(&'p self, parent: &Candidate, reading: &'p Reading) -> Proposer<'p> {
        let fault = parent.fault().map_or(0, |fault| fault.token.span.start);
        Proposer::new(
            reading,
            self.window.model,
            self.style,
            fault,
            self.frontier(parent),
        )
    }

    /// Steps go from left to right, so that they never overlap.
    fn frontier(&self, parent: &Candidate) -> u32 {
        parent.offsets().frontier().max(self.window.frontier)
    }

    /// The candidate with one more step, if that gets past its fault. The step points into its text.
    fn child(&self, parent: &Candidate, mut step: Step) -> Option<Candidate> {
        (step.edits[0].span.start >= self.frontier(parent) && self.budget.left() > self.last_byte)
            .then_some(())?;
        self.budget.spend(parent.text.len());
        step.discount = self.discount(&step, parent.fault()?, &parent.reading());
        let offsets = parent.offsets();
        for edit in &mut step.edits {
            edit.span = Span::new(
                offsets.before(edit.span.start),
                offsets.before(edit.span.end),
            );
        }
        self.window.try_steps(
            parent.steps.iter().cloned().chain([step]).collect(),
            parent.reach(),
        )
    }

    fn discount(&self, step: &Step, fault: Fault, reading: &Reading) -> Cost {
        let is_at_fault = reading.index_at(step.edits[0].span.end) == fault.position as usize;
        match (step.cause, fault.action) {
            (Cause::Known(advice), _) if self.habits.contains(&advice) => {
                (step.cost - costs::REPEATED_HABIT).max(0.0)
            }
            (Cause::Missing(kind), Action::Assume(assumed))
                if self.judge.is_fragment && is_at_fault =>
            {
                let is_operator =
                    assumed == TokenKind::ImaginativeOperator && kind.is_binary_operator();
                if kind == assumed || is_operator {
                    costs::AS_THE_PARSER_ASSUMED
                } else {
                    0.0
                }
            }
            _ => 0.0,
        }
    }

    /// Judges the candidates that mend the line, and gives back the others. Evidence only adds to a
    /// cost, so one that is too dear already needs no judging.
    fn rank(&self, candidates: Vec<Candidate>, finalists: &mut Finalists) -> Vec<Candidate> {
        let (mut sound, unfinished): (Vec<_>, _) = candidates
            .into_iter()
            .map(|it| self.window.price(it))
            .partition(|it| it.is_sound_up_to(self.horizon));
        sound.sort_by(|a, b| a.cost.total_cmp(&b.cost));
        for candidate in sound {
            let best = finalists.ranked.first().map_or(Cost::MAX, |best| best.cost);
            let is_new = finalists.ranked.iter().all(|it| it.text != candidate.text);
            if candidate.cost < finalists.most_plausible()
                && is_new
                && finalists.ranked.len() < MOST_JUDGED * candidate.steps.len()
            {
                self.admit(candidate, best, finalists);
            }
        }
        unfinished
    }

    fn admit(&self, mut candidate: Candidate, best: Cost, finalists: &mut Finalists) {
        let evidence = self.judge.weigh(&mut candidate);
        let line = candidate.line_of_first_edit();
        candidate.is_convincing = !evidence.errors.iter().any(|&(_, span)| line.contains(span));
        if candidate.cost + evidence.total() < best {
            finalists.bound = Some(candidate.cost + evidence.inside);
        }
        candidate.cost += evidence.total();
        let place = finalists
            .ranked
            .partition_point(|it| it.cost <= candidate.cost);
        finalists.ranked.insert(place, candidate);
    }
}

impl Finalists {
    fn most_plausible(&self) -> Cost {
        self.ranked
            .first()
            .map_or(Cost::INFINITY, |best| best.cost + PLAUSIBLE)
    }

    /// Everyday habits end the search if they explain everything but a stray character on a later line.
    fn is_settled(&self) -> bool {
        let is_left_apart = |fault: Fault| fault.token.kind == TokenKind::Special;
        self.ranked.first().is_some_and(|best| {
            best.is_convincing && best.fault().is_none_or(is_left_apart) && is_everyday(best)
        })
    }
}

fn is_everyday(candidate: &Candidate) -> bool {
    let is_habit = |step: &Step| {
        matches!(step.cause, Cause::Known(_)) && step.cost - step.discount <= costs::EVERYDAY_HABIT
    };
    candidate.steps.iter().all(is_habit)
}

fn certain(root: &Candidate, children: &[Candidate]) -> Option<Candidate> {
    children
        .iter()
        .find(|child| is_certain(root, child))
        .map(|it| Candidate {
            is_convincing: true,
            ..it.clone()
        })
}

/// An unmistakable habit, such as `!=`, just at the fault, after which the parser gets on.
fn is_certain(root: &Candidate, child: &Candidate) -> bool {
    let (step, at) = (&child.steps[0], root.reading());
    let (fault, next) = (at.index_at(root.reach()), at.index_at(child.reach()));
    let (first, end) = (
        step.edits[0].span.start,
        step.edits[step.edits.len() - 1].span.end,
    );
    let is_unknown = |kind: TokenKind| kind == TokenKind::Special || kind.is_bad_constant();
    let gets_on = child.trouble.is_none()
        || next >= at.index_at(end) + 2
        || next > fault
            && (at.spelling(next) == ";"
                || is_unknown(at.kind(next)) && !at.touches_previous(next));
    step.cause.is_faithful()
        && step.cost <= costs::CERTAIN_HABIT
        && first <= root.reach()
        && at.index_at(end) >= fault
        && gets_on
}

/// The faults that a candidate leaves make it look dearer than habits cost to mend, so one that
/// has only needed habits so far stays, whatever the `bound`.
fn most_promising(mut candidates: Vec<Candidate>, bound: Cost) -> Vec<Candidate> {
    candidates.retain(|it| it.cost < bound || is_everyday(it));
    candidates.sort_by(|a, b| a.cost.total_cmp(&b.cost));
    candidates.dedup_by(|a, b| a.text == b.text);
    let habitual = candidates
        .iter()
        .skip(BEAM_WIDTH)
        .find(|it| is_everyday(it))
        .cloned();
    candidates
        .into_iter()
        .take(BEAM_WIDTH)
        .chain(habitual)
        .collect()
}

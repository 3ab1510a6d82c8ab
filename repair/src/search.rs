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
const MOST_JUDGED: usize = 24;
/// The share of the budget that one search may use.
const MOST_BYTES: usize = 3_000_000;

pub struct Search<'s> {
    pub window: &'s Window<'s>,
    pub judge: &'s Judge<'s>,
    pub style: Style,
    pub budget: &'s Budget,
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
    is_best_flawless: bool,
}

impl Search<'_> {
    /// The best candidate and its plausible rivals. Failing those, one that at least gets further.
    pub fn run(&self, root: &Candidate) -> Vec<Candidate> {
        let last_byte = self.budget.left().saturating_sub(MOST_BYTES);
        let (mut beam, mut finalists, mut partial) = (vec![root.clone()], Finalists::default(), None);
        for _ in 0..MOST_STEPS {
            let mut unfinished = self.advance(&beam, |it| it.known_mistakes(), last_byte, &mut finalists);
            if !finalists.is_settled() {
                unfinished.extend(self.advance(&beam, |it| it.token_slips(), last_byte, &mut finalists));
            }
            unfinished.retain(|it| !finalists.is_settled() && finalists.bound.is_none_or(|bound| it.cost < bound));
            beam = cheapest(unfinished);
            partial = partial.or(beam.iter().find(|it| it.reach() > root.reach()).cloned());
        }
        let most = finalists.ranked.first().map_or(0.0, |best| best.cost + PLAUSIBLE);
        finalists.ranked.retain(|it| it.cost < most);
        if finalists.ranked.is_empty() { Vec::from_iter(partial) } else { finalists.ranked }
    }

    /// Tries one more step on each candidate. Gives those that got further but are not yet sound.
    fn advance(
        &self,
        beam: &[Candidate],
        propose: impl Fn(&mut Proposer) -> Vec<Step>,
        last_byte: usize,
        finalists: &mut Finalists,
    ) -> Vec<Candidate> {
        let children = beam.iter().flat_map(|parent| self.children(parent, &propose, last_byte));
        let (sound, unfinished) = children.partition(|child| child.is_sound_up_to(self.horizon));
        self.rank(sound, finalists);
        unfinished
    }

    fn children(
        &self,
        parent: &Candidate,
        propose: impl Fn(&mut Proposer) -> Vec<Step>,
        last_byte: usize,
    ) -> Vec<Candidate> {
        let Some(fault) = parent.fault() else { return Vec::new() };
        let (reading, offsets, reach) = (Reading::new(&parent.text), parent.offsets(), parent.reach());
        let frontier = offsets.frontier().max(self.window.frontier);
        let steps =
            propose(&mut Proposer::new(&reading, self.window.model, self.style, fault.token.span.start, frontier));
        let mut children = Vec::new();
        for mut step in steps.into_iter().filter(|step| step.edits[0].span.start >= frontier) {
            if self.budget.left() <= last_byte {
                break;
            }
            self.budget.spend(parent.text.len());
            step.cost -= self.discount(&step, fault, &reading);
            for edit in &mut step.edits {
                (edit.span.start, edit.span.end) = (offsets.before(edit.span.start), offsets.before(edit.span.end));
            }
            let child = self.window.try_steps(parent.steps.iter().cloned().chain([step]).collect());
            let is_past_edits = child.fault().is_none_or(|fault| fault.token.span.start >= child.offsets().frontier());
            if is_past_edits && child.reach() >= reach {
                children.push(child);
            }
        }
        children
    }

    fn discount(&self, step: &Step, fault: Fault, reading: &Reading) -> Cost {
        let is_at_fault = reading.index_at(step.edits[0].span.end) == fault.position as usize;
        match (step.cause, fault.action) {
            (Cause::Known(advice), _) if self.habits.contains(&advice) => (step.cost - costs::REPEATED_HABIT).max(0.0),
            (Cause::Missing(kind), Action::Assume(assumed)) if self.judge.is_fragment && is_at_fault => {
                let is_operator = assumed == TokenKind::ImaginativeOperator && kind.is_binary_operator();
                if kind == assumed || is_operator { costs::AS_THE_PARSER_ASSUMED } else { 0.0 }
            }
            _ => 0.0,
        }
    }

    /// Evidence only adds to a cost, so a candidate that is too dear already needs no judging.
    fn rank(&self, mut sound: Vec<Candidate>, finalists: &mut Finalists) {
        sound.sort_by(|a, b| a.cost.total_cmp(&b.cost));
        for mut candidate in sound.into_iter().take(MOST_JUDGED) {
            let best = finalists.ranked.first().map_or(Cost::MAX, |best| best.cost);
            if candidate.cost >= best + PLAUSIBLE {
                break;
            }
            if finalists.ranked.iter().any(|it| it.text == candidate.text) {
                continue;
            }
            let evidence = self.judge.weigh(&mut candidate);
            let mended = Span::new(
                candidate.steps[0].edits[0].span.start.saturating_sub(20),
                candidate.offsets().after(self.horizon),
            );
            candidate.is_convincing = !evidence.errors.iter().any(|&(_, span)| mended.contains(span));
            if candidate.cost + evidence.total() < best {
                finalists.bound = Some(candidate.cost + evidence.inside);
                finalists.is_best_flawless = evidence.errors.is_empty() && candidate.trouble.is_none();
            }
            candidate.cost += evidence.total();
            let place = finalists.ranked.partition_point(|it| it.cost <= candidate.cost);
            finalists.ranked.insert(place, candidate);
        }
    }
}

impl Finalists {
    /// A very common slip that explains everything ends the search.
    fn is_settled(&self) -> bool {
        let is_common = |step: &Step| matches!(step.cause, Cause::Known(_)) && step.cost <= costs::EVERYDAY_HABIT;
        self.is_best_flawless && self.ranked.first().is_some_and(|best| best.steps.iter().all(is_common))
    }
}

fn cheapest(mut candidates: Vec<Candidate>) -> Vec<Candidate> {
    candidates.sort_by(|a, b| a.cost.total_cmp(&b.cost));
    candidates.dedup_by(|a, b| a.text == b.text);
    candidates.truncate(BEAM_WIDTH);
    candidates
}

//! Finds the cheapest steps that mend the first faulty line of a window.
//!
//! This is a beam search. Each round gives every candidate in the beam one more step. Those that
//! then parse go before the judge, and the few cheapest of the others are the next beam.

use simpl_ast::Rule;
use simpl_diagnostics::Code;
use simpl_lexer::TokenKind::*;

use super::Aim;
use super::candidate::Candidate;
use super::model::Model;
use super::slips::Proposer;
use super::trial::Trial;
use super::window::Window;
use crate::as_parsed;
use crate::costs::{self, Cost, PLAUSIBLE};
use crate::judge::{Judge, Surroundings, Verdict};
use crate::lexeme::{Lexeme, Row};
use crate::mending::{Mending, VIEW};
use crate::mistake::{Mistake, splice};
use crate::phrasebook::{Context, Declared};

const MOST_STEPS: usize = 5;
const BEAM_WIDTH: usize = 4;
/// How many candidates are judged, for each step that they have.
const MOST_JUDGED: usize = 32;
/// How much of the budget one search may use.
const MOST_WORK: usize = 400_000;

pub struct Search<'s, 'j, 'a> {
    /// This is the window as it stands.
    pub root: Candidate<'a>,
    trial: Trial<'s, 'j, 'a>,
    judge: &'s Judge<'j, 'a>,
    model: &'s Model,
    declared: &'s Declared,
    window: &'s Window,
    aim: Aim,
    surroundings: Surroundings,
    /// These are the tokens in view, from which a missing name is chosen.
    view: &'s [Lexeme<'a>],
    /// These are the languages whose habits the file has shown.
    shown: &'s [&'static str],
    /// The search stops when the budget has fallen to this.
    reserve: usize,
}

/// The candidates that mend the line, with the judge's verdict in their costs.
struct Finalists<'a> {
    /// The cheapest is first.
    ranked: Vec<Candidate<'a>>,
    /// This is the cost that the best would have if all else in the program were right.
    bound: Cost,
    /// This is the parser's own reading, and what it costs to overrule it.
    as_parsed: Option<(Candidate<'a>, Cost)>,
}

impl Finalists<'_> {
    fn most_plausible(&self) -> Cost {
        let best = self.ranked.first();
        best.map_or(Cost::INFINITY, |best| best.cost + PLAUSIBLE)
    }
}

impl<'s, 'j, 'a> Search<'s, 'j, 'a> {
    pub fn new(
        mending: &'s Mending<'a>,
        judge: &'s Judge<'j, 'a>,
        model: &'s Model,
        declared: &'s Declared,
        window: &'s Window,
        aim: Aim,
    ) -> Self {
        let (all, range) = (&mending.tokens, window.tokens.clone());
        let may_declare = |it: &Lexeme| {
            let is_declaring =
                it.kind.is_type() || matches!(it.kind, Proc | Func | Rec | Array | Start);
            it.is_suspect && (is_declaring || it.gap == crate::lexeme::Gap::Line(0))
        };
        let may_declare = all[range.clone()].iter().any(may_declare);
        let view = &all[range.start.saturating_sub(VIEW)..all.len().min(range.end + VIEW)];
        judge.budget.spend(view.len() / 4);
        let trial = Trial { judge, window, aim };
        Search {
            root: trial.parse(all[range.clone()].to_vec()),
            trial,
            surroundings: Surroundings::of(all, range, may_declare),
            reserve: judge.budget.left().saturating_sub(MOST_WORK),
            shown: &mending.languages,
            view,
            judge,
            model,
            declared,
            window,
            aim,
        }
    }

    /// The best candidate and its plausible rivals. Failing those, one that at least gets further.
    pub fn run(&self) -> Vec<Candidate<'a>> {
        let mut finalists = Finalists {
            ranked: Vec::new(),
            bound: Cost::MAX,
            as_parsed: self.parsers_reading(),
        };
        let first = finalists.as_parsed.iter().map(|it| it.0.clone()).collect();
        self.rank(first, &mut finalists);

        let mut root = self.root.clone();
        root.cost += self.model.cost(&root.tokens);
        let (mut beam, mut partial) = (vec![root], None);
        for _ in 0..MOST_STEPS {
            let mut unfinished = Vec::new();
            for parent in &beam {
                unfinished.extend(self.expand(parent, &mut finalists));
            }
            beam = most_promising(unfinished, finalists.bound);
            let gets_further = |it: &&Candidate| it.reach() > self.root.reach();
            partial = partial.or_else(|| beam.iter().find(gets_further).cloned());
        }
        let most = finalists.most_plausible();
        let mut ranked = finalists.ranked;
        ranked.retain(|it| it.cost < most);
        ranked.truncate(3);
        if ranked.is_empty() && self.aim == Aim::Errors {
            ranked.extend(partial);
        }
        ranked.into_iter().map(|it| self.choose_name(it)).collect()
    }

    /// The first candidate is what the parser assumed. Only a rule of the paper has a say beyond that.
    fn parsers_reading(&self) -> Option<(Candidate<'a>, Cost)> {
        let faults = &self.root.trouble.as_ref()?.faults;
        let mut steps = as_parsed::mistakes(&self.root.tokens, faults, |it| self.model.rarity(it));
        if steps.is_empty() || steps.len() > MOST_STEPS {
            return None;
        }
        let mut tokens = self.root.tokens.clone();
        for step in &mut steps {
            let range = &mut step.edits[0].range;
            let moved = |index: usize| index + tokens.len() - self.root.tokens.len();
            *range = moved(range.start)..moved(range.end);
            let before = std::mem::take(&mut tokens);
            splice(&mut tokens, &before, 0, &step.edits);
        }
        let is_of_paper = faults
            .iter()
            .all(|it| (it.rule as u32) <= Rule::E4iv as u32);
        let overruling = match (is_of_paper, self.judge.declares_nothing) {
            (true, false) => costs::OVERRULING,
            (_, true) => costs::OVERRULING_WITHOUT_TYPES,
            (false, false) => 0.0,
        };
        let candidate = Candidate {
            steps,
            ..self.trial.parse(tokens)
        };
        Some((candidate, overruling))
    }

    /// Tries each next step for a candidate, and gives those after which the line is still faulty.
    fn expand(&self, parent: &Candidate<'a>, finalists: &mut Finalists<'a>) -> Vec<Candidate<'a>> {
        let Some(trouble) = &parent.trouble else {
            return Vec::new();
        };
        let context = Context {
            source: self.judge.source,
            tokens: &parent.tokens,
            declared: self.declared,
        };
        let proposer = Proposer::new(context, self.model, trouble, parent.frontier());
        self.judge.budget.spend(proposer.work());
        let named = proposer.named_mistakes(self.shown).into_iter();
        let named = named.filter_map(|step| self.child(parent, step, Cost::MAX));
        let mut unfinished = self.rank(named.collect(), finalists);

        // The slips are tried a few at a time, until none that is left could be plausible.
        let so_far = parent.cost - parent.cost_of_faults;
        for few in proposer
            .slips(finalists.most_plausible() - so_far)
            .chunks(6)
        {
            let most = finalists.most_plausible() - so_far;
            let mut children = Vec::new();
            for slip in few.iter().take_while(|slip| slip.least_change < most) {
                let left_for_faults = finalists.bound - so_far - slip.least_change;
                children.extend(self.child(parent, proposer.mistake(slip), left_for_faults));
            }
            unfinished.extend(self.rank(children, finalists));
        }
        unfinished
    }

    /// The candidate with one more step, if that gets past its fault. If it leaves the line faulty, it
    /// is of use only while those faults cost less than `left_for_faults`.
    fn child(
        &self,
        parent: &Candidate<'a>,
        step: Mistake<'a>,
        left_for_faults: Cost,
    ) -> Option<Candidate<'a>> {
        if self.judge.budget.left() <= self.reserve || step.edits[0].range.start < parent.frontier()
        {
            return None;
        }
        // The blocks are settled before a comma that is only assumed is looked at.
        let removed = step
            .edits
            .iter()
            .flat_map(|edit| &parent.tokens[edit.range.clone()]);
        let has_keyword = removed
            .chain(step.written())
            .any(|it| it.kind.is_reserved());

        if self.aim == Aim::Warnings && has_keyword {
            return None;
        }
        let mut child = self.trial.parse_after(parent, &step, left_for_faults)?;
        child.steps = parent.steps.iter().cloned().chain([step]).collect();
        Some(child)
    }

    /// Prices the candidates, judges those that mend the line, and gives back the others. A verdict
    /// only adds to a cost, so one that is too dear already needs no judging.
    fn rank(
        &self,
        mut candidates: Vec<Candidate<'a>>,
        finalists: &mut Finalists<'a>,
    ) -> Vec<Candidate<'a>> {
        for candidate in &mut candidates {
            candidate.cost += candidate.steps.iter().map(|step| step.cost).sum::<Cost>();
            candidate.cost += self.model.cost(&candidate.tokens);
        }
        let is_sound = |it: &Candidate| it.is_sound_up_to(self.window.horizon);
        let (mut sound, unfinished): (Vec<_>, Vec<_>) = candidates.into_iter().partition(is_sound);
        sound.sort_by(|a, b| a.cost.total_cmp(&b.cost));
        for mut candidate in sound {
            if let Some((reading, overruling)) = &finalists.as_parsed {
                candidate.is_as_parsed = candidate.shape().eq(reading.shape());
                if !candidate.is_as_parsed {
                    candidate.cost += overruling;
                }
            }
            let has_room = finalists.ranked.len() < MOST_JUDGED * candidate.steps.len();
            if candidate.cost < finalists.most_plausible() && has_room {
                self.admit(candidate, finalists);
            }
        }
        unfinished
    }

    fn admit(&self, candidate: Candidate<'a>, finalists: &mut Finalists<'a>) {
        let (mut candidate, verdict) = self.judge(candidate);
        let best = finalists.ranked.first().map_or(Cost::MAX, |best| best.cost);
        if candidate.cost + verdict.total() < best {
            finalists.bound = candidate.cost + verdict.inside;
        }
        candidate.cost += verdict.total();
        let place = finalists
            .ranked
            .partition_point(|it| it.cost <= candidate.cost);
        // Two ways to the same tokens are one reading, and the cheaper explains it.
        if !finalists.ranked[..place]
            .iter()
            .any(|it| it.is_same_as(&candidate))
        {
            finalists.ranked.retain(|it| !it.is_same_as(&candidate));
            finalists.ranked.insert(place, candidate);
        }
    }

    /// If a name is missing, one that is undeclared or unused elsewhere may tell which.
    fn judge(&self, candidate: Candidate<'a>) -> (Candidate<'a>, Verdict) {
        let verdict = self.judge.verdict(&self.surroundings, &candidate.tokens);
        let is_loose = |it: &&simpl_sema::Objection| {
            matches!(it.code, Code::UnknownName | Code::UnusedVariable)
        };
        let loose = verdict.objections.iter().filter(is_loose).take(3);
        let loose =
            loose.filter_map(|it| self.view.iter().find(|token| Some(token.name) == it.name));
        let named: Vec<_> = match candidate.unnamed() {
            Some(_) => loose.map(|name| candidate.with_name(name)).collect(),
            None => Vec::new(),
        };
        let mut best = (candidate, verdict);
        for named in named {
            let verdict = self.judge.verdict(&self.surroundings, &named.tokens);
            if verdict.total() < best.1.total() {
                best = (named, verdict);
            }
        }
        best
    }

    /// Gives a missing name the spelling of the nearest one that fits.
    fn choose_name(&self, candidate: Candidate<'a>) -> Candidate<'a> {
        const MOST_NAMES: usize = 8;
        let Some(index) = candidate.unnamed() else {
            return candidate;
        };
        let cost = |it: &Candidate| self.judge.verdict(&self.surroundings, &it.tokens).total();
        let ideal = cost(&candidate);
        let above = self
            .view
            .partition_point(|it| it.span.start < candidate.tokens.span(index).start);
        let near = self.view[..above].iter().rev().filter(|it| it.kind == Name);
        let mut named = near.take(MOST_NAMES).map(|name| candidate.with_name(name));
        named
            .find(|it| cost(it) <= ideal)
            .unwrap_or_else(|| candidate.clone())
    }
}

fn most_promising(mut candidates: Vec<Candidate>, bound: Cost) -> Vec<Candidate> {
    candidates.retain(|it| it.cost < bound);
    candidates.sort_by(|a, b| a.cost.total_cmp(&b.cost));
    candidates.dedup_by(|a, b| a.is_same_as(b));
    candidates.truncate(BEAM_WIDTH);
    candidates
}

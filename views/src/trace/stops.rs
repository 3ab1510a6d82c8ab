//! Finds the step at which the parser meets each mistake. "Next error" stops there.
//!
//! One mistake can take many steps of recovery, and two mistakes can take steps side by side. So the
//! stops come from the messages, of which each mistake has one.

use std::collections::{BTreeMap, BTreeSet};

use simpl_diagnostics::Diagnostic;
use simpl_methods::Repair;

use super::step::{Step, Trace};

/// The position of a step's token, and then the number of the step.
type Place = (usize, usize);

/// For each diagnostic, the nearest step of recovery that sets its first code. No step serves two.
pub fn stops(trace: &Trace, diagnostics: &[Diagnostic]) -> Vec<Option<usize>> {
    // The steps of the other methods have no rule.
    let mut by_rule: BTreeMap<Option<&str>, BTreeSet<Place>> = BTreeMap::new();
    for (number, step) in trace.steps.iter().enumerate() {
        if step.is_recovery {
            let rule = step.analyzer.as_ref().and_then(|analyzer| analyzer.rule);
            let places = by_rule.entry(rule.map(|rule| rule.name())).or_default();
            places.insert((step.tokens.start, number));
        }
    }

    let mut stops = Vec::new();
    for diagnostic in diagnostics {
        let position = trace.source.before(diagnostic.span().start);
        let rule = diagnostic.rules.first().copied();
        let stop = if by_rule.contains_key(&rule) && rule.is_some() {
            take_nearest(by_rule.get_mut(&rule), position)
        } else if diagnostic.is_error() {
            take_nearest(by_rule.get_mut(&None), position)
        } else {
            None
        };
        stops.push(stop);
    }
    stops
}

/// The same for a line of the lab, which has findings and no diagnostics.
pub fn stops_of_findings(steps: &[Step], repair: &Repair) -> Vec<Option<usize>> {
    let mut places = BTreeSet::new();
    for (number, step) in steps.iter().enumerate() {
        if step.is_recovery {
            places.insert((step.tokens.start, number));
        }
    }
    let findings = repair.findings.iter();
    findings
        .map(|finding| take_nearest(Some(&mut places), finding.position))
        .collect()
}

/// Removes and returns the first of the steps at the token nearest to `position`. A parser finds a
/// mistake where it is or later, so of two tokens that are equally near, the later one wins.
fn take_nearest(places: Option<&mut BTreeSet<Place>>, position: usize) -> Option<usize> {
    let places = places?;
    let later = places.range((position, 0)..).next();
    let earlier = places.range(..(position, 0)).next_back();
    let &(nearest, _) = later
        .into_iter()
        .chain(earlier)
        .min_by_key(|(at, _)| at.abs_diff(position))?;
    let first = *places.range((nearest, 0)..).next()?;
    places.remove(&first);
    Some(first.1)
}

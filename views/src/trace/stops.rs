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
    let mut by_rule: BTreeMap<&str, BTreeSet<Place>> = BTreeMap::new();
    for (number, step) in trace.steps.iter().enumerate() {
        if step.is_recovery {
            // The diagnostics of the other methods give the method's name as their rule.
            let rule = step.analyzer.as_ref().and_then(|analyzer| analyzer.rule);
            let name = rule.map_or(trace.method, |rule| rule.name());
            by_rule
                .entry(name)
                .or_default()
                .insert((step.tokens.start, number));
        }
    }

    let mut all: BTreeSet<Place> = by_rule.values().flatten().copied().collect();

    let mut stops = Vec::new();
    for diagnostic in diagnostics {
        let position = trace.source.before(diagnostic.span().start);
        // A diagnostic without a code is no syntax error. One whose code the parser's own pass did
        // not set, because only the repair found the mistake, takes a step with any code.
        let stop = diagnostic.rules.first().and_then(|rule| {
            let with_rule = by_rule.get(rule).filter(|places| !places.is_empty());
            nearest(with_rule.unwrap_or(&all), position)
        });
        if let Some(place) = &stop {
            for places in by_rule.values_mut().chain([&mut all]) {
                places.remove(place);
            }
        }
        stops.push(stop.map(|(_, number)| number));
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
    let mut stops = Vec::new();
    for finding in &repair.findings {
        let stop = nearest(&places, finding.position).and_then(|place| places.take(&place));
        stops.push(stop.map(|(_, number)| number));
    }
    stops
}

/// The first of the steps at the token nearest to `position`. A parser finds a mistake where it is
/// or later, so of two tokens that are equally near, the later one wins.
fn nearest(places: &BTreeSet<Place>, position: usize) -> Option<Place> {
    let later = places.range((position, 0)..).next();
    let earlier = places.range(..(position, 0)).next_back();
    let &(token, _) = later
        .into_iter()
        .chain(earlier)
        .min_by_key(|(at, _)| at.abs_diff(position))?;
    places.range((token, 0)..).next().copied()
}

//! Puts the diagnostics of all stages into one list.

use std::collections::BTreeSet;

use simpl_diagnostics::{Code, Diagnostic, Span};

/// Gives the diagnostics in source order. None is dropped, but first fixes must never overlap. So a
/// fix that would overlap a repair of the syntax is left for the next run.
pub fn merged(syntax: Vec<Diagnostic>, semantic: Vec<Diagnostic>) -> Vec<Diagnostic> {
    let is_repair = |it: &Diagnostic| it.code != Code::CommentInComment;
    let (mut all, warnings): (Vec<_>, Vec<_>) = syntax.into_iter().partition(is_repair);
    let mut taken: BTreeSet<Span> = all.iter().flat_map(places).collect();
    for mut diagnostic in warnings.into_iter().chain(semantic) {
        if places(&diagnostic).any(|place| clashes(&taken, place)) {
            diagnostic.fixes.clear();
        }
        taken.extend(places(&diagnostic));
        all.push(diagnostic);
    }
    all.sort_by_key(|diagnostic| diagnostic.span().start);
    all
}

/// The places that the first fix edits.
fn places(diagnostic: &Diagnostic) -> impl Iterator<Item = Span> {
    let edits = diagnostic
        .fixes
        .first()
        .into_iter()
        .flat_map(|fix| &fix.edits);
    edits.map(|edit| edit.span)
}

/// Two insertions at one place clash too, since they have no order.
fn clashes(taken: &BTreeSet<Span>, place: Span) -> bool {
    let before = taken.range(..place).next_back();
    let after = taken.range(place..).next();
    before.is_some_and(|it| it.end > place.start)
        || after.is_some_and(|it| it.start < place.end || *it == place)
}

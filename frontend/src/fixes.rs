//! Checks a text and applies its fixes, until none is left. `simplc fix` and the language server
//! both do it here, so they give the same result.

use std::collections::BTreeMap;

use simpl_diagnostics::{Confidence, Diagnostic, Edit, Fix, Span, apply_edits};

use crate::{Options, diagnose};

/// A mended statement is checked for the first time and may then get a fix of another kind, so
/// one round is not always enough. The bound is for guesses that undo or breed each other.
const MOST_ROUNDS: usize = 16;

/// Which fixes to apply. Only the first fix of a diagnostic is ever chosen.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum FixLevel {
    /// Those that are marked safe.
    Safe,
    /// Those that are certain or likely.
    Likely,
    /// The guesses too.
    All,
}

impl FixLevel {
    /// The fix that this level applies for a diagnostic, if any.
    pub fn choose(self, diagnostic: &Diagnostic) -> Option<&Fix> {
        let first = diagnostic.fixes.first()?;
        let is_chosen = match self {
            FixLevel::Safe => first.safe,
            FixLevel::Likely => diagnostic.confidence() >= Confidence::Likely,
            FixLevel::All => true,
        };
        is_chosen.then_some(first)
    }
}

/// A text that has no fix left to apply, so that a second run changes nothing.
#[derive(Debug)]
#[non_exhaustive]
pub struct Fixed {
    pub text: String,
    /// These turn the original text into the fixed one. They are in order, and none overlaps another.
    pub edits: Vec<Edit>,
    /// How often the fix with each message was applied.
    pub applied: BTreeMap<String, usize>,
}

/// After this many rounds, the fixes still led to more fixes.
#[derive(Debug)]
#[non_exhaustive]
pub struct Unsettled {
    pub rounds: usize,
}

/// Applies the fixes of `level`, for each diagnostic that `is_wanted` accepts.
///
/// ```
/// use simpl_frontend::{FixLevel, Options, apply_fixes};
///
/// let fixed = apply_fixes("WRITEL(1);", &Options::default(), FixLevel::Safe, |_| true);
/// assert_eq!(fixed.unwrap().text, "WRITEL(1)");
/// ```
pub fn apply_fixes(
    original: &str,
    options: &Options,
    level: FixLevel,
    is_wanted: impl Fn(&Diagnostic) -> bool,
) -> Result<Fixed, Unsettled> {
    let mut text = original.to_owned();
    let mut kept = kept_by(&[], original);
    let mut applied = BTreeMap::new();
    for _ in 0..MOST_ROUNDS {
        let diagnostics = diagnose(&text, options).diagnostics;
        let fixes: Vec<&Fix> = diagnostics
            .iter()
            .filter(|diagnostic| is_wanted(diagnostic))
            .filter_map(|diagnostic| level.choose(diagnostic))
            .collect();
        let mut edits: Vec<&Edit> = fixes.iter().flat_map(|fix| &fix.edits).collect();
        edits.sort_by_key(|edit| edit.span);
        let next = apply_edits(&text, edits.iter().copied());
        if next == text {
            let edits = edits_between(&kept, original, &text);
            return Ok(Fixed {
                text,
                edits,
                applied,
            });
        }
        for fix in fixes {
            *applied.entry(fix.message.clone()).or_default() += 1;
        }
        kept = kept_by_both(&kept, &kept_by(&edits, &text));
        text = next;
    }
    Err(Unsettled {
        rounds: MOST_ROUNDS,
    })
}

/// A stretch of text that edits left as it was.
///
/// The edits of a later round refer to a text that an editor never had. To give it edits of its own
/// text, we follow what each round keeps: all the rest has changed.
#[derive(Clone, Copy)]
struct Kept {
    /// Where it starts before the edits.
    before: u32,
    /// Where it starts after them.
    after: u32,
    length: u32,
}

/// What sorted edits keep of `text`. As in [`apply_edits`], one that overlaps an earlier one is left out.
fn kept_by(edits: &[&Edit], text: &str) -> Vec<Kept> {
    let mut kept = Vec::new();
    let (mut before, mut after) = (0, 0);
    for edit in edits {
        if edit.span.start < before {
            continue;
        }
        let length = edit.span.start - before;
        kept.push(Kept {
            before,
            after,
            length,
        });
        before = edit.span.end;
        after += length + edit.text.len() as u32;
    }
    let length = text.len() as u32 - before;
    kept.push(Kept {
        before,
        after,
        length,
    });
    kept
}

/// What is kept by one round and then by the next: the overlaps, in the text between the rounds.
fn kept_by_both(earlier: &[Kept], later: &[Kept]) -> Vec<Kept> {
    let mut kept = Vec::new();
    let (mut i, mut j) = (0, 0);
    while let (Some(first), Some(second)) = (earlier.get(i), later.get(j)) {
        let first_end = first.after + first.length;
        let second_end = second.before + second.length;
        let start = first.after.max(second.before);
        let end = first_end.min(second_end);
        if start < end {
            kept.push(Kept {
                before: first.before + (start - first.after),
                after: second.after + (start - second.before),
                length: end - start,
            });
        }
        if first_end < second_end {
            i += 1;
        } else {
            j += 1;
        }
    }
    kept
}

/// An edit for each gap between the stretches that `fixed` has kept of `original`.
fn edits_between(kept: &[Kept], original: &str, fixed: &str) -> Vec<Edit> {
    let end = Kept {
        before: original.len() as u32,
        after: fixed.len() as u32,
        length: 0,
    };
    let mut edits = Vec::new();
    let (mut before, mut after) = (0, 0);
    for stretch in kept.iter().chain([&end]) {
        let span = Span::new(before, stretch.before);
        let text = &fixed[Span::new(after, stretch.after)];
        if original[span] != *text {
            edits.push(Edit {
                span,
                text: text.to_owned(),
            });
        }
        before = stretch.before + stretch.length;
        after = stretch.after + stretch.length;
    }
    edits
}

#[cfg(test)]
mod tests {
    use simpl_diagnostics::Code;

    use super::*;

    fn fixed(text: &str, level: FixLevel, is_wanted: fn(&Diagnostic) -> bool) -> String {
        let fixed = apply_fixes(text, &Options::default(), level, is_wanted).unwrap();
        assert_eq!(apply_edits(text, &fixed.edits), fixed.text);
        fixed.text
    }

    #[test]
    fn the_level_and_the_filter_choose_the_fixes() {
        let text = "INT A\nA := 1;\nWRITEL(A * )\n";
        let safely = "INT A\nA := 1\nWRITEL(A * )\n";
        assert_eq!(fixed(text, FixLevel::Safe, |_| true), safely);
        assert!(crate::is_well_formed(&fixed(text, FixLevel::All, |_| true)));
        assert_eq!(
            fixed(text, FixLevel::All, |it| it.code == Code::Semicolon),
            safely
        );
    }

    #[test]
    fn each_level_applies_the_fixes_of_one_more_confidence() {
        let levels = [FixLevel::Safe, FixLevel::Likely, FixLevel::All];
        let chosen = |confidence| {
            let diagnostic = Diagnostic::new(Code::Semicolon, "", Span::at(0), "");
            let diagnostic = diagnostic.fix(confidence, "", Vec::new());
            levels.map(|level| level.choose(&diagnostic).is_some())
        };
        assert_eq!(chosen(Confidence::Certain), [true, true, true]);
        assert_eq!(chosen(Confidence::Likely), [false, true, true]);
        assert_eq!(chosen(Confidence::Unsure), [false, false, true]);
    }

    fn edit(start: u32, end: u32, text: &str) -> Edit {
        Edit {
            span: Span::new(start, end),
            text: text.to_owned(),
        }
    }

    #[test]
    fn the_edits_of_two_rounds_become_edits_of_the_original() {
        let original = "abcdefgh";
        // The second of these overlaps the first, and is left out.
        let first = [&edit(1, 3, "XYZ"), &edit(2, 4, "?"), &edit(8, 8, "!")];
        let between = apply_edits(original, first);
        let second = [&edit(0, 0, "<"), &edit(3, 5, "-"), &edit(6, 7, "")];
        let fixed = apply_edits(&between, second);
        assert_eq!(fixed, "<aXY-egh!");

        let kept = kept_by_both(&kept_by(&first, original), &kept_by(&second, &between));
        assert_eq!(
            edits_between(&kept, original, &fixed),
            [
                edit(0, 0, "<"),
                edit(1, 4, "XY-"),
                edit(5, 6, ""),
                edit(8, 8, "!")
            ]
        );
    }
}

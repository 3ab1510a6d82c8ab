//! Checks a text and applies its fixes, until none is left.

use std::collections::BTreeMap;

use simpl_diagnostics::{Fix, apply_edits};
use simpl_frontend::{Bump, Options};
use simpl_views::report::Settings;

/// A mended statement is checked for the first time and may then get a fix of another kind, so
/// one round is not always enough. The bound is for guesses that undo or breed each other.
const MOST_ROUNDS: usize = 16;

pub struct Mended {
    pub text: String,
    /// How often the fix with each message was applied.
    pub fixes: BTreeMap<String, usize>,
}

/// Gives only a text with nothing left to apply, so that a second run changes nothing.
pub fn mend(
    text: &str,
    options: &Options,
    guess: bool,
    settings: &Settings,
) -> Result<Mended, String> {
    let mut mended = Mended {
        text: text.to_owned(),
        fixes: BTreeMap::new(),
    };
    for _ in 0..MOST_ROUNDS {
        let fixes = first_fixes(&mended.text, options, guess, settings);
        let text = apply_edits(&mended.text, fixes.iter().flat_map(|fix| &fix.edits));
        if text == mended.text {
            return Ok(mended);
        }
        mended.text = text;
        for fix in fixes {
            *mended.fixes.entry(fix.message).or_default() += 1;
        }
    }
    Err(format!(
        "after {MOST_ROUNDS} rounds, its fixes still led to more fixes"
    ))
}

fn first_fixes(text: &str, options: &Options, guess: bool, settings: &Settings) -> Vec<Fix> {
    let arena = Bump::new();
    let checked = simpl_frontend::check(text, &arena, options);
    let first = checked
        .diagnostics
        .iter()
        .filter(|it| settings.wants(it))
        .filter_map(|diagnostic| diagnostic.fixes.first());
    first.filter(|fix| fix.safe || guess).cloned().collect()
}

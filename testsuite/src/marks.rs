//! Safe means safe: when one mark of a correct program is lost, safe fixes give the text back.

use rand::SeedableRng;
use rand::seq::IndexedRandom;
use rand_chacha::ChaCha8Rng;
use rayon::prelude::*;
use simpl_diagnostics::apply_edits;

use crate::grammar::tokens;
use crate::{Corpus, first_fixes, simplc};

/// These are the quotes, the brackets and the other punctuation marks.
pub const MARKS: &str = "'\"()[],\\:=.<>+-*/";

/// What came of losing one mark, in many places.
#[non_exhaustive]
pub struct Losses {
    pub tried: usize,
    /// For each loss whose first fixes are all safe and give another text, this is the line that
    /// was written and the line that they give.
    pub wrong_and_safe: Vec<(String, String)>,
}

/// Deletes the mark from up to `count` places of the corpus, one at a time.
pub fn lose_mark(corpus: Corpus, mark: char, seed: u64, count: usize) -> Losses {
    let programs = corpus.programs();
    let mut places = Vec::new();
    for program in &programs {
        places.extend(
            program
                .text
                .match_indices(mark)
                .map(|(offset, _)| (&program.text, offset)),
        );
    }
    let chosen: Vec<_> = places
        .choose_multiple(&mut ChaCha8Rng::seed_from_u64(seed), count)
        .collect();
    let wrong = chosen.par_iter().filter_map(|&&(text, offset)| {
        let damaged = [&text[..offset], &text[offset + 1..]].concat();
        let diagnostics = simplc(&damaged);
        let is_safe =
            first_fixes(&diagnostics).count() > 0 && first_fixes(&diagnostics).all(|fix| fix.safe);
        let fixed = apply_edits(
            &damaged,
            first_fixes(&diagnostics).flat_map(|fix| &fix.edits),
        );
        let line = text[..offset].matches('\n').count();
        let line_of = |text: &str| text.lines().nth(line).unwrap_or_default().trim().to_owned();
        (is_safe && spellings(&fixed) != spellings(text)).then(|| (line_of(text), line_of(&fixed)))
    });
    Losses {
        tried: chosen.len(),
        wrong_and_safe: wrong.collect(),
    }
}

/// The text of each token, so only the white space between tokens and comments can differ.
fn spellings(text: &str) -> Vec<&str> {
    tokens(text).iter().map(|token| &text[token.span]).collect()
}

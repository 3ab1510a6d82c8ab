//! Slips inside a word, or between two.

use std::ops::Range;

use simpl_lexer::TokenKind::{self, *};
use simpl_parser::grammar::may_follow;

use super::slips::Proposer;
use crate::costs::Cost;
use crate::costs::spelling::*;
use crate::lexeme::{Gap, Origin, Row};
use crate::mistake::{Mistake, TokenEdit};

impl<'a> Proposer<'_, 'a> {
    pub(super) fn misspellings(&self, index: usize, mistakes: &mut Vec<Mistake<'a>>) {
        let mut propose = |entry, cost, range: Range<usize>, text: &str| {
            let source = self.context.source;
            let with = source.written(source.keep(text), Origin::Copied);
            mistakes.push(self.named(entry, cost, TokenEdit::replace(self.tokens, range, with)));
        };
        if self.tokens.kind(index) == Name {
            self.keywords(index, &mut propose);
            self.mistyped_sign(index, &mut propose);
        }
        if index + 2 >= self.fault {
            self.neighbours(index, &mut propose);
        }
    }

    /// A name may be a keyword that is misspelt, or that has lost the space beside it.
    fn keywords(
        &self,
        index: usize,
        propose: &mut impl FnMut(&'static str, Cost, Range<usize>, &str),
    ) {
        const OPERATORS: &[&str] = &[
            "AND", "OR", "NOT", "CON", "EQ", "NE", "LT", "LE", "GT", "GE", "LL", "LC", "RL", "RA",
        ];
        let (tokens, style) = (self.tokens, self.context.source.style);
        let (word, here) = (tokens.text(index).to_ascii_uppercase(), index..index + 1);
        for &keyword in TokenKind::RESERVED_WORDS {
            let text = keyword.text();
            if may_follow(tokens.kind_before(index), keyword)
                && let Some(cost) = cost_of_misspelling(&word, text)
            {
                propose("misspelt-keyword", cost, here.clone(), &style.cased(text));
            }
            let cuts = [
                word.strip_prefix(text).map(|_| text.len()),
                word.strip_suffix(text).map(str::len),
            ];
            for cut in cuts.into_iter().flatten() {
                let (left, right) = tokens.text(index).split_at(cut);
                propose(
                    "lost-space",
                    SPACE_LOST,
                    here.clone(),
                    &format!("{left} {right}"),
                );
                if (keyword.is_type() || keyword == Ref)
                    && !left.is_empty()
                    && right.len() == text.len()
                {
                    propose(
                        "mistyped-sign",
                        SPACE_LOST,
                        here.clone(),
                        &format!("{left}({right}"),
                    );
                }
                if matches!(keyword, Read | Write | Writel | Return) && cut == text.len() {
                    let argument = right.strip_prefix('9').unwrap_or(right);
                    propose(
                        "mistyped-sign",
                        SPACE_LOST,
                        here.clone(),
                        &format!("{left}({argument}"),
                    );
                }
            }
        }
        if index > 0 && tokens.is(index - 1, &[".", ","]) && tokens.is(index + 1, &[".", ","]) {
            for operator in OPERATORS {
                let is_near = operator.starts_with(&word)
                    || word.starts_with(operator)
                    || strsim::osa_distance(&word, operator) == 1;
                if is_near {
                    propose(
                        "misspelt-keyword",
                        LETTER_WRONG,
                        index - 1..index + 2,
                        &style.cased(&format!(".{operator}.")),
                    );
                }
            }
        }
    }

    /// The last character of a name may be the key beside a sign, or that sign's key without Shift.
    fn mistyped_sign(
        &self,
        index: usize,
        propose: &mut impl FnMut(&'static str, Cost, Range<usize>, &str),
    ) {
        for (keys, sign) in [("mM", ","), ("0_", ")"), ("9", "(")] {
            let stem = self
                .tokens
                .text(index)
                .strip_suffix(|last| keys.contains(last));
            if let Some(stem) = stem.filter(|stem| !stem.is_empty()) {
                propose(
                    "mistyped-sign",
                    SIGN_MISTYPED,
                    index..index + 1,
                    &[stem, sign].concat(),
                );
            }
        }
    }

    /// Two tokens may be one word, or have changed places.
    fn neighbours(
        &self,
        index: usize,
        propose: &mut impl FnMut(&'static str, Cost, Range<usize>, &str),
    ) {
        let Some([left, right]) = self.tokens.get(index..index + 2) else {
            return;
        };
        if !matches!(right.gap, Gap::Tight | Gap::Space) {
            return;
        }
        let both = index..index + 2;
        if left.is_word() && right.is_word() {
            let joined = [left.text, right.text].concat();
            let cost = match TokenKind::of_word(&joined) {
                Name => SPACE_IN_NAME,
                _ => SPACE_IN_KEYWORD,
            };
            propose("split-word", cost, both.clone(), &joined);
            propose(
                "split-word",
                SPACE_IN_NAME,
                both.clone(),
                &[left.text, "_", right.text].concat(),
            );
        }
        let is_closer = |kind| matches!(kind, RightParen | RightBracket);
        if left.kind.is_reserved() && right.kind.is_reserved() {
            propose(
                "swapped-tokens",
                TOKENS_SWAPPED,
                both,
                &[right.text, " ", left.text].concat(),
            );
        } else if is_closer(left.kind) && is_closer(right.kind) && left.kind != right.kind {
            propose(
                "swapped-tokens",
                TOKENS_SWAPPED,
                both,
                &[right.text, left.text].concat(),
            );
        }
    }
}

fn cost_of_misspelling(word: &str, keyword: &str) -> Option<Cost> {
    if word.len().abs_diff(keyword.len()) > 2 {
        return None;
    }
    let shared = word
        .bytes()
        .filter(|it| keyword.as_bytes().contains(it))
        .count();
    if shared + 2 < word.len() || shared == 0 {
        return None;
    }
    match strsim::osa_distance(word, keyword) {
        1 if shared == word.len() => Some(LETTER_MISPLACED),
        1 => Some(LETTER_WRONG),
        2 if keyword.len() > 3 && word.len() > 2 => Some(TWO_LETTERS),
        _ => None,
    }
}

//! Slips inside a word, or between two.

use std::ops::Range;

use simpl_lexer::TokenKind::{self, *};
use simpl_parser::grammar::may_follow;

use super::slips::Proposer;
use crate::costs::Cost;
use crate::costs::spelling::*;
use crate::lexeme::{Gap, Origin, Row};
use crate::mistake::{Mistake, TokenEdit};

/// The name of an entry, its cost, some tokens, and the text that was meant in their place.
type Respelling = (&'static str, Cost, Range<usize>, std::string::String);

impl<'a> Proposer<'_, 'a> {
    pub(super) fn misspellings(&self, index: usize, mistakes: &mut Vec<Mistake<'a>>) {
        let mut found = Vec::new();
        if self.tokens.kind(index) == Name {
            self.in_word(index, &mut found);
            self.dotted_operators(index, &mut found);
        }
        if index + 2 >= self.fault {
            self.neighbours(index, &mut found);
        }
        let source = self.context.source;
        for (entry, cost, range, text) in found {
            let with = source.written(source.keep(&text), Origin::Copied);
            mistakes.push(self.named(entry, cost, TokenEdit::replace(self.tokens, range, with)));
        }
    }

    /// A name may be a keyword that is misspelt, or hold a space or a sign that is lost.
    fn in_word(&self, index: usize, found: &mut Vec<Respelling>) {
        let (name, style) = (self.tokens.text(index), self.context.source.style);
        let word = name.to_ascii_uppercase();
        let mut propose = |entry, cost, text| found.push((entry, cost, index..index + 1, text));
        for &keyword in TokenKind::RESERVED_WORDS {
            let text = keyword.text();
            if may_follow(self.tokens.kind_before(index), keyword)
                && let Some(cost) = cost_of_misspelling(&word, text)
            {
                propose("misspelt-keyword", cost, style.cased(text));
            }
            if word.starts_with(text) {
                let (left, right) = name.split_at(text.len());
                propose("lost-space", SPACE_LOST, format!("{left} {right}"));
                if matches!(keyword, Read | Write | Writel | Return) {
                    let argument = right.strip_prefix(['9', '0']).unwrap_or(right);
                    propose("mistyped-sign", SPACE_LOST, format!("{left}({argument}"));
                }
            }
            if word.ends_with(text) {
                let (left, right) = name.split_at(name.len() - text.len());
                propose("lost-space", SPACE_LOST, format!("{left} {right}"));
                if keyword.is_type() || keyword == Ref {
                    propose("mistyped-sign", SPACE_LOST, format!("{left}({right}"));
                }
            }
        }
        // The last character may be the key beside a sign, or that sign's key without Shift.
        for (keys, sign) in [("mM", ","), ("0_", ")"), ("9", "(")] {
            let stem = name.strip_suffix(|last| keys.contains(last));
            if let Some(stem) = stem.filter(|stem| !stem.is_empty()) {
                propose("mistyped-sign", SIGN_MISTYPED, [stem, sign].concat());
            }
        }
    }

    fn dotted_operators(&self, index: usize, found: &mut Vec<Respelling>) {
        let is_dot = |index: usize| self.tokens.is(index, &[".", ","]);
        if index == 0 || !is_dot(index - 1) || !is_dot(index + 1) {
            return;
        }
        let word = self.tokens.text(index).to_ascii_uppercase();
        for operator in "AND OR NOT CON EQ NE LT LE GT GE LL LC RL RA".split(' ') {
            let is_part = operator.starts_with(&word) || word.starts_with(operator);
            if is_part || strsim::osa_distance(&word, operator) == 1 {
                let text = self.context.source.style.cased(&format!(".{operator}."));
                found.push(("misspelt-keyword", LETTER_WRONG, index - 1..index + 2, text));
            }
        }
    }

    /// Two tokens may be one word, or have changed places.
    fn neighbours(&self, index: usize, found: &mut Vec<Respelling>) {
        let Some([left, right]) = self.tokens.get(index..index + 2) else {
            return;
        };
        if !matches!(right.gap, Gap::Tight | Gap::Space) {
            return;
        }
        let mut propose = |entry, cost, parts: &[&str]| {
            found.push((entry, cost, index..index + 2, parts.concat()));
        };
        if left.is_word() && right.is_word() {
            let cost = match TokenKind::of_word(&[left.text, right.text].concat()) {
                Name => SPACE_IN_NAME,
                _ => SPACE_IN_KEYWORD,
            };
            propose("split-word", cost, &[left.text, right.text]);
            propose("split-word", SPACE_IN_NAME, &[left.text, "_", right.text]);
        }
        let between = match (left.kind, right.kind) {
            (RightParen, RightBracket) | (RightBracket, RightParen) => "",
            (left, right) if left.is_reserved() && right.is_reserved() => " ",
            _ => return,
        };
        let swapped = [right.text, between, left.text];
        propose("swapped-tokens", TOKENS_SWAPPED, &swapped);
    }
}

fn cost_of_misspelling(word: &str, keyword: &str) -> Option<Cost> {
    if word.len().abs_diff(keyword.len()) > 2 {
        return None;
    }
    if word.ends_with('1') && word.strip_suffix('1') == keyword.strip_suffix('L') {
        return Some(LETTER_MISPLACED);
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

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_swap_is_a_likelier_slip_than_a_wrong_letter() {
        let costs = ["WHLIE", "WHILR", "TOTAL"].map(|it| cost_of_misspelling(it, "WHILE"));
        assert_eq!(costs, [Some(LETTER_MISPLACED), Some(LETTER_WRONG), None]);
    }
}

//! Slips inside a word, or between two.

use simpl_diagnostics::{Code, Edit, Span};
use simpl_lexer::TokenKind::{self, *};

use super::Proposer;
use crate::costs::Cost;
use crate::reading::may_follow;
use crate::step::{Advice, advice, guess};

static RESERVED_NAME: Advice = guess(
    Code::ReservedName,
    "{found} is a reserved word, so it cannot be a name",
    "choose another name for it",
);
static MISSPELT: Advice = advice(Code::MisspeltKeyword, "{found} should be spelt {meant}", "");
static DOTS: Advice = advice(
    Code::ForeignOperator,
    "SIMPL writes {found} as {meant}",
    "an operator in letters has a dot on each side",
);
static WIDE_NOT: Advice = guess(
    Code::ForeignOperator,
    "SIMPL writes `NOT` as `.NOT.`",
    "it binds tighter than a comparison, which therefore needs parentheses",
);
static SPLIT: Advice = guess(
    Code::WrongToken,
    "{found} should be one word",
    "a name or keyword has no space or sign in it",
);
static GLUED: Advice = advice(Code::MisspeltKeyword, "a space is missing in {found}", "");
static MISTYPED: Advice = guess(Code::WrongToken, "{found} should be {meant}", "");
static SWAPPED: Advice = guess(Code::WrongToken, "{found} is in the wrong order", "");
const DOTTED: &[&str] = &[
    "AND", "OR", "NOT", "CON", "EQ", "NE", "LT", "LE", "GT", "GE", "LL", "LC", "RL", "RA", "A",
    "V", "X", "C",
];

impl Proposer<'_> {
    pub(super) fn words(&mut self, index: usize) {
        match self.at.kind(index) {
            Name => self.word(index),
            kind if kind.is_reserved() => self.reserved_word(index),
            _ => {}
        }
        if index + 2 >= self.fault {
            self.neighbours(index);
        }
    }

    fn word(&mut self, index: usize) {
        let (span, word) = (
            self.at.span(index),
            self.at.spelling(index).to_ascii_uppercase(),
        );
        self.dotted_operator(index, &word);
        self.sign_typed_as_letter(index);
        for &keyword in TokenKind::RESERVED_WORDS {
            let text = keyword.text();
            if may_follow(self.at.kind_before(index), keyword)
                && let Some(cost) = cost_of_misspelling(&word, text)
            {
                self.rewrite(&MISSPELT, cost, span, &self.style.cased(text));
            }
            let halves = [
                word.strip_prefix(text).map(|_| text.len()),
                word.strip_suffix(text).map(str::len),
            ];
            for cut in halves.into_iter().flatten() {
                let (left, right) = self.at.spelling(index).split_at(cut);
                self.propose(
                    &GLUED,
                    10.0,
                    [Edit {
                        span,
                        text: format!("{left} {right}"),
                    }],
                );
                if matches!(keyword, Read | Write | Writel | Return) && cut == text.len() {
                    let text = format!("{left}({}", right.strip_prefix('9').unwrap_or(right));
                    self.propose(&MISTYPED, 9.0, [Edit { span, text }]);
                }
            }
        }
    }

    /// The last character of a name may be the key beside a sign, or that sign's key without Shift.
    fn sign_typed_as_letter(&mut self, index: usize) {
        let word = self.at.spelling(index);
        for (keys, sign) in [("mM", ","), ("0_", ")"), ("9", "(")] {
            if let Some(stem) = word
                .strip_suffix(|last| keys.contains(last))
                .filter(|stem| !stem.is_empty())
            {
                self.propose(
                    &MISTYPED,
                    11.0,
                    [Edit {
                        span: self.at.span(index),
                        text: [stem, sign].concat(),
                    }],
                );
            }
        }
    }

    /// `AND`, `.AND`, `AND.`, `. AND .` or `.ADN.`
    fn dotted_operator(&mut self, index: usize, word: &str) {
        let is_dot = |index: usize, other: usize| {
            self.at.is(index, ".") || self.at.is(index, ",") && self.at.is(other, ".")
        };
        let before = index.wrapping_sub(1);
        let (dot_before, dot_after) = (is_dot(before, index + 1), is_dot(index + 1, before));
        let span = self.at.extent(
            index - usize::from(dot_before),
            index + usize::from(dot_after),
        );
        for operator in DOTTED {
            let is_exact = word == *operator && (word.len() > 1 || dot_before || dot_after);
            let is_near = dot_before
                && dot_after
                && (operator.starts_with(word)
                    || word.starts_with(operator)
                    || is_one_slip(word, operator));
            if is_exact && word == "NOT" && self.not_before_relation(index, span).is_some() {
                return;
            }
            if is_exact || is_near && operator.len() > 1 {
                let edit = self.write(span, &self.style.cased(&format!(".{operator}.")));
                self.propose(
                    if is_exact { &DOTS } else { &MISSPELT },
                    if is_exact { 4.0 } else { 7.0 },
                    [edit],
                );
            }
        }
    }

    /// Where `NOT A = B` is written, it negates the comparison. `.NOT.` would take only `A`.
    fn not_before_relation(&mut self, index: usize, span: Span) -> Option<()> {
        let at = self.at;
        let relation = at
            .operand_end(index + 1)
            .filter(|&last| (Equal..=GreaterEqual).contains(&at.kind(last + 1)))?;
        let end = at.expr_end(relation + 2)?;
        let last = (relation..end)
            .find(|&it| matches!(at.kind(it + 1), And | Or))
            .unwrap_or(end);
        let edits = [
            self.write(span, &self.style.cased(".NOT.")),
            self.put(at.span(index + 1).start, "("),
            self.put(at.span(last).end, ")"),
        ];
        self.propose(&WIDE_NOT, 0.0, edits);
        Some(())
    }

    fn reserved_word(&mut self, index: usize) {
        if may_follow(self.at.kind_before(index), Name) && may_follow(Name, self.at.kind(index + 1))
        {
            let name = format!("{}_", self.at.spelling(index));
            let before = self.at.kind_before(index);
            let is_declared = (before.is_type() || matches!(before, Array | Proc | Func | Comma))
                && !self.at.starts_line(index)
                && !matches!(self.at.kind(index), Array | Func);
            self.propose(
                &RESERVED_NAME,
                if is_declared { 6.0 } else { 11.0 },
                [Edit {
                    span: self.at.span(index),
                    text: name,
                }],
            );
        }
    }

    /// Two tokens that should be one word, or change places.
    fn neighbours(&mut self, index: usize) {
        let (at, span) = (self.at, self.at.extent(index, index + 1));
        let (left, gap, right) = (
            at.spelling(index),
            &at.text[at.gap(index + 1)],
            at.spelling(index + 1),
        );
        if !matches!(gap, "" | " ") || right.is_empty() {
            return;
        }
        let is_word = |index| at.kind(index) == Name || at.kind(index).is_reserved();
        if is_word(index) && is_word(index + 1) {
            let cost = if TokenKind::of_word(&[left, right].concat()) == Name {
                13.0
            } else {
                8.0
            };
            self.rewrite(&SPLIT, cost, span, &[left, right].concat());
            self.rewrite(&SPLIT, 13.0, span, &[left, "_", right].concat());
        }
        if is_word(index)
            && right == "-"
            && gap.is_empty()
            && is_word(index + 2)
            && at.touches_previous(index + 2)
        {
            self.rewrite(
                &SPLIT,
                9.0,
                at.extent(index, index + 2),
                &[left, "_", at.spelling(index + 2)].concat(),
            );
        }
        let is_closer = |index| matches!(at.kind(index), RightParen | RightBracket);
        if at.kind(index).is_reserved() && at.kind(index + 1).is_reserved()
            || is_closer(index) && is_closer(index + 1)
        {
            self.rewrite(&SWAPPED, 10.0, span, &[right, gap, left].concat());
        }
    }
}

fn is_one_slip(word: &str, meant: &str) -> bool {
    word.len().abs_diff(meant.len()) <= 1 && strsim::osa_distance(word, meant) == 1
}

fn cost_of_misspelling(word: &str, keyword: &str) -> Option<Cost> {
    let shared = word
        .bytes()
        .filter(|letter| keyword.as_bytes().contains(letter))
        .count();
    if word.len().abs_diff(keyword.len()) > 2 || shared + 2 < word.len() || shared == 0 {
        return None;
    }
    // A wrong letter is one of many that could be typed; a lost, doubled or swapped one is not.
    let has_new_letter = shared < word.len();
    match strsim::osa_distance(word, keyword) {
        1 => Some(if has_new_letter { 7.0 } else { 6.0 }),
        2 if keyword.len() > 3 && word.len() > 2 => Some(10.5),
        _ => None,
    }
}

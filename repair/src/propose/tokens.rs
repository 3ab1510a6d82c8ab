//! Slips of one token: left out, put in, or mistaken for another.

use simpl_diagnostics::{Code, Span};
use simpl_lexer::TokenKind::{self, *};

use super::Proposer;
use crate::costs;
use crate::model::Gap;
use crate::reading::may_follow;
use crate::step::{Advice, Cause, SOME_NAME, Step, guess};

static LEFTOVER: Advice = guess(Code::ExtraToken, "{found} does not belong here", "");

/// One operator stands for each level of precedence, and one constant for the numbers and the texts.
const SYMBOLS: &[TokenKind] = &[
    Name,
    Integer,
    Char,
    Assign,
    LeftParen,
    RightParen,
    LeftBracket,
    RightBracket,
    Comma,
    Backslash,
    Plus,
    Star,
    Less,
    Equal,
    And,
    Concatenate,
    BitAnd,
];

impl Proposer<'_> {
    pub(super) fn insertions(&mut self, index: usize) {
        for kind in fitting(self.at.kind_before(index), self.at.kind(index), true) {
            let edits = vec![self.insert(index, kind, &self.example(kind))];
            self.steps.push(Step::new(Cause::Missing(kind), costs::of_leaving_out(kind), edits));
        }
    }

    pub(super) fn deletion(&mut self, index: usize) {
        let found = self.at.kind(index);
        let is_apart = |index| matches!(Gap::of(&self.at.text[self.at.gap(index)]), Gap::Wide | Gap::Line);
        let apart = if is_apart(index) && is_apart(index + 1) { costs::STRAY_STANDS_APART } else { 0.0 };
        let cost = costs::of_putting_in(found, self.model.rarity(found)) + apart;
        if index == self.fault || may_follow(self.at.kind_before(index), self.at.kind(index + 1)) {
            let edits = vec![self.write(self.struck(index), "")];
            self.steps.push(Step::new(Cause::Extra(found), cost, edits));
        }
    }

    pub(super) fn replacements(&mut self, index: usize) {
        let found = self.at.kind(index);
        let cost = costs::of_putting_in(found, self.model.rarity(found))
            + if found == RightParen { self.model.rarity(found) } else { 0.0 };
        let must_fit_next = index < self.fault;
        for meant in fitting(self.at.kind_before(index), self.at.kind(index + 1), must_fit_next) {
            if meant != found {
                let edits = vec![self.write(self.struck(index), &self.example(meant))];
                self.steps.push(Step::new(Cause::Wrong { found, meant }, cost + costs::of_choosing(meant), edits));
            }
        }
    }

    /// Several tokens in a row, on the line of the fault, that an unfinished change left behind.
    pub(super) fn leftovers(&mut self, first: usize) {
        let lasts = self.fault.max(first + 1)..=self.at.last_on_line(first).min(first + 8);
        for last in lasts.filter(|&last| may_follow(self.at.kind_before(first), self.at.kind(last + 1))) {
            let keywords =
                (first..=last).filter(|&it| self.at.kind(it).is_reserved() || self.at.kind(it) == Assign).count();
            let cost = costs::of_leftovers(last - first + 1, keywords);
            let span = self.at.extent(first, last);
            if !(self.at.text[span].contains("/*") || self.at.starts_line(first) && self.at.starts_line(last + 1)) {
                self.propose(&LEFTOVER, cost, [self.write(span, "")]);
            }
        }
    }

    /// What to strike out with a token. A lone quote may be the slip, and the rest of its line code.
    fn struck(&self, index: usize) -> Span {
        let span = self.at.span(index);
        if self.at.kind(index) == UnclosedString { Span::new(span.start, span.start + 1) } else { span }
    }

    fn example(&self, kind: TokenKind) -> std::string::String {
        if kind == Name { SOME_NAME.into() } else { self.style.cased(kind.text()) }
    }
}

/// The tokens that may stand between two others. The second may be yet another mistake.
fn fitting(left: TokenKind, right: TokenKind, must_fit_next: bool) -> impl Iterator<Item = TokenKind> {
    let all = SYMBOLS.iter().chain(TokenKind::RESERVED_WORDS).copied();
    all.filter(move |&kind| {
        let is_punctuation = matches!(kind, LeftParen | RightParen | Comma | Assign | Then | Do | Name | Integer);
        may_follow(left, kind)
            && (may_follow(kind, right) || is_punctuation && (!must_fit_next || !may_follow(left, right)))
    })
}

//! Slips of one token. Each cost says how rare the slip is, at any one place in a program.

use simpl_diagnostics::Span;
use simpl_lexer::TokenKind::{self, *};

use super::Proposer;
use crate::model::Cost;
use crate::reading::may_follow;
use crate::step::{Cause, SOME_NAME, Step};

/// The cost of a slip at a token for which nothing below says otherwise.
const ANY_SLIP: Cost = 9.0;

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

fn cost_of_leaving_out(kind: TokenKind) -> Cost {
    match kind {
        Then | Do | Of | Call => 5.5,
        Comma | LeftParen | RightParen => 7.0,
        _ if kind.is_binary_operator() => 7.0,
        _ => ANY_SLIP,
    }
}

impl Proposer<'_> {
    pub(super) fn insertions(&mut self, index: usize) {
        for kind in fitting(self.at.kind_before(index), self.at.kind(index), true) {
            let edits = vec![self.insert(index, kind, &self.example(kind))];
            self.steps.push(Step { cause: Cause::Missing(kind), edits, cost: cost_of_leaving_out(kind) });
        }
    }

    pub(super) fn deletion(&mut self, index: usize) {
        let found = self.at.kind(index);
        let cost = if found == RightParen { ANY_SLIP } else { self.cost_of_putting_in(index) };
        if index == self.fault || may_follow(self.at.kind_before(index), self.at.kind(index + 1)) {
            let edits = vec![self.write(self.struck(index), "")];
            self.steps.push(Step { cause: Cause::Extra(found), edits, cost: cost + 0.5 });
        }
    }

    pub(super) fn replacements(&mut self, index: usize) {
        let (found, cost) = (self.at.kind(index), self.cost_of_putting_in(index));
        let must_fit_next = index < self.fault;
        for meant in fitting(self.at.kind_before(index), self.at.kind(index + 1), must_fit_next) {
            if meant != found {
                let edits = vec![self.write(self.struck(index), &self.example(meant))];
                self.steps.push(Step { cause: Cause::Wrong { found, meant }, edits, cost });
            }
        }
    }

    fn cost_of_putting_in(&self, index: usize) -> Cost {
        match self.at.kind(index) {
            Special | UnclosedString => ANY_SLIP + 1.0,
            ForeignString | BadNumber | UnclosedComment => 3.0 * ANY_SLIP,
            kind => ANY_SLIP + self.model.stray(kind),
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

//! A short text with its tokens, and questions about their layout.

use std::borrow::Cow;

use simpl_diagnostics::{Span, is_line_end};
use simpl_lexer::TokenKind::{self, *};
use simpl_lexer::{Token, scan};

pub struct Reading<'t> {
    pub text: &'t str,
    pub tokens: Cow<'t, [Token]>,
}

pub fn whole(text: &str) -> Span {
    Span::from(0..text.len())
}

/// An index out of range, such as `0.wrapping_sub(1)`, names an `EndOfFile` token.
impl<'t> Reading<'t> {
    pub fn new(text: &'t str) -> Self {
        let mut tokens = Vec::with_capacity(text.len() / 2);
        tokens.extend(scan(text, whole(text)));
        Reading {
            text,
            tokens: tokens.into(),
        }
    }

    pub fn kind(&self, index: usize) -> TokenKind {
        self.tokens.get(index).map_or(EndOfFile, |token| token.kind)
    }

    pub fn kind_before(&self, index: usize) -> TokenKind {
        self.kind(index.wrapping_sub(1))
    }

    pub fn span(&self, index: usize) -> Span {
        self.tokens
            .get(index)
            .map_or(Span::at(self.text.len() as u32), |token| token.span)
    }

    /// From the first token to the last, both included.
    pub fn extent(&self, first: usize, last: usize) -> Span {
        self.span(first).to(self.span(last))
    }

    pub fn spelling(&self, index: usize) -> &'t str {
        &self.text[self.span(index)]
    }

    pub fn is(&self, index: usize, spelling: &str) -> bool {
        self.spelling(index).eq_ignore_ascii_case(spelling)
    }

    /// The index of the first token that ends after `offset`.
    pub fn index_at(&self, offset: u32) -> usize {
        self.tokens
            .partition_point(|token| token.span.end <= offset)
    }

    /// The white space and comments before a token.
    pub fn gap(&self, index: usize) -> Span {
        let start = self
            .tokens
            .get(index.wrapping_sub(1))
            .map_or(0, |token| token.span.end);
        Span::new(start, self.span(index).start)
    }

    pub fn touches_previous(&self, index: usize) -> bool {
        index < self.tokens.len() && self.gap(index).is_empty()
    }

    pub fn starts_line(&self, index: usize) -> bool {
        index == 0 || index >= self.tokens.len() || self.text[self.gap(index)].contains(is_line_end)
    }

    pub fn last_on_line(&self, index: usize) -> usize {
        (index..)
            .find(|&it| self.starts_line(it + 1))
            .unwrap_or(index)
    }

    /// The bracket that closes the one at `opener`. Brackets of all shapes count alike.
    pub fn closer(&self, opener: usize) -> Option<usize> {
        self.balanced(opener..self.tokens.len())
    }

    pub fn opener(&self, closer: usize) -> Option<usize> {
        self.balanced((0..=closer).rev())
    }

    /// The innermost bracket that is still open before a token.
    pub fn open_before(&self, index: usize) -> Option<usize> {
        let mut depth = 0;
        (0..index).rev().find(|&it| {
            depth += self.nesting(it);
            depth > 0
        })
    }

    fn balanced(&self, mut indices: impl Iterator<Item = usize>) -> Option<usize> {
        let mut depth = 0;
        indices.find(|&index| {
            depth += self.nesting(index);
            depth == 0
        })
    }

    fn nesting(&self, index: usize) -> i32 {
        match self.spelling(index) {
            "(" | "[" | "{" => 1,
            ")" | "]" | "}" => -1,
            _ => 0,
        }
    }

    /// The first token of the primary that ends at `last`.
    pub fn primary_start(&self, mut last: usize) -> Option<usize> {
        while self.kind(last) == RightBracket {
            last = self.opener(last)?.checked_sub(1)?;
        }
        match self.kind(last) {
            RightParen => self
                .opener(last)
                .map(|opener| opener - usize::from(self.kind_before(opener) == Name)),
            kind => ends_operand(kind).then_some(last),
        }
    }

    /// The last token of the operand that starts at `first`.
    pub fn operand_end(&self, first: usize) -> Option<usize> {
        let first = (first..).find(|&index| !self.kind(index).is_unary_operator())?;
        let mut last = match self.kind(first) {
            Name if self.kind(first + 1) == LeftParen => self.closer(first + 1)?,
            LeftParen => self.closer(first)?,
            kind => {
                (kind == Name || kind.is_constant() || kind.is_bad_constant()).then_some(first)?
            }
        };
        while self.kind(last + 1) == LeftBracket {
            last = self.closer(last + 1)?;
        }
        Some(last)
    }

    /// The last token of the expression that starts at `first`.
    pub fn expr_end(&self, first: usize) -> Option<usize> {
        let mut last = self.operand_end(first)?;
        while self.kind(last + 1).is_binary_operator() {
            last = self.operand_end(last + 2)?;
        }
        Some(last)
    }
}

pub fn ends_operand(kind: TokenKind) -> bool {
    matches!(kind, Name | RightParen | RightBracket) || kind.is_constant()
}

pub fn wants_operand(kind: TokenKind) -> bool {
    matches!(
        kind,
        LeftParen | LeftBracket | Comma | Assign | If | While | Case
    ) || kind.is_binary_operator()
        || kind.is_unary_operator()
}

/// False only if no correct program has these two tokens side by side. It saves most trial parses.
pub fn may_follow(left: TokenKind, right: TokenKind) -> bool {
    let begins_operand = matches!(right, Name | LeftParen | Func)
        || right.is_constant()
        || right.is_unary_operator();
    match (left, right) {
        (Special | UnclosedComment, _) | (_, Special | UnclosedComment) => false,
        _ if left.is_bad_constant() || right.is_bad_constant() => false,
        (LeftParen, RightParen) => true,
        (LeftParen | Comma, _) if right.is_type() || right == Ref => true,
        _ if wants_operand(left) => begins_operand,
        (Call | Proc | Start | Array, _) => right == Name,
        (Read | Write, _) => right == LeftParen,
        (Of, _) => right == Backslash,
        (Rec, _) => right == Proc || right.is_type(),
        (Ref, _) => right.is_type(),
        (Func, _) => true,
        _ if left.is_type() => matches!(right, Name | Array | Func),
        (_, LeftParen) => matches!(left, Name | Writel | Return),
        (_, Array | Func | Ref | Not | Complement) => false,
        (Backslash, Minus) => true,
        _ if right.is_constant() => left == Backslash,
        (_, Assign) => matches!(left, Name | RightParen | RightBracket),
        (_, Comma | RightParen | RightBracket | LeftBracket | Then | Do | Of) => ends_operand(left),
        _ => !right.is_binary_operator() || ends_operand(left),
    }
}

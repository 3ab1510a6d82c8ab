//! Turns SIMPL text into tokens, one at a time.
//!
//! The lexer never fails and reports nothing. What is no token of the language becomes a token
//! that no rule of the grammar takes, and the parser recovers from it as from any other mistake.

mod constant;
mod kind;
mod names;

use logos::Logos;
use simpl_diagnostics::Span;

pub use constant::{integer_value, real_value, string_value};
pub use kind::TokenKind;
pub use names::{Name, Names};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Token {
    pub kind: TokenKind,
    pub span: Span,
    /// Which name this is. Tokens of other kinds have [`Name::IMAGINATIVE`].
    pub name: Name,
}

impl Token {
    pub const fn new(kind: TokenKind, span: Span) -> Token {
        Token {
            kind,
            span,
            name: Name::IMAGINATIVE,
        }
    }
}

/// An iterator over the tokens of a text.
pub struct Lexer<'a, 'n> {
    raw: logos::Lexer<'a, TokenKind>,
    names: &'n mut Names<'a>,
    /// The comments so far that have `/*` inside.
    pub nested_comments: Vec<Span>,
}

impl<'a, 'n> Lexer<'a, 'n> {
    /// Lexes all of `text`, but for a byte order mark and a final Ctrl-Z.
    pub fn new(text: &'a str, names: &'n mut Names<'a>) -> Self {
        Lexer::within(text, content(text), names)
    }

    /// Lexes a part of `text`. Spans still count from the start of the text.
    pub fn within(text: &'a str, part: Span, names: &'n mut Names<'a>) -> Self {
        Lexer {
            raw: raw_lexer(text, part),
            names,
            nested_comments: Vec::new(),
        }
    }

    /// Goes on from `offset`, forward or back. That place must be in no token and no comment.
    pub fn seek(&mut self, offset: u32) {
        self.raw = TokenKind::lexer_with_extras(self.raw.source(), self.raw.extras);
        self.raw.bump(offset as usize);
    }

    /// The names that have been interned so far.
    pub fn names(&self) -> &Names<'a> {
        self.names
    }

    #[inline]
    fn name(&mut self, span: Span) -> Token {
        let name = self.names.intern_prefix(
            &self.raw.source()[span.start as usize..],
            span.range().len(),
        );
        match name.reserved_word() {
            Some(kind) => Token::new(kind, span),
            None => Token {
                kind: TokenKind::Name,
                span,
                name,
            },
        }
    }

    #[inline(never)]
    fn comment(&mut self, span: Span) {
        if inner_opener(self.raw.source(), span).is_some() {
            self.nested_comments.push(span);
        }
    }
}

impl Iterator for Lexer<'_, '_> {
    type Item = Token;

    #[inline(always)]
    fn next(&mut self) -> Option<Token> {
        loop {
            let kind = self.raw.next()?.unwrap_or(TokenKind::Special);
            let span = Span::from(self.raw.span());
            match kind {
                TokenKind::Name => return Some(self.name(span)),
                TokenKind::Comment => self.comment(span),
                _ => return Some(Token::new(kind, span)),
            }
        }
    }
}

/// The tokens in a part of `text`, for those who need only their kinds: no name is interned.
pub fn scan(text: &str, part: Span) -> impl Iterator<Item = Token> {
    let mut raw = raw_lexer(text, part);
    let tokens = std::iter::from_fn(move || {
        let kind = raw.next()?.unwrap_or(TokenKind::Special);
        let span = raw.span();
        let kind = if kind == TokenKind::Name {
            TokenKind::of_prefix(&text[span.start..], span.len())
        } else {
            kind
        };
        Some(Token::new(kind, span.into()))
    });
    tokens.filter(|token| token.kind != TokenKind::Comment)
}

fn raw_lexer(text: &str, part: Span) -> logos::Lexer<'_, TokenKind> {
    let mut raw = TokenKind::lexer(&text[..part.end as usize]);
    raw.bump(part.start as usize);
    raw
}

/// The part of a file that is the program: no byte order mark, and no final Ctrl-Z.
pub fn content(text: &str) -> Span {
    let body = text.strip_prefix('\u{feff}').unwrap_or(text);
    let start = text.len() - body.len();
    let end = start + body.trim_end().strip_suffix('\x1a').unwrap_or(body).len();
    Span::from(start..end)
}

/// The first `/*` inside a closed comment.
pub fn inner_opener(text: &str, comment: Span) -> Option<Span> {
    let inside = Span::new(comment.start + 2, comment.end - 2);
    let at = inside.start + text[inside].find("/*")? as u32;
    Some(Span::new(at, at + 2))
}

#[cfg(test)]
mod tests;

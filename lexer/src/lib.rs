//! Turns SIMPL text into tokens, one at a time.
//!
//! The lexer never fails and reports nothing. What is no token of the language becomes a token
//! that no rule of the grammar takes, and the parser recovers from it as from any other mistake.
//!
//! `kind.rs` has the regular expressions, from which the library logos builds an automaton.
//! `reserved.rs` tells reserved words from names, and `names.rs` gives each name a number.

mod constant;
mod kind;
mod names;
mod recent;
mod reserved;

use logos::Logos;
use simpl_diagnostics::Span;

pub use constant::{integer_value, real_value, string_value};
use kind::Automaton;
pub use kind::TokenKind;
pub use names::{Name, Names};
use recent::{Key, Meaning};

/// A word, a constant, an operator or a punctuation mark, and where it is written.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Token {
    pub kind: TokenKind,
    pub span: Span,
    /// Which name this is. Tokens of other kinds have [`Name::IMAGINATIVE`].
    pub name: Name,
}

impl Token {
    /// Makes a token that has no name.
    #[inline]
    pub const fn new(kind: TokenKind, span: Span) -> Token {
        Token {
            kind,
            span,
            name: Name::IMAGINATIVE,
        }
    }
}

/// An iterator over the tokens of a text.
///
/// ```
/// use bumpalo::Bump;
/// use simpl_lexer::{Lexer, Names, Token, TokenKind};
///
/// let arena = Bump::new();
/// let mut names = Names::new(&arena);
/// let tokens: Vec<Token> = Lexer::new("Sum := SUM + 1", &mut names).collect();
/// assert_eq!(tokens[1].kind, TokenKind::Assign);
/// assert_eq!(tokens[0].name, tokens[2].name);
/// ```
pub struct Lexer<'a, 'n> {
    automaton: Automaton<'a>,
    /// The text is read up to here. The automaton lags behind while the cache has the tokens.
    done: usize,
    names: &'n mut Names<'a>,
    /// No comment that opens from here on is closed. `seek` keeps this in mind, so that the search
    /// for `*/` is not repeated after each jump.
    no_closer_from: Option<u32>,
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
            automaton: automaton(text, part),
            done: part.start as usize,
            names,
            no_closer_from: None,
            nested_comments: Vec::new(),
        }
    }

    /// Goes on from `offset`, forward or back. That place must be in no token and no comment.
    #[inline]
    pub fn seek(&mut self, offset: u32) {
        let text = self.automaton.source();
        let met_unclosed_comment = self.automaton.extras;
        if met_unclosed_comment && self.no_closer_from.is_none() {
            self.no_closer_from = Some(text.rfind("*/").unwrap_or(0) as u32);
        }
        let no_closer_left = self.no_closer_from.is_some_and(|from| offset >= from);
        self.automaton = TokenKind::lexer_with_extras(text, no_closer_left);
        self.done = offset as usize;
    }

    /// The names that have been interned so far.
    pub fn names(&self) -> &Names<'a> {
        self.names
    }

    /// Runs the automaton up to the end of the next token, and says what that is.
    #[inline(never)]
    fn match_token(&mut self) -> Option<Meaning> {
        self.automaton.bump(self.done - self.automaton.span().end);
        loop {
            let matched = next_match(&mut self.automaton);
            self.done = self.automaton.span().end;
            let span = Span::from(self.automaton.span());
            match matched? {
                TokenKind::Name => return Some(self.word(span)),
                TokenKind::Comment => self.note_comment(span),
                kind => {
                    if recent::may_be_cached(kind) {
                        self.cache(span, (kind, Name::IMAGINATIVE));
                    }
                    return Some((kind, Name::IMAGINATIVE));
                }
            }
        }
    }

    /// Says which reserved word or which name is written at `span`.
    fn word(&mut self, span: Span) -> Meaning {
        let text = self.automaton.source();
        if let Some(key) = Key::of(text, span)
            && let Some(meaning) = self.names.recent.get(key)
        {
            return meaning;
        }
        let meaning = match TokenKind::of_word(&text[span]) {
            TokenKind::Name => (TokenKind::Name, self.names.intern_own(&text[span])),
            reserved => (reserved, Name::IMAGINATIVE),
        };
        self.cache(span, meaning);
        meaning
    }

    fn cache(&mut self, span: Span, meaning: Meaning) {
        if let Some(key) = Key::of(self.automaton.source(), span) {
            self.names.recent.insert(key, meaning);
        }
    }

    /// Takes the next token, if the cache has it.
    #[inline(always)]
    fn cached_token(&mut self) -> Option<Token> {
        let text = self.automaton.source().as_bytes();
        // Whether one blank comes first is hard to predict, so it is counted and not tested.
        let mut start = self.done + usize::from(*text.get(self.done)? == b' ');
        while text.get(start)?.is_ascii_whitespace() {
            start += 1;
        }
        let (key, length) = Key::guess(&text[start..])?;
        let (kind, name) = self.names.recent.get(key)?;
        let span = Span::from(start..start + length);
        self.done = start + length;
        Some(Token { kind, span, name })
    }

    /// Remembers a comment if it has `/*` inside.
    #[cold]
    fn note_comment(&mut self, comment: Span) {
        if inner_opener(self.automaton.source(), comment).is_some() {
            self.nested_comments.push(comment);
        }
    }
}

impl Iterator for Lexer<'_, '_> {
    type Item = Token;

    #[inline(always)]
    fn next(&mut self) -> Option<Token> {
        if let Some(token) = self.cached_token() {
            return Some(token);
        }
        let (kind, name) = self.match_token()?;
        let span = Span::from(self.automaton.span());
        Some(Token { kind, span, name })
    }
}

/// The tokens in a part of `text`, for those who need only their kinds: no name is interned.
pub fn scan(text: &str, part: Span) -> impl Iterator<Item = Token> {
    let mut automaton = automaton(text, part);
    std::iter::from_fn(move || {
        loop {
            let kind = match next_match(&mut automaton)? {
                TokenKind::Name => TokenKind::of_word(automaton.slice()),
                TokenKind::Comment => continue,
                kind => kind,
            };
            return Some(Token::new(kind, Span::from(automaton.span())));
        }
    })
}

/// Makes an automaton that stands at the start of `part`, and stops at its end.
fn automaton(text: &str, part: Span) -> Automaton<'_> {
    let mut automaton = TokenKind::lexer(&text[..part.end as usize]);
    automaton.bump(part.start as usize);
    automaton
}

/// Runs the automaton up to the end of the next token or comment.
#[inline(always)]
fn next_match(automaton: &mut Automaton) -> Option<TokenKind> {
    // The automaton skips white space, but starts anew after it. Most tokens follow one blank, and
    // it is much cheaper to step over that blank here.
    let is_blank = automaton.remainder().as_bytes().first() == Some(&b' ');
    automaton.bump(usize::from(is_blank));
    Some(automaton.next()?.unwrap_or(TokenKind::Special))
}

/// The part of a file that is the program: no byte order mark, and no final Ctrl-Z.
pub fn content(text: &str) -> Span {
    const BYTE_ORDER_MARK: char = '\u{feff}';
    const CTRL_Z: char = '\x1a';
    let start = if text.starts_with(BYTE_ORDER_MARK) {
        BYTE_ORDER_MARK.len_utf8()
    } else {
        0
    };
    let end = text.trim_end().strip_suffix(CTRL_Z).unwrap_or(text).len();
    Span::from(start..end)
}

/// The first `/*` inside a closed comment.
pub fn inner_opener(text: &str, comment: Span) -> Option<Span> {
    let inside = Span::new(comment.start + 2, comment.end - 2);
    let start = inside.start + text[inside].find("/*")? as u32;
    Some(Span::new(start, start + 2))
}

#[cfg(test)]
mod tests;

//! A token with its spelling and its layout, and the questions that one can ask of a row of them.

use simpl_diagnostics::{Span, is_line_end};
use simpl_lexer::Token;
use simpl_lexer::TokenKind::{self, *};

/// No question looks further than this many tokens, so that a huge line cannot take quadratic time.
pub const LONGEST_LINE: usize = 200;
pub const TAB_WIDTH: u32 = 4;

/// The white space before a token.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Gap {
    Tight,
    Space,
    Wide,
    /// The token begins a line, with this much indentation.
    Line(u32),
}

impl Gap {
    pub fn of(text: &str) -> Gap {
        match text {
            "" => Gap::Tight,
            " " => Gap::Space,
            _ => match text.rsplit_once(is_line_end) {
                Some((_, line)) => Gap::Line(indentation(line)),
                None => Gap::Wide,
            },
        }
    }

    pub fn is_line(self) -> bool {
        matches!(self, Gap::Line(_))
    }
}

/// The width of the blanks that a line begins with.
pub fn indentation(line: &str) -> u32 {
    let mut width = 0;
    for blank in line.chars().take_while(|it| it.is_whitespace()) {
        width += match blank {
            '\t' => TAB_WIDTH - width % TAB_WIDTH,
            _ => 1,
        };
    }
    width
}

/// Where a token comes from.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Origin {
    /// The author wrote it where it stands.
    Source,
    /// A repair moved or copied it, in the author's spelling.
    Copied,
    /// A repair wrote it, and knew what it had to be.
    Written,
    /// A repair guessed it. If it is an operand or an operator, the tree gets `Φ` or `φ`.
    Guessed,
    /// It is a type that the author did not give, which is yet to be inferred.
    OpenType,
}

#[derive(Clone, Copy, Debug)]
pub struct Lexeme<'a> {
    pub kind: TokenKind,
    pub name: simpl_lexer::Name,
    /// For a token that a repair wrote, this is the text that it replaces, which may be empty.
    pub span: Span,
    pub text: &'a str,
    pub gap: Gap,
    pub origin: Origin,
    /// The index of the mistake whose repair wrote it.
    pub mistake: Option<usize>,
    /// It stands on a line where the parser set SYNERR.
    pub is_suspect: bool,
    /// A repair has changed what stands just before it.
    pub follows_edit: bool,
    /// Rule E4.i assumed a comma before it, and the statement makes sense so.
    pub has_assumed_comma: bool,
}

impl<'a> Lexeme<'a> {
    pub fn new(token: Token, text: &'a str, gap: Gap, origin: Origin) -> Self {
        Lexeme {
            kind: token.kind,
            name: token.name,
            span: token.span,
            text,
            gap,
            origin,
            mistake: None,
            is_suspect: origin != Origin::Source,
            follows_edit: false,
            has_assumed_comma: false,
        }
    }

    /// A token that has no place yet, in the usual spelling of its kind.
    pub fn of_kind(kind: TokenKind, gap: Gap, origin: Origin) -> Self {
        Lexeme::new(Token::new(kind, Span::at(0)), kind.text(), gap, origin)
    }

    pub fn token(&self) -> Token {
        Token {
            kind: self.kind,
            span: self.span,
            name: self.name,
        }
    }

    pub fn is_word(&self) -> bool {
        self.kind == Name || self.kind.is_reserved()
    }

    pub fn copy(&self) -> Self {
        let origin = match self.origin {
            Origin::Source => Origin::Copied,
            origin => origin,
        };
        Lexeme { origin, ..*self }
    }
}

/// Questions about a row of tokens. An index out of range, such as `0.wrapping_sub(1)`, names the
/// end of the file.
pub trait Row<'a> {
    fn all(&self) -> &[Lexeme<'a>];

    fn kind(&self, index: usize) -> TokenKind {
        self.all().get(index).map_or(EndOfFile, |it| it.kind)
    }

    fn kind_before(&self, index: usize) -> TokenKind {
        self.kind(index.wrapping_sub(1))
    }

    fn text(&self, index: usize) -> &'a str {
        self.all().get(index).map_or("", |it| it.text)
    }

    fn gap(&self, index: usize) -> Gap {
        self.all().get(index).map_or(Gap::Line(0), |it| it.gap)
    }

    fn span(&self, index: usize) -> Span {
        match (self.all().get(index), self.all().last()) {
            (Some(lexeme), _) => lexeme.span,
            (None, Some(last)) => Span::at(last.span.end),
            (None, None) => Span::at(0),
        }
    }

    /// From the first of these tokens to the last. Where there is none, it is the place after the
    /// token before.
    fn extent(&self, range: std::ops::Range<usize>) -> Span {
        match range.end.checked_sub(1) {
            Some(last) if !range.is_empty() => self.span(range.start).to(self.span(last)),
            Some(before) => Span::at(self.span(before).end),
            None => Span::at(self.span(0).start),
        }
    }

    /// Whether the token has one of these spellings, in any letter case.
    fn is(&self, index: usize, spellings: &[&str]) -> bool {
        let text = self.text(index);
        spellings.iter().any(|it| text.eq_ignore_ascii_case(it))
    }

    fn is_tight(&self, index: usize) -> bool {
        self.gap(index) == Gap::Tight
    }

    fn starts_line(&self, index: usize) -> bool {
        self.gap(index).is_line() || self.kind(index) == EndOfFile
    }

    /// The first token of the line that holds this one.
    fn line_start(&self, index: usize) -> usize {
        let earliest = index.saturating_sub(LONGEST_LINE);
        (earliest..=index)
            .rfind(|&it| self.starts_line(it))
            .unwrap_or(earliest)
    }

    /// The first token after the line that holds this one.
    fn line_end(&self, index: usize) -> usize {
        let latest = index + LONGEST_LINE;
        (index + 1..latest)
            .find(|&it| self.starts_line(it))
            .unwrap_or(latest)
            .min(self.all().len())
    }

    /// The indentation of the line that holds this token.
    fn indent(&self, index: usize) -> u32 {
        match self.gap(self.line_start(index)) {
            Gap::Line(indent) => indent,
            _ => 0,
        }
    }

    /// How the token changes the depth of brackets. Brackets of all shapes count alike.
    fn nesting(&self, index: usize) -> i32 {
        match self.text(index) {
            "(" | "[" | "{" => 1,
            ")" | "]" | "}" => -1,
            _ => 0,
        }
    }

    /// The tokens as the parser takes them.
    fn for_parser<'s>(&'s self) -> impl Iterator<Item = Token>
    where
        'a: 's,
    {
        let tokens = self.all().iter().map(Lexeme::token);
        tokens.take_while(|token| token.kind != EndOfFile)
    }
}

impl<'a> Row<'a> for [Lexeme<'a>] {
    fn all(&self) -> &[Lexeme<'a>] {
        self
    }
}

impl<'a> Row<'a> for Vec<Lexeme<'a>> {
    fn all(&self) -> &[Lexeme<'a>] {
        self
    }
}

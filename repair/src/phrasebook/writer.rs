//! Collects the tokens of a rewrite, with their layout.

use std::ops::Range;

use simpl_lexer::TokenKind::{self, EndOfFile};

use super::Context;
use super::matcher::Match;
use crate::lexeme::{Gap, Lexeme, Origin, Row};

pub struct Piece<'a> {
    pub content: Content<'a>,
    pub gap: Gap,
}

pub enum Content<'a> {
    Kept(Range<usize>),
    New(Lexeme<'a>),
}

pub struct Writer<'w, 'a> {
    pub context: Context<'w, 'a>,
    pub found: &'w Match,
    pub pieces: Vec<Piece<'a>>,
    /// This is the gap before the next piece.
    pub gap: Gap,
}

impl<'w, 'a> Writer<'w, 'a> {
    pub fn new(context: &Context<'w, 'a>, found: &'w Match) -> Self {
        Writer {
            context: *context,
            found,
            pieces: Vec::new(),
            gap: Gap::Tight,
        }
    }

    /// Writes SIMPL's own words and signs, as a template has them.
    pub fn words(&mut self, words: &'a str) {
        for part in words.split_inclusive(['⏎', '⇥', '␣']) {
            self.text(part.trim_end_matches(['⏎', '⇥', '␣']), Origin::Written);
            let indent = self.context.tokens.indent(self.found.range.start);
            self.gap = match (part.chars().next_back(), self.gap) {
                (Some('⏎'), _) => Gap::Line(indent),
                (Some('⇥'), Gap::Line(indent)) => {
                    Gap::Line(indent + self.context.source.style.step)
                }
                (Some('␣'), Gap::Tight) => Gap::Space,
                _ => self.gap,
            };
        }
    }

    /// Writes text in exactly this spelling.
    pub fn code(&mut self, code: &str) {
        self.text(self.context.source.keep(code), Origin::Copied);
    }

    /// Writes a token that stands for something unknown.
    pub fn placeholder(&mut self, kind: TokenKind, origin: Origin) {
        self.push(Content::New(Lexeme::of_kind(kind, Gap::Tight, origin)));
    }

    fn text(&mut self, text: &'a str, origin: Origin) {
        for lexeme in self.context.source.written(text, origin) {
            if lexeme.gap != Gap::Tight {
                self.space();
            }
            self.push(Content::New(lexeme));
        }
        if text.ends_with(' ') {
            self.space();
        }
    }

    fn space(&mut self) {
        if self.gap == Gap::Tight {
            self.gap = Gap::Space;
        }
    }

    /// Writes some of the tokens as they are.
    pub fn keep(&mut self, range: Range<usize>) {
        if !range.is_empty() && self.context.tokens.kind(range.start) != EndOfFile {
            self.push(Content::Kept(range));
        }
    }

    /// Writes a token anew, so that its layout can change.
    pub fn rewrite(&mut self, index: usize) {
        self.push(Content::New(self.context.tokens[index].copy()));
    }

    fn push(&mut self, content: Content<'a>) {
        let gap = std::mem::replace(&mut self.gap, Gap::Tight);
        // The first piece is laid out as the first token of the match was.
        let gap = match self.context.tokens.gap(self.found.range.start) {
            Gap::Tight => gap,
            _ if matches!(content, Content::New(it) if it.kind == TokenKind::Comma) => gap,
            _ if !self.pieces.is_empty() || gap.is_line() => gap,
            first => first,
        };
        self.pieces.push(Piece { content, gap });
    }
}

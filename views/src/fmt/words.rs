//! Cuts a program into words: its tokens, and the comments that the lexer drops.

use simpl_diagnostics::{Span, is_line_end};
use simpl_lexer::{TokenKind, content, scan};

#[derive(Clone, Copy)]
pub struct Word<'a> {
    pub kind: TokenKind,
    pub text: &'a str,
    pub span: Span,
    /// The author put a line end before it.
    pub starts_line: bool,
    /// The author put a blank line before it.
    pub follows_blank_line: bool,
}

impl Word<'_> {
    pub fn is_comment(&self) -> bool {
        self.kind == TokenKind::Comment
    }

    pub fn width(&self) -> usize {
        self.text.chars().count()
    }
}

/// The words of a text that fits the grammar.
pub fn split(text: &str) -> Vec<Word<'_>> {
    let program = content(text);
    let mut words = Vec::new();
    let mut end = program.start;
    for token in scan(text, program) {
        end = add_comments(text, Span::new(end, token.span.start), &mut words);
        words.push(word(text, end, token.kind, token.span));
        end = token.span.end;
    }
    add_comments(text, Span::new(end, program.end), &mut words);
    words
}

/// Adds the comments between two tokens, and returns the end of the last word so far.
fn add_comments<'a>(text: &'a str, between: Span, words: &mut Vec<Word<'a>>) -> u32 {
    let mut end = between.start;
    while let Some(opener) = text[Span::new(end, between.end)].find("/*") {
        let start = end + opener as u32;
        let Some(inside) = text[Span::new(start + 2, between.end)].find("*/") else {
            break;
        };
        let span = Span::new(start, start + inside as u32 + 4);
        words.push(word(text, end, TokenKind::Comment, span));
        end = span.end;
    }
    end
}

fn word(text: &str, previous_end: u32, kind: TokenKind, span: Span) -> Word<'_> {
    let gap = &text[Span::new(previous_end, span.start)];
    let line_ends = gap.matches(is_line_end).count() - gap.matches("\r\n").count();
    Word {
        kind,
        text: &text[span],
        span,
        starts_line: line_ends > 0,
        follows_blank_line: line_ends > 1,
    }
}

/// The file's own kind of line end: the first one outside a comment.
pub fn line_end(text: &str, words: &[Word]) -> &'static str {
    let first = words.iter().take_while(|word| !word.starts_line).last();
    let rest = &text[first.map_or(0, |word| word.span.end as usize)..];
    match rest.find(is_line_end) {
        Some(at) if rest[at..].starts_with("\r\n") => "\r\n",
        Some(at) if rest[at..].starts_with('\r') => "\r",
        _ => "\n",
    }
}

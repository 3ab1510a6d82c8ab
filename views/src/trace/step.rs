//! What a trace is, whichever method made it.

use std::ops::Range;

use simpl_ast::{Rule, SynErr};
use simpl_diagnostics::{Span, printable, quote};
use simpl_lexer::{Token, TokenKind, content};

/// A step shows only the top of the stack, so that a trace grows linearly.
pub const STACK_SHOWN: usize = 8;

pub struct Trace<'a> {
    /// The value of `--recovery`.
    pub(super) method: &'static str,
    pub(super) source: Tokens<'a>,
    pub(super) steps: Vec<Step>,
    /// The trees that the steps refer to.
    pub(super) figures: Vec<Node>,
}

pub struct Step {
    /// The tokens that the step reads. If there are none, it looks at the one that follows.
    pub tokens: Range<usize>,
    /// The bottom first.
    pub stack: String,
    /// What is read next. The default method leaves it empty.
    pub input: String,
    pub action: String,
    pub is_recovery: bool,
    pub edits: Vec<Edit>,
    /// Only the default method has one.
    pub analyzer: Option<Analyzer>,
}

/// A change to the token at a position.
pub enum Edit {
    /// Puts this before it.
    Insert(usize, String),
    Delete(usize),
}

/// The state of Nakanishi and Ohno's parser after a step.
pub struct Analyzer {
    pub name: &'static str,
    /// How many others are waiting for it.
    pub depth: usize,
    pub synerr: SynErr,
    pub rule: Option<Rule>,
    /// Which of the figures it is building.
    pub figure: Option<usize>,
    /// The nodes that are due by this time are built.
    pub time: usize,
}

/// A box in the figure of a statement, with the boxes below it.
pub struct Node {
    pub label: String,
    pub is_imaginative: bool,
    /// When the parser has it: twice the number of tokens read, and one more if a rule must then assume it.
    pub due: usize,
    pub children: Vec<Node>,
}

/// A text, and its tokens with the end of the file as the last.
pub struct Tokens<'a> {
    pub text: &'a str,
    pub all: Vec<Token>,
}

impl<'a> Tokens<'a> {
    pub fn new(text: &'a str, tokens: impl Iterator<Item = Token>) -> Self {
        let mut all: Vec<Token> = tokens.collect();
        let end = all.last().map_or(content(text).start, |last| last.span.end);
        all.push(Token::new(TokenKind::EndOfFile, Span::at(end)));
        Tokens { text, all }
    }

    /// The position of the end of the file.
    pub fn end(&self) -> usize {
        self.all.len() - 1
    }

    /// How many tokens end at or before `offset`.
    pub fn before(&self, offset: u32) -> usize {
        self.all[..self.end()].partition_point(|token| token.span.end <= offset)
    }

    pub fn within(&self, span: Span) -> Range<usize> {
        self.before(span.start)..self.before(span.end)
    }

    pub fn quoted(&self, position: usize) -> String {
        if position == self.end() {
            "the end of the file".into()
        } else {
            quote(&self.text[self.all[position].span])
        }
    }

    /// The tokens with blanks between them, and no more than `most` of them.
    pub fn spelt(&self, tokens: Range<usize>, most: usize) -> String {
        let more = (tokens.len() > most).then(|| "…".to_owned());
        let words = self.all[tokens]
            .iter()
            .take(most)
            .map(|token| shortened(&self.text[token.span]));
        words.chain(more).collect::<Vec<_>>().join(" ")
    }
}

/// The top of a stack, which is given from the top down.
pub fn stack_top<'s>(symbols: impl Iterator<Item = &'s str>, separator: &str) -> String {
    let mut shown: Vec<&str> = symbols.take(STACK_SHOWN + 1).collect();
    if let Some(deepest) = shown.get_mut(STACK_SHOWN) {
        *deepest = "…";
    }
    shown.reverse();
    shown.join(separator)
}

/// Fit to print, and short enough for a column or a box.
pub fn shortened(text: &str) -> String {
    let shown = &text[..text
        .char_indices()
        .nth(20)
        .map_or(text.len(), |(end, _)| end)];
    printable(shown) + if shown.len() < text.len() { "…" } else { "" }
}

/// SYNERR as the number that it is.
pub fn bits(synerr: SynErr) -> u32 {
    Rule::ALL
        .iter()
        .enumerate()
        .map(|(bit, &rule)| u32::from(synerr.contains(rule)) << bit)
        .sum()
}

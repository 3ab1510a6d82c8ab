//! The text that is being explained, and the making of tokens from it.

use std::cell::RefCell;
use std::rc::Rc;

use bumpalo::Bump;
use simpl_diagnostics::{Span, line_start};
use simpl_lexer::{Lexer, Names, Token, TokenKind, content, scan};
use simpl_parser::fragment::{Clause, Clauses};

use crate::lexeme::{Gap, LONGEST_LINE, Lexeme, Origin, Row, indentation};
use crate::style::Style;

pub struct Source<'a> {
    /// The whole file.
    pub text: &'a str,
    /// The segments that are being explained.
    pub part: Span,
    pub arena: &'a Bump,
    pub names: RefCell<Names<'a>>,
    pub style: Style,
    /// Most passes change nothing, so the next one asks for the clauses of the same tokens.
    last_parse: RefCell<(Vec<Token>, Rc<[Clause]>)>,
}

impl<'a> Source<'a> {
    pub fn new(text: &'a str, part: Span, names: Names<'a>, arena: &'a Bump) -> Self {
        Source {
            text,
            part,
            arena,
            names: RefCell::new(names),
            style: Style::of(text, part),
            last_parse: RefCell::default(),
        }
    }

    pub fn is_end_of_file(&self) -> bool {
        self.part.end >= content(self.text).end
    }

    /// The tokens in a `span` of the file. The token before them ends at the offset `previous`.
    pub fn lexemes(&self, span: Span, previous: Option<u32>) -> Vec<Lexeme<'a>> {
        const BYTES_PER_TOKEN: usize = 3;
        let mut lexemes = Vec::with_capacity(span.range().len() / BYTES_PER_TOKEN);
        let mut previous = previous;
        for token in Lexer::within(self.text, span, &mut self.names.borrow_mut()) {
            let gap = self.gap(previous, token.span.start);
            lexemes.push(Lexeme::new(
                token,
                &self.text[token.span],
                gap,
                Origin::Source,
            ));
            previous = Some(token.span.end);
        }
        lexemes
    }

    /// The token that marks the end of the segments.
    pub fn end(&self, previous: Option<u32>) -> Lexeme<'a> {
        let token = Token::new(TokenKind::EndOfFile, Span::at(self.part.end));
        Lexeme::new(token, "", self.gap(previous, self.part.end), Origin::Source)
    }

    fn gap(&self, previous: Option<u32>, start: u32) -> Gap {
        match previous {
            Some(end) => Gap::of(&self.text[Span::new(end, start)]),
            None => {
                let before = Span::new(line_start(self.text, start), start);
                Gap::Line(indentation(&self.text[before]))
            }
        }
    }

    /// The tokens of some text that a repair writes. They have no place yet.
    pub fn written(&self, text: &'a str, origin: Origin) -> Vec<Lexeme<'a>> {
        let mut lexemes = Vec::new();
        let mut previous = 0;
        for mut token in scan(text, Span::from(0..text.len())) {
            if token.kind == TokenKind::Name {
                token.name = self.names.borrow_mut().intern(&text[token.span]);
            }
            let gap = Gap::of(&text[Span::new(previous, token.span.start)]);
            lexemes.push(Lexeme::new(token, &text[token.span], gap, origin));
            previous = token.span.end;
        }
        lexemes
    }

    /// Keeps some text for as long as the tokens live.
    pub fn keep(&self, text: &str) -> &'a str {
        self.arena.alloc_str(text)
    }

    /// The clauses of some tokens, by the real parser.
    pub fn clauses(&self, tokens: &[Lexeme]) -> Rc<[Clause]> {
        let (parsed, clauses) = &mut *self.last_parse.borrow_mut();
        if !tokens.iter().map(Lexeme::token).eq(parsed.iter().copied()) {
            *parsed = tokens.iter().map(Lexeme::token).collect();
            *clauses = Clauses::new(self.text, &mut tokens.for_parser(), &Bump::new()).collect();
        }
        clauses.clone()
    }

    /// Marks the tokens of each line on which the parser has a faulty clause.
    pub fn mark_suspects(&self, tokens: &mut [Lexeme]) {
        let mut done = 0;
        for clause in self.clauses(tokens).iter() {
            for fault in &clause.faults {
                // Of a very long clause, only the part around the fault is suspect.
                let position = fault.position as usize;
                let first = clause
                    .tokens
                    .start
                    .max(position.saturating_sub(LONGEST_LINE));
                let last = clause
                    .tokens
                    .end
                    .min(position + LONGEST_LINE)
                    .saturating_sub(1);
                if last < done {
                    continue;
                }
                let start = tokens.line_start(first).max(done);
                done = tokens.line_end(last).max(start);
                for lexeme in &mut tokens[start..done] {
                    lexeme.is_suspect = true;
                }
            }
        }
    }
}

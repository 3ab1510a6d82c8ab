//! A correct program, and the places in it where a mistake can go.

use bumpalo::Bump;
use simpl_ast::Segment;
use simpl_diagnostics::{Span, line_end, line_start};
use simpl_lexer::{Lexer, Names, Token, TokenKind};

pub fn tokens(text: &str) -> Vec<Token> {
    Lexer::new(text, &mut Names::new(&Bump::new())).collect()
}

pub struct Program {
    pub name: String,
    pub text: String,
    pub(crate) tokens: Vec<Token>,
    /// Declarations too, and at every depth.
    pub(crate) statements: Vec<Extent>,
    /// Those with a heading.
    pub(crate) segments: Vec<Extent>,
}

/// The indices of the first and the last token of a construct.
#[derive(Clone, Copy, PartialEq)]
pub(crate) struct Extent {
    pub first: usize,
    pub last: usize,
}

impl Program {
    /// The text must be grammatical.
    #[doc(hidden)]
    pub fn new(name: String, text: String) -> Program {
        let (tokens, arena) = (tokens(&text), Bump::new());
        let parse = simpl_parser::parse(&text, &mut tokens.iter().copied(), &arena);
        assert!(parse.reports.is_empty(), "{name} is not grammatical");
        let ast = parse.ast;
        let extent = |span: Span| Extent {
            first: tokens.partition_point(|token| token.span.start < span.start),
            last: tokens.partition_point(|token| token.span.end < span.end),
        };
        let whole = |segment: &Segment| segment.heading.map(|_| extent(segment.span));
        let mut statements: Vec<Extent> =
            ast.stmts.values().map(|stmt| extent(stmt.span)).collect();
        statements.sort_by_key(|statement| statement.first);
        let segments = ast.segments.iter().filter_map(whole).collect();
        Program {
            name,
            text,
            tokens,
            statements,
            segments,
        }
    }

    pub(crate) fn kind(&self, index: usize) -> TokenKind {
        self.tokens
            .get(index)
            .map_or(TokenKind::EndOfFile, |token| token.kind)
    }

    pub(crate) fn span(&self, index: usize) -> Span {
        self.tokens[index].span
    }

    pub(crate) fn spelling(&self, index: usize) -> &str {
        &self.text[self.span(index).range()]
    }

    pub(crate) fn ends_operand(&self, index: usize) -> bool {
        let kind = self.kind(index);
        kind.is_constant()
            || matches!(
                kind,
                TokenKind::Name | TokenKind::RightParen | TokenKind::RightBracket
            )
    }

    /// The line that a token is on, without its line end.
    pub(crate) fn line(&self, index: usize) -> Span {
        let start = self.span(index).start;
        Span::new(line_start(&self.text, start), line_end(&self.text, start))
    }

    /// The white space that starts the line of a token.
    pub(crate) fn indent(&self, index: usize) -> &str {
        let line = &self.text[self.line(index).range()];
        &line[..line.len() - line.trim_start().len()]
    }

    pub(crate) fn starts_line(&self, index: usize) -> bool {
        self.line(index).start + self.indent(index).len() as u32 == self.span(index).start
    }

    pub(crate) fn ends_line(&self, index: usize) -> bool {
        self.text[self.span(index).end as usize..self.line(index).end as usize]
            .trim()
            .is_empty()
    }

    /// The first token of a kind that belongs to a compound statement itself, not to one inside it.
    pub(crate) fn own(&self, statement: Extent, kind: TokenKind) -> Option<usize> {
        let mut depth = 0;
        (statement.first + 1..statement.last).find(|&index| {
            depth += i32::from(matches!(
                self.kind(index),
                TokenKind::If | TokenKind::While | TokenKind::Case
            ));
            depth -= i32::from(self.kind(index) == TokenKind::End);
            depth == 0 && self.kind(index) == kind
        })
    }

    /// The `)` that matches a `(`.
    pub(crate) fn closer(&self, opener: usize) -> Option<usize> {
        let mut depth = 0;
        (opener..self.tokens.len()).find(|&index| {
            depth += i32::from(self.kind(index) == TokenKind::LeftParen);
            depth -= i32::from(self.kind(index) == TokenKind::RightParen);
            depth == 0
        })
    }

    /// An upper-case word as this program would write it: `END`, `End` or `end`.
    pub(crate) fn cased(&self, word: &str) -> String {
        let keyword = self
            .tokens
            .iter()
            .position(|token| token.kind.is_reserved());
        let model = keyword.map_or("", |index| self.spelling(index));
        let capitals = model.find(char::is_lowercase).unwrap_or(word.len());
        let capitals = word.ceil_char_boundary(capitals);
        word[..capitals].to_string() + &word[capitals..].to_lowercase()
    }
}

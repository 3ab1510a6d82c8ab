//! The parser's state, and its view of the tokens: the current one and the next.

use bumpalo::Bump;
use simpl_ast::{Ast, Expr, ExprId, ExprKind, StmtId, SynErr};
use simpl_diagnostics::{Span, is_line_end};
use simpl_lexer::{Token, TokenKind};

use crate::block::Closers;
use crate::tokens::{Queue, Tokens};
use crate::{Fault, Mark, NESTING_LIMIT, Report};

pub(crate) struct Parser<'a, 't> {
    pub text: &'a str,
    pub arena: &'a Bump,
    pub ast: Ast<'a>,

    tokens: Queue<'t>,
    pub token: Token,
    pub next: Token,
    /// How many tokens have been read, and where the last of them ends.
    pub position: u32,
    pub last_end: u32,

    /// The codes of the statement being parsed.
    pub synerr: SynErr,
    /// The tokens that caused those codes, until they go into a report.
    pub faults: Vec<Fault>,
    pub reports: Vec<Report>,
    pub marks: &'t [Mark],

    /// The statements of all open blocks, the innermost last.
    pub open_statements: Vec<StmtId<'a>>,
    pub closers: Closers,
    depth: u32,
    pub too_deep: Option<Span>,
}

impl<'a, 't> Parser<'a, 't> {
    pub fn new(
        ast: Ast<'a>,
        text: &'a str,
        tokens: &'t mut dyn Tokens,
        marks: &'t [Mark],
        arena: &'a Bump,
    ) -> Self {
        let mut tokens = Queue::new(tokens);
        let (token, next) = (tokens.take(), tokens.take());
        Parser {
            text,
            arena,
            ast,
            tokens,
            token,
            next,
            position: 0,
            last_end: 0,
            synerr: SynErr::CLEAR,
            faults: Vec::new(),
            reports: Vec::new(),
            marks,
            open_statements: Vec::new(),
            closers: Closers::default(),
            depth: 0,
            too_deep: None,
        }
    }

    pub fn at(&self, kind: TokenKind) -> bool {
        self.token.kind == kind
    }

    /// Reads the current token.
    #[inline]
    pub fn bump(&mut self) -> Token {
        let token = self.token;
        self.token = self.next;
        self.next = self.tokens.take();
        self.position += 1;
        self.last_end = token.span.end;
        token
    }

    /// Reads the current token if it is of this kind.
    #[inline]
    pub fn eat(&mut self, kind: TokenKind) -> bool {
        let found = self.at(kind);
        if found {
            self.bump();
        }
        found
    }

    /// Only recovery may ask: layout never changes the parse of a correct program.
    pub fn on_same_line(&self) -> bool {
        let gap = self
            .text
            .get(self.last_end as usize..self.token.span.start as usize);
        !gap.is_some_and(|gap| gap.contains(is_line_end))
    }

    /// From `start` to the last token read. What was wholly assumed lies just after that token.
    pub fn span_from(&self, start: u32) -> Span {
        Span::new(start.min(self.last_end), self.last_end)
    }

    pub fn node(&mut self, kind: ExprKind<'a>, start: u32) -> ExprId<'a> {
        let span = self.span_from(start);
        self.ast.exprs.alloc(Expr { kind, span })
    }

    /// Parses something one level deeper, on a stack that grows as needed.
    #[inline]
    pub fn nested<T>(&mut self, parse: impl FnOnce(&mut Self) -> T) -> T {
        self.depth += 1;
        if self.depth > NESTING_LIMIT {
            self.give_up();
        }
        let result = stacker::maybe_grow(64 << 10, 1 << 20, || parse(self));
        self.depth -= 1;
        result
    }

    /// Acts as if the file ended here.
    #[cold]
    fn give_up(&mut self) {
        self.too_deep.get_or_insert(self.token.span);
        self.tokens = Queue::ended(self.last_end);
        (self.token, self.next) = (self.tokens.take(), self.tokens.take());
    }
}

//! The parser's state, and how it reads tokens. It sees two of them: the current one and the next.

use bumpalo::Bump;
use simpl_ast::{Ast, Expr, ExprId, ExprKind, StmtId, SynErr};
use simpl_diagnostics::{Span, is_line_end};
use simpl_lexer::{Token, TokenKind};

use crate::dispatcher::Awaited;
use crate::listener::Listener;
use crate::tokens::{Queue, Tokens};
use crate::{Fault, Group, Mark, NESTING_LIMIT, Parse, Report, Step};

/// Some kinds of token that play the same part in the grammar.
pub(crate) type TokenSet = &'static [TokenKind];

/// The text and the tree live for `'a`. The tokens, marks and listener are borrowed for `'t`.
pub(crate) struct Parser<'a, 't> {
    pub text: &'a str,
    pub group: Group,
    pub arena: &'a Bump,
    pub ast: Ast<'a>,
    pub listener: Option<Listener<'t>>,

    /// The current token, which is not yet read.
    pub token: Token,
    /// The tokens after the current one.
    queue: Queue<'t>,
    /// How many tokens have been read.
    pub position: u32,
    /// Where the last token that was read ends.
    pub last_end: u32,

    /// The paper's SYNERR: the codes of the statement that is being analyzed.
    pub synerr: SynErr,
    /// The tokens that caused those codes. They wait here until they go into a report.
    pub faults: Vec<Fault>,
    pub reports: Vec<Report>,
    /// The marks that no statement has taken yet.
    pub marks: &'t [Mark],

    /// The statements of all open blocks. Those of the innermost block come last.
    pub open_statements: Vec<StmtId<'a>>,
    pub awaited: Awaited,
    /// How many blocks and brackets are open.
    depth: u32,
    pub too_deep: Option<Span>,
}

impl<'a, 't> Parser<'a, 't> {
    /// Makes a parser at the first of `tokens`. This allocates nothing.
    pub fn new(text: &'a str, tokens: &'t mut dyn Tokens, arena: &'a Bump) -> Self {
        Parser::for_group(Group::WHOLE, text, tokens, None, arena)
    }

    pub fn for_group(
        group: Group,
        text: &'a str,
        tokens: &'t mut dyn Tokens,
        listener: Option<Listener<'t>>,
        arena: &'a Bump,
    ) -> Self {
        let mut parser = Parser {
            text,
            group,
            arena,
            ast: Ast::default(),
            token: Token::new(TokenKind::EndOfFile, Span::at(0)),
            queue: Queue::new(tokens, group.next_heading, listener.is_some()),
            listener,
            position: 0,
            last_end: 0,
            synerr: SynErr::CLEAR,
            faults: Vec::new(),
            reports: Vec::new(),
            marks: &[],
            open_statements: Vec::new(),
            awaited: Awaited::NOTHING,
            depth: 0,
            too_deep: None,
        };
        parser.token = parser.queue.take_first();
        parser
    }

    pub fn finish(self) -> Parse<'a> {
        Parse {
            ast: self.ast,
            reports: self.reports,
            too_deep: self.too_deep,
        }
    }

    /// Whether the current token is of this kind.
    #[inline]
    pub fn at(&self, kind: TokenKind) -> bool {
        self.token.kind == kind
    }

    /// Whether the current token is of one of these kinds.
    #[inline]
    pub fn at_any(&self, kinds: TokenSet) -> bool {
        kinds.contains(&self.token.kind)
    }

    /// The kind of the token after the current one.
    #[inline]
    pub fn next_kind(&self) -> TokenKind {
        self.queue.front().kind
    }

    /// Reads the current token, which the caller knows to be of this kind.
    #[inline]
    pub fn bump(&mut self, kind: TokenKind) -> Token {
        debug_assert_eq!(self.token.kind, kind);
        self.bump_any()
    }

    /// Reads the current token, whatever its kind.
    #[inline]
    pub fn bump_any(&mut self) -> Token {
        let token = self.token;
        if self.queue.is_low() {
            self.refill();
        }
        self.token = self.queue.take();
        self.position += 1;
        self.last_end = token.span.end;
        token
    }

    /// Reads the current token if it is of this kind, and says whether it was.
    #[inline]
    pub fn eat(&mut self, kind: TokenKind) -> bool {
        let is_there = self.at(kind);
        if is_there {
            self.bump(kind);
        }
        is_there
    }

    /// With a listener, the queue gets its tokens one by one, so this runs for each token that is
    /// read. That is why `bump_any` need not ask whether anybody listens.
    #[cold]
    fn refill(&mut self) {
        self.tell(Step::Read(self.token));
        self.queue.refill();
    }

    /// Whether the current token is on the same line as the one before it. Only recovery may ask,
    /// since layout never changes the parse of a correct program.
    pub fn on_same_line(&self) -> bool {
        let gap = self.last_end as usize..self.token.span.start as usize;
        match self.text.get(gap) {
            Some(gap) => !gap.contains(is_line_end),
            // A repair has put these two tokens out of their order in the text.
            None => true,
        }
    }

    /// The span from `start` to the end of the last token that was read. If nothing was read since
    /// `start`, because all was assumed, it is the empty span just after that token.
    #[inline]
    pub fn span_from(&self, start: u32) -> Span {
        Span::new(start.min(self.last_end), self.last_end)
    }

    /// Adds an expression to the tree. It begins at `start`, and has just been read.
    #[inline]
    pub fn node(&mut self, kind: ExprKind<'a>, start: u32) -> ExprId<'a> {
        let span = self.span_from(start);
        self.ast.exprs.alloc(Expr { kind, span })
    }

    /// Parses the inside of a block or of brackets. All unbounded recursion passes through here,
    /// so this is where the nesting is limited and the machine's stack is made to grow.
    #[inline]
    pub fn nested<T>(&mut self, parse: impl FnOnce(&mut Self) -> T) -> T {
        const LEVELS_BETWEEN_CHECKS: u32 = 8;
        const ROOM_FOR_THOSE_LEVELS: usize = 256 * 1024;
        const GROWTH: usize = 2 * 1024 * 1024;

        self.depth += 1;
        if self.depth > NESTING_LIMIT {
            self.give_up();
        }
        let result = if self.depth.is_multiple_of(LEVELS_BETWEEN_CHECKS) {
            stacker::maybe_grow(ROOM_FOR_THOSE_LEVELS, GROWTH, || parse(self))
        } else {
            parse(self)
        };
        self.depth -= 1;
        result
    }

    /// Goes on as if the file ended here.
    #[cold]
    fn give_up(&mut self) {
        self.too_deep.get_or_insert(self.token.span);
        self.queue = Queue::ended(self.last_end);
        self.token = self.queue.front();
    }
}

#[cfg(test)]
mod tests {
    use crate::NESTING_LIMIT;
    use crate::testing::with_parse;

    #[test]
    fn nesting_is_limited_and_needs_little_stack() {
        let small_thread = std::thread::Builder::new().stack_size(128 * 1024);
        let work = || {
            // The chain of ever tighter operators gives each level as many calls as it can have.
            let ladder = "(A .OR. A .AND. A = A .CON. A + A * A .V. A .A. A .LL. -";
            for opener in ["(", "F(", "A[", ladder, "A WHILE A DO A := "] {
                let is_too_deep = |depth: u32| {
                    let text = format!("A := {} A", opener.repeat(depth as usize));
                    with_parse(&text, |parse| parse.too_deep.is_some())
                };
                assert!(!is_too_deep(NESTING_LIMIT), "{opener}");
                assert!(is_too_deep(NESTING_LIMIT + 1), "{opener}");
            }
        };
        small_thread.spawn(work).unwrap().join().unwrap();
    }
}

//! Segments, blocks and the compound statements.

use std::mem;

use simpl_ast::{Arm, Ast, Block, ExprId, Heading, Rule, Segment, StmtKind};
use simpl_diagnostics::Span;
use simpl_lexer::TokenKind::{self, *};

use crate::rules::Found;
use crate::{Action, Parser};

/// The tokens that some open block is waiting for.
#[derive(Clone, Copy, Default)]
pub(crate) struct Closers {
    pub end: bool,
    otherwise: bool,
    arm: bool,
}

impl<'a> Parser<'a, '_> {
    /// `program = { heading | declaration | statement } [ "START" name ]`
    pub fn program(&mut self, between_segments: fn(&mut Ast<'a>)) {
        self.segment(None);
        while !self.at(EndOfFile) {
            between_segments(&mut self.ast);
            let heading = self.heading();
            self.segment(Some(self.arena.alloc(heading)));
        }
    }

    fn segment(&mut self, heading: Option<&'a Heading<'a>>) {
        let body = self.statements();
        let first = heading.map_or(Span::at(0), |heading| heading.span);
        let span = body
            .last()
            .map_or(first, |&last| first.to(self.ast[last].span));
        self.ast.segments.push(Segment {
            heading,
            body,
            span,
        });
    }

    /// `{ statement }`, up to a token that something round it can take.
    fn statements(&mut self) -> Block<'a> {
        let first = self.open_statements.len();
        loop {
            match self.dispatch() {
                Some(statement) => self.open_statements.push(statement),
                None if self.at_closer() => {
                    return self
                        .arena
                        .alloc_slice_fill_iter(self.open_statements.drain(first..));
                }
                None if self.at(Start) => self.start(),
                None if matches!(self.token.kind, End | Else | Backslash) => self.omit_unopened(),
                None => self.omit_illegal_tokens(),
            }
        }
    }

    fn at_closer(&self) -> bool {
        match self.token.kind {
            End | Start => self.closers.end,
            Else => self.closers.otherwise,
            Backslash => self.closers.arm,
            kind => kind == EndOfFile || self.at_heading(),
        }
    }

    fn omit_unopened(&mut self) {
        self.analyze(|p| {
            let is_arm = p.at(Backslash);
            p.omit(Rule::Unopened);
            while is_arm
                && p.on_same_line()
                && (p.token.kind.is_constant() || p.at(Minus) || p.at(Backslash))
            {
                p.omit(Rule::Unopened);
            }
        });
    }

    /// `block = { statement }`. What came before it is reported first, and apart from the closer.
    fn block(&mut self, closers: &[TokenKind]) -> Block<'a> {
        self.report();
        let otherwise = self.closers.otherwise || closers.contains(&Else);
        let arm = self.closers.arm || closers.contains(&Backslash);
        let outer = mem::replace(
            &mut self.closers,
            Closers {
                end: true,
                otherwise,
                arm,
            },
        );
        let block = self.nested(Self::statements);
        self.closers = outer;
        block
    }

    /// `"IF" expr "THEN" block [ "ELSE" block ] "END"`
    pub fn if_statement(&mut self) -> StmtKind<'a> {
        let condition = self.header(Then);
        let then = self.block(&[Else, End]);
        let otherwise = self.eat(Else).then(|| self.block(&[End]));
        self.end();
        StmtKind::If(self.arena.alloc(simpl_ast::If {
            condition,
            then,
            otherwise,
        }))
    }

    /// `"WHILE" expr "DO" block "END"`
    pub fn while_statement(&mut self) -> StmtKind<'a> {
        let condition = self.header(Do);
        let body = self.block(&[End]);
        self.end();
        StmtKind::While { condition, body }
    }

    /// `"CASE" expr "OF" arm { arm } [ "ELSE" block ] "END"`
    pub fn case_statement(&mut self) -> StmtKind<'a> {
        let selector = self.header(Of);
        let mut arms = bumpalo::vec![in self.arena; self.arm()];
        while self.at(Backslash) {
            arms.push(self.arm());
        }
        let otherwise = self.eat(Else).then(|| self.block(&[End]));
        self.end();
        StmtKind::Case(self.arena.alloc(simpl_ast::Case {
            selector,
            arms: arms.into_bump_slice(),
            otherwise,
        }))
    }

    /// `arm = "\" constant "\" block`
    fn arm(&mut self) -> Arm<'a> {
        Arm {
            label: self.label(),
            body: self.block(&[Backslash, Else, End]),
        }
    }

    pub fn label(&mut self) -> ExprId<'a> {
        self.expect(Backslash);
        let label = self.constant();
        self.expect(Backslash);
        label
    }

    /// The first keyword, an expression, and then `keyword`, which is looked for as in rule E1.
    pub fn header(&mut self, keyword: TokenKind) -> ExprId<'a> {
        self.bump();
        let mut expr = self.last_expr();
        while !self.eat(keyword) {
            match self.token.kind {
                Then | Do | Of | RightParen | RightBracket => self.omit(Rule::Omitted),
                _ if self.found() == Found::SpecialCharacter || self.at(Assign) => {
                    self.omit(Rule::Omitted)
                }
                _ if self.at_operand() && !self.at_assignment() && self.on_same_line() => {
                    expr = self.imaginative_operation(Rule::Assumed, expr);
                }
                _ => {
                    self.assume(Rule::Assumed, keyword);
                    break;
                }
            }
        }
        expr
    }

    fn end(&mut self) {
        if !self.eat(End) {
            self.assume(Rule::Unclosed, End);
        }
    }

    /// `"START" name`
    pub fn start(&mut self) {
        let (name, span, synerr) = self.analyze(|p| {
            p.bump();
            let name = p.name();
            if !p.at(EndOfFile) {
                p.fault(Rule::Misplaced, Action::Keep);
            }
            name
        });
        self.ast.start = Some(simpl_ast::Start { name, span, synerr });
    }
}

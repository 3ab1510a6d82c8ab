//! Expressions. Only brackets recurse: a chain of operators or parts is a loop.

use simpl_ast::{Apply, BinaryOp, ExprId, ExprKind, Ident, Part, Rule, UnaryOp};
use simpl_lexer::TokenKind::{self, *};
use simpl_lexer::{Token, integer_value, real_value, string_value};

use crate::Parser;
use crate::rules::Elements;

impl<'a> Parser<'a, '_> {
    /// `expr = operand { binary operand }`
    pub fn expr(&mut self) -> ExprId<'a> {
        self.operations(0)
    }

    /// An expression whose operators are of level `lowest` or higher: precedence climbing.
    pub fn operations(&mut self, lowest: u8) -> ExprId<'a> {
        let mut left = self.operand();
        while let Some(op) = BinaryOp::from_token(self.token.kind)
            && op.level() >= lowest
        {
            self.bump();
            let right = self.operations(op.level() + 1);
            left = self.binary(op, left, right);
        }
        left
    }

    pub fn binary(&mut self, op: BinaryOp, left: ExprId<'a>, right: ExprId<'a>) -> ExprId<'a> {
        self.node(ExprKind::Binary(op, left, right), self.ast[left].span.start)
    }

    /// `operand = { unary } primary`
    #[inline]
    pub fn operand(&mut self) -> ExprId<'a> {
        self.omit_special_characters();
        if self.token.kind.is_unary_operator() {
            self.unary_operations()
        } else {
            self.primary()
        }
    }

    fn unary_operations(&mut self) -> ExprId<'a> {
        let mut operators = bumpalo::vec![in self.arena];
        while self.token.kind.is_unary_operator() {
            operators.push(self.bump());
            self.omit_special_characters();
        }
        let primary = self.primary();
        operators
            .iter()
            .rfold(primary, |operand, operator| self.unary(*operator, operand))
    }

    pub fn unary(&mut self, operator: Token, operand: ExprId<'a>) -> ExprId<'a> {
        let op = match operator.kind {
            Not => UnaryOp::Not,
            Complement => UnaryOp::Complement,
            _ => UnaryOp::Negate,
        };
        self.node(ExprKind::Unary(op, operand), operator.span.start)
    }

    /// `primary = atom { part }`
    #[inline]
    fn primary(&mut self) -> ExprId<'a> {
        let mut primary = self.atom();
        while self.at(LeftBracket) {
            primary = self.part(primary);
        }
        primary
    }

    /// `atom = integer | real | string | char | name [ arguments ] | "FUNC" arguments | "(" expr ")"`
    #[inline]
    fn atom(&mut self) -> ExprId<'a> {
        match self.token.kind {
            Name | ImaginativeOperand => self.designator(),
            Integer | Real | String | Char => self.literal(),
            Func if self.next.kind == LeftParen => self.designator(),
            LeftParen => self.parenthesized(),
            kind if kind.is_bad_constant() => self.bad_constant(),
            _ => self.rules_e2_e3(),
        }
    }

    pub fn at_operand(&self) -> bool {
        match self.token.kind {
            Name | ImaginativeOperand | LeftParen => true,
            Func => self.next.kind == LeftParen,
            kind => kind.is_constant() || kind.is_bad_constant() || kind.is_unary_operator(),
        }
    }

    /// `name [ arguments ]`
    #[inline]
    pub fn designator(&mut self) -> ExprId<'a> {
        let name = if self.at(Func) {
            self.function_name()
        } else {
            self.name()
        };
        if self.at(LeftParen) {
            let args = self.arguments();
            self.apply(name, args)
        } else {
            self.plain(name)
        }
    }

    /// `variable = name [ "(" expr ")" ] [ part ]`
    pub fn variable(&mut self) -> ExprId<'a> {
        let name = self.name();
        let variable = if self.eat(LeftParen) {
            let subscript = self.enclosed(RightParen);
            self.apply(name, self.arena.alloc([subscript]))
        } else {
            self.plain(name)
        };
        if self.at(LeftBracket) {
            self.part(variable)
        } else {
            variable
        }
    }

    fn apply(&mut self, name: Ident, args: &'a [ExprId<'a>]) -> ExprId<'a> {
        self.node(
            ExprKind::Apply(self.arena.alloc(Apply { name, args })),
            name.span.start,
        )
    }

    pub fn plain(&mut self, Ident { name, span }: Ident) -> ExprId<'a> {
        let is_real = name != simpl_lexer::Name::IMAGINATIVE;
        self.node(
            if is_real {
                ExprKind::Name(name)
            } else {
                ExprKind::Imaginative
            },
            span.start,
        )
    }

    /// `arguments = "(" [ expr { "," expr } ] ")"`
    pub fn arguments(&mut self) -> &'a [ExprId<'a>] {
        self.expect(LeftParen);
        if self.eat(RightParen) {
            return &[];
        }
        self.nested(|p| {
            p.list(Elements {
                parse: Self::expr,
                begins: Self::at_operand,
                missing_comma: Rule::E4i,
            })
        })
    }

    /// `"(" expr ")"`
    fn parenthesized(&mut self) -> ExprId<'a> {
        let start = self.bump().span.start;
        let inner = self.enclosed(RightParen);
        self.node(ExprKind::Paren(inner), start)
    }

    /// `part = "[" expr [ "," expr ] "]"`
    fn part(&mut self, base: ExprId<'a>) -> ExprId<'a> {
        self.bump();
        let start = self.nested(Self::expr);
        let part = if self.eat(Comma) {
            Part {
                base,
                start,
                length: Some(self.enclosed(RightBracket)),
            }
        } else {
            Part {
                base,
                start: self.nested(|p| p.rule_e1(start, RightBracket)),
                length: None,
            }
        };
        self.node(
            ExprKind::Part(self.arena.alloc(part)),
            self.ast[base].span.start,
        )
    }

    /// `expr closer`
    pub fn enclosed(&mut self, closer: TokenKind) -> ExprId<'a> {
        self.nested(|p| {
            let inner = p.expr();
            p.rule_e1(inner, closer)
        })
    }

    /// A token that a repair inserted has no text, and gets a harmless value.
    pub fn literal(&mut self) -> ExprId<'a> {
        let token = self.bump();
        let text = &self.text[token.span];
        let kind = match token.kind {
            Integer => ExprKind::Int(integer_value(text).unwrap_or(1)),
            Real => ExprKind::Real(real_value(text).unwrap_or(1.0)),
            Char => ExprKind::Char(text.chars().nth(1).unwrap_or('?')),
            String => ExprKind::String(self.arena.alloc(string_value(text, self.arena))),
            _ => ExprKind::Imaginative,
        };
        self.node(kind, token.span.start)
    }

    fn bad_constant(&mut self) -> ExprId<'a> {
        self.omit(Rule::Omitted);
        self.imaginative_operand(Rule::Assumed, Integer)
    }
}

//! Rules E1 to E4, from section 3 of the paper, and the same idea for any expected token.

use bumpalo::collections::Vec;
use simpl_ast::{ExprId, ExprKind, Rule};
use simpl_lexer::TokenKind::{self, *};

use crate::Parser;

/// The paper's four classes of token that can stand where a right parenthesis should.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Found {
    Operand,
    Delimiter,
    Assignment,
    SpecialCharacter,
}

/// What the elements of a list in parentheses are.
pub(crate) struct Elements<'a, 't, T> {
    pub parse: fn(&mut Parser<'a, 't>) -> T,
    /// Where this holds, `parse` reads a token. That is why a list always makes progress.
    pub begins: fn(&Parser<'a, 't>) -> bool,
    /// Only arguments get by with a warning when a comma is missing.
    pub missing_comma: Rule,
}

impl<'a, 't> Parser<'a, 't> {
    pub fn found(&self) -> Found {
        match self.token.kind {
            _ if self.at_operand() => Found::Operand,
            RightParen | RightBracket | Backslash | EndOfFile => Found::Delimiter,
            kind if kind.is_reserved() => Found::Delimiter,
            Assign => Found::Assignment,
            _ => Found::SpecialCharacter,
        }
    }

    /// Rule E1: something else stands where the `closer` of the expression `inner` should.
    pub fn rule_e1(&mut self, mut inner: ExprId<'a>, closer: TokenKind) -> ExprId<'a> {
        while !self.eat(closer) {
            match self.found() {
                Found::Operand => inner = self.imaginative_operation(Rule::E1i, inner),
                Found::Delimiter => return self.close(Rule::E1ii, closer, inner),
                Found::Assignment => return self.close(Rule::E1iii, closer, inner),
                Found::SpecialCharacter => self.omit(Rule::E1iv),
            }
        }
        inner
    }

    /// Rules E2 and E3: a primary begins with a delimiter, or with an operator. No token is read.
    pub fn rules_e2_e3(&mut self) -> ExprId<'a> {
        let is_operator = self.token.kind.is_binary_operator() || self.at(Assign);
        self.imaginative_operand(if is_operator { Rule::E3 } else { Rule::E2 }, Integer)
    }

    /// Rule E4: neither `,` nor `)` follows an element of a list. Says whether the list goes on.
    fn rule_e4<T>(&mut self, elements: &Elements<'a, 't, T>) -> bool {
        while !self.at(Comma) && !self.at(RightParen) {
            match self.found() {
                _ if (elements.begins)(self) => {
                    return self.close(elements.missing_comma, Comma, true);
                }
                Found::Delimiter => return self.close(Rule::E4ii, RightParen, false),
                Found::Operand if !self.on_same_line() => {
                    return self.close(Rule::E4ii, RightParen, false);
                }
                Found::Assignment => return self.close(Rule::E4iii, RightParen, false),
                Found::Operand | Found::SpecialCharacter => self.omit(Rule::E4iv),
            }
        }
        self.bump().kind == Comma
    }

    /// `element { "," element } ")"`
    #[inline]
    pub fn list<T>(&mut self, elements: Elements<'a, 't, T>) -> &'a [T] {
        let mut list = Vec::new_in(self.arena);
        loop {
            list.push((elements.parse)(self));
            if !self.rule_e4(&elements) {
                return list.into_bump_slice();
            }
        }
    }

    fn close<T>(&mut self, rule: Rule, assumed: TokenKind, result: T) -> T {
        self.assume(rule, assumed);
        result
    }

    /// `Φ`, which stands for a token of this kind.
    pub fn imaginative_operand(&mut self, rule: Rule, kind: TokenKind) -> ExprId<'a> {
        self.assume(rule, kind);
        self.node(ExprKind::Imaginative, self.last_end)
    }

    /// `left φ expr`
    pub fn imaginative_operation(&mut self, rule: Rule, left: ExprId<'a>) -> ExprId<'a> {
        self.assume(rule, ImaginativeOperator);
        let right = self.expr();
        self.binary(simpl_ast::BinaryOp::Imaginative, left, right)
    }

    /// Reads a token of this kind, or assumes one.
    #[inline]
    pub fn expect(&mut self, kind: TokenKind) {
        if !self.eat(kind) {
            self.omit_special_characters();
            if !self.eat(kind) {
                self.assume(Rule::Assumed, kind);
            }
        }
    }

    /// Takes the current token for one of the kind that was `meant`.
    pub fn substitute(&mut self, meant: TokenKind) {
        self.omit(Rule::Omitted);
        self.assume(Rule::Assumed, meant);
    }

    pub fn omit_special_characters(&mut self) {
        while self.at(Special) || self.at(UnclosedComment) {
            self.omit(Rule::Omitted);
        }
    }
}

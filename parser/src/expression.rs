//! The analyzers of expressions and primaries.
//!
//! Only brackets make the recursion deep. A chain of operators or of parts is read by a loop.

use simpl_ast::{Apply, BinaryOp, ExprId, ExprKind, Ident, Part, Rule, UnaryOp};
use simpl_diagnostics::Span;
use simpl_lexer::TokenKind::{self, *};
use simpl_lexer::{Token, integer_value, real_value, string_value};

use crate::Parser;
use crate::list::Element;

/// Each binary operator is of this level or a higher one.
const LOOSEST: u8 = 0;

impl<'a> Parser<'a, '_> {
    /// `expr = operand { binary operand }`, as in `A + B * C`
    #[inline]
    pub fn expr(&mut self) -> ExprId<'a> {
        self.expr_of_level(LOOSEST)
    }

    /// Reads an expression whose operators are all of the level `lowest` or higher.
    #[inline]
    pub fn expr_of_level(&mut self, lowest: u8) -> ExprId<'a> {
        let first = self.operand();
        if self.token.kind.is_binary_operator() {
            self.operations(first, lowest)
        } else {
            first
        }
    }

    /// Goes on with an expression after tokens were omitted from it, if an operator comes next.
    /// The parser never backtracks, so all that it has read `so_far` becomes the left operand.
    pub fn rest_of_expr(&mut self, so_far: ExprId<'a>) -> ExprId<'a> {
        self.operations(so_far, LOOSEST)
    }

    /// `{ binary operand }`, as in `+ B * C`
    ///
    /// This is precedence climbing. The right operand of an operator takes in all the operators
    /// that bind tighter, and the loop makes those of one level associate to the left.
    fn operations(&mut self, mut left: ExprId<'a>, lowest: u8) -> ExprId<'a> {
        while let Some(operator) = self.operator_of_level(lowest) {
            self.bump_any();
            let mut right = self.operand();
            let tighter = operator.level() + 1;
            if self.operator_of_level(tighter).is_some() {
                right = self.operations(right, tighter);
            }
            left = self.binary(operator, left, right);
        }
        left
    }

    /// The current token, if it is a binary operator of the level `lowest` or higher.
    #[inline]
    fn operator_of_level(&self, lowest: u8) -> Option<BinaryOp> {
        BinaryOp::from_token(self.token.kind).filter(|operator| operator.level() >= lowest)
    }

    /// `operand = { unary } primary`, as in `-A`
    #[inline(always)]
    pub fn operand(&mut self) -> ExprId<'a> {
        self.omit_special_characters();
        if self.token.kind.is_unary_operator() {
            self.unary_operations()
        } else {
            self.primary()
        }
    }

    /// `unary { unary } primary`, as in `.NOT. -A`
    #[inline(never)]
    fn unary_operations(&mut self) -> ExprId<'a> {
        let mut operators = bumpalo::vec![in self.arena];
        while self.token.kind.is_unary_operator() {
            operators.push(self.bump_any());
            self.omit_special_characters();
        }
        let mut operand = self.primary();
        // The last operator is nearest to the primary, so it applies first.
        while let Some(operator) = operators.pop() {
            operand = self.unary(operator, operand);
        }
        operand
    }

    /// `primary = atom { part }`, as in `A[15, 2]`
    #[inline(always)]
    fn primary(&mut self) -> ExprId<'a> {
        let mut primary = self.atom();
        while self.at(LeftBracket) {
            primary = self.part(primary);
        }
        primary
    }

    /// `atom = integer | real | string | char | name [ arguments ] | "FUNC" arguments | "(" expr ")"`
    #[inline(always)]
    fn atom(&mut self) -> ExprId<'a> {
        match self.token.kind {
            Name | ImaginativeOperand => self.designator(),
            Integer | Real | String | Char => self.literal(),
            LeftParen => self.parenthesized(),
            Func if self.next_kind() == LeftParen => {
                let name = self.func_as_name();
                self.application(name)
            }

            kind if kind.is_bad_constant() => self.bad_constant(),
            kind if kind.is_binary_operator() || kind == Assign => self.rule_e3(),
            _ => self.rule_e2(),
        }
    }

    /// Whether an operand begins at the current token.
    #[inline]
    pub fn at_operand(&self) -> bool {
        match self.token.kind {
            Name | ImaginativeOperand | LeftParen => true,
            Func => self.next_kind() == LeftParen,
            kind => kind.is_constant() || kind.is_bad_constant() || kind.is_unary_operator(),
        }
    }

    /// `name [ arguments ]`, as in `A` or `F(X, Y-Z)`
    #[inline(always)]
    pub fn designator(&mut self) -> ExprId<'a> {
        let name = self.name();
        if self.at(LeftParen) {
            self.application(name)
        } else {
            self.name_node(name)
        }
    }

    /// Reads the arguments that follow `name`.
    #[inline(never)]
    fn application(&mut self, name: Ident) -> ExprId<'a> {
        let args = self.arguments();
        self.apply(name, args)
    }

    /// `arguments = "(" [ expr { "," expr } ] ")"`, as in `(X, Y-Z)`
    pub fn arguments(&mut self) -> &'a [ExprId<'a>] {
        self.expect(LeftParen);
        if self.eat(RightParen) {
            return &[];
        }
        self.nested(Self::list::<Argument>)
    }

    /// `variable = name [ "(" expr ")" ] [ part ]`, as in `A(I+J)[15]`
    #[inline]
    pub fn variable(&mut self) -> ExprId<'a> {
        let name = self.name();
        let variable = if self.eat(LeftParen) {
            let subscript = self.enclosed(RightParen);
            self.apply(name, self.arena.alloc([subscript]))
        } else {
            self.name_node(name)
        };
        if self.at(LeftBracket) {
            self.part(variable)
        } else {
            variable
        }
    }

    /// `"(" expr ")"`, as in `(X+Y-Z)`
    #[inline(never)]
    fn parenthesized(&mut self) -> ExprId<'a> {
        let opener = self.bump(LeftParen);
        let inner = self.enclosed(RightParen);
        self.node(ExprKind::Paren(inner), opener.span.start)
    }

    /// `part = "[" expr [ "," expr ] "]"`, as in `[15, I+2]`
    ///
    /// This is the paper's partial word designator.
    #[inline(never)]
    fn part(&mut self, base: ExprId<'a>) -> ExprId<'a> {
        self.bump(LeftBracket);
        let mut start = self.nested(Self::expr);
        let mut length = None;
        if self.eat(Comma) {
            length = Some(self.enclosed(RightBracket));
        } else if !self.eat(RightBracket) {
            start = self.nested(|parser| parser.rule_e1(start, RightBracket));
        }
        let part = self.arena.alloc(Part {
            base,
            start,
            length,
        });
        self.node(ExprKind::Part(part), self.ast[base].span.start)
    }

    /// `expr closer`, as in `X+Y-Z)`
    #[inline]
    pub fn enclosed(&mut self, closer: TokenKind) -> ExprId<'a> {
        self.nested(|parser| {
            let inner = parser.expr();
            if parser.eat(closer) {
                inner
            } else {
                parser.rule_e1(inner, closer)
            }
        })
    }

    /// `integer | real | string | char`, as in `3.14159`
    ///
    /// A constant that a repair has inserted has no text, and gets a harmless value.
    #[inline(never)]
    pub fn literal(&mut self) -> ExprId<'a> {
        let token = self.bump_any();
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

    /// Puts Φ in the place of a constant that is not well formed, such as `B'102'`.
    #[cold]
    fn bad_constant(&mut self) -> ExprId<'a> {
        self.omit(Rule::Omitted);
        self.imaginative_operand(Rule::Assumed, Integer)
    }

    /// Whether the current token is a name, or a Φ that a repair has inserted.
    #[inline]
    pub fn at_name(&self) -> bool {
        self.at(Name) || self.at(ImaginativeOperand)
    }

    /// Reads a name, or else assumes Φ.
    #[inline(always)]
    pub fn name(&mut self) -> Ident {
        self.omit_special_characters();
        if self.at_name() {
            let Token { name, span, .. } = self.bump_any();
            return Ident { name, span };
        }
        self.assume(Rule::Assumed, Name);
        Ident {
            name: simpl_lexer::Name::IMAGINATIVE,
            span: Span::at(self.last_end),
        }
    }

    /// Reads the reserved word `FUNC` as a name, so that the paper's `FUNC(X, Y-Z)` is a primary.
    pub fn func_as_name(&mut self) -> Ident {
        Ident {
            name: simpl_lexer::Name::FUNC,
            span: self.bump(Func).span,
        }
    }
}

/// These functions read no token. Each adds to the tree a node whose tokens have just been read.
impl<'a> Parser<'a, '_> {
    #[inline]
    pub fn binary(
        &mut self,
        operator: BinaryOp,
        left: ExprId<'a>,
        right: ExprId<'a>,
    ) -> ExprId<'a> {
        let start = self.ast[left].span.start;
        self.node(ExprKind::Binary(operator, left, right), start)
    }

    pub fn unary(&mut self, token: Token, operand: ExprId<'a>) -> ExprId<'a> {
        let operator = match token.kind {
            Not => UnaryOp::Not,
            Complement => UnaryOp::Complement,
            _ => UnaryOp::Negate,
        };
        self.node(ExprKind::Unary(operator, operand), token.span.start)
    }

    fn apply(&mut self, name: Ident, args: &'a [ExprId<'a>]) -> ExprId<'a> {
        let apply = self.arena.alloc(Apply { name, args });
        self.node(ExprKind::Apply(apply), name.span.start)
    }

    #[inline(always)]
    fn name_node(&mut self, ident: Ident) -> ExprId<'a> {
        let kind = if ident.name == simpl_lexer::Name::IMAGINATIVE {
            ExprKind::Imaginative
        } else {
            ExprKind::Name(ident.name)
        };
        self.node(kind, ident.span.start)
    }
}

/// An element of the paper's argument list.
struct Argument;

impl<'a> Element<'a> for Argument {
    type Node = ExprId<'a>;
    const MISSING_COMMA: Rule = Rule::E4i;

    fn begins(parser: &Parser<'a, '_>) -> bool {
        parser.at_operand()
    }

    fn parse(parser: &mut Parser<'a, '_>) -> ExprId<'a> {
        parser.expr()
    }

    fn resume(parser: &mut Parser<'a, '_>, so_far: &mut ExprId<'a>) {
        *so_far = parser.rest_of_expr(*so_far);
    }
}

#[cfg(test)]
mod tests {
    use crate::testing::{check, shape};

    #[test]
    fn tighter_operators_group_first_and_equal_ones_from_the_left() {
        assert_eq!(shape("A - B - C"), "{{A - B} - C}");
        assert_eq!(shape("A + B * C .A. D - E"), "{{A + {B * {C .A. D}}} - E}");
        assert_eq!(shape("A = B * C + D"), "{A = {{B * C} + D}}");
        assert_eq!(shape(".NOT. -A = B"), "{{.NOT. {- A}} = B}");
    }

    #[test]
    fn the_primaries_of_the_paper_are_correct() {
        for primary in [
            "3.14159",
            "VAR",
            "A(I+J)",
            "FUNC(X, Y-Z)",
            "(X+Y-Z)[15, I+2]",
        ] {
            let statement = format!("A := {primary}");
            check(&statement, &statement, "");
        }
    }

    #[test]
    fn special_characters_before_an_operand_are_omitted() {
        check("A := $B + -#C", "A := B + -C", "omitted omitted");
    }

    #[test]
    fn a_bad_constant_becomes_an_imaginative_operand() {
        check("A := B'102' + 1", "A := Φ + 1", "omitted assumed");
        check("A := 'open", "A := Φ", "omitted assumed");
    }

    #[test]
    fn func_is_a_name_only_before_arguments() {
        check("A := FUNC", "A := Φ", "E2 omitted");
    }

    #[test]
    fn a_part_has_two_expressions_at_most() {
        check("A := B[1, 2, 3]", "A := B[1, 2 φ 3]", "E1.iv E1.i");
        check("A := B[]", "A := B[Φ]", "E2");
    }
}

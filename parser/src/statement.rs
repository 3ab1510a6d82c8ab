//! The analyzers of the statements that hold no block.

use simpl_ast::{ExprId, Rule, StmtKind};
use simpl_lexer::TokenKind::*;

use crate::Parser;
use crate::list::Element;

impl<'a> Parser<'a, '_> {
    /// `variable ":=" expr`, as in `A(I) := B + 1`
    pub fn assignment(&mut self) -> StmtKind<'a> {
        let target = if self.at(Assign) {
            self.imaginative_target()
        } else {
            self.variable()
        };
        if self.at(Equal) {
            self.substitute(Assign);
        } else if self.at(Assign) || self.on_same_line() {
            self.expect(Assign);
        } else {
            // The line ends after the variable, so the next line is left to be its own statement.
            self.assume(Rule::Assumed, Assign);
            let value = self.imaginative_operand(Rule::Assumed, Integer);
            return StmtKind::Assign { target, value };
        }
        let value = self.unbracketed_expr();
        StmtKind::Assign { target, value }
    }

    /// Assumes Φ before a `:=` that begins a statement. If that `:=` cut the last statement short,
    /// as in rules E1.iii and E4.iii, this statement is the rest of it and gets the same code.
    #[cold]
    fn imaginative_target(&mut self) -> ExprId<'a> {
        let rule = self.rule_that_ended_last_statement(self.position);
        // This Φ stands just before the `:=`, and not just after the last statement.
        self.last_end = self.token.span.start;
        self.imaginative_operand(rule.unwrap_or(Rule::E3), Name)
    }

    /// `"CALL" name [ arguments ]`, as in `CALL SWAP(A, B)`
    pub fn call_statement(&mut self) -> StmtKind<'a> {
        self.bump(Call);
        StmtKind::Call(self.designator())
    }

    /// `"RETURN" [ "(" expr ")" ]`, as in `RETURN(A + 1)`
    pub fn return_statement(&mut self) -> StmtKind<'a> {
        self.bump(Return);
        if self.eat(LeftParen) {
            StmtKind::Return(Some(self.enclosed(RightParen)))
        } else {
            StmtKind::Return(None)
        }
    }

    /// `"EXIT"`
    pub fn exit_statement(&mut self) -> StmtKind<'a> {
        self.bump(Exit);
        StmtKind::Exit
    }

    /// `"ABORT"`
    pub fn abort_statement(&mut self) -> StmtKind<'a> {
        self.bump(Abort);
        StmtKind::Abort
    }

    /// `"READ" "(" variable { "," variable } ")"`, as in `READ(N, A(I))`
    pub fn read_statement(&mut self) -> StmtKind<'a> {
        self.bump(Read);
        self.expect(LeftParen);
        StmtKind::Read(self.list::<Variable>())
    }

    /// `"WRITE" arguments`, as in `WRITE('sum: ', S)`
    pub fn write_statement(&mut self) -> StmtKind<'a> {
        self.bump(Write);
        StmtKind::Write {
            values: self.arguments(),
            ends_line: false,
        }
    }

    /// `"WRITEL" [ arguments ]`, as in `WRITEL(S)`
    pub fn writel_statement(&mut self) -> StmtKind<'a> {
        self.bump(Writel);
        let values = if self.at(LeftParen) {
            self.arguments()
        } else {
            &[]
        };
        StmtKind::Write {
            values,
            ends_line: true,
        }
    }
}

/// An element of the list after `READ`.
struct Variable;

impl<'a> Element<'a> for Variable {
    type Node = ExprId<'a>;
    const MISSING_COMMA: Rule = Rule::E4i;

    fn begins(parser: &Parser<'a, '_>) -> bool {
        parser.at_name()
    }

    fn parse(parser: &mut Parser<'a, '_>) -> ExprId<'a> {
        parser.variable()
    }
}

#[cfg(test)]
mod tests {
    use crate::testing::check;

    #[test]
    fn each_simple_statement_is_read() {
        let text = "A(1)[2] := 3 CALL P CALL P() RETURN RETURN(1) EXIT ABORT READ(A, B(1)) \
                    WRITE() WRITEL WRITEL(1, 2)";
        check(text, text, "");
    }

    #[test]
    fn an_assignment_gets_its_sign() {
        check("A = 1", "A := 1", "omitted assumed");
        check("A 1", "A := 1", "assumed");
    }

    #[test]
    fn a_variable_alone_does_not_swallow_the_next_line() {
        check("A\nB := 1", "A := Φ B := 1", "assumed assumed");
    }

    #[test]
    fn an_assignment_sign_alone_gets_a_target() {
        check(":= 1", "Φ := 1", "E3");
        check("A := B := 1", "A := B Φ := 1", "E3");
    }

    #[test]
    fn a_call_gets_a_name() {
        check("CALL (1)", "CALL Φ(1)", "assumed");
        check("CALL FUNC F", "CALL Φ INT FUNC F", "assumed assumed");
    }

    #[test]
    fn read_takes_only_variables() {
        check("READ(A B)", "READ(A, B)", "E4.i");
        check("READ(A + 1)", "READ(A)", "E4.iv E4.iv");
        check("READ(A\n1", "READ(A)", "E4.ii omitted");
    }

    #[test]
    fn write_gets_its_parentheses() {
        check("WRITE A", "WRITE(A)", "assumed E4.ii");
    }
}

//! The paper's idea, carried beyond brackets and arguments: assume what is missing, and omit only
//! what nothing can take.
//!
//! With no bracket open, the parser can't know that a statement goes on. So these routines use two
//! hints that the paper's rules do not need: the token after the current one, and the line breaks.

use simpl_ast::{ExprId, Rule};
use simpl_lexer::TokenKind::{self, *};

use crate::Parser;
use crate::cursor::TokenSet;
use crate::rules::Found;

/// No rule of the grammar takes these tokens, and they stand for no operand.
const SPECIAL_CHARACTERS: TokenSet = &[Special, UnclosedComment];

/// One of these tokens follows the name that begins an assignment, unless the assignment is broken.
const AFTER_TARGET_NAME: TokenSet = &[Assign, LeftParen, LeftBracket];

/// These tokens are omitted between the expression of a header and its keyword.
const STRAY_IN_HEADER: TokenSet = &[Then, Do, Of, RightParen, RightBracket, Assign];

impl<'a> Parser<'a, '_> {
    /// Reads a token of this kind, or else assumes one.
    ///
    /// `READ A)` is analyzed as `READ(A)`.
    #[inline]
    pub fn expect(&mut self, kind: TokenKind) {
        if !self.eat(kind) {
            self.find_or_assume(kind);
        }
    }

    #[cold]
    fn find_or_assume(&mut self, kind: TokenKind) {
        self.omit_special_characters();
        if !self.eat(kind) {
            self.assume(Rule::Assumed, kind);
        }
    }

    /// Takes the current token for one of the kind that was `meant`.
    ///
    /// `A = 1` is analyzed as `A := 1`.
    pub fn substitute(&mut self, meant: TokenKind) {
        self.omit(Rule::Omitted);
        self.assume(Rule::Assumed, meant);
    }

    /// Omits special characters, as rule E1.iv does.
    ///
    /// `A := $B` is analyzed as `A := B`.
    #[inline]
    pub fn omit_special_characters(&mut self) {
        while self.at_any(SPECIAL_CHARACTERS) {
            self.omit(Rule::Omitted);
        }
    }

    /// Reads an expression that no bracket closes, and carries rule E1.i over to it.
    ///
    /// `A := B C` is analyzed as `A := B φ C`.
    #[inline]
    pub fn unbracketed_expr(&mut self) -> ExprId<'a> {
        let mut expr = self.expr();
        while self.at_stray_operand() {
            expr = self.imaginative_operation(Rule::Assumed, expr);
        }
        expr
    }

    /// Carries rule E1 over to a header, where the `keyword` plays the part of `)`.
    #[cold]
    pub fn recover_in_header(&mut self, mut expr: ExprId<'a>, keyword: TokenKind) -> ExprId<'a> {
        while !self.eat(keyword) {
            if self.at_any(STRAY_IN_HEADER) || self.found() == Found::SpecialCharacter {
                // As in E1.iv, `IF A $ = B THEN` is analyzed as `IF A = B THEN`.
                self.omit(Rule::Omitted);
                expr = self.rest_of_expr(expr);
            } else if self.at_stray_operand() {
                // As in E1.i, `IF A $ B THEN` is analyzed as `IF A φ B THEN`.
                expr = self.imaginative_operation(Rule::Assumed, expr);
            } else {
                // As in E1.ii, `IF A EXIT` is analyzed as `IF A THEN EXIT`.
                self.assume(Rule::Assumed, keyword);
                break;
            }
        }
        expr
    }

    /// Whether an operand comes next, on the same line, that does not begin the next statement.
    #[inline]
    pub fn at_stray_operand(&self) -> bool {
        self.at_operand() && !self.at_assignment() && self.on_same_line()
    }

    /// Whether the current token and the next one look like the beginning of an assignment.
    #[inline]
    pub fn at_assignment(&self) -> bool {
        self.at_name() && AFTER_TARGET_NAME.contains(&self.next_kind())
    }
}

#[cfg(test)]
mod tests {
    use crate::testing::check;

    #[test]
    fn an_expected_token_is_looked_for_behind_special_characters() {
        check("READ $ (A)", "READ(A)", "omitted");
        check("READ A)", "READ(A)", "assumed");
    }

    #[test]
    fn an_operand_on_the_same_line_continues_the_expression() {
        check("A := B C", "A := B φ C", "assumed");
        check("A := B C := 1", "A := B C := 1", "");
        check("A := B\n1", "A := B", "omitted");
    }

    #[test]
    fn a_header_gets_its_keyword() {
        check("IF A EXIT END", "IF A THEN EXIT END", "assumed");
        check("IF A B := 1 END", "IF A THEN B := 1 END", "assumed");
        check("WHILE A THEN END", "WHILE A DO END", "omitted assumed");
    }

    #[test]
    fn a_header_goes_on_after_a_stray_token() {
        check("IF A $ B THEN END", "IF A φ B THEN END", "omitted assumed");
        check("IF A := B THEN END", "IF A φ B THEN END", "omitted assumed");
    }

    #[test]
    fn a_header_loses_no_operator() {
        check("IF A $ = B THEN END", "IF A = B THEN END", "omitted");
        check("WHILE A) - B DO END", "WHILE A - B DO END", "omitted");
        check(
            r"CASE A $ + 1 OF \1\ END",
            r"CASE A + 1 OF \1\ END",
            "omitted",
        );
    }
}

//! Rules E1 to E4, from section 3 of the paper. The examples are the paper's.
//!
//! Φ is the imaginative operand and φ the imaginative operator. Neither is in the source: the
//! parser assumes them, so that it can go on with the expression and omit next to nothing.

use simpl_ast::{BinaryOp, ExprId, ExprKind, Rule};
use simpl_lexer::TokenKind::{self, *};

use crate::Parser;
use crate::cursor::TokenSet;
use crate::list::Element;

/// These tokens are delimiters, and so is each reserved word.
const DELIMITERS: TokenSet = &[RightParen, RightBracket, Backslash, EndOfFile];

/// What can stand where a right parenthesis should. These are the cases i to iv of rules E1 and E4.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Found {
    /// The paper says "an identifier or a constant". Here it is any token that begins an operand.
    Operand,
    Delimiter,
    AssignmentSign,
    /// This is any other token that has no use here, such as `$`, or a comma in `(D-E, F)`.
    SpecialCharacter,
}

impl<'a> Parser<'a, '_> {
    /// Rule E1: the expression `inner` is not followed by its `closer`, which is `)` or `]`.
    #[cold]
    pub fn rule_e1(&mut self, mut inner: ExprId<'a>, closer: TokenKind) -> ExprId<'a> {
        while !self.eat(closer) {
            match self.found() {
                // E1.i: `(D-E F)` is analyzed as `(D-E φ F)`.
                Found::Operand => inner = self.imaginative_operation(Rule::E1i, inner),

                // E1.ii: `(D-E IF` is analyzed as `(D-E) IF`.
                Found::Delimiter => {
                    self.assume(Rule::E1ii, closer);
                    break;
                }

                // E1.iii: `(D-E := G+1` is analyzed as `(D-E) Φ := G+1`. This statement ends here,
                // and the dispatcher takes the rest for an assignment to Φ.
                Found::AssignmentSign => {
                    self.assume(Rule::E1iii, closer);
                    break;
                }

                // E1.iv: `(D-E, F)` is analyzed as `(D-E F)`, to which rule E1 applies again. An
                // operator is never removed: `(B $ + C)` is analyzed as `(B + C)`.
                Found::SpecialCharacter => {
                    self.omit(Rule::E1iv);
                    inner = self.rest_of_expr(inner);
                }
            }
        }
        inner
    }

    /// Rule E2: a primary begins with a delimiter. No token is read.
    ///
    /// `B-C* IF` is analyzed as `B-C*Φ IF`.
    #[cold]
    pub fn rule_e2(&mut self) -> ExprId<'a> {
        self.imaginative_operand(Rule::E2, Integer)
    }

    /// Rule E3: a primary begins with an operator. No token is read.
    ///
    /// `B-C*/D` is analyzed as `B-C*Φ/D`.
    #[cold]
    pub fn rule_e3(&mut self) -> ExprId<'a> {
        self.imaginative_operand(Rule::E3, Integer)
    }

    /// Rule E4: neither `,` nor `)` follows the `last` element of a list. It returns the one of
    /// the two that it assumes, or reads in the end.
    #[cold]
    pub fn rule_e4<E: Element<'a>>(&mut self, last: &mut E::Node) -> TokenKind {
        while !self.at(Comma) && !self.at(RightParen) {
            match self.found_in_list::<E>() {
                // E4.i: `F(A+B, C-D E)` is compiled as `F(A+B, C-D, E)`, with only a warning.
                Found::Operand => {
                    self.assume(E::MISSING_COMMA, Comma);
                    return Comma;
                }

                // E4.ii: `F(A+B, C-D IF` is analyzed as `F(A+B, C-D) IF`.
                Found::Delimiter => {
                    self.assume(Rule::E4ii, RightParen);
                    return RightParen;
                }

                // E4.iii: `F(A+B := A+1` is analyzed as `F(A+B) Φ := A+1`.
                Found::AssignmentSign => {
                    self.assume(Rule::E4iii, RightParen);
                    return RightParen;
                }

                // E4.iv: `F(C-D $ E)` is analyzed as `F(C-D E)`, to which rule E4 applies again.
                // `F(B $ + C)` is analyzed as `F(B + C)`.
                Found::SpecialCharacter => {
                    self.omit(Rule::E4iv);
                    E::resume(self, last);
                }
            }
        }
        self.bump_any().kind
    }

    /// Says which case of rule E1 the current token is.
    pub fn found(&self) -> Found {
        if self.at_operand() {
            Found::Operand
        } else if self.at_any(DELIMITERS) || self.token.kind.is_reserved() {
            Found::Delimiter
        } else if self.at(Assign) {
            Found::AssignmentSign
        } else {
            Found::SpecialCharacter
        }
    }

    /// Says which case of rule E4 the current token is. For arguments, that is as in rule E1.
    fn found_in_list<E: Element<'a>>(&self) -> Found {
        if E::begins(self) {
            return Found::Operand;
        }
        match self.found() {
            // This list takes no such operand, as in `READ(A 1)`. On a new line it ends the list.
            Found::Operand if self.on_same_line() => Found::SpecialCharacter,
            Found::Operand => Found::Delimiter,
            found => found,
        }
    }

    /// Assumes Φ in place of a token of this kind, which is a name or a constant.
    pub fn imaginative_operand(&mut self, rule: Rule, kind: TokenKind) -> ExprId<'a> {
        self.assume(rule, kind);
        self.node(ExprKind::Imaginative, self.last_end)
    }

    /// Assumes φ after `left`. It binds loosest of all, so a whole expression is its right operand.
    pub fn imaginative_operation(&mut self, rule: Rule, left: ExprId<'a>) -> ExprId<'a> {
        self.assume(rule, ImaginativeOperator);
        let right = self.expr();
        self.binary(BinaryOp::Imaginative, left, right)
    }
}

#[cfg(test)]
mod tests {
    use crate::testing::{check, shape};

    #[test]
    fn e1_i_assumes_an_operator() {
        check(
            "A := B-C*(D-E F)/G Z := A+1",
            "A := B-C*(D-E φ F)/G Z := A+1",
            "E1.i",
        );
        check(
            "A := B-C*(D-E F) G := G+1",
            "A := B-C*(D-E φ F) G := G+1",
            "E1.i",
        );
        check("A := B+C*(D-E F+G)/2", "A := B+C*(D-E φ F+G)/2", "E1.i");
        check("A := B[1 2]", "A := B[1 φ 2]", "E1.i");
    }

    #[test]
    fn the_imaginative_operator_binds_loosest() {
        assert_eq!(shape("(A .OR. B C .OR. D)"), "({{A .OR. B} φ {C .OR. D}})");
    }

    #[test]
    fn e1_ii_assumes_the_closer_before_a_delimiter() {
        check(
            "A := B-C*(D-E IF X=0 THEN END",
            "A := B-C*(D-E) IF X=0 THEN END",
            "E1.ii",
        );
        check("A := (B[1)", "A := (B[1])", "E1.ii");
        check("A := ((B", "A := ((B))", "E1.ii E1.ii");
    }

    #[test]
    fn e1_iii_assumes_the_closer_before_an_assignment_sign() {
        // For the second example the paper's text says "case ii)", which is a misprint for iii.
        check(
            "A := B-(C*(D-E)/G := G+1",
            "A := B-(C*(D-E)/G) Φ := G+1",
            "E1.iii E1.iii",
        );
        check(
            "A := B-C*(D-E F := F+1",
            "A := B-C*(D-E φ F) Φ := F+1",
            "E1.i E1.iii E1.iii",
        );
    }

    #[test]
    fn e1_iv_removes_a_special_character() {
        check("A := B-C*(D-E, F)/G", "A := B-C*(D-E φ F)/G", "E1.iv E1.i");
        check("A := (B $)", "A := (B)", "E1.iv");
    }

    #[test]
    fn e1_iv_removes_no_operator() {
        check("A := (B $ + C)", "A := (B + C)", "E1.iv");
        check("A := (B $ $ - C)", "A := (B - C)", "E1.iv E1.iv");
        check("A := B[1 $ * 2]", "A := B[1 * 2]", "E1.iv");
        check("A := (B $ *)", "A := (B * Φ)", "E1.iv E2");
        check("A := (B $ .NOT. C)", "A := (B φ .NOT. C)", "E1.iv E1.i");
        assert_eq!(shape("(B $ + C * D - E)"), "({{B + {C * D}} - E})");
    }

    #[test]
    fn e2_assumes_an_operand_before_a_delimiter() {
        check(
            "A := B-C* IF X=0 THEN END",
            "A := B-C*Φ IF X=0 THEN END",
            "E2",
        );
        check("IF X=0 THEN A := END", "IF X=0 THEN A := Φ END", "E2");
        check("A := F(B, )", "A := F(B, Φ)", "E2");
    }

    #[test]
    fn e3_assumes_an_operand_before_an_operator() {
        check("A := B-C*/D", "A := B-C*Φ/D", "E3");
        check("A := B == C", "A := B = Φ = C", "E3");
    }

    #[test]
    fn e4_i_assumes_a_comma() {
        check("A := F(A+B, C-D E)", "A := F(A+B, C-D, E)", "E4.i");
    }

    #[test]
    fn e4_ii_assumes_the_parenthesis_before_a_delimiter() {
        check(
            "A := F(A+B, C-D IF A=B THEN END",
            "A := F(A+B, C-D) IF A=B THEN END",
            "E4.ii",
        );
    }

    #[test]
    fn e4_iii_assumes_the_parenthesis_before_an_assignment_sign() {
        check("A := F(A+B := A+1", "A := F(A+B) Φ := A+1", "E4.iii E4.iii");
    }

    #[test]
    fn e4_iv_removes_a_special_character() {
        check("A := F(A+B, C-D $ E)", "A := F(A+B, C-D, E)", "E4.iv E4.i");
        check("A := F(B $, C $)", "A := F(B, C)", "E4.iv E4.iv");
    }

    #[test]
    fn e4_iv_removes_no_operator() {
        check("A := F(B $ + C, D)", "A := F(B + C, D)", "E4.iv");
        check("WRITE(B $ - C)", "WRITE(B - C)", "E4.iv");
    }

    #[test]
    fn the_two_mistakes_of_the_conclusion_are_found_in_one_run() {
        check(
            "A := B C*(D-E*F+G)2",
            "A := B φ C*(D-E*F+G) φ 2",
            "assumed assumed",
        );
    }
}

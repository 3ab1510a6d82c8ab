//! The analyzers of declarations and of the constants in them.

use simpl_ast::{Declarator, ExprId, Rule, Scalar, StmtKind};
use simpl_lexer::TokenKind::{self, *};

use crate::cursor::TokenSet;
use crate::list::Element;
use crate::{Action, Parser};

const NUMBERS: TokenSet = &[Integer, Real];
const LITERALS: TokenSet = &[Integer, Real, String, Char];

impl<'a> Parser<'a, '_> {
    /// `declaration = type scalar { "," scalar } | type "ARRAY" array { "," array }`, as in
    /// `INT I, N = 10`
    pub fn declaration(&mut self) -> StmtKind<'a> {
        let is_in_block = self.awaited.end;
        if is_in_block {
            self.set_synerr(Rule::Misplaced, Action::Keep);
        }
        let scalar = self.scalar_type();
        let is_array = self.eat(Array);
        let mut declarators = bumpalo::vec![in self.arena];
        loop {
            let declarator = if is_array {
                self.array()
            } else {
                self.scalar()
            };
            declarators.push(declarator);
            if self.at(Name) && self.at_stray_operand() {
                // As in rule E4.i, `INT A B` is analyzed as `INT A, B`.
                self.assume(Rule::Assumed, Comma);
            } else if !self.eat(Comma) {
                break;
            }
        }
        declarators.shrink_to_fit();
        StmtKind::Declaration(scalar, declarators.into_bump_slice())
    }

    /// `type = "INT" | "REAL" | "CHAR" | "STRING"`
    ///
    /// Where the type is missing, `INT` is assumed.
    #[inline]
    pub fn scalar_type(&mut self) -> Scalar {
        self.omit_special_characters();
        let (kind, scalar) = match self.token.kind {
            RealType => (RealType, Scalar::Real),
            CharType => (CharType, Scalar::Char),
            StringType => (StringType, Scalar::String),
            _ => (IntType, Scalar::Int),
        };
        self.expect(kind);
        scalar
    }

    /// `scalar = name [ size ] [ "=" constant ]`, as in `S[20] = 'none'`
    fn scalar(&mut self) -> Declarator<'a> {
        let name = self.name();
        let size = self.size();
        let mut values: &[ExprId] = &[];
        if self.eat_equals_sign() {
            values = self.arena.alloc([self.constant()]);
        }
        Declarator {
            name,
            length: None,
            size,
            values,
        }
    }

    /// `array = name "(" integer ")" [ size ] [ "=" "(" constant { "," constant } ")" ]`, as in
    /// `A(3) = (1, 2, 3)`
    fn array(&mut self) -> Declarator<'a> {
        let name = self.name();
        let length = self.integer_between(LeftParen, RightParen);
        let size = self.size();
        let mut values: &[ExprId] = &[];
        if self.eat_equals_sign() {
            self.expect(LeftParen);
            values = self.list::<Constant>();
        }
        Declarator {
            name,
            length: Some(length),
            size,
            values,
        }
    }

    /// `[ size ]`, where `size = "[" integer "]"`, as in `[20]`
    #[inline]
    fn size(&mut self) -> Option<ExprId<'a>> {
        if self.at(LeftBracket) {
            Some(self.integer_between(LeftBracket, RightBracket))
        } else {
            None
        }
    }

    /// `opener integer closer`, as in `(3)`
    fn integer_between(&mut self, opener: TokenKind, closer: TokenKind) -> ExprId<'a> {
        self.expect(opener);
        let integer = self.literal_of(&[Integer]);
        self.expect(closer);
        integer
    }

    /// Reads the `=` before a first value, and says whether there is one. It takes `:=` for `=`.
    #[inline]
    fn eat_equals_sign(&mut self) -> bool {
        if self.at(Assign) {
            self.substitute(Equal);
            return true;
        }
        self.eat(Equal)
    }

    /// `constant = [ "-" ] ( integer | real ) | string | char`, as in `-1`
    pub fn constant(&mut self) -> ExprId<'a> {
        if self.at(Minus) {
            let minus = self.bump(Minus);
            let number = self.literal_of(NUMBERS);
            self.unary(minus, number)
        } else {
            self.literal_of(LITERALS)
        }
    }

    /// Reads a literal of one of these kinds, or else assumes Φ.
    fn literal_of(&mut self, kinds: TokenSet) -> ExprId<'a> {
        self.omit_special_characters();
        if self.at_any(kinds) || self.at(ImaginativeOperand) {
            return self.literal();
        }
        // Φ takes the place of an operand that is not allowed here, such as the `N` of `A(N)`.
        let is_wrong_literal = self.at_any(LITERALS) || self.token.kind.is_bad_constant();
        let is_stray_name = self.at(Name) && !self.at_assignment();
        if is_wrong_literal || is_stray_name {
            self.omit(Rule::Omitted);
        }
        self.imaginative_operand(Rule::Assumed, Integer)
    }
}

/// An element of the list of an array's first values.
struct Constant;

impl<'a> Element<'a> for Constant {
    type Node = ExprId<'a>;
    const MISSING_COMMA: Rule = Rule::Assumed;

    fn begins(parser: &Parser<'a, '_>) -> bool {
        parser.at_any(LITERALS) || parser.at(Minus)
    }

    fn parse(parser: &mut Parser<'a, '_>) -> ExprId<'a> {
        parser.constant()
    }
}

#[cfg(test)]
mod tests {
    use crate::testing::check;

    #[test]
    fn scalars_and_arrays_are_declared() {
        let text = "INT I, N = -1  STRING S[9] = 'a'  STRING ARRAY A(2)[3] = ('a', 'b'), B(1)";
        check(text, text, "");
    }

    #[test]
    fn a_name_on_the_same_line_gets_a_comma() {
        check("INT A B", "INT A, B", "assumed");
        check("INT A B := 1", "INT A B := 1", "");
    }

    #[test]
    fn an_assignment_sign_is_taken_for_an_equals_sign() {
        check("INT A := 1", "INT A = 1", "omitted assumed");
    }

    #[test]
    fn what_is_no_constant_becomes_an_imaginative_operand() {
        check("INT ARRAY A(N)", "INT ARRAY A(Φ)", "omitted assumed");
        check("INT A = -'a'", "INT A = -Φ", "omitted assumed");
        check("INT A =\nB := 1", "INT A = Φ B := 1", "assumed");
    }

    #[test]
    fn an_array_gets_its_length_and_its_commas() {
        check("INT ARRAY A", "INT ARRAY A(Φ)", "assumed assumed assumed");
        check(
            "INT ARRAY A(2) = (1 -2)",
            "INT ARRAY A(2) = (1, -2)",
            "assumed",
        );
    }

    #[test]
    fn a_declaration_in_a_block_is_misplaced() {
        check("IF A THEN INT B END", "IF A THEN INT B END", "misplaced");
    }
}

//! Headings and declarations.

use simpl_ast::{Declarator, ExprId, Heading, Ident, Param, Rule, Scalar, StmtKind};
use simpl_diagnostics::Span;
use simpl_lexer::TokenKind::{self, *};

use crate::rules::Elements;
use crate::{Action, Parser};

impl<'a> Parser<'a, '_> {
    pub fn at_heading(&self) -> bool {
        match self.token.kind {
            Rec | Proc => true,
            Func => self.next.kind == Name,
            kind => kind.is_type() && self.next.kind == Func,
        }
    }

    /// `heading = [ "REC" ] ( "PROC" name | type "FUNC" ( name | "FUNC" ) ) [ "(" [ param { "," param } ] ")" ]`
    pub fn heading(&mut self) -> Heading<'a> {
        let ((recursive, result, name, params), span, synerr) = self.analyze(|p| {
            let recursive = p.eat(Rec);
            let result = (p.token.kind.is_type() || p.at(Func)).then(|| p.scalar());
            p.expect(if result.is_some() { Func } else { Proc });
            let name = if result.is_some() && p.at(Func) {
                p.function_name()
            } else {
                p.name()
            };
            let has_params = p.eat(LeftParen) && !p.eat(RightParen);
            (
                recursive,
                result,
                name,
                if has_params { p.params() } else { &[] },
            )
        });
        Heading {
            recursive,
            result,
            name,
            params,
            span,
            synerr,
        }
    }

    fn params(&mut self) -> &'a [Param] {
        let begins =
            |p: &Self| (p.token.kind.is_type() || p.at(Ref) || p.at_name()) && p.on_same_line();
        self.list(Elements {
            parse: Self::param,
            begins,
            missing_comma: Rule::Assumed,
        })
    }

    /// `param = [ "REF" ] type [ "ARRAY" ] name`
    fn param(&mut self) -> Param {
        Param {
            by_reference: self.eat(Ref),
            scalar: self.scalar(),
            is_array: self.eat(Array),
            name: self.name(),
        }
    }

    /// `type = "INT" | "REAL" | "CHAR" | "STRING"`
    fn scalar(&mut self) -> Scalar {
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

    /// `declaration = type scalar { "," scalar } | type "ARRAY" array { "," array }`
    pub fn declaration(&mut self) -> StmtKind<'a> {
        if self.closers.end {
            self.fault(Rule::Misplaced, Action::Keep);
        }
        let scalar = self.scalar();
        let is_array = self.eat(Array);
        let mut declarators = bumpalo::vec![in self.arena];
        loop {
            declarators.push(if is_array {
                self.array()
            } else {
                self.scalar_variable()
            });
            if self.at(Name) && !self.at_assignment() && self.on_same_line() {
                self.assume(Rule::Assumed, Comma);
            } else if !self.eat(Comma) {
                declarators.shrink_to_fit();
                return StmtKind::Declaration(scalar, declarators.into_bump_slice());
            }
        }
    }

    /// `scalar = name [ size ] [ "=" constant ]`
    fn scalar_variable(&mut self) -> Declarator<'a> {
        let (name, size) = (self.name(), self.size());
        let values: &[ExprId] = if self.equals_sign() {
            self.arena.alloc([self.constant()])
        } else {
            &[]
        };
        Declarator {
            name,
            length: None,
            size,
            values,
        }
    }

    /// `array = name "(" integer ")" [ size ] [ "=" "(" constant { "," constant } ")" ]`
    fn array(&mut self) -> Declarator<'a> {
        let name = self.name();
        let length = Some(self.bound(LeftParen, RightParen));
        let size = self.size();
        let values = if self.equals_sign() {
            self.constants()
        } else {
            &[]
        };
        Declarator {
            name,
            length,
            size,
            values,
        }
    }

    fn constants(&mut self) -> &'a [ExprId<'a>] {
        self.expect(LeftParen);
        let begins = |p: &Self| p.token.kind.is_constant() || p.at(Minus);
        self.list(Elements {
            parse: Self::constant,
            begins,
            missing_comma: Rule::Assumed,
        })
    }

    /// `size = "[" integer "]"`
    fn size(&mut self) -> Option<ExprId<'a>> {
        self.at(LeftBracket)
            .then(|| self.bound(LeftBracket, RightBracket))
    }

    fn bound(&mut self, opener: TokenKind, closer: TokenKind) -> ExprId<'a> {
        self.expect(opener);
        let bound = self.literal_of(&[Integer]);
        self.expect(closer);
        bound
    }

    fn equals_sign(&mut self) -> bool {
        if self.at(Assign) {
            self.substitute(Equal);
            return true;
        }
        self.eat(Equal)
    }

    /// `constant = [ "-" ] ( integer | real ) | string | char`
    pub fn constant(&mut self) -> ExprId<'a> {
        if !self.at(Minus) {
            return self.literal_of(&[Integer, Real, String, Char]);
        }
        let minus = self.bump();
        let number = self.literal_of(&[Integer, Real]);
        self.unary(minus, number)
    }

    fn literal_of(&mut self, kinds: &[TokenKind]) -> ExprId<'a> {
        self.omit_special_characters();
        let kind = self.token.kind;
        if kinds.contains(&kind) || kind == ImaginativeOperand {
            return self.literal();
        }
        if kind.is_constant() || kind.is_bad_constant() || kind == Name && !self.at_assignment() {
            self.omit(Rule::Omitted);
        }
        self.imaginative_operand(Rule::Assumed, Integer)
    }

    pub fn at_name(&self) -> bool {
        self.at(Name) || self.at(ImaginativeOperand)
    }

    #[inline]
    pub fn name(&mut self) -> Ident {
        self.omit_special_characters();
        if !self.at_name() {
            self.assume(Rule::Assumed, Name);
            return Ident {
                name: simpl_lexer::Name::IMAGINATIVE,
                span: Span::at(self.last_end),
            };
        }
        let token = self.bump();
        Ident {
            name: token.name,
            span: token.span,
        }
    }

    /// The reserved word `FUNC`, as the name of a function.
    pub fn function_name(&mut self) -> Ident {
        Ident {
            name: simpl_lexer::Name::FUNC,
            span: self.bump().span,
        }
    }
}

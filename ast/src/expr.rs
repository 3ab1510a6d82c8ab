use la_arena::{Idx, IdxRange};
use simpl_diagnostics::Span;
use simpl_lexer::{Name, TokenKind};

use crate::{Ast, Ident};

pub type ExprId<'a> = Idx<Expr<'a>>;

#[derive(Clone, Copy, Debug)]
pub struct Expr<'a> {
    pub kind: ExprKind<'a>,
    pub span: Span,
}

/// Expressions are most of a tree, so each large payload sits behind a thin reference.
#[derive(Clone, Copy, Debug)]
pub enum ExprKind<'a> {
    Int(i64),
    Real(f64),
    Char(char),
    String(&'a &'a str),
    Name(Name),
    /// `A(I)` or `F(X, Y)`. Only the semantic pass can tell an element from a call.
    Apply(&'a Apply<'a>),
    Part(&'a Part<'a>),
    Paren(ExprId<'a>),
    Unary(UnaryOp, ExprId<'a>),
    Binary(BinaryOp, ExprId<'a>, ExprId<'a>),
    /// `Φ`: an operand that the source lacks.
    Imaginative,
}

#[derive(Clone, Copy, Debug)]
pub struct Apply<'a> {
    pub name: Ident,
    pub args: &'a [ExprId<'a>],
}

/// `base[start, length]`
#[derive(Clone, Copy, Debug)]
pub struct Part<'a> {
    pub base: ExprId<'a>,
    pub start: ExprId<'a>,
    pub length: Option<ExprId<'a>>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum UnaryOp {
    Negate,
    Not,
    Complement,
}

impl UnaryOp {
    pub fn text(self) -> &'static str {
        match self {
            UnaryOp::Negate => TokenKind::Minus.text(),
            UnaryOp::Not => TokenKind::Not.text(),
            UnaryOp::Complement => TokenKind::Complement.text(),
        }
    }
}

macro_rules! binary_operators {
    ($($level:literal: $($(#[$doc:meta])* $op:ident = $token:ident),+;)*) => {
        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        pub enum BinaryOp {
            $($($(#[$doc])* $op,)+)*
        }

        impl BinaryOp {
            pub fn from_token(kind: TokenKind) -> Option<BinaryOp> {
                match kind {
                    $($(TokenKind::$token => Some(BinaryOp::$op),)+)*
                    _ => None,
                }
            }

            /// A higher level binds tighter.
            pub fn level(self) -> u8 {
                match self { $($(BinaryOp::$op)|+ => $level,)* }
            }

            pub fn text(self) -> &'static str {
                match self { $($(BinaryOp::$op => TokenKind::$token.text(),)+)* }
            }
        }
    };
}

binary_operators! {
    0: /// `φ`: an operator that the source lacks. It binds loosest of all.
       Imaginative = ImaginativeOperator;
    1: Or = Or;
    2: And = And;
    3: Equal = Equal, NotEqual = NotEqual, Less = Less, LessEqual = LessEqual,
       Greater = Greater, GreaterEqual = GreaterEqual;
    4: Concatenate = Concatenate;
    5: Add = Plus, Subtract = Minus;
    6: Multiply = Star, Divide = Slash;
    7: BitOr = BitOr, BitXor = BitXor;
    8: BitAnd = BitAnd;
    9: LeftLogical = LeftLogical, LeftCircular = LeftCircular,
       RightLogical = RightLogical, RightArithmetic = RightArithmetic;
}

impl BinaryOp {
    pub fn is_relation(self) -> bool {
        self.level() == BinaryOp::Equal.level()
    }

    pub fn is_shift(self) -> bool {
        self.level() == BinaryOp::LeftLogical.level()
    }
}

impl<'a> Expr<'a> {
    /// The direct operands, left to right.
    pub fn operands(&self) -> impl DoubleEndedIterator<Item = ExprId<'a>> + use<'a> {
        let (few, many): ([Option<ExprId>; 3], &[ExprId]) = match self.kind {
            ExprKind::Apply(apply) => ([None; 3], apply.args),
            ExprKind::Part(part) => ([Some(part.base), Some(part.start), part.length], &[]),
            ExprKind::Paren(inner) | ExprKind::Unary(_, inner) => ([Some(inner), None, None], &[]),
            ExprKind::Binary(_, left, right) => ([Some(left), Some(right), None], &[]),
            _ => ([None; 3], &[]),
        };
        few.into_iter().flatten().chain(many.iter().copied())
    }

    /// The name of `A` or `A(...)`.
    pub fn ident(&self) -> Option<Ident> {
        match self.kind {
            ExprKind::Name(name) => Some(Ident {
                name,
                span: self.span,
            }),
            ExprKind::Apply(apply) => Some(apply.name),
            _ => None,
        }
    }
}

impl<'a> Ast<'a> {
    /// Every node of an expression, each after its operands and `root` last.
    ///
    /// The parser allocates nodes in that order, so this is a plain range. Walk an expression with
    /// it: recursion would overflow the stack on a sum of a million operands.
    pub fn postorder(&self, root: ExprId<'a>) -> IdxRange<Expr<'a>> {
        let mut first = root;
        loop {
            first = match self[first].kind {
                ExprKind::Binary(_, operand, _)
                | ExprKind::Unary(_, operand)
                | ExprKind::Paren(operand) => operand,
                ExprKind::Apply(&Apply {
                    args: &[operand, ..],
                    ..
                }) => operand,
                ExprKind::Part(part) => part.base,
                _ => return IdxRange::new_inclusive(first..=root),
            }
        }
    }
}

//! Expressions.

use la_arena::{Idx, IdxRange};
use simpl_diagnostics::Span;
use simpl_lexer::Name;

use crate::{Ast, BinaryOp, Ident, UnaryOp};

/// The index of an expression in its tree: `ast[id]` is the expression.
pub type ExprId<'a> = Idx<Expr<'a>>;

/// One node of an expression.
#[derive(Clone, Copy, Debug)]
pub struct Expr<'a> {
    pub kind: ExprKind<'a>,
    pub span: Span,
}

/// What an expression is.
///
/// Expressions are most of a tree, so a node is kept small: whatever needs more than 8 bytes sits
/// behind a reference. That holds for a `&str` too, which has 16.
#[derive(Clone, Copy, Debug)]
pub enum ExprKind<'a> {
    Int(i64),
    Real(f64),
    Char(char),
    String(&'a &'a str),
    Name(Name),
    /// `A(I)` or `F(X, Y)`. Only the semantic pass can tell an element from a call.
    Apply(&'a Apply<'a>),
    /// `X[15, 2]`, the paper's primary with a partial word designator.
    Part(&'a Part<'a>),
    /// `(X + Y)`
    Paren(ExprId<'a>),
    Unary(UnaryOp, ExprId<'a>),
    Binary(BinaryOp, ExprId<'a>, ExprId<'a>),
    /// `Φ`, the imaginative operand, stands for one that the source lacks.
    Imaginative,
}

/// `name(args)`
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

impl<'a> Expr<'a> {
    /// The direct operands, left to right.
    pub fn operands(&self) -> impl DoubleEndedIterator<Item = ExprId<'a>> + use<'a> {
        // Only `F(X, Y)` has a list of operands. Any other node has three at most.
        let mut list: &[ExprId] = &[];
        let fixed = match self.kind {
            ExprKind::Apply(apply) => {
                list = apply.args;
                [None, None, None]
            }
            ExprKind::Part(part) => [Some(part.base), Some(part.start), part.length],
            ExprKind::Binary(_, left, right) => [Some(left), Some(right), None],
            ExprKind::Paren(inner) | ExprKind::Unary(_, inner) => [Some(inner), None, None],
            _ => [None, None, None],
        };
        fixed.into_iter().flatten().chain(list.iter().copied())
    }

    #[inline]
    fn first_operand(&self) -> Option<ExprId<'a>> {
        match self.kind {
            ExprKind::Apply(apply) => apply.args.first().copied(),
            ExprKind::Part(part) => Some(part.base),
            ExprKind::Binary(_, left, _) => Some(left),
            ExprKind::Paren(inner) | ExprKind::Unary(_, inner) => Some(inner),
            _ => None,
        }
    }

    /// The name of `A` or `A(...)`.
    #[inline]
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
    #[inline]
    pub fn postorder(&self, root: ExprId<'a>) -> IdxRange<Expr<'a>> {
        let mut leftmost = root;
        while let Some(operand) = self[leftmost].first_operand() {
            leftmost = operand;
        }
        IdxRange::new_inclusive(leftmost..=root)
    }
}

//! The syntax tree of a SIMPL program, with imaginative nodes and each statement's SYNERR.
//!
//! Expressions and statements live in two arenas and refer to each other by 32-bit indices. Lists
//! and the larger nodes live in a bump arena, whose lifetime is the `'a` of every type here.

mod expr;
mod operator;
mod stmt;
mod synerr;

use std::ops::Index;

use la_arena::Arena;
use simpl_diagnostics::Span;
use simpl_lexer::Name;

pub use expr::*;
pub use operator::{BinaryOp, UnaryOp};
pub use stmt::*;
pub use synerr::{Rule, SynErr};

/// The tree of a program, or of some of its segments.
#[derive(Debug, Default)]
pub struct Ast<'a> {
    pub exprs: Arena<Expr<'a>>,
    pub stmts: Arena<Stmt<'a>>,
    /// A program's first segment has no heading. It holds the globals, and the statements that run
    /// first.
    pub segments: Vec<Segment<'a>>,
    pub start: Option<Start>,
}

/// A heading and all that follows it, up to the next heading, `START` or the end of the file.
#[derive(Clone, Copy, Debug)]
pub struct Segment<'a> {
    pub heading: Option<&'a Heading<'a>>,
    pub body: Block<'a>,
    pub span: Span,
}

/// `REC INT FUNC GCD(INT A, INT B)`, or `PROC MAIN`
#[derive(Clone, Copy, Debug)]
pub struct Heading<'a> {
    pub recursive: bool,
    /// The type of a `FUNC`; a `PROC` has none.
    pub result: Option<Scalar>,
    pub name: Ident,
    pub params: &'a [Param],
    pub span: Span,
    pub synerr: SynErr,
}

/// One parameter of a heading, such as `REF INT A` or `REAL ARRAY V`.
#[derive(Clone, Copy, Debug)]
pub struct Param {
    pub by_reference: bool,
    pub scalar: Scalar,
    pub is_array: bool,
    pub name: Ident,
}

/// `START name`
#[derive(Clone, Copy, Debug)]
pub struct Start {
    pub name: Ident,
    pub span: Span,
    pub synerr: SynErr,
}

/// A name, and where it is written.
#[derive(Clone, Copy, Debug)]
pub struct Ident {
    pub name: Name,
    pub span: Span,
}

/// A type that a reserved word names.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Scalar {
    Int,
    Real,
    Char,
    String,
}

impl Ast<'_> {
    /// Makes an empty tree with room for ordinary code of this length, so that it need not grow.
    pub fn with_room_for(text: &str) -> Self {
        const BYTES_PER_EXPRESSION: usize = 5;
        const BYTES_PER_STATEMENT: usize = 20;
        Ast {
            exprs: Arena::with_capacity(text.len() / BYTES_PER_EXPRESSION),
            stmts: Arena::with_capacity(text.len() / BYTES_PER_STATEMENT),
            segments: Vec::new(),
            start: None,
        }
    }

    /// Empties the tree, and keeps its memory for the next one.
    #[inline]
    pub fn clear(&mut self) {
        self.exprs.clear();
        self.stmts.clear();
        self.segments.clear();
        self.start = None;
    }

    /// The index of the segment that `offset` lies in or follows.
    pub fn segment_at(&self, offset: u32) -> usize {
        self.segments
            .partition_point(|segment| segment.span.start <= offset)
            .saturating_sub(1)
    }
}

impl<'a> Index<ExprId<'a>> for Ast<'a> {
    type Output = Expr<'a>;

    #[inline]
    fn index(&self, id: ExprId<'a>) -> &Expr<'a> {
        &self.exprs[id]
    }
}

impl<'a> Index<StmtId<'a>> for Ast<'a> {
    type Output = Stmt<'a>;

    #[inline]
    fn index(&self, id: StmtId<'a>) -> &Stmt<'a> {
        &self.stmts[id]
    }
}

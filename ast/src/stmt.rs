use la_arena::Idx;
use simpl_diagnostics::Span;

use crate::{ExprId, Ident, Scalar, SynErr};

pub type StmtId<'a> = Idx<Stmt<'a>>;
pub type Block<'a> = &'a [StmtId<'a>];

/// A statement or a declaration.
#[derive(Clone, Copy, Debug)]
pub struct Stmt<'a> {
    pub kind: StmtKind<'a>,
    pub span: Span,
    /// For a compound statement, the codes of its header and closer alone.
    pub synerr: SynErr,
}

#[derive(Clone, Copy, Debug)]
pub enum StmtKind<'a> {
    Declaration(Scalar, &'a [Declarator<'a>]),
    Assign {
        target: ExprId<'a>,
        value: ExprId<'a>,
    },
    If(&'a If<'a>),
    While {
        condition: ExprId<'a>,
        body: Block<'a>,
    },
    Case(&'a Case<'a>),
    /// The expression is `P` or `P(...)`.
    Call(ExprId<'a>),
    Return(Option<ExprId<'a>>),
    Exit,
    Abort,
    Read(&'a [ExprId<'a>]),
    Write {
        values: &'a [ExprId<'a>],
        ends_line: bool,
    },
}

/// One variable of a declaration: `A(length)[size] = (values)`.
#[derive(Clone, Copy, Debug)]
pub struct Declarator<'a> {
    pub name: Ident,
    /// Only an array has a length.
    pub length: Option<ExprId<'a>>,
    pub size: Option<ExprId<'a>>,
    pub values: &'a [ExprId<'a>],
}

#[derive(Clone, Copy, Debug)]
pub struct If<'a> {
    pub condition: ExprId<'a>,
    pub then: Block<'a>,
    pub otherwise: Option<Block<'a>>,
}

#[derive(Clone, Copy, Debug)]
pub struct Case<'a> {
    pub selector: ExprId<'a>,
    pub arms: &'a [Arm<'a>],
    pub otherwise: Option<Block<'a>>,
}

#[derive(Clone, Copy, Debug)]
pub struct Arm<'a> {
    pub label: ExprId<'a>,
    pub body: Block<'a>,
}

impl<'a> Stmt<'a> {
    /// The statement's own expressions, in source order: not those of the blocks inside it.
    pub fn exprs(&self) -> Vec<ExprId<'a>> {
        match self.kind {
            StmtKind::Declaration(_, declarators) => {
                declarators.iter().flat_map(Declarator::constants).collect()
            }
            StmtKind::Assign { target, value } => vec![target, value],
            StmtKind::If(&If { condition, .. }) | StmtKind::While { condition, .. } => {
                vec![condition]
            }
            StmtKind::Case(case) => [case.selector]
                .into_iter()
                .chain(case.arms.iter().map(|arm| arm.label))
                .collect(),
            StmtKind::Call(expr) | StmtKind::Return(Some(expr)) => vec![expr],
            StmtKind::Return(None) | StmtKind::Exit | StmtKind::Abort => Vec::new(),
            StmtKind::Read(exprs) | StmtKind::Write { values: exprs, .. } => exprs.to_vec(),
        }
    }

    /// The blocks directly inside the statement, in source order.
    pub fn blocks(&self) -> Vec<Block<'a>> {
        match self.kind {
            StmtKind::If(it) => [it.then].into_iter().chain(it.otherwise).collect(),
            StmtKind::While { body, .. } => vec![body],
            StmtKind::Case(case) => case
                .arms
                .iter()
                .map(|arm| arm.body)
                .chain(case.otherwise)
                .collect(),
            _ => Vec::new(),
        }
    }
}

impl<'a> Declarator<'a> {
    /// The length, the size and the values, in source order.
    pub fn constants(&self) -> impl Iterator<Item = ExprId<'a>> + use<'a> {
        self.length
            .into_iter()
            .chain(self.size)
            .chain(self.values.iter().copied())
    }
}

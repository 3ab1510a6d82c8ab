//! Statements and declarations.

use la_arena::Idx;
use simpl_diagnostics::Span;

use crate::{ExprId, Ident, Scalar, SynErr};

/// The index of a statement in its tree: `ast[id]` is the statement.
pub type StmtId<'a> = Idx<Stmt<'a>>;

/// Statements that run one after another.
pub type Block<'a> = &'a [StmtId<'a>];

/// A statement or a declaration.
#[derive(Clone, Copy, Debug)]
pub struct Stmt<'a> {
    pub kind: StmtKind<'a>,
    pub span: Span,
    /// SYNERR as it was when the statement's analyzer returned. A compound statement has the codes
    /// of its header and its closer, but not those of the statements inside it.
    pub synerr: SynErr,
}

/// What a statement is.
#[derive(Clone, Copy, Debug)]
pub enum StmtKind<'a> {
    /// `INT I, N = 10`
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
    /// `WRITE(values)`, or `WRITEL(values)`, which ends the line.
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

/// `IF condition THEN then ELSE otherwise END`
#[derive(Clone, Copy, Debug)]
pub struct If<'a> {
    pub condition: ExprId<'a>,
    pub then: Block<'a>,
    pub otherwise: Option<Block<'a>>,
}

/// `CASE selector OF arms ELSE otherwise END`
#[derive(Clone, Copy, Debug)]
pub struct Case<'a> {
    pub selector: ExprId<'a>,
    pub arms: &'a [Arm<'a>],
    pub otherwise: Option<Block<'a>>,
}

/// `\label\ body`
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
            StmtKind::Case(case) => {
                let mut exprs = vec![case.selector];
                exprs.extend(case.arms.iter().map(|arm| arm.label));
                exprs
            }
            StmtKind::Call(expr) | StmtKind::Return(Some(expr)) => vec![expr],
            StmtKind::Return(None) | StmtKind::Exit | StmtKind::Abort => Vec::new(),
            StmtKind::Read(exprs) | StmtKind::Write { values: exprs, .. } => exprs.to_vec(),
        }
    }

    /// The blocks directly inside the statement, in source order.
    pub fn blocks(&self) -> Vec<Block<'a>> {
        let mut blocks = Vec::new();
        match self.kind {
            StmtKind::If(statement) => {
                blocks.push(statement.then);
                blocks.extend(statement.otherwise);
            }
            StmtKind::While { body, .. } => blocks.push(body),
            StmtKind::Case(statement) => {
                blocks.extend(statement.arms.iter().map(|arm| arm.body));
                blocks.extend(statement.otherwise);
            }
            _ => {}
        }
        blocks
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

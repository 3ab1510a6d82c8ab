//! A breach of a rule, as data. The folder `explain` has the words for each.

use simpl_ast::{ExprId, Ident, Scalar, StmtId};
use simpl_diagnostics::{Code, Span};
use simpl_lexer::Name;

use crate::Intrinsic;
use crate::recursion::Call;
use crate::table::{EntryId, Parameter};
use crate::types::Need;

#[derive(Clone, Copy, Debug)]
pub(crate) struct Problem<'a> {
    pub code: Code,
    pub span: Span,
    /// The index of the segment that was being checked.
    pub segment: usize,
    pub cause: Cause<'a>,
}

#[derive(Clone, Copy, Debug)]
pub(crate) enum Cause<'a> {
    /// The first use in a segment of a name that is not visible.
    Undeclared(Name),
    Duplicate {
        first: EntryId,
        second: EntryId,
    },
    Unused(EntryId),

    WrongType {
        expr: ExprId<'a>,
        need: Need,
        role: Role<'a>,
    },
    /// A comparison of a number with a text.
    Incomparable {
        comparison: ExprId<'a>,
    },
    /// `A[I]`, where `A` is an array.
    SquareSubscript {
        part: ExprId<'a>,
    },
    SubscriptCount {
        element: ExprId<'a>,
    },
    ArgumentCount {
        call: ExprId<'a>,
        wanted: usize,
    },
    /// The name of `expr` stands for the wrong kind of thing.
    WrongKind {
        expr: ExprId<'a>,
        entry: EntryId,
        usage: Usage,
    },
    /// An argument that goes by reference is no variable, or has not exactly the right type.
    Reference {
        argument: ExprId<'a>,
        parameter: Parameter,
    },

    OutOfRange {
        expr: ExprId<'a>,
        value: i64,
        low: i64,
        high: i64,
        what: Quantity,
    },
    DivisionByZero,
    NoElements,
    TooManyValues {
        length: ExprId<'a>,
        elements: usize,
        values: usize,
    },
    SizeWithoutString(Scalar),
    NegativeSize,
    DuplicateArm {
        first: ExprId<'a>,
    },

    ExitOutsideLoop {
        statement: StmtId<'a>,
    },
    ReturnWithoutValue,
    /// `RETURN(value)` outside a `FUNC`.
    ReturnWithValue {
        statement: StmtId<'a>,
    },
    MissingReturn,
    /// No run gets past the statement with the span `after`.
    Unreachable {
        after: Span,
    },
    /// `A < B < C`
    ChainedRelation {
        comparison: ExprId<'a>,
    },
    /// `.NOT. A = B`
    NotBeforeRelation {
        comparison: ExprId<'a>,
    },

    /// The call leads back to its caller.
    MissingRec(Call),
    BadStart(EntryId),
    NothingRuns,
}

/// The place in which an expression stands.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Role<'a> {
    /// It is stored in this target.
    Stored(ExprId<'a>),
    /// `:=` or `READ` stores into it.
    Target,
    /// It is an initial value of this variable.
    Initial(Ident),
    /// It is the argument for this parameter.
    Argument(Ident),
    IntrinsicArgument(Intrinsic),
    /// It is an operand of this unary operation, or inside these parentheses.
    Operand(ExprId<'a>),
    /// It is an operand of this binary operation.
    BinaryOperand(ExprId<'a>),
    Compared,
    Subscript,
    PartBase,
    PartStart,
    PartLength,
    Condition,
    Selector,
    Label,
    Written,
    Result,
}

/// How a name is used.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Usage {
    /// It stands in an expression.
    Value,
    /// `:=` or `READ` stores into it.
    Target,
    /// It follows `CALL`.
    Called,
    /// A parenthesis follows it.
    Applied,
}

/// What a number that is out of range stands for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Quantity {
    Subscript,
    Shift,
    BitNumber,
    BitCount,
    Position,
    CharacterCount,
}

//! What a name stands for.

use la_arena::Idx;
use simpl_ast::{Declarator, Heading, Ident, Param};

use crate::{Intrinsic, Type};

pub type SymbolId<'a> = Idx<Symbol<'a>>;

#[derive(Clone, Copy, Debug)]
pub struct Symbol<'a> {
    /// The name in the declaration. That of an intrinsic has an empty span.
    pub name: Ident,
    pub kind: SymbolKind<'a>,
    /// For a `FUNC`, the type of its result.
    pub ty: Type,
    /// The index of the segment that a local variable or a parameter belongs to.
    pub scope: Option<usize>,
    pub(crate) doubt: Option<Doubt>,
    pub(crate) mentioned: bool,
}

/// Why no use of a symbol can be called wrong.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Doubt {
    /// Its declaration has a syntax error.
    Broken,
    Duplicate,
}

#[derive(Clone, Copy, Debug)]
pub enum SymbolKind<'a> {
    Variable(&'a Declarator<'a>),
    Parameter(&'a Param),
    /// A `PROC` or a `FUNC`, with its index among the segments.
    Segment(usize, &'a Heading<'a>),
    Intrinsic(Intrinsic),
}

impl Symbol<'_> {
    /// Whether it holds values: a variable or a parameter.
    pub fn is_variable(&self) -> bool {
        matches!(
            self.kind,
            SymbolKind::Variable(_) | SymbolKind::Parameter(_)
        )
    }

    pub(crate) fn described(&self) -> &'static str {
        match self.kind {
            SymbolKind::Segment(_, Heading { result: None, .. }) => "a PROC",
            SymbolKind::Segment(..) => "a FUNC",
            SymbolKind::Intrinsic(_) => "a built-in function",
            _ if matches!(self.ty, Type::Array(_)) => "an array",
            _ => "a variable",
        }
    }
}

//! What a name stands for.

use la_arena::Idx;
use simpl_ast::{Declarator, Heading, Ident, Param};

use crate::{Intrinsic, Type};

pub type SymbolId<'a> = Idx<Symbol<'a>>;

#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct Symbol<'a> {
    /// The name in the declaration. That of an intrinsic has an empty span.
    pub name: Ident,
    pub kind: SymbolKind<'a>,
    /// For a `FUNC`, the type of its result.
    pub ty: Type,
    /// The index of the segment that a local variable or a parameter belongs to.
    pub scope: Option<usize>,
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
}

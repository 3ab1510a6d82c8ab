//! The semantic pass: resolves each name, types each expression, and reports what breaks the rules.
//!
//! It is suppressed for each statement whose SYNERR holds an error code. Whatever such a statement
//! or an earlier error leaves in doubt gets [`Type::Unknown`], which fits everywhere, so one mistake
//! causes no second message.

mod call;
mod checker;
mod declaration;
mod doubt;
mod expression;
mod flow;
mod intrinsic;
mod program;
mod range;
mod recursion;
mod scope;
mod statement;
mod symbol;
mod types;
mod unknown;

use std::ops::Index;

use la_arena::Arena;
use simpl_ast::{Ast, ExprId};
use simpl_diagnostics::Diagnostic;
use simpl_lexer::Names;

use checker::Checker;
pub use doubt::Doubt;
pub use intrinsic::Intrinsic;
pub use symbol::{Symbol, SymbolId, SymbolKind};
pub use types::Type;

/// All that the pass found out about a tree.
#[derive(Debug, Default)]
pub struct Semantics<'a> {
    /// In no particular order.
    pub diagnostics: Vec<Diagnostic>,
    /// How many statements were skipped because of their SYNERR.
    pub unchecked: usize,
    symbols: Arena<Symbol<'a>>,
    /// One entry for each expression.
    types: Vec<Type>,
    /// For each expression, one more than the index of the symbol that it names, or 0.
    meanings: Vec<u32>,
}

impl<'a> Semantics<'a> {
    /// What the program declares.
    pub fn symbols(&self) -> impl Iterator<Item = (SymbolId<'a>, &Symbol<'a>)> {
        self.symbols
            .iter()
            .filter(|(_, symbol)| !matches!(symbol.kind, SymbolKind::Intrinsic(_)))
    }

    pub fn type_of(&self, expr: ExprId<'a>) -> Type {
        self.types[slot(expr)]
    }

    /// What the name in `A` or `A(...)` stands for.
    pub fn symbol_of(&self, expr: ExprId<'a>) -> Option<SymbolId<'a>> {
        self.meanings[slot(expr)]
            .checked_sub(1)
            .map(|index| SymbolId::from_raw(index.into()))
    }

    fn set_symbol(&mut self, expr: ExprId<'a>, symbol: SymbolId<'a>) {
        self.meanings[slot(expr)] = symbol.into_raw().into_u32() + 1;
    }
}

impl<'a> Index<SymbolId<'a>> for Semantics<'a> {
    type Output = Symbol<'a>;

    fn index(&self, id: SymbolId<'a>) -> &Symbol<'a> {
        &self.symbols[id]
    }
}

fn slot(expr: ExprId) -> usize {
    expr.into_raw().into_u32() as usize
}

/// Checks the tree of `text`.
pub fn check<'a>(text: &str, names: &Names, ast: &Ast<'a>) -> Semantics<'a> {
    let mut checker = Checker::new(text, names, ast);
    checker.program();
    checker.found
}

//! The semantic pass: resolves each name, types each expression, and reports what breaks the rules.
//!
//! As in section 3 of Nakanishi and Ohno (1979), the pass is suppressed for each statement whose
//! SYNERR holds an error code. `suppression.rs` has that rule. Whatever such a statement or an
//! earlier error leaves in doubt gets [`Type::Unknown`], which fits everywhere, so one mistake
//! causes no second message.
//!
//! The work has two halves:
//!
//! 1. The pass walks the tree and notes each breach of a rule as a `Problem`, which is plain data.
//!    Start at `pass.rs`, and go on to `statement.rs` and `expression.rs`.
//! 2. The folder `explain` turns problems into messages, and finds fixes for them. It does nothing
//!    for a correct program.
//!
//! [`check`] does both for a whole tree. [`Checker`] does them for a few segments at a time.

mod call;
mod checker;
mod declaration;
mod doubt;
mod explain;
mod expression;
mod flow;
mod intrinsic;
mod pass;
mod problem;
mod program;
mod range;
mod recursion;
mod scope;
mod semantics;
mod statement;
mod suppression;
mod suspicion;
mod symbol;
mod table;
#[cfg(test)]
mod testing;
mod types;

use simpl_ast::Ast;
use simpl_lexer::Names;

pub use checker::{Checker, Findings, Objection, Trees};
pub use doubt::Doubt;
pub use intrinsic::Intrinsic;
pub use semantics::Semantics;
pub use symbol::{Symbol, SymbolId, SymbolKind};
pub use types::Type;

/// Checks the tree of `text`.
pub fn check<'a>(text: &str, names: &Names, ast: &Ast<'a>) -> Semantics<'a> {
    let mut checker = Checker::new(Trees::Kept);
    checker.check_segments(text, names, ast, 0..ast.segments.len(), &[]);
    checker.into_semantics(text, names, ast)
}

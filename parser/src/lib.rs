//! Parses tokens into a tree by recursive descent, and recovers from every syntax error by the
//! method of Nakanishi and Ohno (1979).
//!
//! The parser never fails and never backtracks. Where the tokens do not fit, it assumes what is
//! missing or omits as little as it can, and sets a code in SYNERR. Start with `statement.rs` for
//! the dispatcher and `rules.rs` for rules E1 to E4.

mod block;
mod cursor;
mod declaration;
mod expression;
pub mod fragment;
pub mod grammar;
mod outline;
mod report;
mod rules;
mod statement;
mod tokens;

use bumpalo::Bump;
use simpl_ast::Ast;
use simpl_diagnostics::Span;

use cursor::Parser;
pub use outline::{Clause, ClauseKind, Outline};
pub use report::{Action, Fault, Mark, Report};
pub use tokens::Tokens;

/// How deep blocks and brackets may nest, together.
pub const NESTING_LIMIT: u32 = 4000;

#[derive(Debug)]
#[non_exhaustive]
pub struct Parse<'a> {
    pub ast: Ast<'a>,
    /// In source order. Empty exactly when the tokens fit the grammar.
    pub reports: Vec<Report>,
    /// The token at which nesting passed [`NESTING_LIMIT`]. Nothing after it was read.
    pub too_deep: Option<Span>,
}

/// Parses a program. `tokens` are those of `text`.
pub fn parse<'a>(text: &'a str, tokens: &mut dyn Tokens, arena: &'a Bump) -> Parse<'a> {
    parse_into(Ast::with_room_for(text), text, tokens, &[], arena)
}

/// Whether the tokens fit the grammar. It keeps no tree, so it is faster than [`parse`].
pub fn recognize(text: &str, tokens: &mut dyn Tokens) -> bool {
    let arena = Bump::new();
    let mut parser = Parser::new(Ast::default(), text, tokens, &[], &arena);
    parser.program(|ast| {
        ast.exprs.clear();
        ast.stmts.clear();
        ast.segments.clear();
    });
    parser.reports.is_empty() && parser.too_deep.is_none()
}

/// Parses repaired tokens, and adds their segments to `ast`. A statement that holds a marked token
/// gets the mark's codes in its SYNERR.
pub fn parse_into<'a>(
    ast: Ast<'a>,
    text: &'a str,
    tokens: &mut dyn Tokens,
    marks: &[Mark],
    arena: &'a Bump,
) -> Parse<'a> {
    let mut parser = Parser::new(ast, text, tokens, marks, arena);
    parser.program(|_| {});
    Parse {
        ast: parser.ast,
        reports: parser.reports,
        too_deep: parser.too_deep,
    }
}

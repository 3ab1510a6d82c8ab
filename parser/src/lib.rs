//! Parses tokens into a tree by recursive descent, and recovers from every syntax error by the
//! method of Nakanishi and Ohno (1979).
//!
//! The parser never fails and never backtracks. Where the tokens do not fit, it assumes what is
//! missing or omits as little as it can, and sets a code in SYNERR.
//!
//! | in section 3 of the paper | file |
//! |---|---|
//! | the dispatcher | `dispatcher.rs` |
//! | SYNERR | `synerr.rs` |
//! | rules E1 to E4, with Φ and φ | `rules.rs` |
//! | the analyzers of statements | `statement.rs`, `compound.rs` |
//! | the primary analyzer | `expression.rs` |
//!
//! The paper treats only expressions. `extensions.rs` carries its idea to the rest of the grammar,
//! whose analyzers are in `program.rs` and `declaration.rs`.

mod compound;
mod cursor;
mod declaration;
mod dispatcher;
mod expression;
mod extensions;
pub mod fragment;
pub mod grammar;
mod headings;
mod list;
mod listener;
mod program;
mod released;
mod rules;
mod statement;
mod synerr;
#[cfg(test)]
mod testing;
mod tokens;

use bumpalo::Bump;
use simpl_ast::Ast;
use simpl_diagnostics::Span;

use cursor::Parser;
pub use fragment::ClauseKind;
pub use headings::{FoundHeading, Headings, headings};
pub use listener::{Analyzer, Step};
pub use program::Group;
#[doc(hidden)]
pub use released::{Clause, Outline, parse_into, recognize};
pub use synerr::{Action, Fault, Mark, Report};
pub use tokens::Tokens;

/// How deep blocks and brackets may nest, together.
#[cfg(not(target_family = "wasm"))]
pub const NESTING_LIMIT: u32 = 4000;

/// How deep blocks and brackets may nest in a browser, whose stack is small and cannot grow.
#[cfg(target_family = "wasm")]
pub const NESTING_LIMIT: u32 = 256;

/// A tree, and what was wrong with the tokens that it was made from.
#[derive(Debug)]
#[non_exhaustive]
pub struct Parse<'a> {
    pub ast: Ast<'a>,
    /// The reports are in source order. There are none exactly when the tokens fit the grammar.
    pub reports: Vec<Report>,
    /// The token at which nesting passed [`NESTING_LIMIT`]. Nothing after it was read.
    pub too_deep: Option<Span>,
}

/// Parses a program. `tokens` are those of `text`.
///
/// ```
/// use bumpalo::Bump;
/// use simpl_ast::Rule;
/// use simpl_lexer::{Lexer, Names};
///
/// let text = "A := B-C*(D-E F)/G";
/// let arena = Bump::new();
/// let mut names = Names::new(&arena);
/// let parse = simpl_parser::parse(text, &mut Lexer::new(text, &mut names), &arena);
///
/// let fault = parse.reports[0].faults[0];
/// assert_eq!(fault.rule, Rule::E1i);
/// assert_eq!(&text[fault.token.span], "F");
/// ```
pub fn parse<'a>(text: &'a str, tokens: &mut dyn Tokens, arena: &'a Bump) -> Parse<'a> {
    let ast = Ast::with_room_for(text);
    parse_group(Group::WHOLE, ast, text, tokens, &[], arena)
}

/// Parses the tokens of one group of segments, and adds the segments to `ast`.
///
/// Group after group gives the same tree and the same faults as [`parse`], but the position of a
/// token counts from the start of its group. If the tokens were repaired, `marks` gives the
/// statements that held the mistakes their codes back.
pub fn parse_group<'a>(
    group: Group,
    ast: Ast<'a>,
    text: &'a str,
    tokens: &mut dyn Tokens,
    marks: &[Mark],
    arena: &'a Bump,
) -> Parse<'a> {
    let mut parser = Parser::for_group(group, text, tokens, None, arena);
    parser.ast = ast;
    parser.marks = marks;
    parser.program();
    parser.finish()
}

/// Parses a program as [`parse`] does, and tells `listener` each step as it is taken.
pub fn parse_with_listener<'a>(
    text: &'a str,
    tokens: &mut dyn Tokens,
    listener: &mut dyn FnMut(Step),
    arena: &'a Bump,
) -> Parse<'a> {
    let mut parser = Parser::for_group(Group::WHOLE, text, tokens, Some(listener), arena);
    parser.program();
    parser.finish()
}

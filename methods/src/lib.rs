//! Recovers from syntax errors by four classic methods, each an engine over any suitable grammar.
//!
//! | module | method | source |
//! |---|---|---|
//! | `least_cost` | the cheapest local correction for an LR parser | Dion and Fischer (1978) |
//! | `continuation` | acceptable sets for an LL(1) parser | Obluková, after Grune and Jacobs |
//! | `prefix` | brackets first, then prefix form and error productions | Meertens and van Vliet (1973) |
//! | `panic` | skipping to a reserved word | the baseline that they argue against |
//!
//! Only [`simpl`] knows SIMPL.
//!
//! ```
//! use simpl_methods::{Engine, Grammar, Method, Settings};
//!
//! let grammar = Grammar::read("%% E : E '+' T | T ;  T : 'a' | '(' E ')' ;")?;
//! let engine = Engine::new(&grammar, Method::LeastCost, &Settings::default())?;
//! let tokens = grammar.tokens("a a")?;
//! assert_eq!(engine.repair(&tokens)?.apply(&tokens), ["a", "+", "a"]);
//! # Ok::<(), simpl_methods::Error>(())
//! ```

mod completion;
mod continuation;
mod engine;
mod error;
mod grammar;
mod least_cost;
mod ll;
mod lr;
mod panic;
mod prefix;
mod repair;
mod run;
mod show;
pub mod simpl;

pub use engine::{Engine, Method, Settings};
pub use error::Error;
pub use grammar::Grammar;
pub use least_cost::Costs;
pub use lr::TableKind;
pub use repair::{Change, Edit, Finding, Problem, Repair, Step};
pub use show::Topic;

#[cfg(test)]
mod tests;

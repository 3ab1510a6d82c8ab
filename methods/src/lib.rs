//! Recovers from syntax errors by six classic methods, each for any suitable grammar.
//!
//! | module | method | source |
//! |---|---|---|
//! | `least_cost` | the cheapest local correction for an LR parser | Dion and Fischer (1978) |
//! | `continuation` | acceptable sets for an LL(1) parser | Obluková, after Grune and Jacobs |
//! | `prefix` | brackets first, then prefix form and error productions | Meertens and van Vliet (1973) |
//! | `panic` | skipping to a reserved word | the baseline that they argue against |
//! | `yacc` | rules with the terminal `error` | Bison's parsers |
//! | `follow` | panic mode for an LL(1) parser, with FOLLOW sets | Aho, Lam, Sethi and Ullman |
//!
//! An [`Engine`] runs one of the first four, and [`lab`] any of the six. Only [`simpl`] knows SIMPL.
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
mod follow;
mod grammar;
pub mod lab;
mod least_cost;
mod ll;
mod lr;
mod panic;
mod prefix;
mod read;
mod repair;
mod run;
mod show;
pub mod simpl;
mod tree;
mod yacc;

pub use engine::{Engine, Method, Settings};
pub use error::{Error, Warning};
pub use grammar::Grammar;
pub use least_cost::Costs;
pub use lr::TableKind;
pub use repair::{Change, Edit, Finding, Problem, Repair, Step};
pub use show::Topic;

#[cfg(test)]
mod tests;

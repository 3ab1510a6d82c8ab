//! Measures error recovery: puts known mistakes into correct programs, and scores what a method says of them.
//!
//! `cargo run --release -p simpl-testsuite --example score` prints the scores. The golden outputs
//! and the properties are in `tests/`.

mod case;
mod corpus;
mod drafts;
#[doc(hidden)]
pub mod fuzz;
pub mod grammar;
mod invariants;
mod marks;
mod score;
mod set;

pub use case::Case;
pub use corpus::{Corpus, marked_cases};
pub use drafts::{Fate, follow_fixes};
pub use invariants::{assert_engines_mend, assert_invariants, assert_safe_fixes_settle};
pub use marks::{Losses, MARKS, lose_mark};
pub use score::{
    Measure, Method, Outcome, first_fixes, options_for, percent, score, simplc, simplc_by,
};
pub use set::Set;
pub use simpl_grader::generate::Program;

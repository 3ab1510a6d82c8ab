//! Makes test programs, and mistakes in them.
//!
//! | module | makes |
//! |---|---|
//! | `author` | a program in a chosen part of the language: correct, or with semantic errors |
//! | `style` | the same program in other spellings |
//! | [`damage`] | one slip or foreign habit in a correct program |
//! | `syntax` | a program with several slips, and the lines on which each may be reported |

pub(crate) mod author;
pub mod damage;
mod feature;
mod program;
mod style;
pub(crate) mod syntax;

use std::ops::RangeInclusive;

pub(crate) use feature::Feature;
pub use program::{Program, tokens};

/// A program, and all that is known to be wrong with it.
pub(crate) struct Sample {
    pub text: String,
    /// These are in source order, and their lines do not overlap.
    pub mistakes: Vec<Mistake>,
}

pub(crate) struct Mistake {
    /// The name of its kind, such as `missing END`.
    pub kind: &'static str,
    /// A message on any of these lines is in the right place.
    pub lines: RangeInclusive<usize>,
    pub is_syntactic: bool,
    /// It is a comma missing between arguments, which a compiler may assume with a warning.
    pub may_be_warning: bool,
}

//! Makes test programs, and mistakes in them.

pub mod damage;
mod program;

pub use program::{Program, tokens};

//! The course of four assignments, for `simplc course` and `simplc grade`.
//!
//! An [`Assignment`] and a seed give a [`Suite`] of tests. A [`Submission`] answers them a step at
//! a time, and its [`Marks`] can be written in several forms.

mod annotated;
mod assignment;
mod judge;
mod kit;
mod marks;
mod protocol;
mod report;
mod sexp;
mod submission;
mod suite;

pub use assignment::{Assignment, Malformed};
pub use kit::{File, files};
pub use marks::{Marks, StepMarks};
pub use report::{Reporter, csv, table};
pub use submission::Submission;
pub use suite::{PUBLIC_SEED, Suite};

//! Turns what the compiler found into text, JSON or a page.
//!
//! This crate is internal to simplc: its items may change in any version.
//!
//! Each function returns its result, or writes it to the writer that it is given. None touches a
//! file, a process, a thread or the terminal, so the same code can run in a browser.

pub mod compare;
pub mod diff;
pub mod emit;
pub mod explain;
pub mod fmt;
pub mod json;
pub mod lab;
pub mod report;
pub mod text;
pub mod trace;

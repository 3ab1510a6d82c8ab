//! Says what a place in the source, a message and a fix are, and shows them to a person.

mod code;
mod diagnostic;
mod excerpt;
mod lines;
mod mended;
mod render;
mod span;

pub use code::{Code, Phase, Severity};
pub use diagnostic::{Confidence, Diagnostic, Edit, Fix, Label, apply_edits, quote};
pub use lines::{Lines, Position, is_line_end, line_end, line_start};
pub use render::{offered_fixes, printable, render_human, render_short};
pub use span::Span;

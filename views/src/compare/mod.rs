//! The methods of recovery side by side.

mod outcome;
mod print;
mod totals;

pub use outcome::Outcome;
pub use print::{write_details, write_json, write_totals, write_totals_json};
pub use totals::Totals;

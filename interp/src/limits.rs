//! What a run may use. Past these comes an error, long before the computer runs out.

/// Calls that have begun and not ended.
pub const MOST_CALLS: usize = 1_000_000;
/// Variables and array elements, of all those calls together.
pub const MOST_VALUES: usize = 100_000_000;
/// Characters, of all strings together.
pub const MOST_CHARACTERS: usize = 100_000_000;

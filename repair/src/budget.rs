//! The amount of work that the search may do, which keeps its time linear in the file.

use std::cell::Cell;

/// To recover from a faulty statement takes about as long as to parse this many tokens.
pub const PER_REPORT: usize = 10;

/// It is counted in tokens that a trial parse reads. One budget serves a whole file.
pub struct Budget(Cell<usize>);

impl Budget {
    pub fn for_file(bytes: usize) -> Budget {
        const FOR_ANY_FILE: usize = 2_500_000;
        Budget(Cell::new(FOR_ANY_FILE + bytes / 8))
    }

    pub(crate) fn spend(&self, tokens: usize) {
        /// To set a trial up takes about as long as to parse this many tokens.
        const OVERHEAD: usize = 40;
        self.0.set(self.left().saturating_sub(tokens + OVERHEAD));
    }

    pub(crate) fn left(&self) -> usize {
        self.0.get()
    }
}

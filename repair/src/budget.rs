//! The fixed amount of work that the search may do, so that its time is linear in the file.

use std::cell::Cell;

/// Counted in bytes of trial text.
pub struct Budget(Cell<usize>);

impl Budget {
    pub fn for_file(length: usize) -> Budget {
        Budget(Cell::new(60_000_000 + 4 * length))
    }

    pub fn spend(&self, bytes: usize) {
        const OVERHEAD: usize = 100;
        self.0.set(self.0.get().saturating_sub(bytes + OVERHEAD));
    }

    pub fn left(&self) -> usize {
        self.0.get()
    }
}

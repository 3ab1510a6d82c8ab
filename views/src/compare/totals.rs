//! What each method makes of many files, in numbers.

use super::outcome::Outcome;

#[derive(Default)]
pub struct Totals {
    pub(super) files: usize,
    /// For each method, its name and the sums of [`Outcome::counts`].
    pub(super) methods: Vec<(&'static str, [usize; 5])>,
}

impl Totals {
    /// Adds the outcomes of one file. The methods come in the same order for every file.
    pub fn add(&mut self, outcomes: &[Outcome]) {
        self.files += 1;
        self.methods.resize(outcomes.len(), Default::default());
        for ((method, sums), outcome) in self.methods.iter_mut().zip(outcomes) {
            *method = outcome.method;
            for (sum, count) in sums.iter_mut().zip(outcome.counts()) {
                *sum += count;
            }
        }
    }

    pub fn is_empty(&self) -> bool {
        self.files == 0
    }
}

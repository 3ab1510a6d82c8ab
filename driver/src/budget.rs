//! What lets `test` and `grade` leave results under a time limit, such as that of Gradescope.

use std::sync::mpsc::{self, RecvTimeoutError};
use std::thread;
use std::time::Duration;

use clap::Args;
use simpl_grader::Budget;

/// Gradescope stops a run after ten minutes, unless it is set otherwise.
const GRADESCOPE_BUDGET: Duration = Duration::from_secs(540);
/// How often the files of results are brought up to date during a run.
const SAVING_INTERVAL: Duration = Duration::from_millis(250);

#[derive(Args)]
pub struct BudgetArg {
    /// How long all the tests may take; those left over fail [default: 540 with --gradescope, else no limit]
    #[arg(long, value_name = "SECONDS", value_parser = seconds)]
    budget: Option<Duration>,
}

impl BudgetArg {
    pub fn start(&self, is_for_gradescope: bool) -> Option<Budget> {
        let default = is_for_gradescope.then_some(GRADESCOPE_BUDGET);
        self.budget.or(default).map(Budget::from_now)
    }
}

pub fn seconds(text: &str) -> Result<Duration, &'static str> {
    let duration = text
        .parse()
        .ok()
        .and_then(|seconds| Duration::try_from_secs_f64(seconds).ok());
    duration
        .filter(|duration| !duration.is_zero())
        .ok_or("it must be a number of seconds above 0")
}

/// Calls `save` before, during and after `work`, so that a run which is killed leaves its results so far.
pub fn keep_saving<T>(save: impl Fn() + Sync, work: impl FnOnce() -> T) -> T {
    save();
    let result = thread::scope(|scope| {
        // The channel closes when the work is over.
        let (_working, finished) = mpsc::channel::<()>();
        let save = &save;
        scope.spawn(move || {
            while finished.recv_timeout(SAVING_INTERVAL) == Err(RecvTimeoutError::Timeout) {
                save();
            }
        });
        work()
    });
    save();
    result
}

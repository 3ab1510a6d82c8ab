//! Runs one job on many inputs, on all cores, and prints the results in the order of the inputs.

use std::collections::BTreeMap;
use std::io;
use std::sync::mpsc::{self, Receiver};
use std::thread;
use std::time::Duration;

use indicatif::{ProgressBar, ProgressDrawTarget, ProgressFinish};
use rayon::iter::{ParallelBridge, ParallelIterator};

use crate::input::Input;
use crate::output::{Output, Tally};

/// How many results may wait for a slow reader of the output before the workers pause.
const BACKLOG: usize = 256;
/// A run shorter than this shows no progress bar.
const PATIENCE: Duration = Duration::from_secs(1);

/// All that a job wrote.
struct Finished {
    stdout: Vec<u8>,
    stderr: Vec<u8>,
    tally: Tally,
}

pub fn run(
    inputs: &[Input],
    out: &mut Output,
    job: impl Fn(&Input, &mut Output) -> io::Result<()> + Sync,
) -> io::Result<()> {
    if let [only] = inputs {
        return job(only, out);
    }
    let (sender, receiver) = mpsc::sync_channel(BACKLOG);
    let job = &job;
    // Sending fails once printing has, and that stops the workers.
    let work = move |(turn, input)| sender.send((turn, buffered(|out| job(input, out)))).ok();
    thread::scope(|scope| {
        scope.spawn(|| inputs.iter().enumerate().par_bridge().try_for_each(work));
        print_in_turn(receiver, inputs.len(), out)
    })
}

fn buffered(job: impl FnOnce(&mut Output) -> io::Result<()>) -> io::Result<Finished> {
    let (mut stdout, mut stderr) = (Vec::new(), Vec::new());
    let mut out = Output::new(&mut stdout, &mut stderr);
    job(&mut out)?;
    let tally = out.tally;
    Ok(Finished { stdout, stderr, tally })
}

fn print_in_turn(results: Receiver<(usize, io::Result<Finished>)>, count: usize, out: &mut Output) -> io::Result<()> {
    let bar = ProgressBar::hidden().with_finish(ProgressFinish::AndClear);
    bar.set_length(count as u64);
    let mut waiting = BTreeMap::new();
    let mut next = 0;
    for (turn, result) in results {
        waiting.insert(turn, result?);
        while let Some(finished) = waiting.remove(&next) {
            print(&finished, &bar, out)?;
            next += 1;
        }
        advance(&bar);
    }
    Ok(())
}

fn print(finished: &Finished, bar: &ProgressBar, out: &mut Output) -> io::Result<()> {
    out.tally += finished.tally;
    if finished.stdout.is_empty() && finished.stderr.is_empty() {
        return Ok(());
    }
    bar.suspend(|| {
        out.stdout.write_all(&finished.stdout)?;
        out.stdout.flush()?;
        out.stderr.write_all(&finished.stderr)?;
        out.stderr.flush()
    })
}

/// indicatif draws nothing where stderr is not a terminal.
fn advance(bar: &ProgressBar) {
    if bar.is_hidden() && bar.elapsed() > PATIENCE {
        bar.set_draw_target(ProgressDrawTarget::stderr());
    }
    bar.inc(1);
}

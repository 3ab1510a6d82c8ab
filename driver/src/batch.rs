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

/// How many inputs a worker takes at a time, at most.
const LARGEST_SHARE: usize = 32;
/// How many shares may wait for a slow reader of the output before the workers pause.
const BACKLOG: usize = 64;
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
    // To hand over each small file alone would take as long as to check it.
    let shares =
        inputs.chunks((inputs.len() / (32 * rayon::current_num_threads())).clamp(1, LARGEST_SHARE));
    let (sender, receiver) = mpsc::sync_channel(BACKLOG);
    let finish = |share: &[Input]| {
        share
            .iter()
            .map(|input| buffered(|out| job(input, out)))
            .collect()
    };
    // Sending fails once printing has, and that stops the workers.
    let work = move |(turn, share)| sender.send((turn, finish(share))).ok();
    thread::scope(|scope| {
        scope.spawn(|| shares.enumerate().par_bridge().try_for_each(work));
        print_in_turn(receiver, inputs.len(), out)
    })
}

fn buffered(job: impl FnOnce(&mut Output) -> io::Result<()>) -> io::Result<Finished> {
    let (mut stdout, mut stderr) = (Vec::new(), Vec::new());
    let mut out = Output::new(&mut stdout, &mut stderr);
    job(&mut out)?;
    let tally = out.tally;
    Ok(Finished {
        stdout,
        stderr,
        tally,
    })
}

fn print_in_turn(
    results: Receiver<(usize, io::Result<Vec<Finished>>)>,
    count: usize,
    out: &mut Output,
) -> io::Result<()> {
    let bar = ProgressBar::hidden().with_finish(ProgressFinish::AndClear);
    bar.set_length(count as u64);
    let mut waiting = BTreeMap::new();
    let mut next = 0;
    for (turn, result) in results {
        waiting.insert(turn, result?);
        while let Some(share) = waiting.remove(&next) {
            share
                .iter()
                .try_for_each(|finished| print(finished, &bar, out))?;
            advance(&bar, share.len());
            next += 1;
        }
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
fn advance(bar: &ProgressBar, inputs: usize) {
    if bar.is_hidden() && bar.elapsed() > PATIENCE {
        bar.set_draw_target(ProgressDrawTarget::stderr());
    }
    bar.inc(inputs as u64);
}

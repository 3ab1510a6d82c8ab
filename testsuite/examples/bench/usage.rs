//! What one run of a command costs, from a cold start.

use std::path::PathBuf;
use std::process::{Command, Stdio};
use std::time::{Duration, Instant};
use std::{env, thread};

#[derive(Clone, Copy)]
pub struct Usage {
    pub processor_seconds: f64,
    pub elapsed_seconds: f64,
    pub peak_bytes: f64,
}

/// A command, and the exit status that it must have.
pub struct Job<'a>(pub Vec<&'a str>, pub i32);

pub struct Runner {
    pub folder: PathBuf,
    pub rounds: usize,
    /// This comes before each run, so that no run finds the memory of the last one ready for it.
    pub pause: Duration,
}

impl Runner {
    /// Runs the jobs in turn, round after round, and gives the medians for each.
    pub fn medians(&self, jobs: &[Job]) -> Vec<Usage> {
        let mut runs = vec![Vec::new(); jobs.len()];
        for _ in 0..self.rounds {
            for (job, runs) in jobs.iter().zip(&mut runs) {
                thread::sleep(self.pause);
                runs.push(self.run(job));
            }
        }
        runs.iter().map(|runs| Usage::median(runs)).collect()
    }

    /// The system counts all the children of a process together, so each job gets a parent of its own.
    fn run(&self, Job(command, status): &Job) -> Usage {
        let output = Command::new(env::current_exe().unwrap())
            .current_dir(&self.folder)
            .arg("--measure")
            .args(command)
            .output()
            .unwrap();
        let figures: Vec<f64> = String::from_utf8_lossy(&output.stdout)
            .split_whitespace()
            .map(|it| it.parse().unwrap())
            .collect();
        match figures[..] {
            [found, processor_seconds, elapsed_seconds, peak_bytes]
                if found == f64::from(*status) =>
            {
                Usage {
                    processor_seconds,
                    elapsed_seconds,
                    peak_bytes,
                }
            }
            _ => panic!("{command:?} did not exit with {status}: {output:?}"),
        }
    }
}

/// This is the work of that parent: it runs the command, and prints its exit status and its usage.
pub fn print_usage(command: &mut Command) {
    let start = Instant::now();
    let status = command.stdout(Stdio::null()).stderr(Stdio::null()).status();
    let status = status.expect("the tool is installed").code().unwrap_or(-1);
    let elapsed = start.elapsed().as_secs_f64();
    let (processor, peak_bytes) = usage_of_children();
    println!("{status} {processor} {elapsed} {peak_bytes}");
}

/// The seconds of processor time, and the most bytes of memory.
#[cfg(unix)]
fn usage_of_children() -> (f64, f64) {
    use nix::sys::resource::{UsageWho, getrusage};
    use nix::sys::time::TimeValLike;

    let usage = getrusage(UsageWho::RUSAGE_CHILDREN).unwrap();
    let microseconds = (usage.user_time() + usage.system_time()).num_microseconds();
    let unit = if cfg!(target_os = "macos") { 1 } else { 1024 };
    (microseconds as f64 / 1e6, (usage.max_rss() * unit) as f64)
}

#[cfg(not(unix))]
fn usage_of_children() -> (f64, f64) {
    panic!("this benchmark needs Unix, for the time and the memory of other programs")
}

impl Usage {
    fn median(runs: &[Usage]) -> Usage {
        let median = |figure: fn(&Usage) -> f64| {
            let mut figures: Vec<f64> = runs.iter().map(figure).collect();
            figures.sort_by(f64::total_cmp);
            figures[figures.len() / 2]
        };
        Usage {
            processor_seconds: median(|it| it.processor_seconds),
            elapsed_seconds: median(|it| it.elapsed_seconds),
            peak_bytes: median(|it| it.peak_bytes),
        }
    }
}

//! Times `simplc run` against CPython on the same three programs.
//!
//! `cargo build --release && cargo run -p simpl-testsuite --example bench-run`

use std::path::{Path, PathBuf};
use std::process::Command;

use clap::Parser;

const PROGRAMS: [&str; 3] = ["sieve", "sort", "fibonacci"];

/// Times `simplc run` against CPython, in processor time
#[derive(Parser)]
struct Args {
    #[arg(long, default_value = "target/release/simplc")]
    simplc: PathBuf,
    #[arg(long, default_value = "python3")]
    python: PathBuf,
    /// How often each program runs; the fastest run counts
    #[arg(long, default_value = "5", value_parser = clap::value_parser!(u32).range(1..))]
    rounds: u32,
}

fn main() {
    let args = Args::parse();
    let folder = Path::new(env!("CARGO_MANIFEST_DIR")).join("examples/bench-run");
    println!("{}", timed(Command::new(&args.python).arg("--version")).1);
    println!("| program | simplc (s) | CPython (s) | ratio |\n|---|---|---|---|");
    for name in PROGRAMS {
        let (mut ours, mut theirs) = (f64::INFINITY, f64::INFINITY);
        for _ in 0..args.rounds {
            let simplc = timed(
                Command::new(&args.simplc)
                    .arg("run")
                    .arg(folder.join(name).with_extension("simpl")),
            );
            let python =
                timed(Command::new(&args.python).arg(folder.join(name).with_extension("py")));
            assert_eq!(simplc.1, python.1, "the two versions of {name} disagree");
            (ours, theirs) = (ours.min(simplc.0), theirs.min(python.0));
        }
        println!(
            "| {name} | {ours:.2} | {theirs:.2} | {:.2} |",
            ours / theirs
        );
    }
}

/// The seconds that a command took, and what it printed.
fn timed(command: &mut Command) -> (f64, String) {
    let before = seconds_of_children();
    let output = command
        .output()
        .unwrap_or_else(|error| panic!("{command:?}: {error}"));
    assert!(
        output.status.success(),
        "{command:?}: {}",
        String::from_utf8_lossy(&output.stderr)
    );
    (
        seconds_of_children() - before,
        String::from_utf8_lossy(&output.stdout).into_owned(),
    )
}

#[cfg(unix)]
fn seconds_of_children() -> f64 {
    use nix::sys::resource::{UsageWho, getrusage};
    use nix::sys::time::TimeValLike;

    let usage = getrusage(UsageWho::RUSAGE_CHILDREN).expect("the system keeps accounts");
    (usage.user_time() + usage.system_time()).num_microseconds() as f64 / 1e6
}

#[cfg(not(unix))]
fn seconds_of_children() -> f64 {
    panic!("this benchmark needs Unix, for the processor time of other programs")
}

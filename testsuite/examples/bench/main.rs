//! Times simplc against `luac -p`, tcc and its own lexer, on the same program of a million lines.
//!
//! `cargo build --release && cargo run --release -p simpl-testsuite --example bench`

mod programs;

use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};
use std::time::Instant;
use std::{env, fs};

use clap::Parser;
use logos::Logos;
use simpl_lexer::TokenKind;

use programs::{C, LUA, SIMPL};

const FUNCTIONS: usize = 60_000;
const SMALL_FILES: usize = 2000;

/// Times simplc against other compilers. Needs `luac` (Lua 5.4) and `tcc` on the path
#[derive(Parser)]
struct Args {
    #[arg(long, default_value = "target/release/simplc")]
    simplc: PathBuf,
    /// Where to write the programs
    #[arg(long, default_value = "target/bench")]
    folder: PathBuf,
    /// How often each tool runs, in turn with the others; its fastest run counts
    #[arg(long, default_value = "5")]
    rounds: u32,
    /// How often each tool runs again at once, when the system has memory ready for it
    #[arg(long, default_value = "2")]
    repeats: u32,
    /// Only run logos over this file
    #[arg(long, hide = true)]
    lex: Option<PathBuf>,
    /// Only run this command and print its usage, which the system counts for a parent as a whole
    #[arg(long, hide = true, num_args = 1.., allow_hyphen_values = true)]
    measure: Vec<String>,
}

#[derive(Clone, Copy)]
struct Usage {
    processor_seconds: f64,
    elapsed_seconds: f64,
    peak_bytes: f64,
}

fn main() {
    let args = Args::parse();
    match (&args.lex, &args.measure[..]) {
        (Some(file), _) => println!(
            "{}",
            TokenKind::lexer(&fs::read_to_string(file).unwrap()).count()
        ),
        (None, [program, arguments @ ..]) => print_usage(Command::new(program).args(arguments)),
        (None, []) => compare(&args),
    }
}

fn compare(args: &Args) {
    let source_bytes = write_programs(&args.folder) as f64;
    let (simplc, this) = (
        args.simplc.canonicalize().expect("simplc is built"),
        env::current_exe().unwrap(),
    );
    let (simplc, this) = (simplc.to_str().unwrap(), this.to_str().unwrap());
    let commands: [(&[&str], i32); 8] = [
        (&[simplc, SIMPL.file], 0),
        (&[simplc, "--syntax-only", SIMPL.file], 0),
        (&[simplc, "broken.simpl"], 1),
        (&[this, "--lex", SIMPL.file], 0),
        (&["luac", "-p", LUA.file], 0),
        (&["tcc", "-c", C.file, "-o", "program.o"], 0),
        (&["env", "RAYON_NUM_THREADS=1", simplc, "small"], 0),
        (&["env", "RAYON_NUM_THREADS=2", simplc, "small"], 0),
    ];
    let once = |(command, status): (&[&str], i32)| measure(&args.folder, command, status);
    let round = |_| {
        commands
            .map(|command| (0..args.repeats).fold(once(command), |best, _| best.min(once(command))))
    };
    let best = |all: [Usage; 8], next: [Usage; 8]| {
        std::array::from_fn(|index| all[index].min(next[index]))
    };
    let usages = (0..args.rounds.max(1)).map(round).reduce(best).unwrap();
    let [full, syntax, broken, lexer, luac, tcc, ..] = usages.map(|usage| usage.processor_seconds);
    println!(
        "{:.1} MB; simplc {full:.3} s, luac {luac:.3} s, tcc {tcc:.3} s",
        source_bytes / 1e6
    );
    for (measure, figure) in [
        ("full check, against `luac -p`", full / luac),
        ("`--syntax-only`, against `luac -p`", syntax / luac),
        ("full check, against `tcc -c`", full / tcc),
        ("full check, against the logos lexer alone", full / lexer),
        (
            "bytes of peak memory for each byte of source",
            usages[0].peak_bytes / source_bytes,
        ),
        ("with one mistake, against the clean program", broken / full),
        (
            "2,000 small files: speed on two threads, against one",
            usages[6].elapsed_seconds / usages[7].elapsed_seconds,
        ),
    ] {
        println!("{figure:6.2}  {measure}");
    }
}

/// Gives the size of the SIMPL program.
fn write_programs(folder: &Path) -> usize {
    fs::create_dir_all(folder.join("small")).unwrap();
    for language in [SIMPL, LUA, C] {
        fs::write(folder.join(language.file), language.program(FUNCTIONS)).unwrap();
    }
    let (program, small) = (SIMPL.program(FUNCTIONS), SIMPL.program(12));
    let call = format!("f{}(index, step + 1", FUNCTIONS / 2);
    fs::write(
        folder.join("broken.simpl"),
        program.replacen(&format!("{call})"), &call, 1),
    )
    .unwrap();
    (0..SMALL_FILES)
        .for_each(|index| fs::write(folder.join(format!("small/{index}.simpl")), &small).unwrap());
    program.len()
}

fn measure(folder: &Path, command: &[&str], status: i32) -> Usage {
    let output = Command::new(env::current_exe().unwrap())
        .current_dir(folder)
        .arg("--measure")
        .args(command)
        .output()
        .unwrap();
    let figures: Vec<f64> = String::from_utf8_lossy(&output.stdout)
        .split_whitespace()
        .map(|it| it.parse().unwrap())
        .collect();
    match figures[..] {
        [found, processor_seconds, elapsed_seconds, peak_bytes] if found == f64::from(status) => {
            Usage {
                processor_seconds,
                elapsed_seconds,
                peak_bytes,
            }
        }
        _ => panic!(
            "{command:?} did not exit with {status}: {}",
            String::from_utf8_lossy(&output.stderr)
        ),
    }
}

fn print_usage(command: &mut Command) {
    let start = Instant::now();
    let status = command
        .stdout(Stdio::null())
        .status()
        .expect("the tool is installed")
        .code()
        .unwrap_or(-1);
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
    fn min(self, other: Usage) -> Usage {
        Usage {
            processor_seconds: self.processor_seconds.min(other.processor_seconds),
            elapsed_seconds: self.elapsed_seconds.min(other.elapsed_seconds),
            peak_bytes: self.peak_bytes.min(other.peak_bytes),
        }
    }
}

//! Times simplc against `luac -p` and tcc, on the same programs of a million lines.
//!
//! `cargo build --release && cargo run -p simpl-testsuite --example bench`

mod hopeless;
mod programs;
mod random;
mod usage;

use std::fs;
use std::path::PathBuf;
use std::process::Command;
use std::time::Duration;

use clap::Parser;

use programs::Program;
use usage::{Job, Runner};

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
    /// How often each tool runs, in turn with the others; the median counts
    #[arg(long, default_value = "5", value_parser = clap::value_parser!(u16).range(1..))]
    rounds: u16,
    /// How many milliseconds to wait before each run
    #[arg(long, default_value = "2000")]
    pause: u64,
    /// Only run this command and print its usage
    #[arg(long, hide = true, num_args = 1.., allow_hyphen_values = true)]
    measure: Vec<String>,
}

struct Bench {
    simplc: String,
    runner: Runner,
}

fn main() {
    let args = Args::parse();
    if let [program, arguments @ ..] = &args.measure[..] {
        return usage::print_usage(Command::new(program).args(arguments));
    }
    fs::create_dir_all(args.folder.join("small")).unwrap();
    let simplc = args.simplc.canonicalize().expect("simplc is built");
    let bench = Bench {
        simplc: simplc.display().to_string(),
        runner: Runner {
            folder: args.folder,
            rounds: args.rounds.into(),
            pause: Duration::from_millis(args.pause),
        },
    };
    bench.large_program("regular", &programs::program(FUNCTIONS));
    bench.large_program("random", &random::program(FUNCTIONS));
    bench.hopeless_files();
    bench.small_files();
}

impl Bench {
    fn write(&self, file: &str, text: &str) {
        fs::write(self.runner.folder.join(file), text).unwrap();
    }

    fn large_program(&self, title: &str, program: &Program) {
        self.write("program.simpl", &program.simpl);
        self.write("broken.simpl", &with_one_mistake(&program.simpl));
        self.write("program.lua", &program.lua);
        self.write("program.c", &program.c);
        let usages = self.runner.medians(&[
            Job(vec![&self.simplc, "program.simpl"], 0),
            Job(vec![&self.simplc, "--syntax-only", "program.simpl"], 0),
            Job(vec![&self.simplc, "broken.simpl"], 1),
            Job(vec!["luac", "-p", "program.lua"], 0),
            Job(vec!["tcc", "-c", "program.c", "-o", "program.o"], 0),
        ]);
        let [full, syntax, broken, luac, tcc] = usages[..] else {
            unreachable!("there is a usage for each job");
        };
        println!(
            "The {title} program: {} lines, {:.1} MB, checked in {:.3} s and {:.0} MB",
            program.simpl.lines().count(),
            program.simpl.len() as f64 / 1e6,
            full.processor_seconds,
            full.peak_bytes / 1e6
        );
        println!("    time  memory");
        for (measure, one, other) in [
            ("full check, against `luac -p`", full, luac),
            ("`--syntax-only`, against `luac -p`", syntax, luac),
            ("full check, against `tcc -c`", full, tcc),
            ("with one mistake, against the clean program", broken, full),
        ] {
            let time = one.processor_seconds / other.processor_seconds;
            let memory = one.peak_bytes / other.peak_bytes;
            println!("{time:8.2}{memory:8.2}  {measure}");
        }
    }

    /// The yardstick is the large program that was written last.
    fn hopeless_files(&self) {
        let files = hopeless::files();
        let mut jobs = vec![Job(vec!["luac", "-p", "program.lua"], 0)];
        for (name, text) in &files {
            self.write(name, text);
            jobs.push(Job(vec![&self.simplc, name], 1));
        }
        let usages = self.runner.medians(&jobs);
        println!("Files of 20 KB: time against `luac -p` on the random program");
        for ((name, _), usage) in files.iter().zip(&usages[1..]) {
            let time = usage.processor_seconds / usages[0].processor_seconds;
            println!("{time:8.2}  {name}");
        }
    }

    fn small_files(&self) {
        let text = programs::program(12).simpl;
        for index in 0..SMALL_FILES {
            self.write(&format!("small/{index}.simpl"), &text);
        }
        let usages = self.runner.medians(&[
            Job(vec!["env", "RAYON_NUM_THREADS=1", &self.simplc, "small"], 0),
            Job(vec!["env", "RAYON_NUM_THREADS=2", &self.simplc, "small"], 0),
        ]);
        let gain = usages[0].elapsed_seconds / usages[1].elapsed_seconds;
        println!("{SMALL_FILES} small files: elapsed speed on two threads, against one");
        println!("{gain:8.2}");
    }
}

/// Takes a right parenthesis out of the middle of a program.
fn with_one_mistake(text: &str) -> String {
    let (first_half, second_half) = text.split_at(text.len() / 2);
    first_half.to_owned() + &second_half.replacen(')', "", 1)
}

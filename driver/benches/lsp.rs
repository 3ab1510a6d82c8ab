//! The time from an edit to its diagnostics, through the pipes of `simplc lsp`, against the check alone.

#[path = "../tests/lsp/editor.rs"]
mod editor;

use std::fs;
use std::hint::black_box;
use std::time::Instant;

use serde_json::json;
use simpl_frontend::{Bump, Options, check};

use editor::{Editor, at};

const ROUNDS: usize = 20;
const EDITS_A_ROUND: usize = 25;
/// A line in the middle of the program.
const LINE: usize = 5002;

/// 10,000 lines.
fn program() -> String {
    let segment = |n: usize| {
        format!(
            "INT FUNC STEP{n}(INT FIRST, INT LIMIT)\n  INT COUNT, TOTAL\n  TOTAL := (FIRST + {n}) * 2\n  \
             WHILE COUNT < LIMIT DO\n    IF MOD(COUNT, 3) = 0 THEN\n      TOTAL := TOTAL + COUNT * FIRST\n    END\n    \
             COUNT := COUNT + 1\n  END\n  RETURN(TOTAL)\n"
        )
    };
    (0..999).map(segment).collect::<String>()
        + "PROC MAIN\n"
        + &"  WRITEL(STEP1(2, 3))\n".repeat(8)
        + "START MAIN\n"
}

/// The milliseconds that the threads of a process have run. Only Linux says.
fn processor_time(process: u32) -> f64 {
    let Ok(threads) = fs::read_dir(format!("/proc/{process}/task")) else {
        return f64::NAN;
    };
    let statistics = threads
        .flatten()
        .flat_map(|thread| fs::read_to_string(thread.path().join("schedstat")));
    statistics
        .filter_map(|line| line.split(' ').next()?.parse::<f64>().ok())
        .sum::<f64>()
        / 1e6
}

#[derive(Default)]
struct Times {
    elapsed: Vec<f64>,
    processor: f64,
}

impl Times {
    fn round(&mut self, process: u32, mut work: impl FnMut()) {
        self.processor -= processor_time(process);
        for _ in 0..EDITS_A_ROUND {
            let start = Instant::now();
            work();
            self.elapsed.push(start.elapsed().as_secs_f64() * 1e3);
        }
        self.processor += processor_time(process);
        self.elapsed.sort_by(f64::total_cmp);
    }

    fn percentile(&self, percent: usize) -> f64 {
        self.elapsed[self.elapsed.len() * percent / 100]
    }
}

fn measure(name: &str, text: &str, mistakes: usize) {
    let mut editor = Editor::with(json!({}));
    editor.open(text);
    let (mut served, mut alone) = (Times::default(), Times::default());
    for _ in 0..ROUNDS {
        let edit = |editor: &mut Editor| editor.replace(&at(LINE, 0), &at(LINE, 1), " ");
        served.round(editor.server.id(), || {
            assert_eq!(edit(&mut editor).len(), mistakes)
        });
        alone.round(std::process::id(), || {
            _ = black_box(check(text, &Bump::new(), &Options::default()))
        });
    }
    let (median, slow, ratio) = (
        served.percentile(50),
        served.percentile(95),
        served.processor / alone.processor,
    );
    println!(
        "| {name} | {median:.1} ms | {slow:.1} ms | {:.1} ms | {ratio:.2} |",
        alone.percentile(50)
    );
}

fn main() {
    println!(
        "| 10,000 lines | edit to diagnostics, median | 95th percentile | check alone, median | ratio of processor time |"
    );
    println!("|---|---|---|---|---|");
    measure("correct", &program(), 0);
    measure("a `)` is missing", &program().replace("+ 500)", "+ 500"), 1);
    measure(
        "an `END` is missing",
        &program().replace(
            "END\n  RETURN(TOTAL)\nINT FUNC STEP501(",
            "\n  RETURN(TOTAL)\nINT FUNC STEP501(",
        ),
        1,
    );
}

//! `simplc test DIR`: grades a compiler on programs that say in comments what they expect of it.

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};
use std::sync::Mutex;
use std::time::Duration;
use std::{env, io, process};

use clap::Args;
use simpl_grader::marks::{self, Test};
use simpl_grader::{Graded, Grader, Settings, Stage, results};
use simpl_views::text::printable_lines;

use crate::budget::{BudgetArg, keep_saving, seconds};
use crate::choice::one_of;
use crate::input::{self, Input};
use crate::output::Output;
use crate::{batch, save};

pub const EXAMPLES: &str = "\
Examples:
  simplc test tests/                                 See that the tests agree with simplc
  simplc test tests/ --compiler 'python3 mine.py'    Grade another compiler
  simplc test tests/ --compiler ./mine --stage parse --gradescope results.json

A test is a program with marks in comments:
  /* SYNTAX ERROR */  /* ERROR */  /* WARNING */  /* RUN ERROR */    on the line of the message
  /* SYNTAX ERROR +2 */                                              on that line or one of the next two
  /* INPUT: 6 7 */  /* OUTPUT: 42 */                                 a run, and a line that it prints

The compiler is started as
  CMD --format short --syntax-only FILE    to parse
  CMD --format short FILE                  to check
  CMD run --format short FILE              to run
It writes lines like `FILE:LINE: error: text` to stderr, and exits with 0, with 1 if it rejects
the program, or with 3 after an error during a run.

Exit status:
  0  all tests passed   1  some failed   2  wrong usage, a malformed test, or a compiler that cannot be started";

/// The exit status that a shell gives a command ended by Ctrl-C: 128 and the number of SIGINT.
pub const INTERRUPTED: i32 = 130;

#[derive(Args)]
pub struct TestArgs {
    /// Folders of test programs, or single ones
    #[arg(value_name = "DIR", required = true)]
    paths: Vec<PathBuf>,
    /// The compiler to grade, with any arguments; quotes group words, but no shell runs [default: simplc]
    #[arg(long, value_name = "CMD", value_parser = simpl_grader::words)]
    compiler: Option<Words>,
    /// The stages to grade
    #[arg(long, value_delimiter = ',', default_value = "parse,check,run", value_parser = one_of(&Stage::ALL, Stage::name))]
    stage: Vec<Stage>,
    /// Fail a test that gets extra messages, instead of only counting them
    #[arg(long)]
    strict: bool,
    /// Neither expect warnings nor count them
    #[arg(long)]
    ignore_warnings: bool,
    /// How long one test may take
    #[arg(long, value_name = "SECONDS", default_value = "10", value_parser = seconds)]
    timeout: Duration,
    #[command(flatten)]
    budget: BudgetArg,
    /// How much one test may print
    #[arg(long, value_name = "BYTES", default_value = "1000000")]
    max_output: u64,
    /// Write the results for Gradescope, which reads /autograder/results/results.json
    #[arg(long, value_name = "FILE")]
    gradescope: Option<PathBuf>,
    /// Write the results as JUnit XML
    #[arg(long, value_name = "FILE")]
    junit: Option<PathBuf>,
}

/// Never empty. Under this name clap takes the list for one value.
pub type Words = Vec<String>;

/// A program without its marks, and those of its tests that are to run.
struct Program {
    bytes: Vec<u8>,
    tests: Vec<Test>,
}

/// Each test by its file and its place there. One that has not run yet counts as failed.
struct Results(Mutex<BTreeMap<(String, usize), Graded>>);

impl Results {
    fn set(&self, file: &str, index: usize, graded: Graded) {
        let mut all = self.0.lock().expect("no worker panics");
        all.insert((file.to_owned(), index), graded);
    }

    fn all(&self) -> Vec<Graded> {
        let all = self.0.lock().expect("no worker panics");
        all.values().cloned().collect()
    }
}

pub fn run(args: &TestArgs, out: &mut Output) -> io::Result<()> {
    let grader = Grader::new(settings(args)?)?;
    let inputs = input::expand(&args.paths);
    let results = Results(Mutex::default());
    let mut programs = BTreeMap::new();
    for input in &inputs {
        let file = input.name();
        let program = read(args, input);
        let tests = program.iter().flat_map(|program| &program.tests);
        for (index, test) in tests.enumerate() {
            results.set(&file, index, Graded::unfinished(&file, test));
        }
        programs.entry(file).or_insert(program);
    }
    let save_so_far = || {
        for (path, render) in result_files(args) {
            // Any trouble comes again at the end of the run, and is reported then.
            let _ = render(&results.all()).and_then(|bytes| save::draft(path, &bytes));
        }
    };
    let finished = keep_saving(save_so_far, || {
        batch::run(&inputs, out, |input, out| {
            let file = input.name();
            match &programs[&file] {
                Ok(program) => grade(&grader, &file, program, &results, out),
                Err(trouble) => out.fail(&file, trouble),
            }
        })
    });
    let all = results.all();
    for (path, render) in result_files(args) {
        save::output(path, &render(&all)?, out)?;
    }
    if grader.is_interrupted() {
        let _ = out.flush();
        process::exit(INTERRUPTED);
    }
    finished?;
    out.tally.rejected = all.iter().any(|graded| !graded.passed());
    match grader.trouble() {
        Some((name, trouble)) => out.fail(name, trouble),
        None if !all.is_empty() => out.stdout.write_all(results::summary(&all).as_bytes()),
        None if out.tally.failed => Ok(()),
        None => out.fail("--stage", "no program has a test for this stage"),
    }
}

fn settings(args: &TestArgs) -> io::Result<Settings> {
    let (program, arguments) = match args.compiler.as_deref() {
        Some([program, arguments @ ..]) => (program.into(), arguments.to_vec()),
        _ => (env::current_exe()?.into(), Vec::new()),
    };
    let mut settings = Settings::new(program, args.timeout, args.max_output);
    settings.arguments = arguments;
    settings.budget = args.budget.start(args.gradescope.is_some());
    settings.strict = args.strict;
    settings.ignore_warnings = args.ignore_warnings;
    Ok(settings)
}

fn read(args: &TestArgs, input: &Input) -> Result<Program, String> {
    let source = input.read()?;
    let (unmarked, mut tests) = marks::read(&source.text)?;
    tests.retain(|test| args.stage.contains(&test.stage));
    Ok(Program {
        bytes: source.encode_like(&unmarked)?,
        tests,
    })
}

/// Runs the tests of one program, and prints those that are not perfect.
fn grade(
    grader: &Grader,
    file: &str,
    program: &Program,
    results: &Results,
    out: &mut Output,
) -> io::Result<()> {
    for (index, test) in program.tests.iter().enumerate() {
        let graded = grader.grade(file, &program.bytes, test)?;
        if graded.was_started {
            out.stdout
                .write_all(printable_lines(&graded.shown()).as_bytes())?;
        }
        results.set(file, index, graded);
    }
    Ok(())
}

type Render = fn(&[Graded]) -> io::Result<Vec<u8>>;

fn result_files(args: &TestArgs) -> Vec<(&Path, Render)> {
    let mut files: Vec<(&Path, Render)> = Vec::new();
    if let Some(path) = &args.gradescope {
        files.push((path, results::gradescope));
    }
    if let Some(path) = &args.junit {
        files.push((path, results::junit));
    }
    files
}

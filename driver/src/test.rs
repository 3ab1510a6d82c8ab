//! `simplc test DIR`: grades a compiler on programs that say in comments what they expect of it.

use std::collections::BTreeMap;
use std::path::PathBuf;
use std::sync::Mutex;
use std::time::Duration;
use std::{env, io, process};

use clap::Args;
use simpl_grader::{Graded, Grader, Settings, Stage, marks, results};
use simpl_views::text::printable_lines;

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

fn seconds(text: &str) -> Result<Duration, &'static str> {
    let duration = text
        .parse()
        .ok()
        .and_then(|seconds| Duration::try_from_secs_f64(seconds).ok());
    duration
        .filter(|duration| !duration.is_zero())
        .ok_or("it must be a number of seconds above 0")
}

pub fn run(args: &TestArgs, out: &mut Output) -> io::Result<()> {
    let grader = Grader::new(settings(args)?)?;
    let by_file = Mutex::new(BTreeMap::new());
    let finished = batch::run(&input::expand(&args.paths), out, |input, out| {
        let graded = grade(args, &grader, input, out)?;
        by_file
            .lock()
            .expect("no worker panics")
            .insert(input.name(), graded);
        Ok(())
    });
    if grader.is_interrupted() {
        process::exit(INTERRUPTED);
    }
    finished?;
    let all: Vec<Graded> = by_file
        .into_inner()
        .expect("no worker panics")
        .into_values()
        .flatten()
        .collect();
    out.tally.rejected = all.iter().any(|graded| !graded.passed());
    save(&args.gradescope, || results::gradescope(&all), out)?;
    save(&args.junit, || results::junit(&all), out)?;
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
    settings.strict = args.strict;
    settings.ignore_warnings = args.ignore_warnings;
    Ok(settings)
}

/// Runs the tests of one program, and prints those that are not perfect.
fn grade(
    args: &TestArgs,
    grader: &Grader,
    input: &Input,
    out: &mut Output,
) -> io::Result<Vec<Graded>> {
    let file = input.name();
    let marked = input.read().and_then(|source| {
        let (unmarked, tests) = marks::read(&source.text)?;
        Ok((source.encode_like(&unmarked)?, tests))
    });
    let (program, tests) = match marked {
        Ok(marked) => marked,
        Err(trouble) => return out.fail(&file, &trouble).map(|()| Vec::new()),
    };
    let mut all = Vec::new();
    for test in tests.iter().filter(|test| args.stage.contains(&test.stage)) {
        let graded = grader.grade(&file, &program, test)?;
        if graded.was_started {
            out.stdout
                .write_all(printable_lines(&graded.shown()).as_bytes())?;
        }
        all.push(graded);
    }
    Ok(all)
}

fn save(
    path: &Option<PathBuf>,
    contents: impl FnOnce() -> io::Result<Vec<u8>>,
    out: &mut Output,
) -> io::Result<()> {
    let Some(path) = path else { return Ok(()) };
    save::output(path, &contents()?, out)
}

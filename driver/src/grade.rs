//! `simplc grade ASSIGNMENT SUBMISSION...`: marks students' work on an assignment of the course.

use std::path::{Path, PathBuf};
use std::sync::Mutex;
use std::{fs, io, process};

use clap::{ArgGroup, Args, ValueEnum};
use indicatif::{ProgressBar, ProgressFinish, ProgressStyle};
use rayon::prelude::*;
use rustc_hash::FxHashSet;
use simpl_grader::Budget;
use simpl_grader::course::{self, Assignment, Marks, PUBLIC_SEED, Reporter, Submission, Suite};
use simpl_views::json;

use crate::budget::{BudgetArg, keep_saving};
use crate::course::write_new_folder;
use crate::input::Input;
use crate::output::Output;
use crate::save::{self, cannot_write};
use crate::test::{INTERRUPTED, Words};

pub const EXAMPLES: &str = "\
Examples:
  simplc grade course/parser mine/                   Mark one folder on the public tests
  simplc grade course/parser --compiler simplc       Mark a command
  simplc grade course/parser handins/* --seed 8731406529 --csv marks.csv --reports reports/

Exit status:
  0  the marking was done, whatever the marks
  2  wrong usage, a malformed assignment, or a file that cannot be read or written";

#[derive(Args)]
#[command(override_usage = "simplc grade [OPTIONS] <ASSIGNMENT> <SUBMISSION>...
       simplc grade [OPTIONS] <ASSIGNMENT> --compiler <CMD>
       simplc grade [OPTIONS] <ASSIGNMENT> --write-tests <DIR>")]
#[command(group(ArgGroup::new("work").required(true).multiple(true)))]
pub struct GradeArgs {
    /// A folder with an assignment.toml, as `simplc course` writes it
    assignment: PathBuf,
    /// A folder for each student, or one folder that holds those
    #[arg(value_name = "SUBMISSION", group = "work")]
    submissions: Vec<PathBuf>,
    /// Mark this command instead; quotes group words, but no shell runs
    #[arg(long, value_name = "CMD", value_parser = simpl_grader::words)]
    #[arg(group = "work", conflicts_with_all = ["submissions", "sandbox"])]
    compiler: Option<Words>,
    /// Chooses the tests. Keep a large number secret to have hidden ones
    #[arg(long, value_name = "N", default_value_t = PUBLIC_SEED)]
    seed: u64,
    /// Read the seed from a file, so that the list of processes does not show it
    #[arg(long, value_name = "FILE", value_parser = seed_in, conflicts_with = "seed")]
    seed_file: Option<u64>,
    /// Start each build and each test through this command, such as one that changes the user
    #[arg(long, value_name = "CMD", value_parser = simpl_grader::words)]
    sandbox: Option<Words>,
    #[command(flatten)]
    budget: BudgetArg,
    /// The form of the output
    #[arg(long, default_value = "human")]
    format: Format,
    /// Write the marks as a table for a spreadsheet
    #[arg(long, value_name = "FILE")]
    csv: Option<PathBuf>,
    /// Write the marks of one submission for Gradescope
    #[arg(long, value_name = "FILE")]
    gradescope: Option<PathBuf>,
    /// Write a report for each student into this folder
    #[arg(long, value_name = "DIR")]
    reports: Option<PathBuf>,
    /// Write the tests of the seed, with their marks, into this new folder
    #[arg(long, value_name = "DIR", group = "work")]
    write_tests: Option<PathBuf>,
}

#[derive(Clone, Copy, PartialEq, ValueEnum)]
enum Format {
    /// The report of one submission, or a table of several
    Human,
    /// One JSON object a submission, each on a line
    Json,
}

fn seed_in(path: &str) -> Result<u64, String> {
    let text = Input::File(path.into()).read()?.text;
    let seed = text.trim_start_matches('\u{feff}').trim().parse();
    seed.map_err(|_| format!("it must hold one number from 0 to {}", u64::MAX))
}

/// What is to be marked.
enum Work<'a> {
    Folder(PathBuf),
    Command(&'a [String]),
}

impl Work<'_> {
    fn name(&self) -> String {
        match self {
            Work::Folder(folder) => folder.components().as_path().display().to_string(),
            Work::Command(words) => words.join(" "),
        }
    }
}

pub fn run(args: &GradeArgs, out: &mut Output) -> io::Result<()> {
    let budget = args.budget.start(args.gradescope.is_some());
    let Some(suite) = suite(args, out)? else {
        return Ok(());
    };
    if let Some(folder) = &args.write_tests
        && let Err(error) = write_new_folder(folder, &suite.files())
    {
        cannot_write(folder, &error, out)?;
    }
    let all = work(args, out)?;
    if all.len() > 1 && args.gradescope.is_some() {
        return out.fail("--gradescope", "it takes the marks of one submission only");
    }
    if all.is_empty() {
        return Ok(());
    }
    out.flush()?;

    let marker = Marker {
        args,
        suite: &suite,
        budget,
        reporter: Reporter::new(&suite),
        progress: progress_bar(all.len() * suite.test_count()),
    };
    let marked = all.par_iter().with_max_len(1).map(|it| marker.mark(it));
    let class: Vec<Marks> = match marked.collect::<io::Result<_>>() {
        Err(error) if error.kind() == io::ErrorKind::Interrupted => process::exit(INTERRUPTED),
        marked => marked?,
    };
    marker.progress.finish_and_clear();
    // The files come first, so that they are written even if the reader of stdout has gone.
    marker.save(&class, out)?;
    if let (Some(_), Some(trouble)) = (&args.compiler, &class[0].trouble) {
        out.fail("--compiler", &trouble.join(" "))?;
    }
    marker.print(&class, out)
}

fn suite(args: &GradeArgs, out: &mut Output) -> io::Result<Option<Suite>> {
    let mut path = args.assignment.clone();
    if !path.is_file() {
        path.push("assignment.toml");
    }
    let input = Input::File(path);
    let seed = args.seed_file.unwrap_or(args.seed);
    let generated = input.read().map(|source| {
        Assignment::read(&source.text).and_then(|assignment| Suite::generate(assignment, seed))
    });
    match generated {
        Ok(Ok(suite)) => return Ok(Some(suite)),
        Ok(Err(it)) => out.fail(&format!("{}:{}", input.name(), it.line), &it.problem)?,
        Err(trouble) => out.fail(&input.name(), &trouble)?,
    }
    Ok(None)
}

fn work<'a>(args: &'a GradeArgs, out: &mut Output) -> io::Result<Vec<Work<'a>>> {
    if let Some(words) = &args.compiler {
        return Ok(vec![Work::Command(words)]);
    }
    let folders = match args.submissions.as_slice() {
        [only] if args.gradescope.is_none() => class_in(only).unwrap_or(vec![only.clone()]),
        several => several.to_vec(),
    };
    let mut all = Vec::new();
    for folder in folders {
        match fs::read_dir(&folder) {
            Ok(_) => all.push(Work::Folder(folder)),
            Err(error) => {
                let trouble = format!("a submission must be a folder that can be read: {error}");
                out.fail(&folder.display().to_string(), &trouble)?;
            }
        }
    }
    Ok(all)
}

/// The submissions in a folder that holds nothing but two or more folders. Hidden files do not count.
fn class_in(folder: &Path) -> Option<Vec<PathBuf>> {
    let mut folders = Vec::new();
    for entry in fs::read_dir(folder).ok()? {
        let entry = entry.ok()?;
        if !entry.file_name().as_encoded_bytes().starts_with(b".") {
            folders.push(entry.path());
        }
    }
    folders.sort();
    (folders.len() > 1 && folders.iter().all(|it| it.is_dir())).then_some(folders)
}

/// indicatif draws nothing where stderr is not a terminal.
fn progress_bar(tests: usize) -> ProgressBar {
    let style = ProgressStyle::with_template("{wide_bar} {pos}/{len} tests, about {eta} left");
    ProgressBar::new(tests as u64)
        .with_style(style.unwrap_or_else(|_| ProgressStyle::default_bar()))
        .with_finish(ProgressFinish::AndClear)
}

struct Marker<'a> {
    args: &'a GradeArgs,
    suite: &'a Suite,
    budget: Option<Budget>,
    reporter: Reporter<'a>,
    progress: ProgressBar,
}

impl Marker<'_> {
    fn mark(&self, work: &Work) -> io::Result<Marks> {
        let marks = Mutex::new(Marks::new(self.suite, work.name()));
        let save = || self.save_so_far(&marks.lock().expect("no worker panics"));
        let submission = keep_saving(save, || self.run_steps(work, &marks))?;
        let mut marks = marks.into_inner().expect("no worker panics");
        marks.trouble = submission.trouble();
        Ok(marks)
    }

    /// The steps of one submission run side by side, as the submissions do.
    fn run_steps(&self, work: &Work, marks: &Mutex<Marks>) -> io::Result<Submission> {
        let sandbox = self.args.sandbox.as_deref().unwrap_or_default();
        let submission = match work {
            Work::Folder(folder) => Submission::build(self.suite, folder, sandbox, self.budget)?,
            Work::Command(words) => Submission::from_command(self.suite, words, self.budget)?,
        };
        let steps = (0..self.suite.step_count()).into_par_iter().with_max_len(1);
        steps.try_for_each(|step| {
            submission.answer(self.suite, step, &|so_far| {
                marks.lock().expect("no worker panics").steps[step] = so_far.clone();
                self.progress.inc(1);
            })
        })?;
        Ok(submission)
    }

    /// Gradescope stops a run at its time limit, and then takes the file as it finds it. If the file
    /// cannot be written, the last attempt says so.
    fn save_so_far(&self, marks: &Marks) {
        if let Some(path) = &self.args.gradescope {
            let _ = self
                .for_gradescope(marks)
                .and_then(|bytes| save::draft(path, &bytes));
        }
    }

    fn for_gradescope(&self, marks: &Marks) -> io::Result<Vec<u8>> {
        let mut bytes = Vec::new();
        json::write(&mut bytes, &self.reporter.gradescope(marks))?;
        Ok(bytes)
    }

    fn save(&self, class: &[Marks], out: &mut Output) -> io::Result<()> {
        if let Some(path) = &self.args.csv {
            save::output(path, &course::csv(self.suite, class)?, out)?;
        }
        if let Some(path) = &self.args.gradescope {
            save::output(path, &self.for_gradescope(&class[0])?, out)?;
        }
        if let Some(folder) = &self.args.reports {
            self.save_reports(folder, class, out)?;
        }
        Ok(())
    }

    fn save_reports(&self, folder: &Path, class: &[Marks], out: &mut Output) -> io::Result<()> {
        if let Err(error) = fs::create_dir_all(folder) {
            return cannot_write(folder, &error, out);
        }
        for (marks, name) in class.iter().zip(report_names(class)) {
            let report = self.reporter.text(marks);
            save::output(&folder.join(name), report.as_bytes(), out)?;
        }
        Ok(())
    }

    fn print(&self, class: &[Marks], out: &mut Output) -> io::Result<()> {
        match (self.args.format, class) {
            (Format::Human, [only]) => write!(out.stdout, "{}", self.reporter.text(only)),
            (Format::Human, _) => {
                write!(out.stdout, "{}", course::table(self.suite, class))?;
                out.stdout.flush()?;
                match self.args.reports {
                    Some(_) => Ok(()),
                    None => out.say("`--reports DIR` writes a report for each student"),
                }
            }
            (Format::Json, _) => class.iter().try_for_each(|marks| {
                json::write(out.stdout, &self.reporter.json(marks))?;
                writeln!(out.stdout)
            }),
        }
    }
}

/// Each name is the part of a submission's path that is not common to all, such as `ada.txt` for
/// `handins/ada`. No two are alike, even on a system that ignores letter case.
fn report_names(class: &[Marks]) -> Vec<String> {
    let paths: Vec<Vec<&str>> = class
        .iter()
        .map(|it| it.name.split(['/', '\\']).collect())
        .collect();
    let is_common = |&depth: &usize| {
        let mut all = paths.iter();
        all.all(|path| depth + 1 < path.len() && path[depth] == paths[0][depth])
    };
    let common = (0..paths[0].len()).take_while(is_common).count();
    let mut taken = FxHashSet::default();
    let mut names = Vec::new();
    for path in &paths {
        let stem = path[common..]
            .join("-")
            .replace(|c: char| !c.is_alphanumeric() && c != '-', "_");
        let stem = &stem[..stem.floor_char_boundary(200)];
        let mut name = format!("{stem}.txt");
        let mut number = 1;
        while !taken.insert(name.to_lowercase()) {
            number += 1;
            name = format!("{stem}-{number}.txt");
        }
        names.push(name);
    }
    names
}

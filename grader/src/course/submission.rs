//! Builds a student's compiler, and puts the tests of a step to it.

use std::fs;
use std::io;
use std::path::{self, Path};

use super::assignment::{Command, Commands, Seconds, from_toml};
use super::judge::{Outcome, judge};
use super::marks::StepMarks;
use super::protocol::Reply;
use super::suite::{Suite, Test};
use crate::compiler::{Answer, Compiler, Ending, Request};
use crate::diff::excerpt;
use crate::verdict::exit_status;
use crate::{Budget, Settings};

/// A submission in another language says in this file how it is built and started.
const OWN_COMMANDS: &str = "submission.toml";
const LARGEST_OWN_COMMANDS: u64 = 65_536;

pub struct Submission {
    /// The compiler, or the lines that say why there is none.
    compiler: Result<Compiler, Vec<String>>,
}

impl Submission {
    /// A compiler that is started by these words, in the current folder.
    pub fn from_command(
        suite: &Suite,
        words: &[String],
        budget: Option<Budget>,
    ) -> io::Result<Submission> {
        let seconds = suite.assignment.limits.test_seconds;
        let compiler = Compiler::new(settings(suite, words, seconds, budget))?;
        Ok(Submission {
            compiler: Ok(compiler),
        })
    }

    /// Builds the compiler in a folder. The words of `sandbox` go before each of its commands.
    ///
    /// What is wrong with the submission becomes part of its marks. This fails only if it is
    /// interrupted.
    pub fn build(
        suite: &Suite,
        folder: &Path,
        sandbox: &[String],
        budget: Option<Budget>,
    ) -> io::Result<Submission> {
        let failed = |reasons| {
            Ok(Submission {
                compiler: Err(reasons),
            })
        };
        let commands = match own_commands(folder) {
            Ok(own) => own.unwrap_or_else(|| suite.assignment.commands.clone()),
            Err(problem) => return failed(vec![format!("{OWN_COMMANDS}: {problem}")]),
        };
        let in_folder = |Command(words): &Command, seconds| {
            let mut settings = settings(suite, &[sandbox, words].concat(), seconds, budget);
            // Systems differ in where they look for `./compiler` when the folder changes.
            if sandbox.is_empty() && words[0].contains('/') {
                settings.program = path::absolute(folder.join(&words[0]))?.into();
            }
            settings.folder = Some(folder.to_owned());
            Compiler::new(settings)
        };
        let limits = &suite.assignment.limits;
        if let Some(build) = &commands.build {
            let builder = in_folder(build, limits.build_seconds)?;
            let answer = builder.ask("", &Request::default())?;
            let problem = match exit_status(&builder.settings, &answer) {
                Ok(0) => None,
                Ok(status) => Some(format!("exit status {status}")),
                Err(problem) => Some(problem),
            };
            if let Some(problem) = problem {
                return failed(with_stderr(format!("the build failed: {problem}"), &answer));
            }
        }
        Ok(Submission {
            compiler: Ok(in_folder(&commands.run, limits.test_seconds)?),
        })
    }

    /// Why none of the tests could be run, if that is so.
    pub fn trouble(&self) -> Option<Vec<String>> {
        match &self.compiler {
            Ok(compiler) => compiler
                .trouble()
                .map(|(name, it)| vec![format!("{name} {it}")]),
            Err(reasons) => Some(reasons.clone()),
        }
    }

    /// Runs the tests of one step in order. After each, `done` is given the marks so far. It fails only
    /// if it is interrupted.
    pub fn answer(&self, suite: &Suite, step: usize, done: &dyn Fn(&StepMarks)) -> io::Result<()> {
        let mut marks = StepMarks::default();
        let mut timeouts_in_a_row = 0;
        for (index, test) in suite.tests[step].iter().enumerate() {
            match &self.compiler {
                Ok(compiler) if timeouts_in_a_row < suite.assignment.limits.timeouts_in_a_row.0 => {
                    let answer = ask(compiler, suite, test)?;
                    timeouts_in_a_row = match answer.ending {
                        Ending::TooSlow => timeouts_in_a_row + 1,
                        _ => 0,
                    };
                    let is_late = matches!(answer.ending, Ending::OverBudget(_));
                    marks.has_timeout |= timeouts_in_a_row > 0;
                    match reply(&compiler.settings, answer) {
                        Ok(reply) => {
                            marks.note_other_line(reply.other_line.as_deref());
                            marks.add(index, test, judge(suite.assignment.stage, test, &reply));
                        }
                        Err(reasons) => {
                            if is_late {
                                marks.late += 1;
                            } else {
                                marks.broken_off += 1;
                            }
                            marks.add(index, test, Outcome::unless(test, reasons));
                        }
                    }
                }
                _ => marks.skip(test),
            }
            done(&marks);
        }
        Ok(())
    }
}

fn settings(
    suite: &Suite,
    words: &[String],
    Seconds(timeout): Seconds,
    budget: Option<Budget>,
) -> Settings {
    let program = words.first().cloned().unwrap_or_default();
    let max_output = suite.assignment.limits.output_bytes.0 as u64;
    let mut settings = Settings::new(program.into(), timeout, max_output);
    settings.arguments = words.iter().skip(1).cloned().collect();
    settings.budget = budget;
    settings
}

fn own_commands(folder: &Path) -> Result<Option<Commands>, String> {
    let path = folder.join(OWN_COMMANDS);
    let Ok(metadata) = fs::symlink_metadata(&path) else {
        return Ok(None);
    };
    // A link could make a report quote a secret file, and a pipe would never end.
    if !metadata.is_file() || metadata.len() > LARGEST_OWN_COMMANDS {
        return Err("it must be a small, ordinary file".into());
    }
    let text = fs::read_to_string(&path).map_err(|error| error.to_string())?;
    from_toml(&text).map(Some).map_err(|it| it.to_string())
}

fn ask(compiler: &Compiler, suite: &Suite, test: &Test) -> io::Result<Answer> {
    let request = Request {
        arguments: suite.assignment.stage.arguments(),
        program: Some(test.text.as_bytes()),
        beside: test
            .head_start
            .as_ref()
            .map(|(ending, text)| (*ending, text.as_bytes())),
        input: "",
    };
    compiler.ask(&format!("{}.simpl", test.name), &request)
}

/// Fails if the compiler crashed or went past a limit.
fn reply(settings: &Settings, answer: Answer) -> Result<Reply, Vec<String>> {
    let status = exit_status(settings, &answer).map_err(|it| with_stderr(it, &answer))?;
    let reply = Reply::new(status == 1, answer.stdout.clone(), &answer.stderr);
    // Python, Java and Node.js exit with 1 when they crash, so a rejection needs a message too.
    if status == 0 || status == 1 && reply.errors().next().is_some() {
        return Ok(reply);
    }
    let problem = match status {
        1 => "crashed: exit status 1, but no line like `FILE:LINE: error: text`".into(),
        _ => format!("crashed: exit status {status}"),
    };
    Err(with_stderr(problem, &answer))
}

/// The end of stderr says the most about a crash.
fn with_stderr(problem: String, answer: &Answer) -> Vec<String> {
    let mut last_lines: Vec<&str> = answer.stderr.lines().rev().take(10).collect();
    last_lines.reverse();
    let shown = excerpt(last_lines.into_iter(), "stderr: ");
    [problem].into_iter().chain(shown).collect()
}

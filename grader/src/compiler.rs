//! Starts the compiler under test, and holds it to the limits.

use std::fs::{self, File};
use std::io::{self, Read};
use std::process::{Child, Command, ExitStatus};
use std::sync::OnceLock;
use std::thread;
use std::time::{Duration, Instant};

use crate::marks::{Stage, Test};
use crate::process::{self, Group};
use crate::settings::{Budget, Settings};

pub struct Compiler {
    pub settings: Settings,
    trouble: OnceLock<String>,
}

/// One start of the compiler.
#[derive(Default)]
pub struct Request<'a> {
    /// These follow the compiler's own arguments.
    pub arguments: &'a [&'a str],
    /// The name of a file with these bytes is the last argument.
    pub program: Option<&'a [u8]>,
    /// Another file: what its name adds to that of the program, and its bytes.
    pub beside: Option<(&'a str, &'a [u8])>,
    pub input: &'a str,
}

pub enum Ending {
    Exited(ExitStatus),
    TooSlow,
    /// The time for the whole run ended before this test did.
    OverBudget(Duration),
    TooMuchOutput,
    NotStarted(String),
}

pub struct Answer {
    pub ending: Ending,
    pub stdout: String,
    pub stderr: String,
}

impl Answer {
    fn silent(ending: Ending) -> Answer {
        Answer {
            ending,
            stdout: String::new(),
            stderr: String::new(),
        }
    }
}

impl Compiler {
    pub fn new(settings: Settings) -> io::Result<Self> {
        process::catch_interruptions()?;
        Ok(Compiler {
            settings,
            trouble: OnceLock::new(),
        })
    }

    pub fn trouble(&self) -> Option<(&str, &str)> {
        Some((
            self.settings.program.to_str().unwrap_or("the compiler"),
            self.trouble.get()?,
        ))
    }

    pub fn is_interrupted(&self) -> bool {
        process::is_interrupted()
    }

    fn over_budget(&self) -> Option<Ending> {
        let budget = self.settings.budget.filter(Budget::is_spent)?;
        Some(Ending::OverBudget(budget.length))
    }

    /// Gives the compiler a copy of the program whose file is called `name`.
    pub fn answer(&self, name: &str, program: &[u8], test: &Test) -> io::Result<Answer> {
        let request = Request {
            arguments: match test.stage {
                Stage::Parse => &["--format", "short", "--syntax-only"],
                Stage::Check => &["--format", "short"],
                Stage::Run => &["run", "--format", "short"],
            },
            program: Some(program),
            beside: None,
            input: &test.input,
        };
        self.ask(name, &request)
    }

    /// Starts the compiler once. In what it says, the program's file is called `name`.
    pub fn ask(&self, name: &str, request: &Request) -> io::Result<Answer> {
        let answer = self.try_answer(name, request).unwrap_or_else(|error| {
            let trouble = self
                .trouble
                .get_or_init(|| format!("cannot be started: {error}"));
            Answer::silent(Ending::NotStarted(trouble.clone()))
        });
        if self.is_interrupted() {
            Err(io::ErrorKind::Interrupted.into())
        } else {
            Ok(answer)
        }
    }

    /// The three streams are files: a pipe can fill up, or be held open by a process left behind.
    fn try_answer(&self, name: &str, request: &Request) -> io::Result<Answer> {
        if let Some(ending) = self.over_budget() {
            return Ok(Answer::silent(ending));
        }
        let folder = tempfile::tempdir()?;
        let [copy, input, stdout, stderr] =
            ["test.simpl", "stdin", "stdout", "stderr"].map(|it| folder.path().join(it));
        fs::write(&input, request.input)?;
        let mut command = self.command(request);
        if let Some(program) = request.program {
            fs::write(&copy, program)?;
            command.arg(&copy);
        }
        if let Some((ending, bytes)) = request.beside {
            fs::write(folder.path().join(format!("test.simpl{ending}")), bytes)?;
        }
        command
            .stdin(File::open(input)?)
            .stdout(File::create(&stdout)?)
            .stderr(File::create(&stderr)?);
        let outputs = [File::open(stdout)?, File::open(stderr)?];
        let ending = self.watch(&mut Group::start(command)?.0, &outputs)?;
        let stderr = self
            .read(&outputs[1])?
            .replace(&*copy.to_string_lossy(), &name.replace(['\n', '\r'], " "));
        Ok(Answer {
            ending,
            stdout: self.read(&outputs[0])?,
            stderr,
        })
    }

    fn command(&self, request: &Request) -> Command {
        let mut command = Command::new(&self.settings.program);
        command.args(&self.settings.arguments);
        command.args(request.arguments);
        if let Some(folder) = &self.settings.folder {
            command.current_dir(folder);
        }
        command
    }

    fn watch(&self, child: &mut Child, outputs: &[File; 2]) -> io::Result<Ending> {
        let started = Instant::now();
        loop {
            let status = child.try_wait()?;
            if outputs[0].metadata()?.len() + outputs[1].metadata()?.len()
                > self.settings.max_output
            {
                return Ok(Ending::TooMuchOutput);
            } else if let Some(status) = status {
                return Ok(Ending::Exited(status));
            } else if started.elapsed() > self.settings.timeout || self.is_interrupted() {
                return Ok(Ending::TooSlow);
            } else if let Some(ending) = self.over_budget() {
                return Ok(ending);
            }
            thread::sleep(Duration::from_millis(2));
        }
    }

    fn read(&self, file: &File) -> io::Result<String> {
        let mut bytes = Vec::new();
        file.take(self.settings.max_output)
            .read_to_end(&mut bytes)?;
        Ok(String::from_utf8_lossy(&bytes).replace("\r\n", "\n"))
    }
}

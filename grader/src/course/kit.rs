//! The files of the course. Those that are written by hand are in the folder `course/` of this crate.

use super::assignment::{Assignment, Malformed};
use super::marks::rounded;
use super::protocol::Stage;
use super::suite::{PUBLIC_SEED, Suite};

#[non_exhaustive]
pub struct File {
    /// It is relative, with `/` between its parts.
    pub path: String,
    pub text: String,
    pub is_executable: bool,
}

impl File {
    pub(super) fn new(path: impl Into<String>, text: impl AsRef<str>) -> File {
        // A checkout on Windows may have given the embedded files CRLF, which a shell refuses.
        let text = text.as_ref().replace("\r\n", "\n");
        File {
            path: path.into(),
            is_executable: text.starts_with("#!"),
            text,
        }
    }

    fn inside(mut self, folder: &str) -> File {
        self.path = format!("{folder}/{}", self.path);
        self
    }
}

macro_rules! embedded {
    ($($part:expr),+) => {
        include_str!(concat!("../../course/", $($part),+))
    };
}

/// The files that each assignment has a version of.
pub(super) struct Own {
    pub settings: &'static str,
    handout: &'static str,
    starter: &'static str,
}

macro_rules! own {
    ($name:literal) => {
        Own {
            settings: embedded!($name, "/assignment.toml"),
            handout: embedded!($name, "/handout.md"),
            starter: embedded!($name, "/main.py"),
        }
    };
}

pub(super) const ASSIGNMENTS: [Own; 4] = [
    own!("lexer"),
    own!("parser"),
    own!("recovery"),
    own!("checker"),
];

/// Each assignment gets a copy of these, so that its folder can be handed out alone.
const SHARED: [(&str, &str); 6] = [
    ("language.md", embedded!("language.md")),
    ("protocol.md", embedded!("protocol.md")),
    ("sexp.md", embedded!("sexp.md")),
    ("starter/protocol.py", embedded!("protocol.py")),
    ("gradescope/setup.sh", embedded!("gradescope/setup.sh")),
    (
        "gradescope/run_autograder",
        embedded!("gradescope/run_autograder"),
    ),
];

/// All the files of the course.
pub fn files() -> Result<Vec<File>, Malformed> {
    let mut all = vec![File::new("README.md", embedded!("README.md"))];
    for own in ASSIGNMENTS {
        let suite = Suite::generate(Assignment::read(own.settings)?, PUBLIC_SEED)?;
        let mut files = vec![
            File::new("assignment.toml", own.settings),
            File::new("handout.md", own.handout),
            File::new("rubric.md", rubric(&suite.assignment)),
            File::new("starter/main.py", own.starter),
        ];
        if suite.assignment.stage == Stage::Checker {
            files.push(File::new(
                "starter/printer.py",
                embedded!("checker/printer.py"),
            ));
        }
        files.extend(SHARED.map(|(path, text)| File::new(path, text)));
        files.extend(suite.files().into_iter().map(|file| file.inside("tests")));
        let name = suite.assignment.stage.name();
        all.extend(files.into_iter().map(|file| file.inside(name)));
    }
    Ok(all)
}

fn rubric(assignment: &Assignment) -> String {
    let mut text = format!(
        "# Rubric: {}\n\n{}",
        assignment.stage.name(),
        embedded!("rubric.md")
    );
    for step in &assignment.steps {
        let kinds = step.mistakes.names();
        let wrong = match step.wrong_programs {
            0 => "none".to_owned(),
            count => format!(
                "{count}, each with {} of: {}",
                step.mistakes_each,
                kinds.join("; ")
            ),
        };
        text += &format!(
            "| `{}` | {} | {}% | {} | {} | {wrong} |\n",
            step.name,
            rounded(step.points),
            rounded(100.0 * step.enough),
            step.about,
            step.correct_programs,
        );
    }
    text
}

//! What a submission is asked in each assignment, and what simplc itself answers.

use std::io;

use serde::Deserialize;
use simpl_frontend::{Bump, Options, check};
use simpl_methods::{Method, simpl};
use simpl_views::emit::{self, Emitter};
use simpl_views::report::{Report, Settings};

use crate::verdict::{is_unindented, message};

/// The part of a compiler that an assignment asks for.
#[derive(Clone, Copy, Debug, PartialEq, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Stage {
    Lexer,
    Parser,
    Recovery,
    Checker,
}

impl Stage {
    pub fn name(self) -> &'static str {
        match self {
            Stage::Lexer => "lexer",
            Stage::Parser => "parser",
            Stage::Recovery => "recovery",
            Stage::Checker => "checker",
        }
    }

    /// The arguments that come before the file.
    pub fn arguments(self) -> &'static [&'static str] {
        match self {
            Stage::Lexer => &["--syntax-only", "--emit", "tokens", "--format", "sexp"],
            Stage::Parser => &["--syntax-only", "--emit", "ast", "--format", "sexp"],
            Stage::Recovery => &["--syntax-only", "--format", "short"],
            Stage::Checker => &["--emit", "typed-ast", "--format", "sexp"],
        }
    }

    /// What those arguments make a compiler print.
    fn output(self) -> Option<emit::Stage> {
        match self {
            Stage::Lexer => Some(emit::Stage::Tokens),
            Stage::Parser => Some(emit::Stage::Ast),
            Stage::Recovery => None,
            Stage::Checker => Some(emit::Stage::TypedAst),
        }
    }

    /// The output of the stage before this one, and the ending of the file that holds it.
    fn input(self) -> Option<(emit::Stage, &'static str)> {
        match self {
            Stage::Lexer => None,
            Stage::Parser | Stage::Recovery => Some((emit::Stage::Tokens, ".tokens.json")),
            Stage::Checker => Some((emit::Stage::Ast, ".ast.json")),
        }
    }
}

/// What a compiler said about a program.
pub struct Reply {
    pub is_rejected: bool,
    /// Advice is left out.
    pub messages: Vec<Message>,
    /// The first line on stderr that is not a message.
    pub other_line: Option<String>,
    pub stdout: String,
}

pub struct Message {
    pub line: usize,
    pub is_error: bool,
    pub text: String,
}

impl Reply {
    pub fn new(is_rejected: bool, stdout: String, stderr: &str) -> Reply {
        let mut messages = Vec::new();
        let mut other_line = None;
        for text in stderr.lines().filter(is_unindented) {
            match message(text) {
                Some(message) if message.is_advice => {}
                Some(message) => messages.push(Message {
                    line: message.line,
                    is_error: message.is_error,
                    text: text.to_owned(),
                }),
                None => _ = other_line.get_or_insert_with(|| text.to_owned()),
            }
        }
        Reply {
            is_rejected,
            messages,
            other_line,
            stdout,
        }
    }

    pub fn errors(&self) -> impl Iterator<Item = &Message> {
        self.messages.iter().filter(|message| message.is_error)
    }
}

/// The reply of simplc, with its default method of recovery or with another.
pub fn reference_reply(stage: Stage, text: &str, method: Option<Method>) -> Reply {
    let arena = Bump::new();
    let mut options = Options::default();
    options.syntax_only = stage != Stage::Checker;
    options.recovery = method.map(simpl::engine);
    let checked = check(text, &arena, &options);
    let report = Report::new(&Settings::default(), "", text, &checked);
    let stdout = written(|out| match stage.output() {
        Some(output) => Emitter::new(output, "", text, &checked, None).sexp(out),
        None => Ok(()),
    });
    let stderr = written(|out| report.write_short(out));
    Reply::new(report.is_rejected, stdout, &stderr)
}

/// The file that lets a submission start from the reference's earlier stage: the ending of its
/// name, and its text. It has no diagnostics, since those are what the test asks for.
pub fn head_start(stage: Stage, text: &str) -> Option<(&'static str, String)> {
    let (input, ending) = stage.input()?;
    let arena = Bump::new();
    let mut options = Options::default();
    options.syntax_only = true;
    let checked = check(text, &arena, &options);
    let emitter = Emitter::new(input, "", text, &checked, None);
    Some((ending, written(|out| emitter.json(std::iter::empty(), out))))
}

fn written(write: impl FnOnce(&mut Vec<u8>) -> io::Result<()>) -> String {
    let mut bytes = Vec::new();
    write(&mut bytes).expect("writing to memory cannot fail");
    String::from_utf8_lossy(&bytes).into_owned()
}

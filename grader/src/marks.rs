//! From the marks in a program's comments to its tests.
//!
//! Marks are found in the text, not by the lexer: in a test, the string before one may be unclosed.

use std::ops::RangeInclusive;

use simpl_diagnostics::{Lines, is_line_end};

/// How far the compiler goes in a test.
#[derive(Clone, Copy, PartialEq)]
#[non_exhaustive]
pub enum Stage {
    Parse,
    Check,
    Run,
}

impl Stage {
    pub const ALL: [Stage; 3] = [Stage::Parse, Stage::Check, Stage::Run];

    pub fn name(self) -> &'static str {
        match self {
            Stage::Parse => "parse",
            Stage::Check => "check",
            Stage::Run => "run",
        }
    }
}

/// One start of the compiler, and what must come of it.
#[non_exhaustive]
pub struct Test {
    pub stage: Stage,
    pub title: String,
    pub errors: Vec<Expected>,
    pub warnings: Vec<Expected>,
    pub input: String,
    pub output: String,
}

/// One message that the compiler must give.
#[derive(Clone)]
#[non_exhaustive]
pub struct Expected {
    /// It may be on any of these.
    pub lines: RangeInclusive<usize>,
    /// It is an error that a compiler may also mend, with a warning.
    pub may_be_warning: bool,
}

impl Test {
    fn new(stage: Stage) -> Test {
        let (input, output) = Default::default();
        Test {
            stage,
            title: stage.name().into(),
            errors: Vec::new(),
            warnings: Vec::new(),
            input,
            output,
        }
    }
}

#[derive(Clone, Copy)]
enum Mark {
    SyntaxError,
    SyntaxErrorOrWarning,
    Error,
    Warning,
    RunError,
    Input,
    Output,
}

const MARKS: [(&str, Mark); 7] = [
    ("SYNTAX ERROR", Mark::SyntaxError),
    ("SYNTAX ERROR OR WARNING", Mark::SyntaxErrorOrWarning),
    ("ERROR", Mark::Error),
    ("WARNING", Mark::Warning),
    ("RUN ERROR", Mark::RunError),
    ("INPUT", Mark::Input),
    ("OUTPUT", Mark::Output),
];

/// The program without its marks, which would give the answers away, and its tests.
pub fn read(text: &str) -> Result<(String, Vec<Test>), String> {
    let lines = Lines::new(text);
    let mut tests = Tests {
        parse: Test::new(Stage::Parse),
        check: Test::new(Stage::Check),
        runs: Vec::new(),
    };
    let (mut unmarked, mut rest) = (String::new(), text);
    while let Some((before, comment)) = rest.split_once("/*") {
        let line = lines.position((text.len() - comment.len()) as u32).line;
        let on_line = |trouble| format!("line {line}: {trouble}");
        let Some((mark, more_lines)) = mark(comment).map_err(on_line)? else {
            unmarked.extend([before, "/*"]);
            rest = comment;
            continue;
        };
        let (inside, after) = comment
            .split_once("*/")
            .ok_or_else(|| on_line("this mark has no `*/`".into()))?;
        tests
            .add(
                mark,
                line..=line.saturating_add(more_lines),
                inside.split_once(':').map_or("", |(_, content)| content),
            )
            .map_err(on_line)?;
        unmarked += before.trim_end_matches([' ', '\t']);
        unmarked.extend(inside.matches(is_line_end));
        unmarked += if after.starts_with(|next: char| !next.is_whitespace()) {
            " "
        } else {
            ""
        };
        rest = after;
    }
    Ok((unmarked + rest, tests.finish()?))
}

/// The mark that a comment begins with, and how many later lines its message may be on. A near miss
/// is an error, or its test would be lost unseen.
fn mark(comment: &str) -> Result<Option<(Mark, usize)>, String> {
    let comment = comment.trim_start();
    let rest = comment.trim_start_matches(|c: char| c.is_ascii_uppercase() || c == ' ');
    let head = comment[..comment.len() - rest.len()].trim_end();
    let (more_lines, rest) = match line_count(rest) {
        Some(counted) if head.starts_with("SYNTAX ERROR") => counted,
        _ => (0, rest),
    };
    let (has_colon, rest) = (rest.starts_with(':'), rest.trim_start());
    let stands_alone = has_colon || rest.starts_with("*/");
    for (name, mark) in MARKS {
        let needs_colon = matches!(mark, Mark::Input | Mark::Output);
        if head == name && (has_colon || stands_alone && !needs_colon) {
            return Ok(Some((mark, more_lines)));
        } else if needs_colon && head.split(' ').next() == Some(name) {
            return Err(format!("`{name}` needs a colon after it"));
        } else if stands_alone && strsim::osa_distance(head, name) == 1 {
            return Err(format!("`{head}` is not a mark; did you mean `{name}`?"));
        }
    }
    Ok(None)
}

/// The number in `+2` at the start of a text, and what follows it.
fn line_count(text: &str) -> Option<(usize, &str)> {
    let text = text.strip_prefix('+')?;
    let rest = text.trim_start_matches(|c: char| c.is_ascii_digit());
    let count = text[..text.len() - rest.len()].parse().ok()?;
    Some((count, rest.trim_start_matches(' ')))
}

struct Tests {
    parse: Test,
    check: Test,
    runs: Vec<Test>,
}

impl Tests {
    fn add(
        &mut self,
        mark: Mark,
        lines: RangeInclusive<usize>,
        content: &str,
    ) -> Result<(), String> {
        let message = Expected {
            lines,
            may_be_warning: matches!(mark, Mark::SyntaxErrorOrWarning),
        };
        match mark {
            Mark::SyntaxError | Mark::SyntaxErrorOrWarning => self.parse.errors.push(message),
            Mark::Error => self.check.errors.push(message),
            Mark::Warning => self.check.warnings.push(message),
            Mark::Input => self.runs.push(Test {
                input: lines_of(content),
                ..Test::new(Stage::Run)
            }),
            Mark::Output => self.run().output += &lines_of(content),
            Mark::RunError if self.run().errors.is_empty() => self.run().errors.push(message),
            Mark::RunError => {
                return Err("a run ends at its first error; `INPUT:` starts another run".into());
            }
        }
        Ok(())
    }

    /// The run that the last `INPUT` started, or else one with no input.
    fn run(&mut self) -> &mut Test {
        if self.runs.is_empty() {
            self.runs.push(Test::new(Stage::Run));
        }
        self.runs.last_mut().expect("there is a run")
    }

    fn finish(self) -> Result<Vec<Test>, String> {
        let Tests {
            parse,
            mut check,
            mut runs,
        } = self;
        let only_parses =
            !parse.errors.is_empty() && check.errors.is_empty() && check.warnings.is_empty();
        check.errors.extend_from_slice(&parse.errors);
        if !check.errors.is_empty() && !runs.is_empty() {
            return Err("a program with an error before its run cannot have `INPUT`, `OUTPUT` or `RUN ERROR`".into());
        }
        if runs.len() > 1 {
            runs.iter_mut()
                .zip(1..)
                .for_each(|(run, number)| run.title = format!("run {number}"));
        }
        Ok([parse]
            .into_iter()
            .chain((!only_parses).then_some(check))
            .chain(runs)
            .collect())
    }
}

/// The text between `:` and `*/`, less the blank or line end that sets it off from each.
fn lines_of(content: &str) -> String {
    let content = content.replace("\r\n", "\n").replace('\r', "\n");
    let content = content
        .trim_start_matches(' ')
        .strip_prefix('\n')
        .or(content.strip_prefix(' '))
        .unwrap_or(&content);
    let content = content
        .trim_end_matches(' ')
        .strip_suffix('\n')
        .or(content.strip_suffix(' '))
        .unwrap_or(content);
    format!("{content}\n")
}

//! From the marks in a program's comments to its tests.
//!
//! Marks are found in the text, not by the lexer: in a test, the string before one may be unclosed.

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
    /// A line stands here once for each message that it must get.
    pub errors: Vec<usize>,
    pub warnings: Vec<usize>,
    pub input: String,
    pub output: String,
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
    Error,
    Warning,
    RunError,
    Input,
    Output,
}

const MARKS: [(&str, Mark); 6] = [
    ("SYNTAX ERROR", Mark::SyntaxError),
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
        let Some(mark) = mark(comment).map_err(on_line)? else {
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
                line,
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

/// The mark that a comment begins with. A near miss is an error, or its test would be lost unseen.
fn mark(comment: &str) -> Result<Option<Mark>, String> {
    let comment = comment.trim_start();
    let rest = comment.trim_start_matches(|c: char| c.is_ascii_uppercase() || c == ' ');
    let head = comment[..comment.len() - rest.len()].trim_end();
    let (has_colon, rest) = (rest.starts_with(':'), rest.trim_start());
    let stands_alone = has_colon || rest.starts_with("*/");
    for (name, mark) in MARKS {
        let needs_colon = matches!(mark, Mark::Input | Mark::Output);
        if head == name && (has_colon || stands_alone && !needs_colon) {
            return Ok(Some(mark));
        } else if needs_colon && head.split(' ').next() == Some(name) {
            return Err(format!("`{name}` needs a colon after it"));
        } else if stands_alone && strsim::osa_distance(head, name) == 1 {
            return Err(format!("`{head}` is not a mark; did you mean `{name}`?"));
        }
    }
    Ok(None)
}

struct Tests {
    parse: Test,
    check: Test,
    runs: Vec<Test>,
}

impl Tests {
    fn add(&mut self, mark: Mark, line: usize, content: &str) -> Result<(), String> {
        match mark {
            Mark::SyntaxError => self.parse.errors.push(line),
            Mark::Error => self.check.errors.push(line),
            Mark::Warning => self.check.warnings.push(line),
            Mark::Input => self.runs.push(Test {
                input: lines_of(content),
                ..Test::new(Stage::Run)
            }),
            Mark::Output => self.run().output += &lines_of(content),
            Mark::RunError if self.run().errors.is_empty() => self.run().errors.push(line),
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
        check.errors.extend(&parse.errors);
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

//! Compares the compiler's answer with what a test expects.

use simpl_diagnostics::Code;
use simpl_views::text::counted;

use crate::compiler::{Answer, Ending};
use crate::diff::{excerpt, output_diff};
use crate::marks::{Expected, Stage, Test};
use crate::settings::Settings;

const REJECTED: i32 = 1;
const STOPPED: i32 = 3;

#[derive(Clone)]
pub struct Verdict {
    pub passed: bool,
    /// The messages that no mark asks for.
    pub extra: usize,
    /// Lines for a person to read. The first says the most.
    pub reasons: Vec<String>,
}

/// `FILE:LINE:COLUMN: error...` and the lines indented below it. Only the line is required.
pub struct Message<'a> {
    pub line: usize,
    pub is_error: bool,
    /// It has the code of advice, which no test expects or counts.
    pub is_advice: bool,
    text: &'a str,
}

pub fn message(text: &str) -> Option<Message<'_>> {
    text.match_indices(": ").find_map(|(at, _)| {
        let is_error = text[at + 2..].starts_with("error");
        let line = text[..at]
            .rsplit(':')
            .take(2)
            .map_while(|number| number.parse().ok())
            .last()?;
        (is_error || text[at + 2..].starts_with("warning")).then_some(Message {
            line,
            is_error,
            is_advice: warning_code(&text[at + 2..]).is_some_and(Code::is_advice),
            text,
        })
    })
}

/// The code in `warning[W0201]: text`.
fn warning_code(text: &str) -> Option<Code> {
    let (number, _) = text.strip_prefix("warning[")?.split_once(']')?;
    Code::from_number(number)
}

pub fn judge(settings: &Settings, test: &Test, answer: &Answer) -> Verdict {
    let mut messages: Vec<Message> = answer
        .stderr
        .lines()
        .filter(is_unindented)
        .filter_map(message)
        .collect();
    let status = match status(settings, test, answer, &messages) {
        Ok(status) => status,
        Err(reason) => {
            let reasons = [reason]
                .into_iter()
                .chain(excerpt(answer.stderr.lines(), "stderr: "))
                .collect();
            return Verdict {
                passed: false,
                extra: 0,
                reasons,
            };
        }
    };
    let mut errors = test.errors.clone();
    errors.retain(|error| !take_warning_for(error, &mut messages));
    let grades_warnings = test.stage == Stage::Check && !settings.ignore_warnings;
    messages.retain(|message| message.is_error || (grades_warnings && !message.is_advice));

    let mut reasons = Vec::from_iter(wrong_status(test.stage, &errors, status));
    reasons.extend(take_expected(&mut messages, &errors, true));
    if grades_warnings {
        reasons.extend(take_expected(&mut messages, &test.warnings, false));
    }
    if test.stage == Stage::Run && status != REJECTED {
        reasons.extend(output_diff(&test.output, &answer.stdout));
    }
    let passed = reasons.is_empty() && (messages.is_empty() || !settings.strict);
    if !messages.is_empty() {
        reasons.push(counted(messages.len(), "extra message", "extra messages"));
        reasons.extend(excerpt(messages.iter().map(|message| message.text), "  "));
    }
    Verdict {
        passed,
        extra: messages.len(),
        reasons,
    }
}

pub fn is_unindented(line: &&str) -> bool {
    line.starts_with(|first: char| !first.is_whitespace())
}

/// The exit status, if the compiler kept to the protocol.
///
/// Python, Java and Node.js all exit with 1 when they crash. So the status alone is no rejection:
/// there must be a message, and nothing else that could be the report of a crash.
fn status(
    settings: &Settings,
    test: &Test,
    answer: &Answer,
    messages: &[Message],
) -> Result<i32, String> {
    let status = exit_status(settings, answer)?;
    let has_error = messages.iter().any(|message| message.is_error);
    let has_other_text = answer.stderr.lines().filter(is_unindented).count() > messages.len();
    let is_known = status == REJECTED || status == STOPPED && test.stage == Stage::Run;
    match status {
        0 if has_error => Err("reported an error, but exited with status 0".into()),
        0 => Ok(0),
        _ if !is_known => Err(format!("crashed: exit status {status}")),
        _ if !has_error => Err(format!(
            "crashed: exit status {status}, but no line like `FILE:LINE: error: text`"
        )),
        _ if has_other_text => Err(format!(
            "crashed: exit status {status}, with more than messages on stderr"
        )),
        _ => Ok(status),
    }
}

/// The exit status, or why the compiler has none.
pub fn exit_status(settings: &Settings, answer: &Answer) -> Result<i32, String> {
    match &answer.ending {
        Ending::Exited(status) => status.code().ok_or_else(|| format!("crashed: {status}")),
        Ending::TooSlow => Err(format!(
            "did not finish in {} s",
            settings.timeout.as_secs_f64()
        )),
        Ending::OverBudget(length) => Err(format!(
            "not finished: all the tests together may take {} s",
            length.as_secs_f64()
        )),
        Ending::TooMuchOutput => Err(format!("printed more than {} bytes", settings.max_output)),
        Ending::NotStarted(trouble) => Err(format!("the compiler {trouble}")),
    }
}

fn wrong_status(stage: Stage, errors: &[Expected], status: i32) -> Option<String> {
    let reason = match (stage, errors.is_empty(), status) {
        (Stage::Run, _, REJECTED) => "rejected a program that should run",
        (Stage::Run, true, STOPPED) => "stopped a run that has no error",
        (Stage::Run, false, 0) => "ran past an error",
        (Stage::Parse, true, REJECTED) => "rejected a program that has no syntax error",
        (Stage::Check, true, REJECTED) => "rejected a correct program",
        (_, false, 0) => "accepted a wrong program",
        _ => return None,
    };
    Some(reason.into())
}

/// Takes a warning away, if one may stand for this error and does.
fn take_warning_for(error: &Expected, messages: &mut Vec<Message>) -> bool {
    let stands_for_it = |message: &Message| {
        !message.is_error && !message.is_advice && error.lines.contains(&message.line)
    };
    if error.may_be_warning
        && let Some(index) = messages.iter().position(stands_for_it)
    {
        messages.remove(index);
        return true;
    }
    false
}

/// Takes one message away for each expected one, and says which lines had none.
fn take_expected(messages: &mut Vec<Message>, all: &[Expected], is_error: bool) -> Option<String> {
    // Ranges may overlap. So the single lines choose first, and then each range in the order of
    // their ends takes the earliest message that it can.
    let mut all = all.to_vec();
    all.sort_by_key(|it| (it.lines.start() < it.lines.end()).then_some(*it.lines.end()));
    let mut missing = Vec::new();
    for Expected { lines, .. } in all {
        let fitting = (0..messages.len()).filter(|&index| {
            messages[index].is_error == is_error && lines.contains(&messages[index].line)
        });
        match fitting.min_by_key(|&index| messages[index].line) {
            Some(index) => _ = messages.remove(index),
            None if lines.start() == lines.end() => missing.push(lines.start().to_string()),
            None => missing.push(format!("{} to {}", lines.start(), lines.end())),
        }
    }
    let (kind, plural) = (
        if is_error { "error" } else { "warning" },
        if missing.len() > 1 || missing.iter().any(|it| it.contains(" to ")) {
            "s"
        } else {
            ""
        },
    );
    (!missing.is_empty()).then(|| format!("no {kind} on line{plural} {}", missing.join(", ")))
}

//! Compares the compiler's answer with what a test expects.

use simpl_diagnostics::Code;
use simpl_views::text::counted;

use crate::compiler::{Answer, Ending};
use crate::diff::{excerpt, output_diff};
use crate::marks::{Stage, Test};
use crate::settings::Settings;

const REJECTED: i32 = 1;
const STOPPED: i32 = 3;

pub struct Verdict {
    pub passed: bool,
    /// The messages that no mark asks for.
    pub extra: usize,
    /// Lines for a person to read. The first says the most.
    pub reasons: Vec<String>,
}

/// `FILE:LINE:COLUMN: error...` and the lines indented below it. Only the line is required.
struct Message<'a> {
    line: usize,
    is_error: bool,
    /// It has the code of advice, which no test expects or counts.
    is_advice: bool,
    text: &'a str,
}

fn message(text: &str) -> Option<Message<'_>> {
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
    let grades_warnings = test.stage == Stage::Check && !settings.ignore_warnings;
    messages.retain(|message| message.is_error || (grades_warnings && !message.is_advice));

    let mut reasons = Vec::from_iter(wrong_status(test, status));
    reasons.extend(take_expected(&mut messages, &test.errors, true));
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

fn is_unindented(line: &&str) -> bool {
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
    let status = match &answer.ending {
        Ending::Exited(status) => status.code().ok_or_else(|| format!("crashed: {status}"))?,
        Ending::TooSlow => {
            return Err(format!(
                "did not finish in {} s",
                settings.timeout.as_secs_f64()
            ));
        }
        Ending::TooMuchOutput => {
            return Err(format!("printed more than {} bytes", settings.max_output));
        }
        Ending::NotStarted(trouble) => return Err(format!("the compiler {trouble}")),
    };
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

fn wrong_status(test: &Test, status: i32) -> Option<String> {
    let reason = match (test.stage, test.errors.is_empty(), status) {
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

/// Takes one message away for each expected line, and says which lines had none.
fn take_expected(messages: &mut Vec<Message>, lines: &[usize], is_error: bool) -> Option<String> {
    let mut missing = Vec::new();
    for &line in lines {
        match messages
            .iter()
            .position(|message| (message.line, message.is_error) == (line, is_error))
        {
            Some(index) => _ = messages.remove(index),
            None => missing.push(line.to_string()),
        }
    }
    let (kind, plural) = (
        if is_error { "error" } else { "warning" },
        if missing.len() > 1 { "s" } else { "" },
    );
    (!missing.is_empty()).then(|| format!("no {kind} on line{plural} {}", missing.join(", ")))
}

//! What goes wrong during a run, and the chain of calls that led there.

use std::io;
use std::ops::RangeInclusive;

use simpl_diagnostics::{Code, Diagnostic, Lines, Span, quote};

/// The fault is boxed so that the result of an instruction that succeeds stays small.
pub type Result<T> = std::result::Result<T, Box<Fault>>;

pub enum Fault {
    /// An error in the program, still without its place.
    Program {
        code: Code,
        message: String,
        label: String,
    },
    Input(io::Error),
    Output(io::Error),
}

#[cold]
pub fn fault(code: Code, message: impl Into<String>, label: impl Into<String>) -> Box<Fault> {
    Box::new(Fault::Program {
        code,
        message: message.into(),
        label: label.into(),
    })
}

pub fn out_of_memory(what: &str, most: usize, unit: &str) -> Box<Fault> {
    fault(
        Code::OutOfMemory,
        "there is no memory left for this",
        format!("{what} {most} {unit} at most"),
    )
}

/// The value, if it is in the range.
#[inline]
pub fn in_range(value: i64, range: RangeInclusive<i64>, code: Code, what: &str) -> Result<usize> {
    if range.contains(&value) {
        Ok(value as usize)
    } else {
        Err(out_of_range(value, range, code, what))
    }
}

#[cold]
fn out_of_range(value: i64, range: RangeInclusive<i64>, code: Code, what: &str) -> Box<Fault> {
    let label = match range.into_inner() {
        (low, high) if low == high => format!("here it can only be {low}"),
        (low, high) => format!("here it must be from {low} to {high}"),
    };
    fault(code, format!("the {what} {value} is out of range"), label)
}

/// A long chain shows this many of its innermost links, and as many of its outermost.
const LINKS_SHOWN: usize = 4;

/// Adds a note and a label for each link of the chain. `calls` are the names in the calls that
/// have not ended, innermost first. Calls in a row from one place make one link.
pub fn with_calls(mut error: Diagnostic, calls: &[Span], text: &str) -> Diagnostic {
    let lines = Lines::new(text);
    let links: Vec<&[Span]> = calls.chunk_by(|inner, outer| inner == outer).collect();
    let is_long = links.len() > 2 * LINKS_SHOWN + 1;
    let hidden = if is_long {
        LINKS_SHOWN..links.len() - LINKS_SHOWN
    } else {
        0..0
    };
    for (index, link) in links.iter().enumerate() {
        if !hidden.contains(&index) {
            error = with_link(error, link[0], link.len(), &lines);
        } else if index == hidden.start {
            let count: usize = links[hidden.clone()].iter().map(|link| link.len()).sum();
            error = error.note(format!("… {count} more calls …"));
        }
    }
    error
}

fn with_link(error: Diagnostic, call: Span, times: usize, lines: &Lines) -> Diagnostic {
    let (name, line) = (quote(&lines.text()[call]), lines.position(call.start).line);
    let repeats = if times > 1 {
        format!(" ({times} times)")
    } else {
        String::new()
    };
    let error = error.note(format!("in {name}, called on line {line}{repeats}"));
    if error.labels.iter().any(|label| label.span == call) {
        error
    } else {
        error.label(call, "in this call")
    }
}

//! Scores whole first drafts: does following the fixes give the program that was meant?

use std::io::{self, Write};

use bumpalo::Bump;
use simpl_diagnostics::{Confidence, Diagnostic, Edit, Span, apply_edits};
use simpl_frontend::{Options, check};
use simpl_lexer::TokenKind;

use crate::grammar::tokens;
use crate::{Case, first_fixes, simplc};

/// How often a patient student would apply the fixes and check again.
const MOST_ROUNDS: usize = 5;

/// What becomes of a draft.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Fate {
    /// It prints what the meant program prints.
    RunsAsMeant,
    /// It has no error, but prints something else, fails or never ends.
    SilentlyDifferent,
    /// It still has an error, which its author must mend.
    StillBroken,
}

/// Applies the first fix of each diagnostic that is not unsure, round after round. Gives the text
/// at the end, and its fate.
pub fn follow_fixes(draft: &Case) -> (String, Fate) {
    let mut text = draft.damaged.clone();
    for _ in 0..MOST_ROUNDS {
        let mut offered = simplc(&text);
        offered.retain(|it| it.confidence() != Confidence::Unsure);
        text = apply_edits(&text, first_fixes(&offered).flat_map(|fix| &fix.edits));
    }
    let input = input(&draft.original);
    let fate = if simplc(&text).iter().any(Diagnostic::is_error) {
        Fate::StillBroken
    } else if output(&text, input).is_some_and(|it| Some(it) == output(&draft.original, input)) {
        Fate::RunsAsMeant
    } else {
        Fate::SilentlyDifferent
    };
    (text, fate)
}

/// A draft's input is in a comment `/* input: … */`.
fn input(text: &str) -> &str {
    let rest = text.split_once("/* input:").map_or("", |it| it.1);
    rest.split_once("*/").map_or("", |it| it.0)
}

/// Each turn of a loop is made to print this, so that an endless one can be stopped.
const TURN: u8 = 1;

/// What a program prints, if it runs to its end.
fn output(text: &str, input: &str) -> Option<Vec<u8>> {
    let loops = tokens(text)
        .into_iter()
        .filter(|it| it.kind == TokenKind::Do);
    let counters = loops.map(|keyword| Edit {
        span: Span::at(keyword.span.end),
        text: format!(" WRITE('{}') ", char::from(TURN)),
    });
    let (text, arena) = (
        apply_edits(text, &counters.collect::<Vec<_>>()),
        Bump::new(),
    );
    let checked = check(&text, &arena, &Options::default());
    let mut printed = Limited(Vec::new());
    simpl_interp::run(&text, &checked, &mut input.as_bytes(), &mut printed).ok()?;
    printed.0.retain(|&byte| byte != TURN);
    Some(printed.0)
}

/// It refuses more output than any draft is meant to give.
struct Limited(Vec<u8>);

impl Write for Limited {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        if self.0.len() > 200_000 {
            return Err(io::Error::other("the program does not end"));
        }
        self.0.write(bytes)
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}

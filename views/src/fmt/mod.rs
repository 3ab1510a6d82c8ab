//! The one standard layout of a program.
//!
//! Only white space changes. `words` cuts the text into tokens and comments, `clauses` groups them
//! and gives each group its indentation, `wrap` breaks a long group into lines, and `lines` puts
//! those together. Nothing here is recursive, so no depth of nesting can overflow the stack.

mod clauses;
mod lines;
mod words;
mod wrap;

use simpl_diagnostics::{Edit, Span};
use simpl_frontend::Bump;
use simpl_lexer::{Lexer, Names, content};

/// The widest line, in characters.
const WIDTH: usize = 80;

/// The program in the standard layout, or `None` if it does not fit the grammar.
pub fn format(text: &str) -> Option<String> {
    if text.contains('\0') {
        return None;
    }
    let arena = Bump::new();
    let mut names = Names::new(&arena);
    let parse = simpl_parser::parse(text, &mut Lexer::new(text, &mut names), &arena);
    if !parse.reports.is_empty() || parse.too_deep.is_some() {
        return None;
    }
    let words = words::split(text);
    let lines = lines::lay_out(&clauses::split(&words, &parse.ast));

    // A byte order mark and a final Ctrl-Z are no part of the program, and stay where they are.
    let program = content(text);
    let before = &text[..program.start as usize];
    let after = text[program.end as usize..].trim_end();
    let body = lines::join(&lines, words::line_end(text, &words));
    Some(format!("{before}{body}{after}"))
}

/// What [`format`] changes, as one edit for each stretch of white space. An editor that applies
/// these keeps its cursor and its marks in place.
pub fn edits(text: &str) -> Option<Vec<Edit>> {
    let formatted = format(text)?;
    let mut edits = Vec::new();
    for (old, new) in gaps(text).into_iter().zip(gaps(&formatted)) {
        if text[old] != formatted[new] {
            edits.push(Edit {
                span: old,
                text: formatted[new].to_owned(),
            });
        }
    }
    Some(edits)
}

/// What stands before each word, and after the last one.
fn gaps(text: &str) -> Vec<Span> {
    let mut gaps = Vec::new();
    let mut start = content(text).start;
    for word in words::split(text) {
        gaps.push(Span::new(start, word.span.start));
        start = word.span.end;
    }
    gaps.push(Span::new(start, text.len() as u32));
    gaps
}

#[cfg(test)]
mod properties;
#[cfg(test)]
mod tests;

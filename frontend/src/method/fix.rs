//! From a method's edits of the tokens to a fix of the text.

use simpl_diagnostics::{self as diagnostics, Fix, Span, is_line_end, quote};
use simpl_methods::{Change, Edit, simpl};

use super::Source;

/// A method sees only the kinds of the tokens, so its fix is always a guess.
pub fn fix(source: &Source, edits: &[Edit]) -> Fix {
    let mut pieces: Vec<(Span, Vec<&str>)> = Vec::new();
    for edit in edits {
        match (edit.change, pieces.last_mut()) {
            (Change::Delete, _) => pieces.push((source.tokens[edit.position].span, Vec::new())),
            (Change::Insert(terminal), Some((span, words)))
                if span.end == source.before(edit.position).end =>
            {
                words.push(simpl::spelling(terminal));
            }
            (Change::Insert(terminal), _) => pieces.push((
                source.before(edit.position),
                vec![simpl::spelling(terminal)],
            )),
        }
    }
    let message = describe(source, edits.iter())
        .unwrap_or_else(|| "the fix of another message mends this too".into());
    let edit = |(span, words): (Span, Vec<&str>)| diagnostics::Edit {
        span,
        text: spaced(source.text, span, &words),
    };
    Fix {
        message,
        safe: false,
        edits: pieces.into_iter().map(edit).collect(),
    }
}

/// The words to write in place of `span`, with the blanks that keep them from their neighbours.
fn spaced(text: &str, span: Span, words: &[&str]) -> String {
    const CLOSERS: [char; 3] = [')', ']', ','];
    let (before, after) = (
        text[..span.start as usize].chars().next_back(),
        text[span.end as usize..].chars().next(),
    );
    // An insertion follows a token directly, and a blank there is the end of an unclosed string that must go.
    let before = before.filter(|&it| !it.is_whitespace() || span.is_empty() && !is_line_end(it));
    let after = after.filter(|&it| !it.is_whitespace());
    let Some(first) = words.first() else {
        return if before.is_some() && after.is_some() {
            " ".into()
        } else {
            String::new()
        };
    };
    let blank = |is_needed: bool| if is_needed { " " } else { "" };
    let left = blank(before.is_some() && !first.starts_with(CLOSERS));
    format!(
        "{left}{}{}",
        words.join(" "),
        blank(after.is_some_and(|it| !CLOSERS.contains(&it)))
    )
}

/// ``delete `=`, insert `:=` ``
pub fn describe<'e>(source: &Source, edits: impl Iterator<Item = &'e Edit<'e>>) -> Option<String> {
    /// More would not be shown.
    const MOST_WORDS: usize = 40;
    let (mut deleted, mut inserted) = (Vec::new(), Vec::new());
    for edit in edits {
        match edit.change {
            Change::Delete => deleted.push(&source.text[source.tokens[edit.position].span]),
            Change::Insert(terminal) => inserted.push(simpl::spelling(terminal)),
        }
    }
    let phrase = |(verb, words): (&str, Vec<&str>)| {
        (!words.is_empty()).then(|| {
            format!(
                "{verb} {}",
                quote(&words[..words.len().min(MOST_WORDS)].join(" "))
            )
        })
    };
    let phrases: Vec<String> = [("delete", deleted), ("insert", inserted)]
        .into_iter()
        .filter_map(phrase)
        .collect();
    (!phrases.is_empty()).then(|| phrases.join(", "))
}

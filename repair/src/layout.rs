//! Editing text without harm to its layout.

use simpl_diagnostics::{Edit, Span, is_line_end};

pub fn is_blank(character: char) -> bool {
    character.is_whitespace() && !is_line_end(character)
}

/// Whether the end of `left` and the start of `right` could be read as one token.
pub fn glues(left: &str, right: &str) -> bool {
    let (Some(last), Some(first)) = (left.chars().next_back(), right.chars().next()) else {
        return false;
    };
    let is_wordy = |it: char| it.is_alphanumeric() || matches!(it, '_' | '\'' | '"');
    is_wordy(last) && is_wordy(first)
        || matches!(
            (last, first),
            ('<' | '>' | ':', '=') | ('<', '>') | ('/', '*')
        )
}

/// Removes `span` with the blanks that it leaves over, or with its line if it stands alone.
pub fn removal(text: &str, span: Span) -> Edit {
    let (before, after) = (&text[..span.start as usize], &text[span.end as usize..]);
    let (left, right) = (
        before.trim_end_matches(is_blank),
        after.trim_start_matches(is_blank),
    );
    let (start, end) = (left.len(), text.len() - right.len());
    let line_end = ["\r\n", "\n", "\r"]
        .into_iter()
        .find(|&it| right.starts_with(it));
    let (range, kept) = match line_end {
        Some(line_end) if left.is_empty() || left.ends_with(is_line_end) => {
            (start..end + line_end.len(), "")
        }
        _ if line_end.is_some() || right.is_empty() => (start..span.end as usize, ""),
        _ if left.is_empty() || left.ends_with(is_line_end) => (span.start as usize..end, ""),
        _ if left.ends_with(['(', '[']) || right.starts_with([')', ']', ',']) => (start..end, ""),
        _ if start < before.len() && end > span.end as usize => (start..span.end as usize, ""),
        _ => (span.range(), if glues(before, after) { " " } else { "" }),
    };
    Edit {
        span: range.into(),
        text: kept.into(),
    }
}

/// The blanks at the start of the line that holds `offset`.
pub fn indentation(text: &str, offset: u32) -> &str {
    let line = &text[simpl_diagnostics::line_start(text, offset) as usize..];
    &line[..line.len() - line.trim_start_matches(is_blank).len()]
}

//! Edits that are spaced as the file is, and never glue two tokens into one.

use simpl_diagnostics::{Edit, Span, is_line_end};
use simpl_lexer::TokenKind::{
    self, Backslash, Comma, LeftBracket, LeftParen, RightBracket, RightParen,
};

use super::Proposer;
use crate::counts::Gap;
use crate::layout::{glues, removal};

impl Proposer<'_> {
    /// Puts `text` in place of `span`.
    pub(super) fn write(&self, span: Span, text: &str) -> Edit {
        let (before, after) = (
            &self.at.text[..span.start as usize],
            &self.at.text[span.end as usize..],
        );
        if text.is_empty() {
            return removal(self.at.text, span);
        }
        let space = |left, right| if glues(left, right) { " " } else { "" };
        Edit {
            span,
            text: [space(before, text), text, space(text, after)].concat(),
        }
    }

    /// Puts `text` exactly here, with no space round it.
    pub(super) fn put(&self, offset: u32, text: &str) -> Edit {
        Edit {
            span: Span::at(offset),
            text: text.into(),
        }
    }

    /// Inserts a token before the one at `index`: on that side of the gap where it looks more usual.
    pub(super) fn insert(&self, index: usize, kind: TokenKind, text: &str) -> Edit {
        let (span, gap) = (self.at.gap(index), &self.at.text[self.at.gap(index)]);
        let left = self.model.gaps(self.at.kind_before(index), kind);
        let right = self.model.gaps(kind, self.at.kind(index));
        let usual = |costs: [f32; 4]| {
            if costs[0] <= costs[1] {
                (costs[0], "")
            } else {
                (costs[1], " ")
            }
        };
        let ((left_cost, left_space), (right_cost, right_space)) = (usual(left), usual(right));
        let is_bracket = |kind| {
            matches!(
                kind,
                LeftParen | RightParen | LeftBracket | RightBracket | Comma | Backslash
            )
        };
        if gap == " "
            && left_space != right_space
            && ![self.at.kind_before(index), kind, self.at.kind(index)]
                .into_iter()
                .any(is_bracket)
        {
            return Edit {
                span: Span::at(span.start),
                text: format!(" {text}"),
            };
        }
        let found = Gap::of(gap) as usize;
        let clings_left =
            index >= self.at.tokens.len() || left_cost + right[found] <= left[found] + right_cost;
        if gap.is_empty()
            || gap == " " && left_space == right_space
            || gap == "  " && left_space == " "
        {
            let space = if index == 0 { "" } else { left_space };
            let after = if index < self.at.tokens.len() {
                right_space
            } else {
                ""
            };
            narrowed(
                self.write(span, &[space, text, after].concat()),
                self.at.text,
            )
        } else if clings_left && index > 0 {
            self.write(Span::at(span.start), &[left_space, text].concat())
        } else {
            self.write(Span::at(span.end), &[text, right_space].concat())
        }
    }

    /// Where the line that holds `offset` ends, less any blanks.
    pub(super) fn line_end(&self, offset: u32) -> u32 {
        let line = self.at.text[offset as usize..]
            .split(is_line_end)
            .next()
            .unwrap_or_default();
        offset + line.trim_end().len() as u32
    }
}

/// The same change, without rewriting the blanks that stay as they are.
fn narrowed(mut edit: Edit, text: &str) -> Edit {
    if text[edit.span].ends_with(' ') && edit.text.ends_with(' ') {
        edit.text.pop();
        edit.span.end -= 1;
    }
    if text[edit.span].starts_with(' ') && edit.text.starts_with(' ') {
        edit.text.remove(0);
        edit.span.start += 1;
    }
    edit
}

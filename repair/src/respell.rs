//! The one kind of edit that needs the lexer again: quotes and comments change where tokens end.

use simpl_diagnostics::{Span, line_end};
use simpl_lexer::TokenKind;

use crate::lexeme::{Lexeme, Origin, Row};
use crate::mistake::{Struck, TokenEdit};
use crate::source::Source;

/// No more than this many bytes are lexed again, so that a huge line cannot take quadratic time.
const LONGEST_REST: usize = 1000;

impl<'a> Source<'a> {
    /// The edit that puts `text` in place of a `span` of the source, which begins where a token or
    /// a comment does. If it ends inside a token, the rest of that line is lexed again. There is no
    /// such edit where an earlier repair has changed the text.
    pub fn respell(&self, tokens: &[Lexeme<'a>], span: Span, text: &str) -> Option<TokenEdit<'a>> {
        let start = tokens.partition_point(|it| it.span.start < span.start);
        // A span that was measured in what a repair wrote need not fit the source.
        if tokens.get(start)?.origin != Origin::Source || self.text.get(span.range()).is_none() {
            return None;
        }
        // The search sees only some of the tokens, and cannot replace those that come after them.
        if tokens.last()?.span.end < span.end {
            return None;
        }
        let mut end = tokens.partition_point(|it| it.span.start < span.end);
        let mut rest = Vec::new();
        let cut = tokens[..end]
            .last()
            .is_some_and(|it| it.span.end > span.end);
        if cut {
            let line = Span::new(span.end, line_end(self.text, span.end).min(self.part.end));
            if line.range().len() > LONGEST_REST {
                return None;
            }
            end = tokens.partition_point(|it| it.span.start < line.end);
            rest = self.lexemes(line, Some(span.end));
            rest.iter_mut().for_each(|it| it.is_suspect = true);
        }
        let is_changed = |it: &Lexeme| it.origin != Origin::Source || it.follows_edit;
        // The mark of an edit just after the last token is on the next one.
        let inner = tokens.get(start + 1..end + usize::from(cut))?;
        let gap_after = &self.text[Span::new(span.end, tokens.span(end).start.max(span.end))];
        let last = rest.last().map_or(span.end, |it| it.span.end);
        let before_next = &self.text[Span::new(last, tokens.span(end).start.max(last))];
        let is_in_comment = |gap: &str| gap.matches("/*").count() != gap.matches("*/").count();
        if inner.iter().any(is_changed)
            || is_in_comment(if cut { before_next } else { gap_after })
            || rest
                .last()
                .is_some_and(|it| it.kind == TokenKind::UnclosedComment)
        {
            return None;
        }
        let text = self.keep(text);
        let written = self.written(text, Origin::Copied);
        let comment = written.is_empty().then_some(text);
        let mut edit = TokenEdit::replace(tokens, start..end, written);
        if let Some(first) = edit.with.first_mut() {
            first.span = span;
        }
        edit.with
            .iter_mut()
            .skip(1)
            .for_each(|it| it.span = Span::at(span.end));
        if let Some(first) = rest.first_mut().filter(|_| edit.with.is_empty()) {
            first.gap = tokens.gap(start);
        }
        edit.with.extend(rest);
        edit.struck = Some(Struck { span, comment });
        Some(edit)
    }
}

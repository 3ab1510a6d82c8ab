//! Text that was meant as a comment, or should be one.

use simpl_diagnostics::{Code, Edit, Span};
use simpl_lexer::TokenKind::*;

use super::Proposer;
use crate::costs::{self, Cost};
use crate::reading::ends_operand;
use crate::step::{Advice, advice, guess};

static COMMENT: Advice = advice(
    Code::ForeignComment,
    "a comment is written between `/*` and `*/`",
    "SIMPL has no other form of comment",
);
static UNCLOSED: Advice = advice(
    Code::UnclosedComment,
    "this comment is never closed",
    "a comment ends with `*/`",
);
static PROSE: Advice = guess(
    Code::Garbled,
    "this line cannot be read as SIMPL",
    "if it is a remark, it belongs between `/*` and `*/`",
);
static PROGRAM: Advice = advice(
    Code::ForeignStatement,
    "SIMPL has no `PROGRAM` heading",
    "a program begins with its declarations",
);
pub static CONFLICT: Advice = guess(
    Code::Garbled,
    "this is the mark of a merge conflict",
    "keep one of the two versions, and remove the marks",
);
static PERHAPS_COMMENT: Advice = Advice {
    is_faithful: false,
    ..COMMENT
};

impl Proposer<'_> {
    pub(super) fn remarks(&mut self, index: usize) {
        if self.at.kind(index) == UnclosedComment {
            self.unclosed_comment(index);
        }
        self.foreign_comment(index);
        if self.at.starts_line(index) && self.at.last_on_line(index) + 1 >= self.fault {
            self.prose(index);
        }
    }

    /// The comment may end on its first line, or run on over lines of prose.
    fn unclosed_comment(&mut self, index: usize) {
        let mut last = index;
        for lines in 0..4u8 {
            let end = self.line_end(self.at.span(last).start);
            let half_closer = ["* /", "*\\", "/*", "*", "/"]
                .into_iter()
                .find(|it| self.at.text[..end as usize].ends_with(it));
            let start = half_closer
                .map_or(end, |it| end - it.len() as u32)
                .max(self.at.span(index).start + 2);
            let text = if start == end { " */" } else { "*/" };
            let cost = 4.5 + 3.0 * (last - index) as Cost + Cost::from(lines);
            self.propose(
                &UNCLOSED,
                cost,
                [Edit {
                    span: Span::new(start, end),
                    text: text.into(),
                }],
            );
            last = self.at.last_on_line(last + 1);
            if last >= self.at.tokens.len() {
                break;
            }
        }
    }

    fn foreign_comment(&mut self, index: usize) {
        const FORMS: &[(&str, &str, Cost)] = &[
            ("//", "", 2.0),
            ("#", "", 3.0),
            ("--", "", 6.0),
            ("(*", "*)", 3.0),
            ("{", "}", 9.0),
            ("! ", "", 8.0),
            ("% ", "", 9.0),
            ("REM ", "", 8.0),
        ];
        let start = self.at.span(index).start;
        let line = &self.at.text[Span::new(start, self.line_end(start))];
        for &(opener, closer, cost) in FORMS {
            let Some(rest) = line.strip_prefix(opener) else {
                continue;
            };
            let Some(length) = (if closer.is_empty() {
                Some(rest.len())
            } else {
                rest.find(closer)
            }) else {
                continue;
            };
            let span = Span::new(start, start + (opener.len() + length + closer.len()) as u32);
            let is_doubtful = self.at.touches_previous(index) && index > 0
                || length == 0 && !self.at.starts_line(index);
            let cost = cost + if is_doubtful { 6.0 } else { 0.0 };
            let (advice, cost) = match cost {
                ..5.0
                    if opener == "//"
                        && self.may_be_division(index)
                        && self.at.kind(index + 2) != Name =>
                {
                    (&PERHAPS_COMMENT, 12.0)
                }
                ..5.0 if opener == "//" && self.may_be_division(index) => (&COMMENT, 8.0),
                ..5.0 => (&COMMENT, cost),
                _ if rest[..length].contains(['(', '=', '<', '>']) => {
                    (&PERHAPS_COMMENT, cost + length as Cost)
                }
                _ => (&PERHAPS_COMMENT, cost),
            };
            self.propose(
                advice,
                cost,
                [Edit {
                    span,
                    text: comment(&rest[..length]),
                }],
            );
        }
    }

    /// `A // B` divides in Python.
    fn may_be_division(&self, index: usize) -> bool {
        let is_expression = self
            .at
            .expr_end(index + 2)
            .is_some_and(|last| self.at.starts_line(last + 1) || self.at.kind(last + 1) != Name);
        ends_operand(self.at.kind_before(index)) && !self.at.starts_line(index) && is_expression
    }

    /// The last resort for a line that no few edits can mend.
    fn prose(&mut self, first: usize) {
        let last = self.at.last_on_line(first);
        let span = self.at.extent(first, last);
        let is_code = self.at.kind(first).is_reserved()
            || self.at.text[span].contains(['=', '(']) && self.at.kind(first) == Name;
        let cost = costs::of_prose(last - first + 1, is_code);
        if ["<<<<<<<", "=======", ">>>>>>>"]
            .iter()
            .any(|mark| self.at.text[span].starts_with(mark))
        {
            self.propose(
                &CONFLICT,
                0.0,
                [Edit {
                    span,
                    text: comment(&self.at.text[span]),
                }],
            );
        }
        if self.at.is(first, "PROGRAM") && self.at.kind(first + 1) == Name {
            self.propose(
                &PROGRAM,
                5.0,
                [Edit {
                    span,
                    text: comment(&self.at.text[span]),
                }],
            );
        }
        self.propose(
            &PROSE,
            cost,
            [Edit {
                span,
                text: comment(&self.at.text[span]),
            }],
        );
    }
}

fn comment(words: &str) -> std::string::String {
    format!(
        "/* {} */",
        words.trim().replace("*/", "* /").replace("/*", "/ *")
    )
}

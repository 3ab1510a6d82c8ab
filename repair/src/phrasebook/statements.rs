//! Where statements begin, by their layout, in SIMPL or in another language.

use simpl_lexer::TokenKind::*;
use simpl_parser::grammar::{ends_operand, wants_operand};

use crate::lexeme::{Gap, LONGEST_LINE, Row};

impl<'a, T: Row<'a> + ?Sized> Statements<'a> for T {}

pub trait Statements<'a>: Row<'a> {
    /// The innermost bracket that is still open before this token, in its statement.
    fn open_bracket(&self, index: usize) -> Option<usize> {
        let mut depth = 0;
        (self.statement_start(index.saturating_sub(1))..index).rfind(|&it| {
            depth += self.nesting(it);
            depth > 0
        })
    }

    /// Whether the layout says that a statement begins here, in SIMPL or in another language.
    fn starts_statement(&self, index: usize) -> bool {
        let before = index.wrapping_sub(1);
        if matches!(self.kind(before), Then | Do | Else | Backslash | EndOfFile)
            || self.is(before, &[";", "BEGIN"])
        {
            return true;
        }
        let ends_with_step = self.is_tight(before) && self.is(before.wrapping_sub(1), &["+", "-"]);
        match self.gap(index) {
            Gap::Line(_) if self.kind(before.wrapping_sub(1)) == End => true,
            Gap::Line(_) => !wants_operand(self.kind(before)) || ends_with_step,
            _ if self.is(before, &["{", "}"]) => true,
            _ if self.is(before, &[":"]) => self.follows_colon(index),
            _ if self.kind(before) == RightParen && self.follows_header(index) => true,
            Gap::Wide => ends_operand(self.kind(before)) && self.all()[index].is_word(),
            _ => false,
        }
    }

    /// A colon ends a header or a label, or parts two statements, but it may also come before a type.
    fn follows_colon(&self, index: usize) -> bool {
        const HEADERS: &[&str] = &["IF", "ELSE", "ELIF", "WHILE", "FOR", "CASE", "DEFAULT"];
        let first = self.line_start(index);
        let is_statement = self.is(index + 1, &[":=", "="])
            || self.is(index, &["PRINT", "WRITE", "WRITEL", "CALL"]);
        let is_labelled = self.is(first, HEADERS) || self.kind(first).is_constant();
        self.all()[index].is_word()
            && !self.is_tight(index)
            && !self.kind(index).is_type()
            && (is_statement || is_labelled)
    }

    /// In C, a statement follows `if (…)` directly.
    fn follows_header(&self, index: usize) -> bool {
        /// The search gives up at this depth of brackets, so that a row of stray `)` stays cheap.
        const DEEPEST: i32 = 6;
        const GOES_ON: &[&str] = &[
            "THEN", "DO", "AND", "OR", "XOR", "MOD", "DIV", "IN", "IS", "BEGIN", "LOOP",
        ];
        if !self.all()[index].is_word() || self.is(index, GOES_ON) {
            return false;
        }
        let mut depth = 0;
        for earlier in (index.saturating_sub(LONGEST_LINE)..index).rev() {
            depth -= self.nesting(earlier);
            if depth == 0 {
                return self.is(earlier.wrapping_sub(1), &["IF", "WHILE", "FOR"]);
            }
            if depth > DEEPEST || self.starts_line(earlier) {
                break;
            }
        }
        false
    }

    /// The first token of the statement that holds this one, as the layout has it.
    fn statement_start(&self, index: usize) -> usize {
        let earliest = index.saturating_sub(LONGEST_LINE);
        (earliest..=index)
            .rfind(|&it| self.starts_statement(it))
            .unwrap_or(earliest)
    }
}

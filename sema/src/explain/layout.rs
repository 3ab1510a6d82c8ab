//! Writing edits in the file's own letter case, indentation and line ends.

use simpl_ast::{ExprId, ExprKind, StmtId};
use simpl_diagnostics::{Confidence, Diagnostic, Edit, Span, is_line_end, line_end, quote};
use simpl_lexer::{Token, content, scan};

use super::Explainer;

/// The habits of a file are taken from this many bytes at its start.
const SAMPLE: usize = 16 << 10;

#[derive(Clone, Copy)]
pub(super) struct Layout {
    case: LetterCase,
    pub newline: &'static str,
    /// Some stretch of the text that is one step of indentation, if any line is indented.
    step: Option<Span>,
}

#[derive(Clone, Copy)]
enum LetterCase {
    Upper,
    Lower,
    Capitalized,
}

impl Layout {
    fn of(text: &str) -> Layout {
        let end = text.floor_char_boundary(SAMPLE) as u32;
        let mut words = scan(text, Span::new(0, end)).filter(|token| token.kind.is_reserved());
        let case = match words.next().map(|word| &text[word.span]) {
            Some(word) if word.starts_with(char::is_lowercase) => LetterCase::Lower,
            Some(word) if word.ends_with(char::is_lowercase) => LetterCase::Capitalized,
            _ => LetterCase::Upper,
        };
        let newline = match &text[line_end(text, 0) as usize..] {
            rest if rest.starts_with("\r\n") => "\r\n",
            rest if rest.starts_with('\r') => "\r",
            _ => "\n",
        };
        let step = scan(text, Span::new(0, end)).find_map(|token| {
            let width = indentation(text, token.span.start)?.len() as u32;
            (width > 0).then(|| Span::new(token.span.start - width, token.span.start))
        });
        Layout {
            case,
            newline,
            step,
        }
    }
}

/// The blanks before `offset`, if nothing else stands before it on its line.
fn indentation(text: &str, offset: u32) -> Option<&str> {
    let before = text.get(..offset as usize)?;
    let rest = before.trim_end_matches([' ', '\t']);
    let is_line_start = matches!(rest, "" | "\u{feff}") || rest.ends_with(is_line_end);
    is_line_start.then(|| &before[rest.len()..])
}

pub(super) fn replace(span: Span, text: impl Into<String>) -> Edit {
    let text = text.into();
    Edit { span, text }
}

pub(super) fn insert(offset: u32, text: impl Into<String>) -> Edit {
    replace(Span::at(offset), text)
}

pub(super) fn between(left: Span, right: Span) -> Span {
    Span::new(left.end, right.start)
}

impl<'a, 'e> Explainer<'a, 'e> {
    /// A token that a repair wrote has no text, so a span may give nothing.
    pub fn source(&self, span: Span) -> &'e str {
        self.text.get(span.range()).unwrap_or_default()
    }

    pub fn quote(&self, span: Span) -> String {
        quote(self.source(span))
    }

    pub fn span(&self, expr: ExprId<'a>) -> Span {
        self.ast[expr].span
    }

    /// The text of an expression, for a fix that repeats it.
    pub fn copy(&self, expr: ExprId<'a>) -> &'e str {
        let text = self.source(self.span(expr));
        self.spend(text.len());
        text
    }

    /// The text of an expression, in parentheses if an operator beside it could take it apart.
    pub fn copy_as_operand(&self, expr: ExprId<'a>) -> String {
        if self.is_primary(expr) {
            self.copy(expr).to_string()
        } else {
            format!("({})", self.copy(expr))
        }
    }

    pub fn is_primary(&self, expr: ExprId<'a>) -> bool {
        !matches!(
            self.ast[expr].kind,
            ExprKind::Binary(..) | ExprKind::Unary(..)
        )
    }

    pub fn tokens(&self, span: Span) -> impl Iterator<Item = Token> + use<'e> {
        let is_in_text = self.text.get(span.range()).is_some();
        scan(self.text, if is_in_text { span } else { Span::at(0) })
    }

    /// The place of the operator between two operands, or of any one token between two nodes.
    pub fn token_between(&self, left: Span, right: Span) -> Option<Span> {
        self.tokens(between(left, right)).next().map(|it| it.span)
    }

    pub fn layout(&self) -> Layout {
        *self.memory.layout.get_or_init(|| Layout::of(self.text))
    }

    pub fn newline(&self) -> &'static str {
        self.layout().newline
    }

    pub fn indentation_step(&self) -> &'e str {
        self.layout().step.map_or("  ", |span| self.source(span))
    }

    pub fn indentation(&self, offset: u32) -> Option<&'e str> {
        indentation(self.text, offset)
    }

    /// Code that is given in capitals, in the letter case of the file. Constants stay as they are.
    pub fn styled(&self, code: &str) -> String {
        let case = self.layout().case;
        let mut styled = String::new();
        let mut previous = ' ';
        for letter in code.chars() {
            let is_small = match case {
                _ if previous == '"' => false,
                LetterCase::Upper => false,
                LetterCase::Lower => true,
                LetterCase::Capitalized => previous.is_alphabetic(),
            };
            styled.push(if is_small {
                letter.to_ascii_lowercase()
            } else {
                letter
            });
            previous = letter;
        }
        styled
    }

    /// A name that the program does not use yet.
    pub fn fresh_name(&self, stem: &str) -> String {
        let mut name = stem.to_string();
        let mut number = 1;
        while self.pass.names.find(&name).is_some() {
            number += 1;
            name = format!("{stem}{number}");
        }
        self.spend(number);
        name
    }

    /// Makes an expression the argument of an intrinsic.
    pub fn wrap(&self, span: Span, function: &str) -> Vec<Edit> {
        vec![
            insert(span.start, self.styled(function) + "("),
            insert(span.end, ")"),
        ]
    }

    /// Lets two expressions change places.
    pub fn swap(&self, one: ExprId<'a>, other: ExprId<'a>) -> Vec<Edit> {
        vec![
            replace(self.span(one), self.copy(other)),
            replace(self.span(other), self.copy(one)),
        ]
    }

    /// What separates a statement from a new one beside it: a new line if it has one to itself.
    pub fn separator(&self, statement: StmtId<'a>) -> String {
        match self.indentation(self.ast[statement].span.start) {
            Some(indentation) => format!("{}{indentation}", self.newline()),
            None => " ".to_string(),
        }
    }

    /// Puts a new statement after another, and after any comment on its line.
    pub fn insert_after(&self, statement: StmtId<'a>, code: &str) -> Edit {
        let end = self.ast[statement].span.end;
        let separator = self.separator(statement);
        let place = self.end_of_line(end).filter(|_| separator != " ");
        insert(place.unwrap_or(end), separator + code)
    }

    /// The end of the line, if only blanks and one whole comment stand between `offset` and it.
    pub fn end_of_line(&self, offset: u32) -> Option<u32> {
        let mut rest = self
            .text
            .get(offset as usize..)?
            .trim_start_matches([' ', '\t']);
        if rest.starts_with("/*") {
            let (comment, after) = rest.split_once("*/")?;
            self.spend(comment.len());
            if comment.contains(is_line_end) {
                return None;
            }
            rest = after.trim_start_matches([' ', '\t']);
        }
        let is_at_end = rest.is_empty() || rest.starts_with(is_line_end);
        is_at_end.then_some((self.text.len() - rest.len()) as u32)
    }

    /// The line break that begins at `offset`.
    pub fn line_break_at(&self, offset: u32) -> Option<Span> {
        match self.text.get(offset as usize..)? {
            rest if rest.starts_with("\r\n") => Some(Span::new(offset, offset + 2)),
            rest if rest.starts_with(is_line_end) => Some(Span::new(offset, offset + 1)),
            _ => None,
        }
    }

    /// The line break that ends at `offset`.
    pub fn line_break_before(&self, offset: u32) -> Option<Span> {
        let starts = [2, 1]
            .into_iter()
            .filter_map(|length| offset.checked_sub(length));
        starts
            .filter_map(|start| self.line_break_at(start))
            .find(|it| it.end == offset)
    }

    /// Removes some code, and its line too if nothing else is on it.
    pub fn remove(&self, span: Span) -> Edit {
        let after = self.text.get(span.end as usize..).unwrap_or_default();
        let blanks = after.len() - after.trim_start_matches([' ', '\t']).len();
        let end = span.end + blanks as u32;
        match (self.indentation(span.start), self.line_break_at(end)) {
            (Some(indentation), Some(line_break)) => replace(
                Span::new(span.start - indentation.len() as u32, line_break.end),
                "",
            ),
            _ => replace(Span::new(span.start, end), ""),
        }
    }

    /// Puts some lines at the end of the file, after an empty one.
    pub fn append(&self, lines: &str) -> Edit {
        let end = content(self.text).end;
        let newline = self.newline();
        let has_line_end = self.text[..end as usize].ends_with(is_line_end);
        let first = if has_line_end { "" } else { newline };
        insert(end, format!("{first}{newline}{lines}{newline}"))
    }

    /// Adds a fix, with its edits in order. Insertions at one place are joined in the order given.
    /// Edits that overlap, as can happen beside the tokens that a repair wrote, make no fix.
    pub fn with_fix(
        &self,
        diagnostic: Diagnostic,
        confidence: Confidence,
        message: impl Into<String>,
        mut edits: Vec<Edit>,
    ) -> Diagnostic {
        edits.sort_by_key(|edit| edit.span);
        let mut joined: Vec<Edit> = Vec::new();
        for edit in edits {
            match joined.last_mut() {
                _ if self.text.get(edit.span.range()).is_none() => return diagnostic,
                Some(last) if last.span.end > edit.span.start => return diagnostic,
                Some(last) if last.span == edit.span => last.text.push_str(&edit.text),
                _ => joined.push(edit),
            }
        }
        if joined.is_empty() {
            return diagnostic;
        }
        diagnostic.fix(confidence, message, joined)
    }
}

#[cfg(test)]
mod tests {
    use crate::testing::assert_mended;

    #[test]
    fn a_fix_has_the_letter_case_of_the_file() {
        assert_mended("writel(«LEN¦length»('abc'))");
        assert_mended("Writel(«len¦Length»('abc'))");
        assert_mended("WRITEL(«len¦LENGTH»('abc'))");
    }

    #[test]
    fn a_fix_has_the_line_ends_and_the_indentation_of_the_file() {
        assert_mended("PROC P\r\n«¦\tINT I\r\n»\tI := 1\r\n\tWRITEL(I)\r\nSTART P\r\n");
        assert_mended("PROC P\r  WRITEL\r«¦\rSTART P\r»");
    }
}

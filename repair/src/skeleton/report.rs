//! The diagnostic and the fix for each move.

use simpl_diagnostics::{Code, Diagnostic, Edit, Fix, Label, Span, is_line_end};
use simpl_lexer::TokenKind;
use simpl_parser::ClauseKind;

use super::Move;
use super::bones::Bone;
use crate::layout::{indentation, removal};
use crate::style::Style;

pub struct Reporter<'r> {
    pub text: &'r str,
    /// Those of one segment.
    pub bones: &'r [Bone],
    pub style: Style,
    /// No other nesting is plausible.
    pub is_certain: bool,
}

impl Reporter<'_> {
    pub fn describe(&self, moves: &[(usize, Move)]) -> Vec<Diagnostic> {
        let describe = |&(index, the_move): &(usize, Move)| match the_move {
            Move::Close { opener } => self.missing_end(index, opener),
            Move::Open(kind) => self.missing_opener(index, kind),
            Move::Remove => self.extra(index),
            Move::Become(kind) => self.mistaken(index, kind),
            Move::Hoist { outermost } => self.declaration_in_block(index, outermost),
        };
        moves.iter().map(describe).collect()
    }

    fn missing_end(&self, index: usize, opener: usize) -> Diagnostic {
        let (bone, last) = (self.bones[opener], self.bones[index - 1].span);
        let keyword = bone.keyword.0.text();
        let mut diagnostic = Diagnostic::new(
            Code::MissingEnd,
            format!("this `{keyword}` has no `END`"),
            Span::at(last.end),
            "`END` belongs after this",
        )
        .label(bone.keyword.1, format!("to close this `{keyword}`"));
        if bone.is_chained {
            diagnostic =
                diagnostic.note("`ELSE IF` begins a new `IF`, which needs an `END` of its own");
            if let Some(end) = self
                .bones
                .get(index)
                .filter(|next| next.kind == ClauseKind::End)
            {
                diagnostic.labels[0] = Label {
                    span: end.span,
                    message: "another `END` belongs here".into(),
                };
            }
        }
        let is_on_one_line = index > opener + 1
            && !self.bones[opener + 1..index]
                .iter()
                .any(|it| it.starts_line);
        let end = self.style.cased("END");
        let edit = match self.next_line(index).filter(|_| !is_on_one_line) {
            Some(start) => Edit {
                span: Span::at(start),
                text: self.line(&bone, &end),
            },
            None => Edit {
                span: Span::at(last.end),
                text: format!(" {end}{}", self.space_at(last.end)),
            },
        };
        let is_cut_off = self.bones[0].kind == ClauseKind::Heading
            && self.text[last.end as usize..].trim_start().is_empty();
        let is_empty = matches!(
            self.bones[index - 1].kind,
            ClauseKind::Else | ClauseKind::If | ClauseKind::While
        );
        with_fix(
            diagnostic,
            "insert `END`",
            self.is_certain && !is_cut_off && !is_empty,
            vec![edit],
        )
    }

    /// Where the line after the bone before `index` begins, if nothing but a comment ends that line.
    fn next_line(&self, index: usize) -> Option<u32> {
        let start = self.bones[index - 1].span.end;
        let rest = &self.text[start as usize
            ..self
                .bones
                .get(index)
                .map_or(self.text.len(), |it| it.span.start as usize)];
        let line = rest
            .split_inclusive('\n')
            .next()
            .filter(|line| line.ends_with('\n') || line.ends_with('\r'))?;
        let line = line
            .split_once('\r')
            .filter(|it| !it.1.starts_with('\n'))
            .map_or(line, |it| &line[..=it.0.len()]);
        let remark = line.trim();
        let is_comment = remark.starts_with("/*")
            && remark[2..]
                .find("*/")
                .is_some_and(|it| it + 4 == remark.len());
        (remark.is_empty() || is_comment).then_some(start + line.len() as u32)
    }

    fn space_at(&self, offset: u32) -> &'static str {
        if self.text[offset as usize..].starts_with(|it: char| !it.is_whitespace()) {
            " "
        } else {
            ""
        }
    }

    /// A line that is indented as that of the bone is.
    fn line(&self, bone: &Bone, code: &str) -> String {
        let indent = if bone.indent == 0 {
            ""
        } else {
            indentation(self.text, bone.span.start)
        };
        [indent, code, self.style.line_end].concat()
    }

    /// An edit that puts `code` before a bone, on a line of its own if the bone has one.
    fn before(&self, bone: &Bone, code: &str) -> Edit {
        let gap = if bone.starts_line {
            [self.style.line_end, indentation(self.text, bone.span.start)].concat()
        } else {
            " ".into()
        };
        Edit {
            span: Span::at(bone.span.start),
            text: [if bone.starts_line { "" } else { " " }, code, &gap].concat(),
        }
    }

    fn missing_opener(&self, index: usize, kind: ClauseKind) -> Diagnostic {
        let (keyword, header) = if kind == ClauseKind::Case {
            ("CASE", "CASE 1 OF")
        } else {
            ("IF", "IF 1 THEN")
        };
        let bone = &self.bones[index];
        let message = format!("the `{keyword}` that should begin this block is missing");
        let diagnostic = Diagnostic::new(
            Code::StrayBranch,
            message,
            bone.keyword.1,
            "this is laid out as a block of its own",
        );
        with_fix(
            diagnostic,
            &format!("insert `{header}`"),
            false,
            vec![self.before(bone, &self.style.cased(header))],
        )
    }

    fn extra(&self, index: usize) -> Diagnostic {
        let bone = self.bones[index];
        let (code, message, note) = match bone.kind {
            ClauseKind::Else => (
                Code::StrayBranch,
                "this `ELSE` belongs to no `IF` or `CASE`",
                "each has one `ELSE` at most, before its `END`",
            ),
            ClauseKind::Arm => (
                Code::StrayBranch,
                "this arm belongs to no `CASE`",
                "the arms stand between `OF` and the `ELSE` or `END`",
            ),
            _ if index + 1 == self.bones.len() && self.bones[0].kind == ClauseKind::Heading => (
                Code::ExtraEnd,
                "this `END` has nothing to close",
                "a PROC or FUNC has no `END`: it runs up to the next heading or `START`",
            ),
            _ => (
                Code::ExtraEnd,
                "this `END` has nothing to close",
                "only an `IF`, a `WHILE` or a `CASE` has an `END`",
            ),
        };
        let diagnostic = Diagnostic::new(code, message, bone.span, "this must go").note(note);
        let (edit, is_end) = (without(self.text, &bone), bone.kind == ClauseKind::End);
        let message = if is_end { "remove `END`" } else { "remove it" };
        with_fix(
            diagnostic,
            message,
            self.is_certain && is_end && index + 1 == self.bones.len(),
            vec![edit],
        )
    }

    fn mistaken(&self, index: usize, kind: ClauseKind) -> Diagnostic {
        let ((found, span), meant) = (
            self.bones[index].keyword,
            if kind == ClauseKind::End {
                "END"
            } else {
                "ELSE"
            },
        );
        let message = format!("`{}` should be `{meant}`", found.text());
        let diagnostic = Diagnostic::new(
            Code::WrongToken,
            message,
            span,
            format!("`{meant}` belongs here"),
        );
        with_fix(
            diagnostic,
            &format!("write `{meant}`"),
            false,
            vec![Edit {
                span,
                text: self.style.cased(meant),
            }],
        )
    }

    fn declaration_in_block(&self, index: usize, outermost: usize) -> Diagnostic {
        let (bone, outer) = (self.bones[index], &self.bones[outermost]);
        let diagnostic = Diagnostic::new(
            Code::DeclarationInBlock,
            "a declaration cannot stand inside a block",
            bone.span,
            "declared here",
        )
        .label(outer.keyword.1, "it belongs before this statement");
        let edits = vec![
            self.before(outer, &self.text[bone.span]),
            without(self.text, &bone),
        ];
        with_fix(diagnostic, "move the declaration up", false, edits)
    }
}

/// Removes a bone. Blanks between two bones of one line go with the second, so no two removals overlap.
fn without(text: &str, bone: &Bone) -> Edit {
    let mut edit = removal(text, bone.span);
    if !text[edit.span].ends_with(is_line_end) {
        edit.span.end = bone.span.end;
    }
    edit
}

fn with_fix(mut diagnostic: Diagnostic, message: &str, safe: bool, edits: Vec<Edit>) -> Diagnostic {
    diagnostic.fixes.push(Fix {
        message: message.into(),
        safe,
        edits,
    });
    diagnostic
}

/// Each `START` that is not the last clause of the file.
pub fn misplaced_starts(
    text: &str,
    bones: &[Bone],
    style: Style,
    is_last: bool,
) -> Vec<Diagnostic> {
    let Some(&last) = bones.last() else {
        return Vec::new();
    };
    let is_misplaced =
        |bone: &Bone| bone.keyword.0 == TokenKind::Start && (bone.span != last.span || !is_last);
    let mut needs_one = is_last && last.kind != ClauseKind::Start;
    let describe = |bone: &Bone| {
        let diagnostic = Diagnostic::new(
            Code::CodeAfterStart,
            "nothing may follow `START` and its name",
            bone.span,
            "this must come last",
        )
        .note("a program has one `START` at most, at its very end");
        let mut edits = vec![without(text, bone)];
        if !std::mem::take(&mut needs_one) {
            return with_fix(diagnostic, "remove it", false, edits);
        }
        let line_end = if text.ends_with(is_line_end) {
            ""
        } else {
            style.line_end
        };
        edits.push(Edit {
            span: Span::at(text.len() as u32),
            text: [line_end, &text[bone.span], style.line_end].concat(),
        });
        with_fix(diagnostic, "move it to the end", false, edits)
    };
    bones
        .iter()
        .filter(|bone| is_misplaced(bone))
        .map(describe)
        .collect()
}

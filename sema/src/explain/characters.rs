//! A STRING where a CHAR is needed: `'N'` for `"N"`, or a part without `CHARF`.

use simpl_ast::{ExprId, ExprKind, StmtKind};
use simpl_diagnostics::{Code, Confidence, Diagnostic, Edit};

use super::counting::Counting;
use super::layout::replace;
use super::parts::ONE_CHARACTER;
use super::{Explainer, likely_if};
use crate::Type;
use crate::problem::{Problem, Role};

impl<'a> Explainer<'a, '_> {
    pub fn string_for_char(
        &mut self,
        problem: &Problem<'a>,
        expr: ExprId<'a>,
        role: Role<'a>,
    ) -> Option<Diagnostic> {
        let span = self.span(expr);
        let is_constant_needed = matches!(role, Role::Initial(_) | Role::Label);
        if let ExprKind::String(value) = self.ast[expr].kind {
            if let Some(code) = super::strings::escaped_code(value).filter(|_| !is_constant_needed)
            {
                self.cover(Code::ForeignEscape, span);
                let diagnostic = self
                    .wording(problem)
                    .note("SIMPL has no escapes, so this is two characters");
                let edits = vec![replace(span, self.styled(&format!("CHARVAL({code})")))];
                return Some(self.with_fix(
                    diagnostic,
                    Confidence::Likely,
                    "give the character by its code",
                    edits,
                ));
            }
            if let Some(mut edits) = self.as_char(expr) {
                let diagnostic = Diagnostic::new(
                    problem.code,
                    "a CHAR is written in double quotes",
                    span,
                    "single quotes make this a STRING",
                );
                let mut message = format!("write `{}`", edits[0].text);
                for &other in self.later_values(expr, role) {
                    if let Some(more) = self.as_char(other).filter(|it| !it.is_empty()) {
                        self.cover(Code::WrongType, self.span(other));
                        edits.extend(more);
                        message = "write each in double quotes".into();
                    }
                }
                return Some(self.with_fix(diagnostic, Confidence::Certain, message, edits));
            }
        }
        let mut diagnostic = self.wording(problem);
        if let ExprKind::Part(part) = self.ast[expr].kind
            && let Some(edits) = self.as_char(expr)
        {
            self.cover(Code::RestOfString, span);
            let is_convincing =
                part.length.is_some() || self.counting_round(expr) != Counting::Unknown;
            diagnostic.notes = vec![
                "a part of a STRING is a STRING, however short; `CHARF(…)` makes a CHAR of it"
                    .into(),
            ];
            if part.length.is_none() {
                diagnostic = diagnostic
                    .note(ONE_CHARACTER)
                    .note("the first character is number 1");
            }
            return Some(self.with_fix(
                diagnostic,
                likely_if(is_convincing),
                "take one character, as a CHAR",
                edits,
            ));
        }
        let is_longer = matches!(
            self.ast[expr].kind,
            ExprKind::String(_) | ExprKind::Binary(..)
        );
        match self.receiver(expr, role) {
            Some(id) if is_longer => Some(self.change_type(diagnostic, id, Type::String, true)),
            _ if is_constant_needed || is_longer => None,
            // An intrinsic that takes a CHAR can only be meant for a text of one character.
            _ => Some(self.convert(
                diagnostic,
                expr,
                "CHARF",
                matches!(role, Role::IntrinsicArgument(_)),
            )),
        }
    }

    /// The edits that make a CHAR of something that is plainly meant as one character.
    pub fn as_char(&mut self, expr: ExprId<'a>) -> Option<Vec<Edit>> {
        let span = self.span(expr);
        match self.ast[expr].kind {
            _ if self.meant_type(expr) == Type::Char => Some(Vec::new()),
            ExprKind::String(value) if value.chars().count() == 1 => {
                Some(vec![replace(span, format!("\"{value}\""))])
            }
            ExprKind::Part(part) if self.pass.type_of(expr) == Type::String => {
                let mut edits = self.wrap(span, "CHARF");
                match part.length {
                    Some(length) if self.pass.integer_literal(length) == Some(1) => {}
                    Some(_) => return None,
                    None => edits.extend(self.one_character(expr, part.start)),
                }
                Some(edits)
            }
            _ => None,
        }
    }

    /// `CASE S OF`, where each label is one character.
    pub fn case_on_string(
        &mut self,
        problem: &Problem<'a>,
        selector: ExprId<'a>,
    ) -> Option<Diagnostic> {
        let Some(StmtKind::Case(case)) = self
            .owner(selector)
            .filter(|_| self.pass.type_of(selector) == Type::String)
        else {
            return None;
        };
        let mut diagnostic = self.wording(problem);
        let mut edits = Vec::new();
        for arm in case.arms {
            let Some(label) = self.as_char(arm.label) else {
                diagnostic.notes =
                    vec!["to choose between words, compare them in `IF … ELSE IF …`".into()];
                return Some(diagnostic);
            };
            edits.extend(label);
        }
        self.cover(Code::RestOfString, self.span(selector));
        let conversion = self.as_char(selector);
        edits.extend(conversion.unwrap_or_else(|| self.wrap(self.span(selector), "CHARF")));
        Some(self.with_fix(
            diagnostic,
            Confidence::Likely,
            "choose by one character",
            edits,
        ))
    }
}

#[cfg(test)]
mod tests {
    use crate::testing::{assert_mended, assert_unsure, codes};

    #[test]
    fn a_char_gets_its_double_quotes_wherever_one_is_needed() {
        assert_mended("CHAR C C := «'N'¦\"N\"»");
        assert_mended("CHAR C = «''''¦\"'\"» WRITEL(C)");
        assert_mended("WRITEL(INTVAL(«'Z'¦\"Z\"»))");
        assert_mended("CHAR C CASE C OF \\«'a'¦\"a\"»\\ ABORT END");
        assert_mended("CHAR ARRAY A(2) = («'a', 'b'¦\"a\", \"b\"») WRITEL(A(0))");
        assert_mended("CHAR C C := «'\\n'¦CHARVAL(10)»");
        assert_eq!(codes("CHAR C IF C = 'N' THEN ABORT END"), []);
    }

    #[test]
    fn a_longer_text_needs_a_string() {
        assert_mended("«CHAR¦STRING» C C := 'yes' WRITEL(C)");
        assert_unsure("CHAR C STRING S C := S", "CHARF");
    }

    #[test]
    fn a_character_of_a_string_is_a_part_of_length_one() {
        assert_mended("CHAR C STRING S INT I C := «S[I, 1]¦CHARF(S[I, 1])»");
        assert_mended("CHAR C STRING S INT I = 1 C := «S[I]¦CHARF(S[I, 1])»");
        assert_mended("STRING S INT I = 1 WRITEL(«S(I)¦S[I, 1]»)");
        assert_mended("STRING S INT I = 1 WRITEL(S«(I, 1)¦[I, 1]»)");
        assert_mended("STRING S CASE «S¦CHARF(S)» OF \\«'a'¦\"a\"»\\ ABORT END");
    }
}

//! Calls from other languages that are statements in SIMPL: `input(…)`, `print(…)` and `inc(…)`.

use simpl_ast::{ExprId, StmtKind};
use simpl_diagnostics::Span;

use super::Explainer;
use super::guess::is_text;
use super::layout::{insert, replace};
use super::library::Translation;
use super::twins::{Form, INPUT_FUNCTIONS, OUTPUT_PROCEDURES, Special, is_among};
use crate::{Intrinsic, Type};

impl<'a> Explainer<'a, '_> {
    /// Whether this is a call such as `input('Name? ')`.
    pub fn is_input_function(&self, expr: ExprId<'a>) -> bool {
        self.pass.meaning(expr).is_none()
            && self.arguments(expr).is_some_and(|it| it.len() <= 1)
            && is_among(INPUT_FUNCTIONS, self.folded(expr))
    }

    /// `X := input('Name? ')` becomes `WRITE('Name? ') READ(X)`, with any conversion left out.
    pub fn translate_input(&self, call: ExprId<'a>) -> Option<Translation> {
        let is_conversion = |parent: &ExprId<'a>| {
            let twin = self
                .twin(*parent, &[Type::String])
                .filter(|_| self.pass.meaning(*parent).is_none());
            self.is_call_of(*parent, Intrinsic::IntF)
                || self.is_call_of(*parent, Intrinsic::RealF)
                || twin.is_some_and(|it| {
                    matches!(
                        it.form,
                        Form::Template("INTF($1)" | "REALF($1)")
                            | Form::Special(Special::Number | Special::RealFromText)
                    )
                })
        };
        let whole = self.parent(call).filter(is_conversion).unwrap_or(call);
        let Some(StmtKind::Assign { target, .. }) = self.owner(whole) else {
            return None;
        };
        let statement = self.statement_of(call)?;
        let mut text = String::new();
        if let Some(&[prompt]) = self.arguments(call) {
            if !is_text(self.meant_type(prompt)) {
                return None;
            }
            text = format!(
                "{}({}){}",
                self.styled("WRITE"),
                self.copy(prompt),
                self.separator(statement)
            );
        }
        text += &self.styled("READ(");
        let (target, value) = (self.span(target), self.span(whole));
        Some(Translation {
            edits: vec![
                insert(target.start, text),
                replace(Span::new(target.end, value.end), ")"),
            ],
            is_convincing: true,
            note: "`READ(X)` is a statement that stores the next word of the input in `X`"
                .to_string(),
        })
    }

    /// Whether this converts the result of an input function, whose fix takes it away.
    pub fn is_round_input(&self, expr: ExprId<'a>) -> bool {
        let Some(&[inner]) = self.arguments(expr) else {
            return false;
        };
        self.is_input_function(inner) && self.translate_input(inner).is_some()
    }

    /// `CALL print(X)`, `CALL readln(X)` and `CALL inc(X)`.
    pub fn translate_procedure(&self, call: ExprId<'a>) -> Option<Translation> {
        let statement = self.ast[self.statement_of(call)?].span;
        let words = Span::new(statement.start, self.ast[call].ident()?.span.end);
        let name = self.folded(call);
        let arguments = self.arguments(call).unwrap_or_default();
        let (edit, is_convincing, note) = match (name, arguments) {
            ("inc" | "dec", &[variable, ref step @ ..]) if step.len() <= 1 => {
                self.ast[variable].ident()?;
                let step = step
                    .first()
                    .map_or("1".to_string(), |&it| self.copy_as_operand(it));
                let (text, sign) = (self.copy(variable), if name == "inc" { '+' } else { '-' });
                let edit = replace(statement, format!("{text} := {text} {sign} {step}"));
                (
                    edit,
                    self.is_repeatable(call),
                    "a variable is changed by `:=`, like `N := N + 1`",
                )
            }
            ("readln" | "input" | "get", [_, ..])
                if arguments.iter().all(|&it| self.ast[it].ident().is_some()) =>
            {
                (
                    replace(words, self.styled("READ")),
                    true,
                    "input is read by `READ(…)`, without `CALL`",
                )
            }
            _ => {
                let (_, word) = OUTPUT_PROCEDURES
                    .iter()
                    .find(|(names, _)| is_among(names, name))?;
                self.arguments(call)?;
                // Python's `print` puts blanks between its values, and others do not.
                let is_convincing = name != "print" || arguments.len() <= 1;
                (
                    replace(words, self.styled(word)),
                    is_convincing,
                    "output is written by `WRITE(…)` or `WRITEL(…)`, without `CALL`",
                )
            }
        };
        Some(Translation {
            edits: vec![edit],
            is_convincing,
            note: note.to_string(),
        })
    }
}

#[cfg(test)]
mod tests {
    use crate::testing::assert_mended;

    #[test]
    fn input_and_output_are_statements() {
        assert_mended("STRING S\n«S := input('Name? ')¦WRITE('Name? ')\nREAD(S)»");
        assert_mended("REAL X\n«X := float(input())¦READ(X)»");
        assert_mended("«CALL println¦WRITEL»(1, 2)");
        assert_mended("INT N «CALL Inc(N)¦N := N + 1»");
    }
}

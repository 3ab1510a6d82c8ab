//! What other languages have built in, and a SIMPL program defines for itself.

use simpl_ast::{BinaryOp, ExprId, ExprKind};
use simpl_diagnostics::{Code, Confidence, Diagnostic, Edit};

use super::Explainer;
use super::guess::{common_type, is_number};
use super::layout::{insert, replace};
use super::library::Translation;
use super::outline::Access;
use super::twins::{Form, POWER, REPEATED, ROUND, Special};
use crate::Type;
use crate::problem::Problem;

/// A repeated text is written out if it has at most this many bytes.
const LONGEST_RULE: usize = 80;

impl<'a> Explainer<'a, '_> {
    /// Adds a segment with this name that serves all these calls of a foreign function.
    pub fn define(&mut self, calls: &[ExprId<'a>], name: &str) -> Option<Translation> {
        let needs_loop = calls.iter().any(|&call| self.power(call).is_none());
        let (definition, mut ty) = self.definition_for(*calls.first()?, needs_loop)?;
        // An array and a `REF` parameter take exactly their own type.
        let is_exact = definition.contains("ARRAY") || definition.contains("REF");
        let mut edits = Vec::new();
        let mut is_convincing = true;
        for &call in calls {
            let (other, other_ty) = self.definition_for(call, needs_loop)?;
            if other != definition || (is_exact && other_ty != ty) {
                return None;
            }
            ty = common_type(ty, other_ty).unwrap_or(ty);
            let written = self.ast[call].ident()?.span;
            if self.source(written) != name {
                edits.push(replace(written, name));
            }
            edits.extend(self.two_at_a_time(call, name));
            // Elements that were never filled are 0, which changes all but a sum.
            if definition.contains("ARRAY") && self.folded(call) != "sum" {
                let array = self.pass.meaning(*self.arguments(call)?.first()?)?;
                is_convincing &= self.is_filled(array);
            }
        }
        let definition = definition.replace("TYPE", &ty.to_string());
        Some(Translation {
            edits: self.with_segment(edits, &definition, name),
            is_convincing,
            note: "it is not built in, but a few lines can define it".to_string(),
        })
    }

    /// The definition that one call needs, and the type that fills it in.
    fn definition_for(&self, call: ExprId<'a>, needs_loop: bool) -> Option<(&'static str, Type)> {
        let mut types = self.argument_types(call);
        let definition = match self.twin(call, &types)?.form {
            Form::Definition(definition) => definition,
            Form::Special(Special::Power) if needs_loop => {
                // The loop counts the exponent down, and the base alone gives the type.
                if types.pop() != Some(Type::Int) || self.has_negative_argument(call) {
                    return None;
                }
                POWER
            }
            // The formula for rounding has its argument twice, so it cannot take a call.
            Form::Special(Special::Round) if types == [Type::Real] && !self.is_repeatable(call) => {
                ROUND
            }
            _ => return None,
        };
        let is_called = self.access(call) == Access::Called;
        if types.contains(&Type::Unknown) || is_called != definition.starts_with("PROC") {
            return None;
        }
        let ty = match types[..] {
            [Type::Array(element)] if is_number(element.into()) => element.into(),
            _ if definition.contains("ARRAY") => return None,
            _ if types.contains(&Type::Real) => Type::Real,
            _ => *types.first()?,
        };
        Some((definition, ty))
    }

    /// Turns `F(A, B, C)` into `F(F(A, B), C)`. A call with fewer arguments needs no edit.
    pub fn two_at_a_time(&self, call: ExprId<'a>, name: &str) -> Vec<Edit> {
        let Some([first, middle @ .., _]) = self.arguments(call) else {
            return Vec::new();
        };
        let mut edits = Vec::new();
        for &argument in middle {
            edits.push(insert(self.span(*first).start, format!("{name}(")));
            edits.push(insert(self.span(argument).end, ")"));
        }
        edits
    }

    /// These edits, and one that adds a segment after all others. Without a place for it, none.
    fn with_segment(&mut self, mut edits: Vec<Edit>, definition: &str, name: &str) -> Vec<Edit> {
        let pieces: Vec<String> = definition.split("NAME").map(|it| self.styled(it)).collect();
        let text = pieces
            .join(name)
            .replace('\t', self.indentation_step())
            .replace('\n', self.newline());
        let Some(added) = self.add_segment_text(&text) else {
            return Vec::new();
        };
        edits.push(added);
        edits
    }

    /// Puts a new segment after all the others.
    fn add_segment_text(&mut self, definition: &str) -> Option<Edit> {
        // Main code below the last segment must first get a heading of its own.
        if !self.is_whole_file() || self.memory.has_code_below {
            return None;
        }
        let last = self.ast.segments[self.segments.end - 1].span;
        let end = self.end_of_line(last.end)?;
        let newline = self.newline();
        let mut choices = Vec::new();
        if let Some(line_break) = self.line_break_at(end) {
            choices.push(replace(
                line_break,
                format!("{newline}{newline}{definition}{newline}"),
            ));
            choices.push(insert(
                line_break.end,
                format!("{newline}{definition}{newline}"),
            ));
        } else {
            choices.push(insert(end, format!("{newline}{newline}{definition}")));
        }
        choices
            .into_iter()
            .find(|edit| self.memory.used_gaps.insert(edit.span))
    }

    /// The text and the count of `'#' * N`, in either order.
    fn repetition(&self, expr: ExprId<'a>) -> Option<(ExprId<'a>, ExprId<'a>)> {
        let ExprKind::Binary(BinaryOp::Multiply, left, right) = self.ast[expr].kind else {
            return None;
        };
        [(left, right), (right, left)]
            .into_iter()
            .find(|&(text, count)| self.is_words(text) && self.meant_type(count) == Type::Int)
    }

    /// `'-' * 20` is written out. For `'#' * N`, one fix defines a FUNC and calls it everywhere.
    pub fn repeated_text(&mut self, problem: &Problem<'a>, product: ExprId<'a>) -> Diagnostic {
        let message = "`*` does not repeat a text";
        let diagnostic = Diagnostic::new(problem.code, message, problem.span, "this is a text")
            .note("a `WHILE` loop can write or join it that many times");
        let Some((text, count)) = self.repetition(product) else {
            return diagnostic;
        };
        let value = self.text_constant(text).unwrap_or_default();
        if let ExprKind::Int(times) = self.ast[count].kind
            && let Ok(times) = usize::try_from(times)
            && times.saturating_mul(value.len().max(1)) <= LONGEST_RULE
        {
            let constant = format!("'{}'", value.replace('\'', "''").repeat(times));
            let edits = vec![replace(self.span(product), constant)];
            return self.with_fix(diagnostic, Confidence::Likely, "write it out", edits);
        }

        let name = self.fresh_name(&self.styled("REPEATED"));
        let mut edits = Vec::new();
        for expr in self.sound_expressions() {
            let Some((text, mut count)) = self.repetition(expr) else {
                continue;
            };
            if let ExprKind::Paren(inner) = self.ast[count].kind {
                count = inner;
            }
            let call = format!("{name}({}, {})", self.copy(text), self.copy(count));
            edits.push(replace(self.span(expr), call));
            self.cover(Code::WrongType, self.span(text));
        }
        let edits = self.with_segment(edits, REPEATED, &name);
        let message = format!("define `{name}`, and call that");
        self.with_fix(diagnostic, Confidence::Likely, message, edits)
    }
}

#[cfg(test)]
mod tests {
    use crate::testing::{assert_defined, assert_mended, assert_unsure, diagnostics};

    #[test]
    fn a_small_function_is_defined() {
        let max = "INT FUNC max(INT A, INT B)\n  IF A > B THEN RETURN(A) END\n  RETURN(B)\n";
        assert_mended(&format!("WRITEL(max(1, 2))\n«¦\n{max}»"));
        assert_mended(&format!("PROC P\n  WRITEL(max(1, 2))\n«¦\n{max}»\nSTART P"));
        assert_defined("WRITEL(max(«1, 2¦max(1, 2)», 3.5))", "REAL FUNC max(");
        assert_defined("INT MIN MIN := «MIN¦MIN2»(MIN, 2)", "INT FUNC MIN2(");
    }

    #[test]
    fn each_definition_is_a_correct_segment() {
        let calls = "gcd(4,6) factorial(3) upper('ab') lower('ab') reverse('ab') strrep('ab',2)";
        for call in calls.split(' ') {
            assert_defined(&format!("WRITEL({call})"), " FUNC ");
        }
        assert_defined(
            "WRITEL(round(F)) REAL FUNC F RETURN(1.5)",
            "INT FUNC round(",
        );
        assert_defined("REAL X, Y CALL swap(X, Y)", "PROC swap(REF REAL A,");
    }

    #[test]
    fn a_function_of_an_array_needs_all_its_elements_filled() {
        for name in ["sum", "max", "min", "mean"] {
            let text = format!("INT ARRAY A(2) = (1, 2) WRITEL({name}(A))");
            assert_defined(&text, &format!("FUNC {name}(INT ARRAY"));
        }
        let filling = "REAL ARRAY A(9) INT N WHILE .NOT. EOI DO READ(A(N)) N := N + 1 END";
        assert_defined(&format!("{filling} WRITEL(sum(A))"), "REAL FUNC sum(");
        assert_unsure(&format!("{filling} WRITEL(min(A))"), "SIMPL has no");
    }

    #[test]
    fn one_definition_serves_all_the_powers() {
        let found = diagnostics("INT N WRITEL(pow(N, 2), pow(2, N))");
        assert_eq!(found.len(), 1);
        assert_eq!(found[0].fixes[0].message, "define it");
    }

    #[test]
    fn a_text_is_repeated() {
        assert_mended("WRITEL(«'-' * 3¦'---'»)");
        assert_defined(
            "INT N WRITEL(«' ' * (9 - N), N * '#'¦REPEATED(' ', 9 - N), REPEATED('#', N)»)",
            "STRING FUNC REPEATED(",
        );
        assert_unsure("WRITEL('-' * 2.5)", "does not repeat");
    }
}

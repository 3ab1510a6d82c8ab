//! A name that is used as another kind of thing.

use simpl_ast::ExprId;
use simpl_diagnostics::{Code, Confidence, Diagnostic, Span};

use super::guess::{is_number, is_text};
use super::layout::{insert, replace};
use super::outline::Access;
use super::{Explainer, likely_if};
use crate::problem::{Problem, Usage};
use crate::table::{EntryId, Kind};
use crate::{Intrinsic, Type};

impl<'a> Explainer<'a, '_> {
    pub fn misused(
        &mut self,
        problem: &Problem<'a>,
        expr: ExprId<'a>,
        id: EntryId,
        usage: Usage,
    ) -> Option<Diagnostic> {
        match (usage, self.table[id].kind) {
            (Usage::Target, Kind::Func(_)) => self
                .result_by_assignment(problem, id)
                .or_else(|| self.reversed_assignment(problem, expr))
                .or_else(|| self.func_as_variable(problem, expr, id)),
            (Usage::Target, Kind::Intrinsic(_)) => self
                .intrinsic_as_variable(problem, id)
                .or_else(|| self.reversed_assignment(problem, expr)),
            (Usage::Called, Kind::Func(_) | Kind::Intrinsic(_)) => {
                self.called_function(problem, expr, id)
            }
            (Usage::Applied, _) => self.applied_variable(problem, expr, id),
            _ => None,
        }
    }

    /// `F(X) := Y`, where `Y` has no value yet.
    fn reversed_assignment(&self, problem: &Problem<'a>, call: ExprId<'a>) -> Option<Diagnostic> {
        let Access::Assigned(value) = self.access(call) else {
            return None;
        };
        let id = self.pass.meaning(value)?;
        let has_value = !self.site(id)?.declarator().values.is_empty()
            || self.uses_of(id).iter().any(|it| self.is_stored(it.expr));
        if has_value {
            return None;
        }
        let message = "the variable that gets the value goes on the left of `:=`";
        let diagnostic = Diagnostic::new(problem.code, message, problem.span, "this is a function");
        let edits = self.swap(call, value);
        Some(self.with_fix(diagnostic, Confidence::Likely, "swap the two sides", edits))
    }

    /// `AREA := AREA(W, H)`, outside the FUNC: a variable that is not declared has its name.
    fn func_as_variable(
        &mut self,
        problem: &Problem<'a>,
        target: ExprId<'a>,
        id: EntryId,
    ) -> Option<Diagnostic> {
        let Access::Assigned(value) = self.access(target) else {
            return None;
        };
        let (name, ty) = (self.bare_name(target)?, self.table[id].ty);
        let mut uses = self.uses_in(name, problem.segment).to_vec();
        uses.retain(|it| self.bare_name(it.expr).is_some());
        let is_result = self.arguments(value).is_some() && self.pass.meaning(value) == Some(id);
        if !is_result
            || !(is_number(ty) || is_text(ty))
            || self.segment_named(id) == Some(problem.segment)
        {
            return None;
        }
        let new = self.fresh_name(self.source(problem.span));
        let declaration = format!("{} {new}", self.styled(&ty.to_string()));
        let first = self.span(uses.first()?.expr).start;
        let mut edits = vec![self.declare_in(problem.segment, first, &declaration)?];
        for it in uses {
            edits.push(replace(self.span(it.expr), &new));
            self.cover_misuse(self.span(it.expr));
        }
        let mut diagnostic = self.wording(problem);
        diagnostic.notes = vec!["its result goes into a variable with another name".into()];
        let message = format!("declare `{declaration}`, and use that");
        Some(self.with_fix(diagnostic, Confidence::Likely, message, edits))
    }

    /// `CALL F(X)`, where `F` has a result.
    fn called_function(
        &mut self,
        problem: &Problem<'a>,
        call: ExprId<'a>,
        id: EntryId,
    ) -> Option<Diagnostic> {
        let statement = self.ast[self.statement_of(call)?].span;
        let word = Span::new(statement.start, problem.span.start);
        let message = format!("the result of {} is not used", self.quote(problem.span));
        let diagnostic = Diagnostic::new(
            problem.code,
            message,
            problem.span,
            "this is a function, and `CALL` takes a PROC",
        )
        .note("a function is used in an expression, like `X := F(1)` or `WRITEL(F(1))`");

        if let Some(segment) = self.segment_named(id)
            && self
                .uses_of(id)
                .iter()
                .all(|it| self.access(it.expr) == Access::Called)
            && self.computed_result(segment).is_none()
            && let Some(edits) = self.func_to_proc(segment)
        {
            for it in self.uses_of(id) {
                self.cover(Code::WrongKindOfName, self.ast[it.expr].ident()?.span);
            }
            return Some(self.with_fix(diagnostic, Confidence::Likely, "make it a PROC", edits));
        }

        let receiver = match self.arguments(call) {
            Some(&[argument]) if self.is_call_of(call, Intrinsic::Abs) => {
                self.bare_name(argument).map(|_| self.span(argument))
            }
            _ => self.waiting_variable(call, self.table[id].ty),
        };
        Some(match receiver {
            Some(name) => {
                let edits = vec![replace(word, format!("{} := ", self.source(name)))];
                self.with_fix(
                    diagnostic,
                    Confidence::Likely,
                    format!("store it in {}", self.quote(name)),
                    edits,
                )
            }
            None => {
                let edits = vec![
                    replace(word, self.styled("WRITEL(")),
                    insert(statement.end, ")"),
                ];
                self.with_fix(diagnostic, Confidence::Unsure, "write it", edits)
            }
        })
    }

    /// The one variable of this type that is used after the call, though nothing gives it a value.
    fn waiting_variable(&self, call: ExprId<'a>, ty: Type) -> Option<Span> {
        let segment = self.segment_of(call)?;
        let mut candidates = self.locals_of(segment);
        if self.is_whole_file() {
            self.spend(self.table.global_variables().len());
            candidates.extend(self.table.global_variables());
        }
        candidates.retain(|&id| {
            let Some(site) = self.site(id).filter(|_| self.table[id].ty == ty) else {
                return false;
            };
            let uses = self.uses_of(id);
            let is_only_fetched_later = uses.iter().all(|it| {
                it.segment == segment
                    && !self.is_stored(it.expr)
                    && self.span(it.expr).start > self.span(call).end
            });
            site.declarator().values.is_empty() && !uses.is_empty() && is_only_fetched_later
        });
        match candidates[..] {
            [only] => Some(self.table[only].name.span),
            _ => None,
        }
    }

    /// Offers `X` for `X()`.
    pub fn remove_empty_list(
        &self,
        diagnostic: Diagnostic,
        expr: ExprId<'a>,
    ) -> Option<Diagnostic> {
        let name = self.ast[expr].ident()?.span;
        let edits = vec![replace(Span::new(name.end, self.span(expr).end), "")];
        Some(self.with_fix(diagnostic, Confidence::Likely, "remove `()`", edits))
    }

    /// `X(…)`, where `X` is a plain variable.
    fn applied_variable(
        &mut self,
        problem: &Problem<'a>,
        expr: ExprId<'a>,
        id: EntryId,
    ) -> Option<Diagnostic> {
        let entry = self.table[id];
        let arguments = self.arguments(expr)?;
        let is_fetched = self.access(expr) == Access::Fetched;
        if is_fetched && let Some(diagnostic) = self.hidden_function(problem, expr, id) {
            return Some(diagnostic);
        }
        if is_fetched && let Some(diagnostic) = self.library_name_behind_variable(problem, expr) {
            return Some(diagnostic);
        }
        if let Some(diagnostic) = self.array_parameter(problem, entry.name) {
            return Some(diagnostic);
        }
        let uses = self.uses_of(id);
        let is_never_plain = uses.iter().all(|it| self.arguments(it.expr).is_some());
        if is_never_plain && let Some(diagnostic) = self.declared_as_in_c(self.wording(problem), id)
        {
            return Some(diagnostic);
        }
        if is_never_plain && arguments.len() == 1 && uses.iter().any(|it| self.is_stored(it.expr)) {
            let ty = entry.ty;
            let example = match entry.kind {
                Kind::Parameter { .. } => format!("{ty} ARRAY {}", self.source(entry.name.span)),
                _ => format!("{ty} ARRAY {}(10)", self.source(entry.name.span)),
            };
            return Some(
                self.wording(problem)
                    .note(format!("an array is declared like `{example}`")),
            );
        }
        if arguments.is_empty() && !is_never_plain {
            return self.remove_empty_list(self.wording(problem), expr);
        }
        if entry.ty == Type::String {
            return self.string_with_subscript(problem, expr);
        }
        let &[factor] = arguments else {
            return None;
        };
        if !is_fetched || !is_number(entry.ty) || !is_number(self.meant_type(factor)) {
            return None;
        }
        // `A(I)` may be meant as an element, but `A(B + C)` beside a plain `A` is algebra.
        let confidence = likely_if(!is_never_plain && !self.is_primary(factor));
        let edits = vec![insert(problem.span.end, " * ")];
        Some(self.with_fix(
            self.wording(problem),
            confidence,
            "multiply with `*`",
            edits,
        ))
    }

    /// `LENGTH := LENGTH(S)`: a variable hides the function of its name.
    fn hidden_function(
        &mut self,
        problem: &Problem<'a>,
        call: ExprId<'a>,
        id: EntryId,
    ) -> Option<Diagnostic> {
        let entry = self.table[id];
        let outer = self
            .table
            .visible(entry.name.name)
            .and_then(|it| self.table[it].signature());
        let arity = match outer {
            Some(callee) => self.table.parameters(callee).len(),
            None => Intrinsic::named(self.pass.names.folded(entry.name.name))?.arity(),
        };
        if self.arguments(call)?.len() != arity {
            return None;
        }
        let (calls, own): (Vec<_>, Vec<_>) = self
            .uses_of(id)
            .into_iter()
            .partition(|it| self.arguments(it.expr).is_some());
        for it in calls.iter().filter(|it| it.segment == problem.segment) {
            self.cover(Code::WrongKindOfName, self.ast[it.expr].ident()?.span);
        }
        let message = format!(
            "the variable {} hides the function of that name",
            self.quote(problem.span)
        );
        let diagnostic = Diagnostic::new(
            problem.code,
            message,
            problem.span,
            "this means the variable",
        )
        .label(entry.name.span, "declared here");
        Some(self.rename(diagnostic, id, &own))
    }
}

#[cfg(test)]
mod tests {
    use crate::testing::{assert_mended, assert_unsure};

    #[test]
    fn a_variable_is_not_called() {
        assert_mended("INT N READ(N) WRITEL(N«()¦»)");
    }

    #[test]
    fn the_result_of_a_called_func_goes_where_it_is_awaited() {
        assert_mended(
            "INT EACH «CALL¦EACH :=» HALF(8) WRITEL(EACH) INT FUNC HALF(INT N) RETURN(N / 2)",
        );
        assert_mended("INT N READ(N) «CALL¦N :=» ABS(N)");
        assert_unsure(
            "CALL HALF(8) INT FUNC HALF(INT N) RETURN(N / 2)",
            "not used",
        );
    }

    #[test]
    fn a_func_without_a_result_is_a_proc() {
        assert_mended("CALL HI CALL HI «INT FUNC¦PROC» HI WRITEL('hi')");
    }

    #[test]
    fn a_proc_has_no_value() {
        assert_unsure("WRITEL(HI) PROC HI WRITEL('hi')", "has no value");
    }

    #[test]
    fn a_variable_with_parentheses() {
        assert_mended("INT A, B READ(A, B) WRITEL(A«¦ * »(B + 1))");
        assert_mended("INT «LENGTH¦LENGTH2» «LENGTH¦LENGTH2» := LENGTH('abc')");
        assert_unsure("INT A A(1) := 2", "INT ARRAY A(10)");
    }

    #[test]
    fn the_name_of_a_func_is_no_variable_outside_it() {
        assert_mended("INT N «TEN := N¦N := TEN» WRITEL(N) INT FUNC TEN RETURN(10)");
        assert_mended(
            "«¦INT HALF2\n»«HALF¦HALF2» := HALF(8)\nWRITEL(«HALF¦HALF2»)\nINT FUNC HALF(INT N) RETURN(N / 2)",
        );
    }
}

//! Conditions that are written as one would say them.

use simpl_ast::{BinaryOp, ExprId, ExprKind, UnaryOp};
use simpl_diagnostics::{Code, Confidence, Diagnostic, Span};

use super::guess::common_type;
use super::layout::{insert, replace};
use super::outline::Access;
use super::{Explainer, likely_if};
use crate::Type;
use crate::problem::Problem;

impl<'a> Explainer<'a, '_> {
    /// `A < B < C`. With texts it is an error, since a comparison gives a number.
    pub fn chained(&mut self, code: Code, comparison: ExprId<'a>) -> Option<Diagnostic> {
        let mut root = comparison;
        while let Some(parent) = self.parent(root)
            && self.pass.is_relation(parent)
        {
            root = parent;
        }
        // Each operand in the middle is the right one of an inner comparison.
        let mut edits = Vec::new();
        let mut is_convincing = true;
        let mut outer = root;
        while let ExprKind::Binary(next_op, inner, last) = self.ast[outer].kind
            && let ExprKind::Binary(op, _, middle) = self.ast[inner].kind
            && op.is_relation()
        {
            // In `A = 1 .A. B = 2`, the bitwise operator was probably meant as `.AND.`.
            let is_bitwise = self.is_operation(middle, BinaryOp::BitAnd)
                || self.is_operation(middle, BinaryOp::BitOr);
            is_convincing &= self.is_repeatable(middle) && !is_bitwise && go_one_way(op, next_op);
            edits.push(insert(
                self.span(middle).end,
                format!(" {} {}", self.styled(".AND."), self.copy(middle)),
            ));
            if code == Code::WrongType {
                self.cover(code, self.span(last));
            }
            outer = inner;
        }
        let diagnostic = self.chain_message(code, comparison);
        Some(self.with_fix(
            diagnostic,
            likely_if(is_convincing),
            "join two comparisons with `.AND.`",
            edits,
        ))
    }

    /// `.NOT. A = B`. If `A` is no INT, it is an error.
    pub fn negated(&mut self, problem: &Problem<'a>, comparison: ExprId<'a>) -> Option<Diagnostic> {
        let ExprKind::Binary(op, negation, _) = self.ast[comparison].kind else {
            return None;
        };
        let ExprKind::Unary(UnaryOp::Not, operand) = self.ast[negation].kind else {
            return None;
        };
        if !op.is_relation() || !self.span(negation).contains(problem.span) {
            return None;
        }
        self.cover(Code::NotBeforeRelation, self.span(negation));
        let diagnostic = self.negation_message(problem.code, self.span(negation));
        let edits = vec![
            insert(self.span(operand).start, "("),
            insert(self.span(comparison).end, ")"),
        ];
        Some(self.with_fix(
            diagnostic,
            Confidence::Likely,
            "put the comparison in parentheses",
            edits,
        ))
    }

    /// `IF NAME THEN` and `.NOT. NAME`, where other languages ask whether a value is empty or 0.
    pub fn value_as_condition(
        &self,
        problem: &Problem<'a>,
        value: ExprId<'a>,
    ) -> Option<Diagnostic> {
        let nothing = match self.pass.type_of(value) {
            Type::String => "''",
            Type::Real => "0",
            _ => return None,
        };
        let variable = self
            .pass
            .meaning(value)
            .filter(|&id| self.table[id].is_variable())?;
        let (span, parent) = (self.span(value), self.parent(value));
        let edit = match parent.map(|it| (it, self.ast[it].kind)) {
            Some((negation, ExprKind::Unary(UnaryOp::Not, _))) => replace(
                self.span(negation),
                format!("{} = {nothing}", self.copy(value)),
            ),
            None | Some((_, ExprKind::Binary(BinaryOp::And | BinaryOp::Or, ..))) => {
                insert(span.end, format!(" <> {nothing}"))
            }
            _ => return None,
        };
        // A text such as `'no'` may be meant as false, and `A = B .OR. C` as two comparisons.
        let holds_words = self
            .uses_of(variable)
            .iter()
            .any(|it| match self.access(it.expr) {
                Access::Assigned(stored) => {
                    self.text_constant(stored).is_some_and(|it| !it.is_empty())
                }
                _ => false,
            });
        let is_alternative = parent.is_some_and(|it| self.is_operation(it, BinaryOp::Or));
        let mut diagnostic = self.wording(problem);
        diagnostic.notes = vec!["only an INT is true or false by itself".into()];
        let confidence = likely_if(!holds_words && !is_alternative);
        let message = format!("compare it with `{nothing}`");
        Some(self.with_fix(diagnostic, confidence, message, vec![edit]))
    }

    /// `X = 1 .OR. 2 .OR. 3`. With texts it is an error, and with numbers it is legal.
    pub fn lone_alternative(&mut self, code: Code, operation: ExprId<'a>) -> Option<Diagnostic> {
        let ExprKind::Binary(junction @ (BinaryOp::And | BinaryOp::Or), mut comparison, first) =
            self.ast[operation].kind
        else {
            return None;
        };
        if let ExprKind::Binary(op, _, right) = self.ast[comparison].kind
            && op == junction
        {
            comparison = right;
        }
        let ExprKind::Binary(relation, subject, value) = self.ast[comparison].kind else {
            return None;
        };
        let is_alternative = |expr: ExprId<'a>| {
            let is_constant =
                self.pass.integer_literal(expr).is_some() || self.text_constant(expr).is_some();
            is_constant && common_type(self.meant_type(value), self.meant_type(expr)).is_some()
        };
        if !relation.is_relation() || !is_alternative(first) {
            return None;
        }

        // `X <> 1 .OR. 2` is said for "neither 1 nor 2".
        let is_neither = relation == BinaryOp::NotEqual && junction == BinaryOp::Or;
        let repeated = format!(
            "{} ",
            self.source(Span::new(self.span(subject).start, self.span(value).start))
                .trim_end()
        );
        let mut edits = Vec::new();
        let mut alternatives = Vec::new();
        let mut link = Some(operation);
        while let Some(expr) = link
            && let ExprKind::Binary(op, left, right) = self.ast[expr].kind
            && op == junction
            && is_alternative(right)
        {
            if is_neither {
                edits.push(replace(
                    self.token_between(self.span(left), self.span(right))?,
                    self.styled(".AND."),
                ));
            }
            self.spend(repeated.len());
            edits.push(insert(self.span(right).start, &repeated));
            alternatives.push(self.span(right));
            link = self.parent(expr).filter(|_| self.has_time());
        }
        for span in alternatives {
            self.cover(Code::WrongType, span);
        }

        let makes_sense = relation == BinaryOp::NotEqual
            || (relation == BinaryOp::Equal && junction == BinaryOp::Or);
        let message = format!(
            "{} is not compared with anything",
            self.quote(self.span(first))
        );
        let diagnostic = Diagnostic::new(
            code,
            message,
            self.span(first),
            "this is a condition of its own",
        )
        .note(format!(
            "each side of `{}` is a whole condition, like `X = 1 .OR. X = 2`",
            junction.text()
        ));
        let confidence = likely_if(makes_sense && self.is_repeatable(subject));
        Some(self.with_fix(diagnostic, confidence, "repeat the comparison", edits))
    }
}

/// Whether two relations form a chain as in mathematics. `A > B = 1` may test a truth value.
fn go_one_way(first: BinaryOp, second: BinaryOp) -> bool {
    use BinaryOp::{Equal, Greater, GreaterEqual, Less, LessEqual};
    matches!(
        (first, second),
        (Less | LessEqual, Less | LessEqual)
            | (Greater | GreaterEqual, Greater | GreaterEqual)
            | (Equal, Equal)
    )
}

#[cfg(test)]
mod tests {
    use crate::testing::{assert_mended, assert_unsure, codes};

    #[test]
    fn a_chain_of_comparisons_is_taken_apart() {
        assert_mended("INT N WRITEL(0 < N «¦.AND. N »<= 9 «¦.AND. 9 »< 20)");
        assert_mended("CHAR C WRITEL(\"a\" <= C «¦.AND. C »<= \"z\")");
        assert_unsure(
            "WRITEL(0 < NEXT < 9) INT FUNC NEXT RETURN(1)",
            "do not chain",
        );
    }

    #[test]
    fn a_chain_that_changes_direction_may_compare_truth_values() {
        assert_unsure("INT A, B WRITEL(A > B = 1)", "do not chain");
        assert_unsure("INT A, B WRITEL(A > 0 = B > 0)", "do not chain");
    }

    #[test]
    fn a_negated_comparison_gets_parentheses() {
        assert_mended("INT N WRITEL(.NOT. «N = 5¦(N = 5)»)");
        assert_mended("STRING S WRITEL(.NOT. «S = 'no'¦(S = 'no')»)");
    }

    #[test]
    fn a_text_or_a_real_is_no_condition() {
        assert_mended("STRING S IF S«¦ <> ''» THEN ABORT END");
        assert_mended("STRING S IF «.NOT. S¦S = ''» THEN ABORT END");
        assert_mended("REAL X IF EOI .AND. X«¦ <> 0» THEN ABORT END");
        assert_unsure("STRING S S := 'no' IF S THEN ABORT END", "only an INT");
    }

    #[test]
    fn each_alternative_gets_the_comparison() {
        assert_mended("INT X WRITEL(X = 1 .OR. «¦X = »2 .OR. «¦X = »3)");
        assert_mended("CHAR C WRITEL(C = \"y\" .OR. «¦C = »\"Y\" .OR. «¦C = »\"j\")");
        assert_mended("INT X WRITEL(X <> 1 «.OR.¦.AND. X <>» 2)");
        assert_eq!(codes("INT X WRITEL(X .OR. 2)"), []);
    }
}

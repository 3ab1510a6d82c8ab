//! Advice on legal statements that cannot do what they seem to.

use simpl_ast::{BinaryOp, ExprId, ExprKind, StmtKind};
use simpl_diagnostics::{Code, Confidence, Diagnostic, Span};

use super::Explainer;
use super::guess::is_number;
use super::layout::{between, insert, replace};
use super::outline::Access;
use crate::Type;
use crate::table::{Entry, Kind};

impl<'a> Explainer<'a, '_> {
    /// Nothing in the loop changes its condition, or leaves the loop.
    pub fn stuck_loop(&self, condition: ExprId<'a>) -> Option<Diagnostic> {
        let ExprKind::Binary(op, counter, _) = self.ast[condition].kind else {
            return None;
        };
        let Some(StmtKind::While { body, .. }) = self.owner(condition) else {
            return None;
        };
        let name = self.copy(counter);
        let message = format!(
            "nothing in this loop changes {}",
            self.quote(self.span(counter))
        );
        let diagnostic = Diagnostic::new(
            Code::StuckLoop,
            message,
            self.span(condition),
            "once this is true, it stays true",
        )
        .note("`WHILE` does not count by itself, so this loop would never end");
        let sign = match op {
            _ if self.pass.type_of(counter) != Type::Int => return Some(diagnostic),
            BinaryOp::Greater | BinaryOp::GreaterEqual => '-',
            _ => '+',
        };
        let step = format!("{name} := {name} {sign} 1");
        let edits = vec![self.insert_after(*body.last()?, &step)];
        Some(self.with_fix(
            diagnostic,
            Confidence::Unsure,
            format!("end the loop's body with `{step}`"),
            edits,
        ))
    }

    /// `--N` is legal, but only negates twice.
    pub fn double_negation(&mut self, expr: ExprId<'a>) -> Option<Diagnostic> {
        let inner = self.ast[expr].operands().next()?;
        let variable = self.ast[inner].operands().next()?;
        let name = self.bare_name(variable)?;
        let signs = Span::new(self.span(expr).start, self.span(variable).start);
        if self.source(signs) != "--" || !self.pass.entry_of(variable)?.is_variable() {
            return None;
        }
        let message = format!("this does not change {}", self.quote(self.span(variable)));
        let label = "this is minus, twice";
        let diagnostic = Diagnostic::new(Code::DoubleNegation, message, signs, label)
            .note("SIMPL has no operator `--`: change the variable in an assignment of its own");
        let statement = self.statement_of(expr)?;
        // A loop tests its condition again and again, and another use could be meant to see either value.
        let uses = self.uses_in(name, self.segment_of(expr)?);
        self.spend(uses.len());
        let is_only_use = uses.iter().filter(|it| it.statement == statement).count() == 1;
        if !is_only_use || matches!(self.ast[statement].kind, StmtKind::While { .. }) {
            return Some(diagnostic);
        }
        let step = format!("{0} := {0} - 1", self.copy(variable));
        let start = self.ast[statement].span.start;
        let edits = vec![
            insert(start, step.clone() + &self.separator(statement)),
            replace(signs, ""),
        ];
        let title = format!("put `{step}` before the statement");
        Some(self.with_fix(diagnostic, Confidence::Likely, title, edits))
    }

    /// `N := N = 1`, since `+` and `=` share a key. `N := N = 0` is a way to turn a truth value round.
    pub fn equals_for_plus(&self, value: ExprId<'a>) -> Option<Diagnostic> {
        let ExprKind::Binary(_, left, right) = self.ast[value].kind else {
            return None;
        };
        let StmtKind::Assign { target, .. } = self.owner(value)? else {
            return None;
        };
        if self.copy(target) != self.copy(left)
            || self.pass.integer_literal(right) == Some(0)
            || !is_number(self.pass.type_of(right))
        {
            return None;
        }
        let sign = self
            .tokens(between(self.span(left), self.span(right)))
            .next()?
            .span;
        if self.source(sign) != "=" {
            return None;
        }
        let message = format!(
            "this stores only 0 or 1 in {}",
            self.quote(self.span(target))
        );
        let diagnostic = Diagnostic::new(Code::UnmeantComparison, message, sign, "this compares")
            .note("on many keyboards, `+` and `=` share a key");
        let edits = vec![replace(sign, "+")];
        Some(self.with_fix(diagnostic, Confidence::Likely, "write `+`", edits))
    }

    /// `ANSWER = 'yes'`, where `ANSWER` is a CHAR.
    pub fn char_against_word(&mut self, comparison: ExprId<'a>) -> Option<Diagnostic> {
        let ExprKind::Binary(BinaryOp::Equal | BinaryOp::NotEqual, left, right) =
            self.ast[comparison].kind
        else {
            return None;
        };
        let id = self
            .pass
            .meaning(left)
            .filter(|&id| self.table[id].is_variable())?;
        let declaration = self.table[id].name.span;
        if self.text_constant(right)?.chars().count() < 2
            || self.is_covered(Code::CharAgainstWord, declaration)
        {
            return None;
        }
        self.cover(Code::CharAgainstWord, declaration);
        let diagnostic = Diagnostic::new(
            Code::CharAgainstWord,
            "a CHAR never equals a longer text",
            self.span(comparison),
            "the result is always the same",
        )
        .note("a CHAR holds one character, and a STRING any number of them");
        Some(self.change_type(diagnostic, id, Type::String, true))
    }

    /// A PROC stores into a parameter that lacks `REF`, and never looks at it again.
    pub fn changed_copy(&mut self, variable: ExprId<'a>, segment: usize) -> Option<Diagnostic> {
        let entry = self.pass.entry_of(variable)?;
        let heading = self.heading(segment)?;
        if entry.is_mentioned
            || entry.is_in_doubt()
            || self.is_covered(Code::MissingRef, heading.span)
        {
            return None;
        }
        self.cover(Code::MissingRef, heading.span);
        let calls = self.uses_of(self.table.visible(heading.name.name)?);

        let mut edits = Vec::new();
        let mut names = Vec::new();
        for id in self.locals_of(segment) {
            let parameter = &self.table[id];
            let Kind::Parameter { position } = parameter.kind else {
                continue;
            };
            let position = position as usize;
            let is_changed = parameter.last_store > 0
                && !parameter.is_mentioned
                && !heading.params[position].by_reference;
            // The callers show that they expect a result, by passing a variable each time.
            let gets_variables = calls.iter().all(|call| {
                let argument = self.arguments(call.expr).and_then(|it| it.get(position));
                self.access(call.expr) == Access::Called
                    && argument.is_some_and(|&it| {
                        self.pass.entry_of(it).is_some_and(Entry::is_variable)
                            && self.pass.type_of(it) == parameter.ty
                    })
            });
            if is_changed
                && !heading.params[position].is_array
                && !calls.is_empty()
                && gets_variables
            {
                let before = Span::new(heading.span.start, parameter.name.span.start);
                self.spend(position);
                edits.push(insert(
                    self.tokens(before).last()?.span.start,
                    self.styled("REF "),
                ));
                names.push(parameter.name.span);
            }
        }
        let (&first, others) = names.split_first()?;
        let message = format!("the caller never sees the change to {}", self.quote(first));
        let mut diagnostic = Diagnostic::new(
            Code::MissingRef,
            message,
            first,
            "this is a copy of the argument",
        )
        .note("a parameter with `REF` is the caller's own variable");
        for &other in others {
            diagnostic = diagnostic.label(other, "so is this");
        }
        Some(self.with_fix(diagnostic, Confidence::Likely, "add `REF`", edits))
    }

    /// `MEAN := SUM / N`, where `MEAN` is a REAL and the others are INTs.
    pub fn whole_division(&self, division: ExprId<'a>) -> Option<Diagnostic> {
        let ExprKind::Binary(_, dividend, divisor) = self.ast[division].kind else {
            return None;
        };
        let receiver = match self.owner(self.arithmetic_root(division))? {
            StmtKind::Assign { target, .. } => self.ast[target].ident()?.name,
            _ => self.heading(self.segment_of(division)?)?.name.name,
        };
        let constants = self
            .pass
            .integer_literal(dividend)
            .zip(self.pass.integer_literal(divisor));
        let is_suspect = match constants {
            // `R := 7 / 2` may be an experiment with division, but `1 / 2` and `9 / 5 * C` are not.
            Some((dividend, divisor)) => {
                let is_experiment = dividend > divisor && self.parent(division).is_none();
                dividend.checked_rem(divisor).is_some_and(|it| it != 0) && !is_experiment
            }
            // Halving a number on purpose is common enough.
            None => {
                self.pass.integer_literal(divisor) != Some(2) || self.sounds_like_fraction(receiver)
            }
        };
        if !is_suspect {
            return None;
        }
        let message = "this division drops the fraction before it becomes a REAL";
        let diagnostic = Diagnostic::new(
            Code::WholeDivision,
            message,
            self.span(division),
            "an INT divided by an INT is an INT",
        )
        .note("make one side a REAL, like `REALF(A) / B` or `A / 2.0`");
        let is_decimal = |expr: ExprId<'a>| self.copy(expr).bytes().all(|it| it.is_ascii_digit());
        let edits = if is_decimal(divisor) {
            vec![insert(self.span(divisor).end, ".0")]
        } else {
            self.wrap(self.span(dividend), "REALF")
        };
        Some(self.with_fix(diagnostic, Confidence::Likely, "divide as REALs", edits))
    }
}

#[cfg(test)]
mod tests {
    use crate::testing::{assert_mended, assert_unsure, codes};

    #[test]
    fn a_counter_that_never_changes() {
        assert_unsure("INT I WHILE I < 3 DO WRITEL(I) END", "never end");
        assert_unsure("INT I, T I := 1 WHILE I < 3 DO T := T + I END", "never end");
        assert_eq!(codes("INT I WHILE I < 3 DO READ(I) END"), []);
        assert_eq!(
            codes("INT I WHILE I < 3 DO WRITEL(I) CALL P END PROC P I := 3"),
            []
        );
    }

    #[test]
    fn two_minus_signs_change_no_variable() {
        assert_mended("INT N READ(N) «WRITEL(--N)¦N := N - 1 WRITEL(N)»");
        assert_unsure("INT N READ(N) WRITEL(N, --N)", "no operator `--`");
        assert_eq!(codes("INT N READ(N) WRITEL(- -N, 3 --N, --1)"), []);
    }

    #[test]
    fn a_variable_is_not_compared_to_count() {
        assert_mended("INT N READ(N) N := N «=¦+» 1 WRITEL(N)");
        assert_eq!(codes("INT N, M READ(N) N := N = 0 M := N = 1"), []);
    }

    #[test]
    fn a_word_needs_a_string() {
        assert_mended("«CHAR¦STRING» A READ(A) WRITEL(A = 'yes', A <> 'no')");
        assert_eq!(codes("CHAR A READ(A) WRITEL(A = 'y', A < 'no')"), []);
    }

    #[test]
    fn a_parameter_that_is_changed_for_the_caller_needs_ref() {
        assert_mended(
            "INT X, Y CALL SWAP(X, Y) PROC SWAP(«¦REF »INT A, «¦REF »INT B) INT T T := A A := B B := T",
        );
        assert_eq!(
            codes("INT X CALL P(X) PROC P(INT N) N := N + 1 WRITEL(N)"),
            []
        );
        assert_eq!(codes("CALL P(1) PROC P(INT N) N := N + 1"), []);
    }

    #[test]
    fn a_division_of_ints_for_a_real() {
        assert_mended("INT S, N REAL R R := «S¦REALF(S)» / N");
        assert_mended("REAL C, F C := (F - 32) * (5 / 9«¦.0»)");
        assert_eq!(
            codes("INT S, N REAL R R := REALF(S / N) R := 1.0 * S / N"),
            []
        );
    }
}

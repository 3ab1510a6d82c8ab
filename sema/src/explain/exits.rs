//! `EXIT` leaves a loop. Other languages use such a word to leave a `switch` or the program.

use simpl_ast::{Case, Heading, StmtId, StmtKind};
use simpl_diagnostics::{Code, Confidence, Diagnostic};

use super::layout::replace;
use super::{Explainer, likely_if};
use crate::problem::Problem;

impl<'a> Explainer<'a, '_> {
    /// An `EXIT` outside a loop: C's `break` in a `CASE`, or a way to end the program.
    pub fn stray_exit(&self, problem: &Problem<'a>, statement: StmtId<'a>) -> Option<Diagnostic> {
        let place = self.place(statement)?;
        let diagnostic = self.wording(problem);
        let is_in_arm = place
            .parent
            .is_some_and(|it| matches!(self.ast[it].kind, StmtKind::Case(_)));
        // An arm that became empty would share the statements of the next one.
        if is_in_arm && place.position > 0 && place.position + 1 == place.block.len() {
            let diagnostic = diagnostic
                .note("an arm of a `CASE` ends by itself, and never runs on into the next");
            return Some(self.with_fix(
                diagnostic,
                Confidence::Likely,
                "remove it",
                vec![self.remove(problem.span)],
            ));
        }
        let heading = self.heading(place.segment);
        if heading.is_some_and(|it| it.result.is_some()) {
            return None;
        }
        // A broken statement in the segment may have been meant as a loop round this one.
        let is_sound = self
            .statements_in(self.ast.segments[place.segment].body)
            .iter()
            .all(|&it| !self.is_broken(it));
        let means_return = match heading {
            Some(heading) => !self.is_called_in_endless_loop(heading),
            None => self.pass.program.start.is_none(),
        };
        let edits = vec![replace(problem.span, self.styled("RETURN"))];
        Some(self.with_fix(
            diagnostic,
            likely_if(means_return && is_sound && !is_in_arm),
            "write `RETURN`",
            edits,
        ))
    }

    /// Whether a `WHILE 1` calls the PROC. An `EXIT` in the PROC may be meant to end that loop.
    fn is_called_in_endless_loop(&self, heading: &Heading) -> bool {
        let calls = self.uses(heading.name.name).iter();
        let mut loops = calls.filter_map(|it| self.enclosing_loop(it.statement));
        loops.any(|it| self.is_endless(it))
    }

    fn is_endless(&self, statement: StmtId<'a>) -> bool {
        matches!(self.ast[statement].kind, StmtKind::While { condition, .. }
            if self.pass.integer_literal(condition).is_some())
    }

    /// C ends each arm of a `switch` with `break`. Here that leaves the loop round the `CASE`.
    pub fn exit_as_break(&self, case: &Case<'a>) -> Option<Diagnostic> {
        let blocks = case.arms.iter().map(|arm| arm.body).chain(case.otherwise);
        let mut exits = Vec::new();
        for block in blocks {
            match block {
                [_, .., last] if matches!(self.ast[*last].kind, StmtKind::Exit) => {
                    exits.push(self.ast[*last].span)
                }
                // An arm that does nothing but `EXIT` means it.
                [only] if matches!(self.ast[*only].kind, StmtKind::Exit) => return None,
                _ => {}
            }
        }
        // A loop that asks until it gets a valid choice does leave in each arm, and has no other end.
        let inner_loop = self.enclosing_loop(self.statement_of(case.selector)?)?;
        if self.is_endless(inner_loop) {
            return None;
        }
        let diagnostic = Diagnostic::new(
            Code::ExitAsBreak,
            "this `EXIT` leaves the loop, not just the `CASE`",
            *exits.first()?,
            "each arm ends like this",
        )
        .note("an arm of a `CASE` ends by itself, and never runs on into the next");
        let edits = exits.iter().map(|&span| self.remove(span)).collect();
        Some(self.with_fix(diagnostic, Confidence::Likely, "remove each `EXIT`", edits))
    }
}

#[cfg(test)]
mod tests {
    use crate::testing::{assert_mended, assert_unsure};

    #[test]
    fn an_exit_outside_a_loop() {
        assert_mended("IF EOI THEN «EXIT¦RETURN» END");
        assert_mended("CASE EOI OF\n  \\1\\ WRITEL\n«    EXIT\n¦»END");
        assert_mended("CALL P PROC P IF EOI THEN «EXIT¦RETURN» END WRITEL");
        assert_unsure(
            "WHILE 1 DO CALL P END PROC P IF EOI THEN EXIT END",
            "leaves a `WHILE`",
        );
    }

    #[test]
    fn an_exit_at_the_end_of_each_arm() {
        assert_mended(
            "INT N WHILE .NOT. EOI DO READ(N) CASE N OF \\1\\ WRITEL «EXIT ¦»\\2\\ WRITEL «EXIT ¦»END END",
        );
    }
}

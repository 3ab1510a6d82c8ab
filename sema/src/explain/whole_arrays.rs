//! An array that is written, read or copied as a whole, as Python and MATLAB allow.

use simpl_ast::{ExprId, StmtId, StmtKind};
use simpl_diagnostics::{Code, Confidence, Diagnostic};

use super::Explainer;
use super::layout::replace;
use crate::Type;

/// An array with more elements than these is not written out one by one.
const MOST_LISTED: i64 = 6;

impl<'a> Explainer<'a, '_> {
    /// Adds a fix that goes through the elements, where the statement shows what to do with them.
    pub fn by_elements(&mut self, diagnostic: Diagnostic, array: ExprId<'a>) -> Diagnostic {
        let diagnostic = diagnostic
            .note("an array is read, written and copied one element at a time, in a `WHILE` loop");
        let fixed = match self.owner(array) {
            Some(StmtKind::Write { .. }) => self.listed(diagnostic.clone(), array),
            Some(StmtKind::Read(&[_])) => self.read_in_loop(diagnostic.clone(), array),
            Some(StmtKind::Assign { target, value }) if target == array => {
                self.copied_in_loop(diagnostic.clone(), target, value)
            }
            _ => None,
        };
        fixed.unwrap_or(diagnostic)
    }

    fn listed(&self, diagnostic: Diagnostic, array: ExprId<'a>) -> Option<Diagnostic> {
        let id = self.pass.meaning(array).filter(|&id| self.is_filled(id))?;
        let length = self
            .table
            .bounds(id)
            .length
            .filter(|&it| it <= MOST_LISTED)?;
        let element = |index: i64| format!("{}({index})", self.copy(array));
        let elements: Vec<String> = (0..length).map(element).collect();
        let edits = vec![replace(self.span(array), elements.join(", ' ', "))];
        Some(self.with_fix(diagnostic, Confidence::Likely, "write each element", edits))
    }

    fn read_in_loop(&mut self, diagnostic: Diagnostic, array: ExprId<'a>) -> Option<Diagnostic> {
        let (name, counter) = (self.copy(array), self.counter());
        let body = format!("{}({name}({counter}))", self.styled("READ"));
        self.in_loop(diagnostic, array, &body, "read each element")
    }

    fn copied_in_loop(
        &mut self,
        diagnostic: Diagnostic,
        target: ExprId<'a>,
        value: ExprId<'a>,
    ) -> Option<Diagnostic> {
        let length = |it: ExprId<'a>| self.table.bounds(self.pass.meaning(it)?).length;
        let is_array = matches!(self.pass.type_of(value), Type::Array(_));
        let is_too_long = length(value).zip(length(target));
        if !is_array
            || self.pass.type_of(value) != self.pass.type_of(target)
            || is_too_long.is_some_and(|(values, room)| values > room)
        {
            return None;
        }
        self.cover(Code::WrongKindOfName, self.span(value));
        let (to, from, counter) = (self.copy(target), self.copy(value), self.counter());
        let body = format!("{to}({counter}) := {from}({counter})");
        self.in_loop(diagnostic, value, &body, "copy each element")
    }

    fn counter(&self) -> String {
        self.fresh_name(&self.styled("K"))
    }

    /// Puts a loop over the elements of `array` in the place of its statement.
    fn in_loop(
        &mut self,
        diagnostic: Diagnostic,
        array: ExprId<'a>,
        body: &str,
        title: &str,
    ) -> Option<Diagnostic> {
        // A second such fix would declare the same counter again, so it waits for the next check.
        if std::mem::replace(&mut self.memory.has_counter, true) {
            return None;
        }
        let statement: StmtId<'a> = self.statement_of(array)?;
        let (span, counter) = (self.ast[statement].span, self.counter());
        let declaration = format!("{} {counter}", self.styled("INT"));
        let declaring = self.declare_in(self.segment_of(array)?, span.start, &declaration)?;
        let outer = self.separator(statement);
        let inner = match self.indentation(span.start) {
            Some(_) => outer.clone() + self.indentation_step(),
            None => outer.clone(),
        };
        let [while_, length, do_, end] = ["WHILE", "LENGTH", "DO", "END"].map(|it| self.styled(it));
        let lines = [
            format!("{counter} := 0"),
            format!(
                "{outer}{while_} {counter} < {length}({}) {do_}",
                self.copy(array)
            ),
            format!("{inner}{body}"),
            format!("{inner}{counter} := {counter} + 1"),
            format!("{outer}{end}"),
        ];
        let edits = vec![declaring, replace(span, lines.concat())];
        Some(self.with_fix(diagnostic, Confidence::Likely, title, edits))
    }
}

#[cfg(test)]
mod tests {
    use crate::testing::{assert_mended, assert_unsure};

    #[test]
    fn a_short_array_is_written_element_by_element() {
        assert_mended("INT ARRAY A(2) = (4, 8) WRITEL(«A¦A(0), ' ', A(1)»)");
        assert_unsure("INT ARRAY A(50) WRITEL(A)", "one element at a time");
        assert_unsure(
            "INT ARRAY A(3) READ(A(0)) WRITEL(A)",
            "one element at a time",
        );
    }

    #[test]
    fn an_array_is_read_and_copied_in_a_loop() {
        assert_mended(
            "INT ARRAY A(3)\n«READ(A)¦INT K\nK := 0\nWHILE K < LENGTH(A) DO\n  READ(A(K))\n  K := K + 1\nEND»\n",
        );
        assert_mended(
            "INT ARRAY A(3), B(3) «B := A¦INT K K := 0 WHILE K < LENGTH(A) DO B(K) := A(K) K := K + 1 END»",
        );
        assert_unsure("INT ARRAY A(4), B(3) B := A", "one element at a time");
    }
}

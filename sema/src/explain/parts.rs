//! `S[I]` or `S(I)` for one character of `S`, and positions that count from 0 or from the end.

use simpl_ast::{BinaryOp, ExprId, ExprKind, Part, StmtKind};
use simpl_diagnostics::{Code, Confidence, Diagnostic, Edit, Span};

use super::counting::Counting;
use super::layout::{insert, replace};
use super::outline::Access;
use super::{Explainer, likely_if};
use crate::Type;
use crate::problem::Problem;
use crate::types::Need;

pub(super) const ONE_CHARACTER: &str =
    "`S[I, 1]` is the I-th character of `S`, and `S[I]` is all the rest from there";

impl<'a> Explainer<'a, '_> {
    /// Turns the `I` of `S[I]` into `I, 1`, or into `I + 1, 1` if its author counts from 0.
    pub fn one_character(&mut self, character: ExprId<'a>, position: ExprId<'a>) -> Vec<Edit> {
        let span = self.span(position);
        if self.counting_round(character) != Counting::FromZero {
            return vec![insert(span.end, ", 1")];
        }
        vec![match self.ast[position].kind {
            ExprKind::Int(value) => replace(span, format!("{}, 1", value.saturating_add(1))),
            ExprKind::Binary(BinaryOp::Subtract, left, one)
                if self.pass.integer_literal(one) == Some(1) =>
            {
                replace(Span::new(self.span(left).end, span.end), ", 1")
            }
            _ => insert(span.end, " + 1, 1"),
        }]
    }

    /// The position in `S[I]` or `S(I)`, where `S` is a text.
    pub fn position_in(&self, expr: ExprId<'a>) -> Option<ExprId<'a>> {
        match self.ast[expr].kind {
            ExprKind::Part(&Part {
                base,
                start,
                length: None,
            }) if self.meant_type(base) == Type::String => Some(start),
            ExprKind::Apply(apply)
                if self
                    .pass
                    .entry_of(expr)
                    .is_some_and(|it| it.is_variable() && it.ty == Type::String) =>
            {
                apply.args.first().copied()
            }
            _ => None,
        }
    }

    /// `S(I)` and `S(I, 1)`, where `S` is a STRING.
    pub fn string_with_subscript(
        &mut self,
        problem: &Problem<'a>,
        expr: ExprId<'a>,
    ) -> Option<Diagnostic> {
        let position = match *self.arguments(expr)? {
            [position] => position,
            [position, length] if self.pass.integer_literal(length) == Some(1) => position,
            _ => return None,
        };
        let is_one_character = match self.access(expr) {
            Access::Assigned(value) => self.is_one_character(value),
            access => access == Access::Fetched,
        };
        if !is_one_character || self.meant_type(position) != Type::Int {
            return None;
        }
        let (whole, inside) = (self.span(expr), self.span(position));
        let mut edits = self.one_character(expr, position);
        edits.push(replace(Span::new(problem.span.end, inside.start), "["));
        edits.push(replace(Span::new(inside.end, whole.end), "]"));
        if self.need_of(expr) == Some(Need::Char) {
            edits.extend(self.wrap(whole, "CHARF"));
        }
        let message = format!("{} is a STRING, not an array", self.quote(problem.span));
        let diagnostic = Diagnostic::new(
            problem.code,
            message,
            problem.span,
            "this cannot have a subscript",
        )
        .note("`S[I, 1]` is the I-th character of `S`, and the first is number 1");
        let confidence = likely_if(self.counting_round(expr) != Counting::Unknown);
        Some(self.with_fix(diagnostic, confidence, "take one character", edits))
    }

    /// `S[0]` and `S[0, N]`.
    pub fn position_zero(
        &mut self,
        problem: &Problem<'a>,
        position: ExprId<'a>,
    ) -> Option<Diagnostic> {
        let whole = self.parent(position)?;
        let ExprKind::Part(part) = self.ast[whole].kind else {
            return None;
        };
        if let Some(diagnostic) = self.string_meant_as_array(problem.code, whole) {
            return Some(diagnostic);
        }
        let diagnostic = self
            .wording(problem)
            .note("the first character of a STRING is number 1");
        if part.length.is_some() {
            let edits = vec![replace(self.span(position), "1")];
            return Some(self.with_fix(diagnostic, Confidence::Likely, "start at 1", edits));
        }
        self.cover(Code::RestOfString, self.span(whole));
        let mut edits = vec![replace(self.span(position), "1, 1")];
        if self.need_of(whole) == Some(Need::Char) {
            self.cover(Code::WrongType, self.span(whole));
            edits.extend(self.wrap(self.span(whole), "CHARF"));
        }
        Some(self.with_fix(
            diagnostic.note(ONE_CHARACTER),
            Confidence::Likely,
            "take the first character",
            edits,
        ))
    }

    /// `S[-1]` and `S[-3, 2]`, where Python and Ruby count from the end.
    pub fn position_from_end(
        &mut self,
        problem: &Problem<'a>,
        position: ExprId<'a>,
        value: i64,
    ) -> Option<Diagnostic> {
        let whole = self.parent(position)?;
        let ExprKind::Part(part) = self.ast[whole].kind else {
            return None;
        };
        let mut start = format!("{}({})", self.styled("LENGTH"), self.copy(part.base));
        if value < -1 {
            start += &format!(" - {}", value.unsigned_abs() - 1);
        }
        // The rest from the last character is that character, but would look like counting from 1.
        if part.length.is_none() && (value < -1 || self.counting_round(whole) == Counting::FromZero)
        {
            start += ", 1";
        }
        let mut edits = vec![replace(self.span(position), start)];
        if self.need_of(whole) == Some(Need::Char) {
            self.cover(Code::WrongType, self.span(whole));
            edits.extend(self.wrap(self.span(whole), "CHARF"));
        }
        let diagnostic = self
            .wording(problem)
            .note("a negative position does not count from the end");
        let confidence = likely_if(self.is_repeatable(part.base));
        Some(self.with_fix(diagnostic, confidence, "count back from the length", edits))
    }

    pub fn is_one_character(&self, expr: ExprId<'a>) -> bool {
        match self.ast[expr].kind {
            ExprKind::String(value) => value.chars().count() == 1,
            ExprKind::Part(part) if self.meant_type(expr) == Type::String => part
                .length
                .is_none_or(|it| self.pass.integer_literal(it) == Some(1)),
            _ => self.meant_type(expr) == Type::Char,
        }
    }

    /// Whether a STRING variable is compared with a single character somewhere.
    fn holds_one_character(&self, variable: ExprId<'a>) -> bool {
        let uses = self
            .pass
            .meaning(variable)
            .map_or(Vec::new(), |id| self.uses_of(id));
        uses.iter()
            .filter_map(|it| self.compared_with(it.expr))
            .any(|other| self.is_one_character(other))
    }

    /// `STRING NAMES[5]`, if it is only ever used as `NAMES[I]`, and whole words are stored there.
    fn string_meant_as_array(&mut self, code: Code, part: ExprId<'a>) -> Option<Diagnostic> {
        let base = self.ast[part].operands().next()?;
        let id = self
            .pass
            .meaning(base)
            .filter(|&id| self.table[id].ty == Type::String)?;
        self.table.bounds(id).size?;
        let mut stores_words = false;
        for it in self.uses_of(id) {
            let element = self
                .parent(it.expr)
                .filter(|&it| self.position_in(it).is_some())?;
            stores_words |= match self.access(element) {
                Access::Assigned(value) => !self.is_one_character(value),
                access => access == Access::Input,
            };
        }
        if !stores_words {
            return None;
        }
        let name = self.table[id].name.span;
        let message = format!("{} is one STRING, not an array", self.quote(name));
        let diagnostic = Diagnostic::new(
            code,
            message,
            self.span(part),
            "this is a part of that string",
        )
        .label(name, "the number in `[ ]` only limits its length");
        self.declared_as_in_c(diagnostic, id)
    }

    /// `S[I]` is legal, but here it stands where one character is meant.
    pub fn rest_as_character(&mut self, expr: ExprId<'a>) -> Option<Diagnostic> {
        let span = self.span(expr);
        let position = self.position_in(expr)?;
        let is_reported = self.is_covered(Code::RestOfString, span)
            || self
                .reported
                .contains(&(Code::OutOfRange, self.span(position)));
        if is_reported {
            return None;
        }
        if let Some(diagnostic) = self.string_meant_as_array(Code::RestOfString, expr) {
            return Some(diagnostic);
        }
        if !self.is_meant_as_character(expr, position) && !self.is_lookup_from_zero(expr) {
            return None;
        }
        let mut edits = self.one_character(expr, position);
        // A comparison of two such parts is one mistake.
        if let Some(other) = self.compared_with(expr)
            && let ExprKind::Part(&Part {
                start,
                length: None,
                ..
            }) = self.ast[other].kind
            && self.pass.integer_literal(start) != Some(0)
        {
            self.cover(Code::RestOfString, self.span(other));
            edits.extend(self.one_character(other, start));
        }
        let message = format!(
            "{} is the rest of the string, not one character",
            self.quote(span)
        );
        let mut diagnostic = Diagnostic::new(
            Code::RestOfString,
            message,
            span,
            "this runs to the end of the string",
        )
        .note(ONE_CHARACTER);
        if self.counting_round(expr) == Counting::FromZero {
            diagnostic = diagnostic.note("the first character is number 1, not 0");
        }
        Some(self.with_fix(diagnostic, Confidence::Likely, "take one character", edits))
    }

    /// `DIGITS[MOD(N, 16)]`: the string never changes, and its author counts from 0, as in a language
    /// where the brackets take one character.
    fn is_lookup_from_zero(&mut self, part: ExprId<'a>) -> bool {
        let base = self.ast[part].operands().next();
        let Some(id) = base.and_then(|it| self.pass.meaning(it)) else {
            return false;
        };
        let has_value = self
            .site(id)
            .is_some_and(|it| !it.declarator().values.is_empty());
        has_value
            && self.table[id].last_store == 0
            && self.counting_round(part) == Counting::FromZero
    }

    /// In `S := S[1, I - 1] + S[I + 1]`, the rest of the string is what is meant.
    fn rebuilds_own_text(&self, part: ExprId<'a>) -> bool {
        let base = self.ast[part].operands().next();
        let variable = base.and_then(|it| self.pass.meaning(it));
        let statement = self.statement_of(part).map(|it| self.ast[it].kind);
        let is_front = |it: ExprId<'a>| match self.ast[it].kind {
            ExprKind::Part(other) if other.length.is_some() => {
                self.pass.meaning(other.base) == variable
                    && self.pass.integer_literal(other.start) == Some(1)
            }
            _ => false,
        };
        self.parent(part)
            .is_some_and(|it| self.has_node(it, is_front))
            || statement
                .zip(variable)
                .is_some_and(|(it, id)| self.assigns_to(it, id))
    }

    fn is_meant_as_character(&self, expr: ExprId<'a>, position: ExprId<'a>) -> bool {
        // `S[LENGTH(S)]` is the last character in any case.
        if self.is_length(position) {
            return false;
        }
        let is_in_counting_loop = self
            .statement_of(expr)
            .and_then(|it| self.enclosing_loop(it))
            .is_some_and(|it| {
                let StmtKind::While { condition, .. } = self.ast[it].kind else {
                    return false;
                };
                self.has_node(position, |it| {
                    self.bare_name(it)
                        .is_some_and(|name| self.mentions(condition, name))
                })
            });
        if let Some(other) = self.compared_with(expr) {
            let is_constant = self.text_constant(other).is_some();
            let has_variable_position =
                self.pass.integer_literal(position).is_none_or(|it| it == 1);
            return self.is_one_character(other)
                && (has_variable_position || !is_constant && is_in_counting_loop);
        }
        match (self.access(expr), self.owner(expr), self.parent(expr)) {
            (Access::Assigned(value), ..) => is_in_counting_loop && self.is_one_character(value),
            // Position 0 would stop the run, so it can only be the first character.
            _ if is_in_counting_loop && self.counting_of(position) == Counting::FromZero => true,
            // `S[1]` is all of `S`, which nobody would write in that way.
            _ if self.pass.integer_literal(position) == Some(1) => true,
            (_, Some(StmtKind::Write { .. }), _) => is_in_counting_loop,
            (_, Some(StmtKind::Assign { target, .. }), _) => {
                is_in_counting_loop && self.holds_one_character(target)
            }
            (_, _, Some(parent)) if self.is_operation(parent, BinaryOp::Add) => {
                is_in_counting_loop && !self.rebuilds_own_text(expr)
            }
            (_, _, Some(parent)) if self.is_operation(parent, BinaryOp::Concatenate) => {
                // `R := R .CON. S[I]` builds a text a character at a time.
                let ExprKind::Part(part) = self.ast[expr].kind else {
                    return false;
                };
                let Some(StmtKind::Assign { target, value }) =
                    self.statement_of(expr).map(|it| self.ast[it].kind)
                else {
                    return false;
                };
                let built = self
                    .bare_name(target)
                    .filter(|&it| self.bare_name(part.base) != Some(it));
                is_in_counting_loop && built.is_some_and(|it| self.mentions(value, it))
            }
            _ => false,
        }
    }
}

#[cfg(test)]
mod tests {
    use crate::testing::{assert_all_mended, assert_mended, assert_unsure, codes};

    #[test]
    fn the_rest_from_the_first_character_is_meant_as_that_character() {
        assert_mended("STRING S, T READ(S) T := S[1«¦, 1»] .CON. '.'");
    }

    #[test]
    fn a_table_of_characters_is_looked_up_from_zero() {
        assert_all_mended(
            2,
            "STRING D = '01' INT N WRITEL(D[N / 2«¦ + 1, 1»], D[MOD(N, 2)«¦ + 1, 1»])",
        );
    }

    #[test]
    fn a_string_with_a_size_may_be_meant_as_an_array() {
        assert_mended("«STRING W[3]¦STRING ARRAY W(3)» READ(W«[0]¦(0)», W«[1]¦(1)»)");
        assert_mended("«STRING W[3]¦STRING ARRAY W(3)» INT I READ(W«[I]¦(I)»)");
    }

    #[test]
    fn positions_that_count_from_zero_are_shifted() {
        assert_mended("CHAR C STRING S C := «S[0]¦CHARF(S[1, 1])»");
        assert_mended(
            "CHAR C STRING S INT I WHILE I < LENGTH(S) DO C := «S[I]¦CHARF(S[I + 1, 1])» I := I + 1 END",
        );
        assert_mended(
            "CHAR C STRING S INT I WHILE I < LENGTH(S) DO I := I + 1 C := «S[I]¦CHARF(S[I, 1])» END",
        );
        assert_unsure(
            "PROC P(STRING S, INT I) CHAR C C := S[I] PROC Q START Q",
            "number 1",
        );
    }

    #[test]
    fn a_negative_position_counts_from_the_end() {
        assert_mended("STRING S WRITEL(S[«-1¦LENGTH(S)»])");
        assert_mended("STRING S WRITEL(S[«-3¦LENGTH(S) - 2», 3])");
        assert_mended("STRING S CHAR C C := «S[-2]¦CHARF(S[LENGTH(S) - 1, 1])»");
    }

    #[test]
    fn the_rest_of_a_string_gets_advice_where_one_character_is_meant() {
        assert_mended("STRING S INT I = 1 IF S[I«¦, 1»] = 'a' THEN ABORT END");
        assert_mended(
            "STRING S INT I = 1, J J := LENGTH(S) IF S[I«¦, 1»] <> S[J«¦, 1»] THEN ABORT END",
        );
        assert_mended(
            "STRING S, R INT I = 1 WHILE I <= LENGTH(S) DO R := S[I«¦, 1»] .CON. R I := I + 1 END",
        );
        assert_mended("STRING S WRITEL(S[1«¦, 1»])");
        assert_mended(
            "STRING S INT P = 2 WHILE P > 0 DO S := S[1, P - 1] «+¦.CON.» S[P + 1] READ(P) END",
        );
        assert_eq!(
            codes("STRING S INT I = 2 S := S[I] IF S[I] = 'ing' THEN WRITEL(S[I]) END"),
            []
        );
    }
}

//! Literals that no value could make right as a subscript, a part, a shift or a divisor.

use std::ops::RangeInclusive;

use simpl_ast::{ExprId, ExprKind, Part, UnaryOp};
use simpl_diagnostics::Code;

use crate::Type;
use crate::pass::Pass;
use crate::problem::{Cause, Quantity};
use crate::table::EntryId;

pub(crate) const NO_LIMIT: i64 = i64::MAX;
const HIGHEST_BIT: i64 = 63;

impl<'a> Pass<'a, '_> {
    /// What stands inside any parentheses and minus signs, and whether they negate it.
    fn literal(&self, mut expr: ExprId<'a>) -> (ExprKind<'a>, bool) {
        let mut is_negated = false;
        loop {
            match self.ast[expr].kind {
                ExprKind::Paren(inner) => expr = inner,
                ExprKind::Unary(UnaryOp::Negate, inner) => {
                    expr = inner;
                    is_negated = !is_negated;
                }
                kind => return (kind, is_negated),
            }
        }
    }

    pub fn integer_literal(&self, expr: ExprId<'a>) -> Option<i64> {
        match self.literal(expr) {
            (ExprKind::Int(value), false) => Some(value),
            (ExprKind::Int(value), true) => Some(value.wrapping_neg()),
            _ => None,
        }
    }

    pub fn divisor(&mut self, divisor: ExprId<'a>) {
        if let (ExprKind::Int(0) | ExprKind::Real(0.0), _) = self.literal(divisor) {
            self.report(
                Code::DivisionByZero,
                self.span(divisor),
                Cause::DivisionByZero,
            );
        }
    }

    pub fn shift_in_range(&mut self, distance: ExprId<'a>) {
        self.in_range(distance, 0..=HIGHEST_BIT, Quantity::Shift);
    }

    pub fn subscript_in_range(&mut self, subscript: ExprId<'a>, array: EntryId) {
        if self.integer_literal(subscript).is_some() {
            let length = self.table.bounds(array).length;
            let last = length.map_or(NO_LIMIT, |length| length - 1);
            self.in_range(subscript, 0..=last, Quantity::Subscript);
        }
    }

    /// `X[S, N]` needs `0 <= S <= 63` and `1 <= N <= S + 1`.
    pub fn bits_in_range(&mut self, part: &Part<'a>) {
        if !self.in_range(part.start, 0..=HIGHEST_BIT, Quantity::BitNumber) {
            return;
        }
        if let Some(length) = part.length {
            let start = self.integer_literal(part.start).unwrap_or(HIGHEST_BIT);
            self.in_range(length, 1..=start + 1, Quantity::BitCount);
        }
    }

    /// `T[S, N]` needs `S >= 1`, `N >= 0` and `S + N - 1 <=` the length.
    pub fn characters_in_range(&mut self, part: &Part<'a>) {
        let longest = self.longest_value(part.base);
        let last_start = longest.map_or(NO_LIMIT, |longest| longest.saturating_add(1));
        if !self.in_range(part.start, 1..=last_start, Quantity::Position) {
            return;
        }
        if let Some(length) = part.length {
            let skipped = self.integer_literal(part.start).unwrap_or(1) - 1;
            let most = longest.map_or(NO_LIMIT, |longest| longest - skipped);
            self.in_range(length, 0..=most, Quantity::CharacterCount);
        }
    }

    /// The most characters that a text can have, where the program says so.
    fn longest_value(&self, text: ExprId<'a>) -> Option<i64> {
        if self.type_of(text) == Type::Char {
            return Some(1);
        }
        if let (ExprKind::String(value), _) = self.literal(text) {
            return Some(value.chars().count() as i64);
        }
        self.table.bounds(self.meaning(text)?).size
    }

    /// Reports a literal outside the range. Anything but a literal may be in range.
    fn in_range(&mut self, expr: ExprId<'a>, range: RangeInclusive<i64>, what: Quantity) -> bool {
        match self.integer_literal(expr) {
            Some(value) if !range.contains(&value) => {
                let (low, high) = range.into_inner();
                let cause = Cause::OutOfRange {
                    expr,
                    value,
                    low,
                    high,
                    what,
                };
                self.report(Code::OutOfRange, self.span(expr), cause);
                false
            }
            _ => true,
        }
    }
}

#[cfg(test)]
mod tests {
    use simpl_diagnostics::Code::*;

    use crate::testing::codes;

    #[test]
    fn only_a_literal_is_known_to_be_out_of_range() {
        assert_eq!(codes("INT ARRAY A(3) WRITEL(A(2), A(2 + 1))"), []);
        assert_eq!(codes("INT ARRAY A(3) WRITEL(A((3)))"), [OutOfRange]);
        assert_eq!(codes("STRING S[4] WRITEL(S[4, 2])"), [OutOfRange]);
        assert_eq!(codes("WRITEL(1 / -0)"), [DivisionByZero]);
    }
}

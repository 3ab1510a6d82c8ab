//! Literals that no value could make right as a subscript, a part, a shift or a divisor.

use std::ops::RangeInclusive;

use simpl_ast::{ExprId, ExprKind, Part, UnaryOp};
use simpl_diagnostics::{Code, Diagnostic};

use crate::{Checker, Symbol, SymbolKind, Type};

const NO_LIMIT: i64 = i64::MAX;

impl<'a> Checker<'a, '_> {
    /// What stands inside any parentheses and minus signs, and whether they negate it.
    fn literal(&self, mut expr: ExprId<'a>) -> (ExprKind<'a>, bool) {
        let mut negated = false;
        loop {
            match self.ast[expr].kind {
                ExprKind::Paren(inner) => expr = inner,
                ExprKind::Unary(UnaryOp::Negate, inner) => (expr, negated) = (inner, !negated),
                kind => return (kind, negated),
            }
        }
    }

    pub fn integer_literal(&self, expr: ExprId<'a>) -> Option<i64> {
        let (ExprKind::Int(value), negated) = self.literal(expr) else {
            return None;
        };
        Some(if negated { value.wrapping_neg() } else { value })
    }

    pub fn divisor(&mut self, divisor: ExprId<'a>) {
        if matches!(
            self.literal(divisor).0,
            ExprKind::Int(0) | ExprKind::Real(0.0)
        ) {
            self.report(Diagnostic::new(
                Code::DivisionByZero,
                "this divides by zero",
                self.span(divisor),
                "the divisor",
            ));
        }
    }

    pub fn shift_in_range(&mut self, distance: ExprId<'a>) {
        self.in_range(distance, 0..=63, "shift");
    }

    pub fn subscript_in_range(&mut self, subscript: ExprId<'a>, array: &Symbol<'a>) {
        let length = match array.kind {
            SymbolKind::Variable(declarator) => declarator
                .length
                .and_then(|length| self.integer_literal(length)),
            _ => None,
        };
        let last = length
            .filter(|&length| length > 0)
            .map_or(NO_LIMIT, |length| length - 1);
        self.in_range(subscript, 0..=last, "subscript");
    }

    /// `X[S, N]` needs `0 <= S <= 63` and `1 <= N <= S + 1`.
    pub fn bits_in_range(&mut self, part: &Part<'a>) -> Type {
        if self.in_range(part.start, 0..=63, "bit number")
            && let Some(length) = part.length
        {
            self.in_range(
                length,
                1..=self.integer_literal(part.start).unwrap_or(63) + 1,
                "number of bits",
            );
        }
        Type::Int
    }

    /// `T[S, N]` needs `S >= 1`, `N >= 0` and `S + N - 1 <=` the length.
    pub fn characters_in_range(&mut self, part: &Part<'a>) -> Type {
        let longest = self.longest_value(part.base);
        if self.in_range(
            part.start,
            1..=longest.map_or(NO_LIMIT, |it| it.saturating_add(1)),
            "position",
        ) && let Some(length) = part.length
        {
            let skipped = self.integer_literal(part.start).unwrap_or(1) - 1;
            self.in_range(
                length,
                0..=longest.map_or(NO_LIMIT, |it| it - skipped),
                "number of characters",
            );
        }
        Type::String
    }

    /// The most characters that a text can have, where the program says so.
    fn longest_value(&self, text: ExprId<'a>) -> Option<i64> {
        match (
            self.literal(text).0,
            self.symbol_of(text).map(|symbol| symbol.kind),
        ) {
            _ if self.type_of(text) == Type::Char => Some(1),
            (ExprKind::String(value), _) => Some(value.chars().count() as i64),
            (_, Some(SymbolKind::Variable(declarator))) => {
                self.integer_literal(declarator.size?).filter(|&it| it >= 0)
            }
            _ => None,
        }
    }

    fn in_range(&mut self, expr: ExprId<'a>, range: RangeInclusive<i64>, what: &str) -> bool {
        let Some(value) = self
            .integer_literal(expr)
            .filter(|value| !range.contains(value))
        else {
            return true;
        };
        let label = match range.into_inner() {
            (low, NO_LIMIT) => format!("this must be {low} or more"),
            (low, high) if low == high => format!("this can only be {low}"),
            (low, high) => format!("this must be from {low} to {high}"),
        };
        let message = format!("the {what} {value} is out of range");
        self.report(Diagnostic::new(
            Code::OutOfRange,
            message,
            self.span(expr),
            label,
        ));
        false
    }
}

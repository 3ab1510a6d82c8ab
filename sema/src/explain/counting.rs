//! Whether the author of a program counts positions from 0, as in C and Python, or from 1.

use simpl_ast::{BinaryOp, ExprId, ExprKind, StmtId, StmtKind};
use simpl_lexer::Name;

use super::Explainer;
use super::outline::Access;
use crate::Intrinsic;

/// Which number the author gives to the first position. In a SIMPL string it is 1.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Counting {
    FromZero,
    FromOne,
    Unknown,
}

impl<'a> Explainer<'a, '_> {
    /// How the segment round an expression counts. All its positions are taken together, since a fix
    /// that shifts only some of them would be wrong for sure.
    pub fn counting_round(&mut self, expr: ExprId<'a>) -> Counting {
        let Some(segment) = self.segment_of(expr) else {
            return Counting::Unknown;
        };
        if let Some(&counting) = self.counting.get(&segment) {
            return counting;
        }
        let (mut from_zero, mut from_one, mut has_literal) = (false, false, false);
        for statement in self.statements_in(self.ast.segments[segment].body) {
            let roots = self.ast[statement].exprs();
            for node in roots.into_iter().flat_map(|root| self.ast.postorder(root)) {
                self.spend(1);
                if let Some(position) = self.position_in(node).filter(|_| self.has_time()) {
                    let counting = self.counting_of(position);
                    from_zero |= counting == Counting::FromZero;
                    from_one |= counting == Counting::FromOne;
                    has_literal |= self.pass.integer_literal(position) == Some(1);
                }
            }
        }
        let counting = match (from_zero, from_one) {
            (true, false) => Counting::FromZero,
            (false, true) => Counting::FromOne,
            (false, false) if has_literal => Counting::FromOne,
            _ => Counting::Unknown,
        };
        self.counting.insert(segment, counting);
        counting
    }

    /// What one position shows: `0`, a remainder and `LENGTH(S) - 1` count from 0, and `LENGTH(S)`
    /// from 1. A variable counts as the value that it starts with does.
    pub fn counting_of(&self, position: ExprId<'a>) -> Counting {
        let Some(name) = self.bare_name(position) else {
            return self.counting_of_bound(position);
        };
        let Some(segment) = self.segment_of(position) else {
            return Counting::Unknown;
        };
        let declared = self.pass.meaning(position).and_then(|id| self.site(id));
        let mut counting = match declared.map(|site| site.declarator().values) {
            Some(&[value]) => self.counting_of_start(value),
            Some(_) => Counting::FromZero,
            None => Counting::Unknown,
        };

        let here = self.span(position).start;
        let inner_loop = self
            .statement_of(position)
            .and_then(|it| self.enclosing_loop(it));
        let mut has_stepped = false;
        for earlier in self
            .uses_in(name, segment)
            .iter()
            .take_while(|it| self.span(it.expr).start < here)
        {
            match self.access(earlier.expr) {
                Access::Input => counting = Counting::Unknown,
                // A repair wrote this start, as it does for `range(N)`, so only the test can tell.
                Access::Assigned(value)
                    if matches!(self.ast[value].kind, ExprKind::Imaginative) =>
                {
                    counting =
                        inner_loop.map_or(Counting::Unknown, |it| self.counting_of_test(it, name))
                }
                Access::Assigned(value) if !self.mentions(value, name) => {
                    counting = self.counting_of_start(value)
                }
                // The variable takes a step before it is used for the first time.
                Access::Assigned(value)
                    if self
                        .place(earlier.statement)
                        .is_some_and(|it| it.parent == inner_loop) =>
                {
                    has_stepped = true;
                    counting = match (counting, self.is_operation(value, BinaryOp::Add)) {
                        (Counting::FromZero, true) => Counting::FromOne,
                        (Counting::FromOne, false) => Counting::FromZero,
                        _ => Counting::Unknown,
                    };
                }
                _ => {}
            }
        }

        // A loop from 1 that stops before `LENGTH(S)` may be skipping a position 0.
        let stops_short = inner_loop.is_some_and(|it| self.stops_before_length(it, name));
        if counting == Counting::FromOne && stops_short && !has_stepped {
            return Counting::Unknown;
        }
        counting
    }

    /// A loop that stops before its limit counts from 0.
    fn counting_of_test(&self, statement: StmtId<'a>, counter: Name) -> Counting {
        let StmtKind::While { condition, .. } = self.ast[statement].kind else {
            return Counting::Unknown;
        };
        match self.ast[condition].kind {
            ExprKind::Binary(_, left, _) if self.bare_name(left) != Some(counter) => {
                Counting::Unknown
            }
            ExprKind::Binary(BinaryOp::Less, ..) => Counting::FromZero,
            ExprKind::Binary(BinaryOp::LessEqual, _, limit) => self.counting_of_bound(limit),
            _ => Counting::Unknown,
        }
    }

    /// Whether this is `WHILE counter < LENGTH(…)`.
    fn stops_before_length(&self, statement: StmtId<'a>, counter: Name) -> bool {
        let StmtKind::While { condition, .. } = self.ast[statement].kind else {
            return false;
        };
        let ExprKind::Binary(BinaryOp::Less, left, limit) = self.ast[condition].kind else {
            return false;
        };
        self.bare_name(left) == Some(counter) && self.is_length(limit)
    }

    fn counting_of_start(&self, value: ExprId<'a>) -> Counting {
        match self.pass.integer_literal(value) {
            Some(1) => Counting::FromOne,
            _ => self.counting_of_bound(value),
        }
    }

    fn counting_of_bound(&self, bound: ExprId<'a>) -> Counting {
        match self.ast[bound].kind {
            ExprKind::Int(0) | ExprKind::Binary(BinaryOp::BitAnd, ..) => Counting::FromZero,
            _ if self.is_call_of(bound, Intrinsic::Mod) => Counting::FromZero,
            ExprKind::Binary(BinaryOp::Subtract, left, one)
                if self.is_length(left) && self.pass.integer_literal(one) == Some(1) =>
            {
                Counting::FromZero
            }
            _ if self.is_length(bound) => Counting::FromOne,
            _ => Counting::Unknown,
        }
    }

    pub fn is_length(&self, expr: ExprId<'a>) -> bool {
        let name = self.ast[expr]
            .ident()
            .map(|it| self.pass.names.folded(it.name));
        self.is_call_of(expr, Intrinsic::Length)
            || (self.arguments(expr).is_some() && matches!(name, Some("len" | "strlen")))
    }
}

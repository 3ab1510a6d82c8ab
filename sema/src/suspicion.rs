//! Legal code that may be a habit from another language.
//!
//! These tests run on every correct program, so each takes constant time and only raises a
//! suspicion. The folder `explain` looks closer, and gives advice if the suspicion holds.

use simpl_ast::{BinaryOp, Case, ExprId, ExprKind, Ident, Stmt, StmtKind, UnaryOp};
use simpl_diagnostics::Span;

use crate::flow::Loop;
use crate::pass::Pass;
use crate::table::{EntryId, Kind};
use crate::{Intrinsic, Type};

#[derive(Clone, Copy, Debug)]
pub(crate) struct Suspicion<'a> {
    pub segment: usize,
    pub habit: Habit<'a>,
}

#[derive(Clone, Copy, Debug)]
pub(crate) enum Habit<'a> {
    /// A string with a character that begins an escape or a format elsewhere.
    MarkedString(ExprId<'a>),
    /// `S[I]` on a text.
    Character(ExprId<'a>),
    /// `… .OR. 2`
    LoneAlternative(ExprId<'a>),
    /// Nothing in the loop changes this condition.
    StuckLoop(ExprId<'a>),
    /// This condition lets a subscript reach the length of an array.
    LoopPastEnd(ExprId<'a>),
    /// `A(LENGTH(A))`
    ElementAtLength(ExprId<'a>),
    /// A PROC stores into this parameter, which is a copy.
    ChangedCopy(ExprId<'a>),
    /// This division of INTs is part of a value for a REAL.
    WholeDivision(ExprId<'a>),
    /// `--N`
    DoubleNegation(ExprId<'a>),
    /// An argument `A = B`, which may be meant to name a parameter.
    NamedArgument(ExprId<'a>),
    /// The value of `N := N = 1`.
    EqualsForPlus(ExprId<'a>),
    /// This comparison has a CHAR on its left and a STRING on its right.
    CharAgainstString(ExprId<'a>),
    /// Each arm of this `CASE`, which is inside a loop, ends in `EXIT`.
    ExitAsBreak(&'a Case<'a>),
}

/// The last of some things that the pass has met. The numbers are offsets in the text.
#[derive(Default)]
pub(crate) struct Recent<'a> {
    /// A jump, a call or a broken statement: each may end a loop in a way that is not plain to see.
    escape: u32,
    /// Input, output or an element of an array: the work for which counting loops are written.
    data: u32,
    /// An array that got a subscript.
    array: Option<EntryId>,
    /// A subscript that is a sum, as in `A(I + 1)`.
    sum: u32,
    /// A variable that was set to 0 or 1, as a counter is before its loop.
    reset: Option<EntryId>,
    pub division: Option<ExprId<'a>>,
}

impl<'a> Pass<'a, '_> {
    #[cold]
    pub fn suspect(&mut self, habit: Habit<'a>) {
        let segment = self.segment;
        self.suspicions.push(Suspicion { segment, habit });
    }

    pub fn watch_string(&mut self, string: ExprId<'a>, value: &str) {
        if value.bytes().any(|it| matches!(it, b'\\' | b'%' | b'{')) {
            self.suspect(Habit::MarkedString(string));
        }
    }

    pub fn watch_negation(&mut self, negation: ExprId<'a>, operand: ExprId<'a>) {
        if let ExprKind::Unary(UnaryOp::Negate, _) = self.ast[operand].kind {
            self.suspect(Habit::DoubleNegation(negation));
        }
    }

    #[inline]
    pub fn watch_argument(&mut self, argument: ExprId<'a>, parameter: Ident) {
        if let ExprKind::Binary(BinaryOp::Equal, left, _) = self.ast[argument].kind
            && self.ast[left]
                .ident()
                .is_some_and(|it| it.name == parameter.name)
        {
            self.suspect(Habit::NamedArgument(argument));
        }
    }

    #[inline]
    pub fn watch_escape(&mut self, place: Span) {
        self.recent.escape = place.start;
    }

    #[inline]
    pub fn watch_jump(&mut self, statement: &Stmt<'a>) {
        if let StmtKind::Exit | StmtKind::Return(_) | StmtKind::Abort = statement.kind {
            self.watch_escape(statement.span);
        }
    }

    #[inline]
    pub fn watch_data(&mut self, expr: ExprId<'a>) {
        self.recent.data = self.span(expr).start;
    }

    #[inline]
    pub fn watch_element(&mut self, element: ExprId<'a>, array: EntryId, subscript: ExprId<'a>) {
        self.watch_data(element);
        self.recent.array = Some(array);
        match self.ast[subscript].kind {
            ExprKind::Binary(BinaryOp::Add, ..) => self.recent.sum = self.recent.data,
            ExprKind::Apply(_) if self.measured_array(subscript) == Some(array) => {
                self.suspect(Habit::ElementAtLength(element))
            }
            _ => {}
        }
    }

    #[inline]
    pub fn watch_assignment(&mut self, target: ExprId<'a>, value: ExprId<'a>) {
        self.watch_store(target);
        self.watch_division(value, self.type_of(target) == Type::Real);
        match self.ast[value].kind {
            ExprKind::Int(0 | 1) => self.recent.reset = self.meaning(target),
            ExprKind::Binary(BinaryOp::Equal, left, _)
                if self.meaning(left) == self.meaning(target) =>
            {
                self.suspect(Habit::EqualsForPlus(value))
            }
            _ => {}
        }
    }

    #[inline]
    pub fn watch_store(&mut self, target: ExprId<'a>) {
        let variable = match self.ast[target].kind {
            ExprKind::Part(part) => part.base,
            _ => target,
        };
        let offset = self.span(target).start;
        let Some(entry) = self
            .meaning(variable)
            .and_then(|id| self.table.changeable(id))
        else {
            return;
        };
        entry.last_store = offset;
        if let Kind::Parameter { position } = entry.kind
            && let Some(heading) = self.heading
            && let param = heading.params[position as usize]
            && heading.result.is_none()
            && !param.by_reference
            && !param.is_array
            && self.flow.innermost_loop == Loop::None
        {
            // If the parameter is still not mentioned at the end, nothing has read its new value.
            entry.is_mentioned = false;
            self.suspect(Habit::ChangedCopy(variable));
        }
    }

    #[inline]
    pub fn watch_division(&mut self, value: ExprId<'a>, is_for_real: bool) {
        if is_for_real
            && let Some(division) = self.recent.division
            && self.type_of(division) == Type::Int
            && self.span(value).contains(self.span(division))
        {
            self.suspect(Habit::WholeDivision(division));
        }
    }

    /// Looks back on a loop whose body has been checked.
    pub fn watch_loop(&mut self, condition: ExprId<'a>) {
        let start = self.span(condition).start;
        let ExprKind::Binary(op, counter, limit) = self.ast[condition].kind else {
            return;
        };
        let is_counting = self.recent.data > start
            || (self.recent.reset.is_some() && self.recent.reset == self.meaning(counter));
        let is_body_known = !self.doubts.may_change_flow && self.doubts.last_lost_code.is_none();
        if is_counting
            && is_body_known
            && op.is_relation()
            && self.recent.escape < start
            && matches!(self.ast[counter].kind, ExprKind::Name(_))
            && self.is_unchanged_since(counter, start)
            && self.is_unchanged_since(limit, start)
        {
            self.suspect(Habit::StuckLoop(condition));
        }
        // A subscript can be this much more than the limit.
        let excess = i64::from(self.recent.sum > start) - i64::from(op == BinaryOp::Less);
        if matches!(op, BinaryOp::Less | BinaryOp::LessEqual)
            && excess >= 0
            && self.recent.data > start
            && let Some(array) = self.recent.array
            && self.room_above(limit, array).is_some_and(|it| it <= excess)
        {
            self.suspect(Habit::LoopPastEnd(condition));
        }
    }

    /// How much an array's length exceeds `limit`, if that is plain to see and not negative.
    pub fn room_above(&self, limit: ExprId<'a>, array: EntryId) -> Option<i64> {
        let length_of = |id: EntryId| self.table.bounds(id).length;
        let room = match self.ast[limit].kind {
            ExprKind::Int(value) => length_of(array)?.checked_sub(value)?,
            ExprKind::Binary(BinaryOp::Subtract, left, right) => {
                self.measured_array(left)?;
                let room = self.room_above(left, array)?;
                room.checked_add(self.integer_literal(right)?)?
            }
            _ => match self.measured_array(limit)? {
                other if other == array => 0,
                other => length_of(array)?.checked_sub(length_of(other)?)?,
            },
        };
        (room >= 0).then_some(room)
    }

    /// The `A` of `LENGTH(A)`, if it is an array.
    fn measured_array(&self, expr: ExprId<'a>) -> Option<EntryId> {
        let ExprKind::Apply(apply) = self.ast[expr].kind else {
            return None;
        };
        let &[argument] = apply.args else {
            return None;
        };
        let is_length = matches!(
            self.entry_of(expr)?.kind,
            Kind::Intrinsic(Intrinsic::Length)
        );
        let is_array = matches!(self.type_of(argument), Type::Array(_));
        self.meaning(argument).filter(|_| is_length && is_array)
    }

    /// Whether this is a constant, or a variable that nothing has stored into, or the length of one.
    fn is_unchanged_since(&self, expr: ExprId<'a>, offset: u32) -> bool {
        let is_unchanged_variable = |expr: ExprId<'a>| {
            let is_name = matches!(self.ast[expr].kind, ExprKind::Name(_));
            let entry = self.entry_of(expr);
            is_name
                && entry.is_some_and(|it| {
                    it.is_variable() && !it.is_in_doubt() && it.last_store < offset
                })
        };
        match (self.ast[expr].kind, self.entry_of(expr).map(|it| it.kind)) {
            (ExprKind::Int(_) | ExprKind::Real(_), _) => true,
            (ExprKind::Apply(apply), Some(Kind::Intrinsic(Intrinsic::Length))) => {
                apply.args.iter().all(|&it| is_unchanged_variable(it))
            }
            _ => is_unchanged_variable(expr),
        }
    }

    pub fn watch_case(&mut self, case: &'a Case<'a>) {
        let ends = || case.arms.iter().filter_map(|arm| arm.body.last());
        if self.flow.innermost_loop != Loop::None
            && ends().all(|&last| matches!(self.ast[last].kind, StmtKind::Exit))
            && ends().count() > 1
        {
            self.suspect(Habit::ExitAsBreak(case));
        }
    }
}

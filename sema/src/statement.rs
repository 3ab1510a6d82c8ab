//! Statements. Each function that returns a `bool` says whether a run can get past its statement.
//!
//! A statement whose SYNERR holds an error code never gets here: see `suppression.rs`. The calls of
//! `watch_…` check no rule. They only look out for foreign habits, as `suspicion.rs` explains.

use std::mem;

use rustc_hash::FxHashMap;
use simpl_ast::{Block, Case, ExprId, ExprKind, If, StmtId, StmtKind};
use simpl_diagnostics::Code;

use crate::Type;
use crate::flow::{Loop, Reach};
use crate::pass::Pass;
use crate::problem::{Cause, Role};
use crate::types::Need;

/// When less stack than this is left, a block is checked on a new one of the second size.
const LEAST_STACK: usize = 64 << 10;
const NEW_STACK: usize = 1 << 20;

#[derive(PartialEq, Eq, Hash)]
enum CaseConstant {
    Int(i64),
    Char(char),
}

impl<'a> Pass<'a, '_> {
    pub fn block(&mut self, block: Block<'a>, reach: Reach) -> bool {
        self.flow.reach = reach;
        stacker::maybe_grow(LEAST_STACK, NEW_STACK, || {
            for &statement in block {
                self.check_or_suppress(statement);
            }
        });
        self.flow.is_live()
    }

    /// Checks a statement whose SYNERR holds no error code.
    pub fn statement(&mut self, id: StmtId<'a>) {
        let statement = &self.ast[id];
        if !matches!(statement.kind, StmtKind::Declaration(..)) {
            self.enter(statement.span);
        }
        let reach = self.flow.reach;
        let mut can_complete = true;
        match statement.kind {
            StmtKind::Declaration(scalar, declarators) => self.declaration(id, scalar, declarators),
            StmtKind::Assign { target, value } => self.assignment(target, value),
            StmtKind::Call(callee) => self.call_statement(callee),
            StmtKind::Read(variables) => self.read(variables),
            StmtKind::Write { values, .. } => self.write(values),
            StmtKind::If(it) => can_complete = self.if_statement(it, reach),
            StmtKind::While { condition, body } => {
                can_complete = self.while_statement(condition, body, reach);
            }
            StmtKind::Case(case) => can_complete = self.case_statement(case, reach),
            StmtKind::Exit => can_complete = self.exit(id),
            StmtKind::Return(value) => {
                self.return_statement(id, value);
                can_complete = false;
            }
            StmtKind::Abort => can_complete = false,
        }
        self.watch_jump(statement);
        self.flow.leave(reach, can_complete, statement.span);
    }

    fn assignment(&mut self, target: ExprId<'a>, value: ExprId<'a>) {
        let ty = self.variable(target);
        self.expr(value);
        if ty != Type::Unknown {
            self.expect(value, Need::to_store(ty), Role::Stored(target));
        }
        self.watch_assignment(target, value);
    }

    fn read(&mut self, variables: &[ExprId<'a>]) {
        for &variable in variables {
            self.variable(variable);
            self.watch_store(variable);
            self.watch_data(variable);
        }
    }

    fn write(&mut self, values: &[ExprId<'a>]) {
        for &value in values {
            self.value(value, Need::Scalar, Role::Written);
            self.watch_data(value);
        }
    }

    fn if_statement(&mut self, it: &If<'a>, reach: Reach) -> bool {
        self.value(it.condition, Need::Int, Role::Condition);
        let then_completes = self.block(it.then, reach);
        let else_completes = self.block(it.otherwise.unwrap_or_default(), reach);
        then_completes || else_completes
    }

    fn while_statement(&mut self, condition: ExprId<'a>, body: Block<'a>, reach: Reach) -> bool {
        self.value(condition, Need::Int, Role::Condition);
        let outer_loop = mem::replace(&mut self.flow.innermost_loop, Loop::NotExited);
        self.block(body, reach);
        let this_loop = mem::replace(&mut self.flow.innermost_loop, outer_loop);
        self.watch_loop(condition);
        let is_always_true = self.integer_literal(condition).is_some_and(|it| it != 0);
        this_loop == Loop::Exited || !is_always_true
    }

    fn case_statement(&mut self, case: &'a Case<'a>, reach: Reach) -> bool {
        self.labels(case);
        self.watch_case(case);
        // An empty arm shares the statements of the next one. An empty last arm does nothing.
        let mut can_complete = case.arms.last().is_some_and(|arm| arm.body.is_empty());
        for arm in case.arms.iter().filter(|arm| !arm.body.is_empty()) {
            can_complete |= self.block(arm.body, reach);
        }
        let else_completes = self.block(case.otherwise.unwrap_or_default(), reach);
        can_complete || else_completes
    }

    fn labels(&mut self, case: &Case<'a>) {
        let need = if self.value(case.selector, Need::IntOrChar, Role::Selector) {
            Need::to_store(self.type_of(case.selector))
        } else {
            Need::Scalar
        };
        let mut first_arms = FxHashMap::default();
        for label in case.arms.iter().map(|arm| arm.label) {
            if !self.value(label, need, Role::Label) {
                continue;
            }
            let Some(constant) = self.case_constant(label) else {
                continue;
            };
            let first = *first_arms.entry(constant).or_insert(label);
            if first != label {
                self.report(
                    Code::DuplicateArm,
                    self.span(label),
                    Cause::DuplicateArm { first },
                );
            }
        }
    }

    fn case_constant(&self, label: ExprId<'a>) -> Option<CaseConstant> {
        match self.ast[label].kind {
            ExprKind::Char(character) => Some(CaseConstant::Char(character)),
            _ => self.integer_literal(label).map(CaseConstant::Int),
        }
    }

    fn exit(&mut self, statement: StmtId<'a>) -> bool {
        let span = self.ast[statement].span;
        if self.flow.innermost_loop == Loop::None {
            if !self.doubts.may_be_in_loop(span.start) {
                self.report(
                    Code::ExitOutsideLoop,
                    span,
                    Cause::ExitOutsideLoop { statement },
                );
            }
            self.flow.is_in_doubt = true;
            return true;
        }
        if self.flow.is_live() {
            self.flow.innermost_loop = Loop::Exited;
        }
        false
    }

    fn return_statement(&mut self, statement: StmtId<'a>, value: Option<ExprId<'a>>) {
        if let Some(value) = value {
            self.expr(value);
        }
        if self.heading.is_some_and(|it| it.synerr.has_error()) {
            return;
        }
        let span = self.ast[statement].span;
        let is_in_func = self.heading.is_some_and(|it| it.result.is_some());
        match value {
            Some(value) if is_in_func => {
                let result = self.signature.map(|it| self.table[self.table[it].entry].ty);
                let need = Need::to_store(result.unwrap_or(Type::Unknown));
                self.expect(value, need, Role::Result);
                self.watch_division(value, result == Some(Type::Real));
            }
            Some(_) => self.report(
                Code::WrongReturn,
                span,
                Cause::ReturnWithValue { statement },
            ),
            None if is_in_func => self.report(Code::WrongReturn, span, Cause::ReturnWithoutValue),
            None => {}
        }
    }
}

#[cfg(test)]
mod tests {
    use simpl_diagnostics::Code::*;

    use crate::testing::codes;

    #[test]
    fn a_func_must_return_on_each_way() {
        assert_eq!(
            codes("WRITEL(F) INT FUNC F IF EOI THEN RETURN(1) END"),
            [MissingReturn]
        );
        assert_eq!(
            codes("WRITEL(F) INT FUNC F IF EOI THEN RETURN(1) ELSE ABORT END"),
            []
        );
    }

    #[test]
    fn an_endless_loop_ends_only_by_exit() {
        assert_eq!(codes("WHILE 1 DO WRITEL END WRITEL WRITEL"), [Unreachable]);
        assert_eq!(codes("WHILE 1 DO EXIT END WRITEL"), []);
    }

    #[test]
    fn the_constants_of_a_case_are_compared_by_value() {
        assert_eq!(
            codes("CASE EOI OF \\2\\ WRITEL \\B'10'\\ WRITEL END"),
            [DuplicateArm]
        );
    }
}

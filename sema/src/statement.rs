//! Statements. Each function that returns a `bool` says whether a run can get past its statement.

use rustc_hash::FxHashMap;
use simpl_ast::{Block, Case, ExprId, ExprKind, If, Stmt, StmtKind};
use simpl_diagnostics::{Code, Diagnostic, Span};

use crate::flow::Reach;
use crate::types::Need;
use crate::{Checker, Type};

impl<'a> Checker<'a, '_> {
    pub fn block(&mut self, block: Block<'a>, entry: Reach) -> bool {
        self.flow.reach = entry;
        stacker::maybe_grow(64 << 10, 1 << 20, || {
            for &statement in block {
                self.statement(&self.ast[statement]);
            }
        });
        self.flow.is_live()
    }

    fn statement(&mut self, statement: &Stmt<'a>) {
        if statement.synerr.has_error() {
            return self.suppress(statement);
        }
        if !matches!(statement.kind, StmtKind::Declaration(..)) {
            self.enter(statement.span);
        }
        let entry = self.flow.reach;
        let can_complete = self.analyze(statement, entry);
        self.flow.leave(entry, can_complete, statement.span);
    }

    fn analyze(&mut self, statement: &Stmt<'a>, entry: Reach) -> bool {
        match statement.kind {
            StmtKind::If(it) => return self.if_statement(it, entry),
            StmtKind::While { condition, body } => {
                return self.while_statement(condition, body, entry);
            }
            StmtKind::Case(case) => return self.case_statement(case, entry),
            StmtKind::Return(value) => return self.return_statement(value, statement.span),
            StmtKind::Exit => return self.exit(statement.span),
            StmtKind::Abort => return false,
            StmtKind::Declaration(scalar, declarators) => {
                self.declaration(scalar, declarators, false)
            }
            StmtKind::Assign { target, value } => self.assignment(target, value),
            StmtKind::Call(callee) => self.call_statement(callee),
            StmtKind::Read(variables) => variables
                .iter()
                .for_each(|&variable| _ = self.variable(variable)),
            StmtKind::Write { values, .. } => self.write(values),
        }
        true
    }

    /// Skips a statement with a syntax error, but not the statements inside it.
    #[cold]
    fn suppress(&mut self, statement: &Stmt<'a>) {
        self.found.unchecked += 1;
        if let StmtKind::Declaration(scalar, declarators) = statement.kind {
            self.declaration(scalar, declarators, true);
        }
        statement
            .exprs()
            .into_iter()
            .for_each(|expr| self.mention(expr));
        let outer = self.flow.exited;
        if let StmtKind::While { .. } = statement.kind {
            self.flow.exited = Some(true);
        }
        for block in statement.blocks() {
            self.block(block, Reach::Live);
        }
        self.flow.exited = outer;
        self.flow.suppress();
    }

    fn assignment(&mut self, target: ExprId<'a>, value: ExprId<'a>) {
        let ty = self.variable(target);
        self.expr(value);
        if ty != Type::Unknown {
            self.expect(value, Need::to_store(ty), |c| {
                format!("a value for {}", c.quote(c.span(target)))
            });
        }
    }

    fn write(&mut self, values: &[ExprId<'a>]) {
        for &value in values {
            self.value(value, Need::Scalar, |_| "a value to write".into());
        }
    }

    fn condition(&mut self, condition: ExprId<'a>) {
        self.value(condition, Need::Int, |_| "a condition".into());
    }

    fn if_statement(&mut self, it: &If<'a>, entry: Reach) -> bool {
        self.condition(it.condition);
        self.block(it.then, entry) | self.block(it.otherwise.unwrap_or_default(), entry)
    }

    fn while_statement(&mut self, condition: ExprId<'a>, body: Block<'a>, entry: Reach) -> bool {
        self.condition(condition);
        let outer = self.flow.exited.replace(false);
        self.block(body, entry);
        let exited = std::mem::replace(&mut self.flow.exited, outer);
        exited == Some(true)
            || self
                .integer_literal(condition)
                .is_none_or(|value| value == 0)
    }

    fn case_statement(&mut self, case: &Case<'a>, entry: Reach) -> bool {
        self.labels(case);
        let mut can_complete = case.arms.last().is_some_and(|arm| arm.body.is_empty());
        for arm in case.arms.iter().filter(|arm| !arm.body.is_empty()) {
            can_complete |= self.block(arm.body, entry);
        }
        can_complete | self.block(case.otherwise.unwrap_or_default(), entry)
    }

    fn labels(&mut self, case: &Case<'a>) {
        let fits = self.value(case.selector, Need::IntOrChar, |_| {
            "the value after `CASE`".into()
        });
        let need = if fits {
            Need::to_store(self.type_of(case.selector))
        } else {
            Need::Scalar
        };
        let mut seen = FxHashMap::default();
        for label in case.arms.iter().map(|arm| arm.label) {
            if self.value(label, need, |_| "each constant of this `CASE`".into())
                && let Some(constant) = self.case_constant(label)
                && let first = *seen.entry(constant).or_insert(label)
                && first != label
            {
                let message = format!(
                    "this `CASE` has two arms for {}",
                    self.quote(self.span(label))
                );
                let diagnostic = Diagnostic::new(
                    Code::DuplicateArm,
                    message,
                    self.span(label),
                    "the second arm",
                );
                self.report(diagnostic.label(self.span(first), "the first arm"));
            }
        }
    }

    fn case_constant(&self, label: ExprId<'a>) -> Option<(bool, i64)> {
        match self.ast[label].kind {
            ExprKind::Char(character) => Some((true, character as i64)),
            _ => Some((false, self.integer_literal(label)?)),
        }
    }

    fn exit(&mut self, span: Span) -> bool {
        let Some(exited) = self.flow.exited else {
            let diagnostic = Diagnostic::new(
                Code::ExitOutsideLoop,
                "`EXIT` is not inside a loop",
                span,
                "no loop to leave",
            );
            self.report(diagnostic.note("`EXIT` leaves a `WHILE`; `RETURN` leaves a segment"));
            self.flow.in_doubt = true;
            return true;
        };
        self.flow.exited = Some(exited || self.flow.is_live());
        false
    }

    fn return_statement(&mut self, value: Option<ExprId<'a>>, span: Span) -> bool {
        let heading = self.heading();
        value.inspect(|&value| _ = self.expr(value));
        let (message, label) = match (heading.and_then(|heading| heading.result), value) {
            _ if heading.is_some_and(|heading| heading.synerr.has_error()) => return false,
            (None, None) => return false,
            (Some(result), Some(value)) => {
                self.expect(value, Need::to_store(result.into()), |_| {
                    "the result of this FUNC".into()
                });
                return false;
            }
            (Some(_), None) => (
                "a FUNC must return a value",
                "write `RETURN(…)` with the result",
            ),
            (None, Some(_)) => ("only a FUNC can return a value", "write `RETURN` alone"),
        };
        let diagnostic = Diagnostic::new(Code::WrongReturn, message, span, label);
        self.report(heading.iter().fold(diagnostic, |it, heading| {
            it.label(heading.span, "in this segment")
        }));
        false
    }
}

//! The scheme of each statement.

use simpl_ast::{BinaryOp, Block, Case, Expr, ExprId, ExprKind, If, StmtId, StmtKind};

use super::Step::{self, *};
use super::{Exits, Translator};
use crate::op::Op;
use crate::value::Value;

impl<'a> Translator<'a, '_> {
    pub(super) fn statement(&mut self, statement: StmtId<'a>, exits: Exits) -> Vec<Step<'a>> {
        let span = self.ast[statement].span;
        match self.ast[statement].kind {
            StmtKind::Declaration(..) => Vec::new(),
            StmtKind::Assign { target, value }
                if let Some(steps) = self.assign_operation(target, value) =>
            {
                steps
            }
            StmtKind::Assign { target, value } => {
                self.assign(target, Convert(value, self.semantics.type_of(target)))
            }
            StmtKind::If(it) => self.if_statement(it, exits),
            StmtKind::While { condition, body } => self.while_statement(condition, body, exits),
            StmtKind::Case(case) => self.case_statement(case, exits),
            StmtKind::Call(call) => vec![Evaluate(call)],
            StmtKind::Return(value) => match value.zip(exits.result) {
                Some((value, ty)) => vec![Convert(value, ty), Do(Op::ReturnValue)],
                None => vec![Do(Op::Jump(exits.end))],
            },
            StmtKind::Exit => vec![Do(Op::Jump(exits.exit.expect("`EXIT` is inside a loop")))],
            StmtKind::Abort => vec![Try(Op::Abort, span)],
            StmtKind::Read(targets) => targets
                .iter()
                .flat_map(|&target| self.read(target))
                .collect(),
            StmtKind::Write { values, ends_line } => {
                let write = Do(Op::Write {
                    count: values.len(),
                    ends_line,
                });
                values
                    .iter()
                    .copied()
                    .map(Evaluate)
                    .chain([write])
                    .collect()
            }
        }
    }

    fn read(&self, target: ExprId<'a>) -> Vec<Step<'a>> {
        self.assign(
            target,
            Try(
                Op::Read(self.semantics.type_of(target)),
                self.ast[target].span,
            ),
        )
    }

    /// The target's subscript and part run before the value.
    fn assign(&self, target: ExprId<'a>, value: Step<'a>) -> Vec<Step<'a>> {
        let span = self.ast[target].span;
        if let ExprKind::Part(part) = self.ast[target].kind {
            let store = Try(
                Op::AssignPart {
                    has_length: part.length.is_some(),
                },
                span,
            );
            let place = [Locate(part.base), Evaluate(part.start)]
                .into_iter()
                .chain(part.length.map(Evaluate));
            return place.chain([value, store]).collect();
        }
        match self.plain_slot(target) {
            Some(slot) => vec![value, Do(Op::Store(slot))],
            None => vec![Locate(target), value, Try(Op::Assign, span)],
        }
    }

    /// A faster scheme for `X := A op B`, where there is one. `S := S .CON. T` lets go of the old `S`
    /// before it joins, so that the string can grow in place.
    fn assign_operation(&self, target: ExprId<'a>, value: ExprId<'a>) -> Option<Vec<Step<'a>>> {
        let Expr {
            kind: ExprKind::Binary(op, left, right),
            span,
        } = self.ast[value]
        else {
            return None;
        };
        let slot = self.ast[target]
            .ident()
            .and_then(|_| self.plain_slot(target))?;
        match op {
            BinaryOp::And | BinaryOp::Or => None,
            BinaryOp::Concatenate => {
                let (blank, join) = (Do(Op::Push(Value::Char(' '))), Try(Op::Binary(op), span));
                Some(vec![
                    Evaluate(left),
                    Evaluate(right),
                    blank,
                    Do(Op::Store(slot)),
                    join,
                    Do(Op::Store(slot)),
                ])
            }
            _ if [target, left, right].into_iter().all(|it| self.is_int(it)) => {
                Some(self.integers(left, right, |left, right| {
                    Try(Op::StoreIntegers(op, left, right, slot), span)
                }))
            }
            _ => None,
        }
    }

    fn if_statement(&mut self, it: &If<'a>, exits: Exits) -> Vec<Step<'a>> {
        let (otherwise, end) = (self.label(), self.label());
        let mut steps = vec![Unless(it.condition, otherwise), Statements(it.then, exits)];
        match it.otherwise {
            Some(block) => steps.extend([
                Do(Op::Jump(end)),
                Mark(otherwise),
                Statements(block, exits),
                Mark(end),
            ]),
            None => steps.push(Mark(otherwise)),
        }
        steps
    }

    fn while_statement(
        &mut self,
        condition: ExprId<'a>,
        body: Block<'a>,
        exits: Exits,
    ) -> Vec<Step<'a>> {
        let (test, end) = (self.label(), self.label());
        let body = Statements(
            body,
            Exits {
                exit: Some(end),
                ..exits
            },
        );
        vec![
            Mark(test),
            Unless(condition, end),
            body,
            Do(Op::Jump(test)),
            Mark(end),
        ]
    }

    /// First all the tests, then the `ELSE` block, then the arms. An empty arm has no instructions,
    /// so its label is that of the next.
    fn case_statement(&mut self, case: &Case<'a>, exits: Exits) -> Vec<Step<'a>> {
        let end = self.label();
        let branch = |block| [Do(Op::Pop), Statements(block, exits), Do(Op::Jump(end))];
        let (mut tests, mut arms) = (vec![Evaluate(case.selector)], Vec::new());
        for (index, arm) in case.arms.iter().enumerate() {
            let label = self.label();
            let differs = Op::Binary(BinaryOp::NotEqual);
            tests.extend([
                Do(Op::Duplicate),
                Evaluate(arm.label),
                Do(differs),
                Do(Op::JumpIfZero(label)),
            ]);
            arms.push(Mark(label));
            if !arm.body.is_empty() || index + 1 == case.arms.len() {
                arms.extend(branch(arm.body));
            }
        }
        tests
            .into_iter()
            .chain(branch(case.otherwise.unwrap_or_default()))
            .chain(arms)
            .chain([Mark(end)])
            .collect()
    }
}

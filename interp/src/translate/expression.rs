//! The scheme of each expression.

use simpl_ast::{BinaryOp, ExprId, ExprKind, Param, UnaryOp};
use simpl_sema::{Symbol, SymbolKind, Type};

use super::Step::{self, *};
use super::{Label, Translator};
use crate::op::{Op, Operand, Slot};
use crate::operator::Relation;
use crate::value::{UNSIZED, Value};

impl<'a> Translator<'a, '_> {
    pub(super) fn convert(&self, expr: ExprId<'a>, wanted: Type) -> Vec<Step<'a>> {
        match (self.semantics.type_of(expr), wanted) {
            (Type::Int, Type::Real) => vec![Evaluate(expr), Do(Op::Widen)],
            _ => vec![Evaluate(expr)],
        }
    }

    pub(super) fn evaluate(&mut self, expr: ExprId<'a>) -> Vec<Step<'a>> {
        let push = |value| vec![Do(Op::Push(value))];
        match self.ast[expr].kind {
            ExprKind::Int(int) => push(Value::Int(int)),
            ExprKind::Real(real) => push(Value::Real(real)),
            ExprKind::Char(character) => push(Value::Char(character)),
            ExprKind::String(text) => push(Value::constant(text)),
            ExprKind::Name(_) | ExprKind::Apply(_) => self.designator(expr),
            ExprKind::Part(part) => self.after_operands(
                expr,
                Op::Part {
                    has_length: part.length.is_some(),
                },
            ),
            ExprKind::Paren(inner) => vec![Evaluate(inner)],
            ExprKind::Unary(op, _) => self.after_operands(expr, Op::Unary(op)),
            ExprKind::Binary(BinaryOp::And, left, right) => {
                self.choose(left, truth(right), push(Value::Int(0)))
            }
            ExprKind::Binary(BinaryOp::Or, left, right) => {
                self.choose(left, push(Value::Int(1)), truth(right))
            }
            ExprKind::Binary(op, left, right) if self.is_int(left) && self.is_int(right) => self
                .integers(left, right, |left, right| {
                    Try(Op::Integers(op, left, right), self.ast[expr].span)
                }),
            ExprKind::Binary(op, ..) => self.after_operands(expr, Op::Binary(op)),
            ExprKind::Imaginative => unreachable!("a correct program has no imaginative operand"),
        }
    }

    fn after_operands(&self, expr: ExprId<'a>, op: Op) -> Vec<Step<'a>> {
        self.ast[expr]
            .operands()
            .map(Evaluate)
            .chain([Try(op, self.ast[expr].span)])
            .collect()
    }

    fn choose(
        &mut self,
        condition: ExprId<'a>,
        yes: Vec<Step<'a>>,
        no: Vec<Step<'a>>,
    ) -> Vec<Step<'a>> {
        let (otherwise, end) = (self.label(), self.label());
        let test = [Unless(condition, otherwise)];
        test.into_iter()
            .chain(yes)
            .chain([Do(Op::Jump(end)), Mark(otherwise)])
            .chain(no)
            .chain([Mark(end)])
            .collect()
    }

    pub(super) fn unless(&self, condition: ExprId<'a>, label: Label) -> Vec<Step<'a>> {
        match self.ast[condition].kind {
            ExprKind::Binary(op, left, right)
                if op.is_relation() && self.is_int(left) && self.is_int(right) =>
            {
                self.integers(left, right, |left, right| {
                    Do(Op::JumpUnless(Relation::of(op), left, right, label))
                })
            }
            _ => vec![Evaluate(condition), Do(Op::JumpIfZero(label))],
        }
    }

    /// The left operand is named only if the right one is: a call on the right might change it.
    pub(super) fn integers(
        &self,
        left: ExprId<'a>,
        right: ExprId<'a>,
        last: impl Fn(Operand, Operand) -> Step<'a>,
    ) -> Vec<Step<'a>> {
        match (self.operand(left), self.operand(right)) {
            (Some(left), Some(right)) => vec![last(left, right)],
            (None, Some(right)) => vec![Evaluate(left), last(Operand::Top, right)],
            (_, None) => vec![
                Evaluate(left),
                Evaluate(right),
                last(Operand::Top, Operand::Top),
            ],
        }
    }

    /// An INT that an instruction can name.
    fn operand(&self, expr: ExprId<'a>) -> Option<Operand> {
        match self.ast[expr].kind {
            ExprKind::Int(int) => int.try_into().ok().map(Operand::Constant),
            ExprKind::Name(_) if self.symbol(expr).is_variable() => {
                self.plain_slot(expr).map(Operand::Variable)
            }
            _ => None,
        }
    }

    pub(super) fn is_int(&self, expr: ExprId<'a>) -> bool {
        self.semantics.type_of(expr) == Type::Int
    }

    /// `A` or `A(...)`.
    fn designator(&self, expr: ExprId<'a>) -> Vec<Step<'a>> {
        match self.symbol(expr).kind {
            SymbolKind::Intrinsic(intrinsic) => self.after_operands(expr, Op::Intrinsic(intrinsic)),
            SymbolKind::Segment(target, heading) => {
                let name = self.ast[expr].ident().expect("a call has a name");
                let call = Try(
                    Op::Call {
                        target,
                        arguments: heading.params.len() as u32,
                    },
                    name.span,
                );
                heading
                    .params
                    .iter()
                    .zip(self.ast[expr].operands())
                    .map(argument)
                    .chain([call])
                    .collect()
            }
            _ if let Some(steps) = self.element(expr, |array, subscript| Op::LoadElement {
                array,
                subscript,
            }) =>
            {
                steps
            }
            _ if matches!(self.semantics.type_of(expr), Type::Array(_)) => vec![Locate(expr)],
            _ => match self.plain_slot(expr) {
                Some(slot) => vec![Do(Op::Load(slot))],
                None => vec![Locate(expr), Do(Op::Fetch)],
            },
        }
    }

    pub(super) fn locate(&self, expr: ExprId<'a>) -> Vec<Step<'a>> {
        let symbol = self.symbol(expr);
        let slot = self.slots[&symbol.name.span];
        let whole = match symbol.kind {
            _ if holds_reference(symbol) => Op::Load(slot),
            SymbolKind::Variable(declarator) => Op::Refer {
                slot,
                size: self.size(declarator),
            },
            _ => Op::Refer {
                slot,
                size: UNSIZED,
            },
        };
        self.element(expr, |array, subscript| Op::Element { array, subscript })
            .unwrap_or(vec![Do(whole)])
    }

    /// Nothing if the variable has no subscript.
    fn element(&self, variable: ExprId<'a>, op: fn(Slot, Operand) -> Op) -> Option<Vec<Step<'a>>> {
        let (array, subscript) = (
            self.slots[&self.symbol(variable).name.span],
            self.ast[variable].operands().next()?,
        );
        let last = |subscript| Try(op(array, subscript), self.ast[variable].span);
        Some(match self.operand(subscript) {
            Some(named) => vec![last(named)],
            None => vec![Evaluate(subscript), last(Operand::Top)],
        })
    }

    /// The slot of a variable that needs no reference: it holds the value itself, and has no size.
    pub(super) fn plain_slot(&self, variable: ExprId<'a>) -> Option<Slot> {
        let symbol = self.symbol(variable);
        let is_sized =
            matches!(symbol.kind, SymbolKind::Variable(declarator) if declarator.size.is_some());
        (!holds_reference(symbol) && !is_sized).then(|| self.slots[&symbol.name.span])
    }

    fn symbol(&self, expr: ExprId<'a>) -> &Symbol<'a> {
        &self.semantics[self
            .semantics
            .symbol_of(expr)
            .expect("each name is resolved")]
    }
}

/// 1 for any value but 0.
fn truth(expr: ExprId) -> Vec<Step> {
    vec![
        Evaluate(expr),
        Do(Op::Unary(UnaryOp::Not)),
        Do(Op::Unary(UnaryOp::Not)),
    ]
}

fn argument<'a>((param, argument): (&Param, ExprId<'a>)) -> Step<'a> {
    if param.by_reference || param.is_array {
        Locate(argument)
    } else {
        Convert(argument, param.scalar.into())
    }
}

fn holds_reference(symbol: &Symbol) -> bool {
    matches!(symbol.ty, Type::Array(_))
        || matches!(symbol.kind, SymbolKind::Parameter(param) if param.by_reference)
}

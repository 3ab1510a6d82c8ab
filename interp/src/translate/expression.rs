//! The scheme of each expression.

use simpl_ast::{BinaryOp, ExprId, ExprKind, Param, UnaryOp};
use simpl_sema::{Symbol, SymbolKind, Type};

use super::Step::{self, *};
use super::Translator;
use crate::op::{Op, Slot};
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
            ExprKind::Part(part) => self.after_operands(expr, Op::Part { has_length: part.length.is_some() }),
            ExprKind::Paren(inner) => vec![Evaluate(inner)],
            ExprKind::Unary(op, _) => self.after_operands(expr, Op::Unary(op)),
            ExprKind::Binary(BinaryOp::And, left, right) => self.choose(left, truth(right), push(Value::Int(0))),
            ExprKind::Binary(BinaryOp::Or, left, right) => self.choose(left, push(Value::Int(1)), truth(right)),
            ExprKind::Binary(op, ..) => self.after_operands(expr, Op::Binary(op)),
            ExprKind::Imaginative => unreachable!("a correct program has no imaginative operand"),
        }
    }

    fn after_operands(&self, expr: ExprId<'a>, op: Op) -> Vec<Step<'a>> {
        self.ast[expr].operands().map(Evaluate).chain([Try(op, self.ast[expr].span)]).collect()
    }

    fn choose(&mut self, condition: ExprId<'a>, yes: Vec<Step<'a>>, no: Vec<Step<'a>>) -> Vec<Step<'a>> {
        let (otherwise, end) = (self.label(), self.label());
        let test = [Evaluate(condition), Do(Op::JumpIfZero(otherwise))];
        test.into_iter().chain(yes).chain([Do(Op::Jump(end)), Mark(otherwise)]).chain(no).chain([Mark(end)]).collect()
    }

    /// `A` or `A(...)`.
    fn designator(&self, expr: ExprId<'a>) -> Vec<Step<'a>> {
        match self.symbol(expr).kind {
            SymbolKind::Intrinsic(intrinsic) => self.after_operands(expr, Op::Intrinsic(intrinsic)),
            SymbolKind::Segment(target, heading) => {
                let name = self.ast[expr].ident().expect("a call has a name");
                let call = Try(Op::Call { target, arguments: heading.params.len() as u32 }, name.span);
                heading.params.iter().zip(self.ast[expr].operands()).map(argument).chain([call]).collect()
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
        let whole = Do(match symbol.kind {
            _ if holds_reference(symbol) => Op::Load(slot),
            SymbolKind::Variable(declarator) => Op::Refer { slot, size: self.size(declarator) },
            _ => Op::Refer { slot, size: UNSIZED },
        });
        match self.ast[expr].operands().next() {
            Some(subscript) => vec![whole, Evaluate(subscript), Try(Op::Element, self.ast[expr].span)],
            None => vec![whole],
        }
    }

    /// The slot of a variable that needs no reference: it holds the value itself, and has no size.
    pub(super) fn plain_slot(&self, variable: ExprId<'a>) -> Option<Slot> {
        let symbol = self.symbol(variable);
        let is_sized = matches!(symbol.kind, SymbolKind::Variable(declarator) if declarator.size.is_some());
        (!holds_reference(symbol) && !is_sized).then(|| self.slots[&symbol.name.span])
    }

    fn symbol(&self, expr: ExprId<'a>) -> &Symbol<'a> {
        &self.semantics[self.semantics.symbol_of(expr).expect("each name is resolved")]
    }
}

/// 1 for any value but 0.
fn truth(expr: ExprId) -> Vec<Step> {
    vec![Evaluate(expr), Do(Op::Unary(UnaryOp::Not)), Do(Op::Unary(UnaryOp::Not))]
}

fn argument<'a>((param, argument): (&Param, ExprId<'a>)) -> Step<'a> {
    if param.by_reference || param.is_array { Locate(argument) } else { Convert(argument, param.scalar.into()) }
}

fn holds_reference(symbol: &Symbol) -> bool {
    matches!(symbol.ty, Type::Array(_)) || matches!(symbol.kind, SymbolKind::Parameter(param) if param.by_reference)
}

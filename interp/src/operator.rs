//! What the operators compute. `.AND.` and `.OR.` are not here: they become jumps.

use std::cmp::Ordering;

use simpl_ast::{BinaryOp, UnaryOp};
use simpl_diagnostics::Code;

use crate::fault::{Fault, Result, fault, in_range};
use crate::value::Value;

pub fn unary(op: UnaryOp, operand: &Value) -> Value {
    match (op, operand) {
        (UnaryOp::Negate, Value::Real(real)) => Value::Real(-real),
        (UnaryOp::Negate, _) => Value::Int(operand.int().wrapping_neg()),
        (UnaryOp::Not, _) => Value::Int((operand.int() == 0).into()),
        (UnaryOp::Complement, _) => Value::Int(!operand.int()),
    }
}

/// Puts the result in place of `left`.
pub fn binary(op: BinaryOp, left: &mut Value, right: &Value) -> Result<()> {
    match (left, right) {
        (Value::Int(left), &Value::Int(right)) => *left = integers(op, *left, right)?,
        (left, _) if op == BinaryOp::Concatenate => left.append(right.characters())?,
        (left, _) if left.is_text() => {
            *left = Value::Int(holds(op, left.characters().cmp(right.characters())))
        }
        (left, _) => *left = reals(op, left.real(), right.real())?,
    }
    Ok(())
}

#[inline(always)]
pub fn integers(op: BinaryOp, left: i64, right: i64) -> Result<i64> {
    let distance = || in_range(right, 0..=63, Code::BadShift, "shift");
    Ok(match op {
        BinaryOp::Add => left.wrapping_add(right),
        BinaryOp::Subtract => left.wrapping_sub(right),
        BinaryOp::Multiply => left.wrapping_mul(right),
        BinaryOp::Divide if right == 0 => return Err(zero_divisor()),
        BinaryOp::Divide => left.wrapping_div(right),
        BinaryOp::BitOr => left | right,
        BinaryOp::BitXor => left ^ right,
        BinaryOp::BitAnd => left & right,
        BinaryOp::LeftLogical => left << distance()?,
        BinaryOp::LeftCircular => left.rotate_left(distance()? as u32),
        BinaryOp::RightLogical => (left.cast_unsigned() >> distance()?).cast_signed(),
        BinaryOp::RightArithmetic => left >> distance()?,
        relation => holds(relation, left.cmp(&right)),
    })
}

/// Every REAL is finite, so any two have an order.
fn reals(op: BinaryOp, left: f64, right: f64) -> Result<Value> {
    let result = match op {
        BinaryOp::Add => left + right,
        BinaryOp::Subtract => left - right,
        BinaryOp::Multiply => left * right,
        BinaryOp::Divide if right == 0.0 => return Err(zero_divisor()),
        BinaryOp::Divide => left / right,
        relation => {
            return Ok(Value::Int(holds(
                relation,
                left.partial_cmp(&right).unwrap_or(Ordering::Equal),
            )));
        }
    };
    if result.is_finite() {
        return Ok(Value::Real(result));
    }
    let label = format!(
        "this is {} {} {}",
        Value::Real(left),
        op.text(),
        Value::Real(right)
    );
    Err(fault(
        Code::RealOverflow,
        "this result is too large for a REAL",
        label,
    ))
}

fn holds(relation: BinaryOp, order: Ordering) -> i64 {
    Relation::of(relation).holds(order).into()
}

/// Whether it holds if the left side is less, equal and greater.
#[derive(Clone, Copy)]
pub struct Relation([bool; 3]);

impl Relation {
    pub fn of(op: BinaryOp) -> Relation {
        Relation(match op {
            BinaryOp::Less => [true, false, false],
            BinaryOp::LessEqual => [true, true, false],
            BinaryOp::Equal => [false, true, false],
            BinaryOp::NotEqual => [true, false, true],
            BinaryOp::GreaterEqual => [false, true, true],
            BinaryOp::Greater => [false, false, true],
            _ => unreachable!("not a relation"),
        })
    }

    #[inline]
    pub fn holds(&self, order: Ordering) -> bool {
        self.0[(order as isize + 1) as usize]
    }
}

pub fn zero_divisor() -> Box<Fault> {
    fault(
        Code::ZeroDivisor,
        "this divides by zero",
        "the divisor is 0",
    )
}

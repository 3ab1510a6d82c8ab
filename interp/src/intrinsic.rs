//! The built-in functions that compute a value from their arguments: all but `EOI`.

use simpl_diagnostics::{Code, quote};
use simpl_sema::Intrinsic;

use crate::console::real;
use crate::fault::{Fault, Result, fault};
use crate::operator::zero_divisor;
use crate::value::Value;

pub fn apply(intrinsic: Intrinsic, arguments: &[Value]) -> Result<Value> {
    use Intrinsic::*;
    let refuse = |wanted: &str| bad_argument(intrinsic, &arguments[0], wanted);
    Ok(match (intrinsic, arguments) {
        (Length, &[Value::Reference { length, .. }]) => Value::Int(length.into()),
        (Length, [text]) => Value::Int(text.characters().len() as i64),
        (Match, [text, pattern]) => Value::Int(position(&text.to_string(), &pattern.to_string())),
        (Mod, [_, Value::Int(0)]) => return Err(zero_divisor()),
        (Mod, [dividend, divisor]) => Value::Int(dividend.int().wrapping_rem(divisor.int())),
        (Abs, [Value::Int(int)]) => Value::Int(int.wrapping_abs()),
        (Abs, [number]) => Value::Real(number.real().abs()),
        (Sqrt, [number]) if number.real() < 0.0 => return Err(refuse("0 or more")),
        (Sqrt, [number]) => Value::Real(number.real().sqrt()),
        (IntF, [value]) => {
            Value::Int(to_int(value).ok_or_else(|| refuse("a number that fits in an INT"))?)
        }
        (RealF, [value]) => {
            Value::Real(to_real(value).ok_or_else(|| refuse("a number that fits in a REAL"))?)
        }
        (StringF, [value]) => Value::from_text(&value.to_string())?,
        (CharF, [text]) => Value::Char(
            *text
                .characters()
                .first()
                .ok_or_else(|| refuse("one character or more"))?,
        ),
        (IntVal, [character]) => Value::Int(character.characters()[0] as i64),
        (CharVal, [code]) => {
            Value::Char(to_char(code.int()).ok_or_else(|| refuse("the code point of a character"))?)
        }
        _ => unreachable!("the wrong arguments for {}", intrinsic.name()),
    })
}

fn position(text: &str, pattern: &str) -> i64 {
    text.find(pattern)
        .map_or(0, |offset| text[..offset].chars().count() as i64 + 1)
}

/// A text of digits does not go by way of a REAL, which would round it past 2^53.
fn to_int(value: &Value) -> Option<i64> {
    let exact = match value {
        Value::Int(int) => Some(i128::from(*int)),
        Value::Real(_) => None,
        text => text.to_string().parse().ok(),
    };
    exact
        .or_else(|| Some(to_real(value)? as i128))?
        .try_into()
        .ok()
}

fn to_real(value: &Value) -> Option<f64> {
    if value.is_text() {
        real(&value.to_string())
    } else {
        Some(value.real())
    }
}

fn to_char(code: i64) -> Option<char> {
    char::from_u32(code.try_into().ok()?)
}

fn bad_argument(intrinsic: Intrinsic, argument: &Value, wanted: &str) -> Box<Fault> {
    let shown = if argument.is_text() {
        quote(&format!("'{argument}'"))
    } else {
        argument.to_string()
    };
    fault(
        Code::BadArgument,
        format!("`{}` cannot take {shown}", intrinsic.name()),
        format!("it needs {wanted}"),
    )
}

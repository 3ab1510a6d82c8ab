//! The values of constants.

use bumpalo::Bump;

/// The value of `42`, `B'101'`, `O'17'` or `H'FF'`, if it has one.
pub fn integer_value(text: &str) -> Option<i64> {
    let radix = match text.as_bytes().first()?.to_ascii_uppercase() {
        b'B' => 2,
        b'O' => 8,
        b'H' => 16,
        _ => return text.parse().ok(),
    };
    // These three forms give a pattern of 64 bits, whose highest bit is the sign.
    let digits = text[1..].trim_matches('\'');
    let pattern = u64::from_str_radix(digits, radix).ok()?;
    Some(pattern.cast_signed())
}

/// The value of `1.5E-3`, if a double can hold it.
pub fn real_value(text: &str) -> Option<f64> {
    text.parse().ok().filter(|value: &f64| value.is_finite())
}

/// The characters that `'it''s'` stands for.
pub fn string_value<'a>(text: &'a str, arena: &'a Bump) -> &'a str {
    let inside = text.strip_prefix('\'').unwrap_or(text);
    let inside = inside.strip_suffix('\'').unwrap_or(inside);
    if inside.contains("''") {
        arena.alloc_str(&inside.replace("''", "'"))
    } else {
        inside
    }
}

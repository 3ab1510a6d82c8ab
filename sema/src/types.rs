//! Types, and what a place in the program needs of one.

use std::fmt;

use simpl_ast::Scalar;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Type {
    Int,
    Real,
    Char,
    String,
    Array(Scalar),
    /// No type: that of a `PROC`, and of whatever a reported mistake leaves in doubt.
    Unknown,
}

impl Type {
    pub(crate) fn of(scalar: Scalar, is_array: bool) -> Type {
        if is_array {
            Type::Array(scalar)
        } else {
            scalar.into()
        }
    }

    /// The type of a sum, a difference, a product or a quotient of two numbers.
    #[inline]
    pub(crate) fn arithmetic_with(self, other: Type) -> Type {
        match (self, other) {
            (Type::Int, Type::Int) => Type::Int,
            (Type::Real, _) | (_, Type::Real) => Type::Real,
            _ => Type::Unknown,
        }
    }
}

impl From<Scalar> for Type {
    fn from(scalar: Scalar) -> Type {
        match scalar {
            Scalar::Int => Type::Int,
            Scalar::Real => Type::Real,
            Scalar::Char => Type::Char,
            Scalar::String => Type::String,
        }
    }
}

impl fmt::Display for Type {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match *self {
            Type::Int => f.write_str("INT"),
            Type::Real => f.write_str("REAL"),
            Type::Char => f.write_str("CHAR"),
            Type::String => f.write_str("STRING"),
            Type::Array(element) => write!(f, "{} ARRAY", Type::from(element)),
            Type::Unknown => f.write_str("unknown"),
        }
    }
}

/// The types that may stand in some place.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Need {
    Int,
    Char,
    /// An INT or a REAL.
    Number,
    /// A CHAR or a STRING.
    Text,
    /// What `CASE` chooses by.
    IntOrChar,
    /// What a part can be read from.
    IntOrText,
    /// What a part can be stored into.
    IntOrString,
    /// What has a `LENGTH`.
    TextOrArray,
    /// Anything but a whole array.
    Scalar,
}

impl Need {
    /// What can be stored in a variable of this type: INT widens to REAL, and CHAR to STRING.
    pub fn to_store(ty: Type) -> Need {
        match ty {
            Type::Int => Need::Int,
            Type::Real => Need::Number,
            Type::Char => Need::Char,
            Type::String => Need::Text,
            Type::Array(_) | Type::Unknown => Need::Scalar,
        }
    }

    #[inline]
    pub fn accepts(self, ty: Type) -> bool {
        use Need::*;
        match ty {
            Type::Int => matches!(
                self,
                Int | Number | IntOrChar | IntOrText | IntOrString | Scalar
            ),
            Type::Real => matches!(self, Number | Scalar),
            Type::Char => matches!(
                self,
                Char | Text | IntOrChar | IntOrText | TextOrArray | Scalar
            ),
            Type::String => matches!(self, Text | IntOrText | IntOrString | TextOrArray | Scalar),
            Type::Array(_) => self == TextOrArray,
            Type::Unknown => true,
        }
    }
}

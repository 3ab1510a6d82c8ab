//! The built-in functions.

use crate::Type;
use crate::types::Need;

macro_rules! intrinsics {
    ($($variant:ident $name:literal ($($need:ident),*) -> $result:ident;)*) => {
        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        #[non_exhaustive]
        pub enum Intrinsic { $($variant,)* }

        impl Intrinsic {
            pub const ALL: &[Intrinsic] = &[$(Intrinsic::$variant,)*];

            pub fn name(self) -> &'static str {
                match self { $(Intrinsic::$variant => $name,)* }
            }

            pub(crate) fn params(self) -> &'static [Need] {
                match self { $(Intrinsic::$variant => &[$(Need::$need),*],)* }
            }

            /// Unknown for `ABS`, whose result has the type of its argument.
            pub(crate) fn result(self) -> Type {
                match self { $(Intrinsic::$variant => Type::$result,)* }
            }
        }
    };
}

intrinsics! {
    Eoi     "EOI"     ()            -> Int;
    Length  "LENGTH"  (TextOrArray) -> Int;
    Match   "MATCH"   (Text, Text)  -> Int;
    Mod     "MOD"     (Int, Int)    -> Int;
    Abs     "ABS"     (Number)      -> Unknown;
    Sqrt    "SQRT"    (Number)      -> Real;
    IntF    "INTF"    (Scalar)      -> Int;
    RealF   "REALF"   (Scalar)      -> Real;
    StringF "STRINGF" (Scalar)      -> String;
    CharF   "CHARF"   (Text)        -> Char;
    IntVal  "INTVAL"  (Char)        -> Int;
    CharVal "CHARVAL" (Int)         -> Char;
}

impl Intrinsic {
    /// How many arguments it takes.
    pub fn arity(self) -> usize {
        self.params().len()
    }

    pub fn named(name: &str) -> Option<Intrinsic> {
        Intrinsic::ALL
            .iter()
            .copied()
            .find(|intrinsic| intrinsic.name().eq_ignore_ascii_case(name))
    }
}

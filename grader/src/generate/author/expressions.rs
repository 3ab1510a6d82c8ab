//! Writes an expression of a given type. `depth` says how many levels may still follow.

use rand::Rng;
use simpl_ast::Scalar::{self, Char, Int, Real};

use super::Author;
use super::names::SHORTEST_ARRAY;
use crate::generate::Feature;

const STRINGS: &[&str] = &[
    "'total: '",
    "'done'",
    "'not found'",
    "' items'",
    "', '",
    "''",
    "'it''s over'",
    "'IF in doubt, ask'",
    "'say \"yes\"'",
    "'a\\b'",
    "'1) first'",
    "'/* kept'",
    "'Result = '",
];
const CHARS: &[&str] = &[
    "\"a\"", "\"Z\"", "\"y\"", "\"0\"", "\" \"", "\"*\"", "\"'\"", "\"\"\"", "\"(\"",
];
const REALS: &[&str] = &[
    "0.5", "2.0", "3.14159", "100.25", "9.81", "1.5E-3", "6.02E23", "2.5E+2",
];
const COMPARISONS: &[&str] = &["=", "<>", "<", "<=", ">", ">="];
const SHIFTS: &[&str] = &[".LL.", ".LC.", ".RL.", ".RA."];

impl Author<'_> {
    pub(super) fn expression(&mut self, scalar: Scalar, depth: u32) -> String {
        if depth == 0 || self.one_in(4) {
            return self.operand(scalar, depth);
        }
        match scalar {
            Int | Real => self.sum(scalar, depth - 1),
            Char => self.operand(Char, depth),
            Scalar::String => {
                let right = self.pick(&[Scalar::String, Char]);
                let left = self.operand(Scalar::String, depth - 1);
                format!("{left} .CON. {}", self.operand(right, depth - 1))
            }
        }
    }

    fn sum(&mut self, scalar: Scalar, depth: u32) -> String {
        let mut text = self.term(scalar, depth);
        for _ in 0..self.pick(&[1, 1, 1, 2]) {
            let (operator, other) = (self.pick(&["+", "-"]), self.pick(&[scalar, Int]));
            text += &format!(" {operator} {}", self.term(other, 0));
        }
        text
    }

    fn term(&mut self, scalar: Scalar, depth: u32) -> String {
        if self.one_in(6) {
            let (left, right) = (self.variable(scalar), self.operand(Int, depth));
            let (sign, operator) = (self.pick(&["+", "-"]), self.pick(&["*", "/"]));
            format!(
                "({left} {sign} {right}) {operator} {}",
                self.operand(Int, 0)
            )
        } else if self.one_in(4) {
            let (left, operator) = (self.operand(scalar, depth), self.pick(&["*", "*", "/"]));
            format!("{left} {operator} {}", self.operand(Int, 0))
        } else if self.one_in(12) {
            format!("-{}", self.variable(scalar))
        } else {
            self.operand(scalar, depth)
        }
    }

    /// Operators of any precedence, with no parentheses to say how they group.
    pub(super) fn mixed_operators(&mut self) -> String {
        let mut text = self.variable(Int);
        for _ in 0..3 {
            let level = self.pick(&[
                SHIFTS,
                &[".A."],
                &[".V.", ".X."],
                &["*", "/"],
                &["+", "-"],
                COMPARISONS,
                &[".AND."],
                &[".OR."],
            ]);
            let operand = if level == SHIFTS {
                self.rng.random_range(1..9).to_string()
            } else {
                let unary = self.pick(&["", "", "", "", "", "-", ".C. ", ".NOT. "]);
                format!("{unary}{}", self.variable(Int))
            };
            text += &format!(" {} {operand}", self.pick(level));
        }
        text
    }

    pub(super) fn condition(&mut self) -> String {
        let first = self.comparison();
        if self.has(Feature::Operators) && self.one_in(3) {
            let operator = self.pick(&[".AND.", ".OR."]);
            format!("{first} {operator} {}", self.comparison())
        } else if self.has(Feature::Operators) && self.one_in(8) {
            format!(".NOT. ({first})")
        } else {
            first
        }
    }

    fn comparison(&mut self) -> String {
        let scalar = self.any_type();
        let (left, operator) = (self.target(scalar), self.pick(COMPARISONS));
        let depth = self.pick(&[0, 0, 1]);
        format!("{left} {operator} {}", self.expression(scalar, depth))
    }

    pub(super) fn operand(&mut self, scalar: Scalar, depth: u32) -> String {
        if depth > 0 {
            if self.has(Feature::Segments)
                && self.one_in(3)
                && let Some(call) = self.call(Some(scalar))
            {
                return call;
            }
            if self.uses(Feature::Intrinsics, 3) {
                return self.intrinsic(scalar);
            }
        }
        if matches!(scalar, Int | Scalar::String) && self.uses(Feature::Parts, 10) {
            self.part(scalar)
        } else if self.one_in(3) {
            self.constant(scalar)
        } else {
            self.target(scalar)
        }
    }

    /// A variable or an element of an array.
    pub(super) fn target(&mut self, scalar: Scalar) -> String {
        if !self.uses(Feature::Arrays, 6) {
            return self.variable(scalar);
        }
        let subscript = match self.rng.random_range(0..4) {
            0 => self.rng.random_range(0..SHORTEST_ARRAY).to_string(),
            1 => format!("{} + 1", self.variable(Int)),
            _ => self.variable(Int),
        };
        format!("{}({subscript})", self.array(scalar))
    }

    pub(super) fn part(&mut self, scalar: Scalar) -> String {
        let base = self.target(scalar);
        match self.rng.random_range(0..3) {
            0 => format!("{base}[{}]", self.rng.random_range(1..8)),
            1 => format!("{base}[{}, 1]", self.variable(Int)),
            _ => format!("{base}[7, {}]", self.rng.random_range(1..5)),
        }
    }

    fn intrinsic(&mut self, result: Scalar) -> String {
        let text = Scalar::String;
        let signatures: &[(&str, &[Scalar])] = match result {
            Int => &[
                ("MOD", &[Int, Int]),
                ("ABS", &[Int]),
                ("EOI", &[]),
                ("LENGTH", &[text]),
                ("MATCH", &[text, Char]),
                ("INTF", &[Real]),
                ("INTVAL", &[Char]),
            ],
            Real => &[("SQRT", &[Int]), ("ABS", &[Real]), ("REALF", &[Int])],
            Char => &[("CHARVAL", &[Int]), ("CHARF", &[text])],
            Scalar::String => &[("STRINGF", &[Int]), ("STRINGF", &[Real])],
        };
        let (name, parameters) = self.pick(signatures);
        let is_taught = |scalar: &Scalar| match scalar {
            Int => true,
            Real => self.has(Feature::Reals),
            Char | Scalar::String => self.has(Feature::Texts),
        };
        if !parameters.iter().all(is_taught) {
            return self.variable(result);
        }
        if name == "LENGTH" && self.uses(Feature::Arrays, 2) {
            return format!("LENGTH({})", self.array(Int));
        }
        let arguments: Vec<String> = parameters.iter().map(|&it| self.target(it)).collect();
        with_arguments(name, &arguments)
    }

    pub(super) fn constant(&mut self, scalar: Scalar) -> String {
        match scalar {
            Int if self.uses(Feature::BitPatterns, 4) => self.bit_pattern(),
            Int => {
                let largest = self.pick(&[3, 10, 10, 100, 1000]);
                self.rng.random_range(1..=largest).to_string()
            }
            Real => self.pick(REALS).to_owned(),
            Char => self.pick(CHARS).to_owned(),
            Scalar::String => self.pick(STRINGS).to_owned(),
        }
    }

    fn bit_pattern(&mut self) -> String {
        let value = self.rng.random_range(1..256_u64);
        match self.rng.random_range(0..7) {
            0 | 1 => format!("B'{value:b}'"),
            2 | 3 => format!("O'{value:o}'"),
            4 | 5 => format!("H'{value:X}'"),
            _ => format!("H'{:X}'", !value),
        }
    }
}

pub fn with_arguments(name: &str, arguments: &[String]) -> String {
    if arguments.is_empty() {
        name.to_owned()
    } else {
        format!("{name}({})", arguments.join(", "))
    }
}

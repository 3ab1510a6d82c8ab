//! Foreign names whose translation depends on their arguments or their surroundings.

use simpl_ast::{BinaryOp, ExprId, ExprKind, StmtKind};

use super::Explainer;
use super::counting::Counting;
use super::guess::is_number;
use super::layout::replace;
use super::library::Translation;
use super::outline::{Access, Use};
use super::twins::Special;
use crate::types::Need;
use crate::{Intrinsic, Type};

impl<'a> Explainer<'a, '_> {
    /// The template for one call, whether it is convincing, and a note that it needs.
    pub fn special(
        &self,
        special: Special,
        call: ExprId<'a>,
        types: &[Type],
    ) -> Option<(String, bool, Option<&'static str>)> {
        let arguments = self.arguments(call).unwrap_or_default();
        let is_real = types.first() == Some(&Type::Real);
        let (template, is_convincing, note) = match special {
            Special::Truth(digit) => {
                let note = "a condition is an INT: write 1 for yes and 0 for no";
                let is_whole = self.compared_with(call).is_some() || self.parent(call).is_none();
                if !is_whole || !matches!(self.need_of(call), Some(Need::Int | Need::Number)) {
                    return None;
                }
                // A variable that is read may be meant to hold the word itself.
                (digit, !self.is_compared_with_input(call), Some(note))
            }
            Special::Numeral(digits) => {
                self.need_of(call).filter(|need| need.accepts(Type::Int))?;
                (digits, true, None)
            }
            Special::Infinity => match self.need_of(self.arithmetic_root(call))? {
                Need::Int => ("9223372036854775807", true, None),
                need => ("1.0E308", need == Need::Number, None),
            },
            Special::RealFromText => match self.text_constant(arguments[0]).as_deref() {
                Some("inf" | "+inf") => return self.special(Special::Infinity, call, types),
                Some("-inf") => {
                    let (largest, is_convincing, _) =
                        self.special(Special::Infinity, call, types)?;
                    return Some((format!("{{-{largest}}}"), is_convincing, None));
                }
                _ => ("REALF($1)", true, None),
            },
            Special::Nothing => {
                let note =
                    Some("each variable has a value: let `''` or a spare number stand for none");
                // A spare number does no harm if the program tests for it.
                let uses = self.uses_in(self.bare_name(call)?, self.segment_of(call)?);
                let is_tested = uses.iter().any(|it| self.compared_with(it.expr).is_some());
                match self.need_of(call)? {
                    _ if self.is_compared_with_input(call) => {
                        let note = "`READ` always gives a word: test `EOI` before it";
                        ("''", false, Some(note))
                    }
                    _ if self.is_compared_with_match(call) => ("0", true, None),
                    // Only Python's spelling is sure not to be the word itself.
                    Need::Text => ("''", !matches!(self.copy(call), "none" | "NONE"), note),
                    need => ("-999999999", is_tested && need != Need::Char, note),
                }
            }
            Special::Code if types == [Type::String] => ("INTVAL(CHARF($1))", true, None),
            Special::Code => ("INTVAL($1)", true, None),
            // An INT that is converted may be meant to hold any number.
            Special::Number if types.iter().all(|&it| is_number(it)) => ("#1", is_real, None),
            Special::Number => match self.need_of(self.arithmetic_root(call)) {
                Some(Need::Int) => ("INTF($1)", true, None),
                need => {
                    let note = "`INTF` reads an INT from a text, and `REALF` a REAL";
                    let is_stored = matches!(self.owner(call), Some(StmtKind::Assign { .. }));
                    let meets_real = self.meant_type(self.arithmetic_root(call)) == Type::Real;
                    let is_convincing = meets_real || (is_stored && need == Some(Need::Number));
                    ("REALF($1)", is_convincing, Some(note))
                }
            },
            Special::LastSubscript => {
                let is_array = matches!(types, [Type::Array(_)]);
                ("{LENGTH($1) - 1}", is_array, None)
            }
            // `INTF` cuts toward zero, so each formula has a term for negative numbers.
            // An INT here is mostly a quotient, which has lost its fraction already.
            Special::Round if arguments.len() == 1 => ("INTF($1 + 0.5 - ($1 < 0))", is_real, None),
            Special::Round => {
                let digits = self
                    .pass
                    .integer_literal(arguments[1])
                    .filter(|it| (0..=9).contains(it))?;
                let scale = 10_i64.pow(digits as u32);
                return Some((
                    format!("{{INTF(#1 * {scale} + 0.5 - ($1 < 0)) / {scale}.0}}"),
                    is_real,
                    None,
                ));
            }
            Special::Floor
                if types == [Type::Int] || self.is_call_of(arguments[0], Intrinsic::Sqrt) =>
            {
                ("INTF($1)", true, None)
            }
            Special::Floor => ("{INTF($1) - ($1 < INTF($1))}", true, None),
            Special::Ceiling => ("{INTF($1) + ($1 > INTF($1))}", is_real, None),
            Special::Power => (self.power(call)?, true, None),
            Special::Sqr => {
                // Pascal's `Sqr` squares, and BASIC's takes the root.
                let note = Some("write `X * X` for the square, and `SQRT(X)` for the square root");
                match self.means_square(call, *arguments.first()?) {
                    Some(true) => ("{#1 * #1}", true, note),
                    verdict => ("SQRT($1)", verdict.is_some(), note),
                }
            }
            Special::Substr | Special::Substring => {
                let counting = self.counting_of(arguments[1]);
                let template = match (special, counting) {
                    (Special::Substr, Counting::FromZero) => "#1[$2 + 1, $3]",
                    (Special::Substr, _) => "#1[$2, $3]",
                    _ => "#1[$2 + 1, $3 - #2]",
                };
                let is_convincing = counting == Counting::FromZero
                    || (special == Special::Substr
                        && counting == Counting::FromOne
                        && self.bare_name(arguments[1]).is_some());
                (
                    template,
                    is_convincing,
                    Some("`S[I, N]` is the N characters from the I-th, and the first is number 1"),
                )
            }
        };
        Some((template.to_string(), is_convincing, note))
    }

    /// Whether the other side of the comparison is a variable that `READ` fills.
    fn is_compared_with_input(&self, expr: ExprId<'a>) -> bool {
        let variable = self
            .compared_with(expr)
            .and_then(|it| self.pass.meaning(it));
        let uses = variable.map_or(Vec::new(), |id| self.uses_of(id));
        uses.iter().any(|it| self.access(it.expr) == Access::Input)
    }

    /// Whether the other side of the comparison is what `MATCH` gave, which is 0 for nothing found.
    fn is_compared_with_match(&self, expr: ExprId<'a>) -> bool {
        let is_match = |it: ExprId<'a>| self.is_call_of(it, Intrinsic::Match);
        let is_given_match = |it: &Use<'a>| matches!(self.access(it.expr), Access::Assigned(value) if is_match(value));
        self.compared_with(expr).is_some_and(|other| {
            let uses = self
                .pass
                .meaning(other)
                .map_or(Vec::new(), |id| self.uses_of(id));
            is_match(other) || uses.iter().any(is_given_match)
        })
    }

    /// Whether a call of `SQR` is a square and not a root, if its surroundings tell.
    fn means_square(&self, call: ExprId<'a>, argument: ExprId<'a>) -> Option<bool> {
        let whole = self.arithmetic_root(call);
        let outer = self.parent(whole);
        let statement = self.ast[self.statement_of(call)?].span;
        let line = self.source(self.first_line(statement)).to_lowercase();
        self.spend(line.len());
        let line_has = |words: &str| words.split(' ').any(|it| line.contains(it));
        let is_int_needed =
            self.meant_type(argument) != Type::Real && self.need_of(whole) == Some(Need::Int);
        if is_int_needed || outer.is_some_and(|it| self.is_call_of(it, Intrinsic::Sqrt)) {
            return Some(true);
        }
        let is_product = |it| self.is_operation(it, BinaryOp::Multiply) || self.folded(it) == "sqr";
        if line_has("root") || self.has_node(argument, is_product) {
            return Some(false);
        }
        if line_has("square bmi") {
            return Some(true);
        }
        if self.is_operation(argument, BinaryOp::Divide) {
            return Some(false);
        }
        // BASIC is seldom written in small letters.
        let is_pascal = self.copy(call).starts_with("sqr");
        let is_term = self
            .parent(call)
            .is_some_and(|it| self.is_operation(it, BinaryOp::Subtract));
        (is_pascal || is_term || self.has_node(whole, |it| self.folded(it) == "pi")).then_some(true)
    }

    /// `sizeof(A) / sizeof(A(0))` and `ceil(N / 10)`, whose division must be rewritten with them.
    pub fn translate_quotient(&self, call: ExprId<'a>) -> Option<Translation> {
        let &[argument] = self.arguments(call)? else {
            return None;
        };
        let quotient = match self.folded(call) {
            "sizeof" => self.parent(call)?,
            "ceil" | "ceiling" => argument,
            _ => return None,
        };
        let ExprKind::Binary(BinaryOp::Divide, left, right) = self.ast[quotient].kind else {
            return None;
        };
        let (edit, note) = match self.meant_type(argument) {
            Type::Array(_) if left == call && self.folded(right) == "sizeof" => {
                let length = format!("{}({})", self.styled("LENGTH"), self.copy(argument));
                let note = "`LENGTH(A)` is the number of elements of an array";
                (replace(self.span(quotient), length), note)
            }
            Type::Int if quotient == argument && self.is_repeatable(right) => {
                let (dividend, divisor) = (self.copy(left), self.copy(right));
                let mut formula = format!("({dividend} + {divisor} - 1) / {divisor}");
                if self.parent(call).is_some_and(|it| !self.is_primary(it)) {
                    formula = format!("({formula})");
                }
                let note = "for positive INTs, `(A + B - 1) / B` is the quotient rounded up";
                (replace(self.span(call), formula), note)
            }
            _ => return None,
        };
        Some(Translation {
            edits: vec![edit],
            is_convincing: true,
            note: note.to_string(),
        })
    }

    /// The template for a power that needs no loop.
    pub fn power(&self, call: ExprId<'a>) -> Option<&'static str> {
        match self.ast[*self.arguments(call)?.get(1)?].kind {
            ExprKind::Int(2) => Some("{#1 * #1}"),
            ExprKind::Int(3) => Some("{#1 * #1 * #1}"),
            ExprKind::Real(0.5) => Some("SQRT($1)"),
            _ => None,
        }
    }
}

//! The types of expressions.

use simpl_ast::{BinaryOp, ExprId, ExprKind, Ident, Part, UnaryOp};
use simpl_diagnostics::{Code, Span};

use crate::Type;
use crate::pass::Pass;
use crate::problem::{Cause, Role};
use crate::suspicion::Habit;
use crate::types::Need;

impl<'a> Pass<'a, '_> {
    /// Types each node after its operands, in one sweep and without recursion.
    pub fn expr(&mut self, root: ExprId<'a>) {
        for expr in self.ast.postorder(root) {
            let ty = self.node(expr);
            self.set_type(expr, ty);
        }
    }

    /// Types an expression, and says whether it meets the need.
    pub fn value(&mut self, root: ExprId<'a>, need: Need, role: Role<'a>) -> bool {
        self.expr(root);
        self.expect(root, need, role)
    }

    /// The type of a node whose operands have theirs.
    #[inline]
    fn node(&mut self, expr: ExprId<'a>) -> Type {
        let node = &self.ast[expr];
        match node.kind {
            ExprKind::Int(_) => Type::Int,
            ExprKind::Real(_) => Type::Real,
            ExprKind::Char(_) => Type::Char,
            ExprKind::String(value) => {
                self.watch_string(expr, value);
                Type::String
            }
            ExprKind::Name(name) => {
                let span = node.span;
                self.designator(expr, Ident { name, span }, None)
            }
            ExprKind::Apply(apply) => self.designator(expr, apply.name, Some(apply.args)),
            ExprKind::Part(part) => self.part(expr, part, Need::IntOrText),
            ExprKind::Paren(inner) => self.unary(expr, inner, Need::Scalar),
            ExprKind::Unary(UnaryOp::Negate, operand) => {
                self.watch_negation(expr, operand);
                self.unary(expr, operand, Need::Number)
            }
            ExprKind::Unary(_, operand) => self.unary(expr, operand, Need::Int),
            ExprKind::Binary(op, left, right) => self.binary(expr, op, left, right),
            ExprKind::Imaginative => Type::Unknown,
        }
    }

    /// A unary operation has the type of its operand, and so have parentheses.
    #[inline]
    fn unary(&mut self, expr: ExprId<'a>, operand: ExprId<'a>, need: Need) -> Type {
        if self.expect(operand, need, Role::Operand(expr)) {
            self.type_of(operand)
        } else {
            Type::Unknown
        }
    }

    /// `base[start, length]`, where the base must meet the need.
    pub fn part(&mut self, expr: ExprId<'a>, part: &Part<'a>, need: Need) -> Type {
        let base = self.type_of(part.base);
        if matches!(base, Type::Array(_)) && part.length.is_none() {
            let brackets = Span::new(self.span(part.base).end, self.span(expr).end);
            self.report(
                Code::WrongKindOfName,
                brackets,
                Cause::SquareSubscript { part: expr },
            );
            return Type::Unknown;
        }
        let mut fits = self.expect(part.base, need, Role::PartBase);
        fits &= self.expect(part.start, Need::Int, Role::PartStart);
        if let Some(length) = part.length {
            fits &= self.expect(length, Need::Int, Role::PartLength);
        }
        match base {
            Type::Int if fits => {
                self.bits_in_range(part);
                Type::Int
            }
            Type::Char | Type::String if fits => {
                self.characters_in_range(part);
                if part.length.is_none() {
                    self.suspect(Habit::Character(expr));
                }
                Type::String
            }
            _ => Type::Unknown,
        }
    }

    #[inline]
    fn binary(
        &mut self,
        expr: ExprId<'a>,
        op: BinaryOp,
        left: ExprId<'a>,
        right: ExprId<'a>,
    ) -> Type {
        use BinaryOp::*;
        let need = match op {
            Add | Subtract | Multiply | Divide => Need::Number,
            Concatenate => Need::Text,
            Imaginative => return Type::Unknown,
            _ if op.is_relation() => {
                self.relation(expr, left, right);
                return Type::Int;
            }
            _ => Need::Int,
        };
        let role = Role::BinaryOperand(expr);
        if !self.expect(left, need, role) || !self.expect(right, need, role) {
            return Type::Unknown;
        }
        if op == Divide {
            self.divisor(right);
            self.recent.division = Some(expr);
        } else if op.is_shift() {
            self.shift_in_range(right);
        } else if matches!(op, And | Or) && matches!(self.ast[right].kind, ExprKind::Int(_)) {
            self.suspect(Habit::LoneAlternative(expr));
        }
        match need {
            Need::Number => self.type_of(left).arithmetic_with(self.type_of(right)),
            Need::Text => Type::String,
            _ => Type::Int,
        }
    }

    fn relation(&mut self, comparison: ExprId<'a>, left: ExprId<'a>, right: ExprId<'a>) {
        if !self.expect(left, Need::Scalar, Role::Compared)
            || !self.expect(right, Need::Scalar, Role::Compared)
        {
            return;
        }
        let both_meet =
            |need: Need| need.accepts(self.type_of(left)) && need.accepts(self.type_of(right));
        if !both_meet(Need::Number) && !both_meet(Need::Text) {
            self.report(
                Code::WrongType,
                self.span(right),
                Cause::Incomparable { comparison },
            );
            return;
        }

        if self.type_of(left) == Type::Char && self.type_of(right) == Type::String {
            self.suspect(Habit::CharAgainstString(comparison));
        }

        // `A < B < C` and `.NOT. A = B` are correct, but rarely mean what they seem to.
        match self.ast[left].kind {
            // A longer chain is reported once, at its first three operands.
            ExprKind::Binary(op, first, _) if op.is_relation() && !self.is_relation(first) => {
                let cause = Cause::ChainedRelation { comparison };
                self.report(Code::ChainedRelation, self.span(comparison), cause);
            }
            ExprKind::Unary(UnaryOp::Not, _) => {
                let cause = Cause::NotBeforeRelation { comparison };
                self.report(Code::NotBeforeRelation, self.span(left), cause);
            }
            _ => {}
        }
    }

    pub fn is_relation(&self, expr: ExprId<'a>) -> bool {
        matches!(self.ast[expr].kind, ExprKind::Binary(op, ..) if op.is_relation())
    }
}

#[cfg(test)]
mod tests {
    use simpl_diagnostics::Code::*;

    use crate::testing::codes;

    #[test]
    fn one_real_operand_makes_the_result_real() {
        assert_eq!(codes("INT N N := 1 + 2 * 3"), []);
        assert_eq!(codes("INT N N := 1 + 2 * 3.0"), [WrongType]);
    }

    #[test]
    fn a_wrong_operand_causes_no_second_message() {
        assert_eq!(codes("INT N N := (-'a' + 1) * 2"), [WrongType]);
        assert_eq!(codes("STRING S S := UNKNOWN * 2"), [UnknownName]);
    }

    #[test]
    fn only_two_numbers_or_two_texts_are_compared() {
        assert_eq!(codes("WRITEL(1 < 2.0, 'ab' < \"c\")"), []);
        assert_eq!(codes("WRITEL(1 < 'ab')"), [WrongType]);
    }
}

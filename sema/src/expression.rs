//! The types of expressions.

use simpl_ast::{BinaryOp, ExprId, ExprKind, Ident, Part, UnaryOp};
use simpl_diagnostics::{Code, Diagnostic, Edit, Fix, Span};
use simpl_lexer::scan;

use crate::types::Need;
use crate::{Checker, Type};

impl<'a> Checker<'a, '_> {
    /// Types each node after its operands, in one sweep and without recursion.
    pub fn expr(&mut self, root: ExprId<'a>) -> Type {
        for expr in self.ast.postorder(root) {
            self.node(expr);
        }
        self.type_of(root)
    }

    /// Types an expression, and says whether it meets the need.
    pub fn value(
        &mut self,
        root: ExprId<'a>,
        need: Need,
        role: impl FnOnce(&Self) -> String,
    ) -> bool {
        self.expr(root);
        self.expect(root, need, role)
    }

    #[inline]
    fn node(&mut self, expr: ExprId<'a>) {
        let ty = match self.ast[expr].kind {
            ExprKind::Int(_) => Type::Int,
            ExprKind::Real(_) => Type::Real,
            ExprKind::Char(_) => Type::Char,
            ExprKind::String(_) => Type::String,
            ExprKind::Name(name) => self.designator(
                expr,
                Ident {
                    name,
                    span: self.span(expr),
                },
                None,
            ),
            ExprKind::Apply(apply) => self.designator(expr, apply.name, Some(apply.args)),
            ExprKind::Part(part) => self.part(expr, part, Need::IntOrText),
            ExprKind::Paren(inner) => self.operand(inner, Need::Scalar, "()"),
            ExprKind::Unary(op @ UnaryOp::Negate, operand) => {
                self.operand(operand, Need::Number, op.text())
            }
            ExprKind::Unary(op, operand) => self.operand(operand, Need::Int, op.text()),
            ExprKind::Binary(op, left, right) => self.binary(op, left, right),
            ExprKind::Imaginative => Type::Unknown,
        };
        self.set_type(expr, ty);
    }

    fn operand(&mut self, operand: ExprId<'a>, need: Need, operator: &str) -> Type {
        let fits = self.expect(operand, need, |_| format!("the operand of `{operator}`"));
        if fits {
            self.type_of(operand)
        } else {
            Type::Unknown
        }
    }

    pub fn part(&mut self, expr: ExprId<'a>, part: &Part<'a>, base: Need) -> Type {
        if matches!(self.type_of(part.base), Type::Array(_)) && part.length.is_none() {
            return self.square_subscript(expr, part);
        }
        let fits = self.expect(part.base, base, |_| "a value with a part in `[ ]`".into())
            & self.expect(part.start, Need::Int, |_| "the start of a part".into())
            & part.length.is_none_or(|length| {
                self.expect(length, Need::Int, |_| "the length of a part".into())
            });
        match self.type_of(part.base) {
            Type::Int if fits => self.bits_in_range(part),
            Type::Char | Type::String if fits => self.characters_in_range(part),
            _ => Type::Unknown,
        }
    }

    /// `A[I]`, as other languages write `A(I)`.
    #[cold]
    fn square_subscript(&mut self, expr: ExprId<'a>, part: &Part<'a>) -> Type {
        let whole = self.span(expr);
        let brackets = Span::new(self.span(part.base).end, whole.end);
        let opener = scan(self.text, brackets)
            .next()
            .map_or(Span::at(brackets.start), |token| token.span);
        let edits =
            [(opener, "("), (Span::new(whole.end - 1, whole.end), ")")].map(|(span, text)| Edit {
                span,
                text: text.into(),
            });
        let message = "a subscript is written in round brackets";
        let mut diagnostic = Diagnostic::new(
            Code::WrongKindOfName,
            message,
            opener.to(whole),
            "written here",
        )
        .note("`A(I)` is an element of an array; `X[S, N]` is a part of an INT or a STRING");
        diagnostic.fixes.push(Fix {
            message: "write `( )` for `[ ]`".into(),
            safe: true,
            edits: edits.into(),
        });
        self.report(diagnostic)
    }

    #[inline]
    fn binary(&mut self, op: BinaryOp, left: ExprId<'a>, right: ExprId<'a>) -> Type {
        use BinaryOp::*;
        let need = match op {
            _ if op.is_relation() => return self.relation(left, right),
            Add | Subtract | Multiply | Divide => Need::Number,
            Concatenate => Need::Text,
            _ => Need::Int,
        };
        let role = |_: &Self| format!("each operand of `{}`", op.text());
        if !(self.expect(left, need, role) && self.expect(right, need, role)) {
            return self.advise_concatenation(op, left, right);
        }
        if op == Divide {
            self.divisor(right);
        } else if op.is_shift() {
            self.shift_in_range(right);
        }
        match (need, self.type_of(left), self.type_of(right)) {
            (Need::Text, ..) => Type::String,
            (Need::Int, ..) | (_, Type::Int, Type::Int) => Type::Int,
            (_, Type::Real, _) | (_, _, Type::Real) => Type::Real,
            _ => Type::Unknown,
        }
    }

    /// Between two texts, `+` is another language's `.CON.`.
    #[cold]
    fn advise_concatenation(&mut self, op: BinaryOp, left: ExprId<'a>, right: ExprId<'a>) -> Type {
        let joins_texts = op == BinaryOp::Add
            && [left, right]
                .iter()
                .all(|&it| Need::Text.accepts(self.type_of(it)));
        if joins_texts && let Some(diagnostic) = self.found.diagnostics.last_mut() {
            diagnostic.notes = vec!["texts are joined with `.CON.`".into()];
        }
        Type::Unknown
    }

    fn relation(&mut self, left: ExprId<'a>, right: ExprId<'a>) -> Type {
        let role = |_: &Self| "each side of a comparison".into();
        if !(self.expect(left, Need::Scalar, role) && self.expect(right, Need::Scalar, role)) {
            return Type::Int;
        }
        let (left_type, right_type) = (self.type_of(left), self.type_of(right));
        if [Need::Number, Need::Text]
            .iter()
            .any(|need| need.accepts(left_type) && need.accepts(right_type))
        {
            self.misleading_relation(left, right);
        } else {
            let message = format!(
                "{} cannot be compared with {}",
                left_type.described(),
                right_type.described()
            );
            let diagnostic = Diagnostic::new(
                Code::WrongType,
                message,
                self.span(right),
                format!("this is {}", right_type.described()),
            )
            .label(
                self.span(left),
                format!("this is {}", left_type.described()),
            )
            .note("a comparison takes two numbers or two texts");
            self.report(diagnostic);
        }
        Type::Int
    }

    /// `A < B < C` and `.NOT. A = B` are correct, but rarely mean what they seem to.
    fn misleading_relation(&mut self, left: ExprId<'a>, right: ExprId<'a>) {
        let is_relation = |expr: ExprId<'a>| matches!(self.ast[expr].kind, ExprKind::Binary(op, ..) if op.is_relation());
        let whole = self.span(left).to(self.span(right));
        let diagnostic = match self.ast[left].kind {
            ExprKind::Binary(_, first, _) if is_relation(left) && !is_relation(first) => {
                let label = "this compares the 1 or 0 of the first comparison with the last value";
                Diagnostic::new(
                    Code::ChainedRelation,
                    "comparisons do not chain",
                    whole,
                    label,
                )
                .note("to test both, write `A < B .AND. B < C`")
            }
            ExprKind::Unary(UnaryOp::Not, operand) => {
                let message = format!(
                    "`.NOT.` applies only to {}, not to the comparison",
                    self.quote(self.span(operand))
                );
                Diagnostic::new(
                    Code::NotBeforeRelation,
                    message,
                    self.span(left),
                    "this is computed first",
                )
                .note("to negate a comparison, put it in parentheses: `.NOT. (A = B)`")
            }
            _ => return,
        };
        self.report(diagnostic);
    }
}

//! A value of the wrong type: is it the value that is wrong, or the declaration?

use simpl_ast::{BinaryOp, ExprId, ExprKind};
use simpl_diagnostics::{Code, Confidence, Diagnostic, Edit};
use simpl_lexer::TokenKind;

use super::guess::{is_number, is_text};
use super::layout::replace;
use super::outline::Access;
use super::{Explainer, likely_if};
use crate::problem::{Problem, Role};
use crate::table::EntryId;
use crate::types::Need;
use crate::{Intrinsic, Type};

impl<'a> Explainer<'a, '_> {
    pub fn mistyped(
        &mut self,
        problem: &Problem<'a>,
        expr: ExprId<'a>,
        need: Need,
        role: Role<'a>,
    ) -> Option<Diagnostic> {
        let ty = self.pass.type_of(expr);
        let is_array = matches!(ty, Type::Array(_));
        let special = match role {
            Role::PartBase => self.two_subscripts(problem, self.parent(expr)?),
            Role::Argument(name) if is_array => self
                .array_parameter(problem, name)
                .or_else(|| self.whole_array(problem, expr)),
            _ if is_array => self
                .characters_as_string(problem, expr)
                .or_else(|| self.whole_array(problem, expr)),
            Role::Argument(_) => self.swapped_arguments(problem, expr),
            Role::BinaryOperand(operation) if self.is_arithmetic(operation) => {
                return self.text_in_arithmetic(problem, operation, expr);
            }
            Role::BinaryOperand(operation) => self
                .lone_alternative(problem.code, operation)
                .or_else(|| self.value_as_condition(problem, expr)),
            Role::Operand(operation) => self
                .parent(operation)
                .and_then(|it| self.negated(problem, it))
                .or_else(|| self.value_as_condition(problem, expr)),
            Role::Condition => self.value_as_condition(problem, expr),
            Role::Result => self.wrong_result_type(problem),
            Role::Selector => self.case_on_string(problem, expr),
            _ => None,
        };
        if special.is_some() {
            return special;
        }
        let wants_number = need.accepts(Type::Int) && !need.accepts(Type::Char);
        match ty {
            Type::String if need == Need::Char => self.string_for_char(problem, expr, role),
            Type::Char | Type::String if wants_number => {
                self.text_for_number(problem, expr, need, role)
            }
            Type::Real if need == Need::Int => self.real_for_int(problem, expr, role),
            Type::Int if need == Need::Char => self.int_for_char(problem, expr, role),
            Type::Int | Type::Real if need == Need::Text => {
                self.number_for_text(problem, expr, role)
            }
            _ => None,
        }
    }

    /// Offers to pass the value to an intrinsic.
    pub fn convert(
        &self,
        diagnostic: Diagnostic,
        expr: ExprId<'a>,
        function: &str,
        is_convincing: bool,
    ) -> Diagnostic {
        let edits = self.wrap(self.span(expr), function);
        self.with_fix(
            diagnostic,
            likely_if(is_convincing),
            format!("convert it with `{function}`"),
            edits,
        )
    }

    /// The variable or the array that receives a value in this role.
    pub fn receiver(&self, expr: ExprId<'a>, role: Role<'a>) -> Option<EntryId> {
        match role {
            Role::Stored(target) => self.pass.meaning(target),
            Role::Initial(name) => self.meaning_in(name.name, self.segment_of(expr)?),
            _ => None,
        }
    }

    /// The values that follow this one in the declaration of an array.
    pub fn later_values(&self, value: ExprId<'a>, role: Role<'a>) -> &'a [ExprId<'a>] {
        let site = self.receiver(value, role).and_then(|id| self.site(id));
        let values = site.map_or(&[][..], |it| it.declarator().values);
        self.spend(values.len());
        match values.iter().position(|&it| it == value) {
            Some(position) => &values[position + 1..],
            None => &[],
        }
    }

    /// Offers another type for a variable. That convinces only if all its uses would allow it.
    pub fn change_type(
        &mut self,
        diagnostic: Diagnostic,
        id: EntryId,
        ty: Type,
        is_convincing: bool,
    ) -> Diagnostic {
        let is_convincing = is_convincing && self.could_have_type(id, ty);
        let edits = self.retype(id, ty).unwrap_or_default();
        let name = self.table[id].name.span;
        let diagnostic = diagnostic.label(
            name,
            format!("declared as {}", self.table[id].ty.described()),
        );
        let message = format!("declare {} as {}", self.quote(name), ty.described());
        self.with_fix(diagnostic, likely_if(is_convincing), message, edits)
    }

    /// Whether each use of a variable, or of an array's elements, would be right with this type.
    pub fn could_have_type(&self, id: EntryId, ty: Type) -> bool {
        let is_array = matches!(self.table[id].ty, Type::Array(_));
        let uses = self.uses_of(id);
        let mut sound = uses.iter().filter(|it| !self.is_broken(it.statement));
        sound.all(|it| match self.access(it.expr) {
            Access::Assigned(value) => Need::to_store(ty).accepts(self.meant_type(value)),
            Access::Input => true,
            _ if is_array && self.arguments(it.expr).is_none() => {
                self.need_of(it.expr) == Some(Need::TextOrArray)
            }
            _ => {
                // A REAL makes all the arithmetic round it REAL, but that may go back into it.
                let whole = if is_number(ty) {
                    self.arithmetic_root(it.expr)
                } else {
                    it.expr
                };
                let goes_back = self.owner(whole).is_some_and(|it| self.assigns_to(it, id));
                goes_back || self.need_of(whole).is_none_or(|need| need.accepts(ty))
            }
        })
    }

    fn real_for_int(
        &mut self,
        problem: &Problem<'a>,
        expr: ExprId<'a>,
        role: Role<'a>,
    ) -> Option<Diagnostic> {
        let diagnostic = self.wording(problem);
        let Some(id) = self.receiver(expr, role) else {
            let must_be_whole =
                matches!(role, Role::Subscript | Role::PartStart | Role::PartLength);
            return match role {
                Role::Label | Role::Condition => None,
                _ => Some(self.convert(diagnostic, expr, "INTF", must_be_whole)),
            };
        };
        let name = self.table[id].name.name;
        let is_constant =
            matches!(role, Role::Initial(_)) || matches!(self.ast[expr].kind, ExprKind::Real(_));
        let wants_fraction =
            is_constant || self.mentions(expr, name) || self.sounds_like_fraction(name);
        let could_be_real = self.could_have_type(id, Type::Real);
        // `AREA / 5 + 1` counts whole things, of which the last is only begun.
        let is_count = matches!(self.ast[expr].kind, ExprKind::Binary(BinaryOp::Add, left, one)
            if self.is_operation(left, BinaryOp::Divide) && self.pass.integer_literal(one) == Some(1));
        if !is_constant && (!could_be_real || (is_count && !wants_fraction)) {
            return Some(self.convert(diagnostic, expr, "INTF", !wants_fraction));
        }
        let diagnostic = diagnostic
            .note("an INT holds only whole numbers; to keep the fraction, declare a REAL");
        let is_whole_number =
            matches!(self.ast[expr].kind, ExprKind::Real(value) if value.fract() == 0.0);
        // Nobody divides by `4.0` to get a whole number.
        let has_fraction = matches!(self.ast[expr].kind, ExprKind::Binary(BinaryOp::Divide, _, divisor)
            if matches!(self.ast[divisor].kind, ExprKind::Real(value) if value.fract() == 0.0));
        let diagnostic = self.change_type(
            diagnostic,
            id,
            Type::Real,
            (wants_fraction || has_fraction || self.sounds_like_measure(name)) && !is_whole_number,
        );
        for &other in self.later_values(expr, role) {
            if self.pass.type_of(other) == Type::Real {
                self.cover(Code::WrongType, self.span(other));
            }
        }
        if is_constant || diagnostic.fixes.is_empty() {
            return Some(diagnostic);
        }
        Some(self.convert(diagnostic, expr, "INTF", false))
    }

    fn text_for_number(
        &mut self,
        problem: &Problem<'a>,
        expr: ExprId<'a>,
        need: Need,
        role: Role<'a>,
    ) -> Option<Diagnostic> {
        if let Some(diagnostic) = self.number_in_quotes(problem, expr, need) {
            return Some(diagnostic);
        }
        let diagnostic = self.wording(problem);
        if self.text_constant(expr).is_some() {
            let id = self.receiver(expr, role)?;
            return Some(self.change_type(diagnostic, id, Type::String, true));
        }
        let is_value = matches!(
            role,
            Role::Stored(_) | Role::Argument(_) | Role::Result | Role::Subscript
        );
        let function = match (self.pass.type_of(expr), need) {
            _ if !is_value => return None,
            (Type::Char, _) => "INTVAL",
            (_, Need::Int) => "INTF",
            _ => "REALF",
        };
        Some(self.convert(diagnostic, expr, function, false))
    }

    fn number_for_text(
        &mut self,
        problem: &Problem<'a>,
        expr: ExprId<'a>,
        role: Role<'a>,
    ) -> Option<Diagnostic> {
        let is_convincing = match role {
            Role::Initial(_) => return None,
            Role::BinaryOperand(operation) => {
                return self.numbers_in_concatenation(problem, operation);
            }
            // The variable may be meant to hold numbers, if it takes part in arithmetic.
            Role::Stored(target) => {
                let id = self.pass.meaning(target);
                id.is_some_and(|id| {
                    self.uses_of(id)
                        .iter()
                        .all(|it| self.need_of(it.expr) != Some(Need::Number))
                })
            }
            _ => true,
        };
        Some(self.convert(self.wording(problem), expr, "STRINGF", is_convincing))
    }

    fn int_for_char(
        &self,
        problem: &Problem<'a>,
        expr: ExprId<'a>,
        role: Role<'a>,
    ) -> Option<Diagnostic> {
        let diagnostic = self.wording(problem);
        match (self.ast[expr].kind, role) {
            (ExprKind::Int(digit @ 0..=9), Role::Label) => {
                let edits = vec![replace(self.span(expr), format!("\"{digit}\""))];
                Some(self.with_fix(
                    diagnostic,
                    Confidence::Likely,
                    "write the digit as a CHAR",
                    edits,
                ))
            }
            (_, Role::Label | Role::Initial(_) | Role::IntrinsicArgument(_)) => None,
            _ => {
                let is_code = self.has_node(expr, |it| self.is_call_of(it, Intrinsic::IntVal));
                Some(self.convert(diagnostic, expr, "CHARVAL", is_code))
            }
        }
    }

    /// The characters of a STRING or CHAR constant.
    pub fn text_constant(&self, expr: ExprId<'a>) -> Option<String> {
        match self.ast[expr].kind {
            ExprKind::String(value) => Some(value.to_string()),
            ExprKind::Char(value) => Some(value.to_string()),
            _ => None,
        }
    }

    /// The edit that takes the quotes off `'10'`, and the type of that number.
    pub fn unquote(&self, expr: ExprId<'a>) -> Option<(Edit, Type)> {
        let value = self.text_constant(expr)?;
        let span = (0..value.len()).into();
        let mut tokens = simpl_lexer::scan(&value, span);
        let ty = match tokens.next().filter(|it| it.span == span)?.kind {
            TokenKind::Integer if value.starts_with(|it: char| it.is_ascii_digit()) => Type::Int,
            TokenKind::Real => Type::Real,
            _ => return None,
        };
        Some((replace(self.span(expr), value.as_str()), ty))
    }

    pub fn number_in_quotes(
        &self,
        problem: &Problem<'a>,
        expr: ExprId<'a>,
        need: Need,
    ) -> Option<Diagnostic> {
        let (edit, _) = self.unquote(expr).filter(|&(_, ty)| need.accepts(ty))?;
        let span = self.span(expr);
        let message = format!(
            "{} is a text, but a number is needed here",
            self.quote(span)
        );
        let diagnostic =
            Diagnostic::new(problem.code, message, span, "the quotes make this a text")
                .note("a number is written without quotes");
        Some(self.with_fix(
            diagnostic,
            Confidence::Likely,
            "remove the quotes",
            vec![edit],
        ))
    }

    /// A number is compared with a text.
    pub fn incomparable(
        &mut self,
        problem: &Problem<'a>,
        comparison: ExprId<'a>,
    ) -> Option<Diagnostic> {
        let ExprKind::Binary(op, left, right) = self.ast[comparison].kind else {
            return None;
        };
        if self.pass.is_relation(left) {
            return self.chained(problem.code, comparison);
        }
        let (text, number) = if is_text(self.pass.type_of(left)) {
            (left, right)
        } else {
            (right, left)
        };
        if let Some(diagnostic) = self.number_in_quotes(problem, text, Need::Number) {
            return Some(diagnostic);
        }
        let diagnostic = self.wording(problem);
        if self.text_constant(text).is_some() {
            let id = self.pass.meaning(number)?;
            return Some(self.change_type(diagnostic, id, Type::String, true));
        }
        let ExprKind::Int(value) = self.ast[number].kind else {
            return None;
        };
        let quoted = match self.pass.type_of(text) {
            Type::Char if (0..=9).contains(&value) => format!("\"{value}\""),
            Type::Char => {
                return Some(self.convert(diagnostic, text, "INTVAL", value >= i64::from(b' ')));
            }
            // As texts, `'9'` comes after `'10'`, so only equality means the same.
            _ if matches!(op.text(), "=" | "<>") => format!("'{value}'"),
            _ => return Some(self.convert(diagnostic, text, "INTF", true)),
        };
        let edits = vec![replace(self.span(number), &quoted)];
        Some(self.with_fix(
            diagnostic,
            Confidence::Likely,
            format!("compare with the text `{quoted}`"),
            edits,
        ))
    }
}

#[cfg(test)]
mod tests {
    use crate::testing::{assert_mended, assert_unsure};

    #[test]
    fn a_variable_that_needs_a_fraction_becomes_a_real() {
        assert_mended("«INT¦REAL» MEAN MEAN := 7 / 2.0 WRITEL(MEAN)");
        assert_mended("INT N«, T¦\nREAL T»\nREAD(N) T := T + N * 0.5 WRITEL(T)");
        assert_mended("«INT¦REAL» COST COST := 3 * 2.5 WRITEL(COST)");
        assert_mended("«INT¦REAL» RATE = 2.5 WRITEL(RATE)");
    }

    #[test]
    fn a_real_that_must_be_whole_is_cut() {
        assert_mended("INT N N := «SQRT(10)¦INTF(SQRT(10))» WRITEL(MOD(N, 2))");
        assert_mended("INT TINS REAL WALL TINS := «WALL / 5 + 1¦INTF(WALL / 5 + 1)»");
        assert_mended("INT ARRAY A(3) WRITEL(A(«SQRT(4)¦INTF(SQRT(4))»))");
    }

    #[test]
    fn otherwise_either_may_be_meant() {
        assert_unsure(
            "INT CENTS CENTS := SQRT(2) * 100 WRITEL(CENTS)",
            "declare a REAL",
        );
    }

    #[test]
    fn a_number_loses_its_quotes() {
        assert_mended("INT N N := «'10'¦10»");
        assert_mended("REAL X IF X > «'1.5'¦1.5» THEN ABORT END");
        assert_mended("INT N CASE N OF \\«\"1\"¦1»\\ ABORT END");
    }

    #[test]
    fn a_variable_that_only_holds_texts_becomes_a_string() {
        assert_mended("«INT¦STRING» NAME NAME := 'Ada' WRITEL(NAME)");
        assert_mended("«INT¦STRING» REPLY READ(REPLY) IF REPLY = 'yes' THEN ABORT END");
        assert_unsure("INT N N := 'Ada' WRITEL(N + 1)", "must be an INT");
    }

    #[test]
    fn a_number_becomes_a_text() {
        assert_mended("WRITEL(F(1)) STRING FUNC F(INT N) RETURN(«N¦STRINGF(N)»)");
        assert_mended("CHAR C IF C = «1¦\"1\"» THEN ABORT END");
        assert_mended("CHAR C C := «INTVAL(C) + 1¦CHARVAL(INTVAL(C) + 1)»");
    }

    #[test]
    fn a_list_of_reals_for_an_array_of_ints_is_one_mistake() {
        assert_mended("«INT¦REAL» ARRAY A(3) = (2.5, 3, 0.25) WRITEL(A(0))");
    }
}

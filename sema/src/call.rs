//! What `A` and `A(...)` can be: a variable, an element, or a call.

use simpl_ast::{BinaryOp, ExprId, ExprKind, Ident};
use simpl_diagnostics::Code;

use crate::pass::Pass;
use crate::problem::{Cause, Role, Usage};
use crate::table::{Entry, EntryId, Kind, Parameter, SignatureId};
use crate::types::Need;
use crate::{Intrinsic, Type};

/// The expressions in parentheses after a name, if it has parentheses.
type Arguments<'a> = Option<&'a [ExprId<'a>]>;

impl<'a> Pass<'a, '_> {
    /// A name in an expression. Its arguments are typed already.
    #[inline(always)]
    pub fn designator(&mut self, expr: ExprId<'a>, name: Ident, args: Arguments<'a>) -> Type {
        let Some(id) = self.resolve(expr, name) else {
            return Type::Unknown;
        };
        if self.table[id].is_variable() {
            self.access(expr, id, args)
        } else {
            self.function(expr, name, id, args.unwrap_or_default())
        }
    }

    fn function(
        &mut self,
        expr: ExprId<'a>,
        name: Ident,
        id: EntryId,
        args: &[ExprId<'a>],
    ) -> Type {
        let entry = self.table[id];
        match entry.kind {
            Kind::Intrinsic(intrinsic) => return self.intrinsic(expr, intrinsic, args),
            Kind::Func(callee) => self.call(expr, name, callee, args),
            _ => self.wrong_kind(expr, id, Usage::Value),
        }
        if entry.is_in_doubt() {
            Type::Unknown
        } else {
            entry.ty
        }
    }

    /// What `:=` or `READ` stores into.
    #[inline]
    pub fn variable(&mut self, expr: ExprId<'a>) -> Type {
        let ty = match self.ast[expr].kind {
            ExprKind::Part(part) => {
                self.whole_variable(part.base);
                self.expr(part.start);
                if let Some(length) = part.length {
                    self.expr(length);
                }
                let ty = self.part(expr, part, Need::IntOrString);
                self.set_type(expr, ty);
                ty
            }
            _ => self.whole_variable(expr),
        };
        if self.expect(expr, Need::Scalar, Role::Target) {
            ty
        } else {
            Type::Unknown
        }
    }

    #[inline]
    fn whole_variable(&mut self, expr: ExprId<'a>) -> Type {
        let Some((id, args)) = self.name_and_arguments(expr) else {
            return Type::Unknown;
        };
        if !self.table[id].is_variable() {
            self.wrong_kind(expr, id, Usage::Target);
            return Type::Unknown;
        }
        let ty = self.access(expr, id, args);
        self.set_type(expr, ty);
        ty
    }

    /// What follows `CALL`.
    pub fn call_statement(&mut self, expr: ExprId<'a>) {
        let Some((id, args)) = self.name_and_arguments(expr) else {
            return;
        };
        match (self.table[id].kind, self.ast[expr].ident()) {
            (Kind::Proc(callee), Some(name)) => {
                self.call(expr, name, callee, args.unwrap_or_default());
            }
            _ => self.wrong_kind(expr, id, Usage::Called),
        }
    }

    /// Resolves the name of `A` or `A(...)`, and types the arguments.
    #[inline]
    fn name_and_arguments(&mut self, expr: ExprId<'a>) -> Option<(EntryId, Arguments<'a>)> {
        let meaning = self.resolve(expr, self.ast[expr].ident()?);
        let ExprKind::Apply(apply) = self.ast[expr].kind else {
            return Some((meaning?, None));
        };
        for &argument in apply.args {
            self.expr(argument);
        }
        Some((meaning?, Some(apply.args)))
    }

    /// A variable, or an element of an array.
    #[inline(always)]
    fn access(&mut self, expr: ExprId<'a>, id: EntryId, subscripts: Arguments<'a>) -> Type {
        let entry = &self.table[id];
        match subscripts {
            _ if entry.is_in_doubt() => Type::Unknown,
            None => entry.ty,
            Some(subscripts) => self.element(expr, id, subscripts),
        }
    }

    fn element(&mut self, expr: ExprId<'a>, id: EntryId, subscripts: &[ExprId<'a>]) -> Type {
        match (self.table[id].ty, subscripts) {
            (Type::Array(element), &[subscript]) => {
                if self.expect(subscript, Need::Int, Role::Subscript) {
                    self.subscript_in_range(subscript, id);
                }
                self.watch_element(expr, id, subscript);
                return element.into();
            }
            (Type::Array(_), _) => {
                let cause = Cause::SubscriptCount { element: expr };
                self.report(Code::ArgumentCount, self.span(expr), cause);
            }
            (Type::Unknown, _) => {}
            _ => self.wrong_kind(expr, id, Usage::Applied),
        }
        Type::Unknown
    }

    #[cold]
    fn wrong_kind(&mut self, expr: ExprId<'a>, entry: EntryId, usage: Usage) {
        if !self.table[entry].is_in_doubt()
            && let Some(name) = self.ast[expr].ident()
        {
            let cause = Cause::WrongKind { expr, entry, usage };
            self.report(Code::WrongKindOfName, name.span, cause);
        }
    }

    fn call(&mut self, call: ExprId<'a>, name: Ident, callee: SignatureId, args: &[ExprId<'a>]) {
        let entry = &self.table[self.table[callee].entry];
        let (is_duplicate, is_broken) = (entry.is_duplicate, entry.is_broken);
        self.watch_escape(name.span);
        if is_duplicate {
            return;
        }
        self.record_call(callee, name.span);
        if is_broken || !self.has_argument_count(call, args, self.table.parameters(callee).len()) {
            return;
        }
        for (position, &argument) in args.iter().enumerate() {
            let parameter = self.table.parameters(callee)[position];
            if parameter.by_reference {
                self.reference(argument, parameter);
            } else if parameter.ty != Type::Unknown {
                let need = Need::to_store(parameter.ty);
                self.expect(argument, need, Role::Argument(parameter.name));
                self.watch_argument(argument, parameter.name);
            }
        }
    }

    fn has_argument_count(&mut self, call: ExprId<'a>, args: &[ExprId<'a>], wanted: usize) -> bool {
        if args.len() != wanted {
            self.report(
                Code::ArgumentCount,
                self.span(call),
                Cause::ArgumentCount { call, wanted },
            );
        }
        args.len() == wanted
    }

    /// An argument that goes by reference: nothing is converted, so its type must match exactly.
    fn reference(&mut self, argument: ExprId<'a>, parameter: Parameter) {
        let found = self.type_of(argument);
        if found == Type::Unknown && self.may_be_variable(argument) {
            return;
        }
        let is_variable = self.entry_of(argument).is_some_and(Entry::is_variable);
        if is_variable && (found == parameter.ty || parameter.ty == Type::Unknown) {
            return;
        }
        let wants_array = matches!(parameter.ty, Type::Array(_));
        let code = if is_variable || (wants_array && found != Type::Unknown) {
            Code::WrongType
        } else {
            Code::BadReference
        };
        self.report(
            code,
            self.span(argument),
            Cause::Reference {
                argument,
                parameter,
            },
        );
    }

    /// Whether an expression without a type has the form of a variable, or could be meant as one.
    fn may_be_variable(&self, expr: ExprId<'a>) -> bool {
        match self.ast[expr].kind {
            ExprKind::Name(_) | ExprKind::Apply(_) | ExprKind::Imaginative => true,
            ExprKind::Binary(op, ..) => op == BinaryOp::Imaginative,
            // `A[I]` has been reported as a subscript in the wrong brackets.
            ExprKind::Part(part) => matches!(self.type_of(part.base), Type::Array(_)),
            _ => false,
        }
    }

    fn intrinsic(&mut self, call: ExprId<'a>, intrinsic: Intrinsic, args: &[ExprId<'a>]) -> Type {
        if !self.has_argument_count(call, args, intrinsic.arity()) {
            return intrinsic.result();
        }
        for (&argument, &need) in args.iter().zip(intrinsic.params()) {
            if !self.expect(argument, need, Role::IntrinsicArgument(intrinsic)) {
                return intrinsic.result();
            }
        }
        match (intrinsic, args) {
            (Intrinsic::Abs, &[number]) => return self.type_of(number),
            (Intrinsic::Mod, &[_, divisor]) => self.divisor(divisor),
            _ => {}
        }
        intrinsic.result()
    }
}

#[cfg(test)]
mod tests {
    use simpl_diagnostics::Code::*;

    use crate::testing::codes;

    #[test]
    fn arguments_are_counted_and_widened() {
        assert_eq!(codes("CALL P(1) PROC P(REAL X)"), []);
        assert_eq!(codes("CALL P(1, 2) PROC P(REAL X)"), [ArgumentCount]);
    }

    #[test]
    fn a_reference_takes_a_variable_of_exactly_its_type() {
        assert_eq!(codes("INT N CALL P(N) PROC P(REF REAL X)"), [WrongType]);
        assert_eq!(
            codes("INT N CALL P(N + 1) PROC P(REF INT X)"),
            [BadReference]
        );
    }
}

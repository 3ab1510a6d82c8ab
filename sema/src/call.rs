//! What `A` and `A(...)` can be: a variable, an element, or a call.

use simpl_ast::{ExprId, ExprKind, Heading, Ident, Param};
use simpl_diagnostics::{Code, Diagnostic};

use crate::checker::{count, with_declaration};
use crate::recursion::Call;
use crate::types::Need;
use crate::{Checker, Intrinsic, Symbol, SymbolKind, Type};

/// The expressions in parentheses after a name, if it has parentheses.
type Arguments<'a> = Option<&'a [ExprId<'a>]>;

impl<'a> Checker<'a, '_> {
    /// A name in an expression. Its arguments are typed already.
    #[inline]
    pub fn designator(&mut self, expr: ExprId<'a>, name: Ident, args: Arguments<'a>) -> Type {
        let Some(symbol) = self.resolve(expr, name) else {
            return Type::Unknown;
        };
        match symbol.kind {
            SymbolKind::Variable(_) | SymbolKind::Parameter(_) => {
                self.access(expr, name, &symbol, args)
            }
            SymbolKind::Intrinsic(intrinsic) => {
                self.intrinsic(expr, name, intrinsic, args.unwrap_or_default())
            }
            SymbolKind::Segment(
                index,
                heading @ Heading {
                    result: Some(result),
                    ..
                },
            ) => {
                self.call(expr, name, index, heading, args.unwrap_or_default());
                (*result).into()
            }
            SymbolKind::Segment(..) => {
                self.wrong_kind(name, &symbol, "has no value", "a PROC is run by `CALL`")
            }
        }
    }

    /// What `:=` or `READ` stores into.
    pub fn variable(&mut self, expr: ExprId<'a>) -> Type {
        let ty = match self.ast[expr].kind {
            ExprKind::Part(part) => {
                self.whole_variable(part.base);
                self.operands(expr, 1);
                self.part(expr, part, Need::IntOrString)
            }
            _ => self.whole_variable(expr),
        };
        self.set_type(expr, ty);
        if self.expect(expr, Need::Scalar, |_| "a variable".into()) {
            ty
        } else {
            Type::Unknown
        }
    }

    fn whole_variable(&mut self, expr: ExprId<'a>) -> Type {
        let Some((name, symbol, args)) = self.named(expr) else {
            return Type::Unknown;
        };
        let ty = if symbol.is_variable() {
            self.access(expr, name, &symbol, args)
        } else {
            self.wrong_kind(
                name,
                &symbol,
                "cannot be given a value",
                "a FUNC gives its result by `RETURN(…)`",
            )
        };
        self.set_type(expr, ty);
        ty
    }

    /// What follows `CALL`.
    pub fn call_statement(&mut self, expr: ExprId<'a>) {
        let Some((name, symbol, args)) = self.named(expr) else {
            return;
        };
        if let SymbolKind::Segment(index, heading @ Heading { result: None, .. }) = symbol.kind {
            self.call(expr, name, index, heading, args.unwrap_or_default());
        } else {
            let note = "`CALL` takes a PROC; a function is used in an expression, like `X := F(1)`";
            self.wrong_kind(name, &symbol, "cannot follow `CALL`", note);
        }
    }

    /// Resolves the name of `A` or `A(...)`, and types the arguments.
    fn named(&mut self, expr: ExprId<'a>) -> Option<(Ident, Symbol<'a>, Arguments<'a>)> {
        let name = self.ast[expr].ident()?;
        let symbol = self.resolve(expr, name);
        let ExprKind::Apply(apply) = self.ast[expr].kind else {
            return Some((name, symbol?, None));
        };
        self.operands(expr, 0);
        Some((name, symbol?, Some(apply.args)))
    }

    fn operands(&mut self, expr: ExprId<'a>, skipped: usize) {
        for operand in self.ast[expr].operands().skip(skipped) {
            self.expr(operand);
        }
    }

    #[inline]
    fn access(
        &mut self,
        expr: ExprId<'a>,
        name: Ident,
        symbol: &Symbol<'a>,
        args: Arguments<'a>,
    ) -> Type {
        match (symbol.ty, args) {
            (ty, None) => ty,
            (Type::Array(element), Some(&[subscript])) => {
                if self.expect(subscript, Need::Int, |_| "a subscript".into()) {
                    self.subscript_in_range(subscript, symbol);
                }
                element.into()
            }
            (Type::Array(_), Some(subscripts)) => {
                let message = format!("the array {} takes one subscript", self.quote(name.span));
                let label = format!("this has {}", count(subscripts.len(), "subscript"));
                self.report(Diagnostic::new(
                    Code::ArgumentCount,
                    message,
                    self.span(expr),
                    label,
                ))
            }
            (_, Some(_)) => {
                let note = "only an array or a function takes `( )`; a part is written in `[ ]`, a product with `*`";
                self.wrong_kind(name, symbol, "cannot have `(` after it", note)
            }
        }
    }

    #[cold]
    fn wrong_kind(&mut self, name: Ident, symbol: &Symbol, consequence: &str, note: &str) -> Type {
        let message = format!(
            "{} is {}, so it {consequence}",
            self.quote(name.span),
            symbol.described()
        );
        let diagnostic =
            Diagnostic::new(Code::WrongKindOfName, message, name.span, "used here").note(note);
        self.report(with_declaration(diagnostic, symbol))
    }

    fn call(
        &mut self,
        expr: ExprId<'a>,
        name: Ident,
        callee: usize,
        heading: &Heading,
        args: &[ExprId<'a>],
    ) {
        self.calls.push(Call {
            caller: self.segment as u32,
            callee: callee as u32,
            span: name.span,
        });
        if args.len() != heading.params.len() {
            let diagnostic = self.argument_count(expr, name, heading.params.len(), args.len());
            self.report(diagnostic.label(heading.span, "declared here"));
            return;
        }
        for (param, &arg) in heading.params.iter().zip(args) {
            if param.is_array || param.by_reference {
                self.reference(arg, param);
            } else {
                let role = |c: &Self| format!("the argument for {}", c.quote(param.name.span));
                self.expect(arg, Need::to_store(param.scalar.into()), role);
            }
        }
    }

    /// An argument that goes by reference: nothing is converted, so its type must match exactly.
    fn reference(&mut self, arg: ExprId<'a>, param: &Param) {
        let (found, wanted) = (self.type_of(arg), Type::of(param.scalar, param.is_array));
        let is_variable = self
            .symbol_of(arg)
            .is_some_and(|symbol| symbol.is_variable());
        let is_in_doubt = found == Type::Unknown && self.ast[arg].ident().is_some();
        if is_in_doubt || is_variable && found == wanted {
            return;
        }
        let (code, what, label) = if is_variable || param.is_array && found != Type::Unknown {
            (
                Code::WrongType,
                format!("exactly {}", wanted.described()),
                format!("this is {}", found.described()),
            )
        } else {
            let what = if param.is_array {
                "an array"
            } else {
                "a variable or an array element"
            };
            (
                Code::BadReference,
                what.into(),
                "this is only a value".into(),
            )
        };
        let message = format!(
            "the argument for {} must be {what}",
            self.quote(param.name.span)
        );
        let diagnostic = Diagnostic::new(code, message, self.span(arg), label);
        self.report(diagnostic.label(param.name.span, "this parameter goes by reference"));
    }

    fn intrinsic(
        &mut self,
        expr: ExprId<'a>,
        name: Ident,
        intrinsic: Intrinsic,
        args: &[ExprId<'a>],
    ) -> Type {
        if args.len() != intrinsic.params().len() {
            self.report(self.argument_count(expr, name, intrinsic.params().len(), args.len()));
            return intrinsic.result();
        }
        let role = |_: &Self| format!("an argument of `{}`", intrinsic.name());
        let fits = args
            .iter()
            .zip(intrinsic.params())
            .all(|(&arg, &need)| self.expect(arg, need, role));
        match (intrinsic, args) {
            (Intrinsic::Abs, &[number]) if fits => return self.type_of(number),
            (Intrinsic::Mod, &[_, divisor]) if fits => self.divisor(divisor),
            _ => {}
        }
        intrinsic.result()
    }

    fn argument_count(
        &self,
        call: ExprId<'a>,
        name: Ident,
        wanted: usize,
        given: usize,
    ) -> Diagnostic {
        let message = format!(
            "{} takes {}",
            self.quote(name.span),
            count(wanted, "argument")
        );
        Diagnostic::new(
            Code::ArgumentCount,
            message,
            self.span(call),
            format!("this has {}", count(given, "argument")),
        )
    }
}

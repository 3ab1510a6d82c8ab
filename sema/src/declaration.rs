//! Declarations of variables.

use simpl_ast::{Declarator, ExprId, Scalar};
use simpl_diagnostics::{Code, Diagnostic};

use crate::checker::count;
use crate::types::Need;
use crate::{Checker, SymbolKind, Type};

impl<'a> Checker<'a, '_> {
    /// Even a `broken` declaration declares its names, or each use of them would be reported.
    pub fn declaration(&mut self, scalar: Scalar, declarators: &'a [Declarator<'a>], broken: bool) {
        for declarator in declarators {
            let ty = Type::of(scalar, declarator.length.is_some());
            self.declare(
                declarator.name,
                SymbolKind::Variable(declarator),
                ty,
                broken,
            );
            if !broken {
                self.declarator(scalar, declarator);
            }
        }
    }

    fn declarator(&mut self, scalar: Scalar, declarator: &Declarator<'a>) {
        if let Some(length) = declarator.length {
            self.length(length, declarator.values);
        }
        if let Some(size) = declarator.size {
            self.size(size, scalar);
        }
        let role = |c: &Self| format!("the initial value of {}", c.quote(declarator.name.span));
        for &value in declarator.values {
            self.value(value, Need::to_store(scalar.into()), role);
        }
    }

    fn length(&mut self, length: ExprId<'a>, values: &[ExprId<'a>]) {
        self.expr(length);
        let Some(elements) = self.integer_literal(length) else {
            return;
        };
        if elements < 1 {
            let message = "an array needs at least one element";
            self.report(Diagnostic::new(
                Code::BadSize,
                message,
                self.span(length),
                "this must be 1 or more",
            ));
        } else if let Some(&extra) = values.get(elements as usize) {
            let message = format!(
                "this array has {}, but {} values",
                count(elements as usize, "element"),
                values.len()
            );
            let diagnostic = Diagnostic::new(
                Code::BadSize,
                message,
                self.span(extra),
                "no element is left for this",
            );
            self.report(diagnostic.label(self.span(length), "the number of elements"));
        }
    }

    fn size(&mut self, size: ExprId<'a>, scalar: Scalar) {
        self.expr(size);
        if scalar != Scalar::String {
            let label = format!("a size on {}", Type::from(scalar).described());
            let diagnostic = Diagnostic::new(
                Code::BadSize,
                "only a STRING takes a size",
                self.span(size),
                label,
            );
            self.report(diagnostic.note(format!(
                "an array is declared like `{} ARRAY A(10)`",
                Type::from(scalar)
            )));
        } else if self
            .integer_literal(size)
            .is_some_and(|characters| characters < 0)
        {
            let label = "the highest bit makes this negative";
            self.report(Diagnostic::new(
                Code::BadSize,
                "a size cannot be negative",
                self.span(size),
                label,
            ));
        }
    }

    pub fn unused_variables(&mut self) {
        for (_, symbol) in self.found.symbols.iter() {
            if matches!(symbol.kind, SymbolKind::Variable(_))
                && !symbol.mentioned
                && symbol.doubt.is_none()
            {
                let message = format!("{} is never used", self.quote(symbol.name.span));
                let diagnostic = Diagnostic::new(
                    Code::UnusedVariable,
                    message,
                    symbol.name.span,
                    "declared here",
                );
                self.found.diagnostics.push(diagnostic);
            }
        }
    }
}

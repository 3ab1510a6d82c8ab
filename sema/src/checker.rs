//! The state of the pass, and the helpers that all its parts use.

use la_arena::Arena;
use simpl_ast::{Ast, ExprId, Heading};
use simpl_diagnostics::{Code, Diagnostic, Span, quote};
use simpl_lexer::Names;

use crate::flow::Flow;
use crate::recursion::Call;
use crate::scope::Scopes;
use crate::types::Need;
use crate::unknown::Unknowns;
use crate::{Semantics, Symbol, Type, slot};

pub(crate) struct Checker<'a, 'c> {
    pub text: &'c str,
    pub names: &'c Names<'c>,
    pub ast: &'c Ast<'a>,
    pub found: Semantics<'a>,
    /// The index of the segment being checked.
    pub segment: usize,
    pub scopes: Scopes<'a>,
    pub unknowns: Unknowns,
    pub flow: Flow,
    pub calls: Vec<Call>,
}

impl<'a, 'c> Checker<'a, 'c> {
    pub fn new(text: &'c str, names: &'c Names<'c>, ast: &'c Ast<'a>) -> Self {
        let (types, meanings) = (
            vec![Type::Unknown; ast.exprs.len()],
            vec![0; ast.exprs.len()],
        );
        Checker {
            text,
            names,
            ast,
            found: Semantics {
                types,
                meanings,
                symbols: Arena::with_capacity(ast.stmts.len()),
                ..Semantics::default()
            },
            segment: 0,
            scopes: Scopes::new(names),
            unknowns: Unknowns::default(),
            flow: Flow::default(),
            calls: Vec::new(),
        }
    }

    pub fn heading(&self) -> Option<&'a Heading<'a>> {
        self.ast.segments[self.segment].heading
    }

    pub fn type_of(&self, expr: ExprId<'a>) -> Type {
        self.found.type_of(expr)
    }

    pub fn set_type(&mut self, expr: ExprId<'a>, ty: Type) {
        self.found.types[slot(expr)] = ty;
    }

    pub fn symbol_of(&self, expr: ExprId<'a>) -> Option<Symbol<'a>> {
        self.found.symbol_of(expr).map(|id| self.found[id])
    }

    pub fn span(&self, expr: ExprId<'a>) -> Span {
        self.ast[expr].span
    }

    pub fn quote(&self, span: Span) -> String {
        quote(&self.text[span])
    }

    /// Gives the type of an expression that was reported.
    #[cold]
    pub fn report(&mut self, diagnostic: Diagnostic) -> Type {
        self.found.diagnostics.push(diagnostic);
        Type::Unknown
    }

    /// Whether a typed expression meets the need. If not, it is reported, and `role` says what it is.
    #[inline]
    pub fn expect(
        &mut self,
        expr: ExprId<'a>,
        need: Need,
        role: impl FnOnce(&Self) -> String,
    ) -> bool {
        let fits = need.accepts(self.type_of(expr));
        if !fits {
            self.wrong_type(expr, need, &role(self));
        }
        fits
    }

    #[cold]
    fn wrong_type(&mut self, expr: ExprId<'a>, need: Need, role: &str) {
        let (span, ty) = (self.span(expr), self.type_of(expr));
        let mut diagnostic = if let Type::Array(_) = ty {
            let message = format!("the array {} needs a subscript", self.quote(span));
            Diagnostic::new(
                Code::WrongKindOfName,
                message,
                span,
                "this is the whole array",
            )
            .note(format!(
                "one element is written like `{}(0)`",
                &self.text[span]
            ))
        } else {
            let message = format!("{role} must be {}", need.described());
            Diagnostic::new(
                Code::WrongType,
                message,
                span,
                format!("this is {}", ty.described()),
            )
        };
        diagnostic
            .notes
            .extend(need.conversion_from(ty).map(String::from));
        self.report(diagnostic);
    }
}

/// Shows where a symbol is declared, unless it is built in.
pub(crate) fn with_declaration(diagnostic: Diagnostic, symbol: &Symbol) -> Diagnostic {
    if symbol.name.span.is_empty() {
        diagnostic
    } else {
        diagnostic.label(symbol.name.span, "declared here")
    }
}

pub(crate) fn count(number: usize, noun: &str) -> String {
    match number {
        0 => format!("no {noun}s"),
        1 => format!("1 {noun}"),
        _ => format!("{number} {noun}s"),
    }
}

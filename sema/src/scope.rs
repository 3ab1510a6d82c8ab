//! Declaring names and looking them up.
//!
//! Names are numbered densely, so one vector holds the visible meaning of each. A local declaration
//! overwrites an entry, and leaving the segment puts back what was there.

use simpl_ast::{ExprId, Ident};
use simpl_diagnostics::{Code, Diagnostic, Span};
use simpl_lexer::{Name, Names};

use crate::symbol::Doubt;
use crate::{Checker, Intrinsic, Symbol, SymbolId, SymbolKind, Type};

pub(crate) struct Scopes<'a> {
    visible: Vec<Option<SymbolId<'a>>>,
    hidden: Vec<(Name, Option<SymbolId<'a>>)>,
}

impl<'a> Scopes<'a> {
    pub fn new(names: &Names) -> Self {
        Scopes {
            visible: vec![None; names.count()],
            hidden: Vec::new(),
        }
    }

    pub fn get(&self, name: Name) -> Option<SymbolId<'a>> {
        self.visible[name.index()]
    }

    pub fn leave_segment(&mut self) {
        for (name, outer) in self.hidden.drain(..).rev() {
            self.visible[name.index()] = outer;
        }
    }
}

impl<'a> Checker<'a, '_> {
    /// Declares a name in the current segment. `broken` says that its declaration has a syntax error.
    pub fn declare(&mut self, name: Ident, kind: SymbolKind<'a>, ty: Type, broken: bool) {
        if name.name == Name::IMAGINATIVE {
            return;
        }
        let scope = (self.segment > 0).then_some(self.segment);
        let ty = if broken { Type::Unknown } else { ty };
        let doubt = broken.then_some(Doubt::Broken);
        let mut symbol = Symbol {
            name,
            kind,
            ty,
            scope,
            doubt,
            mentioned: self.used_too_early(name),
        };
        let outer = self.scopes.get(name.name);
        if let Some(other) = outer
            && self.found[other].scope == scope
            && !matches!(self.found[other].kind, SymbolKind::Intrinsic(_))
        {
            self.duplicate(&mut symbol, other);
        }
        if scope.is_some() {
            self.scopes.hidden.push((name.name, outer));
        }
        self.scopes.visible[name.name.index()] = Some(self.found.symbols.alloc(symbol));
    }

    #[cold]
    fn duplicate(&mut self, symbol: &mut Symbol<'a>, other: SymbolId<'a>) {
        let other = &mut self.found.symbols[other];
        let is_certain = symbol.doubt != Some(Doubt::Broken) && other.doubt != Some(Doubt::Broken);
        let (first, second) = (
            symbol.name.span.min(other.name.span),
            symbol.name.span.max(other.name.span),
        );
        symbol.doubt.get_or_insert(Doubt::Duplicate);
        other.doubt.get_or_insert(Doubt::Duplicate);
        if is_certain {
            let message = format!("{} is declared twice", self.quote(second));
            let mut diagnostic =
                Diagnostic::new(Code::DuplicateName, message, second, "declared again here")
                    .label(first, "first declared here");
            if self.text[first] != self.text[second] {
                diagnostic = diagnostic.note("capital and small letters are the same in a name");
            }
            self.report(diagnostic);
        }
    }

    /// What a name means here. This counts as a mention of it.
    #[inline]
    pub fn look_up(&mut self, name: Name) -> Option<SymbolId<'a>> {
        let id = self
            .scopes
            .get(name)
            .or_else(|| self.declare_intrinsic(name))?;
        self.found.symbols[id].mentioned = true;
        Some(id)
    }

    /// An intrinsic enters the table only when the program uses it.
    #[cold]
    fn declare_intrinsic(&mut self, name: Name) -> Option<SymbolId<'a>> {
        let intrinsic = Intrinsic::named(self.names.folded(name))?;
        let (ident, kind) = (
            Ident {
                name,
                span: Span::at(0),
            },
            SymbolKind::Intrinsic(intrinsic),
        );
        let symbol = Symbol {
            name: ident,
            kind,
            ty: intrinsic.result(),
            scope: None,
            doubt: None,
            mentioned: true,
        };
        self.scopes.visible[name.index()] = Some(self.found.symbols.alloc(symbol));
        self.scopes.get(name)
    }

    /// Records what the name of `expr` means, and gives the symbol if its uses can be checked.
    #[inline]
    pub fn resolve(&mut self, expr: ExprId<'a>, name: Ident) -> Option<Symbol<'a>> {
        let Some(id) = self.look_up(name.name) else {
            self.unknown_name(name);
            return None;
        };
        self.found.set_symbol(expr, id);
        Some(self.found[id]).filter(|symbol| symbol.doubt.is_none())
    }

    /// Resolves the names in a suppressed expression, and reports nothing.
    pub fn mention(&mut self, root: ExprId<'a>) {
        for expr in self.ast.postorder(root) {
            if let Some(symbol) = self.ast[expr]
                .ident()
                .and_then(|ident| self.look_up(ident.name))
            {
                self.found.set_symbol(expr, symbol);
            }
        }
    }
}

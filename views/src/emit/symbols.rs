//! Numbers and describes the symbols, and adds to a node what the semantic pass knows of it.

use rustc_hash::FxHashMap;
use serde_json::Value;
use simpl_ast::{Ast, Declarator, ExprId, ExprKind, Heading, Ident, UnaryOp};
use simpl_diagnostics::Span;
use simpl_frontend::Checked;
use simpl_lexer::Name;
use simpl_sema::{Semantics, Symbol, SymbolKind, Type};

use super::record::{Record, Spelling, integer};

pub struct Table<'a> {
    pub spelling: Spelling<'a>,
    ast: &'a Ast<'a>,
    semantics: Option<&'a Semantics<'a>>,
    /// In source order. A symbol's number is its place here.
    symbols: Vec<&'a Symbol<'a>>,
    /// By the name in the declaration. Names that a repair supplied can share one place.
    numbers: FxHashMap<(Span, Name), usize>,
}

impl<'a> Table<'a> {
    pub fn new(spelling: Spelling<'a>, checked: &'a Checked<'a>) -> Self {
        let semantics = checked.semantics.as_ref();
        let mut symbols: Vec<_> = semantics
            .into_iter()
            .flat_map(Semantics::symbols)
            .map(|(_, it)| it)
            .collect();
        symbols.sort_by_key(|symbol| symbol.name.span);
        let numbers = symbols
            .iter()
            .enumerate()
            .map(|(number, symbol)| (key(symbol.name), number))
            .collect();
        Table {
            spelling,
            ast: &checked.ast,
            semantics,
            symbols,
            numbers,
        }
    }

    /// The number of the symbol that this mention declares.
    pub fn declared_by(&self, name: Ident) -> Option<usize> {
        self.numbers.get(&key(name)).copied()
    }

    pub fn segment_named(&self, name: Ident) -> Option<usize> {
        self.symbols
            .iter()
            .position(|it| it.name.name == name.name && matches!(it.kind, SymbolKind::Segment(..)))
    }

    /// Adds the type of an expression and, if it has a name, what the name means.
    pub fn annotate(&self, record: Record, id: ExprId<'a>) -> Record {
        let record = record.with(
            "type",
            self.semantics
                .and_then(|semantics| known(semantics.type_of(id))),
        );
        let Some(ident) = self.ast[id].ident() else {
            return record;
        };
        let (symbol, intrinsic) = match self.semantics.and_then(|it| Some(&it[it.symbol_of(id)?])) {
            Some(Symbol {
                kind: SymbolKind::Intrinsic(_),
                ..
            }) => (None, Some(self.spelling.names.folded(ident.name))),
            symbol => (
                symbol.and_then(|symbol| self.declared_by(symbol.name)),
                None,
            ),
        };
        record
            .with("symbol", symbol)
            .with("intrinsic", intrinsic.map(str::to_uppercase))
    }

    pub fn records(&self) -> impl Iterator<Item = Record> {
        self.symbols
            .iter()
            .enumerate()
            .map(|(number, symbol)| self.describe(number, symbol))
    }

    fn describe(&self, number: usize, symbol: &Symbol<'a>) -> Record {
        let record = |kind| {
            let named =
                Record::new(kind, symbol.name.span).with("name", self.spelling.of(symbol.name));
            named
                .with("symbol", number)
                .with("type", known(symbol.ty))
                .with("scope", symbol.scope)
        };
        match symbol.kind {
            SymbolKind::Variable(declarator) => self.variable(record("variable"), declarator),
            SymbolKind::Parameter(param) => {
                record("parameter").with("by_reference", param.by_reference)
            }
            SymbolKind::Segment(index, heading) => {
                let kind = if heading.result.is_some() {
                    "func"
                } else {
                    "proc"
                };
                self.segment(record(kind).with("segment", index), heading)
            }
            SymbolKind::Intrinsic(_) => record("intrinsic"),
        }
    }

    fn variable(&self, record: Record, declarator: &Declarator<'a>) -> Record {
        let constant = |id| self.constant(id);
        let values = Value::from_iter(declarator.values.iter().copied().map(constant));
        let sized = record
            .with("length", declarator.length.map(constant))
            .with("size", declarator.size.map(constant));
        sized.with("values", values)
    }

    fn segment(&self, record: Record, heading: &Heading) -> Record {
        let parameters = Value::from_iter(
            heading
                .params
                .iter()
                .map(|param| self.declared_by(param.name)),
        );
        record
            .with("recursive", heading.recursive)
            .with("parameters", parameters)
    }

    fn constant(&self, id: ExprId<'a>) -> Value {
        let (negated, literal) = match self.ast[id].kind {
            ExprKind::Unary(UnaryOp::Negate, operand) => (true, self.ast[operand].kind),
            literal => (false, literal),
        };
        match literal {
            ExprKind::Int(value) => integer(if negated { value.wrapping_neg() } else { value }),
            ExprKind::Real(value) => (if negated { -value } else { value }).into(),
            ExprKind::Char(value) => value.to_string().into(),
            ExprKind::String(&value) => value.into(),
            _ => Value::Null,
        }
    }
}

fn key(ident: Ident) -> (Span, Name) {
    (ident.span, ident.name)
}

fn known(ty: Type) -> Option<String> {
    (ty != Type::Unknown).then(|| ty.to_string())
}

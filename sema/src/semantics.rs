//! What the pass found out about a tree, in the form that a back end or an editor uses.

use std::ops::Index;

use la_arena::Arena;
use simpl_ast::{Ast, ExprId, StmtId, StmtKind};
use simpl_diagnostics::Diagnostic;

use crate::pass::{Annotations, slot};
use crate::table::{Entry, EntryId, Kind, Progress, Table};
use crate::{Findings, Symbol, SymbolId, SymbolKind, Type};

/// All that the pass found out about a tree.
#[derive(Debug, Default)]
pub struct Semantics<'a> {
    /// In no particular order.
    pub diagnostics: Vec<Diagnostic>,
    /// How many statements were skipped because of their SYNERR.
    pub unchecked: usize,
    symbols: Arena<Symbol<'a>>,
    /// The type of each expression.
    types: Vec<Type>,
    /// For each expression, one more than the index of the symbol that it names, or 0.
    meanings: Vec<u32>,
}

impl<'a> Semantics<'a> {
    /// Makes a symbol of each entry: first the segments in source order, and then the rest.
    pub(crate) fn new(
        findings: Findings,
        ast: &Ast<'a>,
        table: &Table,
        mut annotations: Annotations,
    ) -> Self {
        let (mut segments, others): (Vec<EntryId>, Vec<EntryId>) =
            table.all().partition(|&id| table[id].signature().is_some());
        segments.sort_by_key(|&id| table[id].signature().map(|it| table[it].segment));

        let mut symbols = Arena::with_capacity(table.len());
        let mut meaning_of_entry = vec![0; table.len()];
        for id in segments.into_iter().chain(others) {
            let entry = &table[id];
            if let Some(kind) = symbol_kind(entry, ast, table) {
                symbols.alloc(Symbol {
                    name: entry.name,
                    kind,
                    ty: entry.ty,
                    scope: entry.scope.segment(),
                });
                meaning_of_entry[id.index()] = symbols.len() as u32;
            }
        }

        annotations.make_room_for(ast);
        let meanings = annotations.meanings.into_iter();
        Semantics {
            diagnostics: findings.diagnostics,
            unchecked: findings.unchecked,
            symbols,
            types: annotations.types,
            meanings: meanings
                .map(|entry| entry.map_or(0, |id| meaning_of_entry[id.index()]))
                .collect(),
        }
    }

    /// What the program declares.
    pub fn symbols(&self) -> impl Iterator<Item = (SymbolId<'a>, &Symbol<'a>)> {
        self.symbols
            .iter()
            .filter(|(_, symbol)| !matches!(symbol.kind, SymbolKind::Intrinsic(_)))
    }

    pub fn type_of(&self, expr: ExprId<'a>) -> Type {
        self.types[slot(expr)]
    }

    /// What the name in `A` or `A(...)` stands for.
    pub fn symbol_of(&self, expr: ExprId<'a>) -> Option<SymbolId<'a>> {
        let index = self.meanings[slot(expr)].checked_sub(1)?;
        Some(SymbolId::from_raw(index.into()))
    }
}

impl<'a> Index<SymbolId<'a>> for Semantics<'a> {
    type Output = Symbol<'a>;

    fn index(&self, id: SymbolId<'a>) -> &Symbol<'a> {
        &self.symbols[id]
    }
}

/// Finds the declaration of an entry in the tree. A heading that only the scan saw has none.
fn symbol_kind<'a>(entry: &Entry, ast: &Ast<'a>, table: &Table) -> Option<SymbolKind<'a>> {
    match entry.kind {
        Kind::Variable {
            statement,
            position,
        } => match ast[StmtId::from_raw(statement.into())].kind {
            StmtKind::Declaration(_, declarators) => {
                declarators.get(position as usize).map(SymbolKind::Variable)
            }
            _ => None,
        },
        Kind::Parameter { position } => {
            let heading = ast.segments[entry.scope.segment()?].heading?;
            heading
                .params
                .get(position as usize)
                .map(SymbolKind::Parameter)
        }
        Kind::Proc(signature) | Kind::Func(signature) => {
            if table[signature].progress == Progress::Announced {
                return None;
            }
            let index = table[signature].segment as usize;
            Some(SymbolKind::Segment(index, ast.segments[index].heading?))
        }
        Kind::Intrinsic(intrinsic) => Some(SymbolKind::Intrinsic(intrinsic)),
    }
}

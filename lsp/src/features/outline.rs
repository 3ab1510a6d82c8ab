//! The globals and the segments, each segment with its parameters and locals.

use lsp_types::{
    DocumentSymbol, DocumentSymbolParams, DocumentSymbolResponse, Location, SymbolInformation,
};
use rustc_hash::FxHashMap;
use simpl_diagnostics::Span;
use simpl_sema::{Symbol, SymbolKind};

use super::Answer;
use crate::program::{Meaning, Program};
use crate::signature::Signature;
use crate::uri;

pub fn document_symbols(
    program: &Program,
    _: DocumentSymbolParams,
) -> Answer<DocumentSymbolResponse> {
    let mut symbols = program.symbols.clone();
    symbols.retain(|symbol| !symbol.name.span.is_empty());
    symbols.sort_by_key(|symbol| symbol.name.span);
    let mut by_scope: FxHashMap<Option<usize>, Vec<&Symbol>> = FxHashMap::default();
    for symbol in symbols {
        by_scope.entry(symbol.scope).or_default().push(symbol);
    }
    let entries = entries(program, &by_scope, None);
    if program.file.client.nests_symbols {
        return Ok(Some(entries.into()));
    }
    let flat = entries.iter().flat_map(|outer| {
        let inner = outer
            .children
            .iter()
            .flatten()
            .map(|inner| flat_entry(inner, Some(&outer.name)));
        [flat_entry(outer, None)].into_iter().chain(inner)
    });
    Ok(Some(flat.collect::<Vec<_>>().into()))
}

#[expect(deprecated, reason = "the protocol's structure has a deprecated field")]
fn entries<'a>(
    program: &Program<'a>,
    by_scope: &FxHashMap<Option<usize>, Vec<&'a Symbol<'a>>>,
    scope: Option<usize>,
) -> Vec<DocumentSymbol> {
    let entry = |&symbol: &&'a Symbol<'a>| {
        let name = symbol.name.span;
        let (kind, whole, children) = match symbol.kind {
            SymbolKind::Segment(index, _) => {
                let whole = program.file.checked.ast.segments[index].span;
                (
                    lsp_types::SymbolKind::FUNCTION,
                    whole,
                    Some(entries(program, by_scope, Some(index))),
                )
            }
            _ => (lsp_types::SymbolKind::VARIABLE, name, None),
        };
        DocumentSymbol {
            name: program.spelling(symbol.name).to_owned(),
            detail: Signature::of(program, Meaning::Declared(symbol)).map(|it| it.text()),
            kind,
            tags: None,
            deprecated: None,
            range: program
                .file
                .positions
                .range(Span::at(whole.start.min(name.start)).to(whole).to(name)),
            selection_range: program.file.positions.range(name),
            children,
        }
    };
    by_scope
        .get(&scope)
        .into_iter()
        .flatten()
        .map(entry)
        .collect()
}

#[expect(deprecated, reason = "the protocol's structure has a deprecated field")]
fn flat_entry(entry: &DocumentSymbol, container: Option<&String>) -> SymbolInformation {
    SymbolInformation {
        name: entry.name.clone(),
        kind: entry.kind,
        tags: None,
        deprecated: None,
        location: Location::new(uri::stand_in(), entry.range),
        container_name: container.cloned(),
    }
}

//! Names that are not declared: one message for each in a segment, with the nearest spelling.

use rustc_hash::FxHashMap;
use simpl_ast::Ident;
use simpl_diagnostics::{Code, Diagnostic, Edit, quote};
use simpl_lexer::Name;

use crate::{Checker, Intrinsic, SymbolId};

/// How many symbols all searches in a file may look at, so that they cannot take quadratic time.
const SEARCH_BUDGET: usize = 500_000;
/// Comparing two spellings takes the product of their lengths.
const LONGEST_SPELLING: usize = 64;

#[derive(Default)]
pub(crate) struct Unknowns {
    /// The names reported in this segment, each with the index of its diagnostic.
    pub reported: FxHashMap<Name, usize>,
    searched: usize,
}

impl<'a> Checker<'a, '_> {
    #[cold]
    pub fn unknown_name(&mut self, name: Ident) {
        if let Some(&index) = self.unknowns.reported.get(&name.name) {
            return respell_too(&mut self.found.diagnostics[index], name);
        } else if name.name == Name::IMAGINATIVE {
            return;
        }
        self.unknowns
            .reported
            .insert(name.name, self.found.diagnostics.len());
        let message = format!("{} is not declared", self.quote(name.span));
        let diagnostic = Diagnostic::new(Code::UnknownName, message, name.span, "unknown name");
        self.unknowns.searched += self.found.symbols.len() + Intrinsic::ALL.len();
        let is_affordable = self.unknowns.searched < SEARCH_BUDGET;
        let diagnostic = if is_affordable {
            self.with_advice(diagnostic, name)
        } else {
            diagnostic
        };
        self.report(diagnostic);
    }

    fn with_advice(&mut self, mut diagnostic: Diagnostic, name: Ident) -> Diagnostic {
        if matches!(self.names.folded(name.name), "true" | "false") {
            return diagnostic
                .note("SIMPL has no TRUE or FALSE: a condition is an INT, and only 0 is false");
        }
        if self.names.folded(name.name) == "not" {
            let dotted = format!(".{}.", &self.text[name.span]);
            return diagnostic
                .note("an operator in letters has a dot on each side")
                .guess(format!("write `{dotted}`"), name.span, dotted);
        }
        if let Some((_, local)) = self
            .found
            .symbols
            .iter()
            .rfind(|(_, symbol)| symbol.name.name == name.name)
        {
            diagnostic = diagnostic.label(local.name.span, "this one is local to another segment");
        }
        let Some((spelling, symbol)) = self.nearest_spelling(self.names.folded(name.name)) else {
            return diagnostic;
        };
        if let Some(symbol) = symbol {
            self.found.symbols[symbol].mentioned = true;
        }
        diagnostic.guess(
            format!("did you mean {}?", quote(&spelling)),
            name.span,
            spelling,
        )
    }

    /// The visible name that is fewest edits away, if it is near enough. Inner names win a tie.
    fn nearest_spelling(&self, unknown: &str) -> Option<(String, Option<SymbolId<'a>>)> {
        let visible =
            self.found.symbols.iter().rev().filter(|&(id, it)| {
                self.scopes.get(it.name.name) == Some(id) && it.doubt.is_none()
            });
        let declared = visible.map(|(id, symbol)| (&self.text[symbol.name.span], Some(id)));
        let built_in = Intrinsic::ALL
            .iter()
            .map(|intrinsic| (intrinsic.name(), None));
        let near = declared
            .chain(built_in)
            .filter_map(|it| Some((near_distance(unknown, it.0)?, it)));
        near.min_by_key(|&(distance, _)| distance)
            .map(|(_, (spelling, id))| (spelling.to_string(), id))
    }

    /// If this declaration comes after a use of its name, makes that use's message say so.
    #[inline]
    pub fn used_too_early(&mut self, declared: Ident) -> bool {
        let Some(&index) = self.unknowns.reported.get(&declared.name) else {
            return false;
        };
        let used = self.found.diagnostics[index].span();
        let message = format!("{} is used before it is declared", self.quote(used));
        self.found.diagnostics[index] =
            Diagnostic::new(Code::UnknownName, message, used, "used here")
                .label(declared.span, "declared here")
                .note(
                    "a variable is visible only from its declaration on: move the declaration up",
                );
        true
    }
}

/// The one message for a name mends each use of it in the segment.
fn respell_too(diagnostic: &mut Diagnostic, name: Ident) {
    if let Some(fix) = diagnostic.fixes.first_mut() {
        let place = fix.edits.partition_point(|edit| edit.span < name.span);
        fix.edits.insert(
            place,
            Edit {
                span: name.span,
                text: fix.edits[0].text.clone(),
            },
        );
    }
}

/// The edits from one spelling to another, if they change at most a third of it.
fn near_distance(unknown: &str, known: &str) -> Option<usize> {
    if unknown.len().max(known.len()) > LONGEST_SPELLING {
        return None;
    }
    let (length, known_length) = (unknown.chars().count(), known.chars().count());
    let allowed = (length.max(known_length) + 1) / 3;
    if length.abs_diff(known_length) > allowed {
        return None;
    }
    Some(strsim::osa_distance(unknown, &known.to_lowercase()))
        .filter(|&distance| distance <= allowed)
}

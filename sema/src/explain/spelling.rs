//! Names that are not declared, with the nearest spelling.

use simpl_diagnostics::{Confidence, Diagnostic, Edit, Span, quote};
use simpl_lexer::{Name, TokenKind, scan};

use super::Explainer;
use crate::Intrinsic;
use crate::problem::Problem;
use crate::table::{EntryId, Scope};

/// How many names all searches in a file may look at, so that they cannot take quadratic time.
const SEARCH_BUDGET: usize = 500_000;
/// Comparing two spellings takes the product of their lengths.
const LONGEST_SPELLING: usize = 64;

impl<'a> Explainer<'a, '_, '_> {
    pub fn undeclared(
        &mut self,
        problem: &Problem<'a>,
        name: Name,
        scope: Scope,
        searched: &mut usize,
    ) -> Diagnostic {
        let mut diagnostic = self.wording(problem);
        let segment = self.pass.ast.segments.get(problem.segment);
        let rest = Span::new(
            problem.span.start,
            segment.map_or(0, |it| it.span.end).max(problem.span.end),
        );
        *searched += self.pass.table.len() + Intrinsic::ALL.len() + rest.range().len() / 8;
        if *searched > SEARCH_BUDGET {
            return diagnostic;
        }
        let table = &self.pass.table;
        let namesakes = table.all().filter(|&id| table[id].name.name == name);
        let namesakes: Vec<EntryId> = namesakes.collect();
        if let Some(&later) = namesakes.iter().find(|&&id| table[id].scope == scope) {
            let message = format!("{} is used before it is declared", self.quote(problem.span));
            return Diagnostic::new(problem.code, message, problem.span, "used here")
                .label(table[later].name.span, "declared here")
                .note(
                    "a variable is visible only from its declaration on: move the declaration up",
                );
        }
        let folded = self.pass.names.folded(name);
        if matches!(folded, "true" | "false") {
            return diagnostic
                .note("SIMPL has no TRUE or FALSE: a condition is an INT, and only 0 is false");
        }
        if folded == "not" {
            let dotted = format!(".{}.", self.source(problem.span));
            return diagnostic
                .note("an operator in letters has a dot on each side")
                .fix(
                    Confidence::Likely,
                    format!("write `{dotted}`"),
                    self.respell(name, rest, &dotted),
                );
        }
        if let Some(local) = table.since(self.locals).rfind(|id| namesakes.contains(id)) {
            diagnostic = diagnostic.label(
                table[local].name.span,
                "this one is local to another segment",
            );
        }
        let Some((spelling, entry)) = self.nearest_spelling(folded, scope, problem.span) else {
            return diagnostic;
        };
        if let Some(entry) = entry {
            self.pass.table.mention(entry);
        }
        let message = format!("did you mean {}?", quote(&spelling));
        diagnostic.fix(
            Confidence::Likely,
            message,
            self.respell(name, rest, &spelling),
        )
    }

    /// The one message for a name mends each use of it in the segment.
    fn respell(&self, name: Name, within: Span, spelling: &str) -> Vec<Edit> {
        let is_name = |span: Span| self.pass.names.find(self.source(span)) == Some(name);
        scan(self.text, within)
            .filter(|token| token.kind == TokenKind::Name && is_name(token.span))
            .map(|token| Edit {
                span: token.span,
                text: spelling.into(),
            })
            .collect()
    }

    /// The visible name that is fewest edits away, if it is near enough. Inner names win a tie.
    fn nearest_spelling(
        &self,
        unknown: &str,
        scope: Scope,
        place: Span,
    ) -> Option<(String, Option<EntryId>)> {
        let table = &self.pass.table;
        let visible = table.all().rev().filter(|&id| {
            let entry = &table[id];
            let is_in_scope = entry.scope == scope || entry.scope == Scope::GLOBAL;
            is_in_scope && !entry.is_in_doubt() && (!entry.is_variable() || entry.name.span < place)
        });
        let declared = visible.map(|id| (self.source(table[id].name.span), Some(id)));
        let built_in = Intrinsic::ALL.iter().map(|it| (it.name(), None));
        let near = declared
            .chain(built_in)
            .filter_map(|it| Some((near_distance(unknown, it.0)?, it)));
        near.min_by_key(|&(distance, _)| distance)
            .map(|(_, (spelling, id))| (spelling.to_string(), id))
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

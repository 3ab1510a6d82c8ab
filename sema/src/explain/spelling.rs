//! The declared name that a misspelt one was meant to be.

use caseless::canonical_caseless_match_str;
use simpl_ast::ExprId;
use simpl_diagnostics::{Confidence, Diagnostic, quote};
use simpl_lexer::Name;

use super::layout::replace;
use super::outline::{Access, Use};
use super::{Explainer, likely_if};
use crate::table::{Entry, EntryId, Kind};
use crate::{Intrinsic, Type};

/// Comparing two spellings takes the product of their lengths.
const LONGEST_SPELLING: usize = 64;
/// One name is taken for a shortening of another only if it has this many letters.
const SHORTEST_STEM: usize = 3;
/// A shortening counts as this many edits, so that a slip of the fingers is preferred.
const SHORTENING: usize = 3;

/// A declared name that is near an unknown one.
pub(super) struct Near {
    pub spelling: String,
    /// An intrinsic may have no entry.
    pub entry: Option<EntryId>,
    pub distance: usize,
    /// Another name is just as near.
    pub has_rival: bool,
}

impl<'a> Explainer<'a, '_> {
    /// The nearest name that is visible at this use and could stand there.
    pub fn nearest_name(&self, name: Name, first_use: Use<'a>) -> Option<Near> {
        let place = self.span(first_use.expr);
        // Inner names come first, so that they win a tie.
        let mut candidates = self.locals_of(first_use.segment);
        candidates.extend(self.table.global_variables());
        candidates.retain(|&id| self.table[id].name.span < place);
        candidates.extend(self.table.segments());
        self.spend(self.table.global_variables().len() + self.table.segments().len());
        candidates.retain(|&id| !self.table[id].is_broken && self.table[id].name.name != name);

        let unknown = self.pass.names.folded(name);
        let mut found = Vec::new();
        for id in candidates {
            let entry = &self.table[id];
            if let Some(distance) = distance(unknown, self.pass.names.folded(entry.name.name))
                && self.could_stand_at(entry, first_use.expr)
            {
                found.push((distance, self.source(entry.name.span).to_string(), Some(id)));
            }
        }
        let arguments = self.arguments(first_use.expr).map_or(0, <[_]>::len);
        for intrinsic in Intrinsic::ALL {
            if let Some(distance) = distance(unknown, &intrinsic.name().to_lowercase())
                && intrinsic.arity() == arguments
                && self.access(first_use.expr) == Access::Fetched
            {
                found.push((distance, self.styled(intrinsic.name()), None));
            }
        }
        nearest(found)
    }

    /// Whether a name of this kind makes sense in the place of `expr`.
    fn could_stand_at(&self, entry: &Entry, expr: ExprId<'a>) -> bool {
        let has_arguments = self.arguments(expr).is_some_and(|it| !it.is_empty());
        match (entry.kind, self.access(expr)) {
            (Kind::Intrinsic(_), _) => false,
            (Kind::Proc(_), access) => access == Access::Called,
            (Kind::Func(callee), Access::Fetched | Access::Called) => {
                has_arguments != self.table.parameters(callee).is_empty()
            }
            (Kind::Func(_), _) | (_, Access::Called) => false,
            // An array may stand without a subscript as an argument, or before `[`.
            _ if matches!(entry.ty, Type::Array(_)) => {
                has_arguments || self.parent(expr).is_some_and(|it| self.is_primary(it))
            }
            _ => !has_arguments,
        }
    }

    /// Offers the near name for each of these uses.
    pub fn respell(
        &mut self,
        diagnostic: Diagnostic,
        near: Near,
        uses: &[Use<'a>],
        is_convincing: bool,
    ) -> Diagnostic {
        let sound = uses.iter().filter(|it| !self.is_broken(it.statement));
        let spans = sound
            .filter_map(|it| self.ast[it.expr].ident())
            .map(|it| it.span);
        let edits = spans.map(|span| replace(span, &near.spelling)).collect();
        self.meant.extend(near.entry);
        let question = format!("did you mean {}?", quote(&near.spelling));
        if near.distance == 0 {
            let note =
                "it looks like a declared name, but an accent in it is encoded in another way";
            let message = "write it as in the declaration";
            return self.with_fix(diagnostic.note(note), Confidence::Certain, message, edits);
        }
        let confidence = likely_if(is_convincing && !near.has_rival);
        let diagnostic = match confidence {
            Confidence::Unsure => diagnostic.note(format!(
                "the nearest declared name is {}",
                quote(&near.spelling)
            )),
            _ => diagnostic,
        };
        self.with_fix(diagnostic, confidence, question, edits)
    }
}

/// The nearest of some names, each with its distance. The first wins a tie.
pub(super) fn nearest(mut found: Vec<(usize, String, Option<EntryId>)>) -> Option<Near> {
    found.sort_by_key(|&(distance, ..)| distance);
    let mut found = found.into_iter();
    let (distance, spelling, entry) = found.next()?;
    let has_rival = found.any(|(other_distance, other, _)| {
        other_distance == distance && !other.eq_ignore_ascii_case(&spelling)
    });
    Some(Near {
        spelling,
        entry,
        distance,
        has_rival,
    })
}

/// The edits from one folded name to another, if they change at most a third of it. A shortening,
/// such as `num` for `number`, is near too.
pub(super) fn distance(unknown: &str, known: &str) -> Option<usize> {
    if unknown.len().max(known.len()) > LONGEST_SPELLING {
        return None;
    }
    if !(unknown.is_ascii() && known.is_ascii()) && canonical_caseless_match_str(unknown, known) {
        return Some(0);
    }
    let (length, known_length) = (unknown.chars().count(), known.chars().count());
    let allowed = (length.max(known_length) + 1) / 3;
    if length.abs_diff(known_length) <= allowed {
        let edits = strsim::osa_distance(unknown, known);
        if edits <= allowed {
            return Some(edits);
        }
    }
    // A further word, as `max_count` has beside `max`, makes the name of another thing.
    let is_spelt_out = unknown
        .strip_prefix(known)
        .is_some_and(|rest| !rest.contains('_'));
    let is_shortening =
        length.min(known_length) >= SHORTEST_STEM && (known.starts_with(unknown) || is_spelt_out);
    is_shortening.then_some(SHORTENING)
}

#[cfg(test)]
mod tests {
    use simpl_diagnostics::Confidence;

    use crate::testing::{assert_mended, assert_unsure, diagnostics};

    #[test]
    fn each_use_of_a_misspelt_name_is_mended_and_the_right_one_is_not_unused() {
        assert_mended("INT COUNT «COUTN¦COUNT» := «COUTN¦COUNT» + 1");
        assert_mended("INT NUMBER READ(NUMBER) WRITEL(«NUM¦NUMBER»)");
        assert_mended("WRITEL(«LENGHT¦LENGTH»('abc'))");
        assert_mended("CALL «SHOW_AL¦SHOW_ALL» PROC SHOW_ALL");
    }

    #[test]
    fn a_name_of_the_wrong_kind_or_with_a_rival_is_not_trusted() {
        assert_unsure("INT FOOD READ(FOOD) WRITEL(FOO(1))", "not declared");
        assert_unsure("INT MAX READ(MAX) WRITEL(MAX_COUNT)", "not declared");
        assert_unsure("INT SUM1, SUM2 READ(SUM1, SUM2) WRITEL(SUM3)", "nearest");
    }

    #[test]
    fn an_accent_that_is_encoded_in_two_ways_is_mended_for_certain() {
        assert_mended("INT café READ(«cafe\u{301}¦café»)");
        let found = diagnostics("INT café READ(cafe\u{301})");
        assert_eq!(found[0].confidence(), Confidence::Certain);
    }
}

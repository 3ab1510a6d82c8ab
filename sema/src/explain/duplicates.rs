//! A name that is declared twice: one variable, or two things that need two names.

use simpl_ast::StmtKind;
use simpl_diagnostics::Diagnostic;

use super::layout::replace;
use super::{Explainer, likely_if};
use crate::Type;
use crate::problem::Problem;
use crate::table::{EntryId, Kind};

impl<'a> Explainer<'a, '_> {
    pub fn duplicate(
        &mut self,
        problem: &Problem<'a>,
        first: EntryId,
        second: EntryId,
    ) -> Option<Diagnostic> {
        let diagnostic = self.wording(problem);
        let (old, new) = (&self.table[first], &self.table[second]);
        let is_spelt_alike = self.source(old.name.span) == self.source(new.name.span);
        if !is_spelt_alike || !old.is_variable() || !new.is_variable() {
            return self.two_things_with_one_name(diagnostic, first, second);
        }
        let site = self.site(second)?;
        if old.ty != new.ty {
            return None;
        }
        let diagnostic = match old.kind {
            Kind::Parameter { .. } => {
                diagnostic.note("the heading already declares each parameter")
            }
            _ => diagnostic,
        };
        let declarator = site.declarator();
        let (message, edit) = match declarator.values {
            _ if declarator.length.is_some() || declarator.size.is_some() => return None,
            [] => (
                "remove the second declaration",
                self.remove_declarator(site),
            ),
            &[value] if site.is_alone() && matches!(old.kind, Kind::Variable { .. }) => {
                let assignment = format!("{} := {}", self.source(new.name.span), self.copy(value));
                (
                    "give it the value by `:=`",
                    replace(self.ast[site.statement].span, assignment),
                )
            }
            _ => return None,
        };
        // A variable that is declared afresh in the middle of the code is expected to start at 0.
        let place = self.place(site.statement)?;
        let is_at_top = place.block[..place.position]
            .iter()
            .all(|&it| matches!(self.ast[it].kind, StmtKind::Declaration(..)));
        self.spend(place.position);
        let confidence = likely_if(is_at_top || !declarator.values.is_empty());
        Some(self.with_fix(diagnostic, confidence, message, vec![edit]))
    }

    /// Renames a variable whose uses can be told from those of its namesake, by their letter case or
    /// because the namesake is called.
    fn two_things_with_one_name(
        &self,
        diagnostic: Diagnostic,
        first: EntryId,
        second: EntryId,
    ) -> Option<Diagnostic> {
        let (id, other) = if self.table[second].is_variable() {
            (second, first)
        } else {
            (first, second)
        };
        let (entry, other) = (&self.table[id], &self.table[other]);
        let (spelling, other_spelling) =
            (self.source(entry.name.span), self.source(other.name.span));
        let other_takes_arguments = other
            .signature()
            .is_some_and(|it| !self.table.parameters(it).is_empty());
        if !entry.is_variable() || self.segments.is_empty() {
            return None;
        }
        let mut own_uses = Vec::new();
        for it in self.uses(entry.name.name) {
            if self
                .pass
                .entry_of(it.expr)
                .is_none_or(|meaning| meaning.scope != entry.scope)
            {
                continue;
            }
            let written = self.source(self.ast[it.expr].ident()?.span);
            let is_own = if other_takes_arguments && !matches!(entry.ty, Type::Array(_)) {
                self.arguments(it.expr).is_none()
            } else if spelling != other_spelling && [spelling, other_spelling].contains(&written) {
                written == spelling
            } else {
                return None;
            };
            if is_own {
                own_uses.push(*it);
            }
        }
        Some(self.rename(diagnostic, id, &own_uses))
    }
}

#[cfg(test)]
mod tests {
    use crate::testing::{assert_mended, assert_unsure};

    #[test]
    fn a_second_declaration_of_one_variable_goes() {
        assert_mended("CALL P(1)\nPROC P(INT N)\n«  INT N\n¦»  WRITEL(N)");
        assert_mended("INT A, B«, A¦»\nWRITEL(A, B)");
        assert_mended("INT I\nREAD(I)\n«INT I = 0¦I := 0»\nWRITEL(I)");
        assert_unsure("INT A\nREAL A\nWRITEL(A)", "declared twice");
    }

    #[test]
    fn two_things_with_one_name_are_told_apart() {
        assert_mended("INT n, «N¦N2»\nREAD(n, «N¦N2»)");
        assert_mended("INT «SQ¦SQ2»\n«SQ¦SQ2» := SQ(2)\nINT FUNC SQ(INT X) RETURN(X * X)");
    }
}

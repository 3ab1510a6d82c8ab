//! Declaring names and looking them up.

use simpl_ast::{ExprId, Heading, Ident};
use simpl_diagnostics::{Code, Span};
use simpl_lexer::Name;

use crate::pass::{Pass, slot};
use crate::problem::Cause;
use crate::table::{Entry, EntryId, Kind, Progress, Scope, SignatureId};
use crate::{Intrinsic, Type};

impl<'a> Pass<'a, '_> {
    /// Declares the name in the heading of a segment, if it has one.
    pub fn declare_segment(&mut self, index: usize) -> Option<SignatureId> {
        let heading = self.ast.segments[index].heading?;
        self.program
            .first_heading
            .get_or_insert((heading.span, heading.synerr));
        if heading.name.name == Name::IMAGINATIVE {
            return None;
        }
        self.segment = index;
        let id = match self.table.visible(heading.name.name) {
            Some(id) if self.table.is_only_announced(id) => self.replace_announced(id, heading),
            _ => {
                let entry = self.table.describe(heading, self.untyped, None);
                self.declare(entry)
            }
        };
        let signature = self.table[id].signature()?;
        self.table[signature].progress = Progress::Declared;
        self.table[signature].segment = index as u32;
        Some(signature)
    }

    /// Puts the heading of the tree in the place of the one that the scan found.
    fn replace_announced(&mut self, id: EntryId, heading: &Heading) -> EntryId {
        let announced = self.table[id];
        if self.table.is_in_trial() {
            let entry = self.table.describe(heading, self.untyped, None);
            return self.table.add(entry);
        }
        let mut entry = self
            .table
            .describe(heading, self.untyped, announced.signature());
        // If the scan saw the name further on, then the file declares it there again.
        entry.is_duplicate = announced.is_duplicate || announced.name.span != heading.name.span;
        entry.is_mentioned = announced.is_mentioned;
        if let Some(place) = self.table.changeable(id) {
            *place = entry;
        }
        id
    }

    /// Declares a variable or a parameter in the current scope.
    #[inline]
    pub fn declare_variable(
        &mut self,
        name: Ident,
        kind: Kind,
        ty: Type,
        is_broken: bool,
    ) -> Option<EntryId> {
        if name.name == Name::IMAGINATIVE {
            return None;
        }
        let mut entry = Entry::new(name, kind, ty, self.scope);
        entry.is_broken = is_broken;
        if is_broken || self.untyped.binary_search(&name.span).is_ok() {
            entry.ty = Type::Unknown;
        }
        // A use that came too early has been reported, and the variable is not unused as well.
        entry.is_mentioned = self.undeclared.contains(&name.name);
        Some(self.declare(entry))
    }

    #[inline]
    fn declare(&mut self, entry: Entry) -> EntryId {
        let outer = self.table.visible(entry.name.name);
        let id = self.table.add(entry);
        if let Some(other) = outer
            && self.table[other].scope == entry.scope
            && !matches!(self.table[other].kind, Kind::Intrinsic(_))
        {
            self.duplicate(id, other);
        }
        id
    }

    #[cold]
    fn duplicate(&mut self, new: EntryId, old: EntryId) {
        for id in [new, old] {
            if let Some(entry) = self.table.changeable(id) {
                entry.is_duplicate = true;
            }
        }
        // A heading that is only announced meets the clash again when its own group is checked.
        if self.table[new].is_broken
            || self.table[old].is_broken
            || self.table.is_only_announced(old)
        {
            return;
        }
        let (first, second) = if self.table[old].name.span < self.table[new].name.span {
            (old, new)
        } else {
            (new, old)
        };
        let span = self.table[second].name.span;
        self.report(
            Code::DuplicateName,
            span,
            Cause::Duplicate { first, second },
        );
    }

    /// What a name means here. This counts as a mention of it.
    #[inline]
    pub fn look_up(&mut self, name: Name) -> Option<EntryId> {
        let Some(id) = self.table.visible(name) else {
            return self.declare_intrinsic(name);
        };
        self.table.mention(id);
        Some(id)
    }

    /// An intrinsic enters the table only when the program uses it.
    #[cold]
    fn declare_intrinsic(&mut self, name: Name) -> Option<EntryId> {
        let intrinsic = Intrinsic::named(self.names.folded(name))?;
        let span = Span::at(0);
        let entry = Entry::new(
            Ident { name, span },
            Kind::Intrinsic(intrinsic),
            intrinsic.result(),
            Scope::GLOBAL,
        );
        Some(self.table.add_outermost(entry))
    }

    /// Records what the name of `expr` means, and reports it if it means nothing.
    #[inline]
    pub fn resolve(&mut self, expr: ExprId<'a>, name: Ident) -> Option<EntryId> {
        let meaning = self.look_up(name.name);
        self.annotations.meanings[slot(expr)] = meaning;
        if meaning.is_none() {
            self.undeclared_name(name);
        }
        meaning
    }

    /// A name is reported once in a segment, however often it is used there.
    #[cold]
    pub fn undeclared_name(&mut self, Ident { name, span }: Ident) {
        let is_first_use = self.undeclared.insert(name);
        if is_first_use && name != Name::IMAGINATIVE && !self.doubts.names.contains(&name) {
            self.report(Code::UnknownName, span, Cause::Undeclared(name));
        }
    }

    /// Reports a variable that nothing mentions, unless code was lost where it is visible.
    #[inline]
    pub fn check_use(&mut self, id: EntryId, last_lost_code: Option<u32>) {
        let entry = &self.table[id];
        if entry.is_mentioned || !matches!(entry.kind, Kind::Variable { .. }) {
            return;
        }
        let Ident { name, span } = entry.name;
        let may_be_used = last_lost_code.is_some_and(|offset| span.start <= offset)
            || self.program.doubts.may_declare(name);
        if !entry.is_in_doubt() && !may_be_used {
            self.report(Code::UnusedVariable, span, Cause::Unused(id));
        }
    }
}

#[cfg(test)]
mod tests {
    use simpl_diagnostics::Code::*;

    use crate::testing::codes;

    #[test]
    fn a_local_hides_a_global_until_its_segment_ends() {
        assert_eq!(
            codes("INT X PROC P STRING X X := 'a' PROC Q X := 1 START Q"),
            []
        );
    }

    #[test]
    fn a_declaration_hides_an_intrinsic() {
        assert_eq!(codes("WRITEL(MOD(3, 2)) INT MOD MOD := 1"), []);
    }

    #[test]
    fn the_uses_of_a_duplicate_are_not_checked() {
        assert_eq!(codes("INT X STRING X X := 1.5"), [DuplicateName]);
    }
}

//! The symbol table. It holds nothing of a tree, so it can outlive the trees.
//!
//! Names are numbered densely, so one vector holds the visible meaning of each. A declaration
//! overwrites its name's place in that vector, and leaving a segment puts back what was there.

use std::num::NonZeroU32;
use std::ops::{Index, IndexMut};

use simpl_ast::{Expr, ExprKind, Heading, Ident};
use simpl_diagnostics::Span;
use simpl_lexer::Name;

use crate::{Intrinsic, Type};

/// The number of an entry. It counts from 1, so that an `Option` of it takes no more room.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct EntryId(NonZeroU32);

impl EntryId {
    fn at(index: usize) -> EntryId {
        EntryId(NonZeroU32::MIN.saturating_add(index as u32))
    }

    pub fn index(self) -> usize {
        self.0.get() as usize - 1
    }
}

/// What one declaration says about its name.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Entry {
    /// The name in the declaration. That of an intrinsic has an empty span.
    pub name: Ident,
    pub kind: Kind,
    /// For a `FUNC`, this is the type of its result.
    pub ty: Type,
    pub scope: Scope,
    /// The declaration has a syntax error.
    pub is_broken: bool,
    /// Another declaration in the same scope has the same name.
    pub is_duplicate: bool,
    pub is_mentioned: bool,
    /// The offset of the latest statement that stores into it.
    pub last_store: u32,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Kind {
    /// The numbers say which statement of the tree declares it, and which of its declarators.
    Variable {
        statement: u32,
        position: u32,
    },
    Parameter {
        position: u32,
    },
    Proc(SignatureId),
    Func(SignatureId),
    Intrinsic(Intrinsic),
}

/// Where a name is visible: everywhere, or in the segment that has this index in its tree.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Scope(u32);

impl Scope {
    pub const GLOBAL: Scope = Scope(u32::MAX);

    pub fn local(segment: usize) -> Scope {
        Scope(segment as u32)
    }

    pub fn segment(self) -> Option<usize> {
        (self != Scope::GLOBAL).then_some(self.0 as usize)
    }
}

impl Entry {
    pub fn new(name: Ident, kind: Kind, ty: Type, scope: Scope) -> Entry {
        Entry {
            name,
            kind,
            ty,
            scope,
            is_broken: false,
            is_duplicate: false,
            is_mentioned: false,
            last_store: 0,
        }
    }

    /// Whether it holds values: it is a variable or a parameter.
    pub fn is_variable(&self) -> bool {
        matches!(self.kind, Kind::Variable { .. } | Kind::Parameter { .. })
    }

    /// Whether its declaration is so doubtful that no use of it can be called wrong.
    pub fn is_in_doubt(&self) -> bool {
        self.is_broken || self.is_duplicate
    }

    pub fn signature(&self) -> Option<SignatureId> {
        match self.kind {
            Kind::Proc(signature) | Kind::Func(signature) => Some(signature),
            _ => None,
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct SignatureId(pub u32);

/// What a heading says, beyond the name and the type in its entry.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Signature {
    pub entry: EntryId,
    pub span: Span,
    pub is_recursive: bool,
    pub progress: Progress,
    /// The index of the segment in its tree. It has none while it is only announced.
    pub segment: u32,
    first_parameter: u32,
    parameter_count: u32,
}

/// How far the pass has come with a segment.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Progress {
    /// Only a scan has seen its heading.
    Announced,
    /// Its heading is in a tree.
    Declared,
    /// It is checked, and so is all that it can reach through calls. No new call of it closes a cycle.
    Settled,
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct Parameter {
    pub name: Ident,
    pub ty: Type,
    /// An array always goes by reference.
    pub by_reference: bool,
}

/// The numbers in the declaration of an array or a STRING.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Bounds {
    pub length: Option<i64>,
    pub size: Option<i64>,
}

/// How full the table was at some time.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Mark {
    entries: usize,
    signatures: usize,
    parameters: usize,
    hidden: usize,
}

#[derive(Default)]
pub(crate) struct Table {
    entries: Vec<Entry>,
    signatures: Vec<Signature>,
    parameters: Vec<Parameter>,
    /// Few variables have bounds, so these stand apart, in the order of their entries.
    bounds: Vec<(EntryId, Bounds)>,
    global_variables: Vec<EntryId>,
    /// What each name means now.
    visible: Vec<Option<EntryId>>,
    /// What each name meant before it was declared, with the latest declaration last.
    hidden: Vec<(Name, Option<EntryId>)>,
    /// During a trial, this marks what was there before it and must not change.
    trial: Option<Mark>,
}

impl Table {
    #[inline]
    pub fn visible(&self, name: Name) -> Option<EntryId> {
        self.visible.get(name.index()).copied().flatten()
    }

    /// Adds an entry, and makes its name mean it until [`Table::leave_scope`].
    #[inline]
    pub fn add(&mut self, entry: Entry) -> EntryId {
        let name = entry.name.name;
        self.hidden.push((name, self.visible(name)));
        self.add_outermost(entry)
    }

    /// Adds an entry that stays visible when the current scope is left.
    #[inline]
    pub fn add_outermost(&mut self, entry: Entry) -> EntryId {
        let id = EntryId::at(self.entries.len());
        self.entries.push(entry);
        if entry.scope == Scope::GLOBAL && entry.is_variable() {
            self.global_variables.push(id);
        }
        let place = entry.name.name.index();
        if place >= self.visible.len() {
            self.visible.resize(place + 1, None);
        }
        self.visible[place] = Some(id);
        id
    }

    /// The entry, unless a trial is running and the entry is older than it.
    #[inline]
    pub fn changeable(&mut self, id: EntryId) -> Option<&mut Entry> {
        match self.trial {
            Some(mark) if id.index() < mark.entries => None,
            _ => Some(&mut self.entries[id.index()]),
        }
    }

    #[inline]
    pub fn mention(&mut self, id: EntryId) {
        if let Some(entry) = self.changeable(id) {
            entry.is_mentioned = true;
        }
    }

    /// The entries that were added after the mark, oldest first.
    pub fn since(&self, mark: Mark) -> impl DoubleEndedIterator<Item = EntryId> + use<> {
        (mark.entries..self.entries.len()).map(EntryId::at)
    }

    pub fn all(&self) -> impl DoubleEndedIterator<Item = EntryId> + use<> {
        self.since(Mark::default())
    }

    pub fn global_variables(&self) -> &[EntryId] {
        &self.global_variables
    }

    /// The entry of each PROC and FUNC.
    pub fn segments(&self) -> impl ExactSizeIterator<Item = EntryId> {
        self.signatures.iter().map(|signature| signature.entry)
    }

    pub fn len(&self) -> usize {
        self.entries.len()
    }

    /// Declares a heading that a scan has found. A second one of a name only puts the first in doubt.
    pub fn announce(&mut self, heading: &Heading) {
        if heading.name.name == Name::IMAGINATIVE {
            return;
        }
        match self.visible(heading.name.name) {
            Some(other) => self.entries[other.index()].is_duplicate = true,
            None => {
                let entry = self.describe(heading, &[], None);
                self.add_outermost(entry);
            }
        }
    }

    pub fn is_only_announced(&self, id: EntryId) -> bool {
        let signature = self[id].signature();
        signature.is_some_and(|it| self[it].progress == Progress::Announced)
    }

    /// Stores the signature of a heading, and gives its entry. If a signature is `replaced`, the
    /// entry belongs in the place of that one's. If not, it must be the next to be added.
    pub fn describe(
        &mut self,
        heading: &Heading,
        untyped: &[Span],
        replaced: Option<SignatureId>,
    ) -> Entry {
        let unless_untyped = |name: Ident, ty: Type| {
            if heading.synerr.has_error() || untyped.binary_search(&name.span).is_ok() {
                Type::Unknown
            } else {
                ty
            }
        };
        let id = replaced.unwrap_or(SignatureId(self.signatures.len() as u32));
        if replaced.is_none() {
            self.signatures.push(Signature {
                entry: EntryId::at(self.entries.len()),
                span: heading.span,
                is_recursive: heading.recursive,
                progress: Progress::Announced,
                segment: 0,
                first_parameter: 0,
                parameter_count: 0,
            });
        }
        let signature = &mut self.signatures[id.0 as usize];
        signature.span = heading.span;
        signature.is_recursive = heading.recursive;

        let parameters = heading.params.iter().map(|param| Parameter {
            name: param.name,
            ty: unless_untyped(param.name, Type::of(param.scalar, param.is_array)),
            by_reference: param.by_reference || param.is_array,
        });
        if signature.parameter_count as usize == heading.params.len() {
            let places = &mut self.parameters[signature.first_parameter as usize..];
            for (place, parameter) in places.iter_mut().zip(parameters) {
                *place = parameter;
            }
        } else {
            signature.first_parameter = self.parameters.len() as u32;
            signature.parameter_count = heading.params.len() as u32;
            self.parameters.extend(parameters);
        }

        let (kind, ty) = match heading.result {
            Some(result) => (Kind::Func(id), unless_untyped(heading.name, result.into())),
            None => (Kind::Proc(id), Type::Unknown),
        };
        Entry {
            is_broken: heading.synerr.has_error(),
            ..Entry::new(heading.name, kind, ty, Scope::GLOBAL)
        }
    }

    #[inline]
    pub fn parameters(&self, id: SignatureId) -> &[Parameter] {
        let first = self[id].first_parameter as usize;
        &self.parameters[first..first + self[id].parameter_count as usize]
    }

    /// Brings what the calls among `exprs` will need into the processor's cache. It changes nothing.
    ///
    /// In a large program each callee lies somewhere else in memory. The walk would wait for one
    /// after another, but in this short loop the processor fetches many at once.
    pub fn fetch_callees<'a>(&self, exprs: impl Iterator<Item = &'a Expr<'a>>) {
        let callee = |expr: &Expr| match expr.kind {
            ExprKind::Apply(apply) => self.visible(apply.name.name),
            _ => None,
        };
        let callees: Vec<EntryId> = exprs.filter_map(callee).collect();
        for signature in callees.iter().filter_map(|&id| self[id].signature()) {
            std::hint::black_box(self.parameters(signature).first().map(|it| it.ty));
        }
    }

    /// Gives bounds to the newest variable.
    pub fn set_bounds(&mut self, id: EntryId, bounds: Bounds) {
        self.bounds.push((id, bounds));
    }

    pub fn bounds(&self, id: EntryId) -> Bounds {
        match self.bounds.binary_search_by_key(&id, |&(owner, _)| owner) {
            Ok(index) => self.bounds[index].1,
            Err(_) => Bounds::default(),
        }
    }

    pub fn mark(&self) -> Mark {
        Mark {
            entries: self.entries.len(),
            signatures: self.signatures.len(),
            parameters: self.parameters.len(),
            hidden: self.hidden.len(),
        }
    }

    /// Gives each name that was declared after the mark its earlier meaning back.
    pub fn leave_scope(&mut self, mark: Mark) {
        let first = mark.hidden.min(self.hidden.len());
        for (name, outer) in self.hidden.drain(first..).rev() {
            self.visible[name.index()] = outer;
        }
    }

    /// The scope of the globals is never left, so what they hide need not be remembered.
    pub fn keep_globals(&mut self) {
        self.hidden.clear();
    }

    /// Removes all that was added after the mark.
    pub fn forget_since(&mut self, mark: Mark) {
        self.leave_scope(mark);
        for id in self.since(mark) {
            let name = self[id].name.name;
            if self.visible(name) == Some(id) {
                self.visible[name.index()] = None;
            }
        }
        self.entries.truncate(mark.entries);
        self.signatures.truncate(mark.signatures);
        self.parameters.truncate(mark.parameters);
        let kept = self
            .bounds
            .partition_point(|(owner, _)| owner.index() < mark.entries);
        self.bounds.truncate(kept);
        let kept = self
            .global_variables
            .partition_point(|id| id.index() < mark.entries);
        self.global_variables.truncate(kept);
    }

    pub fn begin_trial(&mut self) -> Mark {
        *self.trial.insert(self.mark())
    }

    pub fn end_trial(&mut self, mark: Mark) {
        self.forget_since(mark);
        self.trial = None;
    }

    pub fn is_in_trial(&self) -> bool {
        self.trial.is_some()
    }
}

impl Index<EntryId> for Table {
    type Output = Entry;

    #[inline]
    fn index(&self, id: EntryId) -> &Entry {
        &self.entries[id.index()]
    }
}

impl Index<SignatureId> for Table {
    type Output = Signature;

    #[inline]
    fn index(&self, id: SignatureId) -> &Signature {
        &self.signatures[id.0 as usize]
    }
}

impl IndexMut<SignatureId> for Table {
    fn index_mut(&mut self, id: SignatureId) -> &mut Signature {
        &mut self.signatures[id.0 as usize]
    }
}

//! Questions about the surroundings of a node, which the tree answers only from the top down.

use rustc_hash::FxHashMap;
use simpl_ast::{Block, ExprId, ExprKind, Heading, StmtId, StmtKind};
use simpl_lexer::Name;

use super::Explainer;
use crate::Intrinsic;
use crate::table::{Entry, EntryId, Kind, Scope};

/// An index of one group. It is made only when some message needs it.
#[derive(Default)]
pub(super) struct Outline<'a> {
    parents: FxHashMap<ExprId<'a>, ExprId<'a>>,
    statements: FxHashMap<ExprId<'a>, StmtId<'a>>,
    places: FxHashMap<StmtId<'a>, Place<'a>>,
    /// Each list is in source order.
    uses: FxHashMap<Name, Vec<Use<'a>>>,
    locals: FxHashMap<Name, Vec<EntryId>>,
}

/// Where a statement stands.
#[derive(Clone, Copy)]
pub(super) struct Place<'a> {
    pub segment: usize,
    /// The compound statement that holds it.
    pub parent: Option<StmtId<'a>>,
    pub block: Block<'a>,
    pub position: usize,
}

/// A name in a statement.
#[derive(Clone, Copy)]
pub(super) struct Use<'a> {
    /// This is `A` or `A(...)`.
    pub expr: ExprId<'a>,
    pub statement: StmtId<'a>,
    pub segment: usize,
}

/// What a statement does with a name.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Access<'a> {
    /// `:=` stores this value into it.
    Assigned(ExprId<'a>),
    /// `READ` stores into it.
    Input,
    Called,
    Fetched,
}

impl<'a, 'e> Explainer<'a, 'e> {
    fn outline(&self) -> &'e Outline<'a> {
        self.outline.get_or_init(|| {
            let mut outline = Outline::default();
            for segment in self.segments.clone() {
                self.add_segment(&mut outline, segment);
            }
            for uses in outline.uses.values_mut() {
                uses.sort_by_key(|it| (it.segment, self.span(it.expr).start));
            }
            for id in self.table.since(self.locals) {
                if self.table[id].is_variable() {
                    outline
                        .locals
                        .entry(self.table[id].name.name)
                        .or_default()
                        .push(id);
                }
            }
            outline
        })
    }

    fn add_segment(&self, outline: &mut Outline<'a>, segment: usize) {
        let mut blocks = vec![(None, self.ast.segments[segment].body)];
        while let Some((parent, block)) = blocks.pop() {
            for (position, &statement) in block.iter().enumerate() {
                let place = Place {
                    segment,
                    parent,
                    block,
                    position,
                };
                outline.places.insert(statement, place);
                let inner = self.ast[statement].blocks();
                blocks.extend(inner.into_iter().map(|block| (Some(statement), block)));
                let roots = self.ast[statement].exprs();
                for expr in roots.into_iter().flat_map(|root| self.ast.postorder(root)) {
                    outline.statements.insert(expr, statement);
                    outline
                        .parents
                        .extend(self.ast[expr].operands().map(|it| (it, expr)));
                    if let Some(ident) = self.ast[expr].ident() {
                        let it = Use {
                            expr,
                            statement,
                            segment,
                        };
                        outline.uses.entry(ident.name).or_default().push(it);
                    }
                }
            }
        }
    }

    /// The expression that has this one as an operand.
    pub fn parent(&self, expr: ExprId<'a>) -> Option<ExprId<'a>> {
        self.spend(1);
        self.outline().parents.get(&expr).copied()
    }

    pub fn statement_of(&self, expr: ExprId<'a>) -> Option<StmtId<'a>> {
        self.outline().statements.get(&expr).copied()
    }

    /// The statement that has this expression as a whole, and not as an operand of another.
    pub fn owner(&self, expr: ExprId<'a>) -> Option<StmtKind<'a>> {
        match self.parent(expr) {
            Some(_) => None,
            None => Some(self.ast[self.statement_of(expr)?].kind),
        }
    }

    pub fn place(&self, statement: StmtId<'a>) -> Option<Place<'a>> {
        self.spend(1);
        self.outline().places.get(&statement).copied()
    }

    pub fn segment_of(&self, expr: ExprId<'a>) -> Option<usize> {
        Some(self.place(self.statement_of(expr)?)?.segment)
    }

    /// The innermost `WHILE` round a statement.
    pub fn enclosing_loop(&self, mut statement: StmtId<'a>) -> Option<StmtId<'a>> {
        loop {
            statement = self.place(statement)?.parent?;
            if let StmtKind::While { .. } = self.ast[statement].kind {
                return Some(statement);
            }
        }
    }

    /// All the statements of a block, at any depth and in no particular order.
    pub fn statements_in(&self, block: Block<'a>) -> Vec<StmtId<'a>> {
        let mut statements = block.to_vec();
        let mut next = 0;
        while let Some(&statement) = statements.get(next) {
            statements.extend(self.ast[statement].blocks().into_iter().flatten());
            next += 1;
        }
        self.spend(statements.len());
        statements
    }

    /// Each expression of the group's sound statements, in no particular order.
    pub fn sound_expressions(&self) -> Vec<ExprId<'a>> {
        let statements = &self.outline().statements;
        self.spend(statements.len());
        let sound = statements.iter().filter(|(_, it)| !self.is_broken(**it));
        sound.map(|(&expr, _)| expr).collect()
    }

    pub fn is_broken(&self, statement: StmtId<'a>) -> bool {
        self.ast[statement].synerr.has_error()
    }

    /// The uses of a name in the group, whatever it means there. Some may be in broken statements.
    pub fn uses(&self, name: Name) -> &'e [Use<'a>] {
        let uses = self
            .outline()
            .uses
            .get(&name)
            .map_or(&[][..], Vec::as_slice);
        self.spend(uses.len());
        uses
    }

    pub fn uses_in(&self, name: Name, segment: usize) -> &'e [Use<'a>] {
        let all = self
            .outline()
            .uses
            .get(&name)
            .map_or(&[][..], Vec::as_slice);
        let first = all.partition_point(|it| it.segment < segment);
        let end = all.partition_point(|it| it.segment <= segment);
        self.spend(end - first);
        &all[first..end]
    }

    /// The uses in the group that mean this declaration.
    pub fn uses_of(&self, id: EntryId) -> Vec<Use<'a>> {
        let entry = &self.table[id];
        let uses = match entry.scope.segment() {
            Some(segment) => self.uses_in(entry.name.name, segment),
            None => self.uses(entry.name.name),
        };
        let means_it = |it: &&Use<'a>| self.pass.meaning(it.expr) == Some(id);
        uses.iter().filter(means_it).copied().collect()
    }

    /// The group's locals and parameters with this name.
    pub fn locals_named(&self, name: Name) -> &'e [EntryId] {
        let locals = self
            .outline()
            .locals
            .get(&name)
            .map_or(&[][..], Vec::as_slice);
        self.spend(locals.len());
        locals
    }

    /// The locals and the parameters of one segment.
    pub fn locals_of(&self, segment: usize) -> Vec<EntryId> {
        let mut locals: Vec<EntryId> = self.table.since(self.locals).collect();
        locals.retain(|&id| self.table[id].is_variable());
        self.spend(locals.len());
        locals.retain(|&id| self.table[id].scope == Scope::local(segment));
        locals
    }

    /// What a name means at the end of a segment.
    pub fn meaning_in(&self, name: Name, segment: usize) -> Option<EntryId> {
        let mut locals = self.locals_named(name).iter().copied();
        let local = locals.find(|&id| self.table[id].scope == self.scope_of(segment));
        local.or_else(|| self.table.visible(name))
    }

    pub fn access(&self, expr: ExprId<'a>) -> Access<'a> {
        match self.owner(expr) {
            Some(StmtKind::Assign { target, value }) if target == expr => Access::Assigned(value),
            Some(StmtKind::Read(_)) => Access::Input,
            Some(StmtKind::Call(_)) => Access::Called,
            _ => Access::Fetched,
        }
    }

    pub fn is_stored(&self, expr: ExprId<'a>) -> bool {
        matches!(self.access(expr), Access::Assigned(_) | Access::Input)
    }

    pub fn assigns_to(&self, statement: StmtKind<'a>, variable: EntryId) -> bool {
        match statement {
            StmtKind::Assign { target, .. } => self.pass.meaning(target) == Some(variable),
            _ => false,
        }
    }

    /// The expressions in parentheses after a name, if it has parentheses.
    pub fn arguments(&self, expr: ExprId<'a>) -> Option<&'a [ExprId<'a>]> {
        match self.ast[expr].kind {
            ExprKind::Apply(apply) => Some(apply.args),
            _ => None,
        }
    }

    /// The name, if the expression is nothing else.
    pub fn bare_name(&self, expr: ExprId<'a>) -> Option<Name> {
        match self.ast[expr].kind {
            ExprKind::Name(name) => Some(name),
            _ => None,
        }
    }

    /// Whether some node of an expression passes the test.
    pub fn has_node(&self, root: ExprId<'a>, test: impl FnMut(ExprId<'a>) -> bool) -> bool {
        let mut nodes = self.ast.postorder(root);
        self.spend(nodes.len());
        nodes.any(test)
    }

    pub fn mentions(&self, root: ExprId<'a>, name: Name) -> bool {
        self.has_node(root, |it| {
            self.ast[it].ident().is_some_and(|it| it.name == name)
        })
    }

    /// Whether an expression calls no `FUNC`, so that it does no harm to compute it twice.
    pub fn is_repeatable(&self, root: ExprId<'a>) -> bool {
        !self.has_node(root, |it| {
            self.pass.entry_of(it).and_then(Entry::signature).is_some()
        })
    }

    pub fn is_call_of(&self, expr: ExprId<'a>, intrinsic: Intrinsic) -> bool {
        self.pass
            .entry_of(expr)
            .is_some_and(|it| it.kind == Kind::Intrinsic(intrinsic))
    }

    pub fn heading(&self, segment: usize) -> Option<&'a Heading<'a>> {
        self.ast.segments.get(segment)?.heading
    }

    pub fn scope_of(&self, segment: usize) -> Scope {
        match self.heading(segment) {
            Some(_) => Scope::local(segment),
            None => Scope::GLOBAL,
        }
    }

    /// The index of the segment that a name stands for, if it is in this group and its heading is sound.
    pub fn segment_named(&self, id: EntryId) -> Option<usize> {
        let entry = &self.table[id];
        let index = self.table[entry.signature()?].segment as usize;
        let is_here =
            self.segments.contains(&index) && self.heading(index)?.name.span == entry.name.span;
        (is_here && !entry.is_in_doubt()).then_some(index)
    }

    /// The segment of the globals, if it is in this group.
    pub fn main_segment(&self) -> Option<usize> {
        let first = self.segments.clone().next()?;
        (self.is_first_group && self.heading(first).is_none()).then_some(first)
    }

    /// Whether the group is the whole file, so that it has every use of each global and segment.
    pub fn is_whole_file(&self) -> bool {
        self.main_segment().is_some() && self.pass.program.is_last_group(self.ast)
    }
}

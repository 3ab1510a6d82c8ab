//! The walk over one group of segments: its state, and what all its parts use.

use std::ops::Range;

use rustc_hash::FxHashSet;
use simpl_ast::{Ast, ExprId, Heading, Segment, StmtId, StmtKind};
use simpl_diagnostics::{Code, Span};
use simpl_lexer::{Name, Names};

use crate::doubt::SegmentDoubts;
use crate::flow::{Flow, Reach};
use crate::problem::{Cause, Problem, Role};
use crate::program::Program;
use crate::suspicion::{Recent, Suspicion};
use crate::table::{Entry, EntryId, Kind, Mark, Scope, SignatureId, Table};
use crate::types::Need;
use crate::{Doubt, Type};

/// What the pass finds out about each expression of a tree.
#[derive(Debug, Default)]
pub(crate) struct Annotations {
    pub types: Vec<Type>,
    /// What the name in `A` or `A(...)` stands for.
    pub meanings: Vec<Option<EntryId>>,
}

impl Annotations {
    pub fn clear(&mut self) {
        self.types.clear();
        self.meanings.clear();
    }

    pub fn make_room_for(&mut self, ast: &Ast) {
        if self.types.len() < ast.exprs.len() {
            self.types.resize(ast.exprs.len(), Type::Unknown);
            self.meanings.resize(ast.exprs.len(), None);
        }
    }
}

/// The place of an expression in a vector that has one element for each.
#[inline]
pub(crate) fn slot(expr: ExprId) -> usize {
    expr.into_raw().into_u32() as usize
}

/// A group that has been checked.
pub(crate) struct Group {
    pub segments: Range<usize>,
    /// The file begins with this group.
    pub is_first: bool,
    /// No entry after this mark is needed by a later group.
    pub locals: Mark,
}

/// `'a` is the lifetime of the tree, and `'p` that of the walk.
pub(crate) struct Pass<'a, 'p> {
    pub names: &'p Names<'p>,
    pub ast: &'p Ast<'a>,
    pub table: &'p mut Table,
    pub program: &'p mut Program,
    pub annotations: &'p mut Annotations,
    /// The declared names that get no type, by their spans. These are sorted.
    pub untyped: &'p [Span],
    pub problems: Vec<Problem<'a>>,
    pub suspicions: Vec<Suspicion<'a>>,

    // The rest describes the segment that is being checked.
    pub segment: usize,
    pub heading: Option<&'a Heading<'a>>,
    pub signature: Option<SignatureId>,
    pub scope: Scope,
    pub doubts: SegmentDoubts,
    pub flow: Flow,
    pub recent: Recent<'a>,
    /// The names that were used here without being visible.
    pub undeclared: FxHashSet<Name>,
}

impl<'a, 'p> Pass<'a, 'p> {
    pub fn new(
        names: &'p Names<'p>,
        ast: &'p Ast<'a>,
        table: &'p mut Table,
        program: &'p mut Program,
        annotations: &'p mut Annotations,
    ) -> Self {
        annotations.make_room_for(ast);
        Pass {
            names,
            ast,
            table,
            program,
            annotations,
            untyped: &[],
            problems: Vec::new(),
            suspicions: Vec::new(),
            segment: 0,
            heading: None,
            signature: None,
            scope: Scope::GLOBAL,
            doubts: SegmentDoubts::default(),
            flow: Flow::default(),
            recent: Recent::default(),
            undeclared: FxHashSet::default(),
        }
    }

    pub fn check_group(&mut self, indices: Range<usize>, doubts: &[Doubt]) -> Group {
        let is_first = !self.program.has_begun;
        self.program.has_begun = true;

        // A segment is visible before its heading too, so the headings come first.
        let signatures: Vec<Option<SignatureId>> = indices
            .clone()
            .map(|index| self.declare_segment(index))
            .collect();

        let segments = &self.ast.segments[indices.clone()];
        let mut doubts = SegmentDoubts::of_each(segments, doubts);
        let mut locals = self.table.mark();
        for (position, segment) in segments.iter().enumerate() {
            self.segment = indices.start + position;
            self.signature = signatures[position];
            self.doubts = doubts.remove(&position).unwrap_or_default();
            self.check_segment(segment);
            if segment.heading.is_none() {
                locals = self.table.mark();
            }
        }
        self.program.start = self.ast.start.or(self.program.start);
        if self.program.is_last_group(self.ast) {
            self.check_start();
        }
        Group {
            segments: indices,
            is_first,
            locals,
        }
    }

    fn check_segment(&mut self, segment: &Segment<'a>) {
        self.heading = segment.heading;
        self.flow = Flow::default();
        if !self.undeclared.is_empty() {
            self.undeclared = FxHashSet::default();
        }
        match segment.heading {
            Some(heading) => self.proc_or_func(heading, segment),
            None => self.main_code(segment),
        }
    }

    /// The globals, and the statements before the first heading.
    fn main_code(&mut self, segment: &Segment<'a>) {
        self.scope = Scope::GLOBAL;
        self.block(segment.body, Reach::Live);
        self.settle_doubts();
        let is_statement =
            |&id: &StmtId<'a>| !matches!(self.ast[id].kind, StmtKind::Declaration(..));
        self.program.has_main_code |= segment.body.iter().any(is_statement);
    }

    fn proc_or_func(&mut self, heading: &'a Heading<'a>, segment: &Segment<'a>) {
        self.scope = Scope::local(self.segment);
        let outside = self.table.mark();
        let earlier_calls = self.program.calls.len();
        if heading.synerr.has_error() {
            self.suppress_heading();
        }
        for (position, param) in heading.params.iter().enumerate() {
            let kind = Kind::Parameter {
                position: position as u32,
            };
            let ty = Type::of(param.scalar, param.is_array);
            self.declare_variable(param.name, kind, ty, heading.synerr.has_error());
        }

        let can_complete = self.block(segment.body, Reach::Live);
        let is_flow_known = !self.flow.is_in_doubt && !self.doubts.may_change_flow;
        if heading.result.is_some() && can_complete && is_flow_known {
            self.report(Code::MissingReturn, heading.name.span, Cause::MissingReturn);
        }

        self.settle_doubts();
        for id in self.table.since(outside) {
            self.check_use(id, self.doubts.last_lost_code);
        }
        self.table.leave_scope(outside);
        self.settle_calls(earlier_calls);
    }

    #[inline]
    pub fn type_of(&self, expr: ExprId<'a>) -> Type {
        self.annotations.types[slot(expr)]
    }

    #[inline]
    pub fn set_type(&mut self, expr: ExprId<'a>, ty: Type) {
        self.annotations.types[slot(expr)] = ty;
    }

    pub fn meaning(&self, expr: ExprId<'a>) -> Option<EntryId> {
        self.annotations.meanings[slot(expr)]
    }

    pub fn entry_of(&self, expr: ExprId<'a>) -> Option<&Entry> {
        self.meaning(expr).map(|id| &self.table[id])
    }

    pub fn span(&self, expr: ExprId<'a>) -> Span {
        self.ast[expr].span
    }

    #[cold]
    pub fn report(&mut self, code: Code, span: Span, cause: Cause<'a>) {
        self.problems.push(Problem {
            code,
            span,
            segment: self.segment,
            cause,
        });
    }

    /// Says whether an expression that is already typed meets the need, and reports it if not.
    #[inline]
    pub fn expect(&mut self, expr: ExprId<'a>, need: Need, role: Role<'a>) -> bool {
        let fits = need.accepts(self.type_of(expr));
        if !fits {
            self.wrong_type(expr, need, role);
        }
        fits
    }

    #[cold]
    fn wrong_type(&mut self, expr: ExprId<'a>, need: Need, role: Role<'a>) {
        let code = match self.type_of(expr) {
            Type::Array(_) => Code::WrongKindOfName,
            _ => Code::WrongType,
        };
        self.report(code, self.span(expr), Cause::WrongType { expr, need, role });
    }
}

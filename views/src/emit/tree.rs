//! Describes each node of the tree: its fields, and its children by role.

use simpl_ast::{
    Arm, Ast, Block, Declarator, ExprId, ExprKind, Heading, Ident, Param, Segment, Start, StmtId,
    StmtKind,
};
use simpl_diagnostics::Span;
use simpl_lexer::{Name, content};

use super::record::{Record, Spelling, integer, type_name};
use super::symbols::Table;

pub struct Tree<'a> {
    pub spelling: Spelling<'a>,
    pub ast: &'a Ast<'a>,
    /// Only a typed tree has one.
    pub table: Option<&'a Table<'a>>,
}

/// Any part of the tree.
#[derive(Clone, Copy)]
pub enum Item<'a> {
    Program,
    Segment(&'a Segment<'a>),
    Heading(&'a Heading<'a>),
    Param(&'a Param),
    Start(&'a Start),
    Stmt(StmtId<'a>),
    Declarator(&'a Declarator<'a>),
    Arm(&'a Arm<'a>),
    Expr(ExprId<'a>),
}

/// The children that have one role.
pub enum Children<'a> {
    One(Item<'a>),
    Many(Vec<Item<'a>>),
    Absent,
}

impl<'a> Children<'a> {
    pub fn items(&self) -> &[Item<'a>] {
        match self {
            Children::One(item) => std::slice::from_ref(item),
            Children::Many(items) => items,
            Children::Absent => &[],
        }
    }
}

pub type Roles<'a> = Vec<(&'static str, Children<'a>)>;

impl<'a> Tree<'a> {
    /// In source order.
    pub fn children(&self, item: Item<'a>) -> Roles<'a> {
        match item {
            Item::Program => vec![
                ("segments", many(&self.ast.segments, Item::Segment)),
                ("entry", maybe(self.ast.start.as_ref(), Item::Start)),
            ],
            Item::Segment(it) => vec![
                ("heading", maybe(it.heading, Item::Heading)),
                ("body", block(it.body)),
            ],
            Item::Heading(it) => vec![("parameters", many(it.params, Item::Param))],
            Item::Param(_) | Item::Start(_) => Vec::new(),
            Item::Stmt(id) => statement_children(self.ast[id].kind),
            Item::Declarator(it) => {
                vec![
                    ("length", optional(it.length)),
                    ("size", optional(it.size)),
                    ("values", exprs(it.values)),
                ]
            }
            Item::Arm(it) => vec![("label", expr(it.label)), ("body", block(it.body))],
            Item::Expr(id) => expression_children(self.ast[id].kind),
        }
    }

    pub fn record(&self, item: Item<'a>) -> Record {
        match item {
            Item::Program => Record::new("program", content(self.spelling.text)),
            Item::Segment(it) => Record::new("segment", it.span),
            Item::Heading(it) => self.heading(it),
            Item::Param(it) => self.parameter(it),
            Item::Start(it) => self
                .named("start", it.span, it.name, Table::segment_named)
                .synerr(it.synerr),
            Item::Stmt(id) => self.statement(id),
            Item::Declarator(it) => self.declarator(it),
            Item::Arm(it) => {
                let label = self.ast[it.label].span;
                Record::new(
                    "arm",
                    it.body
                        .last()
                        .map_or(label, |&last| label.to(self.ast[last].span)),
                )
            }
            Item::Expr(id) => match self.table {
                Some(table) => table.annotate(self.expression(id), id),
                None => self.expression(id),
            },
        }
    }

    fn named(
        &self,
        kind: &'static str,
        span: Span,
        name: Ident,
        find: fn(&Table<'a>, Ident) -> Option<usize>,
    ) -> Record {
        let record = Record::new(kind, span).with("name", self.spelling.of(name));
        match self.table {
            Some(table) => record.with("symbol", find(table, name)),
            None => record,
        }
    }

    fn heading(&self, it: &Heading) -> Record {
        let kind = if it.result.is_some() { "func" } else { "proc" };
        let record = self.named(kind, it.span, it.name, Table::declared_by);
        let result = it.result.map(|scalar| type_name(scalar, false));
        record
            .with("type", result)
            .with("recursive", it.recursive)
            .synerr(it.synerr)
    }

    fn parameter(&self, it: &Param) -> Record {
        let record = self.named("parameter", it.name.span, it.name, Table::declared_by);
        record
            .with("type", type_name(it.scalar, it.is_array))
            .with("by_reference", it.by_reference)
    }

    fn declarator(&self, it: &Declarator<'a>) -> Record {
        let span = it.constants().fold(it.name.span, |span, constant| {
            span.to(self.ast[constant].span)
        });
        self.named("declarator", span, it.name, Table::declared_by)
    }

    fn statement(&self, id: StmtId<'a>) -> Record {
        let statement = self.ast[id];
        let record = |kind| Record::new(kind, statement.span);
        let record = match statement.kind {
            StmtKind::Declaration(scalar, _) => {
                record("declaration").with("type", type_name(scalar, false))
            }
            StmtKind::Assign { .. } => record("assign"),
            StmtKind::If(_) => record("if"),
            StmtKind::While { .. } => record("while"),
            StmtKind::Case(_) => record("case"),
            StmtKind::Call(_) => record("call"),
            StmtKind::Return(_) => record("return"),
            StmtKind::Exit => record("exit"),
            StmtKind::Abort => record("abort"),
            StmtKind::Read(_) => record("read"),
            StmtKind::Write { ends_line, .. } => record(if ends_line { "writel" } else { "write" }),
        };
        record.synerr(statement.synerr)
    }

    fn expression(&self, id: ExprId<'a>) -> Record {
        let span = self.ast[id].span;
        let record = |kind| Record::new(kind, span);
        match self.ast[id].kind {
            ExprKind::Int(value) => record("integer").with("value", integer(value)),
            ExprKind::Real(value) => record("real").with("value", value),
            ExprKind::Char(value) => record("char").with("value", value.to_string()),
            ExprKind::String(&value) => record("string").with("value", value),
            ExprKind::Name(name) => {
                record("name").with("name", self.spelling.of(Ident { name, span }))
            }
            ExprKind::Apply(apply) => record("apply").with("name", self.spelling.of(apply.name)),
            ExprKind::Part(_) => record("part"),
            ExprKind::Paren(_) => record("paren"),
            ExprKind::Unary(operator, _) => record("unary").with("operator", operator.text()),
            ExprKind::Binary(operator, ..) => record("binary").with("operator", operator.text()),
            ExprKind::Imaginative => {
                record("imaginative").with("name", self.spelling.names.folded(Name::IMAGINATIVE))
            }
        }
    }
}

fn statement_children(kind: StmtKind) -> Roles {
    let otherwise = |body: Option<_>| ("else", body.map_or(Children::Absent, block));
    match kind {
        StmtKind::Declaration(_, declarators) => {
            vec![("declarators", many(declarators, Item::Declarator))]
        }
        StmtKind::Assign { target, value } => {
            vec![("target", expr(target)), ("value", expr(value))]
        }
        StmtKind::If(it) => vec![
            ("condition", expr(it.condition)),
            ("then", block(it.then)),
            otherwise(it.otherwise),
        ],
        StmtKind::While { condition, body } => {
            vec![("condition", expr(condition)), ("body", block(body))]
        }
        StmtKind::Case(it) => {
            vec![
                ("selector", expr(it.selector)),
                ("arms", many(it.arms, Item::Arm)),
                otherwise(it.otherwise),
            ]
        }
        StmtKind::Call(callee) => vec![("callee", expr(callee))],
        StmtKind::Return(value) => vec![("value", optional(value))],
        StmtKind::Exit | StmtKind::Abort => Vec::new(),
        StmtKind::Read(targets) => vec![("targets", exprs(targets))],
        StmtKind::Write { values, .. } => vec![("values", exprs(values))],
    }
}

fn expression_children(kind: ExprKind) -> Roles {
    match kind {
        ExprKind::Apply(it) => vec![("arguments", exprs(it.args))],
        ExprKind::Part(it) => vec![
            ("base", expr(it.base)),
            ("first", expr(it.start)),
            ("length", optional(it.length)),
        ],
        ExprKind::Paren(operand) | ExprKind::Unary(_, operand) => vec![("operand", expr(operand))],
        ExprKind::Binary(_, left, right) => vec![("left", expr(left)), ("right", expr(right))],
        _ => Vec::new(),
    }
}

fn many<'a, T>(parts: &'a [T], item: impl Fn(&'a T) -> Item<'a>) -> Children<'a> {
    Children::Many(parts.iter().map(item).collect())
}

fn maybe<'a, T>(part: Option<T>, item: impl Fn(T) -> Item<'a>) -> Children<'a> {
    part.map_or(Children::Absent, |part| Children::One(item(part)))
}

fn expr(id: ExprId) -> Children {
    Children::One(Item::Expr(id))
}

fn optional(id: Option<ExprId>) -> Children {
    maybe(id, Item::Expr)
}

fn exprs<'a>(ids: &'a [ExprId<'a>]) -> Children<'a> {
    many(ids, |&id| Item::Expr(id))
}

fn block(body: Block) -> Children {
    many(body, |&id| Item::Stmt(id))
}

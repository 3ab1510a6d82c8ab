//! The released items of `simpl-ast`.

use std::fmt::Debug;
use std::ops::{BitOr, BitOrAssign, Index};

use la_arena::{Arena, Idx, IdxRange};
use simpl_ast::{
    Apply, Arm, Ast, BinaryOp, Block, Case, Declarator, Expr, ExprId, ExprKind, Heading, Ident, If,
    Param, Part, Rule, Scalar, Segment, Start, Stmt, StmtId, StmtKind, SynErr, UnaryOp,
};
use simpl_diagnostics::Span;
use simpl_lexer::{Name, TokenKind};

use crate::has_type;

fn top_level_items<'a>() {
    let _: fn(ExprId<'a>) -> Idx<Expr<'a>> = |same| same;
    let _: fn(StmtId<'a>) -> Idx<Stmt<'a>> = |same| same;
    let _: fn(Block<'a>) -> &'a [StmtId<'a>] = |same| same;
}

fn rule_variants(value: Rule) {
    match value {
        Rule::E1i
        | Rule::E1ii
        | Rule::E1iii
        | Rule::E1iv
        | Rule::E2
        | Rule::E3
        | Rule::E4i
        | Rule::E4ii
        | Rule::E4iii
        | Rule::E4iv
        | Rule::Assumed
        | Rule::Omitted
        | Rule::Unclosed
        | Rule::Unopened
        | Rule::Misplaced
        | Rule::Repaired => {}
        _ => {}
    }
}

fn rule_items() {
    implements!(Rule: Clone, Copy, Debug, Eq, PartialEq, Send, Sync);
    implements!(SynErr: From<Rule>);
    const _: &[Rule] = Rule::ALL;
    let _: fn(&str) -> Option<Rule> = Rule::named;
    let _: fn(Rule) -> &'static str = Rule::name;
}

fn syn_err_items() {
    implements!(SynErr: BitOr<Output = SynErr>, BitOrAssign, Clone, Copy, Debug, Default, Eq, PartialEq, Send, Sync);
    const _: SynErr = SynErr::CLEAR;
    let _: fn(SynErr) -> bool = SynErr::is_clear;
    let _: fn(SynErr) -> bool = SynErr::has_error;
    let _: fn(SynErr, Rule) -> bool = SynErr::contains;
}

fn syn_err_rules(value: SynErr) -> impl Iterator<Item = Rule> {
    SynErr::rules(value)
}

fn ast_fields<'a>(value: Ast<'a>) -> Ast<'a> {
    let exprs: Arena<Expr<'a>> = value.exprs;
    let stmts: Arena<Stmt<'a>> = value.stmts;
    let segments: Vec<Segment<'a>> = value.segments;
    let start: Option<Start> = value.start;
    Ast {
        exprs,
        stmts,
        segments,
        start,
    }
}

fn ast_items<'a>() {
    implements!(Ast<'a>: Debug, Default, Index<Idx<Expr<'a>>, Output = Expr<'a>>, Index<Idx<Stmt<'a>>, Output = Stmt<'a>>, Send, Sync);
    let _: fn(&Ast<'a>, ExprId<'a>) -> IdxRange<Expr<'a>> = Ast::postorder;
    let _: fn(&str) -> Ast<'a> = Ast::with_room_for;
    let _: fn(&Ast<'a>, u32) -> usize = Ast::segment_at;
}

fn segment_fields<'a>(value: Segment<'a>) -> Segment<'a> {
    let heading: Option<&'a Heading<'a>> = value.heading;
    let body: Block<'a> = value.body;
    let span: Span = value.span;
    Segment {
        heading,
        body,
        span,
    }
}

fn segment_items<'a>() {
    implements!(Segment<'a>: Clone, Copy, Debug, Send, Sync);
}

fn heading_fields<'a>(value: Heading<'a>) -> Heading<'a> {
    let recursive: bool = value.recursive;
    let result: Option<Scalar> = value.result;
    let name: Ident = value.name;
    let params: &'a [Param] = value.params;
    let span: Span = value.span;
    let synerr: SynErr = value.synerr;
    Heading {
        recursive,
        result,
        name,
        params,
        span,
        synerr,
    }
}

fn heading_items<'a>() {
    implements!(Heading<'a>: Clone, Copy, Debug, Send, Sync);
}

fn param_fields(value: Param) -> Param {
    let by_reference: bool = value.by_reference;
    let scalar: Scalar = value.scalar;
    let is_array: bool = value.is_array;
    let name: Ident = value.name;
    Param {
        by_reference,
        scalar,
        is_array,
        name,
    }
}

fn param_items() {
    implements!(Param: Clone, Copy, Debug, Send, Sync);
}

fn start_fields(value: Start) -> Start {
    let name: Ident = value.name;
    let span: Span = value.span;
    let synerr: SynErr = value.synerr;
    Start { name, span, synerr }
}

fn start_items() {
    implements!(Start: Clone, Copy, Debug, Send, Sync);
}

fn ident_fields(value: Ident) -> Ident {
    let name: Name = value.name;
    let span: Span = value.span;
    Ident { name, span }
}

fn ident_items() {
    implements!(Ident: Clone, Copy, Debug, Send, Sync);
}

fn scalar_variants(value: Scalar) {
    match value {
        Scalar::Int | Scalar::Real | Scalar::Char | Scalar::String => {}
    }
}

fn scalar_items() {
    implements!(Scalar: Clone, Copy, Debug, Eq, PartialEq, Send, Sync);
}

fn expr_fields<'a>(value: Expr<'a>) -> Expr<'a> {
    let kind: ExprKind<'a> = value.kind;
    let span: Span = value.span;
    Expr { kind, span }
}

fn expr_items<'a>() {
    implements!(Expr<'a>: Clone, Copy, Debug, Send, Sync);
    let _: fn(&Expr<'a>) -> Option<Ident> = Expr::ident;
}

fn expr_operands<'a>(value: &Expr<'a>) -> impl DoubleEndedIterator<Item = ExprId<'a>> + use<'a> {
    Expr::operands(value)
}

fn expr_kind_variants<'a>(value: ExprKind<'a>) {
    match value {
        ExprKind::Imaginative => {}
        ExprKind::Int(a) => has_type::<i64>(a),
        ExprKind::Real(a) => has_type::<f64>(a),
        ExprKind::Char(a) => has_type::<char>(a),
        ExprKind::String(a) => has_type::<&'a &'a str>(a),
        ExprKind::Name(a) => has_type::<Name>(a),
        ExprKind::Apply(a) => has_type::<&'a Apply<'a>>(a),
        ExprKind::Part(a) => has_type::<&'a Part<'a>>(a),
        ExprKind::Paren(a) => has_type::<ExprId<'a>>(a),
        ExprKind::Unary(a, b) => has_type::<(UnaryOp, ExprId<'a>)>((a, b)),
        ExprKind::Binary(a, b, c) => has_type::<(BinaryOp, ExprId<'a>, ExprId<'a>)>((a, b, c)),
    }
}

fn expr_kind_items<'a>() {
    implements!(ExprKind<'a>: Clone, Copy, Debug, Send, Sync);
}

fn apply_fields<'a>(value: Apply<'a>) -> Apply<'a> {
    let name: Ident = value.name;
    let args: &'a [ExprId<'a>] = value.args;
    Apply { name, args }
}

fn apply_items<'a>() {
    implements!(Apply<'a>: Clone, Copy, Debug, Send, Sync);
}

fn part_fields<'a>(value: Part<'a>) -> Part<'a> {
    let base: ExprId<'a> = value.base;
    let start: ExprId<'a> = value.start;
    let length: Option<ExprId<'a>> = value.length;
    Part {
        base,
        start,
        length,
    }
}

fn part_items<'a>() {
    implements!(Part<'a>: Clone, Copy, Debug, Send, Sync);
}

fn unary_op_variants(value: UnaryOp) {
    match value {
        UnaryOp::Negate | UnaryOp::Not | UnaryOp::Complement => {}
    }
}

fn unary_op_items() {
    implements!(UnaryOp: Clone, Copy, Debug, Eq, PartialEq, Send, Sync);
    let _: fn(UnaryOp) -> &'static str = UnaryOp::text;
}

fn binary_op_variants(value: BinaryOp) {
    match value {
        BinaryOp::Imaginative
        | BinaryOp::Or
        | BinaryOp::And
        | BinaryOp::Equal
        | BinaryOp::NotEqual
        | BinaryOp::Less
        | BinaryOp::LessEqual
        | BinaryOp::Greater
        | BinaryOp::GreaterEqual
        | BinaryOp::Concatenate
        | BinaryOp::Add
        | BinaryOp::Subtract
        | BinaryOp::Multiply
        | BinaryOp::Divide
        | BinaryOp::BitOr
        | BinaryOp::BitXor
        | BinaryOp::BitAnd
        | BinaryOp::LeftLogical
        | BinaryOp::LeftCircular
        | BinaryOp::RightLogical
        | BinaryOp::RightArithmetic => {}
    }
}

fn binary_op_items() {
    implements!(BinaryOp: Clone, Copy, Debug, Eq, PartialEq, Send, Sync);
    let _: fn(TokenKind) -> Option<BinaryOp> = BinaryOp::from_token;
    let _: fn(BinaryOp) -> u8 = BinaryOp::level;
    let _: fn(BinaryOp) -> &'static str = BinaryOp::text;
    let _: fn(BinaryOp) -> bool = BinaryOp::is_relation;
    let _: fn(BinaryOp) -> bool = BinaryOp::is_shift;
}

fn stmt_fields<'a>(value: Stmt<'a>) -> Stmt<'a> {
    let kind: StmtKind<'a> = value.kind;
    let span: Span = value.span;
    let synerr: SynErr = value.synerr;
    Stmt { kind, span, synerr }
}

fn stmt_items<'a>() {
    implements!(Stmt<'a>: Clone, Copy, Debug, Send, Sync);
    let _: fn(&Stmt<'a>) -> Vec<ExprId<'a>> = Stmt::exprs;
    let _: fn(&Stmt<'a>) -> Vec<Block<'a>> = Stmt::blocks;
}

fn stmt_kind_variants<'a>(value: StmtKind<'a>) {
    match value {
        StmtKind::Exit | StmtKind::Abort => {}
        StmtKind::Declaration(a, b) => has_type::<(Scalar, &'a [Declarator<'a>])>((a, b)),
        StmtKind::Assign { target, value } => has_type::<(ExprId<'a>, ExprId<'a>)>((target, value)),
        StmtKind::If(a) => has_type::<&'a If<'a>>(a),
        StmtKind::While { condition, body } => {
            has_type::<(ExprId<'a>, Block<'a>)>((condition, body))
        }
        StmtKind::Case(a) => has_type::<&'a Case<'a>>(a),
        StmtKind::Call(a) => has_type::<ExprId<'a>>(a),
        StmtKind::Return(a) => has_type::<Option<ExprId<'a>>>(a),
        StmtKind::Read(a) => has_type::<&'a [ExprId<'a>]>(a),
        StmtKind::Write { values, ends_line } => {
            has_type::<(&'a [ExprId<'a>], bool)>((values, ends_line))
        }
    }
}

fn stmt_kind_items<'a>() {
    implements!(StmtKind<'a>: Clone, Copy, Debug, Send, Sync);
}

fn declarator_fields<'a>(value: Declarator<'a>) -> Declarator<'a> {
    let name: Ident = value.name;
    let length: Option<ExprId<'a>> = value.length;
    let size: Option<ExprId<'a>> = value.size;
    let values: &'a [ExprId<'a>] = value.values;
    Declarator {
        name,
        length,
        size,
        values,
    }
}

fn declarator_items<'a>() {
    implements!(Declarator<'a>: Clone, Copy, Debug, Send, Sync);
}

fn declarator_constants<'a>(value: &Declarator<'a>) -> impl Iterator<Item = ExprId<'a>> + use<'a> {
    Declarator::constants(value)
}

fn if_fields<'a>(value: If<'a>) -> If<'a> {
    let condition: ExprId<'a> = value.condition;
    let then: Block<'a> = value.then;
    let otherwise: Option<Block<'a>> = value.otherwise;
    If {
        condition,
        then,
        otherwise,
    }
}

fn if_items<'a>() {
    implements!(If<'a>: Clone, Copy, Debug, Send, Sync);
}

fn case_fields<'a>(value: Case<'a>) -> Case<'a> {
    let selector: ExprId<'a> = value.selector;
    let arms: &'a [Arm<'a>] = value.arms;
    let otherwise: Option<Block<'a>> = value.otherwise;
    Case {
        selector,
        arms,
        otherwise,
    }
}

fn case_items<'a>() {
    implements!(Case<'a>: Clone, Copy, Debug, Send, Sync);
}

fn arm_fields<'a>(value: Arm<'a>) -> Arm<'a> {
    let label: ExprId<'a> = value.label;
    let body: Block<'a> = value.body;
    Arm { label, body }
}

fn arm_items<'a>() {
    implements!(Arm<'a>: Clone, Copy, Debug, Send, Sync);
}

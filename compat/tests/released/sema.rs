//! The released items of `simpl-sema`.

use std::fmt::{Debug, Display};
use std::ops::Index;

use la_arena::Idx;
use simpl_ast::{Ast, Declarator, ExprId, Heading, Ident, Param, Scalar};
use simpl_diagnostics::Diagnostic;
use simpl_lexer::Names;
use simpl_sema::{Intrinsic, Semantics, Symbol, SymbolId, SymbolKind, Type, check};

use crate::has_type;

fn top_level_items<'a>() {
    let _: fn(SymbolId<'a>) -> Idx<Symbol<'a>> = |same| same;
    let _: fn(&str, &Names<'_>, &Ast<'a>) -> Semantics<'a> = check;
}

fn intrinsic_variants(value: Intrinsic) {
    match value {
        Intrinsic::Eoi
        | Intrinsic::Length
        | Intrinsic::Match
        | Intrinsic::Mod
        | Intrinsic::Abs
        | Intrinsic::Sqrt
        | Intrinsic::IntF
        | Intrinsic::RealF
        | Intrinsic::StringF
        | Intrinsic::CharF
        | Intrinsic::IntVal
        | Intrinsic::CharVal => {}
        _ => {}
    }
}

fn intrinsic_items() {
    implements!(Intrinsic: Clone, Copy, Debug, Eq, PartialEq, Send, Sync);
    const _: &[Intrinsic] = Intrinsic::ALL;
    let _: fn(Intrinsic) -> &'static str = Intrinsic::name;
    let _: fn(Intrinsic) -> usize = Intrinsic::arity;
    let _: fn(&str) -> Option<Intrinsic> = Intrinsic::named;
}

fn symbol_fields<'a>(value: Symbol<'a>) {
    let _: Ident = value.name;
    let _: SymbolKind<'a> = value.kind;
    let _: Type = value.ty;
    let _: Option<usize> = value.scope;
}

fn symbol_items<'a>() {
    implements!(Symbol<'a>: Clone, Copy, Debug, Send, Sync);
    let _: fn(&Symbol<'a>) -> bool = Symbol::is_variable;
}

fn symbol_kind_variants<'a>(value: SymbolKind<'a>) {
    match value {
        SymbolKind::Variable(a) => has_type::<&'a Declarator<'a>>(a),
        SymbolKind::Parameter(a) => has_type::<&'a Param>(a),
        SymbolKind::Segment(a, b) => has_type::<(usize, &'a Heading<'a>)>((a, b)),
        SymbolKind::Intrinsic(a) => has_type::<Intrinsic>(a),
    }
}

fn symbol_kind_items<'a>() {
    implements!(SymbolKind<'a>: Clone, Copy, Debug, Send, Sync);
}

fn type_variants(value: Type) {
    match value {
        Type::Int | Type::Real | Type::Char | Type::String | Type::Unknown => {}
        Type::Array(a) => has_type::<Scalar>(a),
    }
}

fn type_items() {
    implements!(Type: Clone, Copy, Debug, Display, Eq, From<Scalar>, PartialEq, Send, Sync);
}

fn semantics_fields<'a>(value: Semantics<'a>) {
    let _: Vec<Diagnostic> = value.diagnostics;
    let _: usize = value.unchecked;
}

fn semantics_items<'a>() {
    implements!(Semantics<'a>: Debug, Default, Index<Idx<Symbol<'a>>, Output = Symbol<'a>>, Send, Sync);
    let _: fn(&Semantics<'a>, ExprId<'a>) -> Type = Semantics::type_of;
    let _: fn(&Semantics<'a>, ExprId<'a>) -> Option<SymbolId<'a>> = Semantics::symbol_of;
}

fn semantics_symbols<'a, 's>(
    value: &'s Semantics<'a>,
) -> impl Iterator<Item = (SymbolId<'a>, &'s Symbol<'a>)> {
    Semantics::symbols(value)
}

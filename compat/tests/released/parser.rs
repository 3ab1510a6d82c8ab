//! The released items of `simpl-parser`.

use std::fmt::Debug;

use bumpalo::Bump;
use simpl_ast::{Ast, Rule, SynErr};
use simpl_diagnostics::Span;
use simpl_lexer::{Token, TokenKind};
use simpl_parser::{
    Action, Clause, ClauseKind, Fault, Mark, NESTING_LIMIT, Outline, Parse, Report, Tokens, parse,
    parse_into, recognize,
};

use crate::has_type;

fn top_level_items() {
    const _: u32 = NESTING_LIMIT;
    let _: for<'a> fn(&'a str, &mut dyn Tokens, &'a Bump) -> Parse<'a> = parse;
    let _: fn(&str, &mut dyn Tokens) -> bool = recognize;
    let _: for<'a> fn(Ast<'a>, &'a str, &mut dyn Tokens, &[Mark], &'a Bump) -> Parse<'a> =
        parse_into;
}

/// A client may implement the trait, so it can gain no required item.
struct OwnTokens;

impl Tokens for OwnTokens {
    fn fill(&mut self, _batch: &mut [Token], _end: u32) {}
}

fn any_iterator_is_tokens<I: Iterator<Item = Token>>() {
    implements!(I: Tokens);
}

fn clause_fields(value: Clause) -> Clause {
    let kind: ClauseKind = value.kind;
    let span: Span = value.span;
    let faults: Vec<Fault> = value.faults;
    Clause { kind, span, faults }
}

fn clause_items() {
    implements!(Clause: Clone, Debug, Send, Sync);
}

fn clause_kind_variants(value: ClauseKind) {
    match value {
        ClauseKind::Heading
        | ClauseKind::Declaration
        | ClauseKind::Simple
        | ClauseKind::If
        | ClauseKind::While
        | ClauseKind::Case
        | ClauseKind::Arm
        | ClauseKind::Else
        | ClauseKind::End
        | ClauseKind::Start
        | ClauseKind::Illegal => {}
    }
}

fn clause_kind_items() {
    implements!(ClauseKind: Clone, Copy, Debug, Eq, PartialEq, Send, Sync);
}

fn outline_items<'a, 't>() {
    implements!(Outline<'a, 't>: Iterator<Item = Clause>);
    let _: fn(&'a str, &'t mut dyn Tokens, &'a Bump) -> Outline<'a, 't> = Outline::new;
}

fn action_variants(value: Action) {
    match value {
        Action::Omit | Action::Keep => {}
        Action::Assume(a) => has_type::<TokenKind>(a),
    }
}

fn action_items() {
    implements!(Action: Clone, Copy, Debug, Eq, PartialEq, Send, Sync);
}

fn fault_fields(value: Fault) {
    let _: Rule = value.rule;
    let _: Token = value.token;
    let _: u32 = value.position;
    let _: Action = value.action;
}

fn fault_items() {
    implements!(Fault: Clone, Copy, Debug, Send, Sync);
}

fn mark_fields(value: Mark) -> Mark {
    let position: u32 = value.position;
    let synerr: SynErr = value.synerr;
    Mark { position, synerr }
}

fn mark_items() {
    implements!(Mark: Clone, Copy, Debug, Send, Sync);
}

fn report_fields(value: Report) {
    let _: Span = value.span;
    let _: Vec<Fault> = value.faults;
}

fn report_items() {
    implements!(Report: Clone, Debug, Send, Sync);
}

fn parse_fields<'a>(value: Parse<'a>) {
    let _: Ast<'a> = value.ast;
    let _: Vec<Report> = value.reports;
    let _: Option<Span> = value.too_deep;
}

fn parse_items<'a>() {
    implements!(Parse<'a>: Debug, Send, Sync);
}

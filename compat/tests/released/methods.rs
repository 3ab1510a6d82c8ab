//! The released items of `simpl-methods`.

use std::fmt::{Debug, Display};
use std::sync::Arc;

use simpl_lexer::TokenKind;
use simpl_methods::{
    Change, Costs, Edit, Engine, Error, Finding, Grammar, Method, Problem, Repair, Settings, Step,
    TableKind, Topic, simpl,
};

use crate::has_type;

fn top_level_items() {
    const _: &str = simpl::GRAMMAR;
    let _: fn(Method) -> Arc<Engine> = simpl::engine;
    let _: fn(Costs) -> Result<Engine, Error> = simpl::least_cost;
    let _: fn(TokenKind) -> &'static str = simpl::terminal;
    let _: fn(&str) -> &str = simpl::spelling;
}

fn engine_items() {
    implements!(Engine: Debug, Send, Sync);
    let _: fn(&Grammar, Method, &Settings) -> Result<Engine, Error> = Engine::new;
    let _: fn(&Engine) -> Method = Engine::method;
    let _: for<'s> fn(&'s Engine, &[&str]) -> Result<Repair<'s>, Error> = Engine::repair;
    let _: for<'s> fn(&'s Engine, &[&str], &mut dyn FnMut(Step)) -> Result<Repair<'s>, Error> =
        Engine::trace;
}

fn method_variants(value: Method) {
    match value {
        Method::Prefix | Method::LeastCost | Method::Continuation | Method::Panic => {}
    }
}

fn method_items() {
    implements!(Method: Clone, Copy, Debug, Eq, PartialEq, Send, Sync);
    const _: [Method; 4] = Method::ALL;
    let _: fn(Method) -> &'static str = Method::name;
}

fn settings_fields(value: Settings) {
    let _: TableKind = value.table;
    let _: Costs = value.costs;
    let _: bool = value.textbook;
    let _: Vec<Vec<String>> = value.stops;
}

fn settings_items() {
    implements!(Settings: Clone, Debug, Default, Send, Sync);
}

fn error_fields(value: Error) {
    let _: String = value.message;
    let _: Option<usize> = value.offset;
}

fn error_items() {
    implements!(Error: Clone, Debug, Display, PartialEq, Send, Sync, std::error::Error);
}

fn grammar_items() {
    implements!(Grammar: Clone, Debug, Send, Sync);
    let _: for<'s> fn(&'s Grammar, &str) -> Result<Vec<&'s str>, Error> = Grammar::tokens;
    let _: fn(&str) -> Result<Grammar, Error> = Grammar::read;
    let _: fn(&Grammar, Topic) -> Result<String, Error> = Grammar::show;
    let _: fn(&Grammar, TableKind) -> Result<String, Error> = Grammar::dot;
}

fn costs_items() {
    implements!(Costs: Clone, Debug, Default, Send, Sync);
    let _: fn(&str) -> Result<Costs, Error> = Costs::read;
}

fn table_kind_variants(value: TableKind) {
    match value {
        TableKind::Slr | TableKind::Lalr | TableKind::Lr1 => {}
    }
}

fn table_kind_items() {
    implements!(TableKind: Clone, Copy, Debug, Default, Display, Eq, PartialEq, Send, Sync);
}

fn change_variants<'e>(value: Change<'e>) {
    match value {
        Change::Delete => {}
        Change::Insert(a) => has_type::<&'e str>(a),
    }
}

fn change_items<'e>() {
    implements!(Change<'e>: Clone, Copy, Debug, Eq, PartialEq, Send, Sync);
}

fn edit_fields<'e>(value: Edit<'e>) {
    let _: usize = value.position;
    let _: Change<'e> = value.change;
    let _: bool = value.completes;
}

fn edit_items<'e>() {
    implements!(Edit<'e>: Clone, Copy, Debug, Eq, PartialEq, Send, Sync);
}

fn finding_fields<'e>(value: Finding<'e>) {
    let _: usize = value.position;
    let _: Problem = value.problem;
    let _: Vec<Edit<'e>> = value.edits;
}

fn finding_items<'e>() {
    implements!(Finding<'e>: Clone, Debug, PartialEq, Send, Sync);
}

fn problem_variants(value: Problem) {
    match value {
        Problem::Unexpected
        | Problem::Unopened
        | Problem::MissingOperand
        | Problem::ExtraOperand
        | Problem::WrongOperand => {}
        Problem::Unclosed(a) => has_type::<usize>(a),
    }
}

fn problem_items() {
    implements!(Problem: Clone, Copy, Debug, Eq, PartialEq, Send, Sync);
}

fn repair_fields<'e>(value: Repair<'e>) {
    let _: Vec<Finding<'e>> = value.findings;
}

fn repair_items<'e>() {
    implements!(Repair<'e>: Clone, Debug, Default, PartialEq, Send, Sync);
    let _: fn(&Repair<'e>, &[&'e str]) -> Vec<&'e str> = Repair::apply;
}

fn repair_edits<'e, 's>(value: &'s Repair<'e>) -> impl Iterator<Item = &'s Edit<'e>> {
    Repair::edits(value)
}

fn step_fields(value: Step) {
    let _: usize = value.position;
    let _: String = value.stack;
    let _: String = value.input;
    let _: String = value.action;
}

fn step_items() {
    implements!(Step: Clone, Debug, PartialEq, Send, Sync);
}

fn topic_variants(value: Topic) {
    match value {
        Topic::Rules
        | Topic::FirstAndFollow
        | Topic::Ll
        | Topic::Continuation
        | Topic::Precedence
        | Topic::Prefix => {}
        Topic::Lr(a) => has_type::<TableKind>(a),
        _ => {}
    }
}

fn topic_items() {
    implements!(Topic: Clone, Copy, Debug, Eq, PartialEq, Send, Sync);
}

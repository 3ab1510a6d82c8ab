//! An LR automaton as text, as a grid, and for Graphviz.

use crate::Error;
use crate::error::{Budget, counted};
use crate::grammar::{Grammar, Symbol};
use crate::lr::{Action, Item, State, Table, lr0_states};

const MOST_CELLS: usize = 1_000_000;

pub(super) fn text(table: &Table) -> Vec<String> {
    let mut lines = vec![format!("{} automaton: {}", table.kind, sizes(table))];
    for (number, state) in table.states.iter().enumerate() {
        lines.push(format!("state {number}"));
        let content = basis(&table.grammar, state)
            .into_iter()
            .chain(actions(table, number));
        lines.extend(content.map(|line| format!("  {line}")));
    }
    lines.extend(
        table
            .conflicts
            .iter()
            .map(|conflict| table.describe(conflict)),
    );
    lines
}

fn sizes(table: &Table) -> String {
    let states = counted(table.states.len(), "state");
    match table.conflict_counts() {
        [0, 0] => format!("{states}, 0 conflicts"),
        [shift_reduce, reduce_reduce] => format!(
            "{states}, {} ({shift_reduce} shift/reduce, {reduce_reduce} reduce/reduce)",
            counted(table.conflicts.len(), "conflict")
        ),
    }
}

pub(super) fn lr0_text(grammar: &Grammar) -> Result<Vec<String>, Error> {
    let states = lr0_states(grammar, &mut Budget::new("LR(0) automaton"))?;
    let count = counted(states.len(), "state");
    let mut lines = vec![format!(
        "LR(0) automaton: {count}; + marks the items that the closure adds"
    )];
    for (number, state) in states.iter().enumerate() {
        lines.push(format!("state {number}"));
        for (item, text) in state
            .closure(grammar)
            .into_iter()
            .zip(closure(grammar, state))
        {
            let onward = match item.rest(grammar).first() {
                Some(next) => format!("on {} go to {}", grammar.name(*next), state.goto[next]),
                None if state.accepts() => "accept".into(),
                None => "reduce".into(),
            };
            lines.push(format!("  {text}\t{onward}"));
        }
    }
    Ok(lines)
}

/// The row of the state after `$` would be empty, and is left out.
pub(super) fn grid(table: &Table) -> Result<Vec<String>, Error> {
    let grammar = &table.grammar;
    let terminals = grammar.used_terminals();
    if table.states.len() * (terminals.len() + grammar.nonterminals().len()) > MOST_CELLS {
        return Err(Budget::new("grid").exceeded(MOST_CELLS, "cells"));
    }
    let mut header = vec!["state"];
    header.extend(terminals.iter().map(|&it| grammar.name(it)));
    header.push("│");
    header.extend(grammar.nonterminals().map(|it| grammar.name(it)));
    let title = format!("{} ACTION and GOTO: {}", table.kind, sizes(table));
    let mut lines = vec![title, header.join("\t")];
    for (number, state) in table.states.iter().enumerate().filter(|it| !it.1.accepts()) {
        let mut row = vec![number.to_string()];
        row.extend(terminals.iter().map(|&it| cell(table, number, it)));
        row.push("│".into());
        let goto = |head| {
            state
                .goto
                .get(&head)
                .map(usize::to_string)
                .unwrap_or_default()
        };
        row.extend(grammar.nonterminals().map(goto));
        lines.push(row.join("\t"));
    }
    Ok(lines)
}

/// A cell with a conflict has all its actions, and the first is the one that the parser takes.
fn cell(table: &Table, state: usize, terminal: Symbol) -> String {
    if table.states[state].forbidden.contains(terminal) {
        return "err".into();
    }
    let short = |action| match action {
        Action::Shift(target) if table.states[target].accepts() => "acc".into(),
        Action::Shift(target) => format!("s{target}"),
        Action::Reduce(rule) => format!("r{rule}"),
        Action::Error => String::new(),
    };
    table
        .rivals(state, terminal)
        .map(short)
        .collect::<Vec<_>>()
        .join("/")
}

pub(super) fn dot(table: &Table) -> Vec<String> {
    graph(
        &table.kind.to_string(),
        &table.grammar,
        &table.states,
        basis,
    )
}

pub(super) fn lr0_dot(grammar: &Grammar) -> Result<Vec<String>, Error> {
    let states = lr0_states(grammar, &mut Budget::new("LR(0) automaton"))?;
    Ok(graph("LR(0)", grammar, &states, closure))
}

fn graph(
    title: &str,
    grammar: &Grammar,
    states: &[State],
    items: fn(&Grammar, &State) -> Vec<String>,
) -> Vec<String> {
    let escape = |text: &str| {
        text.replace('\\', "\\\\")
            .replace('"', "\\\"")
            .replace('&', "&amp;")
            .replace('\t', "  ")
    };
    let mut lines = vec![
        format!("digraph \"{title}\" {{"),
        "  rankdir=LR; node [shape=box];".into(),
    ];
    for (number, state) in states.iter().enumerate() {
        let label: String = items(grammar, state)
            .iter()
            .map(|line| escape(line) + "\\l")
            .collect();
        lines.push(format!("  {number} [label=\"{number}\\n{label}\"];"));
        for (&symbol, target) in &state.goto {
            let label = escape(grammar.name(symbol));
            lines.push(format!("  {number} -> {target} [label=\"{label}\"];"));
        }
    }
    lines.push("}".into());
    lines
}

fn item_text(grammar: &Grammar, Item { rule, dot }: Item) -> String {
    let rule = &grammar.rules[rule];
    let mut words: Vec<&str> = rule
        .body
        .iter()
        .map(|&symbol| grammar.name(symbol))
        .collect();
    words.insert(dot, "•");
    format!("{} → {}", grammar.name(rule.head), words.join(" "))
}

/// The items of the basis, with their look-aheads.
fn basis(grammar: &Grammar, state: &State) -> Vec<String> {
    let mut lines = Vec::new();
    for (&item, lookahead) in state.basis.iter().zip(&state.lookaheads) {
        let lookahead = match item.rule {
            0 => String::new(),
            _ => format!("[{}]", grammar.spell(lookahead.ones())),
        };
        lines.push(format!("{}\t{lookahead}", item_text(grammar, item)));
    }
    lines
}

/// All items, with a `+` before each that is not in the basis.
fn closure(grammar: &Grammar, state: &State) -> Vec<String> {
    let line = |(index, item)| {
        let mark = if index < state.basis.len() { ' ' } else { '+' };
        format!("{mark} {}", item_text(grammar, item))
    };
    state
        .closure(grammar)
        .into_iter()
        .enumerate()
        .map(line)
        .collect()
}

fn actions(table: &Table, number: usize) -> Vec<String> {
    let (grammar, state) = (&table.grammar, &table.states[number]);
    let mut lines = Vec::new();
    for (&terminal, &target) in state.goto.range(grammar.terminals()) {
        let action = match table.states[target].accepts() {
            true => "accept".into(),
            false => format!("shift to {target}"),
        };
        lines.push(format!("{action}\ton {}", grammar.name(terminal)));
    }
    for terminal in state.forbidden.ones() {
        lines.push(format!("error\ton {}", grammar.name(terminal)));
    }
    for &rule in state.reductions.keys() {
        let terminals = grammar.spell(table.reduces_on(number, rule));
        if !terminals.is_empty() {
            lines.push(format!(
                "reduce {}\ton {terminals}",
                grammar.rule_text(rule)
            ));
        }
    }
    for (&head, target) in state.goto.range(grammar.nonterminals()) {
        lines.push(format!("go to {target}\ton {}", grammar.name(head)));
    }
    lines
}

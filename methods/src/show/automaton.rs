//! An LR automaton as text, and for Graphviz.

use std::collections::BTreeMap;

use super::counted;
use crate::grammar::{END, Symbol};
use crate::lr::{Action, Item, Table};

pub(super) fn text(table: &Table) -> Vec<String> {
    let (states, conflicts) = (
        counted(table.states.len(), "state"),
        counted(table.conflicts.len(), "conflict"),
    );
    let mut lines = vec![format!("{} automaton: {states}, {conflicts}", table.kind)];
    for state in 0..table.states.len() {
        lines.push(format!("state {state}"));
        lines.extend(
            items(table, state)
                .chain(actions(table, state))
                .map(|line| format!("  {line}")),
        );
    }
    lines.extend(
        table
            .conflicts
            .iter()
            .map(|conflict| table.describe(conflict)),
    );
    lines
}

pub(super) fn dot(table: &Table) -> Vec<String> {
    let escape = |text: &str| {
        text.replace('\\', "\\\\")
            .replace('"', "\\\"")
            .replace('&', "&amp;")
            .replace('\t', "  ")
    };
    let mut lines = vec![
        format!("digraph \"{}\" {{", table.kind),
        "  rankdir=LR; node [shape=box];".into(),
    ];
    for (number, state) in table.states.iter().enumerate() {
        let label: String = items(table, number)
            .map(|line| escape(&line) + "\\l")
            .collect();
        lines.push(format!("  {number} [label=\"{number}\\n{label}\"];"));
        for (&symbol, target) in &state.goto {
            lines.push(format!(
                "  {number} -> {target} [label=\"{}\"];",
                escape(table.grammar.name(symbol))
            ));
        }
    }
    lines.push("}".into());
    lines
}

/// The basis, with its look-aheads.
fn items(table: &Table, state: usize) -> impl Iterator<Item = String> {
    let (grammar, state) = (&table.grammar, &table.states[state]);
    state
        .basis
        .iter()
        .zip(&state.lookaheads)
        .map(|(&Item { rule, dot }, lookahead)| {
            let (head, body) = (grammar.rules[rule].head, &grammar.rules[rule].body);
            let mut words: Vec<&str> = body.iter().map(|&symbol| grammar.name(symbol)).collect();
            words.insert(dot, "•");
            let lookahead = if rule == 0 {
                String::new()
            } else {
                format!("[{}]", grammar.spell(lookahead.ones()))
            };
            format!("{} → {}\t{lookahead}", grammar.name(head), words.join(" "))
        })
}

fn actions(table: &Table, state: usize) -> impl Iterator<Item = String> {
    let grammar = &table.grammar;
    let (mut lines, mut reductions) = (Vec::new(), BTreeMap::<usize, Vec<Symbol>>::new());
    for (&terminal, &action) in &table.actions[state] {
        match action {
            Action::Shift(_) if terminal == END => lines.push("accept\ton $".into()),
            Action::Shift(target) => {
                lines.push(format!("shift to {target}\ton {}", grammar.name(terminal)))
            }
            Action::Reduce(rule) => reductions.entry(rule).or_default().push(terminal),
            Action::Error => lines.push(format!("error\ton {}", grammar.name(terminal))),
        }
    }
    lines.extend(reductions.into_iter().map(|(rule, on)| {
        format!(
            "reduce {}\ton {}",
            grammar.rule_text(rule),
            grammar.spell(on)
        )
    }));
    let gotos = table.states[state].goto.range(grammar.nonterminals());
    lines
        .into_iter()
        .chain(gotos.map(|(&head, target)| format!("go to {target}\ton {}", grammar.name(head))))
}

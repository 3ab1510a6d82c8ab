//! The one walk of the tree, and the three forms that it is printed in.

use std::io::{self, Write};
use std::iter;

use serde_json::Value;
use simpl_diagnostics::Lines;

use super::record::Record;
use super::tree::{Children, Item, Tree};

/// Deeper nodes show their depth as a number, or a long sum would print a quadratic number of blanks.
pub const DEEPEST_INDENT: usize = 32;

#[derive(Clone, Copy)]
enum Step<'a> {
    Enter {
        item: Item<'a>,
        role: &'static str,
        depth: usize,
    },
    Leave(Item<'a>),
}

/// Depth first, in source order. The stack is a vector, since a sum is as deep as it is long.
fn walk<'a>(tree: &Tree<'a>) -> impl Iterator<Item = Step<'a>> {
    let mut stack = vec![Step::Enter {
        item: Item::Program,
        role: "",
        depth: 0,
    }];
    iter::from_fn(move || {
        let step = stack.pop()?;
        if let Step::Enter { item, depth, .. } = step {
            stack.push(Step::Leave(item));
            for (role, children) in tree.children(item).iter().rev() {
                stack.extend(children.items().iter().rev().map(|&item| Step::Enter {
                    item,
                    role,
                    depth: depth + 1,
                }));
            }
        }
        Some(step)
    })
}

/// Text: a line for each node, indented below its parent.
pub fn outline(tree: &Tree, lines: &Lines, out: &mut dyn Write) -> io::Result<()> {
    for step in walk(tree) {
        let Step::Enter { item, role, depth } = step else {
            continue;
        };
        let indent = "  ".repeat(depth.min(DEEPEST_INDENT));
        let number = if depth > DEEPEST_INDENT {
            format!("[{depth}] ")
        } else {
            String::new()
        };
        let colon = if depth > 0 { ": " } else { "" };
        writeln!(
            out,
            "{indent}{number}{role}{colon}{}",
            tree.record(item).line(lines)
        )?;
    }
    Ok(())
}

/// For JSON: each node after its children, which it refers to by their places in this sequence.
pub fn linked(tree: &Tree) -> impl Iterator<Item = Record> {
    let left = walk(tree).filter_map(|step| {
        if let Step::Leave(item) = step {
            Some(item)
        } else {
            None
        }
    });
    let mut without_parent: Vec<usize> = Vec::new();
    left.enumerate().map(move |(place, item)| {
        let roles = tree.children(item);
        let count: usize = roles
            .iter()
            .map(|(_, children)| children.items().len())
            .sum();
        let mut places = without_parent
            .split_off(without_parent.len() - count)
            .into_iter();
        without_parent.push(place);
        roles.into_iter().fold(
            tree.record(item),
            |record, (role, children)| match children {
                Children::One(_) => record.with(role, places.next()),
                Children::Many(items) => {
                    record.with(role, Value::from_iter(places.by_ref().take(items.len())))
                }
                Children::Absent => record.with(role, Value::Null),
            },
        )
    })
}

/// DOT: a box for each node, and red ones where recovery was at work.
pub fn graph(tree: &Tree, out: &mut dyn Write) -> io::Result<()> {
    writeln!(out, "digraph ast {{\n  ordering=out;\n  node [shape=box];")?;
    let mut ancestors = Vec::new();
    for (number, step) in walk(tree).enumerate() {
        let Step::Enter { item, role, depth } = step else {
            continue;
        };
        let record = tree.record(item);
        let style = if record.is_recovered() {
            ", color=red, fontcolor=red, style=dashed"
        } else {
            ""
        };
        writeln!(
            out,
            "  n{number} [label=\"{}\"{style}];",
            dot_label(&record.summary())
        )?;
        ancestors.truncate(depth);
        if let Some(parent) = ancestors.last() {
            writeln!(out, "  n{parent} -> n{number} [label=\"{role}\"];")?;
        }
        ancestors.push(number);
    }
    writeln!(out, "}}")
}

/// Graphviz gives a meaning to `\`, `"` and `&` in a label, and refuses a very long one.
fn dot_label(text: &str) -> String {
    let shown = &text[..text.floor_char_boundary(120)];
    let more = if shown.len() < text.len() { "…" } else { "" };
    shown
        .replace('\\', "\\\\")
        .replace('"', "\\\"")
        .replace('&', "&amp;")
        + more
}

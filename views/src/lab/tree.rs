//! A parse tree as text, for Graphviz, and as a drawing.

use simpl_methods::lab::Node;

use super::page::escaped;

/// A deeper node is not indented further, but has its depth before it. So the text grows linearly.
const DEEPEST_INDENTED: usize = 40;

const NO_TREE: &str = "No parse tree: the parser does not accept this line";

/// For each node, the index of its parent.
fn parents(nodes: &[Node]) -> Vec<Option<usize>> {
    let mut ancestors = Vec::new();
    let mut parents = Vec::new();
    for (index, node) in nodes.iter().enumerate() {
        ancestors.truncate(node.depth);
        parents.push(ancestors.last().copied());
        ancestors.push(index);
    }
    parents
}

pub(super) fn text(nodes: &[Node]) -> String {
    if nodes.is_empty() {
        return format!("{NO_TREE}\n");
    }
    let parents = parents(nodes);
    let mut last_child = vec![0; nodes.len()];
    for (index, parent) in parents.iter().enumerate() {
        if let Some(parent) = *parent {
            last_child[parent] = index;
        }
    }
    let mut text = String::from("Parse tree\n");
    // What each ancestor of the node puts before it.
    let mut margin: Vec<&str> = Vec::new();
    for (index, node) in nodes.iter().enumerate() {
        if let Some(parent) = parents[index] {
            let is_last = last_child[parent] == index;
            margin.truncate(node.depth - 1);
            text.extend(margin.iter().take(DEEPEST_INDENTED).copied());
            if margin.len() > DEEPEST_INDENTED {
                text += &format!("[depth {}] ", node.depth);
            }
            text += if is_last { "└─ " } else { "├─ " };
            margin.push(if is_last { "   " } else { "│  " });
        }
        text += node.label;
        text += if node.is_inserted {
            "  (inserted)\n"
        } else {
            "\n"
        };
    }
    text
}

pub(super) fn dot(nodes: &[Node]) -> String {
    let mut text = String::from("digraph \"Parse tree\" {\n  ordering=out; node [shape=plain];\n");
    for (index, (node, parent)) in nodes.iter().zip(parents(nodes)).enumerate() {
        let label = node.label.replace('\\', "\\\\").replace('"', "\\\"");
        let style = if node.is_inserted {
            ", shape=box, color=red"
        } else {
            ""
        };
        text += &format!(
            "  {index} [label=\"{}\"{style}];\n",
            label.replace('&', "&amp;")
        );
        if let Some(parent) = parent {
            text += &format!("  {parent} -> {index};\n");
        }
    }
    text + "}\n"
}

/// The height of a level of the drawing, and the width of a letter, in pixels.
const ROW: usize = 48;
const LETTER: usize = 10;

/// An SVG drawing. Each node stands over the middle of the room that its subtree takes.
pub(super) fn drawing(nodes: &[Node]) -> String {
    if nodes.is_empty() {
        return format!("<p>{NO_TREE}.</p>\n");
    }
    let parents = parents(nodes);
    let mut widths = vec![0; nodes.len()];
    let mut of_children = vec![0; nodes.len()];
    for (index, node) in nodes.iter().enumerate().rev() {
        widths[index] = of_children[index].max(LETTER * (node.label.chars().count() + 3));
        if let Some(parent) = parents[index] {
            of_children[parent] += widths[index];
        }
    }
    // For each node, its middle, and where the room of its next child begins.
    let mut middles = vec![0; nodes.len()];
    let mut free = vec![0; nodes.len()];
    let mut shapes = String::new();
    for (index, node) in nodes.iter().enumerate() {
        let left = parents[index].map_or(0, |parent| free[parent]);
        let (x, y) = (left + widths[index] / 2, ROW * node.depth + ROW / 2);
        (middles[index], free[index]) = (x, x - of_children[index] / 2);
        if let Some(parent) = parents[index] {
            free[parent] += widths[index];
            let (from, to) = (y + 12 - ROW, y - 12);
            shapes += &format!("<path d=\"M{} {from}L{x} {to}\"/>", middles[parent]);
        }
        let class = if node.is_inserted {
            " class=\"inserted\""
        } else {
            ""
        };
        shapes += &format!(
            "<text x=\"{x}\" y=\"{y}\"{class}>{}</text>\n",
            escaped(node.label)
        );
    }
    let height = ROW * (1 + nodes.iter().map(|node| node.depth).max().unwrap_or(0));
    format!(
        "<svg width=\"{}\" height=\"{height}\" role=\"img\" aria-label=\"The parse tree\">\n{shapes}</svg>\n",
        widths[0]
    )
}

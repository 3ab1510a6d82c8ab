//! Parse trees, as an LR or an LL(1) parser finds them.

use crate::grammar::{END, Grammar, Rule, Symbol};
use crate::{ll, lr};

/// The nodes in preorder, each with its depth. `None` is the `ε` below an empty rule.
///
/// A tree may be as deep as its line is long, so nothing here is recursive.
pub(crate) type Tree = Vec<(Option<Symbol>, usize)>;

/// Builds a tree from the leaves up, beside the stack of an LR parser.
#[derive(Default)]
pub(crate) struct Builder {
    nodes: Vec<Node>,
    stack: Vec<usize>,
}

struct Node {
    symbol: Option<Symbol>,
    children: Vec<usize>,
    /// The position of a leaf's token in the input.
    position: Option<usize>,
}

impl Builder {
    fn add(
        &mut self,
        symbol: Option<Symbol>,
        children: Vec<usize>,
        position: Option<usize>,
    ) -> usize {
        self.nodes.push(Node {
            symbol,
            children,
            position,
        });
        self.nodes.len() - 1
    }

    pub fn shift(&mut self, terminal: Symbol, position: Option<usize>) {
        let leaf = self.add(Some(terminal), Vec::new(), position);
        self.stack.push(leaf);
    }

    pub fn reduce(&mut self, rule: &Rule) {
        let mut children = self.stack.split_off(self.stack.len() - rule.body.len());
        if children.is_empty() {
            children.push(self.add(None, Vec::new(), None));
        }
        let node = self.add(Some(rule.head), children, None);
        self.stack.push(node);
    }

    /// Throws away the subtree on top, and gives the positions of its tokens.
    pub fn pop(&mut self) -> Vec<usize> {
        let root = self.stack.pop();
        self.preorder(root)
            .filter_map(|(node, _)| node.position)
            .collect()
    }

    /// The subtree at the bottom of the stack, which is that of the start symbol when the parser accepts.
    pub fn finish(&self) -> Tree {
        let nodes = self.preorder(self.stack.first().copied());
        nodes.map(|(node, depth)| (node.symbol, depth)).collect()
    }

    fn preorder(&self, root: Option<usize>) -> impl Iterator<Item = (&Node, usize)> {
        let mut pending = Vec::from_iter(root.map(|root| (root, 0)));
        std::iter::from_fn(move || {
            let (index, depth) = pending.pop()?;
            let node = &self.nodes[index];
            pending.extend(node.children.iter().rev().map(|&child| (child, depth + 1)));
            Some((node, depth))
        })
    }
}

/// The tree of an `input` that ends with the end marker, if the table takes it.
pub(crate) fn bottom_up(table: &lr::Table, input: &[Symbol]) -> Option<Tree> {
    let mut parser = lr::Parser::new(table);
    let mut builder = Builder::default();
    for &terminal in input {
        let is_taken = parser.feed(terminal, |_, action| match action {
            lr::Action::Shift(_) => builder.shift(terminal, None),
            lr::Action::Reduce(rule) => builder.reduce(&table.grammar.rules[rule]),
            lr::Action::Error => {}
        });
        if !is_taken {
            return None;
        }
    }
    Some(builder.finish())
}

/// As [`bottom_up`]. A predictive parser meets the nodes in preorder.
pub(crate) fn top_down(grammar: &Grammar, table: &ll::Table, input: &[Symbol]) -> Option<Tree> {
    let mut parser = ll::Parser::new(grammar, table);
    let mut tree = Tree::new();
    let mut depths = vec![0];
    while let Some(depth) = depths.pop() {
        let chosen = parser.possible_move(input)?;
        tree.push((parser.stack.last().copied(), depth));
        if let ll::Move::Predict(rule) = chosen {
            let length = grammar.rules[rule].body.len();
            depths.extend(vec![depth + 1; length]);
            if length == 0 {
                tree.push((None, depth + 1));
            }
        }
        parser.make(chosen);
    }
    (input[parser.position] == END).then_some(tree)
}

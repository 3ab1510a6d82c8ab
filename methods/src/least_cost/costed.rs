//! A string of terminals with the cost of inserting it.
//!
//! The corrector joins many strings and spells few. So a string is a tree whose parts are shared, and
//! the paper's `cat` copies nothing.

use std::sync::Arc;

use crate::grammar::Symbol;

/// The default is the empty string.
#[derive(Clone, Default)]
pub(super) struct Costed {
    pub cost: u64,
    length: usize,
    tree: Option<Arc<Tree>>,
}

/// A leaf has a terminal, and any other node has two parts.
struct Tree {
    terminal: Option<Symbol>,
    parts: Option<[Arc<Tree>; 2]>,
}

impl Costed {
    pub fn terminal(terminal: Symbol, cost: u64) -> Costed {
        let tree = Tree {
            terminal: Some(terminal),
            parts: None,
        };
        Costed {
            cost,
            length: 1,
            tree: Some(Arc::new(tree)),
        }
    }

    pub fn len(&self) -> usize {
        self.length
    }

    pub fn cost_with(&self, other: &Costed) -> u64 {
        self.cost.saturating_add(other.cost)
    }

    pub fn cat(&self, other: &Costed) -> Costed {
        let tree = match (self.tree.clone(), other.tree.clone()) {
            (Some(left), Some(right)) => Some(Arc::new(Tree {
                terminal: None,
                parts: Some([left, right]),
            })),
            (left, right) => left.or(right),
        };
        Costed {
            cost: self.cost_with(other),
            length: self.length.saturating_add(other.length),
            tree,
        }
    }

    pub fn spell(&self) -> Vec<Symbol> {
        let mut terminals = Vec::new();
        let mut pending = Vec::from_iter(&self.tree);
        while let Some(tree) = pending.pop() {
            terminals.extend(tree.terminal);
            pending.extend(tree.parts.iter().flatten().rev());
        }
        terminals
    }
}

/// A tree can be as deep as the parser's stack, which is too deep to drop by recursion.
impl Drop for Tree {
    fn drop(&mut self) {
        let mut pending = Vec::new();
        let mut parts = self.parts.take();
        loop {
            let unshared = parts.into_iter().flatten().filter_map(Arc::into_inner);
            pending.extend(unshared.filter_map(|mut tree| tree.parts.take()));
            parts = pending.pop();
            if parts.is_none() {
                return;
            }
        }
    }
}

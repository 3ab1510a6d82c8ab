//! The tree of one statement, cut down to what a projector can show.

use simpl_ast::{BinaryOp, ExprId, ExprKind};

use super::step::{Node, Tokens, shortened};
use crate::emit::tree::{Item, Tree};

/// In an expression larger than this, each sound part is one box.
const LARGEST_EXPRESSION: usize = 24;
const MOST_NODES: usize = 48;
const MOST_CHILDREN: usize = 7;

pub fn figure<'a>(tree: &Tree<'a>, root: Item<'a>, source: &Tokens) -> Node {
    Drawing {
        tree,
        source,
        room: MOST_NODES,
    }
    .branch(root, false)
}

struct Drawing<'a, 'd> {
    tree: &'d Tree<'a>,
    source: &'d Tokens<'d>,
    room: usize,
}

impl<'a> Drawing<'a, '_> {
    fn branch(&mut self, item: Item<'a>, is_crowded: bool) -> Node {
        let (mut node, roles) = (self.leaf(item), self.tree.children(item));
        let children: Vec<Item> = roles
            .iter()
            .flat_map(|(_, children)| children.items())
            .copied()
            .collect();
        for (index, &child) in children.iter().enumerate() {
            let is_beyond =
                index >= MOST_CHILDREN && !matches!(child, Item::Expr(id) if self.is_damaged(id));
            if self.room > 0 && !is_beyond {
                self.room -= 1;
                node.children.push(self.child(child, is_crowded));
            } else if node.children.last().is_none_or(|last| last.label != "…") {
                node.children.push(Node {
                    label: "…".to_owned(),
                    is_imaginative: false,
                    ..self.leaf(child)
                });
            }
        }
        node
    }

    /// A statement inside another has a figure of its own.
    fn child(&mut self, item: Item<'a>, is_crowded: bool) -> Node {
        match item {
            Item::Stmt(_) => self.leaf(item),
            Item::Expr(id) if is_crowded && !self.is_damaged(id) => Node {
                label: self.written(id),
                ..self.leaf(item)
            },
            Item::Expr(id) => self.branch(
                item,
                is_crowded || self.tree.ast.postorder(id).len() > LARGEST_EXPRESSION,
            ),
            _ => self.branch(item, is_crowded),
        }
    }

    fn leaf(&self, item: Item<'a>) -> Node {
        let record = self.tree.record(item);
        let label = self.label(item).unwrap_or(record.kind.to_owned());
        let is_imaginative = matches!(item, Item::Expr(id) if self.is_imaginative(id))
            || matches!(item, Item::Declarator(_) | Item::Param(_)) && record.is_recovered();
        let end = match item {
            Item::Expr(id)
                if let ExprKind::Binary(BinaryOp::Imaginative, left, _) =
                    self.tree.ast[id].kind =>
            {
                self.tree.ast[left].span.end
            }
            _ => record.span.end,
        };
        Node {
            label,
            is_imaginative,
            due: 2 * self.source.before(end) + usize::from(is_imaginative),
            children: vec![],
        }
    }

    fn label(&self, item: Item<'a>) -> Option<String> {
        let name = |ident| shortened(self.tree.spelling.of(ident));
        Some(match item {
            Item::Heading(it) => name(it.name),
            Item::Param(it) => name(it.name),
            Item::Declarator(it) => name(it.name),
            Item::Expr(id) => match self.tree.ast[id].kind {
                ExprKind::Imaginative => "Φ".to_owned(),
                ExprKind::Binary(operator, ..) => operator.text().to_owned(),
                ExprKind::Unary(operator, _) => operator.text().to_owned(),
                ExprKind::Apply(apply) => name(apply.name) + "( )",
                ExprKind::Paren(_) => "( )".to_owned(),
                ExprKind::Part(_) => "[ ]".to_owned(),
                _ => self.written(id),
            },
            _ => return None,
        })
    }

    fn written(&self, id: ExprId<'a>) -> String {
        shortened(
            &self
                .source
                .spelt(self.source.within(self.tree.ast[id].span), 12),
        )
    }

    fn is_imaginative(&self, id: ExprId<'a>) -> bool {
        matches!(
            self.tree.ast[id].kind,
            ExprKind::Imaginative | ExprKind::Binary(BinaryOp::Imaginative, ..)
        )
    }

    fn is_damaged(&self, root: ExprId<'a>) -> bool {
        self.tree
            .ast
            .postorder(root)
            .any(|id| self.is_imaginative(id))
    }
}

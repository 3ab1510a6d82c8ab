//! What `--show` can name.

use simpl_methods::{TableKind, Topic};

#[derive(Clone, Copy, PartialEq)]
#[non_exhaustive]
pub enum Table {
    Rules,
    FirstFollow,
    Ll,
    Continuation,
    Lr0,
    Slr,
    Lalr,
    Lr1,
    Grid,
    Precedence,
    Prefix,
    Transformed,
    /// The parse tree. It belongs to a line, where the others belong to the grammar.
    Tree,
}

impl Table {
    pub const ALL: [Table; 13] = [
        Table::Rules,
        Table::FirstFollow,
        Table::Ll,
        Table::Continuation,
        Table::Lr0,
        Table::Slr,
        Table::Lalr,
        Table::Lr1,
        Table::Grid,
        Table::Precedence,
        Table::Prefix,
        Table::Transformed,
        Table::Tree,
    ];

    pub fn name(self) -> &'static str {
        match self {
            Table::Rules => "rules",
            Table::FirstFollow => "first-follow",
            Table::Ll => "ll",
            Table::Continuation => "continuation",
            Table::Lr0 => "lr0",
            Table::Slr => "slr",
            Table::Lalr => "lalr",
            Table::Lr1 => "lr1",
            Table::Grid => "grid",
            Table::Precedence => "precedence",
            Table::Prefix => "prefix",
            Table::Transformed => "transformed",
            Table::Tree => "tree",
        }
    }

    /// What the grammar is asked for. `kind` is the LR table of the grid.
    pub fn topic(self, kind: TableKind) -> Option<Topic> {
        Some(match self {
            Table::Rules => Topic::Rules,
            Table::FirstFollow => Topic::FirstAndFollow,
            Table::Ll => Topic::Ll,
            Table::Continuation => Topic::Continuation,
            Table::Lr0 => Topic::Lr0,
            Table::Slr => Topic::Lr(TableKind::Slr),
            Table::Lalr => Topic::Lr(TableKind::Lalr),
            Table::Lr1 => Topic::Lr(TableKind::Lr1),
            Table::Grid => Topic::Grid(kind),
            Table::Precedence => Topic::Precedence,
            Table::Prefix => Topic::Prefix,
            Table::Transformed => Topic::Transformed,
            Table::Tree => return None,
        })
    }

    /// Whether Graphviz can draw it.
    pub fn is_graph(self) -> bool {
        matches!(
            self,
            Table::Lr0 | Table::Slr | Table::Lalr | Table::Lr1 | Table::Tree
        )
    }
}

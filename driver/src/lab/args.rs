//! The options of `simplc lab`.

use std::path::PathBuf;

use clap::{Args, ValueEnum};
use simpl_methods::TableKind;
use simpl_methods::lab::Recovery;
use simpl_views::lab::Table;

use crate::choice::one_of;

pub const EXAMPLES: &str = "\
Examples:
  simplc lab expr.y                                  Print all its tables
  simplc lab expr.y --show first-follow,grid         Print some of them
  simplc lab expr.y --show lr0 --format dot          Draw an automaton, with Graphviz
  simplc lab expr.y --parse 'a + + a' --show tree    Repair a line of tokens, step by step
  simplc lab expr.y --parse 'a a' --recovery yacc    The same, by the rules with `error`
  simplc lab expr.y --parse 'a a' --compare          The same, by each method that suits the grammar
  simplc lab expr.y --transform --show ll            Remove left recursion first, and factor
  simplc lab expr.y --parse 'a a' --html expr.html   Write a page for a projector

Exit status:
  0  no errors   1  errors in the grammar, the costs or the tokens   2  wrong usage, or a file that cannot be read or written";

#[derive(Args)]
pub struct LabArgs {
    /// A grammar as yacc or a textbook writes it, or - for standard input
    pub(super) grammar: PathBuf,
    /// Print these tables [default: all, unless there is --parse]
    #[arg(long, value_name = "TABLES", value_delimiter = ',', value_parser = one_of(&Table::ALL, Table::name))]
    pub(super) show: Vec<Table>,
    /// With dot, print the automata or the tree of --show for Graphviz [default automaton: that of --table]
    #[arg(long, default_value = "text")]
    pub(super) format: Format,
    /// Parse and repair this line of tokens; may be repeated
    #[arg(long, value_name = "TOKENS", allow_hyphen_values = true)]
    pub(super) parse: Vec<String>,
    /// How to repair it
    #[arg(long, value_name = "METHOD", default_value = "least-cost", value_parser = one_of(Recovery::ALL, Recovery::name))]
    pub(super) recovery: Recovery,
    /// Repair it by each method that suits the grammar, and print the results side by side
    #[arg(long, requires = "parse", conflicts_with = "recovery")]
    pub(super) compare: bool,
    /// Write the tables and the steps as one page that needs no network, and not as text
    #[arg(long, value_name = "OUT")]
    pub(super) html: Option<PathBuf>,
    /// First remove left recursion and factor the rules, for the methods that need an LL(1) grammar
    #[arg(long)]
    pub(super) transform: bool,
    /// Take this nonterminal as the start symbol
    #[arg(long, value_name = "SYMBOL")]
    pub(super) start: Option<String>,
    /// The LR table to parse with, and that of the grid [default: lalr, unless the file defines lr.type]
    #[arg(long, value_name = "KIND")]
    table: Option<Automaton>,
    /// For least-cost: a file with a terminal, its insertion cost and its deletion cost on each line
    #[arg(long, value_name = "FILE")]
    pub(super) costs: Option<PathBuf>,
    /// For continuation: make the first move in step 3, where Obluková only tests it
    #[arg(long)]
    pub(super) textbook: bool,
    /// For panic: tokens that skipping stops at; may be repeated [default: `;` and each word]
    #[arg(long, value_name = "TOKENS", allow_hyphen_values = true)]
    pub(super) stop: Vec<String>,
}

#[derive(Clone, Copy, ValueEnum)]
enum Automaton {
    Slr,
    Lalr,
    Lr1,
}

#[derive(Clone, Copy, PartialEq, ValueEnum)]
pub(super) enum Format {
    Text,
    Dot,
}

impl LabArgs {
    pub fn conflict(&self) -> Option<&'static str> {
        let is_dot = self.format == Format::Dot;
        let shows_tree = self.show.contains(&Table::Tree);
        let has_text =
            !self.parse.is_empty() && !shows_tree || self.show.iter().any(|it| !it.is_graph());
        let lacks = |recovery| !self.compare && self.recovery != recovery;
        let rules = [
            (
                is_dot && (has_text || self.compare || self.html.is_some()),
                "`--format dot` draws only `--show lr0`, `slr`, `lalr`, `lr1` and `tree`",
            ),
            (
                shows_tree && self.parse.is_empty(),
                "`--show tree` needs `--parse`",
            ),
            (
                self.costs.is_some() && lacks(Recovery::LeastCost),
                "`--costs` is for `--recovery least-cost`",
            ),
            (
                self.textbook && lacks(Recovery::Continuation),
                "`--textbook` is for `--recovery continuation`",
            ),
            (
                !self.stop.is_empty() && lacks(Recovery::Panic),
                "`--stop` is for `--recovery panic`",
            ),
        ];
        rules
            .into_iter()
            .find_map(|(is_broken, message)| is_broken.then_some(message))
    }

    pub(super) fn table_kind(&self) -> Option<TableKind> {
        Some(match self.table? {
            Automaton::Slr => TableKind::Slr,
            Automaton::Lalr => TableKind::Lalr,
            Automaton::Lr1 => TableKind::Lr1,
        })
    }
}

//! The tables of a user's grammar, and a line of tokens repaired step by step.

use simpl_diagnostics::{Lines, Position};
use simpl_methods::{Change, Engine, Error, Grammar, Repair, Step, TableKind, Topic};

use crate::text::{columns, counted};

#[derive(Clone, Copy, PartialEq)]
#[non_exhaustive]
pub enum Table {
    Rules,
    FirstFollow,
    Ll,
    Continuation,
    Slr,
    Lalr,
    Lr1,
    Precedence,
    Prefix,
}

impl Table {
    pub const ALL: [Table; 9] = [
        Table::Rules,
        Table::FirstFollow,
        Table::Ll,
        Table::Continuation,
        Table::Slr,
        Table::Lalr,
        Table::Lr1,
        Table::Precedence,
        Table::Prefix,
    ];

    pub fn name(self) -> &'static str {
        match self {
            Table::Rules => "rules",
            Table::FirstFollow => "first-follow",
            Table::Ll => "ll",
            Table::Continuation => "continuation",
            Table::Slr => "slr",
            Table::Lalr => "lalr",
            Table::Lr1 => "lr1",
            Table::Precedence => "precedence",
            Table::Prefix => "prefix",
        }
    }

    /// The kind of automaton behind the table, if it is an LR table.
    pub fn automaton(self) -> Option<TableKind> {
        match self.topic() {
            Topic::Lr(kind) => Some(kind),
            _ => None,
        }
    }

    /// The table in columns, or why the grammar cannot have it.
    pub fn text(self, grammar: &Grammar) -> Result<String, Error> {
        Ok(columns(&grammar.show(self.topic())?))
    }

    fn topic(self) -> Topic {
        match self {
            Table::Rules => Topic::Rules,
            Table::FirstFollow => Topic::FirstAndFollow,
            Table::Ll => Topic::Ll,
            Table::Continuation => Topic::Continuation,
            Table::Slr => Topic::Lr(TableKind::Slr),
            Table::Lalr => Topic::Lr(TableKind::Lalr),
            Table::Lr1 => Topic::Lr(TableKind::Lr1),
            Table::Precedence => Topic::Precedence,
            Table::Prefix => Topic::Prefix,
        }
    }
}

/// Among all the tables, one that the grammar cannot have is no error: the reason takes its place.
pub fn all_tables(grammar: &Grammar) -> Vec<String> {
    let text_or_reason = |table: Table| match table.text(grammar) {
        Ok(text) => text,
        Err(error) => format!("No {} table: {error}\n", table.name()),
    };
    Table::ALL.into_iter().map(text_or_reason).collect()
}

/// `file:line:column`, as far as the error has a place.
pub fn place(name: &str, text: &str, error: &Error) -> String {
    match error
        .offset
        .map(|offset| Lines::new(text).position(offset as u32))
    {
        Some(Position { line, column }) => format!("{name}:{line}:{column}"),
        None => name.into(),
    }
}

/// The steps and their result, and whether the line had errors.
pub fn parse(grammar: &Grammar, engine: &Engine, line: &str) -> Result<(String, bool), Error> {
    let tokens = grammar.tokens(line)?;
    let mut steps = String::from("stack\tinput\taction\n");
    let repair = engine.trace(&tokens, &mut |step: Step| {
        steps += &format!("{}\t{}\t{}\n", step.stack, step.input, step.action);
    })?;
    Ok((
        format!("{}\n{}", columns(&steps), result(&repair, &tokens)),
        !repair.findings.is_empty(),
    ))
}

fn result(repair: &Repair, tokens: &[&str]) -> String {
    let mut text = counted(repair.findings.len(), "error", "errors") + "\n";
    for edit in repair.edits() {
        let change = match edit.change {
            Change::Insert(terminal) if edit.position == tokens.len() => {
                format!("insert {terminal} at the end")
            }
            Change::Insert(terminal) => {
                format!("insert {terminal} before token {}", edit.position + 1)
            }
            Change::Delete => format!(
                "delete {}, token {}",
                tokens[edit.position],
                edit.position + 1
            ),
        };
        text += &format!(
            "  {change}{}\n",
            if edit.completes { " (completion)" } else { "" }
        );
    }
    if repair.findings.is_empty() {
        text
    } else {
        format!("{text}repaired: {}\n", repair.apply(tokens).join(" "))
    }
}

//! One line of tokens, as one method parsed it.

use simpl_methods::lab::{Outcome, Parser, Recovery};
use simpl_methods::{Change, Edit, Error, Step};

use super::tree;
use crate::text::{columns, counted};

pub struct Line<'p> {
    pub(super) recovery: Recovery,
    pub(super) tokens: Vec<&'p str>,
    pub(super) steps: Vec<Step>,
    pub(super) outcome: Outcome<'p>,
}

impl<'p> Line<'p> {
    pub fn parse(parser: &'p Parser, tokens: &[&'p str]) -> Result<Line<'p>, Error> {
        let mut steps = Vec::new();
        let outcome = parser.parse(tokens, &mut |step| steps.push(step))?;
        Ok(Line {
            recovery: parser.recovery(),
            tokens: tokens.to_vec(),
            steps,
            outcome,
        })
    }

    pub fn has_errors(&self) -> bool {
        !self.outcome.repair.findings.is_empty()
    }

    /// The steps, and then their result.
    pub fn text(&self) -> String {
        let mut steps = String::from("stack\tinput\taction\n");
        for step in &self.steps {
            steps += &format!("{}\t{}\t{}\n", step.stack, step.input, step.action);
        }
        format!("{}\n{}\n", columns(&steps), self.result().join("\n"))
    }

    /// The parse tree, with a line for each node.
    pub fn tree(&self) -> String {
        tree::text(&self.outcome.tree)
    }

    /// The parse tree for Graphviz.
    pub fn tree_dot(&self) -> String {
        tree::dot(&self.outcome.tree)
    }

    pub(super) fn result(&self) -> Vec<String> {
        let outcome = &self.outcome;
        let mut lines = vec![counted(outcome.repair.findings.len(), "error", "errors")];
        if !self.has_errors() {
            return lines;
        }
        lines.extend(outcome.repair.edits().map(|edit| self.describe(edit)));
        if outcome.gave_up {
            lines.push("yacc's parser gave up".into());
        }
        if let Some(accepted) = &outcome.accepted {
            lines.push(format!("accepted as: {}", accepted.join(" ")));
        }
        if let Some(repaired) = &outcome.repaired {
            lines.push(format!("repaired: {}", repaired.join(" ")));
        }
        lines
    }

    fn describe(&self, edit: &Edit) -> String {
        let number = edit.position + 1;
        let change = match edit.change {
            Change::Insert(terminal) if edit.position == self.tokens.len() => {
                format!("insert {terminal} at the end")
            }
            Change::Insert(terminal) => format!("insert {terminal} before token {number}"),
            Change::Delete => format!("delete {}, token {number}", self.tokens[edit.position]),
        };
        let mark = if edit.completes { " (completion)" } else { "" };
        format!("  {change}{mark}")
    }
}

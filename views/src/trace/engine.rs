//! The steps of the table-driven methods, which their engines tell themselves.

use simpl_lexer::{content, scan};
use simpl_methods::{Change, Engine, Repair, simpl};

use super::step::{Edit, Step, Tokens, Trace};

pub fn trace<'a>(text: &'a str, engine: &Engine) -> Trace<'a> {
    let source = Tokens::new(text, scan(text, content(text)));
    let terminals: Vec<&str> = source.all[..source.end()]
        .iter()
        .map(|token| simpl::terminal(token.kind))
        .collect();
    let mut told = Vec::new();
    let repair = engine
        .trace(&terminals, &mut |step| told.push(step))
        .expect("SIMPL's grammars have no conflicts");
    Trace {
        method: engine.method().name(),
        source,
        steps: steps(told, &repair),
        figures: Vec::new(),
    }
}

/// The steps that an engine told, each with the edits that it made.
pub(super) fn steps(told: Vec<simpl_methods::Step>, repair: &Repair) -> Vec<Step> {
    let mut steps: Vec<Step> = told.into_iter().map(step).collect();
    for edit in repair.edits() {
        steps[edit.step].edits.push(match edit.change {
            Change::Insert(terminal) => Edit::Insert(edit.position, terminal.to_owned()),
            Change::Delete => Edit::Delete(edit.position),
        });
    }
    steps
}

fn step(told: simpl_methods::Step) -> Step {
    Step {
        tokens: told.position..told.position,
        stack: told.stack,
        input: told.input,
        action: told.action,
        is_recovery: told.is_recovery,
        edits: Vec::new(),
        analyzer: None,
    }
}

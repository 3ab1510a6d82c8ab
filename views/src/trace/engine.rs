//! The steps of the four table-driven methods, which their engines tell themselves.

use std::collections::{BTreeMap, VecDeque};

use simpl_lexer::{content, scan};
use simpl_methods::{Change, Engine, simpl};

use super::step::{Edit, Step, Tokens, Trace};

/// How an engine's words for a step of recovery begin.
const RECOVERY: [&str; 9] = [
    "error",
    "undo",
    "LR_INSERT",
    "correct",
    "skip",
    "step",
    "skeleton",
    "delete",
    "completion",
];

pub fn trace<'a>(text: &'a str, engine: &Engine) -> Trace<'a> {
    let source = Tokens::new(text, scan(text, content(text)));
    let terminals: Vec<&str> = source.all[..source.end()]
        .iter()
        .map(|token| simpl::terminal(token.kind))
        .collect();
    let mut steps = Vec::new();
    let repair = engine
        .trace(&terminals, &mut |told| steps.push(step(told)))
        .expect("SIMPL's grammars have no conflicts");
    let (mut inserting, mut deleting) = (
        Makers::of(&steps, &["insert"]),
        Makers::of(&steps, &["delete", "skip"]),
    );
    for edit in repair.edits() {
        let (makers, shown) = match edit.change {
            Change::Insert(terminal) => (
                &mut inserting,
                Edit::Insert(edit.position, terminal.to_owned()),
            ),
            Change::Delete => (&mut deleting, Edit::Delete(edit.position)),
        };
        let maker = makers.take(edit.position).unwrap_or(steps.len() - 1);
        steps[maker].edits.push(shown);
    }
    Trace {
        method: engine.method().name(),
        source,
        steps,
        figures: Vec::new(),
    }
}

fn step(
    simpl_methods::Step {
        position,
        stack,
        input,
        action,
        ..
    }: simpl_methods::Step,
) -> Step {
    let is_recovery = RECOVERY.iter().any(|word| action.starts_with(word));
    Step {
        tokens: position..position,
        stack,
        input,
        action,
        is_recovery,
        edits: Vec::new(),
        analyzer: None,
    }
}

/// The steps that make one kind of edit, by their position. An engine lists its edits only at the end.
struct Makers(BTreeMap<usize, VecDeque<usize>>);

impl Makers {
    fn of(steps: &[Step], verbs: &[&str]) -> Makers {
        let mut makers: BTreeMap<usize, VecDeque<usize>> = BTreeMap::new();
        for (number, step) in steps.iter().enumerate() {
            if step.is_recovery && verbs.iter().any(|verb| step.action.contains(verb)) {
                makers
                    .entry(step.tokens.start)
                    .or_default()
                    .push_back(number);
            }
        }
        Makers(makers)
    }

    /// The steps nearest before an edit make one edit each, and the last of them all the rest.
    fn take(&mut self, position: usize) -> Option<usize> {
        let (_, steps) = self.0.range_mut(..=position).next_back()?;
        if steps.len() > 1 {
            steps.pop_front()
        } else {
            steps.front().copied()
        }
    }
}

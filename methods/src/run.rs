//! One run of an engine: its input, and the record of what it finds and does.

use std::ops::Range;

use crate::grammar::{Grammar, Symbol};
use crate::{Change, Edit, Finding, Problem, Repair, Step};

pub(crate) struct Run<'a, 'w> {
    pub grammar: &'a Grammar,
    /// Ends with the end marker.
    pub input: &'a [Symbol],
    pub edits: Vec<RawEdit>,
    problems: Vec<(usize, Problem)>,
    watch: Option<&'w mut dyn FnMut(Step)>,
}

#[derive(Clone, Copy)]
pub(crate) struct RawEdit {
    pub position: usize,
    /// `None` deletes the token.
    pub inserted: Option<Symbol>,
    pub completes: bool,
}

impl<'a, 'w> Run<'a, 'w> {
    pub fn new(
        grammar: &'a Grammar,
        input: &'a [Symbol],
        watch: Option<&'w mut dyn FnMut(Step)>,
    ) -> Self {
        Run {
            grammar,
            input,
            edits: Vec::new(),
            problems: Vec::new(),
            watch,
        }
    }

    pub fn report(&mut self, position: usize, problem: Problem) {
        self.problems.push((position, problem));
    }

    pub fn insert(&mut self, position: usize, terminal: Symbol) {
        self.edits.push(RawEdit {
            position,
            inserted: Some(terminal),
            completes: false,
        });
    }

    pub fn delete(&mut self, positions: Range<usize>) {
        self.edits.extend(positions.map(|position| RawEdit {
            position,
            inserted: None,
            completes: false,
        }));
    }

    /// A step of the trace, with the input from `position` on. `describe` gives the stack and the
    /// action, and is called only if someone watches.
    pub fn step(&mut self, position: usize, describe: impl FnOnce() -> (String, String)) {
        let (grammar, input) = (self.grammar, self.input);
        self.show(|| {
            let (stack, action) = describe();
            Step {
                position,
                stack,
                input: grammar.front(&input[position..]),
                action,
            }
        });
    }

    pub fn show(&mut self, step: impl FnOnce() -> Step) {
        if let Some(watch) = &mut self.watch {
            watch(step());
        }
    }

    pub fn sort_edits(&mut self) {
        self.edits
            .sort_by_key(|edit| (edit.position, edit.inserted.is_none()));
    }

    /// Makes one finding of the problems at one position, and gives each edit to the last finding
    /// at or before it.
    pub fn finish<'e>(mut self, grammar: &'e Grammar) -> Repair<'e> {
        self.sort_edits();
        if self.problems.is_empty() {
            self.problems.extend(
                self.edits
                    .first()
                    .map(|edit| (edit.position, Problem::Unexpected)),
            );
        }
        self.problems.sort_by_key(|problem| problem.0);
        self.problems.dedup_by_key(|problem| problem.0);
        let finding = |(position, problem)| Finding {
            position,
            problem,
            edits: Vec::new(),
        };
        let mut findings: Vec<Finding> = self.problems.into_iter().map(finding).collect();
        for RawEdit {
            position,
            inserted,
            completes,
        } in self.edits
        {
            let change = inserted.map_or(Change::Delete, |terminal| {
                Change::Insert(grammar.name(terminal))
            });
            let owner = findings
                .partition_point(|finding| finding.position <= position)
                .saturating_sub(1);
            findings[owner].edits.push(Edit {
                position,
                change,
                completes,
            });
        }
        Repair { findings }
    }
}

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
    /// The number of steps so far, watched or not.
    steps: usize,
}

#[derive(Clone, Copy)]
pub(crate) struct RawEdit {
    pub position: usize,
    /// `None` deletes the token.
    pub inserted: Option<Symbol>,
    pub completes: bool,
    pub step: usize,
}

/// A token of the text as the edits leave it.
pub(crate) struct Piece {
    pub terminal: Symbol,
    pub position: usize,
    /// The edit that inserted it, if one did.
    pub insertion: Option<RawEdit>,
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
            steps: 0,
        }
    }

    pub fn report(&mut self, position: usize, problem: Problem) {
        self.problems.push((position, problem));
    }

    pub fn has_problems(&self) -> bool {
        !self.problems.is_empty()
    }

    /// Keeps only the first problem at each position.
    pub fn merge_problems(&mut self) {
        self.problems.sort_by_key(|problem| problem.0);
        self.problems.dedup_by_key(|problem| problem.0);
    }

    pub fn insert(&mut self, position: usize, terminal: Symbol) {
        self.edit(position, Some(terminal), false);
    }

    pub fn delete(&mut self, positions: Range<usize>) {
        for position in positions {
            self.edit(position, None, false);
        }
    }

    /// Notes an edit as the work of the latest step.
    pub fn edit(&mut self, position: usize, inserted: Option<Symbol>, completes: bool) {
        self.edits.push(RawEdit {
            position,
            inserted,
            completes,
            step: self.steps.saturating_sub(1),
        });
    }

    /// A step of the trace, with the input from `position` on. `describe` gives the stack and the
    /// action, and is called only if someone watches.
    pub fn step(&mut self, position: usize, describe: impl FnOnce() -> (String, String)) {
        self.step_of_kind(false, position, describe);
    }

    pub fn recovery_step(&mut self, position: usize, describe: impl FnOnce() -> (String, String)) {
        self.step_of_kind(true, position, describe);
    }

    pub fn step_of_kind(
        &mut self,
        is_recovery: bool,
        position: usize,
        describe: impl FnOnce() -> (String, String),
    ) {
        let (grammar, input) = (self.grammar, self.input);
        self.show(|| {
            let (stack, action) = describe();
            Step {
                position,
                stack,
                input: grammar.front(&input[position..]),
                action,
                is_recovery,
            }
        });
    }

    pub fn show(&mut self, step: impl FnOnce() -> Step) {
        self.steps += 1;
        if let Some(watch) = &mut self.watch {
            watch(step());
        }
    }

    /// The input after the edits so far, with its end marker.
    pub fn pieces(&mut self) -> Vec<Piece> {
        self.sort_edits();
        let mut edits = self.edits.iter().peekable();
        let mut pieces = Vec::new();
        for (position, &terminal) in self.input.iter().enumerate() {
            let mut is_kept = true;
            while let Some(&edit) = edits.next_if(|edit| edit.position == position) {
                match edit.inserted {
                    Some(terminal) => pieces.push(Piece {
                        terminal,
                        position,
                        insertion: Some(edit),
                    }),
                    None => is_kept = false,
                }
            }
            if is_kept {
                pieces.push(Piece {
                    terminal,
                    position,
                    insertion: None,
                });
            }
        }
        pieces
    }

    fn sort_edits(&mut self) {
        self.edits
            .sort_by_key(|edit| (edit.position, edit.inserted.is_none()));
    }

    /// Makes a finding of each problem, and gives each edit to the last finding at or before it.
    pub fn finish<'e>(mut self, grammar: &'e Grammar) -> Repair<'e> {
        self.sort_edits();
        if self.problems.is_empty() {
            self.problems.extend(
                self.edits
                    .first()
                    .map(|edit| (edit.position, Problem::Unexpected)),
            );
        }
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
            step,
        } in self.edits
        {
            let change = inserted.map_or(Change::Delete, |terminal| {
                Change::Insert(grammar.word(terminal))
            });
            let owner = findings
                .partition_point(|finding| finding.position <= position)
                .saturating_sub(1);
            findings[owner].edits.push(Edit {
                position,
                change,
                completes,
                step,
            });
        }
        Repair { findings }
    }
}

//! An LR parser that detects an error at once: section 3.1 of Dion and Fischer.
//!
//! An SLR(1) or LALR(1) table may reduce on a token that turns out wrong. So what a reduction pops is
//! saved until the token is shifted, and put back if it is not.

use super::{Action, Table};
use crate::grammar::{END, SHOWN, Symbol};
use crate::run::Run;

pub(crate) struct Parser<'t> {
    table: &'t Table,
    stack: Vec<usize>,
    /// How many states are as they were after the last shift, and those popped since, topmost first.
    floor: usize,
    saved: Vec<usize>,
    untouched: usize,
}

impl<'t> Parser<'t> {
    pub fn new(table: &'t Table) -> Self {
        Parser {
            table,
            stack: vec![0],
            floor: 1,
            saved: Vec::new(),
            untouched: 1,
        }
    }

    pub fn stack(&self) -> &[usize] {
        &self.stack
    }

    /// Parses up to the next error and gives its position, or to the end.
    pub fn parse_from(&mut self, start: usize, run: &mut Run) -> Option<usize> {
        (start..run.input.len()).find(|&position| !self.take(run.input[position], position, run))
    }

    /// Shifts a terminal, or leaves the stack as it was.
    pub fn take(&mut self, terminal: Symbol, position: usize, run: &mut Run) -> bool {
        let shifted = self.feed(terminal, |parser, action| {
            run.step(position, || {
                (parser.describe(), parser.describe_action(action, terminal))
            });
        });
        if shifted {
            self.commit();
        } else if self.undo() {
            run.step(position, || (self.describe(), "undo the reductions".into()));
        }
        shifted
    }

    pub fn would_take(&mut self, terminals: &[Symbol]) -> bool {
        let taken = terminals
            .iter()
            .all(|&terminal| self.feed(terminal, |_, _| ()));
        self.undo();
        taken
    }

    /// Pops states until the parser would take `terminals`. If it would at no height above `bottom`,
    /// the stack stays as it is.
    pub fn pop_until_it_takes(&mut self, terminals: &[Symbol], bottom: usize) -> bool {
        let mut popped = Vec::new();
        while self.stack.len() > bottom {
            self.floor = self.stack.len();
            if self.would_take(terminals) {
                self.commit();
                return true;
            }
            popped.extend(self.stack.pop());
        }
        self.stack.extend(popped.iter().rev());
        self.floor = self.stack.len();
        false
    }

    /// How many states have stayed on the stack since this was last asked.
    pub fn untouched(&mut self) -> usize {
        std::mem::replace(&mut self.untouched, self.stack.len())
    }

    fn feed(&mut self, terminal: Symbol, mut watch: impl FnMut(&Self, Action)) -> bool {
        // Precedences can settle the conflicts of a grammar so that its parser reduces for ever.
        let most_reductions = (self.stack.len() + 1000) * self.table.grammar.rules.len();
        for _ in 0..most_reductions {
            let action = self.table.action(self.top(), terminal);
            watch(self, action);
            match action {
                Action::Shift(state) => {
                    self.stack.push(state);
                    return true;
                }
                Action::Reduce(rule) => self.reduce(rule),
                Action::Error => break,
            }
        }
        false
    }

    fn top(&self) -> usize {
        self.stack[self.stack.len() - 1]
    }

    fn reduce(&mut self, rule: usize) {
        let rule = &self.table.grammar.rules[rule];
        let height = self.stack.len() - rule.body.len();
        if height < self.floor {
            self.saved
                .extend(self.stack[height..self.floor].iter().rev());
            self.floor = height;
        }
        self.stack.truncate(height);
        self.stack
            .push(self.table.states[self.top()].goto[&rule.head]);
    }

    fn commit(&mut self) {
        self.untouched = self.untouched.min(self.floor);
        self.floor = self.stack.len();
        self.saved.clear();
    }

    /// Says whether there was anything to undo.
    fn undo(&mut self) -> bool {
        let has_moved = self.stack.len() > self.floor;
        self.stack.truncate(self.floor);
        self.stack.extend(self.saved.drain(..).rev());
        self.floor = self.stack.len();
        has_moved
    }

    /// The states, with the symbols between them.
    pub fn describe(&self) -> String {
        let hidden = self.stack.len().saturating_sub(SHOWN / 2).max(1);
        let entry = |&state: &usize| {
            format!(
                " {} {state}",
                self.table.grammar.name(self.table.states[state].symbol)
            )
        };
        String::from(if hidden > 1 { "…" } else { "0" })
            + &self.stack[hidden..].iter().map(entry).collect::<String>()
    }

    fn describe_action(&self, action: Action, terminal: Symbol) -> String {
        let grammar = &self.table.grammar;
        match action {
            Action::Shift(_) if terminal == END => "accept".into(),
            Action::Shift(_) => format!("shift {}", grammar.name(terminal)),
            Action::Reduce(rule) => format!("reduce {}", grammar.rule_text(rule)),
            Action::Error => "error".into(),
        }
    }
}

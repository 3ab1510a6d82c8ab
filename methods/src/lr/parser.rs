//! An LR parser that detects an error at once: section 3.1 of Dion and Fischer.
//!
//! An SLR(1) or LALR(1) table may reduce on a token that turns out wrong. So what a reduction pops is
//! saved until the token is shifted, and put back if it is not.

use super::{Action, Cycle, Table};
use crate::grammar::{END, Symbol};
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
            run.step_of_kind(action == Action::Error, position, || {
                (parser.describe(), parser.describe_action(action, terminal))
            });
        });
        if shifted {
            self.commit();
        } else if self.undo() {
            run.recovery_step(position, || (self.describe(), "undo the reductions".into()));
        }
        shifted
    }

    /// Takes terminals that the parser is known to take, with no steps.
    pub fn take_silently(&mut self, terminals: &[Symbol]) {
        for &terminal in terminals {
            self.feed(terminal, |_, _| ());
        }
        self.commit();
    }

    pub fn would_take(&mut self, terminals: &[Symbol]) -> bool {
        self.after(terminals, |_| Some(())).is_some()
    }

    /// What `look` finds once the parser has taken `terminals`, if it does. The stack stays as it is.
    pub fn after<T>(
        &mut self,
        terminals: &[Symbol],
        look: impl FnOnce(&Self) -> Option<T>,
    ) -> Option<T> {
        let is_taken = terminals.iter().all(|&it| self.feed(it, |_, _| ()));
        let found = if is_taken { look(self) } else { None };
        self.undo();
        found
    }

    /// Within [`Parser::after`]: how many states of the stack have stayed, and those above them.
    pub fn changes(&self) -> (usize, Vec<usize>) {
        (self.floor, self.stack[self.floor..].to_vec())
    }

    /// Pops states until the parser would take `terminals`, and gives their symbols. If it would at no
    /// height above `bottom`, the stack stays as it is.
    pub fn pop_until_it_takes(
        &mut self,
        terminals: &[Symbol],
        bottom: usize,
    ) -> Option<Vec<Symbol>> {
        let mut popped: Vec<usize> = Vec::new();
        while self.stack.len() > bottom {
            self.floor = self.stack.len();
            if self.would_take(terminals) {
                self.commit();
                let states = popped.iter().rev();
                return Some(states.map(|&it| self.table.states[it].symbol).collect());
            }
            popped.extend(self.stack.pop());
        }
        self.stack.extend(popped.iter().rev());
        self.floor = self.stack.len();
        None
    }

    /// How many states have stayed on the stack since this was last asked.
    pub fn untouched(&mut self) -> usize {
        std::mem::replace(&mut self.untouched, self.stack.len())
    }

    /// Reduces until the terminal is shifted, and says whether it was. `watch` sees each action first.
    pub fn feed(&mut self, terminal: Symbol, mut watch: impl FnMut(&Self, Action)) -> bool {
        let mut cycle = Cycle::default();
        loop {
            let action = self.table.action(self.top(), terminal);
            watch(self, action);
            let symbol = match action {
                Action::Shift(_) => terminal,
                Action::Reduce(rule) => self.pop_body(rule),
                Action::Error => return false,
            };
            let repeats = cycle.repeats(self.stack.len(), self.top(), symbol);
            let target = self.table.states[self.top()].goto[&symbol];
            self.stack.push(target);
            // A rule may have the end marker, which is then given again until the parser accepts.
            if symbol == terminal && (terminal != END || self.table.states[target].accepts()) {
                return true;
            }
            if repeats {
                return false;
            }
        }
    }

    fn top(&self) -> usize {
        self.stack[self.stack.len() - 1]
    }

    /// The first half of a reduction. It gives the head of the rule.
    fn pop_body(&mut self, rule: usize) -> Symbol {
        let rule = &self.table.grammar.rules[rule];
        let height = self.stack.len() - rule.body.len();
        if height < self.floor {
            self.saved
                .extend(self.stack[height..self.floor].iter().rev());
            self.floor = height;
        }
        self.stack.truncate(height);
        rule.head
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

    pub fn describe(&self) -> String {
        self.table.describe_stack(&self.stack)
    }

    fn describe_action(&self, action: Action, terminal: Symbol) -> String {
        let grammar = &self.table.grammar;
        match action {
            Action::Shift(target) if self.table.states[target].accepts() => "accept".into(),
            Action::Shift(_) => format!("shift {}", grammar.name(terminal)),
            Action::Reduce(rule) => format!("reduce {}", grammar.rule_text(rule)),
            Action::Error => "error".into(),
        }
    }
}

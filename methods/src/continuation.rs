//! Acceptable sets derived from continuations: sections 3.2 and 3.3 of Obluková, "Error Recovery
//! during Top-Down Parsing", after Grune and Jacobs.
//!
//! The continuation is the quickest way to end the text from where the parser stands. Tokens are
//! skipped up to one that could occur on that way, and the way is followed until it does.
//!
//! The paper's example takes the acceptable set from the top of the stack alone. This module takes
//! it from the whole stack, as the paper's text needs for the end marker to be acceptable.
//!
//! Her text says that no error can come directly after recovery. So an empty rule counts as a possible
//! move only if the token is then matched, though the table has it for each token in the FOLLOW set.

use crate::Problem;
use crate::grammar::{Grammar, Set, Sets, Symbol};
use crate::ll::{Move, Parser, Table};
use crate::run::Run;

pub(crate) struct Continuation {
    pub table: Table,
    sets: Sets,
    /// The continuation grammar: for each nonterminal, the rule with the lowest step count.
    rules: Vec<usize>,
    acceptable: Vec<Set>,
    textbook: bool,
}

/// For each symbol, the terminals of its continuation and the FIRST set of each nonterminal on the way.
pub(crate) fn acceptable_sets(grammar: &Grammar, sets: &Sets) -> Vec<Set> {
    let (counts, mut acceptable) = (grammar.step_counts(), sets.first.clone());
    let body = |head: Symbol| &grammar.rules[counts[head].rule].body;
    let flows = grammar
        .nonterminals()
        .flat_map(|head| body(head).iter().map(move |&symbol| (symbol, head)));
    crate::grammar::propagate(&mut acceptable, flows);
    acceptable
}

impl Continuation {
    pub fn new(grammar: &Grammar, table: Table, textbook: bool) -> Continuation {
        let sets = Sets::new(grammar);
        Continuation {
            table,
            rules: grammar
                .step_counts()
                .iter()
                .map(|count| count.rule)
                .collect(),
            acceptable: acceptable_sets(grammar, &sets),
            sets,
            textbook,
        }
    }

    pub fn parse(&self, run: &mut Run) {
        let parser = Parser::new(run.grammar, &self.table);
        let mut state = State {
            method: self,
            parser,
            run,
            levels: Vec::new(),
        };
        while !state.parser.stack.is_empty() {
            match state.parser.possible_move(state.run.input) {
                Some(chosen) => state.make(chosen, ""),
                None => state.recover(),
            }
        }
    }
}

struct State<'s, 'a, 'w> {
    method: &'s Continuation,
    parser: Parser<'s>,
    run: &'s mut Run<'a, 'w>,
    /// One for each height of the stack, as far as an error has asked for it. With these, the time
    /// for an error does not grow with the depth of the stack.
    levels: Vec<Level>,
}

/// What is known of the stack up to some height.
#[derive(Clone, Default)]
struct Level {
    acceptable: Set,
    /// The terminals that the parser can match next.
    first: Set,
}

impl State<'_, '_, '_> {
    fn recover(&mut self) {
        self.step(|_| "error".into());
        self.run.report(self.parser.position, Problem::Unexpected);
        let acceptable = self.acceptable_set();
        self.skip_unacceptable_tokens(&acceptable);
        self.resynchronize();
    }

    /// The level of the whole stack.
    fn level(&mut self) -> Level {
        let mut level = self.levels.last().cloned().unwrap_or_default();
        for &symbol in &self.parser.stack[self.levels.len()..] {
            level.acceptable.union_with(&self.method.acceptable[symbol]);
            level.first = self.method.sets.first_then(&[symbol], &level.first);
            self.levels.push(level.clone());
        }
        level
    }

    /// Step 1.
    fn acceptable_set(&mut self) -> Set {
        let (grammar, acceptable) = (self.run.grammar, self.level().acceptable);
        self.step(|_| {
            let terminals = grammar.spell(acceptable.ones());
            format!("step 1: the acceptable set is {{ {terminals} }}")
        });
        acceptable
    }

    /// Step 2. It ends, for the end marker is always acceptable.
    fn skip_unacceptable_tokens(&mut self, acceptable: &Set) {
        while !acceptable.contains(self.run.input[self.parser.position]) {
            let name = self.run.grammar.name(self.run.input[self.parser.position]);
            self.step(|_| format!("step 2: skip {name}"));
            self.run
                .delete(self.parser.position..self.parser.position + 1);
            self.parser.position += 1;
        }
    }

    /// Step 3. In the textbook form recovery ends by making a move; with Obluková's change it ends as
    /// soon as one is possible, and leaves it to the parser.
    fn resynchronize(&mut self) {
        while let Some(&top) = self.parser.stack.last() {
            let is_matched = self
                .level()
                .first
                .contains(self.run.input[self.parser.position]);
            match self
                .parser
                .possible_move(self.run.input)
                .filter(|_| is_matched)
            {
                Some(chosen) if self.method.textbook => return self.make(chosen, "step 3: "),
                Some(_) => return self.step(|_| "step 3: a move is possible".into()),
                None if self.run.grammar.is_terminal(top) => self.insert(top),
                None => self.make(
                    Move::Predict(self.method.rules[top]),
                    "step 3: continuation ",
                ),
            }
        }
    }

    fn insert(&mut self, terminal: Symbol) {
        let name = self.run.grammar.name(terminal);
        self.step(|_| format!("step 3: insert {name}"));
        self.run.insert(self.parser.position, terminal);
        self.parser.stack.pop();
        self.levels.truncate(self.parser.stack.len());
    }

    /// `mode` names the step of recovery that makes the move. It is empty for a move of the parser.
    fn make(&mut self, chosen: Move, mode: &str) {
        let action = |parser: &Parser| format!("{mode}{}", parser.describe(chosen));
        self.step_of_kind(!mode.is_empty(), action);
        self.levels.truncate(self.parser.stack.len() - 1);
        self.parser.make(chosen);
    }

    fn step(&mut self, action: impl FnOnce(&Parser) -> String) {
        self.step_of_kind(true, action);
    }

    fn step_of_kind(&mut self, is_recovery: bool, action: impl FnOnce(&Parser) -> String) {
        let (grammar, parser) = (self.run.grammar, &self.parser);
        self.run.step_of_kind(is_recovery, parser.position, || {
            (grammar.back(&parser.stack), action(parser))
        });
    }
}

//! Recovery by rules with the terminal `error`, step for step as the parsers that Bison 3.8 writes.
//!
//! At an error the parser pops states until one can shift `error`, and shifts it. Until it has shifted
//! a token, each one that it cannot take is discarded. Until it has shifted three, it reports nothing.

use rustc_hash::FxHashMap;

use crate::Problem;
use crate::grammar::{DefaultReductions, END, LrType, Macro, Symbol};
use crate::lr::{Action, Cycle, Table};
use crate::run::Run;
use crate::tree::{Builder, Tree};

/// How many tokens must be shifted before the next error is reported.
const QUIET_TOKENS: u8 = 3;

/// After `yyerrok` a parser can fail at one token for ever. It is stopped at this many errors in one state.
const MOST_REPEATS: usize = 10;

pub(crate) struct Yacc {
    pub table: Table,
    fallbacks: Vec<Fallback>,
}

/// What a state does on a token for which it has no action.
struct Fallback {
    /// The rule that it reduces all the same, which puts off the error. This makes Bison's tables small.
    reduction: Option<usize>,
    /// A state that has no other action does not look at the next token.
    reads_token: bool,
}

/// How a parse ended.
pub(crate) enum Ending {
    /// The parser accepted this tree, which has `error` in the place of what it popped and discarded.
    Accepted(Tree),
    /// An action said `YYACCEPT`.
    Stopped,
    /// The parser gave up, or would never end.
    Aborted,
}

impl Yacc {
    pub fn new(table: Table) -> Yacc {
        let fallbacks = (0..table.states.len())
            .map(|it| fallback(&table, it))
            .collect();
        Yacc { table, fallbacks }
    }

    fn action(&self, state: usize, terminal: Symbol) -> Action {
        let is_forbidden = self.table.states[state].forbidden.contains(terminal);
        match (
            self.table.action(state, terminal),
            self.fallbacks[state].reduction,
        ) {
            (Action::Error, Some(rule)) if !is_forbidden => Action::Reduce(rule),
            (action, _) => action,
        }
    }

    /// Deletes each token that is popped, discarded or never read.
    pub fn parse(&self, run: &mut Run) -> Ending {
        let mut parser = Parser {
            yacc: self,
            run,
            stack: vec![0],
            tree: Builder::default(),
            position: 0,
            has_token: false,
            is_token_tried: false,
            quiet: 0,
            cycle: Cycle::default(),
            failures: FxHashMap::default(),
        };
        let ending = loop {
            if let Err(ending) = parser.advance() {
                break ending;
            }
        };
        let unread = parser.position..run.input.len() - 1;
        run.delete(unread);
        ending
    }
}

fn fallback(table: &Table, number: usize) -> Fallback {
    let (grammar, state) = (&table.grammar, &table.states[number]);
    let usual = match grammar.options.lr_type {
        LrType::Canonical => DefaultReductions::Accepting,
        LrType::Lalr | LrType::Ielr(_) => DefaultReductions::Most,
    };
    let policy = grammar.options.default_reductions.unwrap_or(usual);
    // This is judged before the precedences remove any shift.
    let closure = state.closure(grammar);
    let mut next_symbols = closure.iter().filter_map(|item| item.rest(grammar).first());
    let is_consistent =
        state.reductions.len() == 1 && !next_symbols.any(|&it| grammar.is_terminal(it));
    if is_consistent && policy != DefaultReductions::Accepting {
        return Fallback {
            reduction: state.reductions.keys().next().copied(),
            reads_token: false,
        };
    }

    let mut counts: Vec<(usize, usize)> = Vec::new();
    for &rule in state.reductions.keys().rev() {
        counts.push((rule, table.reduces_on(number, rule).count()));
    }
    counts.retain(|&(_, count)| count > 0);
    let shifts_error = grammar.error.is_some_and(|it| state.goto.contains_key(&it));
    let commonest = counts.iter().max_by_key(|it| it.1).map(|it| it.0);
    let reduction = commonest.filter(|_| policy == DefaultReductions::Most && !shifts_error);
    let shifts = state.goto.range(grammar.terminals()).next().is_some();
    let has_others = match reduction {
        Some(_) => counts.len() > 1 || !state.forbidden.is_clear(),
        None => !counts.is_empty(),
    };
    Fallback {
        reduction,
        reads_token: shifts || has_others,
    }
}

struct Parser<'p, 'a, 'w> {
    yacc: &'p Yacc,
    run: &'p mut Run<'a, 'w>,
    stack: Vec<usize>,
    /// The subtree of each state but the first.
    tree: Builder,
    position: usize,
    /// The parser has looked at the token at `position`. Only then can it discard it.
    has_token: bool,
    /// For `%define parse.lac full`: the token is known to be shifted after the reductions.
    is_token_tried: bool,
    /// Bison's `yyerrstatus`: how many more tokens must be shifted to end recovery.
    quiet: u8,
    cycle: Cycle,
    /// For each state with an error at this token: the height of the stack, and how often it did not shrink.
    failures: FxHashMap<usize, (usize, usize)>,
}

/// Each move gives `Err` if it ends the parse.
impl Parser<'_, '_, '_> {
    fn advance(&mut self) -> Result<(), Ending> {
        let (state, token) = (self.top(), self.run.input[self.position]);
        let reads_token = self.yacc.fallbacks[state].reads_token;
        self.has_token |= reads_token;
        match self.yacc.action(state, token) {
            Action::Shift(target) => self.shift(target),
            Action::Reduce(_) if reads_token && self.is_refused(token) => self.error(),
            Action::Reduce(rule) => self.reduce(rule),
            Action::Error => self.error(),
        }
    }

    fn top(&self) -> usize {
        self.stack[self.stack.len() - 1]
    }

    fn shift(&mut self, target: usize) -> Result<(), Ending> {
        let token = self.run.input[self.position];
        if self.yacc.table.states[target].accepts() {
            self.step(false, || "accept".into());
            return Err(Ending::Accepted(self.tree.finish()));
        }
        let name = self.run.grammar.name(token);
        self.step(false, || format!("shift {name}"));
        self.quiet = self.quiet.saturating_sub(1);
        if token == END {
            // A rule may have the end marker, and the scanner then gives it again.
            self.watch_for_cycle(END)?;
        }
        self.stack.push(target);
        self.tree
            .shift(token, (token != END).then_some(self.position));
        self.pass_token();
        Ok(())
    }

    fn pass_token(&mut self) {
        (self.has_token, self.is_token_tried) = (false, false);
        if self.run.input[self.position] != END {
            self.position += 1;
            self.cycle = Cycle::default();
            self.failures.clear();
        }
    }

    fn reduce(&mut self, number: usize) -> Result<(), Ending> {
        let grammar = self.run.grammar;
        let rule = &grammar.rules[number];
        let is_default = self
            .yacc
            .table
            .action(self.top(), self.run.input[self.position])
            == Action::Error;
        let how = if is_default { ", by default" } else { "" };
        self.step(false, || {
            format!("reduce {}{how}", grammar.rule_text(number))
        });
        for effect in &rule.effects.certain {
            match effect {
                Macro::Errok if self.quiet > 0 => {
                    self.step(true, || "yyerrok: recovery ends".into());
                    self.quiet = 0;
                }
                Macro::Clearin if self.has_token => self.discard("yyclearin: "),
                Macro::Errok | Macro::Clearin => {}
                Macro::Error => {
                    self.step(true, || "YYERROR: error".into());
                    self.run.report(self.position, Problem::Unexpected);
                    self.pop_to(self.stack.len() - rule.body.len());
                    return self.recover();
                }
                Macro::Abort => {
                    self.step(true, || "YYABORT: give up".into());
                    self.run.report(self.position, Problem::Unexpected);
                    return Err(Ending::Aborted);
                }
                Macro::Accept => {
                    self.step(false, || "YYACCEPT: accept".into());
                    return Err(Ending::Stopped);
                }
            }
        }
        self.stack.truncate(self.stack.len() - rule.body.len());
        self.tree.reduce(rule);
        self.watch_for_cycle(rule.head)?;
        self.stack
            .push(self.yacc.table.states[self.top()].goto[&rule.head]);
        Ok(())
    }

    /// Look-ahead correction: tries the reductions on a copy of the top of the stack.
    fn is_refused(&mut self, token: Symbol) -> bool {
        let grammar = self.run.grammar;
        if !grammar.options.corrects_lookahead || std::mem::replace(&mut self.is_token_tried, true)
        {
            return false;
        }
        let (mut below, mut pushed) = (&self.stack[..], Vec::new());
        let mut cycle = Cycle::default();
        let mut top = self.top();
        while let Action::Reduce(rule) = self.yacc.action(top, token) {
            let rule = &grammar.rules[rule];
            let height = below.len() + pushed.len() - rule.body.len();
            below = &below[..height.min(below.len())];
            pushed.truncate(height - below.len());
            let exposed = pushed.last().copied().unwrap_or(below[below.len() - 1]);
            if cycle.repeats(height, exposed, rule.head) {
                return false;
            }
            top = self.yacc.table.states[exposed].goto[&rule.head];
            pushed.push(top);
        }
        self.yacc.action(top, token) == Action::Error
    }

    fn error(&mut self) -> Result<(), Ending> {
        if self.quiet == 0 {
            self.step(true, || "error".into());
            self.run.report(self.position, Problem::Unexpected);
        } else {
            self.step(true, || {
                "error, not reported: fewer than three tokens are shifted since the last".into()
            });
        }
        if self.quiet == QUIET_TOKENS && self.has_token {
            if self.run.input[self.position] == END {
                self.step(true, || "give up: the input has ended".into());
                return Err(Ending::Aborted);
            }
            self.discard("");
        }
        self.recover()
    }

    fn discard(&mut self, cause: &str) {
        let token = self.run.input[self.position];
        if token != END {
            let name = self.run.grammar.name(token);
            self.step(true, || format!("{cause}discard {name}"));
            self.run.delete(self.position..self.position + 1);
        }
        self.pass_token();
    }

    fn recover(&mut self) -> Result<(), Ending> {
        let height = self.stack.len();
        let (last_height, repeats) = self.failures.entry(self.top()).or_default();
        *repeats += usize::from(height >= *last_height);
        *last_height = height;
        if *repeats > MOST_REPEATS {
            return Err(self.looping());
        }
        let shifts_error = |(index, &state): (usize, &usize)| {
            let error = self.run.grammar.error?;
            match self.yacc.table.action(state, error) {
                Action::Shift(target) => Some((index + 1, error, target)),
                _ => None,
            }
        };
        let Some((height, error, target)) =
            self.stack.iter().enumerate().rev().find_map(shifts_error)
        else {
            self.step(true, || {
                "give up: no state on the stack can shift error".into()
            });
            return Err(Ending::Aborted);
        };
        self.pop_to(height);
        self.step(true, || "shift error".into());
        self.stack.push(target);
        self.tree.shift(error, None);
        self.quiet = QUIET_TOKENS;
        self.is_token_tried = false;
        self.cycle = Cycle::default();
        Ok(())
    }

    fn pop_to(&mut self, height: usize) {
        while self.stack.len() > height {
            let name = self
                .run
                .grammar
                .name(self.yacc.table.states[self.top()].symbol);
            self.step(true, || format!("pop {name}"));
            self.stack.pop();
            for position in self.tree.pop() {
                self.run.delete(position..position + 1);
            }
        }
    }

    fn watch_for_cycle(&mut self, symbol: Symbol) -> Result<(), Ending> {
        if self.cycle.repeats(self.stack.len(), self.top(), symbol) {
            return Err(self.looping());
        }
        Ok(())
    }

    fn looping(&mut self) -> Ending {
        self.step(true, || {
            "give up: yacc's parser would repeat these steps for ever".into()
        });
        if !self.run.has_problems() {
            self.run.report(self.position, Problem::Unexpected);
        }
        Ending::Aborted
    }

    fn step(&mut self, is_recovery: bool, action: impl FnOnce() -> String) {
        let describe = || (self.yacc.table.describe_stack(&self.stack), action());
        self.run.step_of_kind(is_recovery, self.position, describe);
    }
}

//! A method with its tables for one grammar.

use std::fmt;

use crate::completion::Completion;
use crate::continuation::Continuation;
use crate::grammar::Sets;
use crate::least_cost::Corrector;
use crate::panic::Panic;
use crate::prefix::Prefix;
use crate::run::Run;
use crate::{Costs, Error, Grammar, Repair, Step, TableKind, ll, lr};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Method {
    /// Meertens and van Vliet's. It needs an operator precedence grammar.
    Prefix,
    /// Dion and Fischer's. It needs an LR grammar.
    LeastCost,
    /// Obluková's. It needs an LL(1) grammar.
    Continuation,
    /// Skipping. It needs an LR grammar.
    Panic,
}

impl Method {
    pub const ALL: [Method; 4] = [
        Method::Prefix,
        Method::LeastCost,
        Method::Continuation,
        Method::Panic,
    ];

    pub fn name(self) -> &'static str {
        ["prefix", "least-cost", "continuation", "panic"][self as usize]
    }
}

#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Settings {
    /// The table of every LR parser.
    pub table: TableKind,
    /// For `least-cost`, and for the completion step.
    pub costs: Costs,
    /// For `continuation`: recovery makes the first move itself, where Obluková only tests it.
    pub textbook: bool,
    /// For `panic`: the strings of terminals that skipping stops at. If there are none, it stops at
    /// `;` and at each terminal whose name is a word.
    pub stops: Vec<Vec<String>>,
}

pub struct Engine {
    /// The grammar that the input is written in.
    grammar: Grammar,
    tables: Tables,
}

enum Tables {
    Prefix(Box<Prefix>, Completion),
    LeastCost(Corrector),
    Continuation(Continuation),
    Panic(Panic, Completion),
}

/// What becomes of a table's conflicts.
#[derive(Clone, Copy)]
pub(crate) enum Conflicts {
    Refused,
    Settled,
}

/// The table that a method parses correct text by.
pub(crate) enum Table<'t> {
    Lr(&'t lr::Table),
    Ll(&'t ll::Table),
}

impl Engine {
    /// Builds the tables. If the method cannot take the grammar, the error names the conflict or the rule.
    ///
    /// It leaves out the midrule actions, and the rules with `error`.
    pub fn new(grammar: &Grammar, method: Method, settings: &Settings) -> Result<Engine, Error> {
        let plain = grammar.without_error_rules()?.without_midrule_actions();
        Engine::build(
            plain.as_written(),
            &plain,
            method,
            settings,
            Conflicts::Refused,
        )
    }

    /// `operators` has the language of `grammar`, in the form that `prefix` needs.
    pub(crate) fn build(
        grammar: Grammar,
        operators: &Grammar,
        method: Method,
        settings: &Settings,
        conflicts: Conflicts,
    ) -> Result<Engine, Error> {
        let lr_table = || match conflicts {
            Conflicts::Refused => lr::Table::new(&grammar, settings.table)?.without_conflicts(),
            Conflicts::Settled => lr::Table::new(&grammar, settings.table),
        };
        let ll_table = || match conflicts {
            Conflicts::Refused => {
                ll::Table::new(&grammar, &Sets::new(&grammar)).without_conflicts(&grammar)
            }
            Conflicts::Settled => ll::Table::settled(&grammar),
        };
        let completion = || Completion::new(lr_table()?, &settings.costs);
        let tables = match method {
            Method::Prefix => {
                Tables::Prefix(Box::new(Prefix::new(operators, &grammar)?), completion()?)
            }
            Method::LeastCost => Tables::LeastCost(Corrector::new(lr_table()?, &settings.costs)?),
            Method::Continuation => {
                Tables::Continuation(Continuation::new(&grammar, ll_table()?, settings.textbook))
            }
            Method::Panic => Tables::Panic(Panic::new(&grammar, &settings.stops)?, completion()?),
        };
        Ok(Engine { grammar, tables })
    }

    pub(crate) fn table(&self) -> Table<'_> {
        match &self.tables {
            Tables::Prefix(_, completion) | Tables::Panic(_, completion) => {
                Table::Lr(completion.table())
            }
            Tables::LeastCost(corrector) => Table::Lr(&corrector.table),
            Tables::Continuation(continuation) => Table::Ll(&continuation.table),
        }
    }

    pub fn method(&self) -> Method {
        match self.tables {
            Tables::Prefix(..) => Method::Prefix,
            Tables::LeastCost(_) => Method::LeastCost,
            Tables::Continuation(_) => Method::Continuation,
            Tables::Panic(..) => Method::Panic,
        }
    }

    /// Parses and repairs `tokens`, which are names of terminals. No rule takes any other name.
    ///
    /// It fails only for a grammar whose conflicts were settled so that the parser accepts nothing.
    pub fn repair(&self, tokens: &[&str]) -> Result<Repair<'_>, Error> {
        self.run(tokens, None)
    }

    /// As [`Engine::repair`], and shows each step to `watch`.
    pub fn trace(&self, tokens: &[&str], watch: &mut dyn FnMut(Step)) -> Result<Repair<'_>, Error> {
        self.run(tokens, Some(watch))
    }

    fn run(
        &self,
        tokens: &[&str],
        watch: Option<&mut dyn FnMut(Step)>,
    ) -> Result<Repair<'_>, Error> {
        let input = self.grammar.input(tokens);
        let mut run = Run::new(&self.grammar, &input, watch);
        self.parse(&mut run)?;
        Ok(run.finish(&self.grammar))
    }

    pub(crate) fn parse(&self, run: &mut Run) -> Result<(), Error> {
        match &self.tables {
            Tables::LeastCost(corrector) => corrector.parse(run),
            Tables::Continuation(continuation) => {
                continuation.parse(run);
                Ok(())
            }
            Tables::Prefix(prefix, completion) => {
                prefix.parse(run);
                completion.complete(run)
            }
            Tables::Panic(panic, completion) => {
                panic.parse(completion.table(), run);
                completion.complete(run)
            }
        }
    }
}

impl fmt::Debug for Engine {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("Engine").field(&self.method()).finish()
    }
}

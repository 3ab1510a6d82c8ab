//! All six methods, for a grammar that may have conflicts and rules with `error`.
//!
//! Where an [`Engine`] refuses a conflict, a [`Parser`] settles it and warns.
//!
//! ```
//! use simpl_methods::lab::{Parser, Recovery};
//! use simpl_methods::{Grammar, Settings};
//!
//! let grammar = Grammar::read("E -> E + E | id")?;
//! let parser = Parser::new(&grammar, Recovery::LeastCost, &Settings::default())?;
//! assert!(parser.warnings()[1].message.ends_with("id + id • +"));
//! let outcome = parser.parse(&["id", "+"], &mut |_| ())?;
//! assert_eq!(outcome.repaired, Some(vec!["id", "+", "id"]));
//! # Ok::<(), simpl_methods::Error>(())
//! ```

use crate::completion::Completion;
use crate::engine::{Conflicts, Table};
use crate::error::counted;
use crate::follow::Follow;
use crate::grammar::{END, Symbol};
use crate::run::Run;
use crate::tree::{self, Tree};
use crate::yacc::{Ending, Yacc};
use crate::{Change, Engine, Error, Grammar, Method, Repair, Settings, Step, Warning, ll, lr};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Recovery {
    LeastCost,
    Panic,
    /// yacc's rules with `error`.
    Yacc,
    Continuation,
    /// Panic mode for an LL(1) parser, with FOLLOW sets.
    Follow,
    Prefix,
}

impl Recovery {
    pub const ALL: &[Recovery] = &[
        Recovery::LeastCost,
        Recovery::Panic,
        Recovery::Yacc,
        Recovery::Continuation,
        Recovery::Follow,
        Recovery::Prefix,
    ];

    pub fn name(self) -> &'static str {
        match self.method() {
            Some(method) => method.name(),
            None if self == Recovery::Yacc => "yacc",
            None => "follow",
        }
    }

    /// Whether it needs an LL(1) table.
    pub fn is_top_down(self) -> bool {
        matches!(self, Recovery::Continuation | Recovery::Follow)
    }

    fn method(self) -> Option<Method> {
        match self {
            Recovery::LeastCost => Some(Method::LeastCost),
            Recovery::Panic => Some(Method::Panic),
            Recovery::Continuation => Some(Method::Continuation),
            Recovery::Prefix => Some(Method::Prefix),
            Recovery::Yacc | Recovery::Follow => None,
        }
    }
}

/// A method with its tables for one grammar.
pub struct Parser {
    /// The grammar that the method parses by.
    grammar: Grammar,
    recovery: Recovery,
    tables: Tables,
    warnings: Vec<Warning>,
}

enum Tables {
    Engine(Box<Engine>),
    /// A grammar in which every sentence has `error` can have no completion.
    Yacc(Box<Yacc>, Option<Box<Completion>>),
    Follow(Follow),
}

/// What a method made of a line.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Outcome<'p> {
    pub repair: Repair<'p>,
    /// The line after the edits. Only `yacc` can be without one.
    pub repaired: Option<Vec<&'p str>>,
    /// For `yacc`: the line as it was accepted, with `error` for what was popped and discarded.
    pub accepted: Option<Vec<&'p str>>,
    /// For `yacc`: the parser did not come to accept.
    pub gave_up: bool,
    /// The parse tree of `accepted`, or else of `repaired`, in preorder. It is empty if there is none.
    pub tree: Vec<Node<'p>>,
}

#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Node<'p> {
    pub label: &'p str,
    pub depth: usize,
    /// It is a terminal that the line did not have.
    pub is_inserted: bool,
}

impl Parser {
    /// Builds the tables. If the method cannot take the grammar, the error says why.
    pub fn new(
        grammar: &Grammar,
        recovery: Recovery,
        settings: &Settings,
    ) -> Result<Parser, Error> {
        let whole = grammar.as_written();
        let own = match recovery {
            Recovery::Yacc => whole.clone(),
            _ => whole.without_error_rules()?,
        };
        let tables = match recovery.method() {
            Some(method) => {
                let operators = grammar.without_error_rules()?.without_midrule_actions();
                let engine = Engine::build(
                    own.clone(),
                    &operators,
                    method,
                    settings,
                    Conflicts::Settled,
                );
                Tables::Engine(Box::new(engine?))
            }
            None if recovery == Recovery::Yacc => {
                let table = lr::Table::new(&own, settings.table)?;
                let completion = own.without_error_rules().and_then(|correct| {
                    Completion::new(lr::Table::new(&correct, settings.table)?, &settings.costs)
                });
                Tables::Yacc(Box::new(Yacc::new(table)), completion.ok().map(Box::new))
            }
            None => Tables::Follow(Follow::new(&own, ll::Table::settled(&own)?)),
        };
        let mut parser = Parser {
            grammar: own,
            recovery,
            tables,
            warnings: Vec::new(),
        };
        parser.warnings = parser.conflicts(&whole, settings)?;
        parser
            .warnings
            .extend(warnings_of_recovery(&whole, recovery));
        Ok(parser)
    }

    pub fn recovery(&self) -> Recovery {
        self.recovery
    }

    /// The conflicts of its table, and what of the grammar it cannot honour.
    pub fn warnings(&self) -> &[Warning] {
        &self.warnings
    }

    /// Whether it can go on after an error. yacc's parser cannot without a rule that has `error`.
    pub fn can_recover(&self) -> bool {
        self.recovery != Recovery::Yacc || self.grammar.has_error_rules()
    }

    fn table(&self) -> Table<'_> {
        match &self.tables {
            Tables::Engine(engine) => engine.table(),
            Tables::Yacc(yacc, _) => Table::Lr(&yacc.table),
            Tables::Follow(follow) => Table::Ll(&follow.table),
        }
    }

    /// The conflicts of an LR table are those of the `whole` grammar, as Bison tells them.
    fn conflicts(&self, whole: &Grammar, settings: &Settings) -> Result<Vec<Warning>, Error> {
        match self.table() {
            Table::Ll(table) => Ok(table.warnings(&self.grammar)),
            Table::Lr(table) if self.grammar.rules.len() == whole.rules.len() => {
                Ok(table.warnings())
            }
            Table::Lr(_) => whole.conflicts(settings.table),
        }
    }

    /// Parses and repairs `tokens`, as [`Grammar::tokens`] gives them, and shows each step to `watch`.
    ///
    /// It fails only for a grammar whose conflicts were settled so that the parser accepts nothing.
    pub fn parse<'p>(
        &'p self,
        tokens: &[&'p str],
        watch: &mut dyn FnMut(Step),
    ) -> Result<Outcome<'p>, Error> {
        let input = self.grammar.input(tokens);
        let mut run = Run::new(&self.grammar, &input, Some(watch));
        match &self.tables {
            Tables::Engine(engine) => engine.parse(&mut run)?,
            Tables::Follow(follow) => follow.parse(&mut run),
            Tables::Yacc(yacc, completion) => {
                let ending = yacc.parse(&mut run);
                return Ok(self.after_yacc(run, ending, completion.as_deref(), tokens));
            }
        }
        let repair = run.finish(&self.grammar);
        let repaired = repair.apply(tokens);
        let sentence = self.grammar.input(&repaired);
        let tree = match self.table() {
            Table::Lr(table) => tree::bottom_up(table, &sentence),
            Table::Ll(table) => tree::top_down(&self.grammar, table, &sentence),
        };
        Ok(Outcome {
            tree: self.nodes(tree.unwrap_or_default(), &inserted_places(&repair)),
            repair,
            repaired: Some(repaired),
            accepted: None,
            gave_up: false,
        })
    }

    /// `error` is no token, so the completion puts a string in its place.
    fn after_yacc<'p>(
        &'p self,
        mut run: Run,
        ending: Ending,
        completion: Option<&Completion>,
        tokens: &[&'p str],
    ) -> Outcome<'p> {
        let mut is_sentence = true;
        if run.has_problems() {
            is_sentence = completion.is_some_and(|it| it.complete(&mut run).is_ok());
        } else {
            // What `yyclearin` or `YYACCEPT` passes over is no error.
            run.edits.clear();
        }
        let repair = run.finish(&self.grammar);
        let mut outcome = Outcome {
            repaired: is_sentence.then(|| repair.apply(tokens)),
            repair,
            accepted: None,
            gave_up: matches!(ending, Ending::Aborted),
            tree: Vec::new(),
        };
        if let Ending::Accepted(tree) = ending {
            let leaves = tree
                .iter()
                .filter_map(|node| node.0)
                .filter(|&it| self.is_token(it));
            outcome.accepted = Some(leaves.map(|it| self.grammar.word(it)).collect());
            outcome.tree = self.nodes(tree, &[]);
        }
        outcome
    }

    fn is_token(&self, symbol: Symbol) -> bool {
        self.grammar.is_terminal(symbol) && symbol != END
    }

    /// `inserted` has the places of the inserted tokens among the leaves, in order.
    fn nodes(&self, tree: Tree, inserted: &[usize]) -> Vec<Node<'_>> {
        let mut nodes = Vec::new();
        let mut place = 0;
        for (symbol, depth) in tree {
            let is_token = symbol.is_some_and(|it| self.is_token(it));
            nodes.push(Node {
                label: symbol.map_or("ε", |it| self.grammar.name(it)),
                depth,
                is_inserted: is_token
                    && (symbol == self.grammar.error || inserted.binary_search(&place).is_ok()),
            });
            place += usize::from(is_token);
        }
        nodes
    }
}

/// The places of the inserted tokens in the repaired line.
fn inserted_places(repair: &Repair) -> Vec<usize> {
    let (mut places, mut deleted) = (Vec::new(), 0);
    for edit in repair.edits() {
        match edit.change {
            Change::Insert(_) => places.push(edit.position + places.len() - deleted),
            Change::Delete => deleted += 1,
        }
    }
    places
}

fn warnings_of_recovery(grammar: &Grammar, recovery: Recovery) -> Vec<Warning> {
    let error_rules: Vec<_> = grammar
        .rules
        .iter()
        .filter(|it| grammar.is_error_rule(it))
        .collect();
    let mut warnings = Vec::new();
    match (error_rules.first(), recovery) {
        (None, Recovery::Yacc) => {
            let message = "no rule has `error`, so yacc's parser gives up at the first error";
            warnings.push(Warning::at(None, message));
        }
        (None, _) | (Some(_), Recovery::Yacc) => {}
        (Some(first), _) => {
            let message = format!(
                "only `--recovery yacc` uses `error`: the other methods leave out {} with it, and number their states anew",
                counted(error_rules.len(), "rule")
            );
            warnings.push(Warning::at(first.offset, message));
        }
    }
    let conditional: Vec<_> = grammar
        .rules
        .iter()
        .filter(|it| it.effects.has_conditional)
        .collect();
    if let (Some(first), Recovery::Yacc) = (conditional.first(), recovery) {
        let message = format!(
            "the lab runs no code, so it ignores `yyerrok`, `YYERROR` or the like under a condition, in {}",
            counted(conditional.len(), "action")
        );
        warnings.push(Warning::at(first.offset, message));
    }
    warnings
}

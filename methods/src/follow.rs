//! Panic mode for an LL(1) parser, with FOLLOW sets as the synchronizing sets. It is the method of
//! Aho, Lam, Sethi and Ullman, "Compilers: Principles, Techniques, and Tools".
//!
//! A nonterminal that cannot begin with the token is popped if the token can follow it. Otherwise the
//! token is skipped. A terminal that does not match is popped, which is to insert it.

use crate::Problem;
use crate::grammar::{Cheapest, END, Grammar, Set, Sets, Symbol};
use crate::ll::{Move, Parser, Table};
use crate::run::Run;

pub(crate) struct Follow {
    pub table: Table,
    follow: Vec<Set>,
    /// For the completion, which puts a string in the place of each nonterminal that was popped.
    quickest: Vec<Cheapest>,
}

impl Follow {
    pub fn new(grammar: &Grammar, table: Table) -> Follow {
        Follow {
            table,
            follow: Sets::new(grammar).follow,
            quickest: grammar.step_counts(),
        }
    }

    pub fn parse(&self, run: &mut Run) {
        let grammar = run.grammar;
        let mut parser = Parser::new(grammar, &self.table);
        // One error lasts until the next token is matched.
        let mut is_recovering = false;
        while let Some(&top) = parser.stack.last() {
            let position = parser.position;
            let stack = || grammar.back(&parser.stack);
            if let Some(chosen) = parser.possible_move(run.input) {
                run.step(position, || (stack(), parser.describe(chosen)));
                is_recovering &= chosen != Move::Match;
                parser.make(chosen);
                continue;
            }
            if !is_recovering {
                run.recovery_step(position, || (stack(), "error".into()));
                run.report(position, Problem::Unexpected);
                is_recovering = true;
            }
            let token = run.input[position];
            let (name, token_name) = (grammar.name(top), grammar.name(token));
            if !self.pops(grammar, &parser.stack, token) {
                run.recovery_step(position, || (stack(), format!("skip {token_name}")));
                run.delete(position..position + 1);
                parser.position += 1;
                continue;
            }
            if grammar.is_terminal(top) {
                run.recovery_step(position, || {
                    (stack(), format!("pop {name}, as if it were inserted"))
                });
                run.insert(position, top);
            } else {
                let reason = match token {
                    END => "the input has ended".into(),
                    _ => format!("{token_name} is in FOLLOW({name})"),
                };
                run.recovery_step(position, || (stack(), format!("pop {name}: {reason}")));
                self.complete(top, position, run);
            }
            parser.stack.pop();
        }
    }

    /// Whether the symbol on top gives way, rather than the token.
    fn pops(&self, grammar: &Grammar, stack: &[Symbol], token: Symbol) -> bool {
        match *stack {
            _ if token == END => true,
            [] | [.., END] => false,
            [.., top] if grammar.is_terminal(top) => true,
            // As in the book's example, the start symbol stays: without it all else would be skipped.
            [_, top] if top == grammar.start() => false,
            [.., top] => self.follow[top].contains(token),
        }
    }

    fn complete(&self, nonterminal: Symbol, position: usize, run: &mut Run) {
        let grammar = run.grammar;
        let string: Vec<Symbol> = grammar
            .derive(&[nonterminal], &self.quickest)
            .filter(|&it| it != END)
            .collect();
        if string.is_empty() {
            return;
        }
        run.recovery_step(position, || {
            let (string, name) = (grammar.front(&string), grammar.name(nonterminal));
            (
                String::new(),
                format!("completion: insert {string} for {name}"),
            )
        });
        for terminal in string {
            run.edit(position, Some(terminal), true);
        }
    }
}

//! Writes statements, in the shapes that people give them.

use rand::Rng;
use simpl_ast::Scalar::{self, Char, Int};

use super::Author;
use crate::generate::Feature;

const DEEPEST_BLOCK: usize = 2;

const COMMENTS: &[&[&str]] = &[
    &["/* Keep the best so far. */"],
    &["/* It's the same as before: A := B * (C + 1) */"],
    &["/** The next round **/"],
    &["/* TODO: check the limits; they may be $wrong */"],
    &["/* The order matters here,", "   so END with the total. */"],
    &["/*", " * Bring the figures up to date.", " */"],
];

impl Author<'_> {
    pub(super) fn statements(&mut self, count: usize) {
        for _ in 0..count {
            if self.uses(Feature::Comments, 8) {
                for line in self.pick(COMMENTS) {
                    self.line(line);
                }
            }
            self.statement();
            if self.one_in(4) {
                self.make_a_fault();
            }
        }
    }

    fn statement(&mut self) {
        let may_nest = self.blocks < DEEPEST_BLOCK;
        let odds = 4 + 4 * self.blocks as u32;
        if may_nest && self.uses(Feature::Blocks, odds) {
            if self.one_in(2) {
                self.if_statement();
            } else {
                self.while_statement();
            }
        } else if may_nest && self.uses(Feature::Case, 3 * odds) {
            self.case_statement();
        } else if self.has(Feature::Segments)
            && self.one_in(6)
            && let Some(call) = self.call(None)
        {
            self.line(format!("CALL {call}"));
        } else if self.uses(Feature::Operators, 20) {
            self.precedence();
        } else {
            match self.rng.random_range(0..8) {
                0 => self.read(),
                1 | 2 => self.write(),
                _ => self.assignment(),
            }
        }
    }

    pub(super) fn block(&mut self, write: impl FnOnce(&mut Self)) {
        self.depth += 1;
        self.blocks += 1;
        write(self);
        self.blocks -= 1;
        self.depth -= 1;
    }

    fn short_block(&mut self) {
        let count = self.rng.random_range(1..=2);
        self.block(|author| author.statements(count));
    }

    pub(super) fn assignment(&mut self) {
        let scalar = self.any_type();
        let target = if scalar == Int && self.uses(Feature::Parts, 8) {
            self.part(Int)
        } else {
            self.target(scalar)
        };
        let widened = match scalar {
            Scalar::Real if self.one_in(4) => Int,
            Scalar::String if self.one_in(6) => Char,
            _ => scalar,
        };
        let value = self.expression(widened, 2);
        self.line(format!("{target} := {value}"));
    }

    /// Two assignments whose trees are right only if the precedence of operators is.
    fn precedence(&mut self) {
        let [total, factor] = [Int, Int].map(|scalar| self.variable(scalar));
        let other = self.operand(Int, 0);
        self.line(format!("{total} := {total} + {factor} * {other}"));
        let (target, value) = (self.variable(Int), self.mixed_operators());
        self.line(format!("{target} := {value}"));
    }

    fn read(&mut self) {
        let scalar = self.any_type();
        let mut targets = vec![self.target(scalar), self.variable(Int)];
        targets.truncate(self.rng.random_range(1..=2));
        targets.dedup();
        self.line(format!("READ({})", targets.join(", ")));
    }

    fn write(&mut self) {
        if self.one_in(8) {
            return self.line("WRITEL");
        }
        let mut values = Vec::new();
        if self.uses(Feature::Texts, 2) {
            values.push(self.constant(Scalar::String));
        }
        for depth in 0..self.rng.random_range(1..=2) {
            let scalar = self.any_type();
            values.push(match depth {
                0 => self.target(scalar),
                _ => self.expression(scalar, 1),
            });
        }
        let word = self.pick(&["WRITE", "WRITEL", "WRITEL"]);
        self.line(format!("{word}({})", values.join(", ")));
    }

    fn if_statement(&mut self) {
        let condition = self.condition();
        if self.one_in(5) {
            let jump = if self.loops > 0 { "EXIT" } else { "ABORT" };
            return self.line(format!("IF {condition} THEN {jump} END"));
        }
        self.line(format!("IF {condition} THEN"));
        self.short_block();
        if self.one_in(2) {
            self.line("ELSE");
            self.short_block();
        }
        self.line("END");
    }

    fn while_statement(&mut self) {
        let (counter, limit) = (self.variable(Int), self.constant(Int));
        self.line(format!("{counter} := 0"));
        self.line(format!("WHILE {counter} < {limit} DO"));
        self.loops += 1;
        self.short_block();
        self.block(|author| author.line(format!("{counter} := {counter} + 1")));
        self.loops -= 1;
        self.line("END");
    }

    fn case_statement(&mut self) {
        let (scalar, labels) = if self.uses(Feature::Texts, 3) {
            (Char, ["\\\"a\"\\", "\\\"y\"\\ \\\"Y\"\\", "\\\"?\"\\"])
        } else {
            (Int, ["\\0\\", "\\1\\ \\2\\", "\\-1\\"])
        };
        let selector = self.target(scalar);
        self.line(format!("CASE {selector} OF"));
        let arms = self.rng.random_range(2..=labels.len());
        self.block(|author| {
            for label in &labels[..arms] {
                author.line(label);
                author.block(Self::statement);
            }
        });
        if self.one_in(2) {
            self.line("ELSE");
            self.short_block();
        }
        self.line("END");
    }
}

//! Setting SYNERR, and the report that the dispatcher makes of it.

use std::mem;

use simpl_ast::{Rule, SynErr};
use simpl_diagnostics::Span;
use simpl_lexer::{Token, TokenKind};

use crate::Parser;

/// One code set in SYNERR, with the token that caused it.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct Fault {
    pub rule: Rule,
    pub token: Token,
    /// How many tokens come before that one.
    pub position: u32,
    pub action: Action,
}

/// What the parser did about a fault.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Action {
    /// It went on as if a token of this kind stood before the faulty one.
    Assume(TokenKind),
    Omit,
    /// It parsed the token where it stands.
    Keep,
}

/// All that was wrong with one statement, or with the header or closer of a compound one.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Report {
    pub span: Span,
    /// Never empty.
    pub faults: Vec<Fault>,
}

/// Codes for the statement that holds the token at `position`.
#[derive(Clone, Copy, Debug)]
pub struct Mark {
    pub position: u32,
    pub synerr: SynErr,
}

impl Parser<'_, '_> {
    #[cold]
    pub fn fault(&mut self, rule: Rule, action: Action) {
        self.synerr |= rule.into();
        self.faults.push(Fault {
            rule,
            token: self.token,
            position: self.position,
            action,
        });
    }

    pub fn assume(&mut self, rule: Rule, kind: TokenKind) {
        self.fault(rule, Action::Assume(kind));
    }

    pub fn omit(&mut self, rule: Rule) {
        self.fault(rule, Action::Omit);
        self.bump();
    }

    /// Runs an analyzer with SYNERR cleared, and reports what it set.
    #[inline]
    pub fn analyze<T>(&mut self, analyzer: impl FnOnce(&mut Self) -> T) -> (T, Span, SynErr) {
        let outer = mem::take(&mut self.synerr);
        let start = self.token.span.start;
        let result = analyzer(self);
        self.report();
        (
            result,
            self.span_from(start),
            mem::replace(&mut self.synerr, outer),
        )
    }

    #[inline]
    pub fn report(&mut self) {
        if !self.faults.is_empty() || !self.marks.is_empty() {
            self.take_marks();
            self.take_faults();
        }
    }

    fn take_marks(&mut self) {
        while let Some((mark, rest)) = self.marks.split_first()
            && mark.position < self.position
        {
            self.synerr |= mark.synerr;
            self.marks = rest;
        }
    }

    fn take_faults(&mut self) {
        let Some(first) = self.faults.first() else {
            return;
        };
        let span = self.span_from(first.token.span.start);
        let continues =
            first.token.kind == TokenKind::Assign && self.last_rule_at(first.position).is_some();
        match self.reports.last_mut() {
            Some(last) if continues => {
                last.span = last.span.to(span);
                last.faults.append(&mut self.faults);
            }
            _ => self.reports.push(Report {
                span,
                faults: mem::take(&mut self.faults),
            }),
        }
    }

    /// The rule that ended the last statement, if the token at `position` caused it.
    pub fn last_rule_at(&self, position: u32) -> Option<Rule> {
        let fault = self.reports.last()?.faults.last()?;
        (fault.position == position).then_some(fault.rule)
    }
}

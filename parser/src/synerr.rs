//! Setting SYNERR, and reporting it when a statement has been analyzed.
//!
//! In the paper, SYNERR holds the codes of a statement's errors and the token that caused each.
//! Here the codes are the bits of a [`SynErr`], which stays in the tree. Each code with its token
//! is a [`Fault`], and the faults of one statement make a [`Report`].

use std::mem;

use simpl_ast::{Rule, SynErr};
use simpl_diagnostics::Span;
use simpl_lexer::{Token, TokenKind};

use crate::{Parser, Step};

/// One code that was set in SYNERR, with the token that caused it.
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
    /// It went on as if the token were not there.
    Omit,
    /// It parsed the token where it stands.
    Keep,
}

/// All that was wrong with one statement, or with the header or closer of a compound one.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Report {
    /// The span runs from the first faulty token to the end of what was analyzed.
    pub span: Span,
    /// There is at least one fault.
    pub faults: Vec<Fault>,
}

/// Codes for the statement that holds the token at `position`.
///
/// Repaired tokens fit the grammar, so they set no code. A mark makes the statement keep its
/// SYNERR all the same, so that the semantic pass still skips it.
#[derive(Clone, Copy, Debug)]
pub struct Mark {
    pub position: u32,
    pub synerr: SynErr,
}

impl Parser<'_, '_> {
    /// Sets the code of `rule` in SYNERR. The current token is the one that caused it.
    #[cold]
    pub fn set_synerr(&mut self, rule: Rule, action: Action) {
        let fault = Fault {
            rule,
            token: self.token,
            position: self.position,
            action,
        };
        self.synerr |= SynErr::from(rule);
        self.faults.push(fault);
        self.tell(Step::Fault(fault));
    }

    /// Sets a code, and goes on as if a token of this kind had been read.
    pub fn assume(&mut self, rule: Rule, kind: TokenKind) {
        self.set_synerr(rule, Action::Assume(kind));
    }

    /// Sets a code, and passes over the current token.
    #[cold]
    pub fn omit(&mut self, rule: Rule) {
        self.set_synerr(rule, Action::Omit);
        self.bump_any();
    }

    /// Makes a report of the faults since the last one, if there are any. This is the moment at
    /// which the paper prints its message; `repair/src/report/paper.rs` makes that from the codes.
    #[inline]
    pub fn report(&mut self) {
        if !self.marks.is_empty() {
            self.take_marks();
        }
        if !self.faults.is_empty() {
            self.report_faults();
        }
    }

    /// Adds to SYNERR the codes of the marked tokens that have been read.
    #[cold]
    fn take_marks(&mut self) {
        while let Some((mark, later)) = self.marks.split_first()
            && mark.position < self.position
        {
            self.synerr |= mark.synerr;
            self.marks = later;
        }
    }

    #[cold]
    fn report_faults(&mut self) {
        let faults = mem::take(&mut self.faults);
        let first = faults[0];
        let span = self.span_from(first.token.span.start);

        // A `:=` that cuts one statement short begins the next, as in rule E1.iii. That is one
        // mistake, so the two statements share a report.
        let continues_last = first.token.kind == TokenKind::Assign
            && self
                .rule_that_ended_last_statement(first.position)
                .is_some();
        if continues_last && let Some(last) = self.reports.last_mut() {
            last.span = last.span.to(span);
            last.faults.extend(faults);
        } else {
            self.reports.push(Report { span, faults });
        }
    }

    /// The last rule that was reported, if the token at `position` caused it.
    pub fn rule_that_ended_last_statement(&self, position: u32) -> Option<Rule> {
        let fault = self.reports.last()?.faults.last()?;
        if fault.position == position {
            Some(fault.rule)
        } else {
            None
        }
    }
}

#[cfg(test)]
mod tests {
    use bumpalo::Bump;
    use simpl_ast::{Ast, Rule};

    use crate::testing::{tokens, with_parse};
    use crate::{Group, Mark, parse_group};

    fn faults_in_each_report(text: &str) -> Vec<usize> {
        with_parse(text, |parse| {
            parse.reports.iter().map(|it| it.faults.len()).collect()
        })
    }

    #[test]
    fn each_broken_statement_has_one_report() {
        assert_eq!(
            faults_in_each_report("A := (B, C)  D := 1  E := *2"),
            [2, 1]
        );
    }

    #[test]
    fn a_header_and_its_closer_are_reported_apart() {
        assert_eq!(faults_in_each_report("WHILE A + DO EXIT"), [1, 1]);
    }

    #[test]
    fn statements_that_an_assignment_sign_parts_share_a_report() {
        assert_eq!(faults_in_each_report("A := (B := 1"), [2]);
    }

    #[test]
    fn a_mark_gives_its_codes_to_the_statement_of_its_token() {
        let text = "A := 1  B := 2  C := 3";
        let marks = [Mark {
            position: 5,
            synerr: Rule::E2.into(),
        }];
        let arena = Bump::new();
        let tokens = &mut tokens(text).into_iter();
        let parse = parse_group(Group::WHOLE, Ast::default(), text, tokens, &marks, &arena);
        let is_marked = parse
            .ast
            .stmts
            .values()
            .map(|it| it.synerr.contains(Rule::E2));
        assert_eq!(Vec::from_iter(is_marked), [false, true, false]);
        assert!(parse.reports.is_empty());
    }
}

//! The parser can tell a listener each step that it takes. `simplc trace` is such a listener.

use simpl_ast::SynErr;
use simpl_lexer::Token;

use crate::{Fault, Parser};

/// One thing that the parser does.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub enum Step {
    /// The dispatcher clears SYNERR and calls an analyzer.
    Enter(Analyzer),
    /// A token is read. An omitted token is read too, just after its fault.
    Read(Token),
    /// A code is set in SYNERR.
    Fault(Fault),
    /// The analyzer that was entered last returns, with these codes.
    Return(SynErr),
}

/// The analyzers that have a SYNERR of their own.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Analyzer {
    /// It reads a statement or a declaration, which is added to `Ast::stmts` when it returns.
    Statement,
    Heading,
    Start,
    /// It omits tokens that begin no statement.
    Stray,
}

pub(crate) type Listener<'t> = &'t mut dyn FnMut(Step);

impl Parser<'_, '_> {
    #[inline]
    pub fn tell(&mut self, step: Step) {
        if let Some(listener) = &mut self.listener {
            listener(step);
        }
    }
}

#[cfg(test)]
mod tests {
    use bumpalo::Bump;

    use super::Step;
    use crate::parse_with_listener;
    use crate::testing::{soups, tokens, with_parse};

    fn steps(text: &str) -> Vec<Step> {
        let mut steps = Vec::new();
        let mut record = |step| steps.push(step);
        parse_with_listener(
            text,
            &mut tokens(text).into_iter(),
            &mut record,
            &Bump::new(),
        );
        steps
    }

    #[test]
    fn steps_are_told_in_the_order_in_which_they_are_taken() {
        let text = "PROC P  WHILE A DO B := (C $) ) START P";
        let word = |step: &Step| match step {
            Step::Enter(analyzer) => format!("<{analyzer:?}"),
            Step::Read(token) => text[token.span].to_owned(),
            Step::Fault(fault) => format!("!{}", fault.rule.name()),
            Step::Return(synerr) => format!("{}>", synerr.rules().count()),
        };
        let words: Vec<String> = steps(text).iter().map(word).collect();
        assert_eq!(
            words.join(" "),
            "<Heading PROC P 0> <Statement WHILE A DO <Statement B := ( C !E1.iv $ ) 1> \
             <Stray !omitted ) 1> !unclosed 1> <Start START P 0>"
        );
    }

    #[test]
    fn a_listener_hears_each_token_and_each_fault_of_a_silent_parse() {
        for text in soups(2_000, 60) {
            let mut read = Vec::new();
            let mut faults = Vec::new();
            for step in steps(&text) {
                match step {
                    Step::Read(token) => read.push(token),
                    Step::Fault(fault) => faults.push((fault.rule, read.len() as u32)),
                    Step::Enter(_) | Step::Return(_) => {}
                }
            }
            assert_eq!(read, tokens(&text), "{text:?}");
            with_parse(&text, |parse| {
                let silent = parse.reports.iter().flat_map(|report| &report.faults);
                let silent: Vec<_> = silent.map(|it| (it.rule, it.position)).collect();
                assert_eq!(faults, silent, "{text:?}");
            });
        }
    }
}

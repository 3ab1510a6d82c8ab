//! Statements that lack a whole part, or have one that SIMPL does not allow there.

use simpl_diagnostics::{Code, Edit};
use simpl_lexer::TokenKind::*;

use super::Proposer;
use crate::layout::indentation;
use crate::step::{Advice, SOME_NAME, guess};

static NO_CONDITION: Advice = guess(Code::MissingOperand, "a condition is missing", "");
static NO_LABEL: Advice = guess(
    Code::MissingToken,
    "the first arm has no constant",
    "each arm begins like `\\1\\`",
);
static NO_TARGET: Advice = guess(
    Code::MissingOperand,
    "nothing is done with this value",
    "an expression alone is no statement",
);
static LAST_COMMA: Advice = guess(Code::ExtraToken, "nothing follows this comma", "");
static CHAIN: Advice = guess(
    Code::ForeignStatement,
    "an assignment has no value to assign again",
    "give each variable an assignment of its own",
);
static COMPUTED: Advice = guess(
    Code::ForeignStatement,
    "an initial value must be a single constant",
    "declare the variable, and then assign to it",
);

impl Proposer<'_> {
    pub(super) fn unfinished(&mut self, index: usize) {
        let (before, kind) = (self.at.kind_before(index), self.at.kind(index));
        let is_alone = self.at.starts_line(index);
        let style = self.style;
        let header = || {
            format!(
                "{SOME_NAME} <> 0 {}",
                style.cased(if before == If { "THEN" } else { "DO" })
            )
        };
        let mut insert = |advice, cost, text: &str| {
            self.propose(
                advice,
                cost,
                [self.put(
                    self.at.gap(index).start,
                    &format!(
                        " {text}{}",
                        if self.at.touches_previous(index) {
                            " "
                        } else {
                            ""
                        }
                    ),
                )],
            )
        };
        match (before, kind) {
            (If | While | And | Or, Then | Do) => {
                insert(&NO_CONDITION, 3.0, &format!("{SOME_NAME} <> 0"))
            }
            (If | While, _) if is_alone => insert(&NO_CONDITION, 6.0, &header()),
            (Of, kind) if kind != Backslash => insert(&NO_LABEL, 9.0, "\\1\\"),
            _ => _ = self.bare_expression(index),
        }
        if kind == Comma
            && index + 1 == self.fault
            && (self.at.kind(index + 1) == RightParen || self.at.starts_line(index + 1))
        {
            self.propose(&LAST_COMMA, 8.0, [self.write(self.at.span(index), "")]);
        }
        self.chained_assignment(index);
        self.chained_equals(index);
        self.computed_initial_value(index);
    }

    fn bare_expression(&mut self, index: usize) -> Option<()> {
        let at = self.at;
        (at.starts_line(index) && at.expr_end(index)? == at.last_on_line(index)).then_some(())?;
        self.propose(
            &NO_TARGET,
            13.0,
            [self.put(at.span(index).start, &format!("{SOME_NAME} := "))],
        );
        let (opener, end) = (
            self.style.cased("WRITEL("),
            at.span(at.last_on_line(index)).end,
        );
        self.propose(
            &NO_TARGET,
            13.0,
            [self.put(at.span(index).start, &opener), self.put(end, ")")],
        );
        Some(())
    }

    /// `A := B := 0`
    fn chained_assignment(&mut self, index: usize) -> Option<()> {
        let at = self.at;
        (at.kind_before(index) == Assign && !at.starts_line(index)).then_some(())?;
        let assign = at
            .operand_end(index)
            .filter(|&last| at.kind(last + 1) == Assign)?
            + 1;
        let value = &at.text[at.extent(assign + 1, at.expr_end(assign + 1)?)];
        let cost = if at.gap(index).range().len() > 1 {
            12.0
        } else {
            5.0
        };
        self.propose(
            &CHAIN,
            cost,
            [self.put(at.span(index).start, &format!("{value}   "))],
        );
        Some(())
    }

    /// `A = B = 0`
    fn chained_equals(&mut self, index: usize) -> Option<()> {
        let at = self.at;
        (index == self.fault
            && at.kind(index) == Equal
            && at.kind(index + 1) == Name
            && at.kind(index + 2) == Equal)
            .then_some(())?;
        let value = &at.text[at.extent(index + 3, at.expr_end(index + 3)?)];
        self.rewrite(
            &CHAIN,
            3.0,
            at.extent(index, index + 2),
            &format!(":= {value}   {} :=", at.spelling(index + 1)),
        );
        Some(())
    }

    /// `INT X = Y + 1`
    fn computed_initial_value(&mut self, index: usize) -> Option<()> {
        let at = self.at;
        let is_declared = at.kind_before(index).is_type() && at.kind(index) == Name;
        (is_declared && matches!(at.kind(index + 1), Equal | Assign)).then_some(())?;
        let last = at
            .expr_end(index + 2)
            .filter(|&last| last > index + 2 || at.kind(last) == Name)?;
        let (line_end, indent) = (
            self.style.line_end,
            indentation(at.text, at.span(index).start),
        );
        let span = at.gap(index + 1).to(at.span(index + 1));
        (at.last_on_line(index) <= last + 1).then_some(())?;
        self.propose(
            &COMPUTED,
            5.0,
            [Edit {
                span,
                text: format!("{line_end}{indent}{} :=", at.spelling(index)),
            }],
        );
        Some(())
    }
}

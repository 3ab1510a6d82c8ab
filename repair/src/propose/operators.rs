//! Operators of other languages that SIMPL writes in another shape.

use simpl_diagnostics::{Code, Edit, Span};
use simpl_lexer::TokenKind::*;

use super::Proposer;
use crate::step::{Advice, advice, guess};

static COMPOUND: Advice = advice(
    Code::ForeignOperator,
    "SIMPL has no operator like `+=` or `++`",
    "write the assignment out, as in `X := X + 1`",
);
static REMAINDER: Advice = advice(
    Code::ForeignOperator,
    "SIMPL writes a remainder as `MOD(A, B)`",
    "",
);
static POWER: Advice = guess(
    Code::ForeignOperator,
    "SIMPL has no operator for powers",
    "multiply, as in `X * X`, or use a loop",
);

impl Proposer<'_> {
    pub(super) fn operators(&mut self, index: usize) {
        self.compound_assignment(index);
        self.remainder(index);
        self.power(index);
    }

    /// `X += E` and `X++`
    fn compound_assignment(&mut self, index: usize) -> Option<()> {
        let (at, operator) = (self.at, self.at.spelling(index));
        (matches!(at.kind(index), Plus | Minus | Star | Slash) && at.touches_previous(index + 1))
            .then_some(())?;
        let target = &at.text[at.extent(at.primary_start(index.checked_sub(1)?)?, index - 1)];
        let space = if at.touches_previous(index) { " " } else { "" };
        let rewrite = |rest: &str| Edit {
            span: at.extent(index, index + 1),
            text: format!("{space}:= {target} {operator}{rest}"),
        };
        if at.is(index + 1, operator) && matches!(operator, "+" | "-") {
            self.propose(&COMPOUND, 0.0, [rewrite(" 1")]);
        } else if at.kind(index + 1) == Equal {
            let last = at.expr_end(index + 2).unwrap_or(index + 2);
            let is_whole = at.operand_end(index + 2).is_none_or(|it| it == last)
                || operator == "+"
                    && (index + 2..last).all(|it| {
                        !matches!(
                            at.kind(it),
                            Or | And | Equal | NotEqual | Less | LessEqual | Greater | GreaterEqual
                        )
                    });
            let mut edits = vec![rewrite("")];
            if !is_whole {
                edits.extend([
                    self.put(at.span(index + 2).start, "("),
                    self.put(at.span(last).end, ")"),
                ]);
            }
            self.propose(&COMPOUND, 0.0, edits);
        }
        Some(())
    }

    /// `A % B` and `A MOD B`
    fn remainder(&mut self, index: usize) -> Option<()> {
        let at = self.at;
        (at.is(index, "%") || at.is(index, "MOD")).then_some(())?;
        let (mut first, last) = (
            at.primary_start(index.checked_sub(1)?)?,
            at.operand_end(index + 1)?,
        );
        while matches!(at.kind_before(first), Star | Slash) {
            first = at.primary_start(first.checked_sub(2)?)?;
        }
        if at.kind(first) == LeftParen
            && at.closer(first) == Some(index - 1)
            && at.gap(index).range().len() < 2
        {
            let name = self.write(Span::at(at.span(first).start), &self.style.cased("MOD"));
            let comma = self.write(at.extent(index - 1, index), ",");
            self.propose(
                &REMAINDER,
                0.0,
                [name, comma, self.put(at.span(last).end, ")")],
            );
            return Some(());
        }
        let start = at.span(first).start;
        let blanks = at.text[at.gap(index)].trim().is_empty();
        let comma = if blanks {
            at.gap(index).to(at.span(index))
        } else {
            at.span(index)
        };
        let opener = self.write(Span::at(start), &self.style.cased("MOD("));
        self.propose(
            &REMAINDER,
            0.0,
            [
                opener,
                self.write(comma, ","),
                self.put(at.span(last).end, ")"),
            ],
        );
        Some(())
    }

    /// `X ** 2` and `X ^ 2`
    fn power(&mut self, index: usize) -> Option<()> {
        let at = self.at;
        let is_stars =
            at.kind(index) == Star && at.kind(index + 1) == Star && at.touches_previous(index + 1);
        let exponent = index
            + if is_stars {
                2
            } else {
                at.is(index, "^").then_some(1)?
            };
        let base = &at.text[at.extent(at.primary_start(index.checked_sub(1)?)?, index - 1)];
        let is_square = at.is(exponent, "2");
        let (last, text) = if is_square {
            (exponent, format!("* {base}"))
        } else {
            (exponent - 1, "*".into())
        };
        self.propose(
            &POWER,
            if is_square { 4.0 } else { 10.0 },
            [self.write(at.extent(index, last), &text)],
        );
        Some(())
    }
}

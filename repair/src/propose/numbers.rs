//! Numbers that are badly formed.

use simpl_diagnostics::Code;
use simpl_lexer::TokenKind::*;

use super::Proposer;
use crate::step::{Advice, advice, guess};

static POINT: Advice = advice(
    Code::BadNumber,
    "a REAL needs digits on both sides of its point",
    "write `0.5`, `2.0` or `1.0E6`",
);
static BASE: Advice = advice(
    Code::BadNumber,
    "SIMPL writes {found} as {meant}",
    "the bases are `B'101'`, `O'17'` and `H'FF'`",
);
static DECIMAL_COMMA: Advice = guess(
    Code::BadNumber,
    "a REAL is written with a point, not a comma",
    "",
);
static DIGIT_FIRST: Advice = guess(
    Code::BadNumber,
    "a name cannot begin with a digit",
    "a product needs its `*`, as in `2 * X`",
);
static BAD_NUMBER: Advice = guess(
    Code::BadNumber,
    "{found} is too large, or has a digit that its base lacks",
    "an INT is at most 9223372036854775807 or 64 bits, and a REAL at most about 1.8E308",
);

impl Proposer<'_> {
    pub(super) fn numbers(&mut self, index: usize) {
        match self.at.kind(index) {
            Integer => _ = self.number(index),
            BadNumber => self.propose(&BAD_NUMBER, 3.0, [self.write(self.at.span(index), "1")]),
            _ => {}
        }
    }

    /// `.5`, `5.`, `0,5`, `1E6`, `0xFF` or `2ND`
    fn number(&mut self, index: usize) -> Option<()> {
        let (at, digits) = (self.at, self.at.spelling(index));
        if index > 0 && at.is(index - 1, ".") && at.touches_previous(index) {
            self.rewrite(
                &POINT,
                4.0,
                at.extent(index - 1, index),
                &format!("0.{digits}"),
            );
        }
        let next = at
            .touches_previous(index + 1)
            .then(|| at.spelling(index + 1))?;
        let (advice, cost, text) = match next.split_at_checked(1)? {
            (".", "") => (&POINT, 5.0, format!("{digits}.0")),
            (",", "") if at.touches_previous(index + 2) => {
                (&DECIMAL_COMMA, 8.0, format!("{digits}."))
            }
            ("e" | "E", rest) if rest.bytes().all(|it| it.is_ascii_digit()) => {
                (&POINT, 5.0, format!("{digits}.0{next}"))
            }
            ("x" | "X", rest) if digits == "0" => (&BASE, 4.0, format!("H'{rest}'")),
            ("b" | "B", rest) if digits == "0" => (&BASE, 4.0, format!("B'{rest}'")),
            _ if at.kind(index + 1) == Name => (&DIGIT_FIRST, 9.0, format!("{next}{digits}")),
            _ => return None,
        };
        self.propose(
            advice,
            cost,
            [self.write(at.extent(index, index + 1), &text)],
        );
        Some(())
    }
}

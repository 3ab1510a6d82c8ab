//! The loops of other languages. A fix writes more tokens than it replaces, which its cost allows for.

use simpl_diagnostics::Code;
use simpl_lexer::TokenKind::*;

use super::Proposer;
use crate::step::{Advice, guess};

static FOR: Advice = guess(
    Code::ForeignStatement,
    "SIMPL has no `FOR` loop",
    "count with `WHILE`, as in `I := 1  WHILE I <= N DO … I := I + 1 END`",
);
static LOOP_END: Advice = guess(
    Code::ForeignStatement,
    "SIMPL has no {found}",
    "its only loop is `WHILE … DO … END`, which `EXIT` leaves",
);

impl Proposer<'_> {
    pub(super) fn loops(&mut self, index: usize) {
        self.for_loop(index);
        self.loop_end(index);
    }

    /// `FOR I := A TO B DO`; of any other `FOR`, only that it is a loop can be kept.
    fn for_loop(&mut self, index: usize) -> Option<()> {
        let at = self.at;
        at.is(index, "FOR").then_some(())?;
        let line_last = at.last_on_line(index);
        let last = (index..=line_last)
            .find(|&it| at.kind(it) == Do || at.is(it, "{"))
            .unwrap_or(line_last);
        let [while_, do_] = ["WHILE", "DO"].map(|word| self.style.cased(word));
        let counted = || {
            let to = at
                .expr_end(index + 3)
                .filter(|_| matches!(at.kind(index + 2), Assign | Equal))?
                + 1;
            let (relation, sign, back) = if at.is(to, "DOWNTO") {
                ('>', '-', '+')
            } else {
                ('<', '+', '-')
            };
            let (from, limit) = (
                at.extent(index + 3, to - 1),
                at.extent(to + 1, at.expr_end(to + 1)?),
            );
            let (i, from, limit) = (at.spelling(index + 1), &at.text[from], &at.text[limit]);
            Some(format!(
                "{i} := {from} {back} 1   {while_} {i} {relation} {limit} {do_} {i} := {i} {sign} 1"
            ))
        };
        let (cost, text) =
            counted().map_or((16.0, format!("{while_} 1 {do_}")), |text| (-12.0, text));
        self.rewrite(&FOR, cost, at.extent(index, last), &text);
        Some(())
    }

    /// `NEXT I`, `EXIT WHEN E` and `UNTIL E`
    fn loop_end(&mut self, index: usize) -> Option<()> {
        let at = self.at;
        if at.is(index, "NEXT") && at.starts_line(index) && at.last_on_line(index) <= index + 1 {
            self.rewrite(
                &LOOP_END,
                7.0,
                at.extent(index, at.last_on_line(index)),
                &self.style.cased("END"),
            );
        }
        if at.kind(index) == Exit && at.is(index + 1, "WHEN") {
            let exit = self.put(
                at.span(at.expr_end(index + 2)?).end,
                &self.style.cased(" THEN EXIT END"),
            );
            self.propose(
                &LOOP_END,
                0.0,
                [
                    self.write(at.extent(index, index + 1), &self.style.cased("IF")),
                    exit,
                ],
            );
        }
        let last = at.is(index, "UNTIL").then(|| at.expr_end(index + 1))??;
        let exit = self.put(at.span(last).end, &self.style.cased(" THEN EXIT END END"));
        self.propose(
            &LOOP_END,
            -8.0,
            [self.write(at.span(index), &self.style.cased("IF")), exit],
        );
        Some(())
    }
}

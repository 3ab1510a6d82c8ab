//! Slips of one token, as Dion and Fischer consider them: left out, put in, or mistaken for another.

use simpl_diagnostics::{Code, Span};
use simpl_lexer::TokenKind::{self, *};

use super::Proposer;
use crate::costs::{self, Cost};
use crate::counts::Gap;
use crate::reading::may_follow;
use crate::step::{Advice, Cause, SOME_NAME, Step, guess};

static LEFTOVER: Advice = guess(Code::ExtraToken, "{found} does not belong here", "");

/// One operator stands for each level of precedence, and one constant for the numbers and the texts.
#[rustfmt::skip]
const SYMBOLS: &[TokenKind] = &[
    Name, Integer, Char, Assign, LeftParen, RightParen, LeftBracket, RightBracket, Comma, Backslash,
    Plus, Star, Less, Equal, And, Concatenate, BitAnd,
];

/// A step that is not yet written out. There are hundreds, and most are never worth trying.
pub struct Slip {
    /// The tokens from `index` up to `end` give way to the one `meant`, if any.
    index: usize,
    end: usize,
    meant: Option<TokenKind>,
    cost: Cost,
    /// It changes the cost of the text by this much at least.
    pub least_change: Cost,
}

impl Proposer<'_> {
    /// The most promising first.
    pub fn slips(&self) -> Vec<Slip> {
        // Two tokens that can never be neighbours must be parted, so nothing before them will do.
        let is_clash = self.fault > 0
            && !may_follow(self.at.kind_before(self.fault), self.at.kind(self.fault));
        let first = if is_clash {
            self.range.start.max(self.fault - 1)
        } else {
            self.range.start
        };
        let mut slips = Vec::new();
        for index in first..self.range.end {
            if !is_clash || index == self.fault {
                self.weigh(index, index, self.insertions(index), &mut slips);
            }
            if index < self.at.tokens.len() {
                self.weigh(
                    index,
                    index + 1,
                    self.deletion(index)
                        .into_iter()
                        .chain(self.replacements(index)),
                    &mut slips,
                );
            }
        }
        self.range
            .clone()
            .rev()
            .take(4)
            .for_each(|index| self.leftovers(index, &mut slips));
        slips.sort_by(|a, b| a.least_change.total_cmp(&b.least_change));
        slips
    }

    /// The model looks only two tokens back, so the change in its cost is local. New gaps count as free.
    fn weigh(
        &self,
        index: usize,
        end: usize,
        choices: impl Iterator<Item = (Option<TokenKind>, Cost)>,
        slips: &mut Vec<Slip>,
    ) {
        let at = self.at;
        let before = [2, 1].map(|back| index.checked_sub(back).map_or(End, |it| at.kind(it)));
        let after = [at.kind(end), at.kind(end + 1)];
        let gap = |it: usize| {
            self.model.gaps(at.kind(it - 1), at.kind(it))[Gap::of(&at.text[at.gap(it)]) as usize]
        };
        let tokens = self.model.run(
            before
                .into_iter()
                .chain((index..end).map(|it| at.kind(it)))
                .chain(after),
        );
        let old = tokens + (index.max(1)..=end).map(gap).sum::<Cost>();
        for (meant, cost) in choices {
            let new = self.model.run(before.into_iter().chain(meant).chain(after));
            slips.push(Slip {
                index,
                end,
                meant,
                cost,
                least_change: cost + new - old,
            });
        }
    }

    fn insertions(&self, index: usize) -> impl Iterator<Item = (Option<TokenKind>, Cost)> {
        let is_mid_expression = self.at.kind(index).is_binary_operator();
        let cost = move |kind| {
            costs::of_leaving_out(kind)
                + if kind == RightParen && is_mid_expression {
                    costs::CLOSER_IN_MID_EXPRESSION
                } else {
                    0.0
                }
        };
        fitting(self.at.kind_before(index), self.at.kind(index), true)
            .map(move |kind| (Some(kind), cost(kind)))
    }

    fn deletion(&self, index: usize) -> Option<(Option<TokenKind>, Cost)> {
        let found = self.at.kind(index);
        let is_apart = |index| {
            matches!(
                Gap::of(&self.at.text[self.at.gap(index)]),
                Gap::Wide | Gap::Line
            )
        };
        let apart = if is_apart(index) && is_apart(index + 1) {
            costs::STRAY_STANDS_APART
        } else {
            0.0
        };
        let cost = if found == RightParen {
            costs::EXTRA_PARENTHESIS
        } else {
            costs::of_putting_in(found, self.model.rarity(found))
        };
        (index == self.fault || may_follow(self.at.kind_before(index), self.at.kind(index + 1)))
            .then_some((None, cost + apart))
    }

    fn replacements(&self, index: usize) -> impl Iterator<Item = (Option<TokenKind>, Cost)> {
        let found = self.at.kind(index);
        let cost = costs::of_putting_in(found, self.model.rarity(found));
        let others = fitting(
            self.at.kind_before(index),
            self.at.kind(index + 1),
            index < self.fault,
        );
        others
            .filter(move |&meant| meant != found)
            .map(move |meant| (Some(meant), cost + costs::of_choosing(meant)))
    }

    /// Several tokens in a row, on the line of the fault, that an unfinished change left behind.
    fn leftovers(&self, first: usize, slips: &mut Vec<Slip>) {
        let at = self.at;
        for end in self.fault.max(first + 1) + 1..=at.last_on_line(first).min(first + 8) + 1 {
            let is_whole_line = at.starts_line(first) && at.starts_line(end);
            let has_comment = at.text[at.extent(first, end - 1)].contains("/*");
            if may_follow(at.kind_before(first), at.kind(end)) && !is_whole_line && !has_comment {
                let keywords = (first..end)
                    .filter(|&it| at.kind(it).is_reserved() || at.kind(it) == Assign)
                    .count();
                self.weigh(
                    first,
                    end,
                    [(None, costs::of_leftovers(end - first, keywords))].into_iter(),
                    slips,
                );
            }
        }
    }

    pub fn step(
        &self,
        &Slip {
            index,
            end,
            meant,
            cost,
            ..
        }: &Slip,
    ) -> Step {
        let example = |kind: TokenKind| {
            if kind == Name {
                SOME_NAME.into()
            } else {
                self.style.cased(kind.text())
            }
        };
        let found = self.at.kind(index);
        let (cause, edit) = match (end - index, meant) {
            (0, Some(meant)) => (
                Cause::Missing(meant),
                self.insert(index, meant, &example(meant)),
            ),
            (1, Some(meant)) => (
                Cause::Wrong { found, meant },
                self.write(self.struck(index), &example(meant)),
            ),
            (1, None) => (Cause::Extra(found), self.write(self.struck(index), "")),
            _ => (
                Cause::Known(&LEFTOVER),
                self.write(self.at.extent(index, end - 1), ""),
            ),
        };
        Step::new(cause, cost, [edit])
    }

    /// What to strike out with a token. A lone quote may be the slip, and the rest of its line code.
    fn struck(&self, index: usize) -> Span {
        let span = self.at.span(index);
        if self.at.kind(index) == UnclosedString {
            Span::new(span.start, span.start + 1)
        } else {
            span
        }
    }
}

/// The tokens that may stand between two others. The second may be yet another mistake.
fn fitting(
    left: TokenKind,
    right: TokenKind,
    must_fit_next: bool,
) -> impl Iterator<Item = TokenKind> {
    let may_clash = !must_fit_next || !may_follow(left, right);
    SYMBOLS
        .iter()
        .chain(TokenKind::RESERVED_WORDS)
        .copied()
        .filter(move |&kind| {
            let is_common = matches!(
                kind,
                LeftParen | RightParen | Comma | Assign | Then | Do | Name | Integer
            );
            may_follow(left, kind) && (may_follow(kind, right) || is_common && may_clash)
        })
}

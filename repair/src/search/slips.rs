//! Guesses at what went wrong near a fault. Any of them may be nonsense: the search tries them.
//!
//! This file has the slips of one token, as Dion and Fischer consider them: left out, put in, or
//! mistaken for another.

use std::ops::Range;

use simpl_diagnostics::Span;
use simpl_lexer::TokenKind::{self, *};
use simpl_parser::fragment::Clause;
use simpl_parser::grammar::may_follow;

use super::counts::slot;
use super::model::{GapCosts, Model};
use crate::costs::slip::*;
use crate::costs::{Cost, phrase, quote};
use crate::lexeme::{Gap, Lexeme, Origin, Row};
use crate::mistake::{Cause, Mistake, TokenEdit};
use crate::phrasebook::{self, Context, Sieve, logical_line_end};

/// How many tokens before its fault a mistake may lie.
const REACH: usize = 100;
/// A line begins well if this many of its tokens fit.
const GOOD_BEGINNING: usize = 2;

/// One operator stands for each level of precedence, and one constant for the numbers and the texts.
#[rustfmt::skip]
const SYMBOLS: &[TokenKind] = &[
    Name, Integer, Char, Assign, LeftParen, RightParen, LeftBracket, RightBracket, Comma, Backslash,
    Plus, Star, Less, Equal, And, Concatenate, BitAnd,
];

pub struct Proposer<'p, 'a> {
    pub context: Context<'p, 'a>,
    pub tokens: &'p [Lexeme<'a>],
    model: &'p Model,
    /// This is the index of the first token that does not fit.
    pub fault: usize,
    /// A mistake may begin at these tokens.
    range: Range<usize>,
}

/// A mistake that is not yet written out. There are hundreds, and most are never worth trying.
pub struct Slip {
    /// These tokens give way to the one that was `meant`, if any.
    range: Range<usize>,
    meant: Option<TokenKind>,
    cost: Cost,
    /// It changes the cost of the text by this much at least.
    pub least_change: Cost,
}

impl<'p, 'a> Proposer<'p, 'a> {
    /// No mistake will begin before the token `frontier`.
    pub fn new(
        context: Context<'p, 'a>,
        model: &'p Model,
        trouble: &Clause,
        frontier: usize,
    ) -> Self {
        let (tokens, start) = (context.tokens, trouble.tokens.start);
        let fault = trouble.faults[0].position as usize;
        // A line that begins well clears the lines above it.
        let line = tokens.line_start(start);
        let earliest = match fault >= line + GOOD_BEGINNING {
            true => line,
            false => tokens.line_start(line.saturating_sub(1)),
        };
        Proposer {
            context,
            tokens,
            model,
            fault,
            range: frontier.max(earliest).max(fault.saturating_sub(REACH))..fault + 1,
        }
    }

    /// What it takes to propose, in the units of the budget.
    pub fn work(&self) -> usize {
        60 * self.range.len()
    }

    /// The mistakes that have a name: entries of the phrasebook, misspellings and slips with quotes.
    pub fn named_mistakes(&self, shown: &[&str]) -> Vec<Mistake<'a>> {
        let tokens = self.tokens;
        let entries = phrasebook::entries().filter(|entry| entry.follow_ups.is_empty());
        let mut mistakes = Vec::new();
        let (mut limit, mut trials) = (0, Vec::new());
        for index in self.range.start..tokens.len().min(self.fault + 2) {
            if tokens.kind(index) == EndOfFile {
                break;
            }
            if index >= limit {
                limit = logical_line_end(tokens, index);
                if tokens[index..limit].iter().any(|it| it.is_suspect) || limit >= self.fault {
                    trials = Sieve::new(&self.context, index..limit).trials(entries.clone());
                }
            }
            let here = trials.partition_point(|&(start, ..)| start <= index);
            for (_, entry, rule) in trials.drain(..here) {
                if let Some(mut mistake) = self.context.apply(entry, rule, index, limit) {
                    if entry.languages.iter().any(|it| shown.contains(it)) {
                        mistake.cost *= phrase::SHARE_IF_SHOWN;
                    }
                    mistake.cost += self.cost_of_hiding(&mistake);
                    mistakes.push(mistake);
                }
            }
            self.misspellings(index, &mut mistakes);
            self.quotes_and_comments(index, &mut mistakes);
        }
        mistakes
    }

    /// Text in a comment costs the model nothing, so what looks like code there must be paid for.
    fn cost_of_hiding(&self, mistake: &Mistake) -> Cost {
        let comments = mistake.edits.iter().filter(|edit| edit.struck.is_some());
        let hidden = comments.flat_map(|edit| &self.tokens[edit.range.clone()]);
        let code = hidden.filter(|it| !self.context.declared.is_unknown(it));
        quote::TOKEN_IN_COMMENT * code.count() as Cost
    }

    /// A mistake of one edit, which has this entry in the phrasebook's chapter on slips.
    pub fn named(&self, name: &str, cost: Cost, edit: TokenEdit<'a>) -> Mistake<'a> {
        let cause = Cause::Phrase(phrasebook::entry(name));
        Mistake::new(cause, cost, self.tokens, vec![edit])
    }

    /// The slips of one token and the runs of leftovers that may change the cost by less than `most`.
    /// The most promising is first.
    pub fn slips(&self, most: Cost) -> Vec<Slip> {
        let (tokens, fault) = (self.tokens, self.fault);
        // Two tokens that can never be neighbours must be parted, so nothing before them will do.
        let is_clash = fault > 0 && !may_follow(tokens.kind_before(fault), tokens.kind(fault));
        let first = if is_clash { fault - 1 } else { 0 };
        let mut slips = Vec::new();
        for index in self.range.start.max(first)..self.range.end {
            if !is_clash || index == fault {
                self.weigh(index..index, self.insertions(index), most, &mut slips);
            }
            if tokens.kind(index) != EndOfFile {
                self.weigh(index..index + 1, self.changes(index), most, &mut slips);
            }
        }
        for index in self.range.clone().rev().take(4) {
            self.leftovers(index, most, &mut slips);
        }
        slips.sort_by(|a, b| a.least_change.total_cmp(&b.least_change));
        slips
    }

    /// The model looks only two tokens back, so the change in its cost is local. New gaps count as free.
    fn weigh(
        &self,
        range: Range<usize>,
        choices: Vec<(Option<TokenKind>, Cost)>,
        most: Cost,
        slips: &mut Vec<Slip>,
    ) {
        let tokens = self.tokens;
        let earlier = |back: usize| range.start.checked_sub(back);
        let before = [2, 1].map(|back| earlier(back).map_or(End, |it| tokens.kind(it)));
        let after = [tokens.kind(range.end), tokens.kind(range.end + 1)];
        let replaced = range.clone().map(|it| tokens.kind(it));
        let mut old: Cost = self
            .model
            .each(before.into_iter().chain(replaced).chain(after))
            .sum();
        for index in range.start.max(1)..tokens.len().min(range.end + 1) {
            old += self.model.gap(&tokens[index - 1], &tokens[index]);
        }
        for (meant, cost) in choices {
            let mut new = self
                .model
                .each(before.into_iter().chain(meant).chain(after));
            let mut least_change = cost - old;
            while least_change < most
                && let Some(next) = new.next()
            {
                least_change += next;
            }
            if least_change < most {
                slips.push(Slip {
                    range: range.clone(),
                    meant,
                    cost,
                    least_change,
                });
            }
        }
    }

    fn insertions(&self, index: usize) -> Vec<(Option<TokenKind>, Cost)> {
        let next = self.tokens.kind(index);
        let cost = |kind| match kind {
            RightParen if self.tokens.kind_before(index) == RightParen => ONE_OF_A_ROW,
            RightParen if next.is_binary_operator() => {
                of_leaving_out(kind) + BRACKET_IN_MID_EXPRESSION
            }
            LeftParen if self.tokens.kind_before(index).is_binary_operator() => {
                of_leaving_out(kind) + BRACKET_IN_MID_EXPRESSION
            }
            _ => of_leaving_out(kind),
        };
        // Two names side by side are a product, as in algebra, unless the first is being added to.
        let target = self.tokens.get(index.wrapping_sub(3)).map(|it| it.name);
        let is_product = self.tokens.gap(index) != Gap::Wide
            && !next.is_constant()
            && target != self.tokens.get(index.wrapping_sub(1)).map(|it| it.name)
            && !self.tokens.starts_line(index);
        let kinds = fitting(self.tokens.kind_before(index), next, true)
            .filter(|&kind| kind != Plus || !is_product);
        kinds.map(|kind| (Some(kind), cost(kind))).collect()
    }

    /// The removal of a token, and each token that it may stand for.
    fn changes(&self, index: usize) -> Vec<(Option<TokenKind>, Cost)> {
        let tokens = self.tokens;
        let (before, found) = (tokens.kind_before(index), tokens.kind(index));
        let after = tokens.kind(index + 1);
        let mut cost = of_putting_in(found, self.model.rarity(found));
        if self.context.declared.is_unknown(&tokens[index]) && !self.context.declared.is_empty() {
            cost += STRAY_IS_UNKNOWN;
        }
        let others = fitting(before, after, index < self.fault).filter(|&meant| meant != found);
        let mut changes: Vec<_> = others
            .map(|meant| (Some(meant), cost + of_choosing(meant)))
            .collect();
        if index == self.fault || may_follow(before, after) {
            let is_apart = |index| matches!(tokens.gap(index), Gap::Wide | Gap::Line(_));
            if found == RightParen {
                cost = EXTRA_PARENTHESIS;
            }
            if is_apart(index) && is_apart(index + 1) {
                cost += STRAY_STANDS_APART;
            }
            changes.push((None, cost));
        }
        changes
    }

    /// Several tokens in a row, on the line of the fault, that an unfinished change left behind.
    fn leftovers(&self, first: usize, most: Cost, slips: &mut Vec<Slip>) {
        const LONGEST: usize = 9;
        let tokens = self.tokens;
        for end in self.fault.max(first + 1) + 1..=tokens.line_end(first).min(first + LONGEST) {
            let is_whole_line = tokens.starts_line(first) && tokens.starts_line(end);
            if may_follow(tokens.kind_before(first), tokens.kind(end)) && !is_whole_line {
                let keywords = tokens[first..end]
                    .iter()
                    .filter(|it| it.kind.is_reserved() || it.kind == Assign);
                let texts = tokens[first..end]
                    .iter()
                    .map(|it| of_losing_text(it.kind, it.text));
                let cost = of_leftovers(end - first, keywords.count()) + texts.sum::<Cost>();
                self.weigh(first..end, vec![(None, cost)], most, slips);
            }
        }
    }

    pub fn mistake(&self, slip: &Slip) -> Mistake<'a> {
        let (tokens, range, index) = (self.tokens, slip.range.clone(), slip.range.start);
        let found = tokens.kind(index);
        let with = slip
            .meant
            .map(|kind| Lexeme::of_kind(kind, Gap::Space, Origin::Guessed));
        let mut edit = TokenEdit::replace(tokens, range.clone(), Vec::from_iter(with));
        let cause = match (range.len(), slip.meant) {
            (0, Some(meant)) => {
                let (before, after) = self.usual_gaps(index, meant);
                let with = vec![Lexeme::of_kind(meant, before, Origin::Guessed)];
                edit = TokenEdit::new(tokens, range, with).followed_by(after);
                Cause::Missing(meant)
            }
            (1, Some(meant)) => Cause::Wrong { found, meant },
            (1, None) => Cause::Extra(found),
            _ => return self.named("leftovers", slip.cost, edit),
        };
        // A lone quote may be the slip, and the rest of its line code.
        let start = tokens.span(index).start;
        if slip.range.len() == 1 && found == UnclosedString {
            let meant = slip.meant.map_or("", TokenKind::text);
            let respelt = self
                .context
                .source
                .respell(tokens, Span::new(start, start + 1), meant);
            edit = respelt.unwrap_or(edit);
            if let Some(first) = edit.with.first_mut().filter(|_| slip.meant.is_some()) {
                first.origin = Origin::Guessed;
                first.name = simpl_lexer::Name::IMAGINATIVE;
            }
        }
        let mut mistake = Mistake::new(cause, slip.cost, tokens, vec![edit]);
        if cause == Cause::Missing(LeftParen)
            && tokens.kind_before(index) != Name
            && !tokens.starts_line(index)
        {
            mistake.place = Span::at(start);
        }
        mistake
    }

    /// The gaps on both sides of a token that is inserted before the one at `index`. It goes on that
    /// side of the present gap where it looks more usual.
    fn usual_gaps(&self, index: usize, kind: TokenKind) -> (Gap, Gap) {
        let (before, after) = (self.tokens.kind_before(index), self.tokens.kind(index));
        let (left, right) = (self.model.gaps(before, kind), self.model.gaps(kind, after));
        let usual = |costs: GapCosts| match costs[0] <= costs[1] {
            true => Gap::Tight,
            false => Gap::Space,
        };
        let (usual_left, usual_right, gap) = (usual(left), usual(right), self.tokens.gap(index));
        let is_sign = |kind| {
            matches!(
                kind,
                LeftParen | RightParen | LeftBracket | RightBracket | Comma | Backslash
            )
        };
        let width = self.tokens.span(index).start - self.tokens.extent(index..index).end;
        let clings_left =
            left[slot(usual_left)] + right[slot(gap)] <= left[slot(gap)] + right[slot(usual_right)];
        match gap {
            _ if after == EndOfFile => (usual_left, gap),
            _ if index == 0 => (gap, usual_right),
            Gap::Tight => (usual_left, usual_right),
            Gap::Space if usual_left == usual_right => (usual_left, usual_right),
            Gap::Space if ![before, kind, after].into_iter().any(is_sign) => (gap, gap),
            Gap::Wide if width == 2 && usual_left == Gap::Space => (usual_left, usual_right),
            _ if clings_left => (usual_left, gap),
            _ => (gap, usual_right),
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
    let all = SYMBOLS.iter().chain(TokenKind::RESERVED_WORDS).copied();
    all.filter(move |&kind| {
        let is_common = matches!(
            kind,
            LeftParen | RightParen | Comma | Assign | Then | Do | Name | Integer
        );
        may_follow(left, kind) && (may_follow(kind, right) || is_common && may_clash)
    })
}

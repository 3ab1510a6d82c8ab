//! Matches a pattern against tokens, by backtracking.

use std::cell::Cell;
use std::ops::Range;

use simpl_lexer::TokenKind::{Comma, EndOfFile};

use super::Declared;
use super::declared::Sort;
use super::holes::Hole;
use super::pattern::{Element, Pattern, alternatives};
use crate::lexeme::{LONGEST_LINE, Lexeme, Row};
use crate::source::Source;

/// What a rule can see.
#[derive(Clone, Copy)]
pub struct Context<'c, 'a> {
    pub source: &'c Source<'a>,
    pub tokens: &'c [Lexeme<'a>],
    pub declared: &'c Declared,
}

/// The tokens that a pattern took.
#[derive(Clone, Default)]
pub struct Match {
    pub range: Range<usize>,
    /// The tokens of each hole, by its name.
    pub holes: Vec<(&'static str, Range<usize>)>,
    /// The tokens of each literal.
    pub literals: Vec<Range<usize>>,
    /// The token at `<here>`.
    pub here: Option<usize>,
}

impl Match {
    /// An optional hole that is left out has no tokens.
    pub fn hole(&self, name: &str) -> Range<usize> {
        let mut holes = self.holes.iter().rev();
        match holes.find(|(hole, _)| *hole == name) {
            Some((_, tokens)) => tokens.clone(),
            None => self.range.end..self.range.end,
        }
    }
}

/// Where the line of this token ends. It goes on after a comma, a bracket or an operator.
pub fn logical_line_end(tokens: &[Lexeme], index: usize) -> usize {
    let mut end = tokens.line_end(index);
    let is_operator = |it: usize| tokens.kind(it).is_binary_operator();
    let goes_on = |end: usize| {
        let is_list = tokens.is(end - 1, &["{"]) && tokens.is(end.wrapping_sub(2), &["="]);
        tokens.kind(end - 1) == Comma
            || tokens.is(end - 1, &["(", "["])
            || is_list
            || is_operator(end - 1) && !tokens.is_tight(end - 1)
            || is_operator(end)
                && !tokens.is_tight(end + 1)
                && tokens.indent(end) > tokens.indent(index)
    };
    while end < index + LONGEST_LINE && tokens.kind(end) != EndOfFile && goes_on(end) {
        end = tokens.line_end(end);
    }
    end
}

/// One attempt to match a pattern.
struct Attempt<'m, 'c, 'a> {
    context: &'m Context<'c, 'a>,
    found: Match,
    /// It gives up after this many more steps, so that backtracking stays cheap.
    fuel: &'m Cell<u32>,
}

/// How far an attempt has come.
#[derive(Clone, Copy)]
struct Cursor {
    index: usize,
    /// The pattern cannot take the token with this index, unless it has a `⏎`.
    limit: usize,
    /// A literal has taken a word that is no name of the program's.
    is_foreign: bool,
}

impl Context<'_, '_> {
    /// Matches a pattern at the token `start`. The holes of an `earlier` match keep their meaning.
    pub(super) fn find(
        &self,
        pattern: &Pattern,
        start: usize,
        limit: usize,
        earlier: Option<&Match>,
    ) -> Option<Match> {
        const FUEL: u32 = 1000;
        let mut attempt = Attempt {
            context: self,
            found: Match {
                range: start..start,
                holes: earlier.map_or(Vec::new(), |it| it.holes.clone()),
                ..Match::default()
            },
            fuel: &Cell::new(FUEL),
        };
        let cursor = Cursor {
            index: start,
            limit,
            is_foreign: false,
        };
        let matches = attempt.sequence(&pattern.elements, cursor);
        matches.then_some(attempt.found)
    }
}

impl Attempt<'_, '_, '_> {
    fn sequence(&mut self, elements: &[Element], at: Cursor) -> bool {
        let Some((element, rest)) = elements.split_first() else {
            self.found.range.end = at.index;
            return true;
        };
        self.fuel.set(self.fuel.get().saturating_sub(1));
        self.fuel.get() > 0 && self.element(element, rest, at)
    }

    /// Whether the element matches, in some way after which the `rest` does too.
    fn element(&mut self, element: &Element, rest: &[Element], at: Cursor) -> bool {
        let tokens = self.context.tokens;
        match element {
            Element::Literal(spellings) => spellings.iter().any(|it| self.literal(it, rest, at)),
            Element::Hole(name, hole) => self.hole(name, *hole, rest, at),
            Element::Same(name) => {
                let earlier = &tokens[self.found.hole(name)];
                let index = at.index + earlier.len();
                let is_same =
                    |(offset, it): (usize, &Lexeme)| tokens.is(at.index + offset, &[it.text]);
                index <= at.limit
                    && earlier.iter().enumerate().all(is_same)
                    && self.bind(name, at.index..index, rest, Cursor { index, ..at })
            }
            Element::Place(place, wanted) => {
                (place.holds)(self.context, at.index) == *wanted && self.sequence(rest, at)
            }
            Element::Near(region, words, wanted) => {
                // The name of a variable is no keyword, in whatever language.
                let is_own = |it| matches!(self.context.declared.sort(it), Some(Sort::Scalar(_)));
                let is_word = |it: usize| {
                    tokens.is(it, words) && (it == at.index || !tokens.get(it).is_some_and(is_own))
                };
                let is_there = region.of(tokens, at.index).any(is_word);
                is_there == *wanted && self.sequence(rest, at)
            }
            Element::Ahead(definition, wanted) => {
                self.defined(*definition, at).is_some() == *wanted && self.sequence(rest, at)
            }
            Element::Defined(name, definition) => {
                self.defined(*definition, at).is_some_and(|index| {
                    self.bind(name, at.index..index, rest, Cursor { index, ..at })
                })
            }
            Element::LineBreak if at.index == at.limit => {
                let limit = logical_line_end(tokens, at.index);
                self.sequence(rest, Cursor { limit, ..at })
            }
            Element::LineBreak => self.sequence(rest, at),
            Element::Here => {
                self.found.here = Some(at.index);
                self.sequence(rest, at)
            }
            Element::Optional(inner) => self.element(inner, rest, at) || self.sequence(rest, at),
        }
    }

    /// Where the first alternative of a definition that matches ends. Its holes are its own.
    fn defined(&self, definition: usize, at: Cursor) -> Option<usize> {
        alternatives(definition).find_map(|elements| {
            let found = Match {
                range: self.found.range.clone(),
                ..Match::default()
            };
            let mut inner = Attempt { found, ..*self };
            inner
                .sequence(elements, at)
                .then_some(inner.found.range.end)
        })
    }

    fn literal(&mut self, spelling: &str, rest: &[Element], at: Cursor) -> bool {
        let Context {
            tokens, declared, ..
        } = *self.context;
        let Some(index) = spelt_from(tokens, at.index, spelling).filter(|&end| end <= at.limit)
        else {
            return false;
        };
        // A word that the program declares is its own, unless it comes amid foreign ones.
        let first = &tokens[at.index];
        let is_member = tokens.is(at.index.wrapping_sub(1), &["."]);
        if declared.sort(first).is_some() && !at.is_foreign && !is_member {
            return false;
        }
        let is_foreign = at.is_foreign || declared.is_unknown(first);
        self.found.literals.push(at.index..index);
        let matches = self.sequence(
            rest,
            Cursor {
                index,
                is_foreign,
                ..at
            },
        );
        if !matches {
            self.found.literals.pop();
        }
        matches
    }

    fn hole(&mut self, name: &'static str, hole: Hole, rest: &[Element], at: Cursor) -> bool {
        let ends = self
            .context
            .ends(hole, self.found.range.start, at.index, at.limit);
        ends.into_iter().any(|index| {
            let limit = at.limit.max(index);
            self.bind(name, at.index..index, rest, Cursor { index, limit, ..at })
        })
    }

    fn bind(
        &mut self,
        name: &'static str,
        tokens: Range<usize>,
        rest: &[Element],
        at: Cursor,
    ) -> bool {
        self.found.holes.push((name, tokens));
        let matches = self.sequence(rest, at);
        if !matches {
            self.found.holes.pop();
        }
        matches
    }
}

/// The end of the touching tokens from `start` on that make up a spelling.
fn spelt_from(tokens: &[Lexeme], start: usize, spelling: &str) -> Option<usize> {
    let mut rest = spelling;
    let mut index = start;
    while !rest.is_empty() {
        let text = tokens.text(index);
        let (head, tail) = rest.split_at_checked(text.len())?;
        if text.is_empty() || !head.eq_ignore_ascii_case(text) {
            return None;
        }
        if index > start && !tokens.is_tight(index) {
            return None;
        }
        rest = tail;
        index += 1;
    }
    Some(index)
}

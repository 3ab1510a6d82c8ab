//! A mistake is data: what went wrong, the edits that undo it, and the evidence. Only `report`
//! turns it into words.

use std::ops::Range;

use simpl_diagnostics::{Edit, Span};
use simpl_lexer::TokenKind;
use simpl_parser::{ClauseKind, Fault};

use crate::costs::Cost;
use crate::lexeme::{Gap, LONGEST_LINE, Lexeme, Origin, Row};
use crate::phrasebook::Entry;

#[derive(Clone)]
pub struct Mistake<'a> {
    pub cause: Cause,
    /// They are in order, and index the tokens as they were when the mistake was found.
    pub edits: Vec<TokenEdit<'a>>,
    /// How rare such a mistake is.
    pub cost: Cost,
    /// Where the user should look.
    pub place: Span,
    /// What the mistake belongs to, such as the parenthesis that is not closed.
    pub partner: Option<Span>,
    /// Tokens that go at the end of the block that the edits open, such as the step of a loop.
    pub epilogue: Vec<Lexeme<'a>>,
    pub evidence: Evidence,
}

#[derive(Clone, Copy, PartialEq)]
pub enum Cause {
    Missing(TokenKind),
    Extra(TokenKind),
    Wrong {
        found: TokenKind,
        meant: TokenKind,
    },
    /// A mistake that has a name.
    Phrase(&'static Entry),
    /// The clauses do not nest. The entry is one of `nesting.txt`.
    Nesting(&'static Entry),
    /// A comment runs on to the end of the next one, and the only sign is this use of a name that it hides.
    HiddenName(Span),
}

/// What speaks for and against an explanation.
#[derive(Clone, Default)]
pub struct Evidence {
    /// What the parser made of the clause. A mistake that is known at sight needs none.
    pub reading: Option<Reading>,
    /// How much dearer the next explanation is, if another is plausible at all.
    pub margin: Option<Cost>,
    /// The fixes of the other plausible explanations.
    pub rivals: Vec<Vec<Edit>>,
    /// The line needed another guess too, or still has a fault after this one.
    pub is_partial: bool,
    /// Nothing weighed it: the budget had run out, or no explanation was found.
    pub is_unweighed: bool,
    /// The edits copy the call of a function, which would then run twice.
    pub repeats_call: bool,
    /// Rule E4.i lets the statement pass with a warning.
    pub is_tolerated: bool,
}

/// The parser's own reading of a clause.
#[derive(Clone)]
pub struct Reading {
    pub clause: ClauseKind,
    pub first: TokenKind,
    pub span: Span,
    /// Never empty.
    pub faults: Vec<Fault>,
    /// The mistake is just what the parser assumed.
    pub stands: bool,
}

impl<'a> Mistake<'a> {
    /// Its place is that of its first edit.
    pub fn new(cause: Cause, cost: Cost, tokens: &[Lexeme], edits: Vec<TokenEdit<'a>>) -> Self {
        let first = &edits[0];
        let place = match (&first.struck, first.with.first()) {
            (Some(struck), _) => struck.span,
            (None, Some(inserted)) if first.range.is_empty() => inserted.span,
            _ => tokens.extent(first.range.clone()),
        };
        let partner = match cause {
            Cause::Missing(meant) | Cause::Wrong { meant, .. } => {
                partner(tokens, first.range.start, meant)
            }
            _ => None,
        };
        Mistake {
            cause,
            edits,
            cost,
            place,
            partner,
            epilogue: Vec::new(),
            evidence: Evidence::default(),
        }
    }

    pub fn entry(&self) -> Option<&'static Entry> {
        match self.cause {
            Cause::Phrase(entry) => Some(entry),
            _ => None,
        }
    }

    /// The index of the token after the last one that its edits write, once they are made.
    pub fn end_of_edits(&self) -> usize {
        let (mut added, mut removed, mut end) = (0, 0, 0);
        for edit in &self.edits {
            end = edit.range.start + added - removed + edit.written();
            added += edit.with.len();
            removed += edit.range.len();
        }
        end
    }

    pub fn is_same_as(&self, other: &Mistake) -> bool {
        let (own, others) = (self.written(), other.written());
        let writes_same = own.map(|it| it.text).eq(others.map(|it| it.text));
        self.cause == other.cause && self.place == other.place && writes_same
    }

    pub fn invents_operand(&self) -> bool {
        let mut guessed = self.written().filter(|it| it.origin == Origin::Guessed);
        guessed.any(|it| it.kind == TokenKind::Name || it.kind.is_constant())
    }

    /// The tokens that its edits write.
    pub fn written(&self) -> impl Iterator<Item = &Lexeme<'a>> {
        let tokens = self.edits.iter().flat_map(|edit| &edit.with);
        tokens.filter(|it| it.origin != Origin::Source)
    }
}

/// What a token of this kind would belong to, if it stood before the one at `index`.
fn partner(tokens: &[Lexeme], index: usize, kind: TokenKind) -> Option<Span> {
    use TokenKind::*;
    let earliest = index.saturating_sub(LONGEST_LINE);
    let keyword = |kind| (earliest..index).rfind(|&it| tokens.kind(it) == kind);
    let mut depth = 0;
    let is_open = |&it: &usize| {
        depth += tokens.nesting(it);
        depth > 0
    };
    let partner = match kind {
        RightParen | RightBracket => (earliest..index).rfind(is_open),
        Then => keyword(If),
        Do => keyword(While),
        Of => keyword(Case),
        _ => None,
    };
    partner.map(|it| tokens.span(it))
}

/// Puts some tokens in place of others.
#[derive(Clone)]
pub struct TokenEdit<'a> {
    pub range: Range<usize>,
    pub with: Vec<Lexeme<'a>>,
    /// The gap before the next token, if it changes.
    pub gap_after: Option<Gap>,
    /// The text that goes, if that is not just the tokens of `range`: quotes and comments change
    /// where tokens begin and end.
    pub struck: Option<Struck<'a>>,
}

/// Source text that a repair takes out of the program.
#[derive(Clone, Copy)]
pub struct Struck<'a> {
    pub span: Span,
    /// The comment that takes its place.
    pub comment: Option<&'a str>,
}

impl<'a> TokenEdit<'a> {
    /// Gives the new tokens their places, so that all spans stay in order.
    pub fn new(tokens: &[Lexeme], range: Range<usize>, mut with: Vec<Lexeme<'a>>) -> Self {
        let follows_repair = tokens.get(range.start).is_some_and(|it| {
            it.follows_edit && !it.gap.is_line() && it.kind != TokenKind::EndOfFile
        });
        let mut span = match with.first().map(|first| first.gap) {
            _ if !range.is_empty() => tokens.span(range.start),
            Some(Gap::Line(_) | Gap::Wide) => Span::at(tokens.span(range.start).start),
            // What an earlier repair wrote may have replaced more than its own span.
            _ if follows_repair => Span::at(tokens.span(range.start).start),
            _ => tokens.extent(range.clone()),
        };
        for lexeme in &mut with {
            lexeme.span = span;
            span = Span::at(span.end);
        }
        // What a later repair inserts after the new tokens goes after all the old ones.
        if let Some(last) = with.last_mut()
            && !range.is_empty()
        {
            last.span.end = tokens.span(range.end - 1).end;
        }
        TokenEdit {
            range,
            with,
            gap_after: None,
            struck: None,
        }
    }

    /// As [`TokenEdit::new`], with the first new token laid out as the first old one was.
    pub fn replace(tokens: &[Lexeme], range: Range<usize>, mut with: Vec<Lexeme<'a>>) -> Self {
        if let Some(first) = with.first_mut() {
            first.gap = tokens.gap(range.start);
        }
        TokenEdit::new(tokens, range, with)
    }

    pub fn remove(tokens: &[Lexeme], range: Range<usize>) -> Self {
        TokenEdit::new(tokens, range, Vec::new())
    }

    /// How many tokens it writes. Any after those are the source, lexed again.
    pub fn written(&self) -> usize {
        self.with
            .iter()
            .take_while(|it| it.origin != Origin::Source)
            .count()
    }

    /// Two insertions at one gap may have chosen its two ends. Their places must keep their order.
    pub fn keep_after(&mut self, earlier: &TokenEdit) {
        if self.range.is_empty()
            && self.range == earlier.range
            && let Some(last) = earlier.with.last()
        {
            for lexeme in &mut self.with {
                lexeme.span = lexeme.span.max(last.span);
            }
        }
    }

    pub fn followed_by(self, gap: Gap) -> Self {
        TokenEdit {
            gap_after: Some(gap),
            ..self
        }
    }
}

/// Adds the `tokens` from `start` on to `result`, with the edits made.
pub fn splice<'a>(
    result: &mut Vec<Lexeme<'a>>,
    tokens: &[Lexeme<'a>],
    start: usize,
    edits: &[TokenEdit<'a>],
) {
    let mut done = start;
    let mut gaps = Vec::new();
    for edit in edits {
        result.extend_from_slice(&tokens[done - start..edit.range.start - start]);
        result.extend_from_slice(&edit.with);
        done = edit.range.end;
        // The token after a removal takes over the start of a line.
        let removed = tokens.gap(edit.range.start - start);
        let inherited = (edit.with.is_empty() && removed.is_line()).then_some(removed);
        // Source that was only lexed again leaves the token after it as it was.
        if edit.written() == edit.with.len() {
            gaps.push((result.len(), edit.gap_after, inherited));
        }
    }
    result.extend_from_slice(&tokens[done - start..]);
    for (index, wanted, inherited) in gaps {
        if let Some(next) = result.get_mut(index) {
            let inherited = inherited.filter(|_| !next.gap.is_line());
            next.gap = wanted.or(inherited).unwrap_or(next.gap);
            next.follows_edit = true;
        }
    }
}

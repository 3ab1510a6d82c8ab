//! Turns a match into a mistake, whose edits change the construct's own tokens and leave its holes
//! where they are.

use std::ops::Range;

use simpl_diagnostics::{Span, is_line_end, line_end};

use super::declared::Sort;
use super::matcher::{Match, logical_line_end};
use super::template::{Item, Rewrite};
use super::writer::{Content, Piece, Writer};
use super::{Context, Entry, Role, Rule};
use crate::lexeme::{Gap, Lexeme, Origin, Row};
use crate::mistake::{Cause, Mistake, TokenEdit};

impl<'a> Context<'_, 'a> {
    /// The mistake that a rule finds at the token `start`, if any.
    pub fn apply(
        &self,
        entry: &'static Entry,
        rule: &Rule,
        start: usize,
        limit: usize,
    ) -> Option<Mistake<'a>> {
        let found = self.find(&rule.pattern, start, limit, None)?;
        let mut mistake = self.rewrite(entry, rule, &found)?;
        if !entry.follow_ups.is_empty() {
            let own = mistake.edits.len();
            self.follow_up(entry, &found, &mut mistake.edits);
            if entry.needs_follow_up && mistake.edits.len() == own {
                return None;
            }
        }
        if let Some(focus) = self.focus(&found) {
            mistake.place = self.tokens.extent(focus);
        }
        Some(mistake)
    }

    fn rewrite(&self, entry: &'static Entry, rule: &Rule, found: &Match) -> Option<Mistake<'a>> {
        let mistake = |edits| Mistake::new(Cause::Phrase(entry), entry.cost, self.tokens, edits);
        let items = match &rule.rewrite {
            Rewrite::Comment(closer) => {
                return Some(mistake(vec![self.comment_out(found, *closer)?]));
            }
            Rewrite::Attribute => return Some(mistake(vec![self.attribute(found.range.start)?])),
            Rewrite::Tokens(items) => items,
        };
        let mut writer = Writer::new(self, found);
        let mut main = None;
        for item in items {
            match item {
                Item::Words(words) => writer.words(words),
                Item::Hole(name) => writer.keep(found.hole(name)),
                Item::Call(function, arguments) => function(&mut writer, arguments)?,
                Item::Epilogue => main = Some(std::mem::take(&mut writer.pieces)),
            }
        }
        let gap_after = Some(writer.gap).filter(|&gap| gap != Gap::Tight);
        let (pieces, epilogue) = match main {
            Some(main) => (main, writer.pieces),
            None => (writer.pieces, Vec::new()),
        };
        let spelt = pieces.iter().flat_map(|it| self.copy(it));
        let matched = self.tokens[found.range.clone()]
            .iter()
            .map(|it| it.text.to_uppercase());
        if spelt.map(|it| it.text.to_uppercase()).eq(matched) {
            return None;
        }
        // The last token of an opener or a closer is written anew, so that it leads to its mistake.
        let bounds_block = matches!(entry.role, Role::Opener | Role::Closer);
        let mut edits = self.edits(&pieces, found, bounds_block);
        let last = edits.last_mut()?;
        if last.range.end == found.range.end && !self.tokens.starts_line(last.range.end) {
            last.gap_after = last.gap_after.or(gap_after);
        }
        let mut mistake = mistake(edits);
        mistake.epilogue = epilogue.iter().flat_map(|it| self.copy(it)).collect();
        mistake.evidence.repeats_call = self.repeats_call(&pieces);
        Some(mistake)
    }

    /// Adds the edits for each other place where a follow-up matches.
    fn follow_up(&self, entry: &'static Entry, first: &Match, edits: &mut Vec<TokenEdit<'a>>) {
        let start = first.range.start.saturating_sub(crate::mending::VIEW);
        let mut limit = 0;
        for index in (start..self.tokens.len()).filter(|it| !first.range.contains(it)) {
            if index >= limit {
                limit = logical_line_end(self.tokens, index);
            }
            let more = entry.follow_ups.iter().find_map(|rule| {
                let found = self.find(&rule.pattern, index, limit, Some(first))?;
                self.rewrite(entry, rule, &found)
            });
            let more = more.map_or(Vec::new(), |it| it.edits);
            let clashes = |new: &TokenEdit| {
                let overlaps = |old: &TokenEdit| {
                    old.range.start.max(new.range.start) < old.range.end.min(new.range.end)
                };
                edits
                    .iter()
                    .any(|old| old.range.start == new.range.start || overlaps(old))
            };
            if !more.iter().any(clashes) {
                edits.extend(more);
            }
        }
        edits.sort_by_key(|edit| (edit.range.start, edit.range.end));
    }

    /// Makes a comment of the text after the opener that the pattern took.
    fn comment_out(&self, found: &Match, closer: Option<&str>) -> Option<TokenEdit<'a>> {
        /// A comment with a closer is no longer than this many bytes.
        const LONGEST: usize = 4000;
        let text = self.source.text;
        let start = found.range.start;
        let opener = self
            .tokens
            .extent(start..found.literals.last().map_or(start, |it| it.end));
        // With no literal the opener is quotes, if anything, which the lexer has joined to what follows.
        let first = self.tokens[start].span.start;
        let quotes = text[self.tokens[start].span]
            .bytes()
            .take(3)
            .take_while(|&it| it == b'\'')
            .count();
        let body = if opener.is_empty() {
            first + quotes as u32
        } else {
            opener.end
        };
        let (body_end, end) = match closer {
            None if !self.is_line_end_in_view(body) => return None,
            None => {
                let line = text[Span::new(body, line_end(text, body))].trim_end();
                (body + line.len() as u32, body + line.len() as u32)
            }
            Some(closer) => {
                let rest = &text[Span::new(body, self.source.part.end)];
                let length = rest[..rest.floor_char_boundary(LONGEST)].find(closer)? as u32;
                (body + length, body + length + closer.len() as u32)
            }
        };
        let words = comment(&text[Span::new(body, body_end)]);
        self.source
            .respell(self.tokens, Span::new(first, end), &words)
    }

    /// Whether the line of this offset has no more tokens than those in view. To ask this first
    /// saves reading a huge line again at each of its tokens.
    fn is_line_end_in_view(&self, offset: u32) -> bool {
        let end = self.tokens.last().map_or(0, |it| it.span.end).max(offset);
        let Some((seen, unseen)) = self.source.text.split_at_checked(end as usize) else {
            return false;
        };
        let next = unseen.chars().find(|it| !matches!(it, ' ' | '\t'));
        line_end(seen, offset) < end || next.is_none_or(is_line_end)
    }

    /// The edits that give the pieces. As many as can stay where they are do so.
    fn edits(&self, pieces: &[Piece<'a>], found: &Match, bounds_block: bool) -> Vec<TokenEdit<'a>> {
        let mut homes = self.homes(pieces, found);
        if bounds_block && let Some(home) = homes.last_mut().filter(|it| it.len() == 1) {
            *home = 0..0;
        }
        let stays = longest_in_order(&homes);
        let mut edits = Vec::new();
        let mut done = found.range.start;
        let mut written = Vec::new();
        for (index, piece) in pieces.iter().enumerate() {
            if !stays[index] {
                written.extend(self.copy(piece));
                continue;
            }
            let home = &homes[index];
            if done < home.start || !written.is_empty() {
                let edit =
                    TokenEdit::new(self.tokens, done..home.start, std::mem::take(&mut written));
                let keeps_its_line = piece.gap.is_line()
                    && self.tokens.starts_line(home.start)
                    && home.start > found.range.start;
                edits.push(if keeps_its_line {
                    edit
                } else {
                    edit.followed_by(piece.gap)
                });
            }
            done = home.end;
        }
        if done < found.range.end || !written.is_empty() {
            edits.push(TokenEdit::new(self.tokens, done..found.range.end, written));
        }
        edits
    }

    /// For each piece, the matched tokens that already spell it, if there are any.
    fn homes(&self, pieces: &[Piece<'a>], found: &Match) -> Vec<Range<usize>> {
        let is_kept = |index: usize| {
            pieces
                .iter()
                .any(|it| matches!(&it.content, Content::Kept(range) if range.contains(&index)))
        };
        let mut homes = Vec::new();
        let mut done = found.range.start;
        for piece in pieces {
            let home = match &piece.content {
                Content::Kept(range) if found.range.contains(&range.start) => range.clone(),
                Content::New(new) if new.origin == Origin::Written => {
                    let mut free = (done..found.range.end).take_while(|&it| !is_kept(it));
                    let is_laid_out = |it| new.is_word() || self.tokens.gap(it) == piece.gap;
                    let is_whole = |it: usize| {
                        !found
                            .literals
                            .iter()
                            .any(|all| all.len() > 1 && all.contains(&it))
                    };
                    let same = free.find(|&it| {
                        self.tokens.is(it, &[new.text]) && is_laid_out(it) && is_whole(it)
                    });
                    same.map_or(0..0, |it| it..it + 1)
                }
                _ => 0..0,
            };
            done = if home.is_empty() { done } else { home.end };
            homes.push(home);
        }
        homes
    }

    fn copy(&self, piece: &Piece<'a>) -> Vec<Lexeme<'a>> {
        let mut tokens: Vec<Lexeme> = match &piece.content {
            Content::Kept(range) => self.tokens[range.clone()]
                .iter()
                .map(Lexeme::copy)
                .collect(),
            Content::New(lexeme) => vec![*lexeme],
        };
        tokens[0].gap = piece.gap;
        tokens
    }

    fn repeats_call(&self, pieces: &[Piece]) -> bool {
        let mut calls = Vec::new();
        for piece in pieces {
            if let Content::Kept(range) = &piece.content {
                let is_call =
                    |&it: &usize| self.declared.sort(&self.tokens[it]) == Some(Sort::Function);
                calls.extend(range.clone().filter(is_call));
            }
        }
        calls.sort_unstable();
        calls.windows(2).any(|pair| pair[0] == pair[1])
    }
}

impl Context<'_, '_> {
    /// The tokens that the message points at: the literals at `<here>`, or else the first literals.
    fn focus(&self, found: &Match) -> Option<Range<usize>> {
        let start = found.here.or(found.literals.first().map(|it| it.start))?;
        let mut end = start;
        for literal in &found.literals {
            let is_other_bracket = match self.tokens.nesting(literal.start) {
                0 => false,
                1 => end > start,
                _ => end > start && self.tokens.nesting(start) <= 0,
            };
            if literal.start == end && !is_other_bracket {
                end = literal.end;
            }
        }
        // A hole counts if it stands there itself, or is glued on as the `xFF` of `0xFF` is.
        let is_glued =
            self.tokens.is_tight(end) && self.tokens.is(start, &["0", "."]) && end == start + 1;
        let hole = found.holes.iter().rfind(|(_, tokens)| tokens.start == end);
        match hole {
            Some((_, tokens)) if end == start || is_glued => Some(start..tokens.end),
            _ => Some(start..end),
        }
    }
}

/// Picks the ranges that are in order and together hold the most tokens, by dynamic programming.
fn longest_in_order(ranges: &[Range<usize>]) -> Vec<bool> {
    // For each range, this has the most tokens in a chain that ends with it, and its predecessor.
    let mut best: Vec<(usize, Option<usize>)> = Vec::new();
    for range in ranges {
        let fits =
            |&earlier: &usize| !ranges[earlier].is_empty() && ranges[earlier].end <= range.start;
        let previous = (0..best.len()).filter(fits).max_by_key(|&it| best[it].0);
        best.push((range.len() + previous.map_or(0, |it| best[it].0), previous));
    }
    let mut chosen = vec![false; ranges.len()];
    let candidates = (0..ranges.len()).filter(|&it| !ranges[it].is_empty());
    let mut next = candidates.max_by_key(|&it| best[it].0);
    while let Some(index) = next {
        chosen[index] = true;
        next = best[index].1;
    }
    chosen
}

/// Some words as a comment of SIMPL's.
pub fn comment(words: &str) -> String {
    let words = words.replace("*/", "* /").replace("/*", "/ *");
    let pad = |is_spaced: bool| if is_spaced { "" } else { " " };
    let before = pad(words.starts_with(char::is_whitespace));
    let after = pad(words.ends_with(char::is_whitespace));
    format!("/*{before}{words}{after}*/")
}

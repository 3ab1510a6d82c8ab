//! The tokens as they are mended so far, and the mistakes that were found in them.
//!
//! Every pass edits this one row of tokens. Each token remembers its place in the source and the
//! mistake that wrote it, so no pass needs to translate offsets.

use std::collections::VecDeque;

use rustc_hash::FxHashMap;
use simpl_diagnostics::Span;

use simpl_diagnostics::Confidence::Unsure;

use crate::lexeme::{Lexeme, Origin};
use crate::mistake::{Mistake, Struck, TokenEdit, splice};
use crate::phrasebook::Entry;

/// How many tokens a pass can see on each side of the place where it works.
pub const VIEW: usize = 2500;

#[derive(Clone, Default)]
pub struct Mending<'a> {
    /// The last token of the segments is an `EndOfFile`.
    pub tokens: Vec<Lexeme<'a>>,
    /// The tokens beyond the view of the current pass. An edit moves only those in `tokens`, so its
    /// cost does not grow with the file.
    unread: VecDeque<Lexeme<'a>>,
    pub mistakes: Vec<Mistake<'a>>,
    /// The source text that is taken out, each piece with the index of its mistake.
    pub struck: Vec<(Struck<'a>, usize)>,
    /// Several mistakes may turn out to be one. Each points to an earlier one of its group, or to
    /// itself: this is a union-find forest.
    leaders: Vec<usize>,
    /// This has the latest mistake for each key of the phrasebook.
    latest: FxHashMap<&'static str, usize>,
    /// These are the languages whose habits the tokens have shown.
    pub languages: Vec<&'static str>,
}

impl<'a> Mending<'a> {
    pub fn new(tokens: Vec<Lexeme<'a>>) -> Self {
        Mending {
            tokens,
            ..Mending::default()
        }
    }

    /// Begins a pass from left to right.
    pub fn rewind(&mut self) {
        self.read_all();
        if self.tokens.len() > VIEW {
            self.unread = self.tokens.split_off(VIEW).into();
        }
    }

    /// Brings the tokens around `index` into view.
    pub fn read_past(&mut self, index: usize) {
        let wanted = (index + VIEW).saturating_sub(self.tokens.len());
        self.tokens
            .extend(self.unread.drain(..wanted.min(self.unread.len())));
    }

    /// Ends a pass.
    pub fn read_all(&mut self) {
        self.tokens.extend(self.unread.drain(..));
    }

    pub fn is_all_read(&self) -> bool {
        self.unread.is_empty()
    }

    /// Records a mistake and makes its edits, whose indices count from the token at `offset`.
    pub fn accept(&mut self, mistake: Mistake<'a>, offset: usize) -> usize {
        let mut edits = mistake.edits.clone();
        let (entry, start) = (mistake.entry(), edits[0].range.start + offset);
        let index = self.record(mistake);
        if let Some(entry) = entry {
            self.note(entry, index, start);
        }
        for edit in &mut edits {
            edit.range = edit.range.start + offset..edit.range.end + offset;
        }
        self.apply(edits.into_iter().map(|edit| (edit, index)).collect());
        index
    }

    /// Notes an entry of the phrasebook at the token `start`, for the mistakes that come later.
    fn note(&mut self, entry: &'static Entry, mistake: usize, start: usize) {
        /// A habit that more languages have says nothing of which one the author knows.
        const MOST_LANGUAGES: usize = 3;
        if let Some(earlier) = self.latest.insert(entry.key(), mistake)
            && entry.goes_with(self.mistakes[earlier].place, &self.tokens, start)
        {
            self.join(earlier, mistake);
        }
        for language in &entry.languages {
            if entry.languages.len() <= MOST_LANGUAGES && !self.languages.contains(language) {
                self.languages.push(language);
            }
        }
    }

    /// Records a mistake whose edits will be made later, together with others.
    pub fn record(&mut self, mistake: Mistake<'a>) -> usize {
        let index = self.mistakes.len();
        self.mistakes.push(mistake);
        self.leaders.push(index);
        index
    }

    /// Makes edits that do not overlap, each on behalf of the mistake with the given index.
    pub fn apply(&mut self, mut owned: Vec<(TokenEdit<'a>, usize)>) {
        owned.sort_by_key(|(edit, _)| (edit.range.start, edit.range.end));
        let mut edits: Vec<TokenEdit> = Vec::new();
        for (mut edit, mistake) in owned {
            self.strike(&edit, mistake);
            if let Some(earlier) = edits.last() {
                edit.keep_after(earlier);
            }
            for lexeme in &mut edit.with {
                if lexeme.origin != Origin::Source {
                    lexeme.mistake = Some(mistake);
                }
            }
            edits.push(edit);
        }
        if let (Some(first), Some(last)) = (edits.first(), edits.last()) {
            // The gap of the token after the last edit may change too.
            let changed = first.range.start..self.tokens.len().min(last.range.end + 1);
            let (old, mut new) = (&self.tokens[changed.clone()], Vec::new());
            splice(&mut new, old, changed.start, &edits);
            self.tokens.splice(changed, new);
        }
    }

    /// To change what an earlier repair wrote is to go on with that repair.
    fn strike(&mut self, edit: &TokenEdit<'a>, mistake: usize) {
        for index in edit.range.clone() {
            let Lexeme { span, .. } = self.tokens[index];
            match self.tokens[index].mistake {
                Some(earlier) => self.join(earlier, mistake),
                None if edit.struck.is_none() => self.strike_text(span, mistake),
                None => {}
            }
        }
        self.struck.extend(edit.struck.map(|it| (it, mistake)));
    }

    fn strike_text(&mut self, span: Span, mistake: usize) {
        let comment = None;
        self.struck.push((Struck { span, comment }, mistake));
    }

    /// The first mistake of the group that this one belongs to.
    pub fn leader(&mut self, mut mistake: usize) -> usize {
        while self.leaders[mistake] != mistake {
            self.leaders[mistake] = self.leaders[self.leaders[mistake]];
            mistake = self.leaders[mistake];
        }
        mistake
    }

    /// How many messages the mistakes will get.
    pub fn findings(&self) -> usize {
        (0..self.leaders.len())
            .filter(|&it| self.leaders[it] == it)
            .count()
    }

    /// No line was given up as nonsense.
    pub fn is_understood(&self) -> bool {
        let is_given_up = |it: &Mistake| {
            it.evidence.is_unweighed || it.entry().is_some_and(|it| it.confidence == Unsure)
        };
        !self.mistakes.iter().any(is_given_up)
    }

    /// Makes two mistakes one, with one message and one fix.
    pub fn join(&mut self, one: usize, other: usize) {
        let (one, other) = (self.leader(one), self.leader(other));
        self.leaders[one.max(other)] = one.min(other);
    }
}

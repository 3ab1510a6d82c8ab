//! The pass that mends the unmistakable entries of the phrasebook, a chapter at a time.
//!
//! They need no search, so a line may have any number of them, and they cost none of its budget.

use simpl_lexer::TokenKind::UnclosedString;

use super::matcher::logical_line_end;
use super::{Chapter, Context, Declared, Sieve, chapters};
use crate::lexeme::Row;
use crate::mending::Mending;
use crate::mistake::Mistake;
use crate::source::Source;

/// The chapters on comments and constants are the only ones that can read a line whose quotes do
/// not pair up.
const CHAPTERS_ON_TEXT: usize = 2;
/// A rewrite may itself be foreign, and is then mended in turn, this often at most.
const MOST_AT_ONE_PLACE: usize = 16;
/// After a rewrite, the pass goes back this many tokens.
const REACH: usize = 24;

pub fn mend_at_sight<'a>(mending: &mut Mending<'a>, source: &Source<'a>) {
    let mut declared = Declared::default();
    let mut seen = None;
    for (number, chapter) in chapters().iter().enumerate() {
        if seen != Some(mending.mistakes.len()) {
            seen = Some(mending.mistakes.len());
            source.mark_suspects(&mut mending.tokens);
            declared = Declared::of(&mending.tokens);
        }
        let mut pass = Pass {
            mending,
            source,
            declared: &declared,
            chapter,
            reads_any_line: number < CHAPTERS_ON_TEXT,
        };
        pass.run();
    }
}

struct Pass<'p, 'a> {
    mending: &'p mut Mending<'a>,
    source: &'p Source<'a>,
    declared: &'p Declared,
    chapter: &'static Chapter,
    reads_any_line: bool,
}

impl<'a> Pass<'_, 'a> {
    fn run(&mut self) {
        self.mending.rewind();
        let (mut index, mut repeats) = (0, 0);
        let mut furthest = 0;
        while index < self.mending.tokens.len() {
            self.mending.read_past(index);
            let limit = logical_line_end(&self.mending.tokens, index);
            let Some((start, mistake)) = self.first_mistake(index, limit) else {
                index = limit;
                continue;
            };
            let offset = self.mending.tokens[start].span.start;
            repeats = if offset > furthest { 0 } else { repeats + 1 };
            furthest = furthest.max(offset);
            index = match repeats < MOST_AT_ONE_PLACE {
                true => self.accept(mistake, start),
                false => start + 1,
            };
        }
        self.mending.read_all();
    }

    /// The first mistake from `index` to the end of its line, and the token where it begins.
    fn first_mistake(&self, index: usize, limit: usize) -> Option<(usize, Mistake<'a>)> {
        let tokens = &self.mending.tokens[..];
        let line = &tokens[index..limit];
        let has_stray_quote = || line.iter().any(|it| it.kind == UnclosedString);
        // A header is sound by itself if its `BEGIN` or `{` stands on the next line.
        let is_suspect = line.iter().any(|it| it.is_suspect)
            || tokens.is(limit, &["BEGIN", "{"]) && tokens[limit].is_suspect;
        if !is_suspect || !self.reads_any_line && has_stray_quote() {
            return None;
        }
        let entries = self.chapter.entries.iter();
        let sieve = Sieve::new(line, entries.filter(|entry| entry.is_known_at_sight));
        let context = Context {
            source: self.source,
            tokens,
            declared: self.declared,
        };
        for start in index..limit {
            for (entry, rule) in sieve.rules_at(tokens.text(start)) {
                if let Some(mistake) = context.apply(entry, rule, start, limit) {
                    return Some((start, mistake));
                }
            }
        }
        None
    }

    /// Takes a mistake that begins at the token `start`, and gives the index to go on from.
    fn accept(&mut self, mistake: Mistake<'a>, start: usize) -> usize {
        let mut moved = start;
        for edit in mistake.edits.iter().filter(|edit| edit.range.start < start) {
            moved = (moved + edit.with.len()).saturating_sub(edit.range.len());
        }
        self.mending.accept(mistake, 0);
        // What is mended here may complete a construct that begins a little earlier.
        self.mending
            .tokens
            .line_start(moved)
            .max(moved.saturating_sub(REACH))
    }
}

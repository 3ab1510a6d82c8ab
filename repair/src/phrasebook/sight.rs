//! The pass that mends the unmistakable entries of the phrasebook, a chapter at a time.
//!
//! They need no search, so a line may have any number of them, and they cost none of its budget.

use std::ops::Range;

use simpl_lexer::TokenKind::UnclosedString;

use super::matcher::logical_line_end;
use super::{Context, Declared, Sieve, chapters};
use crate::lexeme::Row;
use crate::mending::{Mending, VIEW};
use crate::mistake::Mistake;
use crate::source::Source;

/// The chapters on comments and constants are the only ones that can read a line whose quotes do
/// not pair up.
const CHAPTERS_ON_TEXT: usize = 2;
/// A rewrite may itself be foreign, and is then mended in turn, this often at most.
const MOST_AT_ONE_PLACE: usize = 16;
/// After a rewrite, the pass goes back this many tokens.
const REACH: usize = 24;

/// A mistake, with the chapter that has it and the token where it begins.
struct Found<'a> {
    chapter: usize,
    start: usize,
    mistake: Mistake<'a>,
}

/// It gives what the mended tokens declare.
pub fn mend_at_sight<'a>(mending: &mut Mending<'a>, source: &Source<'a>) -> Declared {
    let mut next_chapter = 0;
    loop {
        source.mark_suspects(&mut mending.tokens);
        let declared = Declared::of(&mending.tokens);
        let context = Context {
            source,
            tokens: &mending.tokens,
            declared: &declared,
        };
        let Some(chapter) = first_chapter_with_mistake(context, next_chapter) else {
            return declared;
        };
        mend_by(chapter, mending, source, &declared);
        next_chapter = chapter + 1;
    }
}

/// Most chapters have nothing to say about a file, and one look at each line shows that.
fn first_chapter_with_mistake(context: Context, earliest: usize) -> Option<usize> {
    let (mut first, mut index) = (None, 0);
    while index < context.tokens.len() && first != Some(earliest) {
        let tokens = &context.tokens[..context.tokens.len().min(index + VIEW)];
        let line = index..logical_line_end(tokens, index);
        index = line.end;
        let chapters = earliest..first.unwrap_or(chapters().len());
        let found = first_mistake(Context { tokens, ..context }, line, chapters);
        first = found.map(|it| it.chapter).or(first);
    }
    first
}

fn mend_by<'a>(
    chapter: usize,
    mending: &mut Mending<'a>,
    source: &Source<'a>,
    declared: &Declared,
) {
    mending.rewind();
    let (mut index, mut repeats) = (0, 0);
    let mut furthest = 0;
    while index < mending.tokens.len() {
        mending.read_past(index);
        let limit = logical_line_end(&mending.tokens, index);
        let context = Context {
            source,
            tokens: &mending.tokens,
            declared,
        };
        let Some(found) = first_mistake(context, index..limit, chapter..chapter + 1) else {
            index = limit;
            continue;
        };
        let offset = mending.tokens[found.start].span.start;
        repeats = if offset > furthest { 0 } else { repeats + 1 };
        furthest = furthest.max(offset);
        index = match repeats < MOST_AT_ONE_PLACE {
            true => accept(mending, found),
            false => found.start + 1,
        };
    }
    mending.read_all();
}

/// The first mistake on a line, of the first of these chapters that finds one.
fn first_mistake<'a>(
    context: Context<'_, 'a>,
    line: Range<usize>,
    mut numbers: Range<usize>,
) -> Option<Found<'a>> {
    let tokens = context.tokens;
    // A header is sound by itself if its `BEGIN` or `{` stands on the next line.
    let is_suspect = tokens[line.clone()].iter().any(|it| it.is_suspect)
        || tokens.is(line.end, &["BEGIN", "{"]) && tokens[line.end].is_suspect;
    if !is_suspect {
        return None;
    }
    if line.clone().any(|it| tokens.kind(it) == UnclosedString) {
        numbers.end = numbers.end.min(CHAPTERS_ON_TEXT);
    }
    let sieve = Sieve::new(&context, line.clone());
    for chapter in numbers {
        let entries = chapters()[chapter].entries.iter();
        for (start, entry, rule) in sieve.trials(entries.filter(|it| it.is_known_at_sight)) {
            if let Some(mistake) = context.apply(entry, rule, start, line.end) {
                return Some(Found {
                    chapter,
                    start,
                    mistake,
                });
            }
        }
    }
    None
}

/// Makes the edits of a mistake, and gives the index to go on from.
fn accept<'a>(mending: &mut Mending<'a>, found: Found<'a>) -> usize {
    let Found { start, mistake, .. } = found;
    let mut moved = start;
    for edit in mistake.edits.iter().filter(|edit| edit.range.start < start) {
        moved = (moved + edit.with.len()).saturating_sub(edit.range.len());
    }
    mending.accept(mistake, 0);
    // What is mended here may complete a construct that begins a little earlier.
    let line_start = mending.tokens.line_start(moved);
    line_start.max(moved.saturating_sub(REACH))
}

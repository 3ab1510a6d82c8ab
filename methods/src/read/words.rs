//! Cuts a grammar in the notation of textbooks into lines, and those into words.

use rustc_hash::FxHashSet;

use super::lexemes::{comment, is_blank, is_comment};
use crate::Error;

pub(super) const ARROWS: [&str; 7] = ["::=", "-->", "->", "→", "⟶", "⇒", "=>"];

/// The signs for the empty string, in either notation.
pub(super) const EMPTY_SIGNS: [&str; 6] = ["%empty", "ε", "ϵ", "𝜀", "λ", "Λ"];

pub(super) const PRIMES: [char; 4] = ['\'', '′', '″', '’'];
const QUOTES: [(char, char); 4] = [('\'', '\''), ('"', '"'), ('‘', '’'), ('“', '”')];

/// Each of these is a symbol by itself. Other punctuation runs together, as in `:=`.
const SINGLE: &str = "()[]{},;$";

#[derive(Clone, Copy)]
pub(super) struct Word<'s> {
    /// The word with its quotes, if it has any.
    pub written: &'s str,
    pub text: &'s str,
    pub offset: usize,
}

impl<'s> Word<'s> {
    pub fn bare(text: &'s str, offset: usize) -> Word<'s> {
        Word {
            written: text,
            text,
            offset,
        }
    }

    pub fn is_quoted(&self) -> bool {
        self.written.len() > self.text.len()
    }
}

/// A line that is not empty.
pub(super) struct Line<'s> {
    pub indentation: usize,
    /// The symbol before the arrow.
    pub head: Option<Word<'s>>,
    pub arrow: Option<Word<'s>>,
    /// What follows, with its offset.
    rest: (&'s str, usize),
}

/// The source with blanks in the place of its comments, so that each offset stays.
pub(super) fn without_comments(source: &str) -> Result<String, Error> {
    let mut text = String::new();
    let mut begins_line = true;
    while let Some(first) = source[text.len()..].chars().next() {
        let rest = &source[text.len()..];
        let follows_blank = text.is_empty() || text.ends_with(is_blank);
        let comment_length = match first {
            '#' if begins_line => Some(rest.find(['\n', '\r']).unwrap_or(rest.len())),
            '/' if is_comment(rest) && follows_blank => {
                let unclosed = || Error::at(text.len(), "this comment is never closed");
                Some(comment(rest).ok_or_else(unclosed)?)
            }
            _ => None,
        };
        if let Some(length) = comment_length {
            let blanks = rest.bytes().take(length);
            text.extend(blanks.map(|byte| if byte == b'\n' { '\n' } else { ' ' }));
        } else {
            text.push(first);
            begins_line = matches!(first, '\n' | '\r') || begins_line && is_blank(first);
        }
    }
    Ok(text)
}

pub(super) fn lines(text: &str) -> Vec<Line<'_>> {
    let mut lines = Vec::new();
    let mut end = 0;
    for whole in text.split_inclusive(['\n', '\r']) {
        end += whole.len();
        let mut rest = whole.trim_start_matches(is_blank);
        if rest.is_empty() {
            continue;
        }
        let indentation = whole.len() - rest.len();
        let (mut head, mut arrow) = (None, None);
        if let Some((name, after_name)) = heading(without_number(rest)).or_else(|| heading(rest)) {
            let offset = end - after_name.len() - name.len();
            head = Some(Word::bare(name, offset)).filter(|_| !name.is_empty());
            rest = after_name.trim_start_matches(is_blank);
            let sign = arrow_at(rest).unwrap_or_default();
            arrow = Some(Word::bare(sign, end - rest.len()));
            rest = &rest[sign.len()..];
        }
        lines.push(Line {
            indentation,
            head,
            arrow,
            rest: (rest, end - rest.len()),
        });
    }
    lines
}

fn arrow_at(text: &str) -> Option<&'static str> {
    ARROWS.into_iter().find(|arrow| text.starts_with(arrow))
}

/// A book numbers its rules as `1.`, `1)` or `(1)`.
fn without_number(line: &str) -> &str {
    let inner = line.strip_prefix('(').unwrap_or(line);
    let after = inner.trim_start_matches(|it: char| it.is_ascii_digit());
    if after.len() == inner.len() {
        return line;
    }
    after.trim_start_matches(['.', ')', ':']).trim_start()
}

/// If the line begins with an arrow or with one name and an arrow: that name, and what follows it.
fn heading(line: &str) -> Option<(&str, &str)> {
    let ends_name = |&(at, it): &(usize, char)| is_blank(it) || arrow_at(&line[at..]).is_some();
    let length = match bracketed_name(line) {
        Some(length) => length,
        None if line.starts_with(['|', '%', '<', '\'', '"']) => return None,
        None => line.char_indices().find(ends_name)?.0,
    };
    let (name, after) = line.split_at(length);
    arrow_at(after.trim_start_matches(is_blank))?;
    Some((name, after))
}

/// The length of a name such as `<if statement>`, with the primes after it.
fn bracketed_name(text: &str) -> Option<usize> {
    let inner = text.strip_prefix(['<', '⟨'])?;
    let is_in_name =
        |it: char| it.is_alphanumeric() || " _-./".contains(it) || PRIMES.contains(&it);
    let after = inner.trim_start_matches(is_in_name);
    let name = &inner[..inner.len() - after.len()];
    if !name.starts_with(char::is_alphanumeric) || name.ends_with(' ') {
        return None;
    }
    let mut after = after.strip_prefix(['>', '⟩'])?;
    // In `<a>'+'` the quote opens a terminal.
    let after_primes = after.trim_start_matches(PRIMES);
    if after_primes.is_empty() || after_primes.starts_with(is_blank) {
        after = after_primes;
    }
    Some(text.len() - after.len())
}

impl<'s> Line<'s> {
    /// The words after the arrow. `heads` has the symbols with a rule, whose names are never cut.
    pub fn words(&self, heads: &FxHashSet<&str>) -> Result<Vec<Word<'s>>, Error> {
        let (text, start) = self.rest;
        let mut words = Vec::new();
        let mut rest = text.trim_start_matches(is_blank);
        let mut follows_blank = true;
        while !rest.is_empty() {
            let offset = start + text.len() - rest.len();
            let mut word = next_word(rest, offset, heads)?;
            if follows_blank && !word.is_quoted() {
                let whole = rest.split(is_blank).next().unwrap_or(rest);
                if heads.contains(whole) {
                    word = Word::bare(whole, offset);
                }
            }
            words.push(word);
            rest = &rest[word.written.len()..];
            follows_blank = rest.starts_with(is_blank);
            rest = rest.trim_start_matches(is_blank);
        }
        Ok(words)
    }
}

fn next_word<'s>(rest: &'s str, offset: usize, heads: &FxHashSet<&str>) -> Result<Word<'s>, Error> {
    let first = rest.chars().next().unwrap_or_default();
    if let Some(&(_, closer)) = QUOTES.iter().find(|pair| pair.0 == first) {
        let inner = &rest[first.len_utf8()..];
        let length = inner.find(closer);
        let length = length.ok_or_else(|| Error::at(offset, "this quote is never closed"))?;
        return Ok(Word {
            written: &rest[..first.len_utf8() + length + closer.len_utf8()],
            text: &inner[..length],
            offset,
        });
    }
    let length = match bracketed_name(rest) {
        Some(length) => length,
        None if is_in_name(first) => name(rest, heads),
        None if is_directive(rest) => 1 + name(&rest[1..], heads),
        None => punctuation(rest),
    };
    Ok(Word::bare(&rest[..length], offset))
}

fn is_in_name(character: char) -> bool {
    character.is_alphanumeric() || character == '_'
}

fn is_directive(rest: &str) -> bool {
    let directives = "%empty %left %right %nonassoc %prec %start %token";
    directives.split(' ').any(|it| rest.starts_with(it))
}

/// The length of a name with its primes. `end-if` is one name, but `E-T` is three symbols.
fn name(rest: &str, heads: &FxHashSet<&str>) -> usize {
    let part = |text: &str| {
        let end = text.find(|it| !is_in_name(it) && !PRIMES.contains(&it));
        end.unwrap_or(text.len())
    };
    let first = part(rest);
    let mut length = first;
    let mut has_head = heads.contains(&rest[..first]);
    // A name has a few parts at most, and a bound keeps the time for `E-E-E-…` linear.
    for _ in 0..8 {
        let Some(after) = rest[length..]
            .strip_prefix('-')
            .filter(|it| it.starts_with(is_in_name))
        else {
            break;
        };
        has_head |= heads.contains(&after[..part(after)]);
        length += 1 + part(after);
    }
    if has_head && !heads.contains(&rest[..length]) {
        return first;
    }
    length
}

fn punctuation(rest: &str) -> usize {
    if rest.starts_with("||") {
        return 2;
    }
    let stands_apart = |it: char| it == '|' || SINGLE.contains(it);
    let first = rest.chars().next().unwrap_or_default();
    if stands_apart(first) {
        return 1;
    }
    let ends = |&(at, it): &(usize, char)| {
        let opens_quote = QUOTES.iter().any(|pair| pair.0 == it);
        let begins_word = is_in_name(it) || opens_quote || bracketed_name(&rest[at..]).is_some();
        is_blank(it) || stands_apart(it) || begins_word
    };
    let end = rest.char_indices().skip(1).find(ends);
    end.map_or(rest.len(), |(at, _)| at)
}

//! A cache of the words that the lexer has lately seen. It changes no result, so a first reader can
//! pass over it.
//!
//! Half of a program's tokens are words, and nearly all repeat one from a few lines before. For
//! such a word the cache saves the search among the reserved words, the case folding and the hash
//! table of names. It reads the word's bytes as one number, and compares that with a single slot.

use simpl_diagnostics::Span;

use crate::{Name, TokenKind};

/// What the lexer makes of a word: its kind, and its name if it is not reserved.
pub(crate) type Meaning = (TokenKind, Name);

/// The bytes of a word, with zeros after them. No word is empty, so no key is 0.
#[derive(Clone, Copy, PartialEq)]
pub(crate) struct Key(u128);

const LONGEST_WORD: usize = size_of::<u128>();

/// `MASKS[n]` has ones in its lowest `n` bytes.
static MASKS: [u128; LONGEST_WORD + 1] = {
    let mut masks = [0; LONGEST_WORD + 1];
    let mut length = 1;
    while length <= LONGEST_WORD {
        masks[length] = masks[length - 1] << 8 | 0xff;
        length += 1;
    }
    masks
};

impl Key {
    /// The key of a word of `text`. It is faster to read 16 bytes and to mask the rest away than to
    /// copy just the word. So a longer word has no key, nor has one at the very end of the text.
    #[inline]
    pub fn of(text: &str, word: Span) -> Option<Key> {
        let bytes = text.as_bytes().get(word.start as usize..)?.first_chunk()?;
        let mask = MASKS.get((word.end - word.start) as usize)?;
        Some(Key(u128::from_le_bytes(*bytes) & mask))
    }

    /// This is Fibonacci hashing: the top bits of the product depend on all bits of the key.
    #[inline]
    fn slot(self) -> usize {
        const GOLDEN_RATIO: u64 = 0x9e37_79b9_7f4a_7c15;
        let halves = self.0 as u64 ^ (self.0 >> 64) as u64;
        (halves.wrapping_mul(GOLDEN_RATIO) >> (64 - SLOTS.ilog2())) as usize
    }
}

const SLOTS: usize = 1024;

/// The slots are made only after this many misses, so that a short text does not pay for them.
const MISSES_BEFORE_USE: usize = 32;

/// Each key has one slot, and a new word takes that slot from the word that was in it.
#[derive(Default)]
pub(crate) struct RecentWords {
    slots: Vec<(Key, Meaning)>,
    misses: usize,
}

impl RecentWords {
    #[inline]
    pub fn get(&self, key: Key) -> Option<Meaning> {
        match self.slots.get(key.slot()) {
            Some(&(held, meaning)) if held == key => Some(meaning),
            _ => None,
        }
    }

    pub fn insert(&mut self, key: Key, meaning: Meaning) {
        if self.slots.is_empty() {
            self.misses += 1;
            if self.misses < MISSES_BEFORE_USE {
                return;
            }
            self.slots = vec![(Key(0), meaning); SLOTS];
        }
        self.slots[key.slot()] = (key, meaning);
    }
}

#[cfg(test)]
mod tests {
    use bumpalo::Bump;

    use crate::{Lexer, Names, TokenKind};

    #[test]
    fn the_cache_changes_no_result() {
        let mut text = String::new();
        for number in 0..20_000 {
            // These words differ late, and their lengths lie on both sides of the longest key.
            let stem = &"abcdefghijklmnopq"[..1 + number % 17];
            text += &format!("{stem}{} {stem} é{} End ", number % 3001, number % 7);
        }
        let arena = Bump::new();
        let mut names = Names::new(&arena);
        let tokens: Vec<_> = Lexer::new(&text, &mut names).collect();
        for token in tokens {
            let spelling = &text[token.span];
            assert_eq!(token.kind, TokenKind::of_word(spelling));
            if token.kind == TokenKind::Name {
                assert_eq!(names.folded(token.name), spelling);
            }
        }
    }
}

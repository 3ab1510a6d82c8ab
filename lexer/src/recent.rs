//! A cache of the tokens that the lexer has lately seen. It changes no result, so a first reader can
//! pass over it.
//!
//! Nearly every token repeats one from a few lines before. For such a token the cache saves the run
//! of the automaton, the search among the reserved words, the case folding and the hash table of
//! names. It reads the token's bytes as one number, and compares that with a single slot. Above all,
//! it takes the same steps for every token, so the processor has no branch to predict wrongly.

use simpl_diagnostics::Span;

use crate::{Name, TokenKind};

/// What the lexer makes of a token: its kind, and its name if it has one.
pub(crate) type Meaning = (TokenKind, Name);

/// The bytes of a token, with zeros after them.
#[derive(Clone, Copy, PartialEq)]
pub(crate) struct Key(u128);

const LONGEST_KEY: usize = size_of::<u128>();

/// This fills the unused slots. No text has its bytes, since they are not UTF-8.
const NO_KEY: Key = Key(u128::MAX);

/// `MASKS[n]` has ones in its lowest `n` bytes.
static MASKS: [u128; LONGEST_KEY + 1] = {
    let mut masks = [0; LONGEST_KEY + 1];
    let mut length = 1;
    while length <= LONGEST_KEY {
        masks[length] = masks[length - 1] << 8 | 0xff;
        length += 1;
    }
    masks
};

impl Key {
    /// The key of a token of `text`. It is faster to read 16 bytes and to mask the rest away than to
    /// copy just the token. So a longer token has no key, nor has one at the very end of the text.
    #[inline]
    pub fn of(text: &str, token: Span) -> Option<Key> {
        let bytes = text.as_bytes().get(token.start as usize..)?.first_chunk()?;
        let mask = MASKS.get((token.end - token.start) as usize)?;
        Some(Key(u128::from_le_bytes(*bytes) & mask))
    }

    /// Guesses the key and the length of the token that `rest` begins with.
    ///
    /// ASCII has white space and most signs before `0`. The guess is one such character, or else all
    /// the characters up to the next one. A wrong guess, such as `A:=B`, is not in the cache.
    #[inline]
    pub fn guess(rest: &[u8]) -> Option<(Key, usize)> {
        let bytes: &[u8; LONGEST_KEY] = rest.first_chunk()?;
        let number = u128::from_le_bytes(*bytes);
        let length = match bytes_before_a_low_one(number as u64) {
            8 => 8 + bytes_before_a_low_one((number >> 64) as u64),
            length => length.max(1),
        };
        // These may continue a token: `1` is only the beginning of `1.5`, and `H` of `H'FF'`.
        if let b'.' | b'\'' = bytes.get(length)? {
            return None;
        }
        Some((Key(number & MASKS[length]), length))
    }

    /// This is Fibonacci hashing: the top bits of the product depend on all bits of the key.
    #[inline]
    fn slot(self) -> usize {
        const GOLDEN_RATIO: u64 = 0x9e37_79b9_7f4a_7c15;
        let halves = self.0 as u64 ^ (self.0 >> 64) as u64;
        (halves.wrapping_mul(GOLDEN_RATIO) >> (64 - SLOTS.ilog2())) as usize
    }
}

/// How many bytes of `number` come before the first that is less than `0`.
///
/// It subtracts `0` from all bytes at once. The first byte that is too small turns negative, so its
/// top bit goes from clear to set.
#[inline]
fn bytes_before_a_low_one(number: u64) -> usize {
    const ZEROS: u64 = u64::from_le_bytes([b'0'; 8]);
    const TOP_BITS: u64 = u64::from_le_bytes([0x80; 8]);
    let turned_negative = number.wrapping_sub(ZEROS) & !number & TOP_BITS;
    turned_negative.trailing_zeros() as usize / 8
}

/// Whether a token that is no word may be cached: a guess that has its bytes must always be right.
/// That rules out `/` and the quotes, which may begin a longer token.
pub(crate) fn may_be_cached(kind: TokenKind) -> bool {
    use TokenKind::*;
    match kind {
        Integer | Assign | LeftParen | RightParen | LeftBracket | RightBracket | Comma => true,
        Slash => false,
        _ => kind.is_binary_operator(),
    }
}

const SLOTS: usize = 1024;

/// The slots are made only after this many misses, so that a short text does not pay for them.
const MISSES_BEFORE_USE: usize = 32;

/// Each key has one slot, and a new token takes that slot from the token that was in it.
#[derive(Default)]
pub(crate) struct RecentTokens {
    slots: Vec<(Key, Meaning)>,
    misses: usize,
}

impl RecentTokens {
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
            self.slots = vec![(NO_KEY, meaning); SLOTS];
        }
        self.slots[key.slot()] = (key, meaning);
    }
}

#[cfg(test)]
mod tests {
    use bumpalo::Bump;
    use simpl_diagnostics::Span;

    use crate::{Lexer, Names, TokenKind, scan};

    #[test]
    fn a_guess_changes_no_token_whatever_stands_beside_it() {
        let pieces = "a H end é 1 5 E . ' \" ‘ ’ / * ( - < > = : [ _ .eq. \0 \n \u{a0}";
        let pieces: Vec<&str> = pieces.split(' ').chain([" "]).collect();
        let mut text = String::new();
        for first in &pieces {
            for second in &pieces {
                for third in &pieces {
                    // The end of the line closes any string, and the last `*/` any comment.
                    text += &format!("{first}{second}{third} 1 H’\n*/ ");
                }
            }
        }
        let arena = Bump::new();
        let mut names = Names::new(&arena);
        let mut uncached = scan(&text, Span::from(0..text.len()));
        for token in Lexer::new(&text, &mut names) {
            let expected = uncached.next().map(|it| (it.kind, it.span));
            assert_eq!(Some((token.kind, token.span)), expected);
        }
        assert_eq!(uncached.next(), None);
    }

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

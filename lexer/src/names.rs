//! Interned names: after the lexer, comparing two names is comparing two integers.

use std::borrow::Cow;

use bumpalo::Bump;
use rustc_hash::FxHashMap;

use crate::TokenKind;

/// A name, without regard to letter case.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Name(u32);

impl Name {
    /// The name of `Φ`, which nothing declares.
    pub const IMAGINATIVE: Name = Name(0);
    /// The one reserved word that may name a function.
    pub const FUNC: Name = Name(1 + TokenKind::Func as u32 - TokenKind::Abort as u32);

    /// Names are numbered densely from 0, so a table of them can be a vector.
    pub fn index(self) -> usize {
        self.0 as usize
    }

    pub(crate) fn reserved_word(self) -> Option<TokenKind> {
        TokenKind::RESERVED_WORDS
            .get(self.index().wrapping_sub(1))
            .copied()
    }
}

/// All the names of one program.
pub struct Names<'a> {
    arena: &'a Bump,
    /// Nearly all names are short and in ASCII. Those are found by a number, and need no folding.
    short: FxHashMap<Key, Name>,
    others: FxHashMap<&'a str, Name>,
    folded: Vec<&'a str>,
}

impl<'a> Names<'a> {
    pub fn new(arena: &'a Bump) -> Names<'a> {
        let short = FxHashMap::with_capacity_and_hasher(200, Default::default());
        let mut names = Names {
            arena,
            short,
            others: FxHashMap::default(),
            folded: vec!["Φ"],
        };
        for word in TokenKind::RESERVED_WORDS {
            names.intern(word.text());
        }
        names
    }

    #[cold]
    pub fn intern(&mut self, spelling: &str) -> Name {
        let folded = fold(spelling);
        self.find_folded(&folded)
            .unwrap_or_else(|| self.add(&folded))
    }

    /// Interns the first `length` bytes of `rest`.
    #[inline]
    pub(crate) fn intern_prefix(&mut self, rest: &str, length: usize) -> Name {
        match key(rest, length).and_then(|key| self.short.get(&key)) {
            Some(&name) => name,
            None => self.intern(&rest[..length]),
        }
    }

    fn add(&mut self, folded: &str) -> Name {
        let (name, folded) = (
            Name(self.folded.len() as u32),
            &*self.arena.alloc_str(folded),
        );
        self.folded.push(folded);
        match key(folded, folded.len()) {
            Some(key) => self.short.insert(key, name),
            None => self.others.insert(folded, name),
        };
        name
    }

    /// The name with this spelling, if the program has it.
    pub fn find(&self, spelling: &str) -> Option<Name> {
        self.find_folded(&fold(spelling))
    }

    fn find_folded(&self, folded: &str) -> Option<Name> {
        key(folded, folded.len())
            .map_or_else(|| self.others.get(folded), |key| self.short.get(&key))
            .copied()
    }

    /// The name after Unicode case folding: for most scripts, in lower case.
    pub fn folded(&self, name: Name) -> &'a str {
        self.folded[name.index()]
    }

    /// One more than the highest [`Name::index`].
    pub fn count(&self) -> usize {
        self.folded.len()
    }
}

pub(crate) fn fold(spelling: &str) -> Cow<'_, str> {
    match spelling {
        _ if !spelling.is_ascii() => caseless::default_case_fold_str(spelling).into(),
        _ if spelling.contains(|it: char| it.is_ascii_uppercase()) => {
            spelling.to_ascii_lowercase().into()
        }
        _ => spelling.into(),
    }
}

/// The bytes of a name, the same in any letter case, as two numbers.
pub(crate) type Key = (u64, u64);

/// The key of the first `length` bytes of `rest`, if they are 16 at most and in ASCII. It is faster
/// to read 16 bytes and mask the rest away than to copy just the name.
#[inline(always)]
pub(crate) fn key(rest: &str, length: usize) -> Option<Key> {
    const EACH_BYTE: u128 = u128::MAX / 0xff;
    static MASKS: [u128; 17] = {
        let (mut masks, mut length) = ([0; 17], 1);
        while length <= 16 {
            masks[length] = u128::MAX >> (128 - 8 * length);
            length += 1;
        }
        masks
    };
    let bytes = u128::from_le_bytes(
        rest.as_bytes()
            .first_chunk()
            .copied()
            .unwrap_or_else(|| padded(rest)),
    );
    // Bit 5 tells a small letter from its capital, and no digit or `_` from another character of a name.
    let key = (bytes | (0x20 * EACH_BYTE)) & MASKS.get(length)?;
    (key & (0x80 * EACH_BYTE) == 0).then_some((key as u64, (key >> 64) as u64))
}

#[cold]
fn padded(text: &str) -> [u8; 16] {
    std::array::from_fn(|index| text.as_bytes().get(index).copied().unwrap_or(0))
}

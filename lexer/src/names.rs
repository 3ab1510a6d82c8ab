//! Interning: each distinct name gets a number, so that later stages compare two names by comparing
//! two integers.
//!
//! A name is first folded, which takes away its letter case. A hash table then finds the number of
//! that spelling. A new spelling gets the next number.

use std::borrow::Cow;
use std::hash::BuildHasher;

use bumpalo::Bump;
use hashbrown::HashTable;
use rustc_hash::FxBuildHasher;

use crate::TokenKind;
use crate::recent::RecentTokens;
use crate::reserved;

/// A name, without regard to letter case.
///
/// The number 0 is that of Φ. The reserved words have the next numbers, and the program's own names
/// follow in the order in which they were interned.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Name(u32);

const FIRST_RESERVED_WORD: usize = 1;
const FIRST_OWN_NAME: usize = FIRST_RESERVED_WORD + TokenKind::RESERVED_WORDS.len();

impl Name {
    /// The name of `Φ`, which nothing declares.
    pub const IMAGINATIVE: Name = Name(0);
    /// The one reserved word that may name a function.
    pub const FUNC: Name = Name::of_reserved_word(TokenKind::Func);

    /// Names are numbered densely from 0, so a table of them can be a vector.
    #[inline]
    pub fn index(self) -> usize {
        self.0 as usize
    }

    const fn of_reserved_word(word: TokenKind) -> Name {
        Name((FIRST_RESERVED_WORD + reserved::index(word)) as u32)
    }
}

/// The first bytes of a spelling. If that is shorter, zeros follow it.
type Prefix = [u8; 12];

/// All the names of one program.
pub struct Names<'a> {
    arena: &'a Bump,
    /// The folded spelling of each of the program's own names, in the order of their numbers.
    spellings: Vec<&'a str>,
    /// The same names, found by the hash of their spelling. Each has its first bytes beside it. In a
    /// large program, to fetch the spelling from elsewhere in memory takes longer than the search.
    table: HashTable<(Name, Prefix)>,
    pub(crate) recent: RecentTokens,
}

impl<'a> Names<'a> {
    /// Makes a table that knows only the reserved words. This allocates nothing.
    pub fn new(arena: &'a Bump) -> Names<'a> {
        Names {
            arena,
            spellings: Vec::new(),
            table: HashTable::new(),
            recent: RecentTokens::default(),
        }
    }

    /// The name with this spelling. It is added if the program does not have it yet.
    pub fn intern(&mut self, spelling: &str) -> Name {
        match TokenKind::of_word(spelling) {
            TokenKind::Name => self.intern_own(spelling),
            word => Name::of_reserved_word(word),
        }
    }

    /// Interns a spelling that is known to be no reserved word.
    pub(crate) fn intern_own(&mut self, spelling: &str) -> Name {
        let folded = fold(spelling);
        match self.find_own(&folded) {
            Some(name) => name,
            None => self.add(&folded),
        }
    }

    /// The name with this spelling, if the program has it.
    pub fn find(&self, spelling: &str) -> Option<Name> {
        match TokenKind::of_word(spelling) {
            TokenKind::Name => self.find_own(&fold(spelling)),
            word => Some(Name::of_reserved_word(word)),
        }
    }

    fn find_own(&self, folded: &str) -> Option<Name> {
        let wanted = prefix(folded);
        let is_all_in_prefix = folded.len() < wanted.len();
        let is_it = |&(name, prefix): &(Name, Prefix)| {
            prefix == wanted && (is_all_in_prefix || self.folded(name) == folded)
        };
        self.table.find(hash(folded), is_it).map(|&(name, _)| name)
    }

    fn add(&mut self, folded: &str) -> Name {
        let name = Name(self.count() as u32);
        self.spellings.push(self.arena.alloc_str(folded));
        // When the table grows, it asks for the hash of each name in it again.
        let rehash = |(old, _): &(Name, Prefix)| hash(self.spellings[old.index() - FIRST_OWN_NAME]);
        self.table
            .insert_unique(hash(folded), (name, prefix(folded)), rehash);
        name
    }

    /// The name after Unicode case folding: for most scripts, in lower case.
    #[inline]
    pub fn folded(&self, name: Name) -> &'a str {
        let index = name.index();
        if index >= FIRST_OWN_NAME {
            self.spellings[index - FIRST_OWN_NAME]
        } else if index >= FIRST_RESERVED_WORD {
            reserved::FOLDED[index - FIRST_RESERVED_WORD]
        } else {
            "Φ"
        }
    }

    /// One more than the highest [`Name::index`].
    #[inline]
    pub fn count(&self) -> usize {
        FIRST_OWN_NAME + self.spellings.len()
    }
}

fn prefix(folded: &str) -> Prefix {
    let mut prefix = Prefix::default();
    for (place, byte) in prefix.iter_mut().zip(folded.bytes()) {
        *place = byte;
    }
    prefix
}

fn hash(folded: &str) -> u64 {
    FxBuildHasher.hash_one(folded)
}

/// Takes the letter case away, so that `Straße` and `STRASSE` both become `strasse`.
pub(crate) fn fold(spelling: &str) -> Cow<'_, str> {
    if !spelling.is_ascii() {
        Cow::Owned(caseless::default_case_fold_str(spelling))
    } else if spelling.bytes().any(|byte| byte.is_ascii_uppercase()) {
        Cow::Owned(spelling.to_ascii_lowercase())
    } else {
        Cow::Borrowed(spelling)
    }
}

#[cfg(test)]
mod tests {
    use bumpalo::Bump;

    use super::{Name, Names};

    #[test]
    fn a_spelling_keeps_its_number_while_the_table_grows() {
        let arena = Bump::new();
        let mut names = Names::new(&arena);
        let first = names.count();
        for number in 0..1000 {
            assert_eq!(names.intern(&format!("N{number}")).index(), first + number);
        }
        for number in 0..1000 {
            let spelling = format!("n{number}");
            let name = names.intern(&spelling);
            assert_eq!(name.index(), first + number);
            assert_eq!(names.folded(name), spelling);
        }
        assert_eq!(names.find("n1000"), None);
    }

    #[test]
    fn names_that_begin_alike_are_told_apart() {
        let arena = Bump::new();
        let mut names = Names::new(&arena);
        for length in 1..20 {
            for number in 0..500 {
                let spelling = format!("{}{number}", "n".repeat(length));
                let name = names.intern(&spelling);
                assert_eq!(names.folded(name), spelling);
            }
        }
    }

    #[test]
    fn a_new_table_knows_the_reserved_words_and_the_imaginative_name() {
        let arena = Bump::new();
        let mut names = Names::new(&arena);
        assert_eq!(names.find("Func"), Some(Name::FUNC));
        assert_eq!(names.folded(Name::FUNC), "func");
        assert_eq!(names.folded(Name::IMAGINATIVE), "Φ");
        assert_ne!(names.intern("Φ"), Name::IMAGINATIVE);
    }
}

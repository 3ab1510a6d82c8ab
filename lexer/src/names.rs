//! Interned names: after the lexer, comparing two names is comparing two integers.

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
        TokenKind::RESERVED_WORDS.get(self.index().wrapping_sub(1)).copied()
    }
}

/// All the names of one program.
pub struct Names<'a> {
    arena: &'a Bump,
    /// Holds each spelling seen and its case-folded form, so only a new spelling is folded.
    by_spelling: FxHashMap<&'a str, Name>,
    folded: Vec<&'a str>,
}

impl<'a> Names<'a> {
    pub fn new(arena: &'a Bump) -> Names<'a> {
        let by_spelling = FxHashMap::with_capacity_and_hasher(200, Default::default());
        let mut names = Names { arena, by_spelling, folded: vec!["Φ"] };
        for word in TokenKind::RESERVED_WORDS {
            names.intern(word.text());
        }
        names
    }

    #[inline]
    pub fn intern(&mut self, spelling: &'a str) -> Name {
        match self.by_spelling.get(spelling) {
            Some(&name) => name,
            None => self.add(spelling),
        }
    }

    #[cold]
    fn add(&mut self, spelling: &'a str) -> Name {
        let folded = self.fold(spelling);
        let name = *self.by_spelling.entry(folded).or_insert_with(|| {
            self.folded.push(folded);
            Name(self.folded.len() as u32 - 1)
        });
        self.by_spelling.insert(spelling, name);
        name
    }

    fn fold(&self, spelling: &str) -> &'a str {
        if !spelling.is_ascii() {
            return self.arena.alloc_str(&caseless::default_case_fold_str(spelling));
        }
        let folded = self.arena.alloc_str(spelling);
        folded.make_ascii_lowercase();
        folded
    }

    /// The name with this spelling, if the program has it.
    pub fn find(&self, spelling: &str) -> Option<Name> {
        self.by_spelling.get(caseless::default_case_fold_str(spelling).as_str()).copied()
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

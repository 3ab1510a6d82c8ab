//! The reserved words.
//!
//! The regular expressions take each of them for a name. They are told apart afterwards, because
//! Unicode case folding gives them more spellings than a pattern would: `ſtart` is `START`.

use crate::TokenKind::{self, *};
use crate::names::fold;

/// The spelling of each of [`TokenKind::RESERVED_WORDS`], after case folding.
pub(crate) const FOLDED: [&str; TokenKind::RESERVED_WORDS.len()] = [
    "abort", "array", "call", "case", "char", "do", "else", "end", "exit", "func", "if", "int",
    "of", "proc", "read", "real", "rec", "ref", "return", "start", "string", "then", "while",
    "write", "writel",
];

impl TokenKind {
    /// The reserved words, in the order in which the enum has them.
    pub const RESERVED_WORDS: &[TokenKind] = &[
        Abort, Array, Call, Case, CharType, Do, Else, End, Exit, Func, If, IntType, Of, Proc, Read,
        RealType, Rec, Ref, Return, Start, StringType, Then, While, Write, Writel,
    ];

    /// The reserved word with this spelling, or else [`Name`].
    pub fn of_word(spelling: &str) -> TokenKind {
        if spelling.is_ascii() {
            look_up(spelling)
        } else {
            look_up(&fold(spelling))
        }
    }

    #[inline]
    pub fn is_reserved(self) -> bool {
        (Abort..=Writel).contains(&self)
    }
}

fn look_up(spelling: &str) -> TokenKind {
    const LONGEST: usize = 6;
    if spelling.len() > LONGEST || !spelling.ends_with(|it: char| it.is_ascii_alphabetic()) {
        return Name;
    }
    let initial = spelling.as_bytes()[0].to_ascii_lowercase();
    for (folded, &word) in FOLDED.iter().zip(TokenKind::RESERVED_WORDS) {
        // The first test is only for speed: it rules out all but a few words.
        if folded.as_bytes()[0] == initial && folded.eq_ignore_ascii_case(spelling) {
            return word;
        }
    }
    Name
}

/// Where a reserved word stands in [`TokenKind::RESERVED_WORDS`].
pub(crate) const fn index(word: TokenKind) -> usize {
    word as usize - Abort as usize
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_lists_and_the_enum_agree() {
        for (place, &word) in TokenKind::RESERVED_WORDS.iter().enumerate() {
            assert_eq!(index(word), place);
            assert_eq!(FOLDED[place], fold(word.text()));
            assert!(word.is_reserved());
        }
    }

    /// The parser's scan for headings relies on this: it looks only for ASCII letters.
    #[test]
    fn the_words_that_begin_a_heading_are_always_spelt_in_ascii() {
        for letter in ('\u{80}'..=char::MAX).filter(|c| c.is_alphabetic()) {
            let letter = letter.to_string();
            assert!(!"rec proc func".contains(&*fold(&letter)), "{letter}");
        }
    }
}

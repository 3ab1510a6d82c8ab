//! The phrasebook: constructs of other languages and common misconceptions, as error productions.
//!
//! The entries are data, in the text files of `entries/`; `entries/README.md` gives their format.
//! As with the `invalid_` rules of CPython, they stand apart from the real grammar, and are tried
//! only where a parse has failed.

mod attributes;
mod declared;
mod functions;
mod holes;
mod matcher;
mod pattern;
mod places;
mod read;
mod rewrite;
mod sieve;
mod sight;
mod statements;
mod template;
mod types;
mod writer;

use std::sync::LazyLock;

use simpl_diagnostics::{Code, Confidence, Span};

use crate::costs::Cost;
use crate::lexeme::{Lexeme, Row};
pub(crate) use declared::{Declared, declarations};
pub(crate) use matcher::{Context, logical_line_end};
use pattern::Pattern;
pub(crate) use rewrite::comment;
pub(crate) use sieve::Sieve;
pub(crate) use sight::mend_at_sight;
pub(crate) use statements::Statements;
use template::Rewrite;
pub(crate) use types::{infer_types, open_types};

/// A family of entries. Chapters are tried in order, and each finds the tokens as the earlier ones
/// have mended them. So the holes of a loop's pattern meet only SIMPL's own operators.
#[non_exhaustive]
pub struct Chapter {
    pub title: &'static str,
    pub entries: Vec<Entry>,
}

/// One mistake that has a name.
#[non_exhaustive]
pub struct Entry {
    pub name: &'static str,
    /// The languages that it comes from. A misconception or a slip has none.
    pub languages: Vec<&'static str>,
    pub code: Code,
    /// `{found}` and `{meant}` stand for the tokens that the fix takes out and puts in.
    pub message: &'static str,
    pub note: &'static str,
    /// It stands under the place of the mistake. If it is empty, one is made from the fix.
    pub(crate) label: &'static str,
    /// Each is some wrong lines, and the same lines after the fix.
    pub examples: Vec<(&'static str, &'static str)>,
    /// The most that its fix can be trusted.
    pub(crate) confidence: Confidence,
    /// It is unmistakable, so it need not compete with other readings.
    pub(crate) is_known_at_sight: bool,
    pub(crate) cost: Cost,
    pub(crate) role: Role,
    /// An entry with no rule is found by the search itself.
    pub(crate) rules: Vec<Rule>,
    /// These mend the other uses of what a rule has found, such as those of an illegal name.
    pub(crate) follow_ups: Vec<Rule>,
    /// A rule counts only if a follow-up finds something too.
    pub(crate) needs_follow_up: bool,
}

pub(crate) struct Rule {
    pattern: Pattern,
    rewrite: Rewrite,
}

/// How the mistakes of an entry belong together with others.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Role {
    Alone,
    /// It opens a block. An `END` that the block lacks is part of this mistake.
    Opener,
    /// It closes a block, and is one mistake with a foreign opener of that block.
    Closer,
    /// It is a piece of a foreign `CASE`, all of which is one mistake.
    PartOfCase,
    /// It is one mistake with others of this role on its line.
    PartOfLine,
    /// It is one mistake with the same entry on its line.
    Repeated,
    /// It is one mistake with the same entry on the line before.
    Run,
    /// It is one mistake, however often the file has it.
    Everywhere,
}

impl Entry {
    /// Mistakes with the same key may be one.
    pub(crate) fn key(&self) -> &'static str {
        match self.role {
            Role::PartOfCase => "a case",
            Role::PartOfLine => "a line",
            _ => self.name,
        }
    }

    /// Whether a mistake at the token `index` is one with the last of its key, which was at `earlier`.
    pub(crate) fn goes_with(&self, earlier: Span, tokens: &[Lexeme], index: usize) -> bool {
        let line = tokens.line_start(index);
        let first = match self.role {
            Role::PartOfCase if !tokens.is(index, &["SWITCH", "SELECT", "MATCH"]) => {
                places::enclosing(tokens, index)
            }
            Role::PartOfLine | Role::Repeated => Some(line),
            Role::Run => Some(line.saturating_sub(1)).map(|last| tokens.line_start(last)),
            Role::Everywhere => return true,
            _ => None,
        };
        let end = tokens.span(tokens.line_end(index)).start;
        first.is_some_and(|first| (tokens.extent(first..first).end..=end).contains(&earlier.start))
    }
}

impl PartialEq for Entry {
    fn eq(&self, other: &Entry) -> bool {
        std::ptr::eq(self, other)
    }
}

const FILES: [&str; 14] = [
    include_str!("entries/comments.txt"),
    include_str!("entries/constants.txt"),
    include_str!("entries/names.txt"),
    include_str!("entries/headings.txt"),
    include_str!("entries/input-output.txt"),
    include_str!("entries/functions.txt"),
    include_str!("entries/expressions.txt"),
    include_str!("entries/declarations.txt"),
    include_str!("entries/loops.txt"),
    include_str!("entries/selection.txt"),
    include_str!("entries/statements.txt"),
    include_str!("entries/blocks.txt"),
    include_str!("entries/slips.txt"),
    include_str!("entries/nesting.txt"),
];

pub fn chapters() -> &'static [Chapter] {
    static CHAPTERS: LazyLock<[Chapter; FILES.len()]> = LazyLock::new(|| FILES.map(read::chapter));
    &*CHAPTERS
}

pub fn entries() -> impl Iterator<Item = &'static Entry> + Clone {
    chapters().iter().flat_map(|chapter| &chapter.entries)
}

/// The entry with this name, in the last two chapters. Code finds its mistakes, not a rule.
pub(crate) fn entry(name: &str) -> &'static Entry {
    let mut entries = chapters()[FILES.len() - 2..]
        .iter()
        .flat_map(|it| &it.entries);
    entries
        .find(|entry| entry.name == name)
        .expect("the example of each entry is a test")
}

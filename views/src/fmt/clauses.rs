//! Groups words into clauses, and works out how deep each one stands.
//!
//! A clause is what gets a line of its own: a simple statement, a heading, `IF … THEN`, `ELSE`,
//! `END`, the label of an arm, and so on.

use rustc_hash::FxHashMap;
use simpl_ast::Ast;
use simpl_lexer::TokenKind;

use super::words::Word;

#[derive(Clone, Copy, PartialEq)]
pub enum Kind {
    /// A declaration, or a statement without a block.
    Simple,
    /// `IF … THEN`, `WHILE … DO` or `CASE … OF`.
    Opener,
    Arm,
    Else,
    End,
    Heading,
    Start,
    /// It has no words, and holds the comments after the last token.
    EndOfFile,
}

pub struct Clause<'w> {
    pub kind: Kind,
    /// The comments between the clause before and this one.
    pub comments: &'w [Word<'w>],
    /// From its first token to its last, with the comments among them.
    pub words: &'w [Word<'w>],
    /// How many levels it is indented.
    pub level: usize,
    /// The level of the block that was open before it.
    pub level_before: usize,
}

pub fn split<'w>(words: &'w [Word<'w>], ast: &Ast) -> Vec<Clause<'w>> {
    let mut starts = starts(words, ast);
    starts.push((words.len(), Kind::EndOfFile));
    let mut clauses = Vec::new();
    let mut blocks = Blocks::default();
    let mut end = 0;
    for (number, &(start, kind)) in starts.iter().enumerate() {
        let comments = &words[end..start];
        end = starts.get(number + 1).map_or(start, |&(next, _)| next);
        while end > start && words[end - 1].is_comment() {
            end -= 1;
        }
        let level_before = blocks.level;
        clauses.push(Clause {
            kind,
            comments,
            words: &words[start..end],
            level: blocks.place(kind),
            level_before,
        });
    }
    clauses
}

/// The index of the first word of each clause. Nothing separates statements, so only the tree
/// knows where one begins.
fn starts(words: &[Word], ast: &Ast) -> Vec<(usize, Kind)> {
    let mut in_tree = FxHashMap::default();
    for statement in ast.stmts.values() {
        in_tree.insert(statement.span.start, Kind::Simple);
    }
    for heading in ast.segments.iter().filter_map(|segment| segment.heading) {
        in_tree.insert(heading.span.start, Kind::Heading);
    }

    let mut starts = Vec::new();
    let mut is_in_label = false;
    for (index, word) in words.iter().enumerate() {
        let kind = match word.kind {
            TokenKind::If | TokenKind::While | TokenKind::Case => Some(Kind::Opener),
            TokenKind::Else => Some(Kind::Else),
            TokenKind::End => Some(Kind::End),
            TokenKind::Start => Some(Kind::Start),
            TokenKind::Backslash => {
                is_in_label = !is_in_label;
                is_in_label.then_some(Kind::Arm)
            }
            _ => in_tree.get(&word.span.start).copied(),
        };
        if let Some(kind) = kind {
            starts.push((index, kind));
        }
    }
    starts
}

#[derive(Default)]
struct Blocks {
    /// The level of each `IF`, `WHILE` and `CASE` that has not yet had its `END`.
    openers: Vec<usize>,
    /// The level of a statement in the innermost block.
    level: usize,
}

impl Blocks {
    /// Returns the level of the next clause, and enters or leaves a block as that clause says.
    fn place(&mut self, kind: Kind) -> usize {
        let opener = self.openers.last().copied().unwrap_or(0);
        let (own, following) = match kind {
            Kind::Simple => (self.level, self.level),
            Kind::Opener => {
                self.openers.push(self.level);
                (self.level, self.level + 1)
            }
            Kind::Arm => (opener + 1, opener + 2),
            Kind::Else => (opener, opener + 1),
            Kind::End => {
                self.openers.pop();
                (opener, opener)
            }
            Kind::Heading => (0, 1),
            Kind::Start | Kind::EndOfFile => (0, 0),
        };
        self.level = following;
        own
    }
}

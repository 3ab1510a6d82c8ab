//! The pass that makes the clauses nest.
//!
//! As Meertens and van Vliet advise, it looks at the brackets alone: the openers, the `ELSE`s and
//! arms between, and the `END`s. Indentation says where a missing one belongs. By now every clause
//! is well formed.

mod beam;
mod block;
mod changes;
mod layout;

use simpl_parser::ClauseKind;
use simpl_parser::grammar::{Nesting, nesting};

use crate::costs::nesting::{CHANGE, CHANGE_AMONG_FOREIGN_BLOCKS};
use crate::lexeme::Row;
use crate::mending::Mending;
use crate::source::Source;
use layout::Clause;

/// One change to the nesting, at a clause or just before it.
#[derive(Clone, Copy, PartialEq)]
enum Change {
    /// An `END` goes before the clause.
    Close,
    /// A lost `IF` or `CASE` goes before the clause.
    Open(ClauseKind),
    Remove,
    /// An `END` becomes an `ELSE`, or the other way round.
    Become(ClauseKind),
    /// The clause is a declaration, and moves out of all blocks.
    Hoist,
}

pub fn mend<'a>(mending: &mut Mending<'a>, source: &Source<'a>) {
    let mut clauses = layout::clauses(mending, source);
    if changes::move_starts(mending, source, &clauses) {
        clauses = layout::clauses(mending, source);
    }
    let is_indented = layout::is_indented(&clauses);
    let removed_openers = layout::removed_openers(mending);
    let mut edits = Vec::new();
    for segment in
        clauses.chunk_by(|_, next| !matches!(next.kind, ClauseKind::Heading | ClauseKind::Start))
    {
        // Where `END`s are foreign, the right number of them may still be in the wrong places.
        let tokens = segment[0].tokens.start..segment[segment.len() - 1].tokens.end;
        let extent = mending.tokens.extent(tokens);
        let next = removed_openers.partition_point(|&it| it < extent.start);
        let had_begin = removed_openers.get(next).is_some_and(|&it| it < extent.end);
        let cost = match had_begin || segment.iter().any(|it| it.is_foreign) {
            true => CHANGE_AMONG_FOREIGN_BLOCKS,
            false if nests(segment) => continue,
            false => CHANGE,
        };
        let (changes, margin) = beam::cheapest_changes(segment, is_indented, cost);
        edits.extend(changes::make(mending, source, segment, &changes, margin));
    }
    mending.apply(edits);
}

fn nests(segment: &[Clause]) -> bool {
    let mut open = Vec::new();
    for clause in segment {
        let block = open.last().copied().unwrap_or(ClauseKind::Heading);
        match nesting(clause.kind, block) {
            Some(Nesting::Stays) => {}
            Some(Nesting::Opens) => open.push(clause.kind),
            Some(Nesting::Closes) => _ = open.pop(),
            Some(Nesting::Divides) if clause.kind == ClauseKind::Else => {
                open.pop();
                open.push(clause.kind);
            }
            Some(Nesting::Divides) => {}
            None => return false,
        }
    }
    open.is_empty()
}

//! The pass that makes the clauses nest. As Meertens and van Vliet advise, it looks at the brackets
//! alone: the openers, the `ELSE`s and arms between, and the `END`s. Indentation says where a
//! missing one belongs.

mod beam;
mod bones;
mod frame;
mod report;

use simpl_parser::ClauseKind;

use crate::mending::Mending;
use crate::style::Style;
use bones::{Bone, bones};
use report::Reporter;

/// One change to the skeleton, at a clause or just before it.
#[derive(Clone, Copy, PartialEq)]
enum Move {
    /// An `END` before the clause, for the block that the bone `opener` began.
    Close {
        opener: usize,
    },
    /// A lost `IF` or `CASE` before the clause.
    Open(ClauseKind),
    Remove,
    /// `END` for `ELSE`, or the other way round.
    Become(ClauseKind),
    /// The clause is a declaration, and belongs before the bone `outermost`.
    Hoist {
        outermost: usize,
    },
}

/// Every clause of the text is well formed. `is_last` says that the file ends with it.
pub fn mend_skeleton(mending: &mut Mending, style: Style, is_last: bool) {
    let mut all = bones(&mending.text);
    let starts = report::misplaced_starts(&mending.text, &all, style, is_last);
    if !starts.is_empty() {
        mending.add(starts);
        all = bones(&mending.text);
    }
    let (is_indented, mut found) = (bones::is_indented(&all), Vec::new());
    for segment in
        all.chunk_by(|_, next| !matches!(next.kind, ClauseKind::Heading | ClauseKind::Start))
    {
        if !nests(segment) {
            let (moves, is_certain) = beam::cheapest_moves(segment, is_indented);
            found.extend(
                Reporter {
                    text: &mending.text,
                    bones: segment,
                    style,
                    is_certain,
                }
                .describe(&moves),
            );
        }
    }
    mending.add(found);
}

fn nests(segment: &[Bone]) -> bool {
    use ClauseKind::*;
    let mut open = Vec::new();
    for bone in segment {
        match (bone.kind, open.last_mut()) {
            (If | While | Case, _) => open.push(bone.kind),
            (Else, Some(block @ (If | Case))) => *block = Else,
            (End, Some(_)) => _ = open.pop(),
            (Arm, Some(Case)) | (Heading | Start | Simple | Illegal, _) | (Declaration, None) => {}
            _ => return false,
        }
    }
    open.is_empty()
}

//! One guess at one mistake: what went wrong, the edits that undo it, and how rare such a slip is.

use simpl_diagnostics::{Code, Edit};
use simpl_lexer::TokenKind;

use crate::costs::Cost;

/// Stands in a trial text for a name that is yet to be chosen.
pub const SOME_NAME: &str = "Φ";

#[derive(Clone)]
pub struct Step {
    pub cause: Cause,
    /// In source order.
    pub edits: Vec<Edit>,
    pub cost: Cost,
    /// How much less it costs here, for what else is known of the file.
    pub discount: Cost,
}

impl Step {
    pub fn new(cause: Cause, cost: Cost, edits: impl Into<Vec<Edit>>) -> Step {
        Step {
            cause,
            edits: edits.into(),
            cost,
            discount: 0.0,
        }
    }
}

#[derive(Clone, Copy, PartialEq)]
pub enum Cause {
    Missing(TokenKind),
    Extra(TokenKind),
    Wrong { found: TokenKind, meant: TokenKind },
    Known(&'static Advice),
}

/// What to say about a mistake that has a name. `{found}` and `{meant}` are filled in from the fix.
#[derive(PartialEq)]
pub struct Advice {
    pub code: Code,
    pub message: &'static str,
    pub note: &'static str,
    /// The fix invents nothing and loses nothing.
    pub is_faithful: bool,
}

pub const fn advice(code: Code, message: &'static str, note: &'static str) -> Advice {
    Advice {
        code,
        message,
        note,
        is_faithful: true,
    }
}

pub const fn guess(code: Code, message: &'static str, note: &'static str) -> Advice {
    Advice {
        code,
        message,
        note,
        is_faithful: false,
    }
}

impl Cause {
    /// Whether its fix invents no operand or operator, and loses none of the user's.
    pub fn is_faithful(self) -> bool {
        use TokenKind::*;
        let is_added_freely = |kind| {
            matches!(
                kind,
                Then | Do | Of | Call | Comma | Assign | LeftParen | RightParen
            )
        };
        let is_lost_freely =
            |kind| matches!(kind, Then | Do | Of | Comma | RightParen | RightBracket);
        match self {
            Cause::Missing(kind) => {
                is_added_freely(kind) || matches!(kind, RightBracket | Backslash)
            }
            Cause::Extra(kind) => is_lost_freely(kind),
            Cause::Wrong { found, meant } => found == RightBracket && meant == RightParen,
            Cause::Known(advice) => advice.is_faithful,
        }
    }
}

//! The weights of all evidence. A habit's own cost stands in its row of the table in `propose`.
//!
//! A cost is a surprise in nats: minus the logarithm of a probability. So costs add, and a reading
//! that costs 2.3 more than another is ten times less likely. A slip that happens once in a
//! program of 600 tokens, and is one of 15 kinds, costs ln(600 × 15) ≈ 9 at any one place.

use simpl_lexer::TokenKind::{self, *};

pub type Cost = f32;

/// A reading that costs this much more than the best is not plausible.
pub const PLAUSIBLE: Cost = 4.0;

// Slips of one token.

pub fn of_leaving_out(kind: TokenKind) -> Cost {
    match kind {
        // Other languages do without these.
        Then | Do | Of | Call => 5.0,
        RightParen => 5.5,
        Comma | LeftParen => 6.5,
        _ if kind.is_binary_operator() => 6.5 + of_choosing(kind),
        Integer | Char => 8.0,
        Name => 8.5,
        _ => 9.0 + of_choosing(kind),
    }
}

/// `rarity` is the cost of drawing a token of this kind from the program at random.
pub fn of_putting_in(kind: TokenKind, rarity: Cost) -> Cost {
    match kind {
        Special | UnclosedString => 10.0,
        // These have fixes of their own that lose nothing.
        ForeignString | BadNumber | UnclosedComment => 27.0,
        // Nobody types a whole word by accident.
        _ if kind == Name || kind.is_reserved() => 10.0 + rarity,
        _ => 9.0 + rarity,
    }
}

/// What the model cannot know: that a token is among the rarer of its class, or changes much.
pub fn of_choosing(kind: TokenKind) -> Cost {
    match kind {
        // A heading that was really lost leaves calls that show it.
        Proc => 5.0,
        BitAnd => 2.0,
        Write | CharType | RealType => 0.5,
        _ => 0.0,
    }
}

/// It is the last of several parentheses that people forget.
pub const CLOSER_IN_MID_EXPRESSION: Cost = 1.0;
/// People lose count of these.
pub const EXTRA_PARENTHESIS: Cost = 10.0;
/// A stray token is squeezed in beside another: it has no line, or pair of wide gaps, to itself.
pub const STRAY_STANDS_APART: Cost = 3.0;

/// Several tokens in a row that an unfinished change left behind.
pub fn of_leftovers(tokens: usize, keywords: usize) -> Cost {
    10.0 + 5.0 * (tokens + keywords) as Cost
}

/// A line that is no code at all, though it may begin as code does.
pub fn of_prose(tokens: usize, looks_like_code: bool) -> Cost {
    14.0 + 5.0 * tokens as Cost + if looks_like_code { 25.0 } else { 0.0 }
}

/// Text in a string costs the model nothing, so what looks like code there must be paid for.
pub fn of_code_in_string(tokens: usize) -> Cost {
    (4.0 * tokens as Cost).min(24.0)
}

/// The most that a habit costs once the author has shown it.
pub const REPEATED_HABIT: Cost = 3.0;
/// A habit that costs no more than this is taken at sight.
pub const CERTAIN_HABIT: Cost = 4.0;
/// A habit that costs no more than this needs no rivals, if it leaves nothing wrong.
pub const EVERYDAY_HABIT: Cost = 5.5;
/// Where a program declares nothing, types cannot choose, and the paper's rule gets this discount.
pub const AS_THE_PARSER_ASSUMED: Cost = 6.0;

// How the mended text reads.

/// The model of usual text learns from little, so it is more certain than it should be.
pub const TRUST_IN_MODEL: f32 = 0.75;
/// What no program has, such as two operators in a row, or `.CON.` in a string.
pub const IMPOSSIBLE: Cost = 7.0;
/// Beside an edit, spacing is weak evidence: the slip may have moved it.
pub const MOST_FOR_GAP_AT_EDIT: Cost = 1.0;
/// Each fault that is left in the window will need another step.
pub const FAULT_LEFT: Cost = 2.0;

// What the parser and the semantic pass find in the mended program.

pub const NESTING_ERROR: Cost = 8.0;
/// Low, since the model has already charged for the tokens that clash.
pub const SYNTAX_ERROR: Cost = 3.0;
pub const SEMANTIC_ERROR: Cost = 7.0;
pub const UNKNOWN_NAME: Cost = 9.0;
pub const UNUSED_VARIABLE: Cost = 3.5;

/// Changes to the nesting, and the layout that speaks for and against them.
pub mod nesting {
    use super::Cost;

    /// Dear enough that sloppy indentation alone never pays for a pair of moves.
    pub const MOVE: Cost = 14.0;
    /// What these cost besides a move.
    pub const END_AFTER_SEGMENT: Cost = -2.0;
    pub const END_OF_ELSE_IF: Cost = -0.5;
    pub const STRAY_BRANCH: Cost = 2.5;
    pub const LOST_OPENER: Cost = 4.0;
    pub const END_FOR_ELSE: Cost = 5.0;

    /// A line that does not line up with its fellows, or with its opener.
    pub const MISALIGNED: Cost = 3.0;
    /// A statement that is indented no more than the opener of its block.
    pub const OUTDENTED: Cost = 4.0;
    /// An `END` where no empty line or wide gap shows that something stood.
    pub const NO_HOLE: Cost = 0.7;
    pub const EMPTY_BLOCK: Cost = 3.0;
    /// A statement after `RETURN`, or an `EXIT` outside a loop.
    pub const SENSELESS: Cost = 6.0;
    /// A nesting that costs this much more than the best is not plausible.
    pub const PLAUSIBLE: Cost = 2.5;
}

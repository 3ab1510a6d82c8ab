//! The weight of every piece of evidence.
//!
//! A cost is a surprise in nats: minus the logarithm of a probability. So no cost is negative, costs
//! add, and a reading that costs 2.3 more than another is ten times less likely. A slip that happens
//! once in a program of 600 tokens, and is one of 15 kinds, costs ln(600 × 15) ≈ 9 at any one place.

pub type Cost = f32;

/// A reading that costs this much more than the best is not plausible.
pub const PLAUSIBLE: Cost = 4.5;
/// A guess must beat its rivals by this much to be offered.
pub const CONVINCING: Cost = 1.0;
/// A reading pays this for overruling one of rules E1 to E4.
pub const OVERRULING: Cost = 1.0;
/// Where a program declares nothing, types cannot choose, and the paper's rule counts for more.
pub const OVERRULING_WITHOUT_TYPES: Cost = 8.0;
/// Each fault that a reading leaves will need another repair.
pub const FAULT_LEFT: Cost = 2.0;

/// Slips of a token or a few.
pub mod slip {
    use simpl_lexer::TokenKind::{self, *};

    use super::Cost;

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
            _ if kind.is_constant() => 9.5 + rarity,
            _ => 9.0 + rarity,
        }
    }

    /// What the model cannot know: that a token is among the rarer of its class, or changes much.
    pub fn of_choosing(kind: TokenKind) -> Cost {
        match kind {
            // A heading that was really lost leaves calls that show it.
            Proc => 5.0,
            BitAnd | End => 2.0,
            Write | CharType | RealType => 0.5,
            _ => 0.0,
        }
    }

    /// It is the outermost of several parentheses that people forget.
    pub const BRACKET_IN_MID_EXPRESSION: Cost = 1.0;
    /// Any `)` of a row may be the one that is lost, and all give the same text.
    pub const ONE_OF_A_ROW: Cost = 4.5;
    /// Whoever leaves one comma out of a list is likely to leave the next one out too.
    pub const ANOTHER_COMMA: Cost = 3.0;
    /// People lose count of parentheses.
    pub const EXTRA_PARENTHESIS: Cost = 10.0;
    /// A stray token is squeezed in beside another: it has no line, or pair of wide gaps, to itself.
    pub const STRAY_STANDS_APART: Cost = 3.0;

    /// A stray name is usually one of the program's own.
    pub const STRAY_IS_UNKNOWN: Cost = 3.0;

    /// A string is one token to the model, but it took many keys to type.
    pub fn of_losing_text(kind: TokenKind, text: &str) -> Cost {
        match kind {
            String | UnclosedString => text.len() as Cost,
            _ => 0.0,
        }
    }

    /// Several tokens in a row that an unfinished change left behind.
    pub fn of_leftovers(tokens: usize, keywords: usize) -> Cost {
        10.0 + 5.0 * (tokens + keywords) as Cost
    }

    /// A line that is no code at all, though it may begin as code does.
    pub fn of_prose(tokens: usize, looks_like_code: bool) -> Cost {
        14.0 + 5.0 * tokens as Cost + if looks_like_code { 25.0 } else { 0.0 }
    }
}

/// Slips inside a word, or between two.
pub mod spelling {
    use super::Cost;

    /// A letter of a keyword is lost, doubled or swapped with its neighbour.
    pub const LETTER_MISPLACED: Cost = 6.0;
    /// A wrong letter is one of many that could be typed.
    pub const LETTER_WRONG: Cost = 7.0;
    pub const TWO_LETTERS: Cost = 10.5;
    pub const SPACE_LOST: Cost = 11.0;
    pub const SPACE_IN_KEYWORD: Cost = 8.0;
    pub const SPACE_IN_NAME: Cost = 13.0;
    /// A letter or digit stands for the sign on the same key, or on the next.
    pub const SIGN_MISTYPED: Cost = 12.0;
    pub const TOKENS_SWAPPED: Cost = 12.0;
}

/// Quotes and comments that are not closed, or not opened.
pub mod quote {
    use super::Cost;

    pub const APOSTROPHE: Cost = 4.5;
    pub const UNCLOSED_STRING: Cost = 5.0;
    pub const UNCLOSED_CHARACTER: Cost = 6.0;
    pub const UNOPENED: Cost = 7.0;
    pub const MISMATCHED: Cost = 5.0;
    /// A quote inside a string is rarer than one at its end.
    pub const QUOTE_PASSED: Cost = 5.0;
    pub const TOKEN_IN_COMMENT: Cost = 3.0;

    /// The quote that is there vouches for the text before it, so code in that counts half.
    pub fn of_unopened(code_inside: Cost) -> Cost {
        UNOPENED + code_inside / 2.0
    }

    /// Text in a string costs the model nothing, so what looks like code there must be paid for.
    pub fn of_code_in_string(tokens: usize) -> Cost {
        (4.0 * tokens as Cost).min(24.0)
    }
}

/// The entries of the phrasebook, by how often each is what was meant.
pub mod phrase {
    use super::Cost;

    pub const TELLTALE: Cost = 4.0;
    pub const EVERYDAY: Cost = 5.5;
    pub const OCCASIONAL: Cost = 7.5;
    pub const RARE: Cost = 10.5;
    pub const REMOTE: Cost = 14.0;
    /// The share of its cost that an entry keeps once the file has shown one of its languages.
    pub const SHARE_IF_SHOWN: f32 = 0.7;
}

/// How usual the mended text is.
pub mod text {
    use super::Cost;

    /// The model learns from little, so it is more certain than it should be.
    pub const TRUST_IN_MODEL: f32 = 0.75;
    /// What no program has, such as two operators in a row, or `.CON.` in a string.
    pub const IMPOSSIBLE: Cost = 7.0;
    /// Beside an edit, spacing is weak evidence: the slip may have moved it.
    pub const MOST_FOR_GAP_AT_EDIT: Cost = 1.0;
}

/// What the parser and the semantic pass find in the mended program.
pub mod meaning {
    use super::Cost;

    pub const NESTING_ERROR: Cost = 8.0;
    /// This is low, since the model has already charged for the tokens that clash.
    pub const SYNTAX_ERROR: Cost = 3.0;
    pub const SEMANTIC_ERROR: Cost = 7.0;
    pub const UNKNOWN_NAME: Cost = 9.0;
    pub const UNUSED_VARIABLE: Cost = 3.5;
}

/// What is correct, but people rarely write.
pub mod oddity {
    use super::Cost;

    pub const EMPTY_BLOCK: Cost = 3.0;
    pub const NAMELESS_VARIABLE: Cost = 7.0;
    /// `(A + B)` seldom lacks the name of a function before it.
    pub const NAMELESS_FUNCTION: Cost = 3.0;
    /// `A + (B + C) / 3` and `A + B + C / 3` are rather the mean of three numbers gone wrong.
    pub const PART_OF_MEAN: Cost = 2.5;
    pub const TWO_CONSTANTS: Cost = 2.5;

    // These are for parentheses that change nothing.
    pub const FOR_CLARITY: Cost = 0.5;
    pub const ROUND_CONDITION: Cost = 1.0;
    pub const ROUND_TIGHTER_OPERATION: Cost = 2.5;
    pub const ROUND_EQUAL_OPERATION: Cost = 3.5;
    pub const ROUND_WHOLE_VALUE: Cost = 4.0;
    pub const ROUND_PRIMARY: Cost = 6.0;

    // These are for a truth value where a number is usual, and the other way round.
    pub const VARIABLE_AS_TRUTH: Cost = 1.0;
    pub const TRUTH_STORED: Cost = 1.5;
    pub const TRUTH_AND_NUMBER_MIXED: Cost = 4.0;
    pub const CONSTANT_AS_TRUTH: Cost = 5.0;
}

/// Changes to the nesting, and the layout that speaks for and against them.
pub mod nesting {
    use super::Cost;

    /// This is dear enough that sloppy indentation alone never pays for a pair of changes.
    pub const CHANGE: Cost = 12.0;
    /// Where blocks are written as in another language, their `END`s are often wrong.
    pub const CHANGE_AMONG_FOREIGN_BLOCKS: Cost = 1.0;

    // Each kind of change costs one of these on top.
    pub const END_AFTER_SEGMENT: Cost = 0.0;
    pub const END_OF_FOREIGN_BLOCK: Cost = 0.5;
    pub const END_OF_ELSE_IF: Cost = 1.5;
    pub const END: Cost = 2.0;
    pub const DECLARATION_IN_BLOCK: Cost = 2.0;
    pub const STRAY_BRANCH: Cost = 4.5;
    pub const LOST_OPENER: Cost = 6.0;
    pub const END_FOR_ELSE: Cost = 7.0;

    /// A line that does not line up with its fellows, or with its opener.
    pub const MISALIGNED: Cost = 3.0;
    /// A line that lines up only with the misaligned one before it.
    pub const MISALIGNED_AGAIN: Cost = 1.0;
    /// A block that begins on the line of its keyword goes on below it.
    pub const INLINE_GOES_ON: Cost = 1.5;
    /// A statement that is indented no more than the opener of its block.
    pub const OUTDENTED: Cost = 4.0;
    /// An `END` where no empty line or wide gap shows that something stood.
    pub const NO_HOLE: Cost = 0.7;
    pub const EMPTY_BLOCK: Cost = 3.0;
    /// A statement after `RETURN`, or an `EXIT` outside a loop.
    pub const SENSELESS: Cost = 6.0;
    /// A nesting that costs this much more than the best is not plausible.
    pub const PLAUSIBLE: Cost = 2.5;
    /// A nesting must beat its rivals by this much to be offered.
    pub const CONVINCING: Cost = 0.5;
}

//! The parts of the language that a step of an assignment can ask for.

use serde::Deserialize;

/// Every program may use the core: `INT` variables, assignment, `READ`, `WRITE`, `WRITEL`, the four
/// operators of arithmetic, and parentheses. A feature is something beyond that.
#[derive(Clone, Copy, Debug, PartialEq, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum Feature {
    /// The whole table of operators, and expressions that depend on its precedence.
    Operators,
    /// `IF`, `WHILE`, `EXIT`, `ABORT` and comparisons.
    Blocks,
    /// `STRING`, `CHAR` and their constants.
    Texts,
    Reals,
    Arrays,
    /// Constants and sizes in declarations.
    InitialValues,
    /// `PROC`, `FUNC`, parameters, `CALL`, `RETURN` and `START`.
    Segments,
    /// A local with the name of a global.
    Hiding,
    Recursion,
    Intrinsics,
    Case,
    Parts,
    Comments,
    /// Any letter case, comparisons such as `.LT.`, and no more white space than is needed.
    Spellings,
    BitPatterns,
    UnicodeNames,
}

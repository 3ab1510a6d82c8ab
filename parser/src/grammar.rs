//! Facts about the grammar, for the stages that explain mistakes.
//!
//! They stand beside the parser so that no other crate describes the grammar. The tests
//! hold them to what the parser accepts. This module is internal to simplc, and may change.

use simpl_lexer::TokenKind::{self, *};

use crate::ClauseKind;
use crate::cursor::TokenSet;

/// Whether an operand may begin with a token of this kind.
pub fn begins_operand(kind: TokenKind) -> bool {
    matches!(kind, Name | LeftParen | Func) || kind.is_constant() || kind.is_unary_operator()
}

/// Whether an operand may end with a token of this kind.
pub fn ends_operand(kind: TokenKind) -> bool {
    matches!(kind, Name | RightParen | RightBracket) || kind.is_constant()
}

/// Whether an operand usually follows a token of this kind.
pub fn wants_operand(kind: TokenKind) -> bool {
    matches!(
        kind,
        LeftParen | LeftBracket | Comma | Assign | If | While | Case
    ) || kind.is_binary_operator()
        || kind.is_unary_operator()
}

/// Whether a clause may end with the `left` token and the next one begin with the `right`. This is
/// false only if that happens in no correct program.
pub fn may_part_clauses(left: TokenKind, right: TokenKind) -> bool {
    // A clause ends with `FUNC` where that is the name of a function.
    const ENDS_CLAUSE: TokenSet = &[
        Then, Do, Of, Else, End, Exit, Abort, Return, Writel, Backslash, Func,
    ];
    const ENDS_HEADER: TokenSet = &[Then, Do, Of];
    let ends_clause = ends_operand(left) || ENDS_CLAUSE.contains(&left);
    let begins_clause = match right {
        Name | Backslash => true,
        _ => right.is_reserved() && !ENDS_HEADER.contains(&right),
    };
    ends_clause && begins_clause
}

/// Whether the `right` token may follow the `left`. This is false only if no correct program has
/// the two side by side.
pub fn may_follow(left: TokenKind, right: TokenKind) -> bool {
    let fits_no_rule = |kind| matches!(kind, Special | UnclosedComment) || kind.is_bad_constant();
    if fits_no_rule(left) || fits_no_rule(right) {
        return false;
    }
    match (left, right) {
        // These pairs occur in lists of arguments and of parameters.
        (LeftParen, RightParen) => true,
        (LeftParen | Comma, _) if right.is_type() || right == Ref => true,

        // These left tokens decide what comes next.
        _ if wants_operand(left) => begins_operand(right),
        (Call | Proc | Start | Array, _) => right == Name,
        (Read | Write, _) => right == LeftParen,
        (Of, _) => right == Backslash,
        (Rec, _) => right == Proc || right.is_type(),
        (Ref, _) => right.is_type(),
        (Func, _) => true,
        _ if left.is_type() => matches!(right, Name | Array | Func),

        // These right tokens decide what came before.
        (_, LeftParen) => matches!(left, Name | Writel | Return),
        (_, Array | Func | Ref | Not | Complement) => false,
        (Backslash, Minus) => true,
        _ if right.is_constant() => left == Backslash,
        (_, Assign) => matches!(left, Name | RightParen | RightBracket),
        (_, Comma | RightParen | RightBracket | LeftBracket | Then | Do | Of) => ends_operand(left),
        _ if right.is_binary_operator() => ends_operand(left),
        _ => true,
    }
}

/// What a clause does to the stack of open blocks.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Nesting {
    /// It stands in the block, and changes nothing.
    Stays,
    /// It stands in the block, and opens another.
    Opens,
    /// It ends the block, and begins the next block of the same statement.
    Divides,
    /// It ends the block and its statement.
    Closes,
}

/// What a `clause` does in the block that a clause of the kind `block` began, if it may stand there.
/// The outermost block of a segment counts as begun by a heading.
pub fn nesting(clause: ClauseKind, block: ClauseKind) -> Option<Nesting> {
    use ClauseKind as Kind;
    match (clause, block) {
        (Kind::Simple | Kind::Illegal, _) => Some(Nesting::Stays),
        (Kind::Declaration | Kind::Heading | Kind::Start, Kind::Heading) => Some(Nesting::Stays),
        (Kind::If | Kind::While | Kind::Case, _) => Some(Nesting::Opens),
        (Kind::Arm, Kind::Case | Kind::Arm) => Some(Nesting::Divides),
        (Kind::Else, Kind::If | Kind::Case | Kind::Arm) => Some(Nesting::Divides),
        (Kind::End, Kind::If | Kind::While | Kind::Case | Kind::Arm | Kind::Else) => {
            Some(Nesting::Closes)
        }
        _ => None,
    }
}

/// The form of a clause that begins with a token of the kind `first`, as a first course writes it.
pub fn form(clause: ClauseKind, first: TokenKind) -> Option<&'static str> {
    let form = match (clause, first) {
        (ClauseKind::Heading, Proc) => "PROC name(type name, …)",
        (ClauseKind::Heading, _) => "type FUNC name(type name, …)",
        (ClauseKind::Declaration, _) => "type name = constant, …` or `type ARRAY name(length), …",
        (ClauseKind::If | ClauseKind::Else, _) => "IF condition THEN … ELSE … END",
        (ClauseKind::While, _) => "WHILE condition DO … END",
        (ClauseKind::Case | ClauseKind::Arm, _) => "CASE value OF \\constant\\ … ELSE … END",
        (ClauseKind::Start, _) => "START name",
        (_, Name | Assign) => "variable := value",
        (_, Call) => "CALL name(value, …)",
        (_, Return) => "RETURN(value)",
        (_, Read) => "READ(variable, …)",
        (_, Write) => "WRITE(value, …)",
        (_, Writel) => "WRITEL(value, …)",
        _ => return None,
    };
    Some(form)
}

#[cfg(test)]
mod tests;

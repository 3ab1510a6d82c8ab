//! What a yacc file says about its parser, beyond the rules.

use std::cmp::Ordering;

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Associativity {
    Left,
    Right,
    /// `%nonassoc`: two operators of this level in a row are an error.
    Forbidden,
    /// `%precedence`: two operators of this level in a row are a conflict.
    Undeclared,
}

impl Associativity {
    pub fn declared_by(directive: &str) -> Option<Associativity> {
        match directive {
            "%left" => Some(Associativity::Left),
            "%right" => Some(Associativity::Right),
            "%nonassoc" | "%binary" => Some(Associativity::Forbidden),
            "%precedence" => Some(Associativity::Undeclared),
            _ => None,
        }
    }
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct Precedence {
    /// A higher level binds more tightly.
    pub level: usize,
    pub associativity: Associativity,
}

/// Which of two operators gets the operand between them.
pub(crate) enum Winner {
    Left,
    Right,
    Neither,
}

impl Precedence {
    /// Compares an operator with the next on its right. `None` means that the conflict stays.
    pub fn against(self, right: Precedence) -> Option<Winner> {
        match (self.level.cmp(&right.level), right.associativity) {
            (Ordering::Greater, _) | (Ordering::Equal, Associativity::Left) => Some(Winner::Left),
            (Ordering::Less, _) | (Ordering::Equal, Associativity::Right) => Some(Winner::Right),
            (Ordering::Equal, Associativity::Forbidden) => Some(Winner::Neither),
            (Ordering::Equal, Associativity::Undeclared) => None,
        }
    }
}

#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Options {
    /// The number of shift/reduce conflicts, from `%expect`.
    pub shift_reduce: Option<usize>,
    /// The number of reduce/reduce conflicts, from `%expect-rr`.
    pub reduce_reduce: Option<usize>,
    /// From `%define lr.type`.
    pub lr_type: LrType,
    /// From `%define lr.default-reduction`.
    pub default_reductions: Option<DefaultReductions>,
    /// From `%define lr.keep-unreachable-state`.
    pub keeps_unreachable_states: bool,
    /// From `%define parse.lac full`: a token is tried out before the parser reduces on it.
    pub corrects_lookahead: bool,
}

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(crate) enum LrType {
    #[default]
    Lalr,
    /// It has the place of its declaration, for a warning.
    Ielr(usize),
    Canonical,
}

/// The states in which Bison's parser reduces on a token that has no action.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum DefaultReductions {
    /// Each state with a reduction, unless it can shift `error`.
    Most,
    /// Each state whose only action is one reduction.
    Consistent,
    /// None but the state that accepts.
    Accepting,
}

impl DefaultReductions {
    pub fn named(name: &str) -> Option<DefaultReductions> {
        match name {
            "most" | "all" => Some(DefaultReductions::Most),
            "consistent" => Some(DefaultReductions::Consistent),
            "accepting" => Some(DefaultReductions::Accepting),
            _ => None,
        }
    }
}

/// How the action of a rule steers yacc's parser.
#[derive(Clone, Debug, Default)]
pub(crate) struct Effects {
    /// The macros that it always runs, in order.
    pub certain: Vec<Macro>,
    /// It has a macro under a condition, which the lab cannot evaluate.
    pub has_conditional: bool,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Macro {
    /// `yyerrok` ends recovery, so that the next error is reported.
    Errok,
    /// `yyclearin` discards the token that the parser has looked at.
    Clearin,
    /// `YYERROR` begins recovery.
    Error,
    /// `YYABORT` ends the parse as a failure.
    Abort,
    /// `YYACCEPT` ends the parse as a success.
    Accept,
}

//! SYNERR, the word of error codes from section 3 of Nakanishi and Ohno (1979).

use std::ops::{BitOr, BitOrAssign};

/// One code of SYNERR: the rule that the parser applied. The rules are in `parser/src/rules.rs`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Rule {
    /// An operand in place of `)`: an imaginative operator is assumed.
    E1i,
    /// A delimiter in place of `)`: the parenthesis is assumed.
    E1ii,
    /// `:=` in place of `)`: the parenthesis is assumed.
    E1iii,
    /// A special character in place of `)`: it is removed.
    E1iv,
    /// A primary begins with a delimiter: an imaginative operand is assumed.
    E2,
    /// A primary begins with an operator: an imaginative operand is assumed.
    E3,
    /// An operand after an argument: a comma is assumed. This code alone is no error.
    E4i,
    /// A delimiter after an argument: `)` is assumed.
    E4ii,
    /// `:=` after an argument: `)` is assumed.
    E4iii,
    /// A special character after an argument: it is removed.
    E4iv,

    // The paper treats only expressions. These carry its idea through the rest of the grammar.
    /// A token that the grammar needs is assumed.
    Assumed,
    /// A token that nothing can take is removed.
    Omitted,
    /// A block has no `END`: one is assumed.
    Unclosed,
    /// An `END`, an `ELSE` or an arm has no open block: it is removed.
    Unopened,
    /// A declaration stands in a block, or code follows `START`: it is parsed where it is.
    Misplaced,
    /// The statement was parsed again after a repair.
    Repaired,
}

impl Rule {
    /// All the rules, from the lowest bit of SYNERR up.
    pub const ALL: &[Rule] = {
        use Rule::*;
        &[
            E1i, E1ii, E1iii, E1iv, E2, E3, E4i, E4ii, E4iii, E4iv, Assumed, Omitted, Unclosed,
            Unopened, Misplaced, Repaired,
        ]
    };

    /// The rule that has this [`name`](Rule::name).
    pub fn named(name: &str) -> Option<Rule> {
        Rule::ALL.iter().copied().find(|rule| rule.name() == name)
    }

    /// The rule's name in messages and in JSON. The first ten are the paper's.
    pub fn name(self) -> &'static str {
        match self {
            Rule::E1i => "E1.i",
            Rule::E1ii => "E1.ii",
            Rule::E1iii => "E1.iii",
            Rule::E1iv => "E1.iv",
            Rule::E2 => "E2",
            Rule::E3 => "E3",
            Rule::E4i => "E4.i",
            Rule::E4ii => "E4.ii",
            Rule::E4iii => "E4.iii",
            Rule::E4iv => "E4.iv",
            Rule::Assumed => "assumed",
            Rule::Omitted => "omitted",
            Rule::Unclosed => "unclosed",
            Rule::Unopened => "unopened",
            Rule::Misplaced => "misplaced",
            Rule::Repaired => "repaired",
        }
    }
}

/// A machine word with one bit for each [`Rule`].
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct SynErr(u32);

impl SynErr {
    /// No code is set.
    pub const CLEAR: SynErr = SynErr(0);

    pub fn is_clear(self) -> bool {
        self == SynErr::CLEAR
    }

    /// Whether the semantic pass must skip the statement. Rule E4.i alone is only a warning.
    pub fn has_error(self) -> bool {
        !self.is_clear() && self != SynErr::from(Rule::E4i)
    }

    /// Whether the code of `rule` is set.
    pub fn contains(self, rule: Rule) -> bool {
        self.0 & SynErr::from(rule).0 != 0
    }

    /// The rules whose codes are set.
    pub fn rules(self) -> impl Iterator<Item = Rule> {
        Rule::ALL
            .iter()
            .copied()
            .filter(move |&rule| self.contains(rule))
    }
}

impl From<Rule> for SynErr {
    fn from(rule: Rule) -> SynErr {
        SynErr(1 << rule as u32)
    }
}

impl BitOr for SynErr {
    type Output = SynErr;

    fn bitor(self, other: SynErr) -> SynErr {
        SynErr(self.0 | other.0)
    }
}

impl BitOrAssign for SynErr {
    fn bitor_assign(&mut self, other: SynErr) {
        *self = *self | other;
    }
}

//! A reading of a window: its tokens after some mistakes are undone, and how well they then parse.

use simpl_lexer::TokenKind::{self, *};
use simpl_parser::fragment::Clause;

use crate::costs::Cost;
use crate::lexeme::{Lexeme, Origin, Row};
use crate::mistake::Mistake;

#[derive(Clone, Default)]
pub struct Candidate<'a> {
    /// The edits of each index the tokens as the steps before it left them.
    pub steps: Vec<Mistake<'a>>,
    pub tokens: Vec<Lexeme<'a>>,
    /// These are the first tokens of the clauses before the trouble, and of the trouble itself.
    pub starts: Vec<usize>,
    /// This is the first clause that still has faults.
    pub trouble: Option<Clause>,
    /// It grows as the candidate gets on: first the faults that are left, then the slips and the
    /// text, and for a finalist the judge's verdict.
    pub cost: Cost,
    /// This is the part of the cost that is for the faults that are left.
    pub cost_of_faults: Cost,
    /// It is what the parser assumed.
    pub is_as_parsed: bool,
}

impl<'a> Candidate<'a> {
    /// The index of the first token that does not fit.
    pub fn fault(&self) -> Option<usize> {
        let clause = self.trouble.as_ref()?;
        Some(clause.faults[0].position as usize)
    }

    /// The offset in the source up to which it parses without a fault.
    pub fn reach(&self) -> u32 {
        self.fault()
            .map_or(u32::MAX, |it| self.tokens.span(it).start)
    }

    /// Steps go from left to right, so the next one begins at this token or later.
    pub fn frontier(&self) -> usize {
        let first_edit = self.steps.last().map(|step| &step.edits[0]);
        first_edit.map_or(0, |edit| edit.range.start + edit.written())
    }

    /// Whether every clause that begins before this offset is well formed.
    pub fn is_sound_up_to(&self, horizon: u32) -> bool {
        let start = |clause: &Clause| self.tokens.span(clause.tokens.start).start;
        self.trouble
            .as_ref()
            .is_none_or(|clause| start(clause) >= horizon)
    }

    pub fn is_same_as(&self, other: &Candidate) -> bool {
        let is_same = |(one, other): (&Lexeme, &Lexeme)| {
            one.kind == other.kind && one.text.eq_ignore_ascii_case(other.text)
        };
        self.tokens.len() == other.tokens.len()
            && self.tokens.iter().zip(&other.tokens).all(is_same)
    }

    /// The kinds of its tokens, with `Φ` and `φ` for the operands and operators that are guessed.
    pub fn shape(&self) -> impl Iterator<Item = TokenKind> {
        self.tokens.iter().map(|it| match it.kind {
            kind if it.origin != Origin::Guessed => kind,
            kind if kind.is_binary_operator() => ImaginativeOperator,
            kind if kind == Name || kind.is_constant() => ImaginativeOperand,
            kind => kind,
        })
    }

    /// The index of a name that is guessed to be missing, and is yet to be chosen.
    pub fn unnamed(&self) -> Option<usize> {
        self.tokens.iter().position(is_unnamed)
    }

    pub fn with_name(&self, name: &Lexeme<'a>) -> Candidate<'a> {
        let mut named = self.clone();
        let edits = named.steps.iter_mut().flat_map(|step| &mut step.edits);
        let tokens = edits
            .flat_map(|edit| &mut edit.with)
            .chain(&mut named.tokens);
        for lexeme in tokens.filter(|it| is_unnamed(it)) {
            (lexeme.name, lexeme.text) = (name.name, name.text);
        }
        named
    }
}

fn is_unnamed(lexeme: &Lexeme) -> bool {
    lexeme.kind == Name && lexeme.name == simpl_lexer::Name::IMAGINATIVE
}

//! How usual a run of tokens is, with its spacing, in this file and in SIMPL at large.
//!
//! This is a trigram model: it gives each token a probability from the two before it.

use std::cell::RefCell;
use std::sync::LazyLock;

use bumpalo::Bump;
use rustc_hash::FxHashMap;
use simpl_diagnostics::Span;
use simpl_lexer::Names;
use simpl_lexer::TokenKind::{self, *};
use simpl_parser::grammar::{may_follow, may_part_clauses};

use super::counts::{Counts, class, key, slot};
use crate::costs::Cost;
use crate::costs::text::{IMPOSSIBLE, MOST_FOR_GAP_AT_EDIT, TRUST_IN_MODEL};
use crate::lexeme::{Lexeme, Origin};
use crate::source::Source;

/// The model starts from a program of ordinary SIMPL, and then learns from the file.
static TYPICAL: LazyLock<Counts> = LazyLock::new(|| {
    let (text, arena) = (include_str!("typical.simpl"), Bump::new());
    let whole = Span::from(0..text.len());
    let source = Source::new(text, whole, Names::new(&arena), &arena);
    Counts::of(&source.lexemes(whole, None))
});

/// The probability of a token of which nothing is known.
const UNKNOWN_TOKEN: f32 = 0.02;
/// Any token that the grammar allows has at least this probability.
const LEAST_PROBABILITY: f32 = 0.004;
/// How many observations outweigh the cruder estimate, for single tokens, pairs and triples.
const SMOOTHING: [f32; 3] = [200.0, 8.0, 8.0];
const SMOOTHING_OF_GAPS: f32 = 3.0;

// These are the probabilities of no gap, a space, a wide gap and a new line.
const BETWEEN_CLAUSES: [f32; 4] = [0.01, 0.2, 0.09, 0.7];
const BEFORE_PUNCTUATION: [f32; 4] = [0.94, 0.04, 0.01, 0.01];
const BETWEEN_OTHERS: [f32; 4] = [0.4, 0.55, 0.02, 0.03];
const BY_SLOPPINESS: [f32; 4] = [0.01, 0.02, 0.005, 0.002];

/// There is one cost for each kind of gap.
pub type GapCosts = [Cost; 4];

/// It works out each cost once.
pub struct Model {
    file: Counts,
    tokens: RefCell<FxHashMap<u32, Cost>>,
    gaps: RefCell<FxHashMap<u32, GapCosts>>,
}

impl Model {
    pub fn new(file: &[Lexeme]) -> Model {
        let tokens = FxHashMap::with_capacity_and_hasher(800, Default::default());
        Model {
            file: Counts::of(file),
            tokens: RefCell::new(tokens),
            gaps: RefCell::new(FxHashMap::with_capacity_and_hasher(100, Default::default())),
        }
    }

    /// The cost of some tokens and the gaps between them. What a phrase writes follows from its
    /// first token, so the rest of it is free.
    pub fn cost(&self, tokens: &[Lexeme]) -> Cost {
        let is_of_phrase = |it: &Lexeme| !matches!(it.origin, Origin::Source | Origin::Guessed);
        let mut run = [End; 3];
        let mut total = 0.0;
        for (index, lexeme) in tokens.iter().enumerate() {
            if lexeme.kind == EndOfFile {
                break;
            }
            run = [run[1], run[2], class(lexeme.kind)];
            let previous = tokens.get(index.wrapping_sub(1));
            if !(is_of_phrase(lexeme) && previous.is_some_and(is_of_phrase)) {
                total += self.token(run);
                total += previous.map_or(0.0, |previous| self.gap(previous, lexeme));
            }
            if lexeme.kind == String {
                let words = lexeme.text.split('.');
                let joins = words.filter(|it| it.eq_ignore_ascii_case("CON")).count();
                total += IMPOSSIBLE * joins as Cost;
            }
        }
        total
    }

    /// The cost of each token but the first two, after the two before it.
    pub fn each(&self, kinds: impl Iterator<Item = TokenKind>) -> impl Iterator<Item = Cost> {
        let kinds = kinds.take_while(|&kind| kind != EndOfFile);
        let runs = kinds.scan([End; 3], |run, kind| {
            *run = [run[1], run[2], class(kind)];
            Some(*run)
        });
        runs.skip(2).map(|run| self.token(run))
    }

    /// The cost of the gap between two tokens.
    pub fn gap(&self, left: &Lexeme, right: &Lexeme) -> Cost {
        let costs = self.gaps(left.kind, right.kind);
        let cost = costs[slot(right.gap)];
        let is_at_edit = right.follows_edit || right.origin != Origin::Source;
        if is_at_edit && !right.gap.is_line() {
            return cost.min(costs[0].min(costs[1]) + MOST_FOR_GAP_AT_EDIT);
        }
        cost
    }

    fn token(&self, run: [TokenKind; 3]) -> Cost {
        *self.tokens.borrow_mut().entry(key(run)).or_insert_with(|| {
            if !may_follow(run[1], run[2]) {
                return IMPOSSIBLE;
            }
            TRUST_IN_MODEL * -(self.probability(run, 3) + LEAST_PROBABILITY).ln()
        })
    }

    /// The cost of a token that a slip put in, whatever stands around it.
    pub fn rarity(&self, kind: TokenKind) -> Cost {
        -self.probability([class(kind); 3], 1).ln()
    }

    /// Each estimate is the prior of the next: from single tokens up to runs of `length`, and from
    /// SIMPL at large to the file.
    fn probability(&self, run: [TokenKind; 3], length: usize) -> f32 {
        let (typical, file) = (TYPICAL.token(run), self.file.token(run));
        let mut estimate = UNKNOWN_TOKEN;
        for level in 0..length {
            estimate = typical[level].refine(estimate, SMOOTHING[level] / 2.0);
            estimate = file[level].refine(estimate, SMOOTHING[level]);
        }
        estimate
    }

    pub fn gaps(&self, left: TokenKind, right: TokenKind) -> GapCosts {
        let (left, right) = (class(left), class(right));
        let mut known = self.gaps.borrow_mut();
        *known
            .entry(key([left, right]))
            .or_insert_with(|| self.estimate_gaps(left, right))
    }

    fn estimate_gaps(&self, left: TokenKind, right: TokenKind) -> GapCosts {
        let prior = match right {
            _ if may_part_clauses(left, right) => BETWEEN_CLAUSES,
            Comma | RightParen | RightBracket | LeftBracket => BEFORE_PUNCTUATION,
            _ => BETWEEN_OTHERS,
        };
        let (typical, file) = (TYPICAL.gaps(left, right), self.file.gaps(left, right));
        std::array::from_fn(|gap| {
            let estimate = typical[gap].refine(prior[gap], SMOOTHING_OF_GAPS / 2.0);
            let estimate = file[gap].refine(estimate, SMOOTHING_OF_GAPS) + BY_SLOPPINESS[gap];
            TRUST_IN_MODEL * -estimate.min(1.0).ln()
        })
    }
}

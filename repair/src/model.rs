//! How usual a run of tokens is, with its spacing, in this file and in SIMPL at large: a trigram model.

use std::cell::{OnceCell, RefCell};
use std::sync::LazyLock;

use rustc_hash::FxHashMap;
use simpl_lexer::TokenKind::{self, *};

use crate::costs::{Cost, IMPOSSIBLE, MOST_FOR_GAP_AT_EDIT, TRUST_IN_MODEL};
use crate::counts::{Counts, Gap, class, key};
use crate::offsets::Offsets;
use crate::reading::{Reading, ends_operand, may_follow};

static TYPICAL: LazyLock<Counts> = LazyLock::new(|| Counts::of(include_str!("typical.simpl"), &[]));

/// One cost for each kind of [`Gap`].
pub type GapCosts = [Cost; 4];

/// It learns from the file only when it is first asked, and works out each cost once.
pub struct Model<'m> {
    text: &'m str,
    faults: &'m [u32],
    file: OnceCell<Counts>,
    tokens: RefCell<FxHashMap<u32, Cost>>,
    gaps: RefCell<FxHashMap<u32, GapCosts>>,
}

impl<'m> Model<'m> {
    pub fn new(text: &'m str, faults: &'m [u32]) -> Self {
        Model {
            text,
            faults,
            file: OnceCell::new(),
            tokens: RefCell::new(FxHashMap::with_capacity_and_hasher(800, Default::default())),
            gaps: RefCell::default(),
        }
    }

    fn file(&self) -> &Counts {
        self.file.get_or_init(|| Counts::of(self.text, self.faults))
    }

    /// The cost of all the tokens and gaps of a text that has had these `edits`.
    pub fn cost(&self, reading: &Reading, edits: &Offsets) -> Cost {
        let gap = |index| {
            let (span, costs) = (
                reading.gap(index),
                self.gaps(reading.kind(index - 1), reading.kind(index)),
            );
            let gap = Gap::of(&reading.text[span]);
            let is_at_edit = gap != Gap::Line
                && edits
                    .written()
                    .any(|it| it.start <= span.end && span.start <= it.end);
            costs[gap as usize].min(if is_at_edit {
                costs[0].min(costs[1]) + MOST_FOR_GAP_AT_EDIT
            } else {
                Cost::MAX
            })
        };
        let strings = reading
            .tokens
            .iter()
            .filter(|token| token.kind == String)
            .map(|token| &reading.text[token.span]);
        let joins = strings
            .flat_map(|it| it.split('.'))
            .filter(|it| it.eq_ignore_ascii_case("CON"))
            .count();
        let tokens = self.run(
            [End, End]
                .into_iter()
                .chain(reading.tokens.iter().map(|token| token.kind)),
        );
        tokens + (1..reading.tokens.len()).map(gap).sum::<Cost>() + IMPOSSIBLE * joins as Cost
    }

    /// The cost of each token but the first two, after the two before it.
    pub fn run(&self, kinds: impl IntoIterator<Item = TokenKind>) -> Cost {
        let (mut known, mut run, mut total) = (self.tokens.borrow_mut(), [End; 3], 0.0);
        for (index, kind) in kinds
            .into_iter()
            .take_while(|&kind| kind != EndOfFile)
            .enumerate()
        {
            run = [run[1], run[2], class(kind)];
            if index >= 2 {
                total += *known.entry(key(run)).or_insert_with(|| self.token(run));
            }
        }
        total
    }

    /// Each estimate is the prior of the next: from single tokens to triples, and from SIMPL to the file.
    fn token(&self, run: [TokenKind; 3]) -> Cost {
        const ANYTHING: f32 = 0.004;
        if may_follow(run[1], run[2]) {
            TRUST_IN_MODEL * -(self.probability(run, &[200.0, 8.0, 8.0]) + ANYTHING).ln()
        } else {
            IMPOSSIBLE
        }
    }

    /// The cost of a token that a slip put in, whatever stands round it.
    pub fn rarity(&self, kind: TokenKind) -> Cost {
        -self.probability([class(kind); 3], &[200.0]).ln()
    }

    fn probability(&self, run: [TokenKind; 3], weights: &[f32]) -> f32 {
        let levels = TYPICAL
            .token(run)
            .into_iter()
            .zip(self.file().token(run))
            .zip(weights);
        levels.fold(0.02, |prior, ((typical, file), &weight)| {
            file.refine(typical.refine(prior, weight / 2.0), weight)
        })
    }

    pub fn gaps(&self, left: TokenKind, right: TokenKind) -> GapCosts {
        let (left, right) = (class(left), class(right));
        *self
            .gaps
            .borrow_mut()
            .entry(key([left, right]))
            .or_insert_with(|| self.estimate_gaps(left, right))
    }

    fn estimate_gaps(&self, left: TokenKind, right: TokenKind) -> GapCosts {
        const SLOPPINESS: [f32; 4] = [0.01, 0.02, 0.005, 0.002];
        let prior = match right {
            _ if begins_clause(left, right) => [0.01, 0.2, 0.09, 0.7],
            Comma | RightParen | RightBracket | LeftBracket => [0.94, 0.04, 0.01, 0.01],
            _ => [0.4, 0.55, 0.02, 0.03],
        };
        let (typical, file) = (TYPICAL.gaps(left, right), self.file().gaps(left, right));
        let probability = |gap: usize| {
            file[gap].refine(typical[gap].refine(prior[gap], 1.5), 3.0) + SLOPPINESS[gap]
        };
        std::array::from_fn(|gap| TRUST_IN_MODEL * -probability(gap).min(1.0).ln())
    }
}

fn begins_clause(left: TokenKind, right: TokenKind) -> bool {
    let ends = ends_operand(left)
        || matches!(
            left,
            Then | Do | Of | Else | End | Exit | Return | Writel | Backslash
        );
    ends && (right == Name || right.is_reserved() && !matches!(right, Then | Do | Of))
}

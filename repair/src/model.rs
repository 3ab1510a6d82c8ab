//! How usual a run of tokens is, with its spacing, in this file and in SIMPL at large.

use std::cell::RefCell;
use std::sync::LazyLock;

use rustc_hash::FxHashMap;
use simpl_diagnostics::is_line_end;
use simpl_lexer::TokenKind::{self, *};

use crate::costs::{Cost, IMPOSSIBLE, MOST_FOR_GAP_AT_EDIT};
use crate::offsets::Offsets;
use crate::reading::{Reading, ends_operand, may_follow, wants_operand};

/// How much of a file is enough to learn its habits from.
const MOST_BYTES_LEARNED: usize = 32 << 10;

static TYPICAL: LazyLock<Counts> = LazyLock::new(|| Counts::of(include_str!("typical.simpl"), &[]));

#[derive(Clone, Copy, PartialEq)]
pub enum Gap {
    Tight,
    Space,
    Wide,
    Line,
}

/// One cost for each kind of [`Gap`].
pub type GapCosts = [Cost; 4];

impl Gap {
    pub fn of(text: &str) -> Gap {
        match text {
            "" => Gap::Tight,
            " " => Gap::Space,
            _ if text.contains(is_line_end) => Gap::Line,
            _ => Gap::Wide,
        }
    }
}

/// What is known when a prediction is made.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Context {
    Nothing,
    After(TokenKind),
    AfterTwo(TokenKind, TokenKind),
    Between(TokenKind, TokenKind),
}

/// How often each outcome came in each context; under `None`, how often the context came.
struct Counts(FxHashMap<(Context, Option<u8>), f32>);

impl Counts {
    /// Learns nothing from the tokens at the `faults`, which are in order.
    fn of(text: &str, faults: &[u32]) -> Counts {
        let reading = Reading::new(&text[..text.floor_char_boundary(MOST_BYTES_LEARNED)]);
        let mut counts = Counts(FxHashMap::with_capacity_and_hasher(1024, Default::default()));
        for index in 2..reading.tokens.len() {
            let near = reading.extent(index - 2, index + 3);
            if faults.get(faults.partition_point(|&it| it < near.start)).is_none_or(|&it| it > near.end) {
                let [a, b, c] = [2, 1, 0].map(|back| class(reading.kind(index - back)));
                counts.add(Context::Nothing, c as u8);
                counts.add(Context::After(b), c as u8);
                counts.add(Context::AfterTwo(a, b), c as u8);
                counts.add(Context::Between(b, c), Gap::of(&reading.text[reading.gap(index)]) as u8);
            }
        }
        counts
    }

    fn add(&mut self, context: Context, outcome: u8) {
        *self.0.entry((context, Some(outcome))).or_default() += 1.0;
        *self.0.entry((context, None)).or_default() += 1.0;
    }

    /// The outcome's share, as if `weight` more cases had followed the cruder estimate `prior`.
    fn refine(&self, prior: f32, weight: f32, context: Context, outcome: u8) -> f32 {
        let count = |outcome| self.0.get(&(context, outcome)).copied().unwrap_or(0.0);
        (count(Some(outcome)) + weight * prior) / (count(None) + weight)
    }
}

pub struct Model {
    file: Counts,
    /// The costs worked out so far: of a third token, and of each kind of gap before it.
    known: RefCell<FxHashMap<[TokenKind; 3], (Cost, GapCosts)>>,
}

impl Model {
    pub fn new(text: &str, faults: &[u32]) -> Model {
        Model { file: Counts::of(text, faults), known: RefCell::default() }
    }

    /// The cost of all the tokens and gaps. `edits` says where the text was edited.
    pub fn cost(&self, reading: &Reading, edits: &Offsets) -> Cost {
        let mut known = self.known.borrow_mut();
        let (mut run, mut total) = ([End; 3], 0.0);
        for (index, token) in reading.tokens.iter().enumerate() {
            run = [run[1], run[2], class(token.kind)];
            let &mut (cost, gaps) = known.entry(run).or_insert_with(|| (self.token(run), self.gaps(run[1], run[2])));
            let span = reading.gap(index);
            let gap = Gap::of(&reading.text[span]);
            let is_at_edit = gap != Gap::Line && edits.written().any(|it| it.start <= span.end && span.start <= it.end);
            let most = if is_at_edit { gaps[0].min(gaps[1]) + MOST_FOR_GAP_AT_EDIT } else { Cost::MAX };
            let joins = if token.kind == String {
                reading.spelling(index).split('.').filter(|it| it.eq_ignore_ascii_case("CON")).count()
            } else {
                0
            };
            total += IMPOSSIBLE * joins as Cost + cost + if index == 0 { 0.0 } else { gaps[gap as usize].min(most) };
        }
        total
    }

    fn token(&self, [a, b, c]: [TokenKind; 3]) -> Cost {
        if !may_follow(b, c) {
            return IMPOSSIBLE;
        }
        let contexts = [Context::After(b), Context::AfterTwo(a, b)];
        let share = contexts.iter().fold(self.share(c), |prior, &context| self.refine(prior, 8.0, context, c as u8));
        -(share + 0.004).ln()
    }

    /// The cost of a token that a slip put in, whatever stands round it.
    pub fn rarity(&self, kind: TokenKind) -> Cost {
        -self.share(class(kind)).ln()
    }

    fn share(&self, class: TokenKind) -> f32 {
        self.refine(0.02, 200.0, Context::Nothing, class as u8)
    }

    fn refine(&self, prior: f32, weight: f32, context: Context, outcome: u8) -> f32 {
        self.file.refine(TYPICAL.refine(prior, weight / 2.0, context, outcome), weight, context, outcome)
    }

    pub fn gaps(&self, left: TokenKind, right: TokenKind) -> GapCosts {
        const SLOPPINESS: [f32; 4] = [0.01, 0.02, 0.005, 0.002];
        let prior = match right {
            _ if begins_clause(left, right) => [0.01, 0.2, 0.09, 0.7],
            Comma | RightParen | RightBracket | LeftBracket => [0.94, 0.04, 0.01, 0.01],
            _ => [0.4, 0.55, 0.02, 0.03],
        };
        let context = Context::Between(class(left), class(right));
        std::array::from_fn(|gap| -(self.refine(prior[gap], 3.0, context, gap as u8) + SLOPPINESS[gap]).ln())
    }
}

fn begins_clause(left: TokenKind, right: TokenKind) -> bool {
    let ends = ends_operand(left) || matches!(left, Then | Do | Of | Else | End | Exit | Return | Writel | Backslash);
    let begins = right == Name || right.is_reserved() && !matches!(right, Then | Do | Of);
    ends && begins && !wants_operand(left)
}

/// Tokens that are used alike count as one.
fn class(kind: TokenKind) -> TokenKind {
    match kind {
        Real => Integer,
        Char => String,
        RealType | CharType | StringType => IntType,
        Write => Writel,
        Abort => Exit,
        Slash => Star,
        Or => And,
        NotEqual | LessEqual | Greater | GreaterEqual => Less,
        BitOr | BitXor | LeftLogical | LeftCircular | RightLogical | RightArithmetic => BitAnd,
        Complement => Not,
        _ => kind,
    }
}

//! How often each token, and each kind of gap, came after others in a text.

use rustc_hash::FxHashMap;
use simpl_diagnostics::is_line_end;
use simpl_lexer::TokenKind::{self, *};

use crate::reading::Reading;

const KINDS: usize = EndOfFile as usize + 1;

#[derive(Clone, Copy, PartialEq)]
pub enum Gap {
    Tight,
    Space,
    Wide,
    Line,
}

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

/// Tokens that are used alike count as one.
pub fn class(kind: TokenKind) -> TokenKind {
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

/// How often something happened, out of how many chances.
#[derive(Clone, Copy)]
pub struct Share(u16, u16);

impl Share {
    /// Its probability, as if `weight` more chances had followed the cruder estimate `prior`.
    pub fn refine(self, prior: f32, weight: f32) -> f32 {
        (f32::from(self.0) + weight * prior) / (f32::from(self.1) + weight)
    }
}

/// All its methods take classes of tokens.
pub struct Counts {
    total: u16,
    singles: [u16; KINDS],
    /// For each pair of neighbours, a count for each kind of gap between them.
    pairs: FxHashMap<u32, [u16; 4]>,
    triples: FxHashMap<u32, u16>,
}

impl Counts {
    /// Reads the start of a text, but for the tokens near the `faults`, which are in order.
    pub fn of(text: &str, mut faults: &[u32]) -> Counts {
        const MOST_BYTES: usize = 32 << 10;
        let reading = Reading::new(&text[..text.floor_char_boundary(MOST_BYTES)]);
        let pairs = FxHashMap::with_capacity_and_hasher(200, Default::default());
        let triples = FxHashMap::with_capacity_and_hasher(400, Default::default());
        let mut counts = Counts {
            total: 0,
            singles: [0; KINDS],
            pairs,
            triples,
        };
        for (index, run) in reading.tokens.windows(3).enumerate() {
            while faults
                .first()
                .is_some_and(|&fault| fault < run[0].span.start)
            {
                faults = &faults[1..];
            }
            if faults
                .first()
                .is_none_or(|&fault| fault > reading.span(index + 5).end)
            {
                let [a, b, c] = [0, 1, 2].map(|it| class(run[it].kind));
                counts.total += 1;
                counts.singles[c as usize] += 1;
                counts.pairs.entry(key([b, c])).or_default()
                    [Gap::of(&text[reading.gap(index + 2)]) as usize] += 1;
                *counts.triples.entry(key([a, b, c])).or_default() += 1;
            }
        }
        counts
    }

    /// The share of `c` among all tokens, among those after `b`, and among those after `a b`.
    pub fn token(&self, [a, b, c]: [TokenKind; 3]) -> [Share; 3] {
        let (single, pair) = (
            |it| self.singles[it as usize],
            |left, right| self.pair(left, right).iter().sum(),
        );
        let triple = self.triples.get(&key([a, b, c])).copied().unwrap_or(0);
        [
            Share(single(c), self.total),
            Share(pair(b, c), single(b)),
            Share(triple, pair(a, b)),
        ]
    }

    pub fn gaps(&self, left: TokenKind, right: TokenKind) -> [Share; 4] {
        let counts = self.pair(left, right);
        counts.map(|count| Share(count, counts.iter().sum()))
    }

    fn pair(&self, left: TokenKind, right: TokenKind) -> [u16; 4] {
        self.pairs
            .get(&key([left, right]))
            .copied()
            .unwrap_or_default()
    }
}

pub fn key<const N: usize>(kinds: [TokenKind; N]) -> u32 {
    kinds.iter().fold(0, |key, &kind| key << 8 | kind as u32)
}

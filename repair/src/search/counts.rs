//! How often each token, and each kind of gap, came after others in a text.

use rustc_hash::FxHashMap;
use simpl_lexer::TokenKind::{self, *};

use crate::lexeme::{Gap, Lexeme};

const KINDS: usize = EndOfFile as usize + 1;

/// Where a table with one entry for each kind of gap has this one.
pub fn slot(gap: Gap) -> usize {
    match gap {
        Gap::Tight => 0,
        Gap::Space => 1,
        Gap::Wide => 2,
        Gap::Line(_) => 3,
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
pub struct Share(u32, u32);

impl Share {
    /// Its probability, as if `weight` more chances had followed the cruder estimate `prior`.
    pub fn refine(self, prior: f32, weight: f32) -> f32 {
        (self.0 as f32 + weight * prior) / (self.1 as f32 + weight)
    }
}

/// All its methods take classes of tokens.
pub struct Counts {
    total: u32,
    singles: [u32; KINDS],
    /// For each pair of neighbours, there is a count for each kind of gap between them.
    pairs: Vec<[u16; 4]>,
    triples: FxHashMap<u32, u32>,
}

impl Counts {
    /// Learns from the tokens that stand on lines without a fault.
    pub fn of(tokens: &[Lexeme]) -> Counts {
        let mut counts = Counts {
            total: 0,
            singles: [0; KINDS],
            pairs: vec![[0; 4]; KINDS * KINDS],
            triples: FxHashMap::with_capacity_and_hasher(400, Default::default()),
        };
        for run in tokens.windows(3) {
            if run.iter().any(|it| it.is_suspect) {
                continue;
            }
            let [a, b, c] = [0, 1, 2].map(|index| class(run[index].kind));
            counts.total += 1;
            counts.singles[c as usize] += 1;
            let pair = &mut counts.pairs[place_of_pair(b, c)][slot(run[2].gap)];
            *pair = pair.saturating_add(1);
            *counts.triples.entry(key([a, b, c])).or_default() += 1;
        }
        counts
    }

    /// The share of `c` among all tokens, among those after `b`, and among those after `a b`.
    #[inline]
    pub fn token(&self, [a, b, c]: [TokenKind; 3]) -> [Share; 3] {
        let single = |kind| self.singles[kind as usize];
        let pair = |left, right| self.pair(left, right).iter().sum();
        let (first, second) = (pair(a, b), pair(b, c));
        let triple = match second {
            0 => 0,
            _ => self.triples.get(&key([a, b, c])).copied().unwrap_or(0),
        };
        [
            Share(single(c), self.total),
            Share(second, single(b)),
            Share(triple, first),
        ]
    }

    pub fn gaps(&self, left: TokenKind, right: TokenKind) -> [Share; 4] {
        let counts = self.pair(left, right);
        counts.map(|count| Share(count, counts.iter().sum()))
    }

    fn pair(&self, left: TokenKind, right: TokenKind) -> [u32; 4] {
        self.pairs[place_of_pair(left, right)].map(u32::from)
    }
}

fn place_of_pair(left: TokenKind, right: TokenKind) -> usize {
    left as usize * KINDS + right as usize
}

/// One number for a short run of kinds, with a byte for each.
pub fn key<const N: usize>(kinds: [TokenKind; N]) -> u32 {
    kinds.iter().fold(0, |key, &kind| key << 8 | kind as u32)
}

//! Writes a random program that reads like a real one, in a chosen part of the language.
//!
//! The author knows the type of all that it writes, so a program is correct unless a semantic error
//! is asked for. It writes the statements of a scope first, and then declares the names they used.

mod expressions;
mod faults;
mod names;
mod segments;
mod statements;

use rand::Rng;
use rand_chacha::ChaCha8Rng;
use simpl_ast::Scalar;

use super::{Feature, Mistake, Sample, style};
use names::Variable;
use segments::Signature;

pub use faults::{FAULTS, Fault};

/// What a program must be like.
pub struct Brief<'a> {
    /// The program uses no features but these.
    pub language: &'a [Feature],
    /// The program is sure to use this feature, and uses it more than the others.
    pub focus: Option<Feature>,
    /// About how many statements its main code has, not counting those inside others.
    pub size: usize,
    pub faults: &'a [&'static Fault],
}

/// It gives nothing if chance left no place for the focus or for one of the faults.
pub fn write(brief: &Brief, rng: &mut ChaCha8Rng) -> Option<Sample> {
    let mut author = Author {
        brief,
        indent: ["  ", "   ", "    "][rng.random_range(0..3)],
        rng,
        has_used_focus: brief.focus.is_none(),
        faults: brief.faults.to_vec(),
        lines: Vec::new(),
        depth: 0,
        blocks: 0,
        loops: 0,
        globals: Vec::new(),
        locals: Vec::new(),
        undeclared: Vec::new(),
        segment: None,
        callable: Vec::new(),
    };
    author.program();
    let mut text: String = author
        .lines
        .iter()
        .map(|it| it.text.clone() + "\n")
        .collect();
    if author.uses(Feature::Spellings, 2) {
        text = style::respell(&text, author.rng);
    }
    let mut mistakes = Vec::new();
    for (line, number) in author.lines.iter().zip(1..) {
        mistakes.extend(line.fault.map(|fault| Mistake {
            kind: fault.name,
            lines: number..=number,
            is_syntactic: fault.is_syntactic,
            may_be_warning: false,
        }));
    }
    (author.has_used_focus && author.faults.is_empty()).then_some(Sample { text, mistakes })
}

struct Line {
    text: String,
    /// The error that must be reported on this line.
    fault: Option<&'static Fault>,
}

pub struct Author<'a> {
    brief: &'a Brief<'a>,
    rng: &'a mut ChaCha8Rng,
    has_used_focus: bool,
    /// These are still to be made.
    faults: Vec<&'static Fault>,
    lines: Vec<Line>,
    /// One level of indentation, and the number of levels before the next line.
    indent: &'static str,
    depth: usize,
    /// How many blocks are open, and how many of them are loops.
    blocks: usize,
    loops: usize,
    globals: Vec<Variable>,
    locals: Vec<Variable>,
    /// The names that faults have used.
    undeclared: Vec<String>,
    /// The segment that is being written. The code at the top of the file has none.
    segment: Option<Signature>,
    /// Only finished segments are called, so that no recursion comes about by chance.
    callable: Vec<Signature>,
}

impl Author<'_> {
    fn has(&self, feature: Feature) -> bool {
        self.brief.language.contains(&feature)
    }

    /// Decides whether to use a feature here. It says yes once in `odds` times, or more often for
    /// the focus.
    fn uses(&mut self, feature: Feature, odds: u32) -> bool {
        let is_focus = self.brief.focus == Some(feature);
        let odds = if is_focus { odds.div_ceil(2) } else { odds };
        let is_used = self.has(feature) && self.one_in(odds);
        self.has_used_focus |= is_used && is_focus;
        is_used
    }

    fn one_in(&mut self, odds: u32) -> bool {
        self.rng.random_ratio(1, odds)
    }

    fn pick<T: Copy>(&mut self, choices: &[T]) -> T {
        choices[self.rng.random_range(0..choices.len())]
    }

    /// One of the types that the language has so far. Most are `INT`.
    fn any_type(&mut self) -> Scalar {
        if self.uses(Feature::Reals, 5) {
            Scalar::Real
        } else if self.uses(Feature::Texts, 4) {
            self.pick(&[Scalar::String, Scalar::String, Scalar::Char])
        } else {
            Scalar::Int
        }
    }

    fn line(&mut self, text: impl AsRef<str>) {
        let text = self.indent.repeat(self.depth) + text.as_ref();
        self.lines.push(Line { text, fault: None });
    }

    fn blank_line(&mut self) {
        self.lines.push(Line {
            text: String::new(),
            fault: None,
        });
    }

    /// Lets `write` write some lines, and takes them out again so that they can go elsewhere.
    fn set_aside(&mut self, write: impl FnOnce(&mut Self)) -> Vec<Line> {
        let start = self.lines.len();
        write(self);
        self.lines.split_off(start)
    }
}

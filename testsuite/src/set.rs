//! The sets of broken files that recovery is scored on.

use rand::SeedableRng;
use rand::seq::IndexedRandom;
use rand_chacha::ChaCha8Rng;
use rayon::prelude::*;
use simpl_diagnostics::{Edit, Lines, apply_edits};
use simpl_grader::generate::damage::{HABITS, Kind, RANDOM, SLIPS, Typist};

use crate::grammar::is_grammatical;
use crate::{Case, Corpus, Measure, Program};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Set {
    /// One everyday slip a file.
    Slips,
    /// One token deleted, inserted or replaced.
    Random,
    /// Three slips a file, eight or more lines apart.
    ThreeSlips,
    /// Kinds of mistake that people have really made. What they meant is model-labelled.
    Real,
    /// One habit from another language a file.
    Habits,
}

impl Set {
    pub const ALL: [Set; 5] = [
        Set::Slips,
        Set::Random,
        Set::ThreeSlips,
        Set::Real,
        Set::Habits,
    ];

    pub fn name(self) -> &'static str {
        match self {
            Set::Slips => "slips",
            Set::Random => "random",
            Set::ThreeSlips => "three-slips",
            Set::Real => "real",
            Set::Habits => "habits",
        }
    }

    /// The project's goal, in percent of the files.
    pub fn target(self, measure: Measure) -> Option<f64> {
        let row = match self {
            Set::Slips => [99.5, 99.0, 100.0, 98.0, 0.2],
            Set::Random => [99.0, 99.0, 100.0, 93.0, 0.2],
            Set::ThreeSlips => [99.0, 99.0, 100.0, 95.0, 0.2],
            Set::Real => [96.0, 98.0, 100.0, 80.0, 0.0],
            Set::Habits => return None,
        };
        Some(row[measure as usize])
    }

    /// The kinds of mistake take turns, so each has an equal share of the `files`. Asking for more
    /// files adds to those of a smaller number. The real set is always whole.
    pub fn cases(self, corpus: Corpus, seed: u64, files: usize) -> Vec<Case> {
        let kinds = match self {
            Set::Slips | Set::ThreeSlips => SLIPS,
            Set::Random => RANDOM,
            Set::Habits => HABITS,
            Set::Real => return corpus.real_mistakes(),
        };
        let programs = corpus.programs();
        let case = |index: usize| {
            let kind = &kinds[index % kinds.len()];
            let mut rng = ChaCha8Rng::seed_from_u64(seed);
            rng.set_stream((index * Set::ALL.len() + self as usize) as u64);
            let case =
                (0..10_000).find_map(|_| self.attempt(programs.choose(&mut rng)?, kind, &mut rng));
            case.unwrap_or_else(|| panic!("no program of the corpus has room for: {}", kind.name))
        };
        (0..files).into_par_iter().map(case).collect()
    }

    fn attempt(self, program: &Program, kind: &Kind, rng: &mut ChaCha8Rng) -> Option<Case> {
        let mut kinds = vec![kind];
        if self == Set::ThreeSlips {
            kinds.extend([SLIPS.choose(rng)?, SLIPS.choose(rng)?]);
        }
        let mut edits = Vec::new();
        for kind in &kinds {
            let mut make = || (kind.make)(&mut Typist { program, rng });
            // A habit such as `A[I]` is a mistake although the grammar takes it.
            let counts = |new: &Vec<Edit>| {
                self == Set::Habits || is_new_mistake(&program.text, &edits, &new[0])
            };
            edits.extend((0..10).find_map(|_| make().filter(counts))?);
        }
        let names = kinds.iter().map(|kind| kind.name.into()).collect();
        let case = Case::new(&program.name, &program.text, names, edits);
        Some(Case {
            may_be_one_mistake: self == Set::Habits,
            ..case
        })
    }
}

/// Whether an edit is far from the earlier ones and breaks the grammar: alone, with each of them
/// (a missing `END` and an extra one can cancel out), and with all of them.
fn is_new_mistake(text: &str, earlier: &[Edit], new: &Edit) -> bool {
    let lines = Lines::new(text);
    let line = |edit: &Edit| lines.position(edit.span.start).line;
    let breaks = |others: &[Edit]| !is_grammatical(&apply_edits(text, others.iter().chain([new])));
    earlier
        .iter()
        .all(|edit| line(edit).abs_diff(line(new)) >= 8)
        && [&[], earlier]
            .into_iter()
            .chain(earlier.chunks(1))
            .all(breaks)
}

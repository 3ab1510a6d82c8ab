//! The five measures of a recovery method on one broken file.

use std::ops::RangeInclusive;
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::time::{Duration, Instant};

use bumpalo::Bump;
use rayon::prelude::*;
use simpl_diagnostics::{Diagnostic, Fix, Lines, apply_edits};
use simpl_frontend::Options;
use simpl_lexer::{Token, TokenKind};

use crate::Case;
use crate::grammar::{is_grammatical, tokens};

/// Whatever gives diagnostics for a text can be scored.
pub type Method<'a> = &'a (dyn Fn(&str) -> Vec<Diagnostic> + Sync);

/// The full check: warnings and the semantic pass count too.
pub fn simplc(text: &str) -> Vec<Diagnostic> {
    simpl_frontend::check(text, &Bump::new(), &Options::default()).diagnostics
}

/// The options that choose one of the other methods.
pub fn options_for(method: simpl_methods::Method) -> Options {
    let mut options = Options::default();
    options.recovery = Some(simpl_methods::simpl::engine(method));
    options
}

/// The full check, by one of the other methods.
pub fn simplc_by(method: simpl_methods::Method) -> impl Fn(&str) -> Vec<Diagnostic> + Sync {
    let options = options_for(method);
    move |text| simpl_frontend::check(text, &Bump::new(), &options).diagnostics
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Measure {
    /// There are as many diagnostics as mistakes.
    OneMessage,
    /// Each mistake has a primary label on the lines from the token before it to the token after it.
    Placed,
    /// The first fixes together give a grammatical program.
    Mended,
    /// They give the original tokens, but for the choice of a name, a constant or a binary operator.
    Restored,
    /// They do not, yet all claim to be safe. This is the one measure that should not hold.
    WrongAndSafe,
}

impl Measure {
    pub const ALL: [Measure; 5] = [
        Measure::OneMessage,
        Measure::Placed,
        Measure::Mended,
        Measure::Restored,
        Measure::WrongAndSafe,
    ];

    pub fn name(self) -> &'static str {
        [
            "one-message",
            "placed",
            "mended",
            "restored",
            "wrong-and-safe",
        ][self as usize]
    }
}

/// What a method made of a case.
pub struct Outcome<'a> {
    pub case: &'a Case,
    pub diagnostics: Vec<Diagnostic>,
    /// The damaged text after the first fixes.
    pub fixed: String,
    pub time: Duration,
    holds: [bool; 5],
}

impl<'a> Outcome<'a> {
    fn new(case: &'a Case, diagnostics: Vec<Diagnostic>, time: Duration) -> Outcome<'a> {
        let fixes: Vec<&Fix> = first_fixes(&diagnostics).collect();
        let fixed = apply_edits(&case.damaged, fixes.iter().flat_map(|fix| &fix.edits));
        let restored = shape(&fixed) == shape(&case.original);
        let safe = !fixes.is_empty() && fixes.iter().all(|fix| fix.safe);
        let fewest = if case.may_be_one_mistake {
            1
        } else {
            case.places.len()
        };
        let one_message = (fewest..=case.places.len()).contains(&diagnostics.len());
        let holds = [
            one_message,
            is_placed(case, &diagnostics),
            is_grammatical(&fixed),
            restored,
            safe && !restored,
        ];
        Outcome {
            case,
            diagnostics,
            fixed,
            time,
            holds,
        }
    }

    pub fn holds(&self, measure: Measure) -> bool {
        self.holds[measure as usize]
    }

    pub fn fails(&self, measure: Measure) -> bool {
        self.holds(measure) == (measure == Measure::WrongAndSafe)
    }
}

pub fn score<'a>(method: Method, cases: &'a [Case]) -> Vec<Outcome<'a>> {
    let run = |case: &'a Case| {
        let start = Instant::now();
        let diagnostics = catch_unwind(AssertUnwindSafe(|| method(&case.damaged)));
        let time = start.elapsed();
        Outcome::new(
            case,
            diagnostics.unwrap_or_else(|_| panic!("the panic came from:\n{}", case.damaged)),
            time,
        )
    };
    cases.par_iter().map(run).collect()
}

/// The share of the files for which a measure holds.
pub fn percent(outcomes: &[Outcome], measure: Measure) -> f64 {
    100.0
        * outcomes
            .iter()
            .filter(|outcome| outcome.holds(measure))
            .count() as f64
        / outcomes.len() as f64
}

pub fn first_fixes(diagnostics: &[Diagnostic]) -> impl Iterator<Item = &Fix> {
    diagnostics
        .iter()
        .filter_map(|diagnostic| diagnostic.fixes.first())
}

/// Where the places may be one mistake, not each needs a label, but each label must be at one of them.
fn is_placed(case: &Case, diagnostics: &[Diagnostic]) -> bool {
    let lines = Lines::new(&case.damaged);
    let is_at = |diagnostic: &Diagnostic, place: &RangeInclusive<usize>| {
        place.contains(&lines.position(diagnostic.span().start).line)
    };
    if case.may_be_one_mistake {
        !diagnostics.is_empty()
            && diagnostics
                .iter()
                .all(|it| case.places.iter().any(|place| is_at(it, place)))
    } else {
        case.places
            .iter()
            .all(|place| diagnostics.iter().any(|it| is_at(it, place)))
    }
}

/// The kinds of the tokens, with all names and constants alike and all binary operators alike.
fn shape(text: &str) -> Vec<TokenKind> {
    let class = |token: &Token| match token.kind {
        kind if kind.is_constant() => TokenKind::Name,
        kind if kind.is_binary_operator() => TokenKind::Plus,
        kind => kind,
    };
    tokens(text).iter().map(class).collect()
}

#[cfg(test)]
mod tests {
    use simpl_diagnostics::{Code, Edit, Span};

    use super::Measure::*;
    use super::*;

    /// The measures that fail when `A := B C` gets a message for each of the safe `insertions`.
    fn failures(insertions: &[(u32, &str)]) -> Vec<Measure> {
        let slip = Edit {
            span: Span::new(7, 9),
            text: String::new(),
        };
        let case = Case::new("", "A := B * C\n\nABORT", Vec::new(), vec![slip]);
        let message = |&(offset, text): &(u32, &str)| {
            let mut diagnostic = Diagnostic::new(Code::MissingToken, "", Span::at(offset), "");
            diagnostic = diagnostic.guess("", Span::at(offset), text);
            diagnostic.fixes[0].safe = true;
            diagnostic
        };
        let outcome = Outcome::new(
            &case,
            insertions.iter().map(message).collect(),
            Duration::ZERO,
        );
        Measure::ALL
            .into_iter()
            .filter(|&measure| outcome.fails(measure))
            .collect()
    }

    #[test]
    fn each_measure_can_fail() {
        assert_eq!(failures(&[(7, "+")]), []);
        assert_eq!(failures(&[(7, "+"), (10, "")]), [OneMessage]);
        assert_eq!(failures(&[(8, " := 1")]), [Restored, WrongAndSafe]);
        assert_eq!(failures(&[(10, ":= 1 ")]), [Placed, Restored, WrongAndSafe]);
        assert_eq!(failures(&[]), [OneMessage, Placed, Mended, Restored]);
    }
}

//! The released items of `simpl-testsuite`.

use std::fmt::Debug;
use std::ops::RangeInclusive;
use std::time::Duration;

use simpl_diagnostics::{Diagnostic, Fix};
use simpl_frontend::Options;
use simpl_lexer::{Token, TokenKind};
use simpl_testsuite::{
    Case, Corpus, Measure, Method, Outcome, Program, Set, assert_engines_mend, assert_invariants,
    assert_safe_fixes_settle, first_fixes, grammar, options_for, percent, score, simplc, simplc_by,
};

fn top_level_items<'a>() {
    const _: &str = grammar::YACC;
    let _: fn(TokenKind) -> &'static str = grammar::terminal;
    let _: fn(&str) -> &str = grammar::spelling;
    let _: fn(&str) -> Vec<Token> = grammar::tokens;
    let _: fn(&str) -> bool = grammar::is_grammatical;
    let _: fn(&str) = assert_engines_mend;
    let _: fn(&str, &Options) = assert_invariants;
    let _: fn(&str) = assert_safe_fixes_settle;
    let _: fn(Method<'a>) -> &'a (dyn Fn(&str) -> Vec<Diagnostic> + Sync) = |same| same;
    let _: fn(simpl_methods::Method) -> Options = options_for;
    let _: fn(&[Outcome<'_>], Measure) -> f64 = percent;
    let _: fn(Method<'_>, &'a [Case]) -> Vec<Outcome<'a>> = score;
    let _: fn(&str) -> Vec<Diagnostic> = simplc;
}

fn call_first_fixes(diagnostics: &[Diagnostic]) -> impl Iterator<Item = &Fix> {
    first_fixes(diagnostics)
}

fn call_simplc_by(method: simpl_methods::Method) -> impl Fn(&str) -> Vec<Diagnostic> + Sync {
    simplc_by(method)
}

fn case_fields(value: Case) -> Case {
    let program: String = value.program;
    let kinds: Vec<String> = value.kinds;
    let original: String = value.original;
    let damaged: String = value.damaged;
    let places: Vec<RangeInclusive<usize>> = value.places;
    let may_be_one_mistake: bool = value.may_be_one_mistake;
    Case {
        program,
        kinds,
        original,
        damaged,
        places,
        may_be_one_mistake,
    }
}

fn case_items() {
    implements!(Case: Clone, Debug, PartialEq, Send, Sync);
}

fn corpus_variants(value: Corpus) {
    match value {
        Corpus::Tuning | Corpus::HeldOut => {}
    }
}

fn corpus_items() {
    implements!(Corpus: Clone, Copy, Debug, Eq, PartialEq, Send, Sync);
    const _: [Corpus; 2] = Corpus::ALL;
    let _: fn(Corpus) -> &'static str = Corpus::name;
    let _: fn(Corpus) -> Vec<Program> = Corpus::programs;
}

fn program_fields(value: Program) {
    let _: String = value.name;
    let _: String = value.text;
}

fn program_items() {
    implements!(Program: Send, Sync);
}

fn measure_variants(value: Measure) {
    match value {
        Measure::OneMessage
        | Measure::Placed
        | Measure::Mended
        | Measure::Restored
        | Measure::WrongAndSafe => {}
    }
}

fn measure_items() {
    implements!(Measure: Clone, Copy, Debug, Eq, PartialEq, Send, Sync);
    const _: [Measure; 5] = Measure::ALL;
    let _: fn(Measure) -> &'static str = Measure::name;
}

fn outcome_fields<'a>(value: Outcome<'a>) {
    let _: &'a Case = value.case;
    let _: Vec<Diagnostic> = value.diagnostics;
    let _: String = value.fixed;
    let _: Duration = value.time;
}

fn outcome_items<'a>() {
    implements!(Outcome<'a>: Send, Sync);
    let _: fn(&Outcome<'a>, Measure) -> bool = Outcome::holds;
    let _: fn(&Outcome<'a>, Measure) -> bool = Outcome::fails;
}

fn set_variants(value: Set) {
    match value {
        Set::Slips | Set::Random | Set::ThreeSlips | Set::Real | Set::Habits => {}
    }
}

fn set_items() {
    implements!(Set: Clone, Copy, Debug, Eq, PartialEq, Send, Sync);
    const _: [Set; 5] = Set::ALL;
    let _: fn(Set) -> &'static str = Set::name;
    let _: fn(Set, Measure) -> Option<f64> = Set::target;
    let _: fn(Set, Corpus, u64, usize) -> Vec<Case> = Set::cases;
}

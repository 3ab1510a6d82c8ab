//! Explains syntax errors: finds what the author most likely meant, and says it with a fix.
//!
//! It runs only where the parser set SYNERR, or a comment has `/*` inside. [`explain_group`] is the
//! whole of it: a few passes mend one row of tokens in turn, each mistake that they find is data
//! (`mistake.rs`), and `report/` puts those into words at the end.
//!
//! - A *clause* is a simple statement, a declaration, a heading, or one piece of a compound
//!   statement, such as `IF … THEN` or `END`.
//! - A *fault* is one code that the parser set, with what it assumed or omitted there.
//! - A *reading* is one way to understand a faulty clause. The parser's own is in `as_parsed.rs`.
//! - A *finding* is the mistakes that have one cause, and get one message.
//!
//! To check a program, start from `simpl_frontend::check`, which calls this crate.

mod as_parsed;
mod budget;
mod comments;
mod costs;
mod judge;
mod lexeme;
mod mending;
mod mistake;
mod nesting;
mod oddity;
pub mod phrasebook;
mod released;
mod report;
mod respell;
mod search;
mod source;
mod style;

use std::cell::RefCell;

use bumpalo::Bump;
use simpl_diagnostics::{Diagnostic, Span};
use simpl_lexer::{Names, Token};
use simpl_parser::{Fault, Group, Mark, Report};
use simpl_sema::{Checker, Doubt};

pub use budget::Budget;
#[doc(hidden)]
pub use comments::likeliest_closing;
use judge::Judge;
use mending::Mending;
#[doc(hidden)]
pub use released::explain;
use search::Aim;
use source::Source;

const FEW_HABITS: usize = 3;

/// A group of segments in which the parser found faults, or a comment with `/*` inside.
pub struct Broken<'b, 'a> {
    /// This is the whole file, and the group lies at `span`.
    pub text: &'a str,
    pub span: Span,
    pub group: Group,
    pub reports: &'b [Report],
    pub nested_comments: &'b [Span],
}

/// What was wrong with a group, and the group without that.
#[derive(Default)]
#[non_exhaustive]
pub struct Explanation {
    /// Their first fixes never overlap, and together they give a grammatical program.
    pub diagnostics: Vec<Diagnostic>,
    /// These are the tokens of that program, with `Φ` and `φ` for what the source lacks.
    pub tokens: Vec<Token>,
    /// These give each statement that was changed its SYNERR back.
    pub marks: Vec<Mark>,
    pub doubts: Vec<Doubt>,
    /// These of the nested comments have a diagnostic here.
    pub mended_comments: Vec<Span>,
}

/// `checker` is about to check this group, and judges the repairs by what it knows so far.
pub fn explain_group<'a>(
    broken: &Broken<'_, 'a>,
    names: &mut Names<'a>,
    arena: &'a Bump,
    checker: &mut Checker,
    budget: &Budget,
) -> Explanation {
    let borrowed = std::mem::replace(names, Names::new(arena));
    let source = Source::new(broken.text, broken.span, borrowed, arena);
    let mut tokens = source.lexemes(broken.span, None);
    tokens.push(source.end(tokens.last().map(|it| it.span.end)));
    let mut mending = Mending::new(tokens);
    let mut judge = Judge {
        source: &source,
        checker: RefCell::new(checker),
        budget,
        group: broken.group,
        declares_nothing: false,
    };

    let mended_comments = comments::mend(&mut mending, &judge, broken.nested_comments);
    let untouched = mending.clone();
    let declared = phrasebook::mend_at_sight(&mut mending, &source);
    let habits = mending.mistakes.len() - untouched.mistakes.len();
    judge.declares_nothing = broken.group == Group::WHOLE && declared.is_empty();
    mend_errors(&mut mending, &judge);

    // A slip can look like a habit, which then leaves more to mend. So where habits are few, the
    // search also has a try without them.
    if (1..=FEW_HABITS).contains(&habits) {
        let messages = mending.findings() + judge.errors(&mending.tokens);
        let mut other = untouched;
        if messages > 1 {
            mend_errors(&mut other, &judge);
            if other.is_understood()
                && other.mistakes.len() + judge.errors(&other.tokens) < messages
            {
                // The habits remain a rival explanation, so this one is never certain.
                for mistake in &mut other.mistakes {
                    mistake.evidence.margin.get_or_insert(costs::PLAUSIBLE);
                }
                mending = other;
            }
        }
    }

    // Rule E4.i only warns, so a statement that lacks a comma is checked and run as the parser read
    // it. The tree is therefore settled now, and this last search only finds the warning's fix.
    let for_tree = mending.tokens.clone();
    search::mend(&mut mending, &judge, Aim::Warnings);

    let faults = broken.reports.iter().flat_map(|report| &report.faults);
    let faults: Vec<Fault> = faults.copied().collect();
    let mut explanation = report::explain(mending, &for_tree, &faults, &judge);
    explanation.mended_comments = mended_comments;
    *names = source.names.into_inner();
    explanation
}

/// Mends each clause with an error, and then the way in which the clauses nest.
fn mend_errors<'a>(mending: &mut Mending<'a>, judge: &Judge<'_, 'a>) {
    search::tolerate_commas(mending, judge);
    search::mend(mending, judge, Aim::Errors);
    nesting::mend(mending, judge.source);
    phrasebook::infer_types(mending, judge);
}

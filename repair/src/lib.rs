//! Explains syntax errors: finds what the user most likely meant, and says it with a fix.
//!
//! It runs only where the parser set SYNERR. Four passes mend the text in turn: `comments`,
//! `clauses` (a search, which `propose` feeds and `model` and `judge` rank), `assumed` for what the
//! search left, and `skeleton` for the nesting. The mended segments are then parsed again.

mod assumed;
mod budget;
mod candidate;
mod clauses;
mod comments;
mod costs;
mod counts;
mod join;
mod judge;
mod layout;
mod mending;
mod message;
mod model;
mod oddity;
mod offsets;
mod propose;
mod reading;
mod region;
mod search;
mod site;
mod skeleton;
mod step;
mod style;
mod surroundings;

use bumpalo::Bump;
use simpl_ast::Rule;
use simpl_diagnostics::{Code, Diagnostic};
use simpl_lexer::{Names, TokenKind};
use simpl_parser::{Action, Fault, Parse};

use budget::Budget;
use clauses::{Context, Effort};
pub use comments::likeliest_closing;
use mending::Mending;
use model::Model;
use offsets::{relocate, shifted};
use region::Region;
use style::Style;
use surroundings::Surroundings;

/// One diagnostic for each mistake behind the reports of `parse`. Their first fixes never overlap,
/// and together give a grammatical program, whose tree takes the place of that in `parse`.
pub fn explain<'a>(
    text: &'a str,
    names: &mut Names<'a>,
    arena: &'a Bump,
    parse: &mut Parse<'a>,
) -> Vec<Diagnostic> {
    let (surroundings, budget) = (
        Surroundings::new(text, names, &parse.ast),
        Budget::for_file(text.len()),
    );
    let regions = region::regions(text, parse).into_iter();
    let mended: Vec<_> = regions
        .map(|region| (mend(&region, &surroundings, &budget), region))
        .collect();
    parse.too_deep = region::parse_again(text, names, arena, &mut parse.ast, &mended);
    let mut diagnostics = Vec::new();
    for (mut found, region) in mended {
        found
            .iter_mut()
            .for_each(|diagnostic| relocate(diagnostic, |span| shifted(span, region.span.start)));
        diagnostics.append(&mut found);
    }
    diagnostics
}

/// The diagnostics of one region, in order. They point into its text.
fn mend(region: &Region, surroundings: &Surroundings, budget: &Budget) -> Vec<Diagnostic> {
    let (text, start) = (&surroundings.text[region.span], region.span.start);
    let faults: Vec<u32> = region
        .faults
        .iter()
        .map(|fault| fault.token.span.start.saturating_sub(start))
        .collect();
    let (model, style, is_fragment) = (
        Model::new(text, &faults),
        Style::of(text),
        surroundings.declares_nothing(),
    );
    let context = Context {
        surroundings,
        start,
        is_fragment,
        model: &model,
        style,
        budget,
    };
    let mut mending = Mending::new(text);
    mending.add(comments::close_comments(text, &context));
    if region.faults.len() > 2 {
        // With the plain habits out of the way, the search is not tempted to swallow them in one repair.
        clauses::search_each(&mut mending, &context, Effort::AtSight);
    }
    if !mending.diagnostics.is_empty() || !region.faults.iter().all(is_of_nesting) {
        mend_clauses(&mut mending, &context);
    }
    skeleton::mend_skeleton(&mut mending, style, region.is_last);
    let mut diagnostics = join::join_related(text, mending.diagnostics, region.is_last);
    attribute_rules(&mut diagnostics, &region.faults, start);
    diagnostics
}

fn mend_clauses(mending: &mut Mending, context: &Context) {
    /// What the parser assumes may bring two tokens together that it then reads in another way.
    const MOST_ROUNDS: usize = 16;
    if clauses::search_each(mending, context, Effort::Full) {
        return;
    }
    for _ in 0..MOST_ROUNDS {
        let found = assumed::assume_as_parsed(&mending.text, context.style);
        if found.is_empty() {
            break;
        }
        mending.add(found);
    }
}

/// Whether all clauses may be well formed despite this fault. Not so for a stray arm: the parser omits its label unread.
fn is_of_nesting(fault: &Fault) -> bool {
    match (fault.rule, fault.action) {
        (Rule::Unopened, _) => fault.token.kind.is_reserved(),
        (Rule::Unclosed, Action::Assume(kind)) => kind == TokenKind::End,
        (_, action) => action == Action::Keep,
    }
}

/// Gives each code that the parser set to the mistake that caused it: the last one before its token.
fn attribute_rules(diagnostics: &mut [Diagnostic], faults: &[Fault], start: u32) {
    const MOST_RULES: usize = 16;
    let is_nesting = |it: &Diagnostic| (Code::MissingEnd..=Code::CodeAfterStart).contains(&it.code);
    let nesting: Vec<usize> = (0..diagnostics.len())
        .filter(|&index| is_nesting(&diagnostics[index]))
        .collect();
    let all: Vec<usize> = (0..diagnostics.len()).collect();
    for fault in faults {
        let suspects = if is_of_nesting(fault) && !nesting.is_empty() {
            &nesting
        } else {
            &all
        };
        let earlier = suspects.partition_point(|&index| {
            start + diagnostics[index].span().start <= fault.token.span.start
        });
        if let Some(rules) = suspects
            .get(earlier.saturating_sub(1))
            .map(|&index| &mut diagnostics[index].rules)
            && rules.len() < MOST_RULES
            && rules.last() != Some(&fault.rule.name())
        {
            rules.push(fault.rule.name());
        }
    }
    for diagnostic in diagnostics.iter_mut().filter(|it| it.rules.is_empty()) {
        diagnostic.rules.push(Rule::Repaired.name());
    }
}

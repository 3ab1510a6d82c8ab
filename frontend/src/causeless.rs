//! Drops the messages that only follow from a mistake reported elsewhere.
//!
//! SYNERR keeps the semantic pass off a repaired statement. But a repair that guesses can also lose
//! a name or move a statement, and that shows in other statements.

use std::collections::BTreeSet;

use rustc_hash::{FxHashMap, FxHashSet};
use simpl_ast::Ast;
use simpl_diagnostics::{Code, Diagnostic, Span, is_line_end};

/// Removes from the `later` diagnostics those that the `syntax` errors, or their fixes, may have caused.
pub fn after_repair(later: &mut Vec<Diagnostic>, syntax: &[Diagnostic], text: &str, ast: &Ast) {
    if !later.is_empty() && !syntax.is_empty() {
        let doubts = Doubts::new(syntax, text, ast);
        later.retain(|diagnostic| {
            !doubts.explain(diagnostic, text, ast.segment_at(diagnostic.span().start))
        });
    }
}

/// What the fixes that are only guesses leave in doubt.
#[derive(Default)]
struct Doubts {
    /// The words that a guess removes, and those on its line.
    removed: FxHashSet<String>,
    nearby: FxHashSet<String>,
    /// The segments that have a guess, and those where code seems to be lost.
    guessed_in: FxHashSet<usize>,
    lost_in: FxHashSet<usize>,
    is_cut_off: bool,
    closed_comments: FxHashSet<Span>,
    has_spare_closer: bool,
}

impl Doubts {
    fn new(syntax: &[Diagnostic], text: &str, ast: &Ast) -> Doubts {
        let mut doubts = Doubts::default();
        let end = if ast.start.is_none() {
            text.trim_end().len() as u32
        } else {
            u32::MAX
        };
        for error in syntax.iter().filter(|it| it.is_error()) {
            doubts.has_spare_closer |= &text[error.span()] == "*/";
            if error.code == Code::UnclosedComment {
                doubts
                    .closed_comments
                    .extend(error.labels.iter().map(|label| label.span));
            }
            if !error.fixes[0].safe {
                doubts.add_guess(error, text, ast.segment_at(error.span().start), end);
            }
        }
        doubts
    }

    fn add_guess(&mut self, error: &Diagnostic, text: &str, segment: usize, end: u32) {
        self.guessed_in.insert(segment);
        if matches!(
            error.code,
            Code::MissingOperand | Code::Garbled | Code::ExtraToken | Code::StrayBranch
        ) {
            self.lost_in.insert(segment);
        }
        for edit in &error.fixes[0].edits {
            self.removed.extend(words(&text[edit.span]));
            self.nearby.extend(words(line_round(text, edit.span)));
            self.is_cut_off |= error.code != Code::MissingEnd && edit.span.end >= end;
        }
    }

    fn explain(&self, diagnostic: &Diagnostic, text: &str, segment: usize) -> bool {
        let is_among = |words: &FxHashSet<String>| words.contains(&name(diagnostic, text));
        let may_have_lost_a_use =
            self.lost_in.contains(&segment) || segment == 0 && !self.lost_in.is_empty();
        match diagnostic.code {
            Code::CommentInComment => {
                self.closed_comments.contains(&diagnostic.labels[1].span) || self.has_spare_closer
            }
            Code::UnknownName => is_among(&self.removed),
            Code::UnusedVariable => {
                self.is_cut_off
                    || may_have_lost_a_use
                    || is_among(&self.removed)
                    || is_among(&self.nearby)
            }
            Code::Unreachable | Code::MissingReturn | Code::ExitOutsideLoop => {
                self.guessed_in.contains(&segment)
            }
            Code::NothingRuns => !self.guessed_in.is_empty(),
            _ => false,
        }
    }
}

/// A comment that lacks its `*/` may hide declarations and still leave a grammatical program. Its
/// warning then becomes the one error for all the names that it hides.
pub fn after_open_comment(later: &mut Vec<Diagnostic>, text: &str) {
    let mut hidden_by: FxHashMap<String, usize> = FxHashMap::default();
    for (index, warning) in later
        .iter()
        .enumerate()
        .filter(|(_, it)| it.code == Code::CommentInComment)
    {
        let hidden = Span::new(warning.fixes[0].edits[0].span.start, warning.span().start);
        hidden_by.extend(words(&text[hidden]).map(|word| (word, index)));
    }
    if hidden_by.is_empty() {
        return;
    }
    let is_hidden =
        |it: &Diagnostic| it.code == Code::UnknownName && hidden_by.contains_key(&name(it, text));
    let (unknown, rest): (Vec<_>, Vec<_>) = later.drain(..).partition(is_hidden);
    *later = rest;
    for error in unknown {
        let warning = &mut later[hidden_by[&name(&error, text)]];
        if warning.code == Code::CommentInComment {
            let message = format!("{}: a comment without its `*/` hides it", error.message);
            let fixes = std::mem::take(&mut warning.fixes);
            *warning = Diagnostic::new(
                Code::UnknownName,
                message,
                fixes[0].edits[0].span,
                "`*/` belongs here",
            )
            .label(warning.span(), "the comment runs on through the next one")
            .label(error.span(), "unknown name");
            warning.fixes = fixes;
        }
    }
}

/// First fixes must never overlap, so a later diagnostic loses a fix that would.
pub fn drop_clashing_fixes(later: &mut [Diagnostic], syntax: &[Diagnostic]) {
    let spans = |it: &Diagnostic| {
        it.fixes.first().map_or(Vec::new(), |fix| {
            fix.edits.iter().map(|edit| edit.span).collect()
        })
    };
    let mut taken: BTreeSet<Span> = syntax.iter().flat_map(spans).collect();
    for diagnostic in later {
        let clashes = |span: &Span| {
            let (before, after) = (taken.range(..span).next_back(), taken.range(span..).next());
            before.is_some_and(|it| it.end > span.start)
                || after.is_some_and(|it| it.start < span.end || it == span)
        };
        if spans(diagnostic).iter().any(clashes) {
            diagnostic.fixes.clear();
        }
        taken.extend(spans(diagnostic));
    }
}

fn name(diagnostic: &Diagnostic, text: &str) -> String {
    text[diagnostic.span()].to_lowercase()
}

fn words(text: &str) -> impl Iterator<Item = String> {
    text.split(|it: char| !it.is_alphanumeric() && it != '_')
        .filter(|word| !word.is_empty())
        .map(str::to_lowercase)
}

/// As much of a line as one statement is likely to take.
fn line_round(text: &str, span: Span) -> &str {
    const REACH: usize = 100;
    let middle = span.start as usize;
    let before = &text[text.floor_char_boundary(middle.saturating_sub(REACH))..middle];
    let after = &text[middle..text.floor_char_boundary(middle + REACH)];
    let start = middle - before.rsplit(is_line_end).next().map_or(0, str::len);
    &text[start..middle + after.find(is_line_end).unwrap_or(after.len())]
}

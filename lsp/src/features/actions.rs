//! The fixes of the diagnostics, as quick fixes.

use lsp_types::{CodeAction, CodeActionKind, CodeActionParams, CodeActionResponse};
use simpl_diagnostics::{Diagnostic, Edit, Fix, Span, line_end, line_start};

use super::{Answer, diagnostics};
use crate::document::File;
use crate::program::Program;

pub const KINDS: [CodeActionKind; 2] = [CodeActionKind::QUICKFIX, CodeActionKind::SOURCE_FIX_ALL];

/// A longer menu helps nobody.
const MOST_DIAGNOSTICS: usize = 50;

pub fn code_actions(program: &Program, params: CodeActionParams) -> Answer<CodeActionResponse> {
    let (file, only) = (program.file, params.context.only);
    let near = diagnostics_near(file, file.positions.span(params.range));
    let mut actions: Vec<_> = near
        .iter()
        .flat_map(|it| it.fixes.iter().map(|fix| quick_fix(file, it, fix)))
        .collect();
    let safe: Vec<&Fix> = file
        .checked
        .diagnostics
        .iter()
        .filter_map(safe_fix)
        .collect();
    if safe.len() > 1 && near.iter().any(|it| safe_fix(it).is_some()) {
        actions.push(fix_all(file, &safe, CodeActionKind::QUICKFIX));
    }
    if !safe.is_empty() && only.is_some() {
        actions.push(fix_all(file, &safe, CodeActionKind::SOURCE_FIX_ALL));
    }
    let is_wanted = |kind: &CodeActionKind| {
        only.as_ref().is_none_or(|only| {
            only.iter()
                .any(|wanted| kind.as_str().starts_with(wanted.as_str()))
        })
    };
    Ok(Some(
        actions
            .into_iter()
            .filter(|it| it.kind.iter().all(is_wanted))
            .map(Into::into)
            .collect(),
    ))
}

/// Those with a label on the lines of the selection, the nearest first: it is hard to put a cursor
/// exactly where something is missing.
fn diagnostics_near<'f>(file: &'f File, selection: Span) -> Vec<&'f Diagnostic> {
    let lines = Span::new(
        line_start(file.text, selection.start),
        line_end(file.text, selection.end),
    );
    let distance = |a: Span, b: Span| a.start.saturating_sub(b.end) + b.start.saturating_sub(a.end);
    let is_near = |it: &&Diagnostic| {
        it.labels
            .iter()
            .any(|label| distance(label.span, lines) == 0)
    };
    let mut near: Vec<_> = file.checked.diagnostics.iter().filter(is_near).collect();
    near.sort_by_key(|it| distance(it.span(), selection));
    near.truncate(MOST_DIAGNOSTICS);
    near
}

fn safe_fix(diagnostic: &Diagnostic) -> Option<&Fix> {
    diagnostic.fixes.first().filter(|fix| fix.safe)
}

/// An editor may apply a preferred fix without asking, so only a safe one is preferred.
fn quick_fix(file: &File, diagnostic: &Diagnostic, fix: &Fix) -> CodeAction {
    CodeAction {
        title: fix.message.clone(),
        kind: Some(CodeActionKind::QUICKFIX),
        diagnostics: Some(vec![diagnostics::convert(file, diagnostic)]),
        edit: Some(file.workspace_edit(&fix.edits)),
        is_preferred: Some(fix.safe),
        ..Default::default()
    }
}

fn fix_all(file: &File, fixes: &[&Fix], kind: CodeActionKind) -> CodeAction {
    let mut edits: Vec<&Edit> = fixes.iter().flat_map(|fix| &fix.edits).collect();
    edits.sort_by_key(|edit| edit.span);
    let title = format!("apply all safe fixes ({})", fixes.len());
    CodeAction {
        title,
        kind: Some(kind),
        edit: Some(file.workspace_edit(edits)),
        ..Default::default()
    }
}

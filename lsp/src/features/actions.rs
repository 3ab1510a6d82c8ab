//! The fixes of the diagnostics, as quick fixes.

use lsp_types::{
    CodeAction, CodeActionKind, CodeActionOrCommand, CodeActionParams, CodeActionResponse, Command,
};
use serde_json::json;
use simpl_diagnostics::{Diagnostic, Fix, Span, line_end, line_start, offered_fixes};
use simpl_frontend::{FixLevel, Fixed};

use super::{Answer, diagnostics};
use crate::client::Fixes;
use crate::document::File;
use crate::program::Program;

pub const KINDS: [CodeActionKind; 2] = [CodeActionKind::QUICKFIX, CodeActionKind::SOURCE_FIX_ALL];

/// The command that stands for a fix. Its arguments are a document with its version, and an edit.
pub const COMMAND: &str = "simplc.applyFix";

/// A longer menu helps nobody.
const MOST_DIAGNOSTICS: usize = 50;

pub fn code_actions(program: &Program, params: CodeActionParams) -> Answer<CodeActionResponse> {
    let (file, only) = (program.file, params.context.only);
    let near = diagnostics_near(file, file.positions.span(params.range));
    let mut actions = Vec::new();
    for diagnostic in &near {
        for (title, fix) in offered_fixes(diagnostic) {
            actions.push(quick_fix(file, diagnostic, title, fix));
        }
    }
    let is_wanted = |kind: &CodeActionKind| {
        only.as_ref().is_none_or(|only| {
            only.iter()
                .any(|wanted| kind.as_str().starts_with(wanted.as_str()))
        })
    };
    // To fix all takes more checks, so it is done only if the editor may show the result.
    let has_safe_fix = |diagnostic: &Diagnostic| FixLevel::Safe.choose(diagnostic).is_some();
    let in_menu = is_wanted(&CodeActionKind::QUICKFIX) && near.iter().any(|it| has_safe_fix(it));
    let on_saving = only.is_some()
        && is_wanted(&CodeActionKind::SOURCE_FIX_ALL)
        && file.checked.diagnostics.iter().any(has_safe_fix);
    if (in_menu || on_saving)
        && let Some(fixed) = file.fixed()
    {
        if in_menu && count(fixed) > 1 {
            actions.push(fix_all(file, fixed, CodeActionKind::QUICKFIX));
        }
        if on_saving {
            actions.push(fix_all(file, fixed, CodeActionKind::SOURCE_FIX_ALL));
        }
    }
    actions.retain(|action| action.kind.iter().all(is_wanted));
    let offers = actions.into_iter().filter_map(|action| offer(file, action));
    Ok(Some(offers.collect()))
}

/// The action in a form that the editor can use, if there is one.
fn offer(file: &File, action: CodeAction) -> Option<CodeActionOrCommand> {
    match file.client.fixes {
        Fixes::AsActions => Some(action.into()),
        Fixes::AsCommands => {
            let arguments = vec![json!(file.identifier()), json!(action.edit)];
            Some(Command::new(action.title, COMMAND.to_owned(), Some(arguments)).into())
        }
        Fixes::Never => None,
    }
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

/// An editor may apply a preferred fix without asking, so only a safe one is preferred.
fn quick_fix(file: &File, diagnostic: &Diagnostic, title: String, fix: &Fix) -> CodeAction {
    CodeAction {
        title,
        kind: Some(CodeActionKind::QUICKFIX),
        diagnostics: Some(vec![diagnostics::convert(file, diagnostic)]),
        edit: Some(file.workspace_edit(&fix.edits)),
        is_preferred: Some(fix.safe),
        ..Default::default()
    }
}

fn count(fixed: &Fixed) -> usize {
    fixed.applied.values().sum()
}

fn fix_all(file: &File, fixed: &Fixed, kind: CodeActionKind) -> CodeAction {
    let title = format!("apply all safe fixes ({})", count(fixed));
    CodeAction {
        title,
        kind: Some(kind),
        edit: Some(file.workspace_edit(&fixed.edits)),
        ..Default::default()
    }
}

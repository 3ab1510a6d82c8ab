//! The front end's diagnostics, in the protocol's form.

use lsp_types::*;
use simpl_diagnostics::{Code, Label, Span};

use crate::document::File;
use crate::uri;

/// More would only slow an editor down.
const MOST_SHOWN: usize = 1000;

pub fn publication(file: &File) -> PublishDiagnosticsParams {
    let mut all: Vec<_> = file.checked.diagnostics.iter().collect();
    all.sort_by_key(|diagnostic| !diagnostic.is_error());
    let mut shown: Vec<_> = all
        .iter()
        .take(MOST_SHOWN)
        .map(|it| convert(file, it))
        .collect();
    if let Some(next) = all.get(MOST_SHOWN) {
        let message = format!(
            "not shown: {} more, of which this is the first",
            all.len() - MOST_SHOWN
        );
        let rest = Diagnostic::new_simple(file.positions.range(next.span()), message);
        shown.push(Diagnostic {
            severity: Some(DiagnosticSeverity::INFORMATION),
            ..rest
        });
    }
    PublishDiagnosticsParams::new(uri::stand_in(), shown, Some(file.version))
}

pub fn convert(file: &File, diagnostic: &simpl_diagnostics::Diagnostic) -> Diagnostic {
    let related = |Label { span, message }: &Label| DiagnosticRelatedInformation {
        location: file.location(*span),
        message: message.clone(),
    };
    let is_needless = matches!(diagnostic.code, Code::UnusedVariable | Code::Unreachable);
    Diagnostic {
        range: file.positions.range(visible(file.text, diagnostic.span())),
        severity: Some(if diagnostic.is_error() {
            DiagnosticSeverity::ERROR
        } else {
            DiagnosticSeverity::WARNING
        }),
        code: Some(NumberOrString::String(diagnostic.code.number().to_owned())),
        source: Some("simplc".to_owned()),
        message: message(diagnostic),
        related_information: Some(diagnostic.labels[1..].iter().map(related).collect()),
        tags: is_needless.then(|| vec![DiagnosticTag::UNNECESSARY]),
        ..Default::default()
    }
}

/// Editors may draw nothing under an empty range, so it takes in the character before it.
fn visible(text: &str, span: Span) -> Span {
    let before = text[..span.start as usize]
        .chars()
        .next_back()
        .filter(|it| span.is_empty() && !it.is_whitespace());
    Span::new(
        span.start - before.map_or(0, char::len_utf8) as u32,
        span.end,
    )
}

/// The message, the primary label and the notes, a line each.
fn message(diagnostic: &simpl_diagnostics::Diagnostic) -> String {
    let lines = [&diagnostic.message, &diagnostic.labels[0].message]
        .into_iter()
        .chain(&diagnostic.notes);
    lines
        .filter(|line| !line.is_empty())
        .map(String::as_str)
        .collect::<Vec<_>>()
        .join("\n")
}

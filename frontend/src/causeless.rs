//! Drops the messages that a repair, and not the user, may have caused.
//!
//! SYNERR keeps the semantic pass off a repaired statement. But a repair that guesses can also lose
//! a name or move a statement, and that shows in other statements.

use rustc_hash::FxHashSet;
use simpl_ast::Ast;
use simpl_diagnostics::{Code, Diagnostic, Span};
use simpl_lexer::{TokenKind, scan};

pub fn remove(later: &mut Vec<Diagnostic>, syntax: &[Diagnostic], text: &str, ast: &Ast) {
    if later.is_empty() || syntax.is_empty() {
        return;
    }
    let guesses = || syntax.iter().filter(|it| it.is_error() && !it.fixes[0].safe);
    let edits = || guesses().flat_map(|it| &it.fixes[0].edits);
    let lost_names: FxHashSet<String> = edits().flat_map(|edit| names_in(text, edit.span)).collect();
    let guessed_in: FxHashSet<usize> = guesses().map(|it| ast.segment_at(it.span().start)).collect();
    let closed: FxHashSet<Span> = syntax
        .iter()
        .filter(|it| it.code == Code::UnclosedComment)
        .flat_map(|it| &it.labels)
        .map(|it| it.span)
        .collect();
    later.retain(|diagnostic| match diagnostic.code {
        Code::CommentInComment => !closed.contains(&diagnostic.labels[1].span),
        Code::UnknownName | Code::UnusedVariable => !lost_names.contains(&text[diagnostic.span()].to_lowercase()),
        Code::Unreachable | Code::MissingReturn | Code::ExitOutsideLoop => {
            !guessed_in.contains(&ast.segment_at(diagnostic.span().start))
        }
        Code::NothingRuns => guessed_in.is_empty(),
        _ => true,
    });
}

fn names_in(text: &str, span: Span) -> impl Iterator<Item = String> {
    scan(text, span).filter(|token| token.kind == TokenKind::Name).map(|token| text[token.span].to_lowercase())
}

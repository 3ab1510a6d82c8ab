//! Gives a symbol another name, unless that would change what some name means.

use lsp_types::{
    Position, PrepareRenameResponse, RenameParams, TextDocumentPositionParams, WorkspaceEdit,
};
use simpl_diagnostics::{Edit, Span, quote};
use simpl_lexer::{Name, TokenKind, scan};
use simpl_sema::Symbol;

use super::Answer;
use crate::program::{Meaning, Program};

pub fn prepare(
    program: &Program,
    params: TextDocumentPositionParams,
) -> Answer<PrepareRenameResponse> {
    let (span, _) = target(program, params.position)?;
    Ok(Some(PrepareRenameResponse::Range(
        program.file.positions.range(span),
    )))
}

pub fn rename(program: &Program, params: RenameParams) -> Answer<WorkspaceEdit> {
    let (_, symbol) = target(program, params.text_document_position.position)?;
    let new = params.new_name.trim();
    check_spelling(new)?;
    let taken = program
        .file
        .checked
        .names
        .find(new)
        .filter(|&name| name != symbol.name.name);
    if let Some((span, how)) = taken.and_then(|name| clash(program, symbol, name)) {
        let line = program.file.positions.range(span).start.line + 1;
        return Err(format!("{} {how} on line {line}", quote(new)));
    }
    let edits: Vec<_> = program
        .mentions_of(symbol)
        .map(|it| Edit {
            span: it.ident.span,
            text: new.into(),
        })
        .collect();
    Ok(Some(program.file.workspace_edit(&edits)))
}

fn target<'a>(program: &Program<'a>, position: Position) -> Result<(Span, &'a Symbol<'a>), String> {
    let mention = program
        .mention_at(position)
        .ok_or("there is no name here to rename")?;
    let name = quote(program.spelling(mention.ident));
    match mention.meaning {
        Meaning::Declared(symbol) => Ok((mention.ident.span, symbol)),
        Meaning::BuiltIn(_) => Err(format!("{name} is built in, and cannot be renamed")),
        Meaning::Unknown => Err(format!("{name} is not declared")),
    }
}

fn check_spelling(new: &str) -> Result<(), String> {
    let whole = Span::from(0..new.len());
    match scan(new, whole)
        .next()
        .filter(|token| token.span == whole)
        .map(|token| token.kind)
    {
        Some(TokenKind::Name) => Ok(()),
        Some(kind) if kind.is_reserved() => Err(format!("{} is a reserved word", quote(new))),
        _ => Err(format!(
            "{} is not a name: a name is a letter, then letters, digits and `_`",
            quote(new)
        )),
    }
}

/// Where and how `symbol`, if it were called `new`, would collide with something of that name.
fn clash<'a>(
    program: &Program<'a>,
    symbol: &'a Symbol<'a>,
    new: Name,
) -> Option<(Span, &'static str)> {
    let local = |meaning: Meaning<'a>| match meaning {
        Meaning::Declared(other) if other.scope.is_some() => Some(other.name.span),
        _ => None,
    };
    let twin = program
        .symbols
        .iter()
        .find(|other| other.name.name == new && other.scope == symbol.scope);
    let hiding = program
        .mentions_of(symbol)
        .find_map(|it| local(program.look_up(new, it.ident.span.start)));
    let hidden = program.mentions.iter().find(|it| {
        it.ident.name == new
            && local(it.meaning).is_none()
            && program.reaches(symbol, it.ident.span.start)
    });
    let clashes = [
        (twin.map(|it| it.name.span), "is already declared"),
        (hiding, "would be hidden by the local name declared"),
        (
            hidden.map(|it| it.ident.span),
            "would change the meaning of the name used",
        ),
    ];
    clashes
        .into_iter()
        .find_map(|(span, how)| Some((span?, how)))
}

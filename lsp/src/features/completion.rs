//! The words that may stand at the cursor. The editor picks those that fit what is typed.

use lsp_types::{CompletionItem, CompletionItemKind, CompletionParams, CompletionResponse};
use simpl_ast::Heading;
use simpl_diagnostics::Span;
use simpl_lexer::{Token, TokenKind, content};
use simpl_sema::{Intrinsic, Symbol, SymbolKind};

use super::Answer;
use crate::program::{Meaning, Program};
use crate::signature::Signature;

pub fn completion(program: &Program, params: CompletionParams) -> Answer<CompletionResponse> {
    let offset = program
        .file
        .positions
        .offset(params.text_document_position.position);
    if is_in_prose(program, offset) {
        return Ok(None);
    }
    let is_word = |token: &Token| token.kind == TokenKind::Name || token.kind.is_reserved();
    let (before, start) = match program.tokens_before(offset) {
        [before @ .., word] if is_word(word) && offset <= word.span.end => {
            (before, word.span.start)
        }
        before => (before, offset),
    };
    // A fix may read half a word as a heading, so the scope is that of the place before the word.
    let visible = visible(program, start.saturating_sub(1));
    let mut items: Vec<_> = match before.last().map(|token| token.kind) {
        Some(TokenKind::Call | TokenKind::Start) => {
            return Ok(Some(
                visible
                    .filter(|it| is_proc(it))
                    .map(|it| declared(program, it))
                    .collect::<Vec<_>>()
                    .into(),
            ));
        }
        _ => visible
            .filter(|it| !is_proc(it))
            .map(|it| declared(program, it))
            .collect(),
    };
    let is_lower_case = program.file.text[Span::new(start, offset)].starts_with(char::is_lowercase);
    items.extend(words_of_the_language(program, start, is_lower_case));
    Ok(Some(items.into()))
}

/// Whether `offset` is inside a comment or a constant in quotes.
fn is_in_prose(program: &Program, offset: u32) -> bool {
    use TokenKind::*;
    let last = program.tokens_before(offset).last();
    let end = last.map_or(content(program.file.text).start, |token| token.span.end);
    match last.map(|token| token.kind) {
        Some(UnclosedString | UnclosedComment) if offset <= end => true,
        Some(String | Char | ForeignString) if offset < end => true,
        _ => {
            let gap = program.file.text[Span::new(end.min(offset), offset)].trim();
            !gap.is_empty() && !gap.ends_with("*/")
        }
    }
}

fn visible<'a>(program: &Program<'a>, offset: u32) -> impl Iterator<Item = &'a Symbol<'a>> {
    program
        .symbols
        .iter()
        .copied()
        .filter(move |symbol| program.look_up(symbol.name.name, offset).is(symbol))
}

fn is_proc(symbol: &Symbol) -> bool {
    matches!(
        symbol.kind,
        SymbolKind::Segment(_, Heading { result: None, .. })
    )
}

fn declared<'a>(program: &Program<'a>, symbol: &'a Symbol<'a>) -> CompletionItem {
    let kind = if symbol.is_variable() {
        CompletionItemKind::VARIABLE
    } else {
        CompletionItemKind::FUNCTION
    };
    item(
        program.spelling(symbol.name).to_owned(),
        kind,
        Signature::of(program, Meaning::Declared(symbol)),
    )
}

/// The reserved words and the built-in functions, in the letter case that is being typed.
fn words_of_the_language(
    program: &Program,
    offset: u32,
    is_lower_case: bool,
) -> impl Iterator<Item = CompletionItem> {
    let spelt = move |word: &str| {
        if is_lower_case {
            word.to_lowercase()
        } else {
            word.to_owned()
        }
    };
    let is_hidden = move |intrinsic: &Intrinsic| {
        let name = program.file.checked.names.find(intrinsic.name());
        name.is_some_and(|name| matches!(program.look_up(name, offset), Meaning::Declared(_)))
    };
    let built_in = Intrinsic::ALL
        .iter()
        .filter(move |it| !is_hidden(it))
        .map(move |&it| {
            item(
                spelt(it.name()),
                CompletionItemKind::FUNCTION,
                Signature::of(program, Meaning::BuiltIn(it)),
            )
        });
    let reserved = TokenKind::RESERVED_WORDS.iter();
    built_in.chain(
        reserved.map(move |word| item(spelt(word.text()), CompletionItemKind::KEYWORD, None)),
    )
}

fn item(label: String, kind: CompletionItemKind, signature: Option<Signature>) -> CompletionItem {
    CompletionItem {
        label,
        kind: Some(kind),
        detail: signature.map(|it| it.text()),
        ..Default::default()
    }
}

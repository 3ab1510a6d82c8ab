//! Semantic tokens. They cover comments and constants too, so an editor needs no grammar of its own.

use lsp_types::*;
use simpl_diagnostics::{Span, is_line_end};
use simpl_lexer::{TokenKind, content};

use super::Answer;
use crate::program::{Meaning, Mention, Program};

/// In the order of the legend.
#[derive(Clone, Copy)]
enum Class {
    Keyword,
    Type,
    Number,
    String,
    Operator,
    Comment,
    Function,
    Parameter,
    Variable,
}

const DECLARATION: u32 = 1;
const BUILT_IN: u32 = 2;

pub fn legend() -> SemanticTokensLegend {
    let types = [
        "keyword",
        "type",
        "number",
        "string",
        "operator",
        "comment",
        "function",
        "parameter",
        "variable",
    ];
    SemanticTokensLegend {
        token_types: types.map(SemanticTokenType::new).to_vec(),
        token_modifiers: vec![
            SemanticTokenModifier::DECLARATION,
            SemanticTokenModifier::DEFAULT_LIBRARY,
        ],
    }
}

/// A stretch of one line, with its class and its modifiers.
type Painted = (Span, Class, u32);

pub fn tokens(program: &Program, _: SemanticTokensParams) -> Answer<SemanticTokensResult> {
    let others = program
        .tokens
        .iter()
        .filter_map(|token| Some((token.span, class_of(token.kind)?, 0)));
    let mut all: Vec<Painted> = program
        .mentions
        .iter()
        .filter_map(name)
        .chain(others)
        .chain(comments(program))
        .collect();
    all.sort_by_key(|(span, ..)| span.start);
    all.dedup_by(|later, earlier| later.0.start < earlier.0.end);
    let mut last = Position::default();
    let data = all
        .into_iter()
        .map(|(span, class, token_modifiers_bitset)| {
            let Range { start, end } = program.file.positions.range(span);
            let previous = std::mem::replace(&mut last, start);
            SemanticToken {
                delta_line: start.line - previous.line,
                delta_start: start.character
                    - if start.line == previous.line {
                        previous.character
                    } else {
                        0
                    },
                length: end.character - start.character,
                token_type: class as u32,
                token_modifiers_bitset,
            }
        });
    Ok(Some(
        SemanticTokens {
            result_id: None,
            data: data.collect(),
        }
        .into(),
    ))
}

fn name(mention: &Mention) -> Option<Painted> {
    let class = match mention.meaning {
        Meaning::Declared(symbol)
            if matches!(symbol.kind, simpl_sema::SymbolKind::Parameter(_)) =>
        {
            Class::Parameter
        }
        Meaning::Declared(symbol) if symbol.is_variable() => Class::Variable,
        Meaning::Declared(_) => Class::Function,
        Meaning::BuiltIn(_) => return Some((mention.ident.span, Class::Function, BUILT_IN)),
        Meaning::Unknown => return None,
    };
    Some((
        mention.ident.span,
        class,
        if mention.is_declaration() {
            DECLARATION
        } else {
            0
        },
    ))
}

fn class_of(kind: TokenKind) -> Option<Class> {
    Some(match kind {
        TokenKind::Integer | TokenKind::Real | TokenKind::BadNumber => Class::Number,
        TokenKind::UnclosedComment => Class::Comment,
        _ if kind.is_constant() || kind.is_bad_constant() => Class::String,
        _ if kind.is_type() || kind == TokenKind::Array => Class::Type,
        _ if kind.is_reserved() => Class::Keyword,
        _ if kind.is_binary_operator() || kind.is_unary_operator() || kind == TokenKind::Assign => {
            Class::Operator
        }
        _ => return None,
    })
}

/// What lies between tokens and is not white space, line by line.
fn comments(program: &Program) -> Vec<Painted> {
    let (text, mut found) = (program.file.text, Vec::new());
    // A file that is past a limit has no tokens, and is no comment either.
    let Some(whole) = program
        .file
        .checked
        .semantics
        .as_ref()
        .map(|_| content(text))
    else {
        return found;
    };
    let mut start = whole.start;
    for token in program
        .tokens
        .iter()
        .map(|token| token.span)
        .chain([Span::at(whole.end)])
    {
        for line in text[Span::new(start, token.start)].split_inclusive(is_line_end) {
            let first = start + (line.len() - line.trim_start().len()) as u32;
            if !line.trim().is_empty() {
                found.push((
                    Span::new(first, first + line.trim().len() as u32),
                    Class::Comment,
                    0,
                ));
            }
            start += line.len() as u32;
        }
        start = token.end;
    }
    found
}

//! The signature of the call that the cursor is in.
//!
//! It is found among the tokens: in the tree, a fix would already have closed a half-typed call.

use lsp_types::*;
use simpl_lexer::{Token, TokenKind};

use super::Answer;
use crate::program::Program;
use crate::signature::Signature;

pub fn signature_help(program: &Program, params: SignatureHelpParams) -> Answer<SignatureHelp> {
    let offset = program
        .file
        .positions
        .offset(params.text_document_position_params.position);
    let found = open_lists(program.tokens_before(offset))
        .into_iter()
        .find_map(|(before, commas)| {
            let callee = program.mention_touching(before.span.start)?;
            let is_call = callee.ident.span == before.span && !callee.is_declaration();
            Some((
                Signature::of(program, callee.meaning)
                    .filter(|it| is_call && !it.params.is_empty())?,
                commas,
            ))
        });
    Ok(found.map(|(signature, commas)| SignatureHelp {
        signatures: vec![information(signature)],
        active_signature: Some(0),
        active_parameter: Some(commas),
    }))
}

/// For each `(` that the last statement of `tokens` leaves open, from the innermost: the token
/// before it, and how many commas of its own follow it.
fn open_lists(tokens: &[Token]) -> Vec<(Token, u32)> {
    let (mut open, mut closed, mut commas) = (Vec::new(), 0, 0);
    for pair in tokens.windows(2).rev() {
        match pair[1].kind {
            TokenKind::RightParen | TokenKind::RightBracket => closed += 1,
            TokenKind::LeftParen | TokenKind::LeftBracket if closed > 0 => closed -= 1,
            TokenKind::LeftParen => open.push((pair[0], std::mem::take(&mut commas))),
            TokenKind::LeftBracket => commas = 0,
            TokenKind::Comma if closed == 0 => commas += 1,
            kind if kind == TokenKind::Assign || kind.is_reserved() && kind != TokenKind::Func => {
                break;
            }
            _ => {}
        }
    }
    open
}

fn information(signature: Signature) -> SignatureInformation {
    let parameter = |text| ParameterInformation {
        label: ParameterLabel::Simple(text),
        documentation: None,
    };
    SignatureInformation {
        label: signature.text(),
        documentation: Some(signature.documentation)
            .filter(|it| !it.is_empty())
            .map(Documentation::String),
        parameters: Some(signature.params.into_iter().map(parameter).collect()),
        active_parameter: None,
    }
}

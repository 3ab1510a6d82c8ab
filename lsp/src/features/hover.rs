//! The declaration of the name under the cursor, or else the type of the expression there.

use lsp_types::{Hover, HoverContents, HoverParams, MarkupContent, MarkupKind};
use simpl_diagnostics::Span;
use simpl_sema::Type;

use super::Answer;
use crate::markdown;
use crate::program::Program;
use crate::signature::Signature;

pub fn hover(program: &Program, params: HoverParams) -> Answer<Hover> {
    let offset = program
        .file
        .positions
        .offset(params.text_document_position_params.position);
    let token = program
        .tokens_before(offset + 1)
        .last()
        .filter(|token| offset < token.span.end);
    Ok(
        match program
            .mention_touching(offset)
            .filter(|it| offset < it.ident.span.end || token.is_none())
        {
            Some(mention) => Signature::of(program, mention.meaning).map(|signature| {
                popup(
                    program,
                    mention.ident.span,
                    &signature.text(),
                    Some(&signature),
                )
            }),
            None => token.and_then(|token| type_around(program, token.span)),
        },
    )
}

fn type_around(program: &Program, token: Span) -> Option<Hover> {
    let checked = &program.file.checked;
    // An expression comes after its operands, so the first is the smallest.
    let expr = program
        .expressions()
        .find(|&expr| checked.ast[expr].span.contains(token))?;
    let ty = checked.semantics.as_ref()?.type_of(expr);
    (ty != Type::Unknown).then(|| popup(program, checked.ast[expr].span, &ty.to_string(), None))
}

fn popup(program: &Program, span: Span, code: &str, signature: Option<&Signature>) -> Hover {
    let (kind, value) = if program.file.client.prefers_markdown {
        let words = signature.map(Signature::markdown).unwrap_or_default();
        (
            MarkupKind::Markdown,
            format!("{}\n{words}", markdown::code_block(code)),
        )
    } else {
        let words = signature.map_or("", |it| &it.documentation);
        (MarkupKind::PlainText, format!("{code}\n{words}"))
    };
    let contents = HoverContents::Markup(MarkupContent {
        kind,
        value: value.trim_end().to_owned(),
    });
    Hover {
        contents,
        range: Some(program.file.positions.range(span)),
    }
}

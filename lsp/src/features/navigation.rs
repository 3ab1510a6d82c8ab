//! From a name to its declaration, and to all its uses.

use lsp_types::{GotoDefinitionParams, GotoDefinitionResponse, Location, ReferenceParams};

use super::Answer;
use crate::program::{Meaning, Mention, Program};

pub fn definition(
    program: &Program,
    params: GotoDefinitionParams,
) -> Answer<GotoDefinitionResponse> {
    let mention = program.mention_at(params.text_document_position_params.position);
    let Some(Mention {
        meaning: Meaning::Declared(symbol),
        ..
    }) = mention
    else {
        return Ok(None);
    };
    // A declaration that a fix moves is still the first mention.
    let declaration = program
        .mentions_of(symbol)
        .min_by_key(|mention| !mention.is_declaration());
    Ok(declaration.map(|it| program.file.location(it.ident.span).into()))
}

pub fn references(program: &Program, params: ReferenceParams) -> Answer<Vec<Location>> {
    let Some(target) = program.mention_at(params.text_document_position.position) else {
        return Ok(None);
    };
    let same = program.mentions.iter().filter(|it| match target.meaning {
        Meaning::Declared(symbol) => it.meaning.is(symbol),
        _ => it.ident.name == target.ident.name && !matches!(it.meaning, Meaning::Declared(_)),
    });
    let wanted = same.filter(|it| params.context.include_declaration || !it.is_declaration());
    Ok(Some(
        wanted
            .map(|it| program.file.location(it.ident.span))
            .collect(),
    ))
}

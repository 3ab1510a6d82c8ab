//! The standard layout, as `simplc fmt` makes it.

use lsp_types::{DocumentFormattingParams, TextEdit};

use super::Answer;
use crate::program::Program;

/// There is one layout, so the editor's options do not count. A buffer with a syntax error gets no
/// edits and no refusal: editors format on saving, and the diagnostics already say what is wrong.
pub fn format(program: &Program, _: DocumentFormattingParams) -> Answer<Vec<TextEdit>> {
    let file = program.file;
    let Some(edits) = simpl_views::fmt::edits(file.text) else {
        return Ok(None);
    };
    let edits = edits
        .into_iter()
        .map(|edit| TextEdit::new(file.positions.range(edit.span), edit.text));
    Ok(Some(edits.collect()))
}

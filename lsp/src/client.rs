//! What the editor can do.

use lsp_types::*;

use crate::positions::Encoding;

#[derive(Clone, Copy)]
pub struct Client {
    pub encoding: Encoding,
    pub shows_markdown: bool,
    pub nests_symbols: bool,
    /// It can refuse an edit that was made for an older version of a buffer.
    pub checks_versions: bool,
}

impl Client {
    pub fn new(capabilities: ClientCapabilities) -> Client {
        let offered = capabilities
            .general
            .and_then(|it| it.position_encodings)
            .unwrap_or_default();
        let text = capabilities.text_document.unwrap_or_default();
        let formats = text
            .hover
            .and_then(|it| it.content_format)
            .unwrap_or_default();
        Client {
            encoding: offered
                .iter()
                .find_map(Encoding::of_kind)
                .unwrap_or(Encoding::Utf16),
            shows_markdown: formats.contains(&MarkupKind::Markdown),
            nests_symbols: text
                .document_symbol
                .and_then(|it| it.hierarchical_document_symbol_support)
                == Some(true),
            checks_versions: capabilities
                .workspace
                .and_then(|it| it.workspace_edit?.document_changes)
                == Some(true),
        }
    }
}

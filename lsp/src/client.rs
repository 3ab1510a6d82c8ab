//! What the editor can do, and what the server offers it.

use lsp_types::*;

use crate::features::{actions, highlight};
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

    pub fn greeting(self) -> InitializeResult {
        let server_info = ServerInfo {
            name: "simplc".into(),
            version: Some(env!("CARGO_PKG_VERSION").into()),
        };
        InitializeResult {
            capabilities: self.offer(),
            server_info: Some(server_info),
        }
    }

    fn offer(self) -> ServerCapabilities {
        let change = Some(TextDocumentSyncKind::INCREMENTAL);
        let sync = TextDocumentSyncOptions {
            open_close: Some(true),
            change,
            ..Default::default()
        };
        let actions = CodeActionOptions {
            code_action_kinds: Some(actions::KINDS.to_vec()),
            ..Default::default()
        };
        let rename = RenameOptions {
            prepare_provider: Some(true),
            work_done_progress_options: Default::default(),
        };
        let trigger_characters = Some(vec!["(".into(), ",".into()]);
        let full = Some(SemanticTokensFullOptions::Bool(true));
        let tokens = SemanticTokensOptions {
            legend: highlight::legend(),
            full,
            ..Default::default()
        };
        ServerCapabilities {
            position_encoding: Some(self.encoding.kind()),
            text_document_sync: Some(sync.into()),
            code_action_provider: Some(actions.into()),
            hover_provider: Some(true.into()),
            definition_provider: Some(OneOf::Left(true)),
            references_provider: Some(OneOf::Left(true)),
            rename_provider: Some(OneOf::Right(rename)),
            document_symbol_provider: Some(OneOf::Left(true)),
            completion_provider: Some(CompletionOptions::default()),
            signature_help_provider: Some(SignatureHelpOptions {
                trigger_characters,
                ..Default::default()
            }),
            semantic_tokens_provider: Some(tokens.into()),
            ..Default::default()
        }
    }
}

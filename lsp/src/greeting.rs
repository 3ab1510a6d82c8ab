//! What the server offers the editor, in its answer to `initialize`.

use lsp_types::*;

use crate::client::{Client, Fixes};
use crate::features::{actions, highlight};

pub fn greeting(client: Client) -> InitializeResult {
    let server_info = ServerInfo {
        name: "simplc".into(),
        version: Some(env!("CARGO_PKG_VERSION").into()),
    };
    InitializeResult {
        capabilities: offer(client),
        server_info: Some(server_info),
    }
}

fn offer(client: Client) -> ServerCapabilities {
    let change = Some(TextDocumentSyncKind::INCREMENTAL);
    let sync = TextDocumentSyncOptions {
        open_close: Some(true),
        change,
        ..Default::default()
    };
    // The protocol allows the kinds to be named only to an editor that knows code actions.
    let code_actions = match client.fixes {
        Fixes::AsActions => CodeActionProviderCapability::Options(CodeActionOptions {
            code_action_kinds: Some(actions::KINDS.to_vec()),
            ..Default::default()
        }),
        Fixes::AsCommands | Fixes::Never => CodeActionProviderCapability::Simple(true),
    };
    let commands = ExecuteCommandOptions {
        commands: vec![actions::COMMAND.to_owned()],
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
        position_encoding: Some(client.encoding.kind()),
        text_document_sync: Some(sync.into()),
        code_action_provider: Some(code_actions),
        execute_command_provider: (client.fixes == Fixes::AsCommands).then_some(commands),
        document_formatting_provider: Some(OneOf::Left(true)),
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

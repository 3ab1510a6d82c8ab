//! What the editor can do.
//!
//! Only the capabilities that matter here are read, each by itself. The protocol lets a newer editor
//! send values that this server does not know, and those must not spoil the rest.

use lsp_types::MarkupKind;
use serde_json::{Value, from_value};

use crate::positions::Encoding;

#[derive(Clone, Copy)]
pub struct Client {
    pub encoding: Encoding,
    pub prefers_markdown: bool,
    pub nests_symbols: bool,
    /// It can refuse an edit that was made for an older version of a buffer.
    pub checks_versions: bool,
    pub fixes: Fixes,
}

/// How a fix can reach the editor's buffer.
#[derive(Clone, Copy, PartialEq)]
pub enum Fixes {
    /// As a code action that holds its edit.
    AsActions,
    /// As a command. When the user chooses it, the server asks the editor to make the edit.
    AsCommands,
    Never,
}

impl Client {
    pub fn new(capabilities: &Value) -> Client {
        let text = &capabilities["textDocument"];
        let workspace = &capabilities["workspace"];
        let encoding = choices(&capabilities["general"]["positionEncodings"])
            .find_map(|kind| Encoding::of_kind(&from_value(kind).ok()?));
        let format =
            choices(&text["hover"]["contentFormat"]).find_map(|kind| from_value(kind).ok());
        let fixes = if text["codeAction"]["codeActionLiteralSupport"].is_object() {
            Fixes::AsActions
        } else if workspace["applyEdit"] == true {
            Fixes::AsCommands
        } else {
            Fixes::Never
        };
        Client {
            encoding: encoding.unwrap_or(Encoding::Utf16),
            prefers_markdown: format == Some(MarkupKind::Markdown),
            nests_symbols: text["documentSymbol"]["hierarchicalDocumentSymbolSupport"] == true,
            checks_versions: workspace["workspaceEdit"]["documentChanges"] == true,
            fixes,
        }
    }
}

/// The items of a list, which the editor gives in its order of preference.
fn choices(list: &Value) -> impl Iterator<Item = Value> {
    list.as_array().into_iter().flatten().cloned()
}

//! An open buffer. Its text comes from the editor alone: the server never reads a file.

use lsp_types::*;
use simpl_diagnostics::{Edit, Span};
use simpl_frontend::{Bump, Checked, Options};

use crate::client::Client;
use crate::positions::Positions;

pub struct Document {
    pub uri: Uri,
    pub version: i32,
    pub text: String,
    pub client: Client,
    /// It has changed since its diagnostics were published.
    pub is_stale: bool,
}

impl Document {
    pub fn new(
        TextDocumentItem {
            uri, version, text, ..
        }: TextDocumentItem,
        client: Client,
    ) -> Document {
        Document {
            uri,
            version,
            text,
            client,
            is_stale: true,
        }
    }

    pub fn change(&mut self, version: i32, changes: Vec<TextDocumentContentChangeEvent>) {
        for TextDocumentContentChangeEvent { range, text, .. } in changes {
            match range.map(|range| Positions::new(&self.text, self.client.encoding).span(range)) {
                Some(span) => self.text.replace_range(span.range(), &text),
                None => self.text = text,
            }
        }
        (self.version, self.is_stale) = (version, true);
    }

    pub fn check<'a>(&'a self, arena: &'a Bump) -> File<'a> {
        let checked = simpl_frontend::check(&self.text, arena, &Options::default());
        File {
            document: self,
            text: &self.text,
            checked,
            positions: Positions::new(&self.text, self.client.encoding),
        }
    }
}

/// A document after its check.
pub struct File<'a> {
    pub document: &'a Document,
    pub text: &'a str,
    pub checked: Checked<'a>,
    pub positions: Positions<'a>,
}

impl File<'_> {
    pub fn location(&self, span: Span) -> Location {
        Location::new(self.document.uri.clone(), self.positions.range(span))
    }

    pub fn workspace_edit<'e>(&self, edits: impl IntoIterator<Item = &'e Edit>) -> WorkspaceEdit {
        let Document {
            uri,
            version,
            client,
            ..
        } = self.document;
        let edits = edits
            .into_iter()
            .map(|edit| TextEdit::new(self.positions.range(edit.span), edit.text.clone()));
        if !client.checks_versions {
            return WorkspaceEdit::new([(uri.clone(), edits.collect())].into());
        }
        let text_document = OptionalVersionedTextDocumentIdentifier::new(uri.clone(), *version);
        let edit = TextDocumentEdit {
            text_document,
            edits: edits.map(OneOf::Left).collect(),
        };
        WorkspaceEdit {
            document_changes: Some(DocumentChanges::Edits(vec![edit])),
            ..Default::default()
        }
    }
}

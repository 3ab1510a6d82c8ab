//! An open buffer. Its text comes from the editor alone: the server never reads a file.

use std::cell::OnceCell;

use lsp_types::*;
use self_cell::self_cell;
use simpl_diagnostics::{Edit, Span};
use simpl_frontend::{Bump, Checked, FixLevel, Fixed, Options, apply_fixes};

use crate::client::Client;
use crate::positions::Positions;
use crate::uri;

pub struct Document {
    version: i32,
    text: String,
    client: Client,
    /// It is made when it is first needed, and kept until the text changes.
    check: OnceCell<Check>,
    /// It has changed since its diagnostics were published.
    pub is_stale: bool,
}

/// What a [`File`] borrows from.
struct Memory {
    text: String,
    arena: Bump,
}

self_cell!(
    /// A file together with its memory. A plain struct cannot have one field that borrows another.
    struct Check {
        owner: Memory,
        #[covariant]
        dependent: File,
    }
);

impl Document {
    pub fn new(item: TextDocumentItem, client: Client) -> Document {
        Document {
            version: item.version,
            text: item.text,
            client,
            check: OnceCell::new(),
            is_stale: true,
        }
    }

    pub fn version(&self) -> i32 {
        self.version
    }

    pub fn change(&mut self, version: i32, changes: Vec<TextDocumentContentChangeEvent>) {
        for TextDocumentContentChangeEvent { range, text, .. } in changes {
            match range.map(|range| Positions::new(&self.text, self.client.encoding).span(range)) {
                Some(span) => self.text.replace_range(span.range(), &text),
                None => self.text = text,
            }
        }
        self.version = version;
        self.check.take();
        self.is_stale = true;
    }

    /// Checks the text, unless this version has been checked already.
    pub fn checked(&self) -> &File<'_> {
        self.check.get_or_init(|| self.check()).borrow_dependent()
    }

    fn check(&self) -> Check {
        let memory = Memory {
            text: self.text.clone(),
            arena: Bump::new(),
        };
        Check::new(memory, |Memory { text, arena }| File {
            version: self.version,
            client: self.client,
            text,
            checked: simpl_frontend::check(text, arena, &Options::default()),
            positions: Positions::new(text, self.client.encoding),
            fixed: OnceCell::new(),
        })
    }
}

/// One version of a document, after its check.
pub struct File<'a> {
    pub version: i32,
    pub client: Client,
    pub text: &'a str,
    pub checked: Checked<'a>,
    pub positions: Positions<'a>,
    fixed: OnceCell<Option<Fixed>>,
}

impl File<'_> {
    /// The text after all its safe fixes. That takes more checks, so it is worked out only once.
    pub fn fixed(&self) -> Option<&Fixed> {
        let fix = || apply_fixes(self.text, &Options::default(), FixLevel::Safe, |_| true).ok();
        self.fixed.get_or_init(fix).as_ref()
    }

    pub fn location(&self, span: Span) -> Location {
        Location::new(uri::stand_in(), self.positions.range(span))
    }

    pub fn identifier(&self) -> OptionalVersionedTextDocumentIdentifier {
        OptionalVersionedTextDocumentIdentifier::new(uri::stand_in(), self.version)
    }

    pub fn workspace_edit<'e>(&self, edits: impl IntoIterator<Item = &'e Edit>) -> WorkspaceEdit {
        let edits = edits
            .into_iter()
            .map(|edit| TextEdit::new(self.positions.range(edit.span), edit.text.clone()));
        if !self.client.checks_versions {
            return WorkspaceEdit::new([(uri::stand_in(), edits.collect())].into());
        }
        let edit = TextDocumentEdit {
            text_document: self.identifier(),
            edits: edits.map(OneOf::Left).collect(),
        };
        WorkspaceEdit {
            document_changes: Some(DocumentChanges::Edits(vec![edit])),
            ..Default::default()
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_version_is_checked_and_fixed_only_once() {
        let item = TextDocumentItem::new(uri::stand_in(), "simpl".into(), 1, "ABORT;".into());
        let mut document = Document::new(item, Client::new(&serde_json::Value::Null));
        let (first, second) = (document.checked(), document.checked());
        assert!(std::ptr::eq(first, second));
        assert!(std::ptr::eq(
            first.fixed().unwrap(),
            second.fixed().unwrap()
        ));

        let change = serde_json::json!({"text": "WRITEL;"});
        document.change(2, vec![serde_json::from_value(change).unwrap()]);
        assert_eq!(document.checked().fixed().unwrap().text, "WRITEL");
    }
}

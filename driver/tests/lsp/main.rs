//! `simplc lsp`, as an editor sees it.

mod clients;
mod editor;
mod features;
mod formatting;
mod protocol;
mod rename;
mod typing;

use serde_json::{Value, json};

use editor::{Editor, URI, at};

/// An editor with one buffer open, and a cursor in it.
struct Buffer {
    editor: Editor,
    text: String,
    cursor: Value,
    diagnostics: Vec<Value>,
}

impl Buffer {
    /// `‸` marks the cursor.
    fn open(marked: &str) -> Buffer {
        Buffer::with(usual_capabilities(), marked)
    }

    fn with(capabilities: Value, marked: &str) -> Buffer {
        let (mut editor, text) = (Editor::with(capabilities), marked.replace('‸', ""));
        let cursor = end_of(marked.split('‸').next().unwrap());
        Buffer {
            diagnostics: editor.open(&text),
            editor,
            text,
            cursor,
        }
    }

    /// The reply to a request about the cursor. `more` holds further parameters.
    fn reply(&mut self, feature: &str, mut more: Value) -> Value {
        more["textDocument"] = json!({"uri": URI});
        more["position"] = self.cursor.clone();
        more["range"] = json!({"start": self.cursor, "end": self.cursor});
        self.editor
            .request(&format!("textDocument/{feature}"), more)
    }

    fn ask(&mut self, feature: &str, more: Value) -> Value {
        let reply = self.reply(feature, more);
        reply
            .get("result")
            .unwrap_or_else(|| panic!("{reply} for {:?}", self.text))
            .clone()
    }

    /// The text after a `WorkspaceEdit`.
    fn edited(&self, edit: &Value) -> String {
        let mut text = self.text.clone();
        for edit in list(&edit["changes"][URI]).rev() {
            let range = self.offset(&edit["range"]["start"])..self.offset(&edit["range"]["end"]);
            text.replace_range(range, edit["newText"].as_str().unwrap());
        }
        text
    }

    /// The text with `«` and `»` round each range.
    fn marked<'r>(&self, ranges: impl DoubleEndedIterator<Item = &'r Value>) -> String {
        let mut text = self.text.clone();
        for range in ranges.rev() {
            text.insert(self.offset(&range["end"]), '»');
            text.insert(self.offset(&range["start"]), '«');
        }
        text
    }

    fn offset(&self, position: &Value) -> usize {
        let mut offsets = (0..=self.text.len()).filter(|&it| self.text.is_char_boundary(it));
        offsets
            .find(|&it| end_of(&self.text[..it]) == *position)
            .expect("a position inside the text")
    }
}

/// Those of an editor that knows code actions, and nothing else that is optional.
fn usual_capabilities() -> Value {
    let kinds = json!({"codeActionKind": {"valueSet": ["quickfix", "source.fixAll"]}});
    json!({"textDocument": {"codeAction": {"codeActionLiteralSupport": kinds}}})
}

/// In UTF-16, for a text whose lines end in LF.
fn end_of(text: &str) -> Value {
    at(
        text.matches('\n').count(),
        text.rsplit('\n').next().unwrap().encode_utf16().count(),
    )
}

fn list(array: &Value) -> std::slice::Iter<'_, Value> {
    array
        .as_array()
        .unwrap_or_else(|| panic!("{array} is no array"))
        .iter()
}

fn strings<'v>(objects: impl IntoIterator<Item = &'v Value>, key: &str) -> Vec<String> {
    objects
        .into_iter()
        .map(|it| it[key].as_str().unwrap().to_owned())
        .collect()
}

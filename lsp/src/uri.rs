//! Keeps each document's URI exactly as the editor spells it.
//!
//! Editors send `[`, `]`, `|` and even spaces unescaped, and `lsp_types` refuses such a URI. The
//! server never opens a file, and each message is about one document. So a stand-in takes the place
//! of the URI as a message comes in, and the editor's spelling is put back in what goes out.

use lsp_types::Uri;
use serde_json::Value;

const STAND_IN: &str = "simpl:document";

pub fn stand_in() -> Uri {
    STAND_IN.parse().expect("the stand-in is a valid URI")
}

/// Gives the URI of the document that `params` is about, and leaves the stand-in in its place.
pub fn take(params: &mut Value) -> serde_json::Result<String> {
    let uri = serde_json::from_value(params["textDocument"]["uri"].clone())?;
    put(params, STAND_IN);
    Ok(uri)
}

/// Makes `uri` the value of each field `uri`, and the key in the `changes` of each workspace edit.
pub fn put(message: &mut Value, uri: &str) {
    match message {
        Value::Array(items) => {
            for item in items {
                put(item, uri);
            }
        }
        Value::Object(fields) => {
            if let Some(edits) = fields.remove(STAND_IN) {
                fields.insert(uri.to_owned(), edits);
            }
            for (name, value) in fields {
                if name == "uri" {
                    *value = uri.into();
                } else {
                    put(value, uri);
                }
            }
        }
        _ => {}
    }
}

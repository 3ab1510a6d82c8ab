//! Formatting a buffer.

use serde_json::{Value, json};

use crate::Buffer;
use crate::editor::URI;

fn edits(buffer: &mut Buffer) -> Value {
    let options = json!({"options": {"tabSize": 8, "insertSpaces": false}});
    buffer.ask("formatting", options)
}

#[test]
fn the_edits_give_the_standard_layout() {
    let mut buffer = Buffer::open("IF '😀'<>É THEN /* why */\nWRITEL END");
    let edit = json!({"changes": {URI: edits(&mut buffer)}});
    assert_eq!(
        buffer.edited(&edit),
        "IF '😀' <> É THEN  /* why */\n  WRITEL\nEND\n"
    );
}

#[test]
fn a_buffer_with_a_syntax_error_is_left_alone() {
    assert_eq!(edits(&mut Buffer::open("A:=(1")), Value::Null);
}

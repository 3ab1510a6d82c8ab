//! The server on every text that a buffer passes through, and on texts at the limits.

use serde_json::json;
use simpl_frontend::{Bump, Options, check};

use crate::{Buffer, end_of, list, strings};

/// Every request gets a result; only a rename may be refused.
fn ask_everything(buffer: &mut Buffer) {
    for feature in [
        "hover",
        "definition",
        "completion",
        "signatureHelp",
        "documentSymbol",
        "semanticTokens/full",
    ] {
        buffer.ask(feature, json!({}));
    }
    buffer.ask(
        "references",
        json!({"context": {"includeDeclaration": true}}),
    );
    buffer.ask("codeAction", json!({"context": {"diagnostics": []}}));
    let renamed = buffer.reply("rename", json!({"newName": "N"}));
    assert!(
        renamed["result"].is_object() || renamed["error"]["code"] == -32803,
        "{renamed}"
    );
}

#[test]
fn an_example_is_typed_one_character_at_a_time() {
    let mut buffer = Buffer::open("");
    for (count, character) in include_str!("../../../examples/hanoi.simpl")
        .chars()
        .enumerate()
    {
        buffer.diagnostics =
            buffer
                .editor
                .replace(&buffer.cursor, &buffer.cursor, &character.to_string());
        buffer.text.push(character);
        buffer.cursor = end_of(&buffer.text);
        let mut expected = check(&buffer.text, &Bump::new(), &Options::default()).diagnostics;
        expected.sort_by_key(|it| !it.is_error());
        assert_eq!(
            strings(&buffer.diagnostics, "code"),
            Vec::from_iter(expected.iter().map(|it| it.code.number()))
        );
        for (shown, expected) in buffer.diagnostics.iter().zip(&expected) {
            assert_eq!(
                shown["range"]["end"],
                end_of(&buffer.text[..expected.span().end as usize])
            );
        }
        if count % 5 == 0 {
            ask_everything(&mut buffer);
        }
    }
    assert!(buffer.diagnostics.is_empty());
    let symbols = buffer.ask("documentSymbol", json!({}));
    assert_eq!(
        strings(list(&symbols), "name"),
        [
            "MOVES", "MOVE", "DISCS", "SOURCE", "TARGET", "SPARE", "MAIN", "DISCS"
        ]
    );
}

#[test]
fn odd_and_huge_buffers_get_answers() {
    let nested = |depth| {
        format!(
            "INT A\n{}A‸ := 1 {}",
            "IF A THEN ".repeat(depth),
            "END ".repeat(depth)
        )
    };
    let sum = format!("INT É\nÉ := {}É‸", "É+".repeat(20_000));
    let odd = [
        "A\0‸B",
        "‸\u{feff}",
        "\u{feff}‸\x1a",
        "PROC‸",
        "INT FUNC (‸",
        "/*/‸",
        "INT ,‸",
    ]
    .map(String::from);
    for text in [nested(3000), nested(5000), sum].into_iter().chain(odd) {
        ask_everything(&mut Buffer::open(&text));
    }
}

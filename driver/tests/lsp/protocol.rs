//! States, errors, positions and the synchronization of buffers.

use std::io::Write;
use std::process::{Command, Stdio};

use serde_json::{Value, json};

use crate::editor::{Editor, URI, at};
use crate::{Buffer, strings};

fn error_code(reply: Value) -> i64 {
    reply["error"]["code"]
        .as_i64()
        .unwrap_or_else(|| panic!("{reply} is no error"))
}

#[test]
fn a_clean_shutdown_exits_with_0() {
    let mut editor = Editor::start();
    assert_eq!(
        error_code(editor.request("textDocument/hover", json!({}))),
        -32002
    );
    assert_eq!(error_code(editor.request("initialize", json!(3))), -32602);
    assert_eq!(
        editor.request("initialize", json!({"capabilities": {}}))["result"]["serverInfo"]["name"],
        "simplc"
    );
    assert_eq!(
        error_code(editor.request("initialize", json!({"capabilities": {}}))),
        -32600
    );
    assert_eq!(
        editor.request("shutdown", Value::Null).get("result"),
        Some(&Value::Null)
    );
    assert_eq!(
        error_code(editor.request("textDocument/hover", json!({}))),
        -32600
    );
    editor.notify("exit", Value::Null);
    assert_eq!(editor.server.wait().unwrap().code(), Some(0));
}

#[test]
fn exit_without_a_shutdown_exits_with_1() {
    let mut editor = Editor::with(json!({}));
    editor.notify("exit", Value::Null);
    assert_eq!(editor.server.wait().unwrap().code(), Some(1));
}

#[test]
fn a_stream_that_ends_or_is_no_protocol_ends_the_server() {
    let cases = [
        ("", 1),
        ("Content-Length: 99999999999999\r\n\r\n{", 1),
        ("hello\n", 2),
        ("Content-Length: x\r\n\r\n", 2),
    ];
    for (input, status) in cases {
        let mut command = Command::new(env!("CARGO_BIN_EXE_simplc"));
        let mut server = command
            .arg("lsp")
            .stdin(Stdio::piped())
            .stderr(Stdio::piped())
            .spawn()
            .unwrap();
        server
            .stdin
            .take()
            .unwrap()
            .write_all(input.as_bytes())
            .unwrap();
        let output = server.wait_with_output().unwrap();
        assert_eq!(output.status.code(), Some(status), "{input}");
        assert_eq!(
            String::from_utf8_lossy(&output.stderr).contains("Content-Length"),
            status == 2
        );
    }
}

#[test]
fn a_bad_message_gets_an_error_and_the_server_goes_on() {
    let mut editor = Editor::with(json!({}));
    for (body, id, code) in [
        ("{oops", Value::Null, -32700),
        ("[]", Value::Null, -32600),
        (r#"{"id":7}"#, json!(7), -32600),
    ] {
        editor.send(&[body.to_owned()]);
        let reply = editor.receive();
        assert_eq!(reply.get("id"), Some(&id));
        assert_eq!(error_code(reply), code);
    }
    assert_eq!(
        error_code(editor.request("textDocument/unheardOf", json!({}))),
        -32601
    );
    assert_eq!(
        error_code(editor.request("textDocument/hover", json!([]))),
        -32602
    );
    let hover = json!({"textDocument": {"uri": URI}, "position": at(0, 0)});
    assert_eq!(
        editor.request("textDocument/hover", hover)["error"]["message"],
        format!("`{URI}` is not open")
    );
    editor.notify("$/unheardOf", json!({}));
    editor.notify("textDocument/didOpen", json!({}));
    assert_eq!(editor.receive()["method"], "window/logMessage");
    assert_eq!(strings(&editor.open("WRITE(X)"), "code"), ["E0201"]);
}

#[test]
fn columns_count_the_units_that_the_editor_offers() {
    for (offered, column) in [
        (json!(null), 13),
        (json!(["utf-8"]), 16),
        (json!(["utf-7", "utf-32", "utf-8"]), 12),
    ] {
        let mut editor = Editor::with(json!({"general": {"positionEncodings": offered}}));
        let (start, end) = (at(0, column), at(0, column + 1));
        assert_eq!(
            editor.open("WRITE('é😀', X, 2)")[0]["range"],
            json!({"start": start, "end": end})
        );
        assert!(editor.replace(&start, &end, "1").is_empty());
    }
}

#[test]
fn every_kind_of_line_end_ends_a_line() {
    let mut editor = Editor::with(json!({}));
    let diagnostics =
        editor.open("\u{feff}WRITE(A)\r\nWRITE(B)\rWRITE(C)\n/* \u{2028}\x0c */WRITE(D)");
    let starts: Vec<_> = diagnostics
        .iter()
        .map(|it| it["range"]["start"].clone())
        .collect();
    assert_eq!(starts, [at(0, 7), at(1, 6), at(2, 6), at(3, 14)]);
    let diagnostics = editor.replace(&at(0, 999), &at(999, 0), "\rWRITE(E)");
    assert_eq!(
        (diagnostics.len(), &diagnostics[1]["range"]["start"]),
        (2, &at(1, 6))
    );
}

#[test]
fn a_change_without_a_range_replaces_the_buffer() {
    let mut editor = Buffer::open("WRITE(X)").editor;
    let changes =
        json!([{"text": "WRITE(1)"}, {"range": {"start": at(0, 8), "end": at(0, 8)}, "text": ";"}]);
    editor.notify(
        "textDocument/didChange",
        json!({"textDocument": {"uri": URI, "version": 0}, "contentChanges": changes}),
    );
    assert_eq!(strings(&editor.diagnostics(), "code"), ["E0115"]);
}

#[test]
fn closing_clears_the_diagnostics() {
    let mut editor = Buffer::open("WRITE(X)").editor;
    editor.notify(
        "textDocument/didClose",
        json!({"textDocument": {"uri": URI}}),
    );
    assert_eq!(
        editor.receive()["params"],
        json!({"uri": URI, "diagnostics": []})
    );
}

#[test]
fn a_burst_of_edits_is_checked_once() {
    let mut editor = Buffer::open("").editor;
    let letters = "WRITEL(42)".split_inclusive(|_| true).enumerate();
    let burst: Vec<_> = letters
        .map(|(column, letter)| editor.edit(&at(0, column), &at(0, column), letter))
        .collect();
    editor.send(&burst);
    assert!(editor.diagnostics().is_empty());
    editor.request("shutdown", Value::Null);
}

#[test]
fn warnings_never_crowd_out_an_error() {
    let unused: String = (0..1200).map(|number| format!("INT V{number}\n")).collect();
    let diagnostics = Buffer::open(&(unused + "WRITE('a' + 1)")).diagnostics;
    assert_eq!(
        (diagnostics.len(), &diagnostics[0]["code"]),
        (1001, &json!("E0203"))
    );
    assert_eq!(
        diagnostics[1000]["message"],
        "not shown: 201 more, of which this is the first"
    );
}

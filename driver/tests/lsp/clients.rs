//! Editors differ in how they spell a URI, and in what they can do.

use serde_json::{Value, json};

use crate::editor::{Editor, at};
use crate::{Buffer, usual_capabilities};

#[test]
fn a_uri_comes_back_as_the_editor_spelt_it() {
    for uri in [
        "file:///home/ada/[week 1]/a|b.simpl",
        "file:///c%3A/größe/100%.simpl",
        "file:///C|\\work\\{a}^.simpl",
    ] {
        let mut editor = Editor::with(usual_capabilities());
        let document = json!({"uri": uri, "languageId": "simpl", "version": 1, "text": ""});
        editor.notify("textDocument/didOpen", json!({"textDocument": document}));
        assert_eq!(editor.receive()["params"]["uri"], uri);

        let changes = json!([{"text": "INT N\nWRITEL(N"}]);
        let params = json!({"textDocument": document, "contentChanges": changes});
        editor.notify("textDocument/didChange", params);
        let diagnostics = editor.receive()["params"]["diagnostics"].take();
        assert_eq!(
            diagnostics[0]["relatedInformation"][0]["location"]["uri"],
            uri
        );

        let params = json!({
            "textDocument": {"uri": uri},
            "position": at(1, 7),
            "range": {"start": at(1, 7), "end": at(1, 7)},
            "context": {"diagnostics": diagnostics},
            "newName": "M",
        });
        let mut ask = |feature: &str| {
            editor.request(&format!("textDocument/{feature}"), params.clone())["result"].take()
        };
        assert_eq!(ask("definition")["uri"], uri);
        assert_eq!(ask("documentSymbol")[0]["location"]["uri"], uri);
        assert_eq!(ask("rename")["changes"][uri][1]["newText"], "M");
        assert_eq!(
            ask("codeAction")[0]["edit"]["changes"][uri][0]["newText"],
            ")"
        );

        editor.notify("textDocument/didClose", params);
        let cleared = json!({"uri": uri, "diagnostics": []});
        assert_eq!(editor.receive()["params"], cleared);
    }
}

fn hover(formats: Value, marked: &str) -> Value {
    let capabilities = json!({
        "general": {"positionEncodings": ["utf-64", "utf-16"]},
        "workspace": {"workspaceEdit": {"resourceOperations": ["copy"], "failureHandling": "retry"}},
        "textDocument": {
            "hover": {"contentFormat": formats},
            "completion": {"completionItem": {"documentationFormat": ["asciidoc"]}},
            "documentSymbol": {"symbolKind": {"valueSet": [99]}},
        },
    });
    Buffer::with(capabilities, marked).ask("hover", json!({}))["contents"].take()
}

#[test]
fn hover_takes_the_first_format_that_it_knows() {
    for (formats, chosen) in [
        (json!(["plaintext", "markdown"]), "plaintext"),
        (json!(["html", "markdown", "plaintext"]), "markdown"),
        (json!(["html"]), "plaintext"),
    ] {
        assert_eq!(hover(formats, "WRITE(‸1)")["kind"], chosen);
    }
}

#[test]
fn a_comment_stays_text_in_markdown() {
    for (comment, escaped) in [
        ("Gives A*B*C, or 1.5.", r"Gives A\*B\*C, or 1.5."),
        ("# <b>_x_</b> &lt;", r"\# \<b\>\_x\_\</b\> \&lt;"),
        (r"1. ![a](b) `c` \", r"1\. !\[a\](b) \`c\` \\"),
    ] {
        let program = format!("CALL ‸P\n/* {comment} */\nPROC P");
        let markdown = format!("```simpl\nPROC P\n```\n{escaped}");
        assert_eq!(hover(json!(["markdown"]), &program)["value"], markdown);
        let plain = format!("PROC P\n{comment}");
        assert_eq!(hover(json!(["plaintext"]), &program)["value"], plain);
    }
    let fenced = hover(json!(["markdown"]), "INT ARRAY ‸A('```')");
    assert!(fenced["value"].as_str().unwrap().starts_with("````simpl"));
}

#[test]
fn an_editor_without_code_actions_gets_commands() {
    let context = json!({"context": {"diagnostics": []}});
    let offers = Buffer::with(json!({}), "WRITEL;").ask("codeAction", context.clone());
    assert_eq!(offers, json!([]), "this editor cannot take an edit at all");

    let mut buffer = Buffer::with(json!({"workspace": {"applyEdit": true}}), "WRITEL;");
    let command = buffer.ask("codeAction", context)[0].take();
    assert!(command["command"].is_string() && command.get("edit").is_none());
    let execute = json!({"id": 1, "method": "workspace/executeCommand", "params": command});
    buffer.editor.send(&[execute.to_string()]);
    let request = buffer.editor.receive();
    assert_eq!(request["method"], "workspace/applyEdit");
    assert_eq!(buffer.edited(&request["params"]["edit"]), "WRITEL");
    assert_eq!(buffer.editor.receive().get("result"), Some(&Value::Null));

    buffer.editor.replace(&at(0, 0), &at(0, 0), "\n");
    let stale = buffer.editor.request("workspace/executeCommand", command);
    assert_eq!(stale["error"]["code"], -32801);
}

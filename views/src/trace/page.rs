//! A trace as one HTML page, with its style, its script and its data inside it.

use serde_json::{Value, json};
use simpl_ast::Rule;
use simpl_diagnostics::{Diagnostic, Lines, Span, printable};

use super::step::{Edit, Node, Step, Trace, bits};
use crate::text::printable_lines;

pub fn page(name: &str, trace: &Trace, lines: &Lines, diagnostics: &[Diagnostic]) -> String {
    let message = |it: &Diagnostic| {
        printable(&format!(
            "line {}: {}",
            lines.position(it.span().start).line,
            it.message
        ))
    };
    let data = [
        ("name", json!(printable(name)).to_string()),
        ("method", json!(trace.method).to_string()),
        (
            "rules",
            array(Rule::ALL.iter().map(|rule| rule.name().into())),
        ),
        ("tokens", array(tokens(trace, lines))),
        ("steps", array(trace.steps.iter().map(step))),
        ("figures", array(trace.figures.iter().map(node))),
        (
            "messages",
            array(diagnostics.iter().map(|it| message(it).into())),
        ),
    ];
    let data = data
        .map(|(key, value)| format!(r#""{key}":{value}"#))
        .join(",");
    // With no `<` in the data, nothing in a program can end its `script` element.
    let data = format!("{{{}}}", data.replace('<', "\\u003c"));
    let script = concat!(
        include_str!("page/draw.js"),
        include_str!("page/controls.js")
    );
    let frame = include_str!("page/page.html").replace("{style}", include_str!("page/page.css"));
    frame.replace("{script}", script).replace("{data}", &data)
}

/// Only one item at a time is a `Value`, which takes many times the room of its text.
fn array(items: impl Iterator<Item = Value>) -> String {
    format!(
        "[{}]",
        items
            .map(|item| item.to_string())
            .collect::<Vec<_>>()
            .join(",")
    )
}

/// One more, empty token holds the comments after the last.
fn tokens(trace: &Trace, lines: &Lines) -> impl Iterator<Item = Value> {
    let text = trace.source.text;
    let content = simpl_lexer::content(text);
    let (mut end, last) = (
        content.start,
        Span::at(content.start + text[content].trim_end().len() as u32),
    );
    trace.source.all.iter().map(|token| token.span).chain([last]).map(move |span| {
        let gap = Span::new(std::mem::replace(&mut end, span.end), span.start);
        let line = lines.position(span.start).line;
        json!({"gap": printable_lines(&text[gap]), "text": printable(&text[span]), "line": line})
    })
}

fn step(step: &Step) -> Value {
    let edits = step.edits.iter().map(|edit| match edit {
        Edit::Insert(position, text) => json!({"at": position, "inserts": text}),
        Edit::Delete(position) => json!({"at": position, "inserts": null}),
    });
    let analyzer = step.analyzer.as_ref().map(|it| {
        let rule = it.rule.map(Rule::name);
        json!({"name": it.name, "synerr": bits(it.synerr), "rule": rule, "figure": it.figure, "time": it.time})
    });
    json!({
        "from": step.tokens.start,
        "to": step.tokens.end,
        "stack": step.stack,
        "input": step.input,
        "action": printable(&step.action),
        "isRecovery": step.is_recovery,
        "edits": Value::from_iter(edits),
        "analyzer": analyzer,
    })
}

fn node(it: &Node) -> Value {
    let children = Value::from_iter(it.children.iter().map(node));
    json!({"label": it.label, "imaginative": it.is_imaginative, "due": it.due, "children": children})
}

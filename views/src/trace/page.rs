//! A trace as one HTML page, with its style, its script and its data inside it.

use serde_json::{Value, json};
use simpl_ast::Rule;
use simpl_diagnostics::{Diagnostic, Lines, Span, offered_fixes, printable};
use simpl_methods::Repair;

use super::engine;
use super::step::{Edit, Node, Step, Trace, bits};
use super::stops::{stops, stops_of_findings};
use crate::text::printable_lines;

const STYLE: &str = concat!(
    include_str!("page/theme.css"),
    include_str!("page/page.css")
);

/// Each comes after those that it imports.
const MODULES: [&str; 6] = [
    include_str!("page/data.js"),
    include_str!("page/words.js"),
    include_str!("page/source.js"),
    include_str!("page/tree.js"),
    include_str!("page/draw.js"),
    include_str!("page/controls.js"),
];

pub fn page(name: &str, trace: &Trace, lines: &Lines, diagnostics: &[Diagnostic]) -> String {
    let messages = diagnostics
        .iter()
        .zip(stops(trace, diagnostics))
        .map(|(diagnostic, stop)| message(diagnostic, stop, lines));
    filled([
        ("name", json!(printable(name)).to_string()),
        ("method", json!(trace.method).to_string()),
        (
            "rules",
            array(Rule::ALL.iter().map(|rule| rule.name().into())),
        ),
        ("tokens", array(tokens(trace, lines))),
        ("steps", array(trace.steps.iter().map(step))),
        ("figures", array(trace.figures.iter().map(node))),
        ("messages", array(messages)),
    ])
}

/// The page for a line of the lab, whose tokens are those of the user's grammar.
pub(crate) fn page_of_tokens(
    name: &str,
    method: &str,
    tokens: &[&str],
    told: &[simpl_methods::Step],
    repair: &Repair,
) -> String {
    // The first empty token is the end of the input, and the second holds no comments.
    let texts = tokens.iter().copied().chain(["", ""]);
    let token = |text| json!({"gap": " ", "text": printable(text), "line": 1});
    let steps = engine::steps(told.to_vec(), repair);
    let mut messages = Vec::new();
    for (finding, stop) in repair
        .findings
        .iter()
        .zip(stops_of_findings(&steps, repair))
    {
        let text = if finding.position == tokens.len() {
            "error at the end".to_owned()
        } else {
            format!("error at token {}", finding.position + 1)
        };
        messages.push(json!({"text": text, "step": stop}));
    }
    filled([
        ("name", json!(printable(name)).to_string()),
        ("method", json!(method).to_string()),
        ("rules", "[]".into()),
        ("tokens", array(texts.map(token))),
        ("steps", array(steps.iter().map(step))),
        ("figures", "[]".into()),
        ("messages", array(messages.into_iter())),
    ])
}

/// The page with this data: each key with its value in JSON.
fn filled(data: [(&str, String); 7]) -> String {
    let data = data
        .map(|(key, value)| format!(r#""{key}":{value}"#))
        .join(",");
    // With no `<` in the data, nothing in a program can end its `script` element.
    let data = format!("{{{}}}", data.replace('<', "\\u003c"));
    include_str!("page/page.html")
        .replace("{style}", STYLE)
        .replace("{script}", &script())
        .replace("{data}", &data)
}

/// The modules as one. They then share a scope, so their imports are left out.
fn script() -> String {
    let lines = MODULES.iter().flat_map(|module| module.lines());
    let kept: Vec<&str> = lines.filter(|line| !line.starts_with("import ")).collect();
    kept.join("\n")
}

/// `stop` is the step that "Next error" goes to for this message. The page needs only the text.
fn message(diagnostic: &Diagnostic, stop: Option<usize>, lines: &Lines) -> Value {
    let fixes = offered_fixes(diagnostic);
    json!({
        "text": printable(&diagnostic.message),
        "severity": diagnostic.code.severity().to_string(),
        "code": diagnostic.code.number(),
        "line": lines.position(diagnostic.span().start).line,
        "fix": fixes.first().map(|(title, _)| printable(title)),
        "step": stop,
    })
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
    // An unclosed string may end in white space, which is then part of its token.
    let last_token_end = trace.source.all.last().map_or(0, |token| token.span.end);
    let last_word_end = content.start + text[content].trim_end().len() as u32;
    let (mut end, last) = (content.start, Span::at(last_word_end.max(last_token_end)));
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

//! What must hold for each view of any text, and for the decoding of any bytes. The fuzzers assert it,
//! and `tests/views.rs` does so on the golden files and on what the fuzzers have found.

mod lab;

use std::io::{self, Write};

use bumpalo::Bump;
use serde_json::Value;
use simpl_diagnostics::{Edit, Lines, Span, apply_edits, printable};
use simpl_frontend::{Options, check};
use simpl_methods::Method;
use simpl_source::Source;
use simpl_views::compare::{self, Outcome, Totals};
use simpl_views::emit::{Emitter, Stage};
use simpl_views::report::{Report, Settings};
use simpl_views::{diff, fmt, trace};

use crate::grammar::{is_grammatical, tokens};
use crate::options_for;

pub use lab::assert_lab_shows;

/// The name of a file is text too, wherever it is shown.
const NAME: &str = "<hostile>\x1b\"\\.simpl";

/// The default method, and then the others.
pub fn each_method() -> Vec<Options> {
    let mut all = vec![Options::default()];
    all.extend(Method::ALL.map(options_for));
    all
}

/// One of the methods. The text chooses it, so that an input costs a fuzzer only one check.
pub fn method_for(text: &str) -> Options {
    let mut all = each_method();
    all.swap_remove(text.len() % all.len())
}

/// Bytes that no edit touches are written back as they were, whatever they were read as.
pub fn assert_bytes_are_kept(bytes: &[u8]) {
    let source = Source::decode(bytes.to_vec());
    if let Ok(text) = str::from_utf8(bytes)
        && !text.contains('\0')
    {
        assert!(source.text == text && source.advice().is_none());
    }
    if let Some(advice) = source.advice() {
        assert!(advice.code.is_advice());
        assert!(source.text.get(advice.span().range()).is_some());
    }
    assert_eq!(source.encode_like(&source.text).unwrap(), bytes);

    let read = source.text.clone();
    let source = source.for_editing();
    assert_eq!(source.shown(&source.text), read);
    assert_eq!(source.edited(&[]).unwrap(), bytes);
    let new_line = Edit {
        span: Span::at(source.text.len() as u32),
        text: "\n".to_owned(),
    };
    match source.edited(&[new_line]) {
        Ok(longer) => {
            assert!(longer.starts_with(bytes) && longer.len() > bytes.len());
            assert!(diff::unified(bytes, bytes, &longer).ends_with(b"\n"));
        }
        Err(refusal) => assert!(read.contains('�'), "{refusal}"),
    }
}

/// The messages and each stage of `--emit`, in each format.
pub fn assert_emits(text: &str, options: &Options) {
    let arena = Bump::new();
    let checked = check(text, &arena, options);
    let mut settings = Settings::default();
    settings.is_for_people = true;
    let folded = Report::new(&settings, NAME, text, &checked);
    shown(|out| folded.write_human(false, out));
    settings.is_for_people = false;
    let report = Report::new(&settings, NAME, text, &checked);
    let count = checked.diagnostics.len();
    assert_eq!(shown(|out| report.write_short(out)).lines().count(), count);
    assert_eq!(objects(|out| report.write_json(out)).len(), count);

    for stage in [
        Stage::Tokens,
        Stage::Ast,
        Stage::Recovered,
        Stage::Symbols,
        Stage::TypedAst,
    ] {
        let emitter = Emitter::new(stage, NAME, text, &checked, options.recovery.as_deref());
        shown(|out| emitter.text(true, out));
        shown(|out| emitter.sexp(out));
        let json = shown(|out| emitter.json(report.json(), out));
        assert_eq!(json.lines().count(), 1);
        // A tree may be too deep to load as a `Value`, so its JSON is only skimmed.
        serde_json::from_str::<serde::de::IgnoredAny>(&json).unwrap();
        if matches!(stage, Stage::Ast) {
            assert_is_graph(&shown(|out| emitter.dot(out)));
        }
    }
}

/// The steps of `simplc trace`, as text and as a page.
pub fn assert_traces(text: &str, options: &Options) {
    let mut options = options.clone();
    options.syntax_only = true;
    let diagnostics = check(text, &Bump::new(), &options).diagnostics;
    let Some(steps) = trace::trace(text, options.recovery.as_deref(), &diagnostics) else {
        return assert_eq!(diagnostics.len(), 1, "only a limit leaves no trace");
    };
    let lines = Lines::new(text);
    shown(|out| trace::write(&steps, &lines, out));

    let page = trace::page(NAME, &steps, &lines, &diagnostics);
    let no_steps = trace::trace("", None, &[]).unwrap();
    let empty_page = trace::page("", &no_steps, &Lines::new(""), &[]);
    assert_eq!(
        page.matches('<').count(),
        empty_page.matches('<').count(),
        "the source has added a tag to the page"
    );
}

/// The methods of `simplc compare`, side by side.
pub fn assert_compares(text: &str) {
    let outcomes: Vec<Outcome> = each_method()
        .iter()
        .map(|options| Outcome::new(text, options))
        .collect();
    for full in [false, true] {
        shown(|out| compare::write_details(NAME, text, &outcomes, full, out));
    }
    let json = objects(|out| compare::write_json(NAME, text, &outcomes, out));
    let methods = json[0]["methods"].as_array().unwrap();
    assert_eq!(methods.len(), outcomes.len());
    if is_grammatical(text) && !text.contains('\0') {
        assert!(methods.iter().all(|method| method["repaired"] == text));
    }
    let mut totals = Totals::default();
    totals.add(&outcomes);
    shown(|out| compare::write_totals(&totals, out));
    assert_eq!(
        objects(|out| compare::write_totals_json(&totals, out))[0]["files"],
        1
    );
}

/// `simplc fmt` changes only white space, and a second run changes nothing.
pub fn assert_formats(text: &str) {
    let Some(formatted) = fmt::format(text) else {
        let diagnostics = crate::simplc(text);
        return assert!(!diagnostics.is_empty(), "a correct program is refused");
    };
    let spellings = |text: &str| -> Vec<String> {
        let tokens = tokens(text).into_iter();
        tokens.map(|token| text[token.span].to_owned()).collect()
    };
    let visible = |text: &str| text.split_whitespace().collect::<String>();
    assert_eq!(spellings(&formatted), spellings(text));
    assert_eq!(visible(&formatted), visible(text));
    assert_eq!(apply_edits(text, &fmt::edits(text).unwrap()), formatted);
    assert_eq!(fmt::format(&formatted), Some(formatted));
}

/// What a view writes, which must be fit for a terminal.
fn shown(write: impl FnOnce(&mut dyn Write) -> io::Result<()>) -> String {
    let mut bytes = Vec::new();
    write(&mut bytes).unwrap();
    let text = String::from_utf8(bytes).unwrap();
    for line in text.lines() {
        assert_eq!(printable(line), line, "a control character is shown raw");
    }
    text
}

/// The JSON on each line of what a view writes.
fn objects(write: impl FnOnce(&mut dyn Write) -> io::Result<()>) -> Vec<Value> {
    let parse = |line| serde_json::from_str(line).unwrap();
    shown(write).lines().map(parse).collect()
}

/// No label runs past the end of its line, as one with an unescaped quote would.
fn assert_is_graph(dot: &str) {
    assert!(dot.starts_with("digraph") && dot.trim_end().ends_with('}'));
    for line in dot.lines() {
        let unescaped = line.replace("\\\\", "").replace("\\\"", "");
        assert!(unescaped.matches('"').count().is_multiple_of(2), "{line}");
    }
}

//! The functions that the playground's page calls. They are compiled to WebAssembly.
//!
//! This crate is internal to simplc: its items may change in any version.
//!
//! Each function takes text, and returns JSON or a page that `views` makes for the command too.
//! `web/compiler/types.ts` describes the JSON. Its offsets count bytes, as in `docs/json.md`.

mod lab;
mod messages;
mod run;

use std::io;

use simpl_diagnostics::{Code, Lines};
use simpl_frontend::{Bump, Options};
use simpl_methods::{Method, simpl};
use simpl_views::compare::Outcome;
use simpl_views::emit::{Emitter, Stage};
use wasm_bindgen::prelude::wasm_bindgen;

/// What the program is called wherever a file's name would stand.
const NAME: &str = "program";

/// The messages of `simplc FILE`.
#[wasm_bindgen]
pub fn check(text: &str) -> String {
    let diagnosis = simpl_frontend::diagnose(text, &Options::default());
    messages::report(text, &diagnosis).to_string()
}

/// The text of `simplc explain CODE`.
#[wasm_bindgen]
pub fn explain(code: &str) -> Option<String> {
    Code::from_number(code).map(simpl_views::explain::entry)
}

/// The edits that `simplc fmt` would make, or `null` if the text does not fit the grammar.
#[wasm_bindgen]
pub fn format(text: &str) -> String {
    let edits = simpl_views::fmt::edits(text);
    serde_json::Value::from(edits.map(|edits| messages::edits(&edits))).to_string()
}

/// The document of `simplc --emit STAGE --format json`, without its diagnostics.
#[wasm_bindgen]
pub fn emit(text: &str, stage: &str) -> Result<String, String> {
    let stage = match stage {
        "tokens" => Stage::Tokens,
        "ast" => Stage::Ast,
        "symbols" => Stage::Symbols,
        _ => return Err(format!("there is no stage `{stage}`")),
    };
    let arena = Bump::new();
    let checked = simpl_frontend::check(text, &arena, &Options::default());
    written(|out| Emitter::new(stage, NAME, text, &checked, None).json(std::iter::empty(), out))
}

/// The page of `simplc trace --recovery METHOD --html`.
#[wasm_bindgen]
pub fn trace(text: &str, method: &str) -> Result<String, String> {
    let mut options = options_for(Method::ALL.into_iter().find(|it| it.name() == method));
    options.syntax_only = true;
    let diagnostics = simpl_frontend::diagnose(text, &options).diagnostics;
    let steps = simpl_views::trace::trace(text, options.recovery.as_deref(), &diagnostics)
        .ok_or("This program is past a limit, so it has no trace. See its messages.")?;
    Ok(simpl_views::trace::page(
        NAME,
        &steps,
        &Lines::new(text),
        &diagnostics,
    ))
}

/// The object of `simplc compare --syntax-only --format json`.
#[wasm_bindgen]
pub fn compare(text: &str) -> Result<String, String> {
    let mut outcomes = Vec::new();
    for method in [None].into_iter().chain(Method::ALL.map(Some)) {
        let mut options = options_for(method);
        options.syntax_only = true;
        outcomes.push(Outcome::new(text, &options));
    }
    written(|out| simpl_views::compare::write_json(NAME, text, &outcomes, out))
}

/// `None` stands for the default method.
fn options_for(method: Option<Method>) -> Options {
    let mut options = Options::default();
    options.recovery = method.map(simpl::engine);
    options
}

fn written(write: impl FnOnce(&mut Vec<u8>) -> io::Result<()>) -> Result<String, String> {
    let mut bytes = Vec::new();
    write(&mut bytes).map_err(|error| error.to_string())?;
    String::from_utf8(bytes).map_err(|error| error.to_string())
}

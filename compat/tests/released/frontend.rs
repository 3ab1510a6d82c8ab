//! The released items of `simpl-frontend`.

use std::fmt::Debug;
use std::sync::Arc;

use bumpalo::Bump;
use simpl_ast::Ast;
use simpl_diagnostics::Diagnostic;
use simpl_frontend::{Checked, Options, check, is_well_formed, recovered, recovered_by};
use simpl_lexer::Names;
use simpl_methods::Engine;
use simpl_sema::Semantics;

fn top_level_items() {
    let _: fn(simpl_frontend::Bump) -> Bump = |same| same;
    let _: fn(&str) -> String = recovered;
    let _: fn(&str, &Engine) -> String = recovered_by;
    let _: for<'a> fn(&'a str, &'a Bump, &Options) -> Checked<'a> = check;
    let _: fn(&str) -> bool = is_well_formed;
}

fn options_fields(value: Options) {
    let _: bool = value.syntax_only;
    let _: Option<Arc<Engine>> = value.recovery;
}

fn options_items() {
    implements!(Options: Clone, Debug, Default, Send, Sync);
}

fn checked_fields<'a>(value: Checked<'a>) {
    let _: Names<'a> = value.names;
    let _: Ast<'a> = value.ast;
    let _: Option<Semantics<'a>> = value.semantics;
    let _: Vec<Diagnostic> = value.diagnostics;
}

//! The released items of `simpl-repair`.

use bumpalo::Bump;
use simpl_diagnostics::{Diagnostic, Edit, Span};
use simpl_lexer::Names;
use simpl_parser::Parse;
use simpl_repair::{explain, likeliest_closing};

fn top_level_items() {
    let _: fn(&str, Span) -> Option<Edit> = likeliest_closing;
    let _: for<'a> fn(&'a str, &mut Names<'a>, &'a Bump, &mut Parse<'a>) -> Vec<Diagnostic> =
        explain;
}

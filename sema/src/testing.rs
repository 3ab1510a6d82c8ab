//! What the tests of this crate share.

use bumpalo::Bump;
use simpl_ast::Ast;
use simpl_diagnostics::{Code, Confidence, Diagnostic, Span, apply_edits};
use simpl_lexer::{Lexer, Names};

use crate::{Checker, Doubt, Trees};

pub fn parse<'a>(text: &'a str, arena: &'a Bump) -> (Names<'a>, Ast<'a>) {
    let mut names = Names::new(arena);
    let ast = parse_part(text, Span::from(0..text.len()), &mut names, arena);
    (names, ast)
}

pub fn parse_part<'a, 'n: 'a>(
    text: &'n str,
    part: Span,
    names: &mut Names<'n>,
    arena: &'a Bump,
) -> Ast<'a> {
    simpl_parser::parse(text, &mut Lexer::within(text, part, names), arena).ast
}

/// The semantic diagnostics of a program, in source order.
pub fn diagnostics_with(text: &str, doubts: impl Fn(&Names) -> Vec<Doubt>) -> Vec<Diagnostic> {
    let arena = Bump::new();
    let (names, ast) = parse(text, &arena);
    let mut checker = Checker::new(Trees::Dropped);
    checker.check_segments(text, &names, &ast, 0..ast.segments.len(), &doubts(&names));
    let mut diagnostics = checker.finish(text, &names).diagnostics;
    diagnostics.sort_by_key(Diagnostic::span);
    diagnostics
}

pub fn diagnostics(text: &str) -> Vec<Diagnostic> {
    diagnostics_with(text, |_| Vec::new())
}

pub fn codes(text: &str) -> Vec<Code> {
    diagnostics(text).iter().map(|it| it.code).collect()
}

/// The text after the first fix of each diagnostic that is not unsure.
fn mended(text: &str) -> String {
    let found = diagnostics(text);
    let trusted = found
        .iter()
        .filter(|it| it.confidence() != Confidence::Unsure);
    apply_edits(text, trusted.flat_map(|it| &it.fixes[0].edits))
}

/// Splits a program in which `«wrong¦right»` marks each mistake into its two versions.
fn versions(marked: &str) -> (String, String) {
    let (mut wrong, mut right) = (String::new(), String::new());
    for piece in marked.split(['«', '»']) {
        let (before, after) = piece.split_once('¦').unwrap_or((piece, piece));
        wrong.push_str(before);
        right.push_str(after);
    }
    (wrong, right)
}

/// The wrong version gets this many messages, and their fixes give the right one, which gets none.
#[track_caller]
pub fn assert_all_mended(messages: usize, marked: &str) {
    let (wrong, right) = versions(marked);
    let found = diagnostics(&wrong);
    assert_eq!(mended(&wrong), right, "{found:#?}");
    assert_eq!(found.len(), messages, "{found:#?}");
    let arena = Bump::new();
    let mut names = Names::new(&arena);
    let parse = simpl_parser::parse(&right, &mut Lexer::new(&right, &mut names), &arena);
    assert!(parse.reports.is_empty(), "{right}");
    assert_eq!(diagnostics(&right), [], "{right}");
}

#[track_caller]
pub fn assert_mended(marked: &str) {
    assert_all_mended(1, marked);
}

/// As `assert_mended`, where the fix also adds a segment at the end, whose text has these words.
#[track_caller]
pub fn assert_defined(marked: &str, words: &str) {
    let (wrong, right) = versions(marked);
    let mended = mended(&wrong);
    let (_, added) = mended.split_once("\n\n").unwrap_or_default();
    assert!(added.contains(words), "{mended}");
    assert_mended(&format!("«{wrong}¦{right}\n\n{added}»"));
}

/// The program gets one message, which is unsure and has these words in its headline or its notes.
#[track_caller]
pub fn assert_unsure(text: &str, words: &str) {
    let found = diagnostics(text);
    assert_eq!(found.len(), 1, "{found:#?}");
    assert_eq!(found[0].confidence(), Confidence::Unsure, "{found:#?}");
    let said = format!("{} {}", found[0].message, found[0].notes.join(" "));
    assert!(said.contains(words), "{found:#?}");
}

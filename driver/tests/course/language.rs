//! The language is described in several places. These tests name each place that a change to the
//! language has not yet reached, by way of one program that must use every reserved word.

use simpl_diagnostics::Code;
use simpl_frontend::{Bump, Options, check};
use simpl_grader::generate::tokens;
use simpl_lexer::TokenKind;
use simpl_methods::{Method, simpl};
use simpl_parser::ClauseKind;
use simpl_parser::fragment::Clauses;
use simpl_parser::grammar::{Nesting, nesting};

use crate::read;

pub const EVERY_WORD: &str = "driver/tests/course/every-word.simpl";

fn the_parser_accepts(text: &str) -> bool {
    let arena = Bump::new();
    let parse = simpl_parser::parse(text, &mut tokens(text).into_iter(), &arena);
    parse.reports.is_empty()
}

/// The program, and what comes of it when one line is left out or is copied to another place.
fn variants() -> Vec<String> {
    let program = read(EVERY_WORD);
    let lines: Vec<&str> = program.lines().filter(|it| !it.is_empty()).collect();
    let mut variants = vec![program.clone()];
    for place in 0..lines.len() {
        let (above, below) = lines.split_at(place);
        variants.push([above, &below[1..]].concat().join("\n"));
        // That `START` must come last is no question of nesting, so it is not copied.
        for &line in lines.iter().filter(|it| !it.starts_with("START")) {
            variants.push([above, &[line], below].concat().join("\n"));
        }
    }
    variants
}

/// Fails at the first variant on which `accepts` differs from the parser.
fn hold_to_the_parser(place: &str, accepts: impl Fn(&str) -> bool) {
    for text in variants() {
        assert!(
            accepts(&text) == the_parser_accepts(&text),
            "{place} and the parser disagree on whether this is correct:\n{text}"
        );
    }
}

#[test]
fn each_reserved_word_is_in_the_program_the_manual_and_the_highlighting() {
    for file in [
        EVERY_WORD,
        "docs/language.md",
        "editors/vscode/simpl.tmLanguage.json",
    ] {
        let text = read(file);
        for word in TokenKind::RESERVED_WORDS {
            let mut words = text.split(|c: char| !c.is_alphabetic());
            assert!(words.any(|it| it == word.text()), "{file} lacks {word:?}");
        }
    }
}

#[test]
fn the_grammars_of_the_other_methods_agree_with_the_parser() {
    for (method, file) in [
        (Method::Panic, "methods/grammars/simpl.y"),
        (Method::Continuation, "methods/grammars/simpl-ll.y"),
        (Method::Prefix, "methods/grammars/simpl-operators.y"),
    ] {
        hold_to_the_parser(file, |text| {
            let tokens = tokens(text);
            let terminals: Vec<&str> = tokens.iter().map(|it| simpl::terminal(it.kind)).collect();
            let engine = simpl::engine(method);
            engine.repair(&terminals).unwrap().findings.is_empty()
        });
    }
}

#[test]
fn the_clauses_and_their_nesting_agree_with_the_parser() {
    hold_to_the_parser("parser/src/fragment.rs or grammar.rs", |text| {
        let mut open = Vec::new();
        for clause in Clauses::new(text, &mut tokens(text).into_iter(), &Bump::new()) {
            let block = open.last().copied().unwrap_or(ClauseKind::Heading);
            match nesting(clause.kind, block) {
                _ if !clause.faults.is_empty() => return false,
                None => return false,
                Some(Nesting::Stays) => {}
                Some(Nesting::Opens) => open.push(clause.kind),
                Some(Nesting::Divides) => {
                    open.pop();
                    open.push(clause.kind);
                }
                Some(Nesting::Closes) => _ = open.pop(),
            }
        }
        open.is_empty()
    });
}

#[test]
fn recovery_reports_an_error_exactly_when_the_parser_finds_one() {
    let mut options = Options::default();
    options.syntax_only = true;
    hold_to_the_parser("repair/", |text| {
        let arena = Bump::new();
        let checked = check(text, &arena, &options);
        !checked.diagnostics.iter().any(|it| it.is_error())
    });
}

#[test]
fn no_line_of_simpl_is_taken_for_another_language() {
    for text in variants() {
        let arena = Bump::new();
        for diagnostic in check(&text, &arena, &Options::default()).diagnostics {
            assert!(
                diagnostic.code != Code::ForeignStatement,
                "an entry of the phrasebook is out of date: {}\n{text}",
                diagnostic.message
            );
        }
    }
}

#[test]
fn the_formatter_knows_each_clause() {
    let program = read(EVERY_WORD);
    let formatted = simpl_views::fmt::format(&program).expect("the program is correct");
    assert!(
        formatted == program,
        "views/src/fmt/clauses.rs lays {EVERY_WORD} out like this:\n{formatted}"
    );
}

//! What holds for every program, tried on seeded random ones with random white space and comments.

use fastrand::Rng;
use simpl_diagnostics::apply_edits;
use simpl_lexer::{content, scan};

use super::{WIDTH, edits, format};

const PROGRAMS: u64 = 1500;

/// Each word in lower case stands for one of its alternatives. The first of them is the shortest.
#[rustfmt::skip]
const GRAMMAR: &[(&str, &[&str])] = &[
    ("program", &["", "items", "items segment segment", "segment segment START name"]),
    ("segment", &["PROC name items", "REC INT FUNC name ( parameters ) items"]),
    ("parameters", &["INT name", "REF REAL ARRAY name , parameters", "CHAR name , parameters"]),
    ("items", &["", "statement items", "statement statement items", "declaration items"]),
    ("declaration", &["INT name , name = constant", "STRING ARRAY name ( 3 ) [ 9 ] = ( constants )"]),
    ("constants", &["constant", "constant , constant , constants"]),
    ("constant", &["1", "- 2.5E-3", "H'FF'", "\"\\\"", "\"\"\"", "'/*a''b*/'", "''", "'A_string_of_some_length'"]),
    ("block", &["", "statement", "statement block"]),
    ("statement", &[
        "EXIT", "WRITEL", "RETURN", "RETURN ( sum )", "name := sum", "name ( sum ) [ sum ] := sum",
        "CALL name ( list )", "WRITEL ( list )", "READ ( name , name )", "WHILE sum DO block END",
        "IF sum THEN block END", "IF sum THEN block ELSE block END", "CASE sum OF arms END",
        "CASE sum OF arms ELSE block END",
    ]),
    ("arms", &["\\ constant \\ block", "\\ constant \\ block arms"]),
    ("list", &["sum", "sum , list", "sum , sum , list"]),
    ("sum", &["operand", "operand operator sum", "operand operator operand operator sum"]),
    ("operator", &["+", "-", "*", "/", "<", "=", ".AND.", ".Or.", ".CON.", ".LL."]),
    ("operand", &[
        "name", "name", "name", "constant", "- operand", ".NOT. operand", "( sum )", "name ( list )",
        "FUNC ( )", "name [ sum , 1 ]",
    ]),
    ("name", &["B", "Größe", "COUNT", "A_RATHER_LONG_NAME"]),
];

const SPACES: &[&str] = &[" ", " ", " ", "\t ", "\n", "\n   ", "\r\n", "\r", "\n\n\n"];

fn derive(symbol: &'static str, depth: usize, rng: &mut Rng, tokens: &mut Vec<&'static str>) {
    let Some((_, alternatives)) = GRAMMAR.iter().find(|(name, _)| *name == symbol) else {
        tokens.push(symbol);
        return;
    };
    let choices = if depth < 11 { alternatives.len() } else { 1 };
    for part in alternatives[rng.usize(..choices)].split_whitespace() {
        derive(part, depth + 1, rng, tokens);
    }
}

/// A program, and its comments in order.
fn program(seed: u64, has_comments: bool) -> (String, Vec<String>) {
    let mut rng = Rng::with_seed(seed);
    let mut tokens = Vec::new();
    derive("program", 0, &mut rng, &mut tokens);
    let (mut text, mut comments) = (String::new(), Vec::new());
    for token in tokens.into_iter().chain([""]) {
        while has_comments && rng.usize(..6) == 0 {
            let inside = ["", " 'é  ", " two\r\n\n  lines ", " /* "][rng.usize(..4)];
            comments.push(format!("/*{}{inside}*/", comments.len()));
            text += SPACES[rng.usize(..SPACES.len())];
            text += &comments[comments.len() - 1];
        }
        text += SPACES[rng.usize(..SPACES.len())];
        text += token;
    }
    (text, comments)
}

/// Runs `check` on each program, its comments and its formatted text.
fn for_all(has_comments: bool, check: impl Fn(&str, &[String], &str)) {
    for seed in 0..PROGRAMS {
        let (text, comments) = program(seed, has_comments);
        let formatted = format(&text).unwrap_or_else(|| panic!("{text:?} was refused"));
        check(&text, &comments, &formatted);
    }
}

fn tokens(text: &str) -> Vec<&str> {
    let tokens = scan(text, content(text));
    tokens.map(|token| &text[token.span]).collect()
}

#[test]
fn every_token_and_comment_is_kept_in_its_order() {
    let visible = |text: &str| text.split_whitespace().collect::<String>();
    for_all(true, |text, comments, formatted| {
        assert_eq!(tokens(formatted), tokens(text), "{text:?}");
        assert_eq!(visible(formatted), visible(text), "{text:?}");
        for comment in comments {
            assert!(formatted.contains(comment), "{comment:?} of {text:?}");
        }
    });
}

#[test]
fn a_second_run_changes_nothing() {
    for has_comments in [false, true] {
        for_all(has_comments, |text, _, formatted| {
            assert_eq!(format(formatted).unwrap(), formatted, "{text:?}");
        });
    }
}

#[test]
fn long_lines_are_wrapped() {
    for_all(false, |text, _, formatted| {
        for line in formatted.split(['\r', '\n']) {
            assert!(line.chars().count() <= WIDTH, "{line:?} of {text:?}");
            assert_eq!(line, line.trim_end());
        }
    });
}

#[test]
fn only_blank_lines_depend_on_the_layout_that_was_there() {
    let lines = |text: &str| -> Vec<String> {
        let lines = text.split(['\r', '\n']).filter(|line| !line.is_empty());
        lines.map(str::to_owned).collect()
    };
    for_all(false, |text, _, formatted| {
        let from_one_line = format(&tokens(text).join(" ")).unwrap();
        assert_eq!(lines(formatted), lines(&from_one_line), "{text:?}");
    });
}

#[test]
fn the_edits_give_the_formatted_text() {
    for_all(true, |text, _, formatted| {
        assert_eq!(apply_edits(text, &edits(text).unwrap()), formatted);
        assert_eq!(edits(formatted).unwrap(), []);
    });
}

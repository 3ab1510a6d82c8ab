//! The facts about the grammar are held to what the parser accepts.

use std::collections::{HashSet, VecDeque};

use bumpalo::Bump;
use simpl_diagnostics::Span;
use simpl_lexer::Token;
use simpl_lexer::TokenKind::{self, *};

use super::{Nesting, may_follow, may_part_clauses, nesting};
use crate::fragment::Clauses;
use crate::testing::{faults, with_parse};
use crate::{Action, ClauseKind, Fault};

/// With the reserved words, these are one token of each sort that the grammar tells apart.
const SAMPLES: &str = r#"X 1 'a' := ( ) [ ] , \ = - * .NOT."#;

fn tokens_of(kinds: &[TokenKind]) -> impl Iterator<Item = Token> {
    kinds.iter().map(|&kind| Token::new(kind, Span::at(0)))
}

fn faults_of(kinds: &[TokenKind]) -> Vec<Fault> {
    faults(&crate::parse("", &mut tokens_of(kinds), &Bump::new()))
}

/// The tokens that the parser assumes after `prefix`, if they make a correct program of it.
fn completion(prefix: &[TokenKind]) -> Option<Vec<TokenKind>> {
    let mut assumed = Vec::new();
    for fault in faults_of(prefix) {
        match fault.action {
            Action::Assume(kind) if fault.token.kind == EndOfFile => assumed.push(kind),
            _ => return None,
        }
    }
    let is_correct = faults_of(&[prefix, &assumed].concat()).is_empty();
    is_correct.then_some(assumed)
}

/// Correct programs, found by a breadth-first search that asks only the parser. A prefix is
/// extended if its last tokens, with those that the parser then expects, are new inside or outside
/// a `CASE`.
fn correct_programs() -> Vec<Vec<TokenKind>> {
    let samples = crate::testing::tokens(SAMPLES).into_iter();
    let kinds = samples.map(|token| token.kind);
    let kinds = kinds.chain(TokenKind::RESERVED_WORDS.iter().copied());
    let mut extensions: Vec<Vec<TokenKind>> = kinds.map(|kind| vec![kind]).collect();
    // The parser takes `FUNC` for a name only when it sees the parenthesis too.
    extensions.push(vec![Func, LeftParen]);

    let mut programs = Vec::new();
    let mut seen = HashSet::new();
    let mut prefixes = VecDeque::from([Vec::new()]);
    while let Some(shorter) = prefixes.pop_front() {
        for extension in &extensions {
            let prefix = [&shorter[..], extension].concat();
            let Some(rest) = completion(&prefix) else {
                continue;
            };
            let last_two = prefix[prefix.len().saturating_sub(2)..].to_vec();
            let next_two = rest[..rest.len().min(2)].to_vec();
            programs.push([&prefix[..], &rest].concat());
            if seen.insert((last_two, next_two, prefix[0] == Case)) {
                prefixes.push_back(prefix);
            }
        }
    }
    programs
}

#[test]
fn the_neighbours_in_correct_programs_are_allowed() {
    let mut neighbours = HashSet::new();
    let mut between_clauses = HashSet::new();
    for program in correct_programs() {
        neighbours.extend(program.windows(2).map(|pair| (pair[0], pair[1])));
        for clause in Clauses::new("", &mut tokens_of(&program), &Bump::new()).skip(1) {
            let first = clause.tokens.start;
            between_clauses.insert((program[first - 1], program[first]));
        }
    }

    // These rare pairs show that the search has reached the corners of the grammar.
    for pair in [
        (Comma, Ref),
        (Func, Func),
        (Backslash, Else),
        (RightBracket, Assign),
    ] {
        assert!(neighbours.contains(&pair), "{pair:?}");
    }
    assert!(between_clauses.contains(&(End, Backslash)));

    neighbours.retain(|&(left, right)| !may_follow(left, right));
    between_clauses.retain(|&(left, right)| !may_part_clauses(left, right));
    assert_eq!(neighbours, HashSet::new());
    assert_eq!(between_clauses, HashSet::new());
}

#[test]
fn the_neighbours_that_slips_make_are_refused() {
    for (left, right) in [
        (Star, Slash),
        (Name, Integer),
        (Comma, RightParen),
        (Name, Special),
    ] {
        assert!(!may_follow(left, right), "{left:?} {right:?}");
    }
    for (left, right) in [(Plus, Name), (Name, Then), (Name, LeftParen), (If, Name)] {
        assert!(!may_part_clauses(left, right), "{left:?} {right:?}");
    }
}

/// Whether these clauses nest, by [`nesting`] alone.
fn nest(clauses: &[ClauseKind]) -> bool {
    let mut open = Vec::new();
    for &clause in clauses {
        let block = open.last().copied().unwrap_or(ClauseKind::Heading);
        match nesting(clause, block) {
            None => return false,
            Some(Nesting::Stays) => {}
            Some(Nesting::Opens) => open.push(clause),
            Some(Nesting::Divides) => {
                open.pop();
                open.push(clause);
            }
            Some(Nesting::Closes) => {
                open.pop();
            }
        }
    }
    open.is_empty()
}

#[test]
fn clauses_nest_exactly_when_the_parser_accepts_them() {
    const CLAUSES: [(ClauseKind, &str); 9] = [
        (ClauseKind::Heading, "PROC P "),
        (ClauseKind::Declaration, "INT A "),
        (ClauseKind::Simple, "EXIT "),
        (ClauseKind::If, "IF A THEN "),
        (ClauseKind::While, "WHILE A DO "),
        (ClauseKind::Case, r"CASE A OF \1\ "),
        (ClauseKind::Arm, r"\2\ "),
        (ClauseKind::Else, "ELSE "),
        (ClauseKind::End, "END "),
    ];
    const LONGEST: usize = 5;
    let mut pending = vec![(Vec::new(), std::string::String::new())];
    while let Some((kinds, text)) = pending.pop() {
        let is_accepted = |text: &str| with_parse(text, |parse| parse.reports.is_empty());
        assert_eq!(nest(&kinds), is_accepted(&text), "{text}");

        // That `START` must come last is no question of nesting, so it is tried only there.
        let started = [&kinds[..], &[ClauseKind::Start]].concat();
        assert_eq!(
            nest(&started),
            is_accepted(&format!("{text}START P")),
            "{text}"
        );

        if kinds.len() < LONGEST {
            for (kind, clause) in CLAUSES {
                pending.push(([&kinds[..], &[kind]].concat(), format!("{text}{clause}")));
            }
        }
    }
}

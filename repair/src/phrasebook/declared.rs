//! What the tokens seem to declare. A broken program has no symbol table, yet a word that its
//! author declares is surely not another language's keyword.

use rustc_hash::FxHashMap;
use simpl_lexer::Name;
use simpl_lexer::TokenKind::{self, *};

use crate::lexeme::{Gap, Lexeme, Row};
use crate::mending::VIEW;

#[derive(Clone, Copy, PartialEq)]
pub enum Sort {
    /// It has the reserved word of its type.
    Scalar(TokenKind),
    Array(TokenKind),
    Procedure,
    Function,
}

/// The index of each name that a declaration or a heading introduces.
pub fn declarations(tokens: &[Lexeme]) -> Vec<(usize, Sort)> {
    let mut found = Vec::new();
    // This is the sort of the names in the current list, and its depth in brackets.
    let mut list = None;
    let mut depth = 0;
    for (index, lexeme) in tokens.iter().enumerate() {
        let before = tokens.kind_before(index);
        let is_lone_type = before.is_type() && tokens.starts_line(index - 1);
        if lexeme.gap.is_line() && before != Comma && !is_lone_type {
            list = None;
        }
        match lexeme.kind {
            kind if kind.is_type() => list = Some((Sort::Scalar(kind), depth)),
            Array if before.is_type() => list = Some((Sort::Array(before), depth)),
            Comma if before.is_type() => list = None,
            Name if tokens.is(index, &["FUNCTION"]) && tokens.gap(index + 1) == Gap::Space => {
                list = None
            }
            // In `(INT N, BOOL FLAG)`, the word after the comma is a type.
            Name if before == Comma && depth > 0 && tokens.kind(index + 1) == Name => list = None,
            Name if before == Proc => found.push((index, Sort::Procedure)),
            Name if before == Func => found.push((index, Sort::Function)),
            Name if before.is_type() || matches!(before, Array | Comma) => {
                if let Some((sort, _)) = list.filter(|&(_, of_list)| of_list == depth) {
                    found.push((index, sort));
                }
            }
            kind if kind.is_reserved() => list = None,
            _ => depth += tokens.nesting(index),
        }
    }
    found
}

#[derive(Clone, Copy, PartialEq)]
pub enum Scope {
    /// The name is declared in the main code, and the place is in a segment below that.
    Outer,
    Own,
}

/// Where the name at the index `name` is declared, if that is above the token `place`.
pub fn scope(tokens: &[Lexeme], name: usize, place: usize) -> Option<Scope> {
    let above = &tokens[place.saturating_sub(VIEW)..place];
    let is_heading = |it: &usize| matches!(above.kind(*it), Proc | Func);
    let first_heading = (0..above.len()).find(is_heading).unwrap_or(above.len());
    let own_heading = (0..above.len()).rfind(is_heading).unwrap_or(0);
    let mut latest_first = declarations(above).into_iter().rev();
    latest_first.find_map(|(at, _)| match at {
        _ if above[at].name != tokens[name].name => None,
        _ if at > own_heading => Some(Scope::Own),
        _ if at < first_heading => Some(Scope::Outer),
        _ => None,
    })
}

pub fn is_visible(tokens: &[Lexeme], name: usize, place: usize) -> bool {
    scope(tokens, name, place).is_some()
}

#[derive(Default)]
pub struct Declared {
    sorts: FxHashMap<Name, Sort>,
    /// These are the initial values of variables, where they are whole numbers.
    values: FxHashMap<Name, i64>,
    lengths: FxHashMap<Name, i64>,
}

impl Declared {
    pub fn of(tokens: &[Lexeme]) -> Declared {
        let mut declared = Declared::default();
        for (index, sort) in declarations(tokens) {
            let name = tokens[index].name;
            declared.sorts.entry(name).or_insert(sort);
            if matches!(sort, Sort::Array(_))
                && let Ok(length) = tokens.text(index + 2).parse()
            {
                declared.lengths.insert(name, length);
            }
            if tokens.is(index + 1, &["=", ":="])
                && !tokens.kind(index + 3).is_binary_operator()
                && let Ok(value) = tokens.text(index + 2).parse()
            {
                declared.values.insert(name, value);
            }
        }
        declared
    }

    /// A program that declares nothing is a fragment, as an example on a slide is.
    pub fn is_empty(&self) -> bool {
        self.sorts.is_empty()
    }

    pub fn sort(&self, lexeme: &Lexeme) -> Option<Sort> {
        self.sorts.get(&lexeme.name).copied()
    }

    pub fn value(&self, lexeme: &Lexeme) -> Option<i64> {
        self.values.get(&lexeme.name).copied()
    }

    pub fn length(&self, array: &Lexeme) -> Option<i64> {
        self.lengths.get(&array.name).copied()
    }

    /// Whether it is a name that nothing declares.
    pub fn is_unknown(&self, lexeme: &Lexeme) -> bool {
        lexeme.kind == TokenKind::Name && self.sort(lexeme).is_none()
    }
}

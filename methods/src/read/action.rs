//! Finds the macros with which the code of an action steers yacc's parser.

use super::lexemes::code;
use crate::grammar::{Effects, Macro};

/// The lab runs no code, so it can follow only a macro that is a statement of the action itself.
pub(super) fn effects(action: &str) -> Effects {
    let mut effects = Effects::default();
    // For each open brace, whether it belongs to an `if`, a loop or the like.
    let mut braces: Vec<bool> = Vec::new();
    let mut begins_statement = true;
    let mut word = String::new();
    for (_, character) in code(action) {
        if character.is_alphanumeric() || character == '_' {
            word.push(character);
            continue;
        }
        let is_certain = begins_statement && braces.last() != Some(&true);
        if !word.is_empty() {
            match macro_named(&word) {
                Some(found) if is_certain => effects.certain.push(found),
                Some(_) => effects.has_conditional = true,
                None => {}
            }
            begins_statement = false;
            word.clear();
        }
        if character == '{' {
            braces.push(!begins_statement || braces.last() == Some(&true));
        } else if character == '}' {
            braces.pop();
        }
        if !character.is_whitespace() {
            begins_statement = matches!(character, ';' | '{' | '}');
        }
    }
    effects
}

fn macro_named(word: &str) -> Option<Macro> {
    match word {
        "yyerrok" => Some(Macro::Errok),
        "yyclearin" => Some(Macro::Clearin),
        "YYERROR" => Some(Macro::Error),
        "YYABORT" => Some(Macro::Abort),
        "YYACCEPT" => Some(Macro::Accept),
        _ => None,
    }
}

//! Writes a program in the other ways that the language allows. No token changes its line.

use rand::Rng;
use rand_chacha::ChaCha8Rng;
use simpl_lexer::TokenKind;

use super::damage::gap;
use super::tokens;

pub fn respell(text: &str, rng: &mut ChaCha8Rng) -> String {
    let is_tight = rng.random();
    let has_dotted_comparisons = rng.random();
    let mut respelt = String::new();
    let mut previous = String::new();
    let mut done = 0;
    let mut is_in_declaration = false;
    for token in tokens(text) {
        let between = &text[done..token.span.start as usize];
        // The `=` of a declaration is not a comparison.
        is_in_declaration = token.kind.is_type() || is_in_declaration && !between.contains('\n');
        let spelling = match dotted(token.kind) {
            Some(dotted) if has_dotted_comparisons && !is_in_declaration => dotted,
            _ => &text[token.span],
        };
        let is_text = matches!(token.kind, TokenKind::String | TokenKind::Char);
        let spelling = if is_text || !spelling.is_ascii() {
            spelling.to_owned()
        } else {
            in_any_case(spelling, rng)
        };
        respelt += match between {
            " " if is_tight => gap(&previous, &spelling),
            _ => between,
        };
        respelt += &spelling;
        previous = spelling;
        done = token.span.end as usize;
    }
    respelt + &text[done..]
}

fn dotted(kind: TokenKind) -> Option<&'static str> {
    match kind {
        TokenKind::Equal => Some(".EQ."),
        TokenKind::NotEqual => Some(".NE."),
        TokenKind::Less => Some(".LT."),
        TokenKind::LessEqual => Some(".LE."),
        TokenKind::Greater => Some(".GT."),
        TokenKind::GreaterEqual => Some(".GE."),
        _ => None,
    }
}

/// Most words get lower case, some keep their capitals, and some keep only the first.
fn in_any_case(word: &str, rng: &mut ChaCha8Rng) -> String {
    match rng.random_range(0..6) {
        0 => word.to_owned(),
        1 => word[..1].to_owned() + &word[1..].to_lowercase(),
        _ => word.to_lowercase(),
    }
}

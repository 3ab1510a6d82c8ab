//! Mistakes that the assignments of the course ask about by name. Each is a single edit.

use simpl_diagnostics::{Edit, Span};
use simpl_lexer::TokenKind::{self, Assign, Integer, Name, RightParen};

use super::{Damage, Kind, Typist};

/// A scanner finds these by itself.
pub const LEXICAL: &[Kind] = &[
    Kind {
        name: "stray character",
        make: stray_character,
    },
    Kind {
        name: "unclosed comment",
        make: unclosed_last_comment,
    },
    Kind {
        name: "unknown dotted operator",
        make: |typist| typist.confuse(&[("+", ".PLUS."), ("*", ".MUL."), ("/", ".DIV.")]),
    },
    Kind {
        name: "number too large",
        make: |typist| bad_number(typist, &["9223372036854775808", "1.0E999"]),
    },
    Kind {
        name: "bad bit pattern",
        make: |typist| {
            bad_number(
                typist,
                &["B'102'", "O'78'", "H'FG'", "H'1FFFFFFFFFFFFFFFF'"],
            )
        },
    },
];

/// These complete the errors in expressions that Nakanishi and Ohno classify.
pub const PAPER: &[Kind] = &[
    Kind {
        name: "missing operand",
        make: missing_operand,
    },
    Kind {
        name: "missing right parenthesis",
        make: |typist| typist.omit(&[RightParen]),
    },
    Kind {
        name: "two operators in a row",
        make: two_operators,
    },
];

fn stray_character(typist: &mut Typist) -> Damage {
    let index = typist.token(|program, index| program.ends_operand(index))?;
    let character = typist.pick(&[" $", " ?", " @", " ~", " `"]);
    Some(vec![typist.append(index, character)])
}

/// Any earlier comment would be closed by the next one, and might leave a correct program.
fn unclosed_last_comment(typist: &mut Typist) -> Damage {
    let closer = typist.program.text.rfind("*/")?;
    Some(vec![Edit {
        span: Span::from(closer..closer + 2),
        text: String::new(),
    }])
}

fn bad_number(typist: &mut Typist, spellings: &[&str]) -> Damage {
    let index = typist.token(|program, index| program.kind(index) == Integer)?;
    let spelling = typist.pick(spellings);
    Some(vec![typist.replace(index, spelling)])
}

fn missing_operand(typist: &mut Typist) -> Damage {
    typist.delete_any(|program, index| {
        let (kind, before) = (program.kind(index), program.kind(index.saturating_sub(1)));
        (kind == Name || kind.is_constant()) && (before == Assign || before.is_binary_operator())
    })
}

fn two_operators(typist: &mut Typist) -> Damage {
    let index = typist
        .token(|program, index| matches!(program.kind(index), TokenKind::Plus | TokenKind::Star))?;
    let operator = typist.pick(&[" /", " *", " +"]);
    Some(vec![typist.append(index, operator)])
}

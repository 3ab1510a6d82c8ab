//! Everyday slips. Each is a single edit.

use rand::Rng;
use simpl_diagnostics::{Edit, Span};
use simpl_lexer::TokenKind::{
    self, Call, Comma, Do, End, If, LeftParen, Of, RightParen, Then, While,
};

use super::{Damage, Kind, Typist};

pub const SLIPS: &[Kind] = &[
    Kind {
        name: "missing END",
        make: |typist| typist.omit(&[End]),
    },
    Kind {
        name: "END after a segment",
        make: end_after_segment,
    },
    Kind {
        name: "missing THEN, DO or OF",
        make: |typist| typist.omit(&[Then, Do, Of]),
    },
    Kind {
        name: "THEN for DO and back",
        make: |typist| typist.confuse(&[("DO", "THEN"), ("THEN", "DO")]),
    },
    Kind {
        name: "= for :=",
        make: |typist| typist.confuse(&[(":=", "=")]),
    },
    Kind {
        name: "foreign comparison",
        make: |typist| typist.confuse(&[("=", ":="), ("=", "=="), ("<>", "!=")]),
    },
    Kind {
        name: "operator without dots",
        make: without_dots,
    },
    Kind {
        name: "misspelt keyword",
        make: misspelt_keyword,
    },
    Kind {
        name: "semicolon",
        make: semicolon,
    },
    Kind {
        name: "missing parenthesis",
        make: |typist| typist.omit(&[LeftParen, RightParen]),
    },
    Kind {
        name: "extra parenthesis",
        make: extra_parenthesis,
    },
    Kind {
        name: "missing operator",
        make: missing_operator,
    },
    Kind {
        name: "missing comma",
        make: |typist| typist.omit(&[Comma]),
    },
    Kind {
        name: "missing CALL",
        make: |typist| typist.omit(&[Call]),
    },
    Kind {
        name: "ENDIF, END IF, ENDWHILE",
        make: named_end,
    },
    Kind {
        name: "unclosed string",
        make: unclosed_string,
    },
    Kind {
        name: "double quotes",
        make: double_quotes,
    },
];

fn end_after_segment(typist: &mut Typist) -> Damage {
    let (program, segment) = (typist.program, typist.segment()?);
    let end = program.cased("END");
    let (offset, text) = match typist.rng.random_range(0..4) {
        0 if segment.last + 1 < program.tokens.len() => {
            (program.span(segment.last + 1).start, format!("{end}\n"))
        }
        _ if program.ends_line(segment.last) => (
            program.span(segment.last).end,
            format!("\n{}{end}", program.indent(segment.first)),
        ),
        _ => (program.span(segment.last).end, format!(" {end}")),
    };
    Some(vec![typist.write(Span::at(offset), &text)])
}

fn without_dots(typist: &mut Typist) -> Damage {
    let kinds = [TokenKind::And, TokenKind::Or, TokenKind::Not];
    let index = typist.token(|program, index| kinds.contains(&program.kind(index)))?;
    let space = typist.pick(&["", "", " "]);
    Some(vec![typist.replace(
        index,
        &typist.program.spelling(index).replace('.', space),
    )])
}

fn misspelt_keyword(typist: &mut Typist) -> Damage {
    let index = typist.token(|program, index| program.kind(index).is_reserved())?;
    let mut letters: Vec<char> = typist.program.spelling(index).chars().collect();
    let at = typist.rng.random_range(0..letters.len());
    match typist.rng.random_range(0..4) {
        0 => _ = letters.remove(at),
        1 => letters.insert(at, letters[at]),
        2 => letters.swap(at.max(1) - 1, at.max(1)),
        _ if letters[at].is_lowercase() => letters[at] = typist.rng.random_range('a'..='z'),
        _ => letters[at] = typist.rng.random_range('A'..='Z'),
    }
    Some(vec![typist.replace(index, &String::from_iter(letters))])
}

fn semicolon(typist: &mut Typist) -> Damage {
    let (statement, text) = (
        typist.statement(|_, _| true)?,
        typist.pick(&[";", ";", ";", " ;"]),
    );
    Some(vec![typist.append(statement.last, text)])
}

/// Half of the time it doubles a `)`; otherwise it follows any operand.
fn extra_parenthesis(typist: &mut Typist) -> Damage {
    let index = match typist.rng.random() {
        true => typist.token(|program, index| program.kind(index) == RightParen)?,
        false => typist.token(|program, index| program.ends_operand(index))?,
    };
    let text = typist.pick(&[")", ")", ")", " )"]);
    Some(vec![typist.append(index, text)])
}

fn missing_operator(typist: &mut Typist) -> Damage {
    typist.delete_any(|program, index| {
        program.kind(index).is_binary_operator() && program.ends_operand(index - 1)
    })
}

fn named_end(typist: &mut Typist) -> Damage {
    let (opener, end) = typist.pick(&[(If, "ENDIF"), (If, "END IF"), (While, "ENDWHILE")]);
    let statement =
        typist.statement(|program, statement| program.kind(statement.first) == opener)?;
    Some(vec![
        typist.replace(statement.last, &typist.program.cased(end)),
    ])
}

fn unclosed_string(typist: &mut Typist) -> Damage {
    let index = typist.token(|program, index| program.kind(index) == TokenKind::String)?;
    let end = typist.program.span(index).end;
    Some(vec![Edit {
        span: Span::new(end - 1, end),
        text: String::new(),
    }])
}

fn double_quotes(typist: &mut Typist) -> Damage {
    let index = typist.token(|program, index| program.kind(index) == TokenKind::String)?;
    let string = typist.program.spelling(index);
    let inside = string[1..string.len() - 1].replace("''", "'");
    (!inside.contains('"')).then(|| vec![typist.replace(index, &format!("\"{inside}\""))])
}

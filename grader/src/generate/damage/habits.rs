//! Habits that people bring from other languages.

use rand::Rng;
use rand::seq::IteratorRandom;
use simpl_diagnostics::{Edit, Span};
use simpl_lexer::TokenKind::{
    self, Array, Assign, Comma, Do, Else, Func, If, LeftParen, Name, RightParen, Then,
};

use super::{Damage, Kind, Typist};
use crate::generate::program::{Extent, Program};

pub const HABITS: &[Kind] = &[
    Kind {
        name: "ELSEIF",
        make: |typist| else_if(typist, &["ELSEIF", "ELSEIF", "ELSIF", "ELIF"]),
    },
    Kind {
        name: "ELSE IF with one END",
        make: |typist| else_if(typist, &["ELSE IF"]),
    },
    Kind {
        name: "BEGIN",
        make: begin,
    },
    Kind {
        name: "braces",
        make: braces,
    },
    Kind {
        name: "// and # comments",
        make: line_comment,
    },
    Kind {
        name: "+=",
        make: compound_assignment,
    },
    Kind {
        name: "%",
        make: percent,
    },
    Kind {
        name: "&&",
        make: |typist| typist.confuse(&[(".AND.", "&&"), (".OR.", "||"), (".NOT.", "!")]),
    },
    Kind {
        name: "A[I]",
        make: square_subscript,
    },
    Kind {
        name: "RETURN X",
        make: bare_return,
    },
    Kind {
        name: "reserved word as a name",
        make: reserved_name,
    },
    Kind {
        name: "declaration in a block",
        make: declaration_in_block,
    },
    Kind {
        name: "unclosed comment",
        make: unclosed_comment,
    },
    Kind {
        name: "look-alike character",
        make: look_alike,
    },
];

/// Flattens an `IF` that is all of an `ELSE` block: one `END` less, and one level less of indentation.
fn else_if(typist: &mut Typist, spellings: &[&str]) -> Damage {
    let program = typist.program;
    let is_outer =
        |it: &Extent, inner: Extent| program.kind(it.first) == If && it.last == inner.last + 1;
    let inner = typist.statement(|_, inner| {
        program.kind(inner.first) == If
            && program
                .statements
                .iter()
                .any(|outer| is_outer(outer, inner))
            && program.kind(inner.first - 1) == Else
    })?;
    let (otherwise, spelling) = (inner.first - 1, program.cased(typist.pick(spellings)));
    let step = program
        .indent(inner.first)
        .len()
        .saturating_sub(program.indent(otherwise).len());
    let outdent = |index: usize| {
        let start = program.line(index).start;
        Edit {
            span: Span::new(start, start + step.min(program.indent(index).len()) as u32),
            text: String::new(),
        }
    };
    let mut edits = vec![typist.write(
        program.span(otherwise).to(program.span(inner.first)),
        &spelling,
    )];
    edits.extend(
        (inner.first + 1..inner.last)
            .filter(|&index| program.starts_line(index))
            .map(outdent),
    );
    edits.push(typist.write(
        Span::new(
            program.span(inner.last - 1).end,
            program.span(inner.last).end,
        ),
        "",
    ));
    Some(edits)
}

/// After `THEN` or `DO`, or with an `END` around the body of a segment.
fn begin(typist: &mut Typist) -> Damage {
    let program = typist.program;
    let [begin, end] = ["BEGIN", "END"].map(|word| program.cased(word));
    if typist.rng.random() {
        let index = typist.token(|program, index| matches!(program.kind(index), Then | Do))?;
        return Some(vec![typist.append(index, &format!(" {begin}"))]);
    }
    let segment = typist.segment()?;
    let body = program
        .statements
        .iter()
        .find(|it| it.first > segment.first && !program.kind(it.first).is_type())?;
    let indent = program.indent(segment.first);
    let opener = typist.append(body.first - 1, &format!("\n{indent}{begin}"));
    (body.first <= segment.last).then(|| {
        vec![
            opener,
            typist.append(segment.last, &format!("\n{indent}{end}")),
        ]
    })
}

fn braces(typist: &mut Typist) -> Damage {
    let program = typist.program;
    let statement =
        typist.statement(|program, it| matches!(program.kind(it.first), If | TokenKind::While))?;
    let opener = program
        .own(statement, Then)
        .or(program.own(statement, Do))?;
    let mut edits = vec![
        typist.replace(opener, "{"),
        typist.replace(statement.last, "}"),
    ];
    let otherwise = |index| typist.replace(index, &format!("}} {} {{", program.spelling(index)));
    edits.extend(program.own(statement, Else).map(otherwise));
    Some(edits)
}

fn line_comment(typist: &mut Typist) -> Damage {
    let program = typist.program;
    let statement = typist
        .statement(|program, it| program.starts_line(it.first) && program.ends_line(it.last))?;
    let mark = typist.pick(&["//", "#"]);
    let remark = typist.pick(&[
        "next one",
        "stop if it's the end",
        "TODO: check (again)",
        "count = 0 at the start",
    ]);
    Some(vec![match typist.rng.random() {
        true => typist.append(statement.last, &format!("  {mark} {remark}")),
        false => {
            let line = format!("{}{mark} {remark}\n", program.indent(statement.first));
            Edit {
                span: Span::at(program.line(statement.first).start),
                text: line,
            }
        }
    }])
}

fn compound_assignment(typist: &mut Typist) -> Damage {
    let program = typist.program;
    let Extent { first, .. } = typist.statement(|program, Extent { first, last }| {
        last == first + 4
            && program.kind(first + 1) == Assign
            && program.spelling(first) == program.spelling(first + 2)
            && ["+", "-", "*", "/"].contains(&program.spelling(first + 3))
    })?;
    let operator = format!("{}=", program.spelling(first + 3));
    Some(vec![typist.write(
        program.span(first + 1).to(program.span(first + 3)),
        &operator,
    )])
}

fn percent(typist: &mut Typist) -> Damage {
    let program = typist.program;
    let call = typist.token(|program, index| {
        program.spelling(index).eq_ignore_ascii_case("MOD")
            && [1, 3, 5].map(|ahead| program.kind(index + ahead)) == [LeftParen, Comma, RightParen]
    })?;
    let remainder = format!(
        "{} % {}",
        program.spelling(call + 2),
        program.spelling(call + 4)
    );
    Some(vec![typist.write(
        program.span(call).to(program.span(call + 5)),
        &remainder,
    )])
}

fn square_subscript(typist: &mut Typist) -> Damage {
    let program = typist.program;
    let array =
        program.tokens[typist.token(|program, index| program.kind(index) == Array)? + 1].name;
    let opener = 1 + typist
        .token(|it, index| it.tokens[index].name == array && it.kind(index + 1) == LeftParen)?;
    rebracket(typist, opener, "[", "]")
}

fn bare_return(typist: &mut Typist) -> Damage {
    let opener = 1 + typist.token(|it, index| {
        it.kind(index) == TokenKind::Return
            && it.kind(index + 1) == LeftParen
            && it.kind(index + 2) != LeftParen
    })?;
    rebracket(typist, opener, " ", "")
}

/// Puts `left` and `right` in place of a pair of parentheses.
fn rebracket(typist: &Typist, opener: usize, left: &str, right: &str) -> Damage {
    let program = typist.program;
    let span = program
        .span(opener)
        .to(program.span(program.closer(opener)?));
    let inside = &program.text[span.start as usize + 1..span.end as usize - 1];
    Some(vec![typist.write(span, &format!("{left}{inside}{right}"))])
}

/// Renames a variable throughout the program.
fn reserved_name(typist: &mut Typist) -> Damage {
    let program = typist.program;
    let declared =
        1 + typist.token(|it, index| it.kind(index).is_type() && it.kind(index + 1) == Name)?;
    let word = program.cased(typist.pick(&[
        "START", "END", "CASE", "CHAR", "STRING", "READ", "REC", "REF", "ARRAY",
    ]));
    Some(
        mentions(program, declared)
            .map(|index| typist.replace(index, &word))
            .collect(),
    )
}

/// Moves the last of a run of declarations into a block that comes before the first use of its names.
fn declaration_in_block(typist: &mut Typist) -> Damage {
    let program = typist.program;
    let Extent { first, last } = typist.statement(|it, Extent { first, last }| {
        it.kind(first).is_type()
            && !it.kind(last + 1).is_type()
            && it.starts_line(first)
            && it.ends_line(last)
    })?;
    let names = (first..=last).filter(|&index| program.kind(index) == Name);
    let used = names
        .flat_map(|name| mentions(program, name))
        .filter(|&index| index > last)
        .min()?;
    let in_segment =
        (last..used).take_while(|&index| !matches!(program.kind(index), TokenKind::Proc | Func));
    let opener = in_segment
        .filter(|&index| matches!(program.kind(index), Then | Do))
        .choose(typist.rng)?;
    let declaration = &program.text[program.span(first).to(program.span(last)).range()];
    let space = if program.ends_line(opener) {
        format!("\n{}", program.indent(opener + 1))
    } else {
        " ".into()
    };
    let lines = Span::new(program.line(first).start, program.line(last).end + 1);
    Some(vec![
        typist.write(lines, ""),
        typist.append(opener, &format!("{space}{declaration}")),
    ])
}

fn mentions(program: &Program, name: usize) -> impl Iterator<Item = usize> {
    (0..program.tokens.len())
        .filter(move |&index| program.tokens[index].name == program.tokens[name].name)
}

fn unclosed_comment(typist: &mut Typist) -> Damage {
    let program = typist.program;
    let closers = program
        .text
        .match_indices("*/")
        .map(|(at, _)| Span::from(at..at + 2));
    let span = closers
        .filter(|&span| !program.tokens.iter().any(|it| it.span.contains(span)))
        .choose(typist.rng)?;
    Some(vec![Edit {
        span,
        text: String::new(),
    }])
}

fn look_alike(typist: &mut Typist) -> Damage {
    if typist.rng.random_ratio(3, 4) {
        return typist.confuse(&[
            ("-", "−"),
            ("*", "×"),
            ("<=", "≤"),
            (">=", "≥"),
            ("<>", "≠"),
            (":=", "≔"),
        ]);
    }
    let index = typist.token(|program, index| program.kind(index) == TokenKind::String)?;
    let string = typist.program.spelling(index);
    Some(vec![typist.replace(
        index,
        &format!("‘{}’", &string[1..string.len() - 1]),
    )])
}

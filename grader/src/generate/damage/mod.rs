//! Makes mistakes in a correct program, with the white space that people and scripts would leave.

mod exercises;
mod habits;
mod slips;

use rand::Rng;
use rand::seq::{IndexedRandom, IteratorRandom};
use rand_chacha::ChaCha8Rng;
use simpl_diagnostics::{Edit, Span};
use simpl_lexer::TokenKind;

use super::program::{Extent, Program, tokens};

pub(super) use exercises::{LEXICAL, PAPER};
pub use habits::HABITS;
pub use slips::SLIPS;

/// A kind of mistake.
pub struct Kind {
    pub name: &'static str,
    pub make: fn(&mut Typist) -> Damage,
}

/// The edits of one mistake, or nothing if the program has no place for it.
pub type Damage = Option<Vec<Edit>>;

pub const RANDOM: &[Kind] = &[
    Kind {
        name: "token deleted",
        make: |typist| typist.delete_any(|_, _| true),
    },
    Kind {
        name: "token inserted",
        make: insert_token,
    },
    Kind {
        name: "token replaced",
        make: replace_token,
    },
];

fn insert_token(typist: &mut Typist) -> Damage {
    let (neighbour, new) = (typist.token(|_, _| true)?, typist.token(|_, _| true)?);
    let (span, new) = (typist.program.span(neighbour), typist.program.spelling(new));
    let (offset, text) = match typist.rng.random_range(0..4) {
        0 => (span.start, format!("{new} ")),
        1 => (span.end, format!(" {new}")),
        2 => (span.start, format!(" {new} ")),
        _ => (span.end, format!(" {new} ")),
    };
    Some(vec![typist.write(Span::at(offset), &text)])
}

fn replace_token(typist: &mut Typist) -> Damage {
    let (old, new) = (typist.token(|_, _| true)?, typist.token(|_, _| true)?);
    let space = typist.pick(&["", "", " "]);
    Some(vec![typist.replace(
        old,
        &format!("{space}{}{space}", typist.program.spelling(new)),
    )])
}

/// Chooses places in a program at random, and edits there. Tokens go by their indices.
pub struct Typist<'a> {
    pub program: &'a Program,
    pub rng: &'a mut ChaCha8Rng,
}

impl Typist<'_> {
    fn pick<T: Copy>(&mut self, choices: &[T]) -> T {
        choices[self.rng.random_range(0..choices.len())]
    }

    fn token(&mut self, fits: impl Fn(&Program, usize) -> bool) -> Option<usize> {
        (0..self.program.tokens.len())
            .filter(|&index| fits(self.program, index))
            .choose(self.rng)
    }

    fn statement(&mut self, fits: impl Fn(&Program, Extent) -> bool) -> Option<Extent> {
        self.program
            .statements
            .iter()
            .copied()
            .filter(|&statement| fits(self.program, statement))
            .choose(self.rng)
    }

    /// Puts `text` in place of `span`, with a space wherever two tokens would run into one.
    fn write(&self, span: Span, text: &str) -> Edit {
        let program = self.program;
        let left = program
            .tokens
            .iter()
            .position(|token| token.span.end == span.start);
        let right = program
            .tokens
            .iter()
            .position(|token| token.span.start == span.end);
        let [left, right] =
            [left, right].map(|neighbour| neighbour.map_or("", |index| program.spelling(index)));
        let text = match text {
            "" => gap(left, right).into(),
            _ => format!("{}{text}{}", gap(left, text), gap(text, right)),
        };
        Edit { span, text }
    }

    fn replace(&self, index: usize, text: &str) -> Edit {
        self.write(self.program.span(index), text)
    }

    /// Chooses one of the pairs of a right and a wrong spelling, and makes that mistake somewhere.
    fn confuse(&mut self, pairs: &[(&str, &str)]) -> Damage {
        let (right, wrong) = self.pick(pairs);
        let index =
            self.token(|program, index| program.spelling(index).eq_ignore_ascii_case(right))?;
        Some(vec![self.replace(index, &self.program.cased(wrong))])
    }

    /// Leaves the token's spaces, or one space, or blanks of its width, or takes its emptied line away.
    fn delete(&mut self, index: usize) -> Edit {
        let program = self.program;
        let (span, line) = (program.span(index), program.line(index));
        let spaces = |text: &str| (text.len() - text.trim_matches([' ', '\t']).len()) as u32;
        let before = &program.text[line.start as usize..span.start as usize];
        let after = &program.text[span.end as usize..line.end as usize];
        let wider = Span::new(
            span.start - spaces(before.trim_start()),
            span.end + spaces(after.trim_end()),
        );
        match (
            self.rng.random_range(0..5),
            program.starts_line(index),
            program.ends_line(index),
        ) {
            (0, ..) => self.write(span, ""),
            (1, ..) => self.write(span, &" ".repeat(program.spelling(index).chars().count())),
            (2, ..) => self.write(span, " "),
            (_, true, true) => self.write(
                Span::new(line.start, (line.end + 1).min(program.text.len() as u32)),
                "",
            ),
            (_, false, false) if wider != span => self.write(wider, " "),
            _ => self.write(wider, ""),
        }
    }

    fn delete_any(&mut self, fits: impl Fn(&Program, usize) -> bool) -> Damage {
        let index = self.token(fits)?;
        Some(vec![self.delete(index)])
    }

    fn omit(&mut self, kinds: &[TokenKind]) -> Damage {
        self.delete_any(|program, index| kinds.contains(&program.kind(index)))
    }

    fn append(&self, index: usize, text: &str) -> Edit {
        self.write(Span::at(self.program.span(index).end), text)
    }

    fn segment(&mut self) -> Option<Extent> {
        self.program.segments.choose(self.rng).copied()
    }
}

/// The space that two pieces of text need between them, if any.
pub(super) fn gap(left: &str, right: &str) -> &'static str {
    let (count, joined) = (|text| tokens(text).len(), format!("{left}{right}"));
    let straddles = tokens(&joined)
        .iter()
        .any(|token| token.span.range().skip(1).any(|at| at == left.len()));
    if straddles || count(&joined) != count(left) + count(right) {
        " "
    } else {
        ""
    }
}

#[cfg(test)]
mod tests {
    use super::gap;

    #[test]
    fn only_tokens_that_would_join_get_a_space() {
        for (left, right) in [
            ("A", "B"),
            ("A", "1"),
            ("<", "="),
            ("/", "*"),
            ("'a'", "'b'"),
            ("H", "'F'"),
        ] {
            assert_eq!(gap(left, right), " ", "{left}{right}");
        }
        for (left, right) in [("A", "("), ("A", " B"), ("", "B"), ("=", "=")] {
            assert_eq!(gap(left, right), "", "{left}{right}");
        }
    }
}

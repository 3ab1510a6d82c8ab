//! Puts syntax errors into a correct program, and works out where each may be reported.

use bumpalo::Bump;
use rand_chacha::ChaCha8Rng;
use simpl_ast::Rule;
use simpl_diagnostics::{Edit, Lines, apply_edits};
use simpl_lexer::TokenKind;
use simpl_methods::{Method, simpl};

use super::damage::{Kind, LEXICAL, PAPER, RANDOM, SLIPS, Typist};
use super::{Mistake, Program, Sample, tokens};

/// How many places are tried for one mistake before the program is given up.
const ATTEMPTS: usize = 20;

/// The kinds of syntax error that a test can have. Each is a single edit.
pub fn kinds() -> impl Iterator<Item = &'static Kind> {
    [LEXICAL, PAPER, SLIPS, RANDOM].into_iter().flatten()
}

/// One mistake, as if it were the only one in its program.
struct Placed {
    edit: Edit,
    mistake: Mistake,
    /// How far the edit moves the lines below it.
    added_lines: isize,
}

impl Placed {
    /// Whether this ends more than `distance` lines above the start of the other.
    fn is_above(&self, other: &Placed, distance: usize) -> bool {
        let last = self.mistake.lines.end();
        let last_before_the_edit = last.saturating_add_signed(-self.added_lines).max(*last);
        last_before_the_edit + distance < *other.mistake.lines.start()
    }
}

/// Makes one mistake of each kind, with at least `distance` lines between the places of any two.
pub fn spoil(
    text: String,
    kinds: &[&'static Kind],
    distance: usize,
    rng: &mut ChaCha8Rng,
) -> Option<Sample> {
    let program = Program::new(String::new(), text);
    let mut all: Vec<Placed> = Vec::new();
    for kind in kinds {
        let is_apart = |new: &Placed| {
            all.iter()
                .all(|old| old.is_above(new, distance) || new.is_above(old, distance))
        };
        let new = (0..ATTEMPTS).find_map(|_| place(&program, kind, rng).filter(is_apart))?;
        all.push(new);
    }
    all.sort_by_key(|placed| placed.edit.span.start);

    let text = apply_edits(&program.text, all.iter().map(|placed| &placed.edit));
    let mut mistakes = Vec::new();
    let mut shift = 0;
    for mut placed in all {
        let (first, last) = placed.mistake.lines.into_inner();
        placed.mistake.lines =
            first.saturating_add_signed(shift)..=last.saturating_add_signed(shift);
        shift += placed.added_lines;
        mistakes.push(placed.mistake);
    }
    Some(Sample { text, mistakes })
}

/// Makes one mistake. It gives nothing if there is no place for it, or the program stays grammatical.
fn place(program: &Program, kind: &Kind, rng: &mut ChaCha8Rng) -> Option<Placed> {
    let edit = (kind.make)(&mut Typist { program, rng })?.pop()?;
    let damaged = apply_edits(&program.text, [&edit]);
    let lines = Lines::new(&damaged);
    let before = program
        .tokens
        .iter()
        .rfind(|token| token.span.end <= edit.span.start);
    let first = before.map_or(1, |token| lines.position(token.span.start).line);
    let last = lines.position(must_be_noticed_at(&damaged)?).line;
    let count_lines = |text: &str| text.matches('\n').count().cast_signed();
    Some(Placed {
        added_lines: count_lines(&edit.text) - count_lines(&program.text[edit.span]),
        edit,
        mistake: Mistake {
            kind: kind.name,
            lines: first..=last,
            is_syntactic: true,
            may_be_warning: lacks_only_a_comma(&damaged),
        },
    })
}

/// The offset of the first token that no correct program has after the tokens before it. An LR
/// parser stops exactly there. A comment is known to be unclosed only at the end of the text.
fn must_be_noticed_at(text: &str) -> Option<u32> {
    let tokens = tokens(text);
    let terminals: Vec<&str> = tokens.iter().map(|it| simpl::terminal(it.kind)).collect();
    let engine = simpl::engine(Method::Panic);
    let position = engine.repair(&terminals).ok()?.findings.first()?.position;
    match tokens.get(position) {
        Some(token) if token.kind != TokenKind::UnclosedComment => Some(token.span.start),
        _ => Some(text.len() as u32),
    }
}

/// Whether the paper's method applies rule E4.i and no other, and so only warns.
fn lacks_only_a_comma(text: &str) -> bool {
    let arena = Bump::new();
    let parse = simpl_parser::parse(text, &mut tokens(text).into_iter(), &arena);
    let mut faults = parse.reports.iter().flat_map(|report| &report.faults);
    faults.all(|fault| fault.rule == Rule::E4i)
}

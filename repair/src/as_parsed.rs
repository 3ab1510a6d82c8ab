//! The parser's own reading of a broken clause, as mistakes.
//!
//! It is the first candidate of every search. Where the search finds nothing, it is the fix.

use simpl_ast::Rule;
use simpl_lexer::TokenKind::{self, *};
use simpl_parser::fragment::Clause;
use simpl_parser::{Action, Fault};

use crate::costs::slip;
use crate::lexeme::{Gap, Lexeme, Origin, Row};
use crate::mending::Mending;
use crate::mistake::{Cause, Mistake, Reading, TokenEdit};
use crate::source::Source;

/// A statement that `:=` cut short goes on in the next clause, so the two are read as one.
pub fn statements(mut clauses: impl Iterator<Item = Clause>) -> impl Iterator<Item = Clause> {
    std::iter::from_fn(move || {
        let mut statement = clauses.next()?;
        while is_cut_short(&statement)
            && let Some(rest) = clauses.next()
        {
            statement.tokens.end = rest.tokens.end;
            statement.faults.extend(rest.faults);
        }
        Some(statement)
    })
}

fn is_cut_short(clause: &Clause) -> bool {
    clause.faults.last().is_some_and(|fault| {
        matches!(fault.rule, Rule::E1iii | Rule::E4iii)
            && fault.position as usize == clause.tokens.end
    })
}

pub fn reading(tokens: &[Lexeme], clause: &Clause, stands: bool) -> Reading {
    /// A message shows no more than these.
    const MOST_FAULTS: usize = 16;
    Reading {
        clause: clause.kind,
        first: tokens.kind(clause.tokens.start),
        span: tokens.extent(clause.tokens.clone()),
        faults: clause.faults.iter().take(MOST_FAULTS).copied().collect(),
        stands,
    }
}

/// One mistake for each thing that the parser assumed or omitted. All index the same `tokens`.
pub fn mistakes<'a>(
    tokens: &[Lexeme],
    faults: &[Fault],
    rarity: impl Fn(TokenKind) -> f32,
) -> Vec<Mistake<'a>> {
    let faults = with_target_given_back(faults);
    let mut faults = faults.iter().peekable();
    let mut mistakes = Vec::new();
    while let Some(fault) = faults.next() {
        let index = fault.position as usize;
        let found = tokens.kind(index);
        let (cause, cost, edit) = match fault.action {
            Action::Keep => continue,
            Action::Assume(kind) => {
                let (meant, mut gap) = (spelt_out(kind), Gap::Space);
                if matches!(meant, RightParen | RightBracket | Comma | LeftParen) {
                    gap = Gap::Tight;
                }
                let with = vec![Lexeme::of_kind(meant, gap, Origin::Guessed)];
                let edit = TokenEdit::new(tokens, index..index, with);
                let last = mistakes.last().map(|it: &Mistake| it.cause);
                let cost = match (meant, last) {
                    (Comma, Some(Cause::Missing(Comma))) => slip::ANOTHER_COMMA,
                    _ => slip::of_leaving_out(meant),
                };
                (Cause::Missing(meant), cost, edit)
            }
            Action::Omit => {
                let cost = slip::of_putting_in(found, rarity(found))
                    + slip::of_losing_text(found, tokens.text(index));
                let takes_its_place = |next: &&Fault| {
                    next.position == fault.position + 1 && matches!(next.action, Action::Assume(_))
                };
                match faults.next_if(takes_its_place).map(|next| next.action) {
                    Some(Action::Assume(kind)) => {
                        let meant = spelt_out(kind);
                        let with = vec![Lexeme::of_kind(meant, Gap::Space, Origin::Guessed)];
                        let edit = TokenEdit::replace(tokens, index..index + 1, with);
                        (Cause::Wrong { found, meant }, cost, edit)
                    }
                    _ => {
                        let edit = TokenEdit::remove(tokens, index..index + 1);
                        (Cause::Extra(found), cost, edit)
                    }
                }
            }
        };
        mistakes.push(Mistake::new(cause, cost, tokens, vec![edit]));
    }
    mistakes
}

/// A fix must spell a real operator where the parser has `φ`.
fn spelt_out(kind: TokenKind) -> TokenKind {
    match kind {
        ImaginativeOperator => Plus,
        _ => kind,
    }
}

/// In `(D - E F := 1`, the parser took `F` for an operand and `Φ` for the next target. It comes to
/// the same, and invents nothing, to close the parenthesis before `F`.
fn with_target_given_back(faults: &[Fault]) -> Vec<Fault> {
    let mut result: Vec<Fault> = Vec::new();
    for &fault in faults {
        let is_target = assumes_target(&fault);
        let closers = result.iter().rev();
        let closers = closers.take_while(|it| is_target && it.position == fault.position);
        let operand = result.len().checked_sub(closers.count() + 1);
        let operand = operand.filter(|&index| {
            let operand = result[index];
            is_target
                && matches!(operand.rule, Rule::E1i | Rule::E4i)
                && operand.token.kind == Name
                && operand.position + 1 == fault.position
        });
        match operand {
            Some(index) => {
                result.remove(index);
                for closer in &mut result[index..] {
                    closer.position -= 1;
                }
            }
            None => result.push(fault),
        }
    }
    result
}

fn assumes_target(fault: &Fault) -> bool {
    fault.action == Action::Assume(Name) && fault.token.kind == Assign
}

/// Mends each clause that `is_wanted` as the parser read it.
pub fn mend_the_rest<'a>(
    mending: &mut Mending<'a>,
    source: &Source<'a>,
    is_wanted: impl Fn(&[Lexeme], &Clause) -> bool,
) {
    /// What the parser assumes may bring two tokens together that it then reads in another way.
    const MOST_ROUNDS: usize = 16;
    for _ in 0..MOST_ROUNDS {
        let mut edits = Vec::new();
        for clause in statements(source.clauses(&mending.tokens).iter().cloned()) {
            if clause.faults.is_empty() || !is_wanted(&mending.tokens, &clause) {
                continue;
            }
            // Each statement that the next `:=` cut short is a mistake of its own.
            let mut start = clause.tokens.start;
            for faults in clause.faults.split_inclusive(assumes_target) {
                let next = faults[faults.len() - 1].position as usize;
                let is_last = clause.faults[clause.faults.len() - 1].position as usize == next;
                let tokens = start..if is_last { clause.tokens.end } else { next };
                edits.extend(record(
                    mending,
                    &Clause {
                        kind: clause.kind,
                        tokens,
                        faults: faults.to_vec(),
                    },
                ));
                start = next.saturating_sub(1);
            }
        }
        if edits.is_empty() {
            return;
        }
        mending.apply(edits);
    }
}

/// Records all that is wrong with a clause as one mistake, and gives the edits.
fn record<'a>(mending: &mut Mending<'a>, clause: &Clause) -> Vec<(TokenEdit<'a>, usize)> {
    let mut parts = mistakes(&mending.tokens, &clause.faults, |_| 0.0).into_iter();
    let Some(mut mistake) = parts.next() else {
        return Vec::new();
    };
    let mut edits = mistake.edits.clone();
    edits.extend(parts.flat_map(|part| part.edits));
    mistake.evidence.reading = Some(reading(&mending.tokens, clause, true));
    mistake.evidence.is_unweighed = true;
    let index = mending.record(mistake);
    edits.into_iter().map(|edit| (edit, index)).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_parser_s_reading_gives_the_target_back_to_the_next_statement() {
        let (text, arena) = ("A := (B F := 1", bumpalo::Bump::new());
        let whole = simpl_lexer::content(text);
        let source = Source::new(text, whole, simpl_lexer::Names::new(&arena), &arena);
        let tokens = source.lexemes(whole, None);
        let clauses = source.clauses(&tokens);
        let faults = statements(clauses.iter().cloned()).next().unwrap().faults;
        let found = mistakes(&tokens, &faults, |_| 0.0);
        assert!(found.len() == 1 && found[0].cause == Cause::Missing(RightParen));
        assert_eq!(tokens.text(found[0].edits[0].range.start), "F");
    }
}

//! Infers the types that another language let the author leave out: each gets the one against which
//! the semantic pass has least to say.

use simpl_lexer::TokenKind::{self, *};

use crate::judge::{Judge, Surroundings};
use crate::lexeme::{Gap, Lexeme, Origin, Row};
use crate::mending::Mending;
use crate::mistake::TokenEdit;

#[derive(Clone, Copy, PartialEq)]
struct Type {
    scalar: TokenKind,
    /// The word `ARRAY` must be added.
    adds_array: bool,
}

/// The index of each type that is yet to be inferred, and that of its name.
pub fn open_types(tokens: &[Lexeme]) -> Vec<(usize, usize)> {
    let open = (0..tokens.len()).filter(|&it| tokens[it].origin == Origin::OpenType);
    let name =
        |index: usize| index + 1 + usize::from(matches!(tokens.kind(index + 1), Array | Func));
    open.map(|index| (index, name(index))).collect()
}

pub fn infer_types<'a>(mending: &mut Mending<'a>, judge: &Judge<'_, 'a>) {
    // One type tells the next, so a choice that has evidence is made before one that has none.
    while let open = open_types(&mending.tokens)
        && !open.is_empty()
    {
        let mut has_chosen = false;
        for &(index, name) in open.iter().rev() {
            let (best, has_evidence) = best_type(&mending.tokens, index, name, judge);
            if has_evidence || judge.budget.left() == 0 {
                choose(mending, index, best);
                has_chosen = true;
            }
        }
        if !has_chosen {
            let (first, _) = open[0];
            choose(mending, first, usual_type(&mending.tokens[first]));
        }
    }
}

fn usual_type(open: &Lexeme) -> Type {
    Type {
        scalar: open.kind,
        adds_array: false,
    }
}

/// Also says whether the type that the token has so far would be wrong.
fn best_type(tokens: &[Lexeme], index: usize, name: usize, judge: &Judge) -> (Type, bool) {
    let usual = usual_type(&tokens[index]);
    if judge.budget.left() == 0 {
        return (usual, false);
    }
    let is_parameter = matches!(tokens.kind_before(index), LeftParen | Comma | Ref);
    let is_heading = |&it: &usize| matches!(tokens.kind(it), Proc | Func | Start);
    let own = tokens.extent(
        index
            ..(name..tokens.len())
                .find(is_heading)
                .unwrap_or(tokens.len()),
    );
    let others = open_types(tokens).into_iter().filter(|it| it.0 != index);
    let surroundings = Surroundings::none(others.map(|(_, name)| tokens.span(name)).collect());
    let errors = |candidate: Type| {
        let mut trial = tokens.to_vec();
        trial.splice(index..=index, spelt(&tokens[index], candidate));
        let verdict = judge.verdict(&surroundings, &trial);
        // A parameter's type shows best in the calls, and any other type in its own segment.
        let telling = verdict
            .errors()
            .filter(|it| own.contains(it.span) != is_parameter);
        (telling.count(), verdict.errors().count())
    };
    let mut best = (errors(usual), usual);
    for adds_array in [false, true] {
        for scalar in [IntType, RealType, StringType, CharType] {
            let candidate = Type { scalar, adds_array };
            let is_possible = !adds_array || is_parameter && name == index + 1;
            if best.0 != (0, 0) && candidate != usual && is_possible {
                best = std::cmp::min_by_key(best, (errors(candidate), candidate), |it| it.0);
            }
        }
    }
    (best.1, best.1 != usual)
}

fn spelt<'a>(open: &Lexeme<'a>, chosen: Type) -> Vec<Lexeme<'a>> {
    let mut tokens = vec![Lexeme::of_kind(chosen.scalar, open.gap, Origin::Guessed)];
    tokens[0].span = open.span;
    if chosen.adds_array {
        tokens.push(Lexeme::of_kind(Array, Gap::Space, Origin::Guessed));
        tokens[1].span = simpl_diagnostics::Span::at(open.span.end);
    }
    tokens
}

fn choose(mending: &mut Mending, index: usize, chosen: Type) {
    let open = mending.tokens[index];
    let mut tokens = spelt(&open, chosen);
    match (chosen.adds_array, open.mistake) {
        (true, Some(mistake)) => {
            let edit = TokenEdit::new(&mending.tokens, index..index + 1, tokens);
            mending.apply(vec![(edit, mistake)]);
        }
        _ => {
            tokens[0].mistake = open.mistake;
            mending.tokens[index] = tokens[0];
        }
    }
}

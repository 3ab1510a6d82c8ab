//! The pass for what the search left: there, what the parser assumed is itself the fix.

use bumpalo::Bump;
use simpl_ast::Rule;
use simpl_diagnostics::{Diagnostic, Edit, Span};
use simpl_lexer::TokenKind;
use simpl_parser::{Action, Fault, Outline};

use crate::layout::glues;
use crate::message;
use crate::propose::advice_on_removing;
use crate::reading::Reading;
use crate::step::{Cause, Step};
use crate::style::Style;

/// One diagnostic for each clause with faults.
pub fn assume_as_parsed(text: &str, style: Style) -> Vec<Diagnostic> {
    let (at, arena) = (Reading::new(text), Bump::new());
    let mut tokens = at.tokens.iter().copied();
    let mut has_target = false;
    let describe = |mut faults: Vec<Fault>| {
        if has_target && !faults.is_empty() {
            faults.remove(0);
        }
        has_target = give_back_target(&mut faults);
        let steps: Vec<Step> = faults
            .iter()
            .filter_map(|fault| step(&at, fault, style))
            .collect();
        let mut diagnostic = (!steps.is_empty()).then(|| message::of_steps(&at, &steps))?;
        diagnostic.fixes[0].safe &= matches!(steps[0].cause, Cause::Known(_));
        Some(diagnostic)
    };
    Outline::new(text, &mut tokens, &arena)
        .map(|clause| clause.faults)
        .filter_map(describe)
        .collect()
}

/// In `(D - E F := 1`, the parser took `F` for an operand. The parenthesis belongs before it, and
/// the next statement then needs no imaginative target. Says whether that was so.
fn give_back_target(faults: &mut Vec<Fault>) -> bool {
    let closers = faults
        .iter()
        .rev()
        .take_while(|it| matches!(it.rule, Rule::E1iii | Rule::E4iii))
        .count();
    let Some(index) = faults
        .len()
        .checked_sub(closers + 1)
        .filter(|_| closers > 0)
    else {
        return false;
    };
    let (operand, assign) = (faults[index], faults[index + 1].position as usize);
    let is_target =
        operand.token.kind == TokenKind::Name && operand.position as usize + 1 == assign;
    if !is_target || !matches!(operand.rule, Rule::E1i | Rule::E4i) {
        return false;
    }
    faults.remove(index);
    faults[index..]
        .iter_mut()
        .for_each(|closer| closer.position = operand.position);
    true
}

fn step(at: &Reading, fault: &Fault, style: Style) -> Option<Step> {
    let (cause, edit) = match fault.action {
        Action::Keep => return None,
        Action::Omit => {
            let (span, text) = (fault.token.span, at.text);
            let space = if glues(&text[..span.start as usize], &text[span.end as usize..]) {
                " "
            } else {
                ""
            };
            let cause = advice_on_removing(&text[span])
                .map_or(Cause::Extra(fault.token.kind), Cause::Known);
            (
                cause,
                Edit {
                    span,
                    text: space.into(),
                },
            )
        }
        Action::Assume(kind) => {
            let kind = if kind == TokenKind::ImaginativeOperator {
                TokenKind::Plus
            } else {
                kind
            };
            let gap = at.gap(fault.position as usize);
            let text = format!(
                " {}{}",
                style.cased(kind.text()),
                if gap.is_empty() { " " } else { "" }
            );
            (
                Cause::Missing(kind),
                Edit {
                    span: Span::at(gap.start),
                    text,
                },
            )
        }
    };
    Some(Step::new(cause, 0.0, [edit]))
}

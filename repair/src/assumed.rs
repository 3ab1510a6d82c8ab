//! The pass for what the search left: there, what the parser assumed is itself the fix.

use bumpalo::Bump;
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
    let describe = |faults: Vec<Fault>| {
        let steps: Vec<Step> = faults.iter().filter_map(|fault| step(&at, fault, style)).collect();
        let mut diagnostic = (!steps.is_empty()).then(|| message::of_steps(&at, &steps))?;
        diagnostic.fixes[0].safe &= matches!(steps[0].cause, Cause::Known(_));
        Some(diagnostic)
    };
    Outline::new(text, &mut tokens, &arena).map(|clause| clause.faults).filter_map(describe).collect()
}

fn step(at: &Reading, fault: &Fault, style: Style) -> Option<Step> {
    let (cause, edit) = match fault.action {
        Action::Keep => return None,
        Action::Omit => {
            let (span, text) = (fault.token.span, at.text);
            let space = if glues(&text[..span.start as usize], &text[span.end as usize..]) { " " } else { "" };
            let cause = advice_on_removing(&text[span]).map_or(Cause::Extra(fault.token.kind), Cause::Known);
            (cause, Edit { span, text: space.into() })
        }
        Action::Assume(kind) => {
            let kind = if kind == TokenKind::ImaginativeOperator { TokenKind::Plus } else { kind };
            let gap = at.gap(fault.position as usize);
            let text = format!(" {}{}", style.cased(kind.text()), if gap.is_empty() { " " } else { "" });
            (Cause::Missing(kind), Edit { span: Span::at(gap.start), text })
        }
    };
    Some(Step::new(cause, 0.0, [edit]))
}

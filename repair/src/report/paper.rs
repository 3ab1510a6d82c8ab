//! The message that SYNERR gives by itself, as in section 3 of Nakanishi and Ohno (1979).

use simpl_ast::{Rule, SynErr};
use simpl_diagnostics::{Code, Span, quote};
use simpl_lexer::TokenKind::{
    self, Assign, Comma, EndOfFile, ImaginativeOperand, ImaginativeOperator, Integer, Name, Read,
    RightBracket, RightParen,
};
use simpl_parser::{Action, ClauseKind, Fault};

use crate::mistake::Reading;

/// Whether rules E1 to E4 made all of a reading. The paper treats only expressions, and no `[ ]`.
pub fn covers(reading: &Reading) -> bool {
    let is_of_paper =
        |it: &Fault| it.rule.name().starts_with('E') && it.action != Action::Assume(RightBracket);
    reading.faults.iter().all(is_of_paper)
}

/// The paper makes one message from all the codes in SYNERR. A lost parenthesis explains an operator
/// that was assumed before it, so it comes first.
pub fn message(reading: &Reading) -> Option<(Code, &'static str)> {
    let codes = reading.faults.iter().map(|fault| SynErr::from(fault.rule));
    let synerr = codes.fold(SynErr::CLEAR, |all, code| all | code);
    let has = |rules: &[Rule]| rules.iter().any(|&rule| synerr.contains(rule));
    if has(&[Rule::E1ii, Rule::E1iii, Rule::E4ii, Rule::E4iii]) {
        Some((Code::UnclosedBracket, "a right parenthesis is missing"))
    } else if has(&[Rule::E1i]) {
        Some((Code::MissingOperator, "an operator is missing"))
    } else if has(&[Rule::E2, Rule::E3]) {
        Some((Code::MissingOperand, "an operand is missing"))
    } else if has(&[Rule::E4i]) {
        Some((Code::MissingComma, "a comma is missing"))
    } else {
        None
    }
}

/// Shows the statement as it was analyzed, as the paper does, and names the rules.
pub fn as_analyzed(text: &str, reading: &Reading) -> Option<String> {
    const LONGEST: usize = 120;
    // Rules E1.iii and E4.iii also account for the Φ before the `:=` that they stop at.
    let mut faults = reading.faults.clone();
    faults.dedup_by(|next, last| {
        next.position == last.position && matches!(last.rule, Rule::E1iii | Rule::E4iii)
    });
    let mut rules: Vec<&str> = faults.iter().map(|fault| fault.rule.name()).collect();
    rules.dedup();
    let mut shown = String::new();
    let mut done = reading.span.start;
    for fault in &reading.faults {
        let start = fault.token.span.start.clamp(done, reading.span.end);
        let before = text.get(Span::new(done, start).range())?;
        shown += before.trim_end();
        done += before.trim_end().len() as u32;
        match fault.action {
            Action::Assume(kind @ (RightParen | RightBracket | Comma)) => shown += kind.text(),
            Action::Assume(kind) => {
                let is_spaced = kind == ImaginativeOperator || done < start;
                shown += if is_spaced { " " } else { "" };
                shown += imaginative(kind).text();
            }
            Action::Omit => done = fault.token.span.end.clamp(done, reading.span.end),
            Action::Keep => {}
        }
    }
    shown += text.get(Span::new(done, reading.span.end).range())?;
    let shown = shown.split_whitespace().collect::<Vec<_>>().join(" ");
    let rules = rules.join(", then ");
    (shown.len() <= LONGEST)
        .then(|| format!("the parser went on as if it read `{shown}` (rule {rules})"))
}

fn imaginative(kind: TokenKind) -> TokenKind {
    if kind == Name || kind.is_constant() {
        ImaginativeOperand
    } else {
        kind
    }
}

/// What the parser expected and what it found, for when no better explanation convinces.
pub fn found_and_expected(text: &str, reading: &Reading) -> String {
    let Fault {
        rule,
        token,
        position,
        ..
    } = reading.faults[0];
    let found = match token.kind {
        EndOfFile => "the end of the file".to_owned(),
        _ if token.span.is_empty() => quote(token.kind.text()),
        _ => quote(&text[token.span]),
    };
    let mut at_token = reading
        .faults
        .iter()
        .take(2)
        .filter(|it| it.position <= position + 1);
    let assumed = at_token.find_map(|fault| match fault.action {
        Action::Assume(kind) => Some(kind),
        _ => None,
    });
    let wants_constant = matches!(reading.clause, ClauseKind::Declaration | ClauseKind::Arm);
    let expected = match (rule, assumed) {
        (Rule::E1i | Rule::E1iv, _) => "an operator or a closing bracket".to_owned(),
        (Rule::E4i | Rule::E4ii | Rule::E4iii | Rule::E4iv, _) => "`,` or `)`".to_owned(),
        (_, Some(ImaginativeOperator)) => "an operator".to_owned(),
        (_, Some(Name)) if matches!(reading.first, Read | Assign) => "a variable".to_owned(),
        (_, Some(Name)) => "a name".to_owned(),
        (_, Some(Integer)) if wants_constant => "a constant".to_owned(),
        (_, Some(Integer)) => "a value".to_owned(),
        (_, Some(kind)) if kind.is_type() => "a type".to_owned(),
        (_, Some(kind)) => quote(kind.text()),
        (_, None) if reading.clause == ClauseKind::Illegal => "a statement".to_owned(),
        (_, None) => return format!("{found} cannot stand here"),
    };
    format!("expected {expected}, but found {found}")
}

//! The last step: from mistakes to diagnostics. English, spacing and confidence are made here and
//! nowhere else, and so is what the later stages get: the tokens to parse again, and the doubts.

mod confidence;
mod hand_over;
mod paper;
mod spacing;
mod titles;
mod wording;

use simpl_ast::{Rule, SynErr};
use simpl_diagnostics::{Confidence, Edit};
use simpl_parser::Fault;

use crate::Explanation;
use crate::judge::{Judge, is_of_nesting};
use crate::lexeme::Lexeme;
use crate::mending::Mending;
use crate::mistake::{Cause, Mistake};
use crate::source::Source;

/// Mistakes that have one cause, and get one message.
pub struct Finding<'f, 'a> {
    /// They are in source order, and the first gives the message.
    pub mistakes: Vec<&'f Mistake<'a>>,
    pub edits: Vec<Edit>,
    /// These are the codes that the parser set because of it, in order.
    pub rules: Vec<Rule>,
    pub confidence: Confidence,
}

impl Finding<'_, '_> {
    pub fn lead(&self) -> &Mistake<'_> {
        self.mistakes[0]
    }

    /// A statement that was changed keeps its codes, and so goes unchecked.
    pub fn synerr(&self) -> SynErr {
        let codes = self.rules.iter().map(|&rule| SynErr::from(rule));
        codes.fold(Rule::Repaired.into(), |all, code| all | code)
    }
}

/// `faults` are those of the first parse. `tree` is the tokens that the semantic pass is to get.
pub fn explain<'a>(
    mut mending: Mending<'a>,
    tree: &[Lexeme<'a>],
    faults: &[Fault],
    judge: &Judge<'_, 'a>,
) -> Explanation {
    let source = judge.source;
    let pieces = spacing::pieces(source, &mut mending);
    let leaders: Vec<usize> = (0..mending.mistakes.len())
        .map(|it| mending.leader(it))
        .collect();

    // There is a finding for each mistake, but only those of the leaders are filled in.
    let new = |_| Finding {
        mistakes: Vec::new(),
        edits: Vec::new(),
        rules: Vec::new(),
        confidence: Confidence::Unsure,
    };
    let mut findings: Vec<Finding> = leaders.iter().map(new).collect();
    for (mistake, &leader) in mending.mistakes.iter().zip(&leaders) {
        findings[leader].mistakes.push(mistake);
    }
    for finding in &mut findings {
        finding
            .mistakes
            .sort_by_key(|it| (matches!(it.cause, Cause::Nesting(_)), it.place.start));
    }
    for piece in &pieces {
        findings[leaders[piece.mistake]]
            .edits
            .push(piece.edit.clone());
    }
    give_rules(&mut findings, faults);
    confidence::settle(&mut findings, &mending, judge);
    for piece in &pieces {
        let finding = &mut findings[leaders[piece.mistake]];
        if finding.confidence == Confidence::Unsure {
            spacing::keep_in_comment(source, piece, &mut finding.edits);
        }
    }

    let owner = |mistake: usize| &findings[leaders[mistake]];
    let mut explanation = hand_over::hand_over(source, tree, &mending.struck, &owner, &findings);
    let worded = findings.iter().filter(|it| !it.edits.is_empty());
    explanation.diagnostics = worded.map(|it| wording::diagnostic(source, it)).collect();
    explanation.diagnostics.sort_by_key(|it| it.span());
    explanation
}

/// The parser notices a mistake at it or after it, so each code is due to the last edit before its token.
fn give_rules(findings: &mut [Finding], faults: &[Fault]) {
    const MOST_RULES: usize = 16;
    let (mut all, mut of_nesting) = (Vec::new(), Vec::new());
    for (index, finding) in findings.iter().enumerate() {
        let places = finding.edits.iter().map(|edit| (edit.span.start, index));
        let is_nesting = |it: &&Mistake| matches!(it.cause, Cause::Nesting(_));
        if finding.mistakes.iter().any(is_nesting) {
            of_nesting.extend(places.clone());
        }
        all.extend(places);
    }
    all.sort_unstable();
    of_nesting.sort_unstable();
    for fault in faults {
        let edits = if is_of_nesting(fault) && !of_nesting.is_empty() {
            &of_nesting
        } else {
            &all
        };
        let earlier = edits.partition_point(|&(start, _)| start <= fault.token.span.start);
        if let Some(&(_, index)) = edits.get(earlier.saturating_sub(1)) {
            let rules = &mut findings[index].rules;
            if rules.len() < MOST_RULES && rules.last() != Some(&fault.rule) {
                rules.push(fault.rule);
            }
        }
    }
}

/// The fix for a reading of a window that was not chosen. It has none if it would undo an earlier repair.
pub fn edits_of<'a>(
    source: &Source<'a>,
    window: &[Lexeme<'a>],
    steps: &[Mistake<'a>],
) -> Option<Vec<Edit>> {
    if window
        .iter()
        .any(|it| it.mistake.is_some() || it.follows_edit)
    {
        return None;
    }
    let mut mending = Mending::new(window.to_vec());
    for step in steps {
        mending.accept(step.clone(), 0);
    }
    let pieces = spacing::pieces(source, &mut mending);
    Some(pieces.into_iter().map(|it| it.edit).collect::<Vec<_>>()).filter(|it| !it.is_empty())
}

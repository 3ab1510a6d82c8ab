//! What the semantic pass gets: the mended tokens, the SYNERR of each statement that was changed,
//! and what the mistakes leave in doubt elsewhere.

use simpl_diagnostics::{Code, Confidence, is_line_end};
use simpl_lexer::Token;
use simpl_lexer::TokenKind::*;
use simpl_parser::{ClauseKind, Mark};
use simpl_sema::Doubt;

use super::Finding;
use crate::Explanation;
use crate::lexeme::{Lexeme, Origin, Row};
use crate::mistake::{Cause, Struck};
use crate::source::Source;

/// Text that is this many bytes away from a statement is no part of it, even on its line.
const WIDEST_GAP: usize = 400;

/// `struck` is the source text that the fixes take out, and `owner` gives the finding of a mistake.
pub fn hand_over<'f>(
    source: &Source,
    tokens: &[Lexeme],
    struck: &[(Struck, usize)],
    owner: &dyn Fn(usize) -> &'f Finding<'f, 'f>,
    findings: &[Finding],
) -> Explanation {
    let mut marks = Vec::new();
    let mut mark = |index: usize, finding: &Finding| {
        marks.push(Mark {
            position: index as u32,
            synerr: finding.synerr(),
        });
    };
    for (index, lexeme) in tokens.iter().enumerate() {
        if let Some(mistake) = lexeme.mistake {
            mark(index, owner(mistake));
        }
    }
    let clauses = source.clauses(tokens);
    let starts: Vec<usize> = clauses.iter().map(|it| it.tokens.start).collect();
    for &(Struck { span, .. }, mistake) in struck {
        let finding = owner(mistake);
        let next = tokens.partition_point(|it| it.span.start < span.start);
        let is_on_one_line = |start: u32, end: u32| {
            let gap = source.text.get(start as usize..end as usize);
            gap.is_none_or(|gap| gap.len() < WIDEST_GAP && !gap.contains(is_line_end))
        };
        let is_replaced = tokens.get(next).is_some_and(|it| it.span == span);
        if finding.lead().evidence.is_tolerated || span.is_empty() || is_replaced {
            // A warning suppresses nothing, and a token that took the place of the text has its mark.
        } else if tokens.kind(next) != EndOfFile && starts.binary_search(&next).is_err() {
            // The text stood inside a clause, as the `)` does in `A := B ) + 1`.
            mark(next, finding);
        } else if stands_between_statements(finding) {
            // The `;` of `A := 1; B := 2` belongs to neither statement.
        } else if next > 0 && is_on_one_line(tokens[next - 1].span.end, span.start) {
            // It ended a statement, as in `A := B )`.
            mark(next - 1, finding);
        } else if is_on_one_line(span.end, tokens.span(next).start) {
            // It began one, as in `) A := B`.
            mark(next, finding);
        }
    }
    marks.sort_by_key(|mark| mark.position);

    let mut for_parser = Vec::with_capacity(tokens.len());
    for clause in clauses.iter() {
        let is_declaring = clause.kind == ClauseKind::Declaration;
        for_parser.extend(
            tokens[clause.tokens.clone()]
                .iter()
                .map(|it| for_tree(it, is_declaring)),
        );
    }
    // A program that has only warnings will run, so a warning must leave no name in doubt.
    let is_guess = |it: &&Finding| {
        it.confidence < Confidence::Certain
            && it.mistakes.iter().any(|it| !it.evidence.is_tolerated)
    };
    Explanation {
        tokens: for_parser,
        marks,
        doubts: findings
            .iter()
            .filter(is_guess)
            .map(|it| doubt(source, it))
            .collect(),
        ..Explanation::default()
    }
}

/// What stands between two statements belongs to neither, and suppresses neither.
pub fn stands_between_statements(finding: &Finding) -> bool {
    match finding.lead().cause {
        Cause::Phrase(entry) => matches!(
            entry.code,
            Code::Semicolon | Code::ForeignComment | Code::UnclosedComment
        ),
        Cause::Nesting(entry) => entry.name != "missing-opener",
        Cause::HiddenName(_) => true,
        _ => false,
    }
}

/// An operand or operator that the source lacks stays `Φ` or `φ`. Only the text of a fix spells one.
fn for_tree(lexeme: &Lexeme, is_declaring: bool) -> Token {
    let is_guessed = lexeme.origin == Origin::Guessed;
    let kind = match lexeme.kind {
        kind if kind.is_constant() && lexeme.origin != Origin::Source => ImaginativeOperand,
        Name if is_guessed => ImaginativeOperand,
        // In a declaration, `=` is no operator.
        kind if kind.is_binary_operator() && is_guessed && !is_declaring => ImaginativeOperator,
        _ => return lexeme.token(),
    };
    Token::new(kind, lexeme.span)
}

fn doubt(source: &Source, finding: &Finding) -> Doubt {
    let mut doubt = Doubt::default();
    doubt.offset = finding.lead().place.start;
    let names = source.names.borrow();
    let is_unsure = finding.confidence == Confidence::Unsure;
    doubt.may_hide_uses = is_unsure;
    for edit in &finding.edits {
        let words = source.text[edit.span].split(|it: char| !it.is_alphanumeric() && it != '_');
        let lost =
            words.filter(|word| !word.is_empty() && (is_unsure || !edit.text.contains(word)));
        for word in lost {
            doubt.names.extend(names.find(word));
            let is_keyword = simpl_lexer::TokenKind::of_word(word) != Name;
            doubt.may_change_flow |= is_keyword;
            doubt.may_hide_loop |= is_unsure
                && ["WHILE", "DO", "END"]
                    .iter()
                    .any(|it| word.eq_ignore_ascii_case(it));
        }
    }
    for mistake in &finding.mistakes {
        // Only a guess in a declaration or a heading can be the reason why a name is unknown.
        let clause = mistake.evidence.reading.as_ref().map(|it| it.clause);
        let declares = matches!(clause, Some(ClauseKind::Declaration | ClauseKind::Heading));
        for lexeme in mistake.written().filter(|it| it.origin == Origin::Guessed) {
            if lexeme.kind == Name && declares {
                doubt.names.push(lexeme.name);
            }
            doubt.may_hide_uses |= lexeme.kind == Name || lexeme.kind.is_constant();
            doubt.may_change_flow |= lexeme.kind.is_reserved();
            doubt.may_hide_loop |= matches!(lexeme.kind, If | End);
        }
        match mistake.cause {
            Cause::Nesting(_) => doubt.may_change_flow = true,
            Cause::Phrase(entry)
                if entry.confidence == Confidence::Unsure || entry.code == Code::UnclosedString =>
            {
                doubt.may_hide_uses = true;
                doubt.may_change_flow = true;
            }
            _ => {}
        }
    }
    doubt
}

//! The pass for a comment that lacks its `*/`, and so hides the code up to the end of the next one.

use bumpalo::Bump;
use simpl_diagnostics::{Code, Diagnostic, Edit, Span, apply_edits, is_line_end};
use simpl_lexer::{Lexer, Names, inner_opener, scan};
use simpl_parser::Outline;

use crate::clauses::Context;
use crate::judge::Judge;
use crate::message::fix;

/// How many lines of a comment are tried as its last.
const MOST_LINES: usize = 6;

/// Closes each comment that has `/*` inside, if the program then has fewer mistakes.
pub fn close_comments(
    text: &str,
    &Context {
        is_fragment,
        budget,
        ..
    }: &Context,
) -> Vec<Diagnostic> {
    let count = |mark: &str| memchr::memmem::find_iter(text.as_bytes(), mark).count();
    if count("/*") <= count("*/") {
        return Vec::new();
    }
    let (judge, arena) = (
        Judge {
            before: String::new(),
            window: text,
            after: String::new(),
            is_fragment,
            budget,
        },
        Bump::new(),
    );
    let mut names = Names::new(&arena);
    let mut lexer = Lexer::new(text, &mut names);
    lexer.by_ref().for_each(drop);
    let mut as_it_is = None;
    let close = |&comment: &Span| {
        let as_it_is = *as_it_is.get_or_insert_with(|| judge.evidence(text).mistakes);
        let tried = closings(text, comment).take_while(|_| judge.budget.left() > 0);
        let costed = tried.map(|edit| (judge.evidence(&apply_edits(text, [&edit])).mistakes, edit));
        let (_, edit) = costed.min_by_key(|it| it.0).filter(|it| it.0 < as_it_is)?;
        Some(unclosed(text, comment, edit))
    };
    lexer.nested_comments.iter().filter_map(close).collect()
}

/// The earliest closing of a comment with `/*` inside after which the rest of it reads best as code.
pub fn likeliest_closing(text: &str, comment: Span) -> Option<Edit> {
    let faults_after = |edit: &Edit| {
        let (arena, mut tokens) = (
            Bump::new(),
            scan(text, Span::new(edit.span.end, comment.end)),
        );
        Outline::new(text, &mut tokens, &arena)
            .filter(|clause| !clause.faults.is_empty())
            .count()
    };
    closings(text, comment).min_by_key(faults_after)
}

/// The places where a comment with `/*` inside may have been meant to end, the earliest first.
fn closings(text: &str, comment: Span) -> impl Iterator<Item = Edit> {
    let inner = inner_opener(text, comment).unwrap_or(Span::at(comment.end - 2));
    let is_closer_reversed = text[inner.end as usize..]
        .trim_start_matches([' ', '\t'])
        .starts_with(is_line_end);
    let reversed = is_closer_reversed.then(|| Edit {
        span: inner,
        text: "*/".into(),
    });
    let lines = text[Span::new(comment.start, inner.start)].split_inclusive(is_line_end);
    let ends = lines.scan(comment.start, |start, line| {
        let end = *start + line.trim_end().len() as u32;
        *start += line.len() as u32;
        Some((!line.trim().is_empty()).then(|| Edit {
            span: Span::at(end),
            text: " */".into(),
        }))
    });
    reversed.into_iter().chain(ends.flatten().take(MOST_LINES))
}

fn unclosed(text: &str, comment: Span, edit: Edit) -> Diagnostic {
    let mut diagnostic = Diagnostic::new(
        Code::UnclosedComment,
        "this comment is not closed",
        edit.span,
        "`*/` belongs here",
    )
    .label(
        Span::new(comment.start, comment.start + 2),
        "the comment begins here",
    )
    .note("without it, all the code up to the end of the next comment is hidden");
    diagnostic.fixes.push(fix(text, vec![edit], false));
    diagnostic
}

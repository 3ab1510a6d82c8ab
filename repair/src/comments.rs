//! The pass for comments that lack their `*/`. It comes first, so that no other pass takes their
//! words for code.
//!
//! Such a comment runs to the end of the next one, if there is one, and hides the code between. But
//! a comment with `/*` inside may also mean that its author took comments to nest.

use simpl_diagnostics::{Code, Edit, Span, is_line_end};
use simpl_lexer::{inner_opener, scan};
use simpl_parser::fragment::Clauses;

use crate::judge::{Judge, Surroundings};
use crate::lexeme::{Gap, Lexeme, Row};
use crate::mending::{Mending, VIEW};
use crate::mistake::{Cause, Mistake, Struck, TokenEdit};
use crate::phrasebook::{self, comment};
use crate::source::Source;
use simpl_lexer::TokenKind::{Assign, EndOfFile, Name, Then, UnclosedComment, Writel};

/// How many lines of a comment are tried as its last.
const MOST_LINES: usize = 6;

/// Mends each such comment after which the program has fewer errors, and gives those comments.
pub fn mend<'a>(mending: &mut Mending<'a>, judge: &Judge<'_, 'a>, comments: &[Span]) -> Vec<Span> {
    let mut mended = Vec::new();
    for &comment in comments {
        if judge.budget.left() == 0 {
            break;
        }
        let verdict = |tokens: &[Lexeme]| judge.verdict(&Surroundings::default(), tokens);
        let as_it_is = verdict(&mending.tokens);
        let mut fewest = as_it_is.syntax_errors + as_it_is.errors().count();
        let mut best = None;
        for mut mistake in readings(&mending.tokens, judge, comment) {
            let mut tokens = Vec::new();
            crate::mistake::splice(&mut tokens, &mending.tokens, 0, &mistake.edits);
            let after = verdict(&tokens);
            let errors = after.syntax_errors + after.errors().count();
            if errors >= fewest || as_it_is.syntax_errors == 0 && after.syntax_errors > 0 {
                continue;
            }
            if as_it_is.syntax_errors == 0 {
                let is_hidden = |it: &&simpl_sema::Objection| {
                    it.code == Code::UnknownName && !after.objections.contains(it)
                };
                let Some(hidden) = as_it_is.errors().find(is_hidden) else {
                    continue;
                };
                mistake.cause = Cause::HiddenName(hidden.span);
            }
            (fewest, best) = (errors, Some(mistake));
        }
        if let Some(mistake) = best {
            mending.accept(mistake, 0);
            mended.push(comment);
        }
    }
    mending.rewind();
    let mut index = 0;
    while index < mending.tokens.len() {
        mending.read_past(index);
        match closed(&mending.tokens, judge.source, index) {
            Some(mistake) => _ = mending.accept(mistake, 0),
            None => index += 1,
        }
    }
    mending.read_all();
    mended
}

/// A comment that nothing closes ends with its first line, or with the remarks below that.
fn closed<'a>(tokens: &[Lexeme<'a>], source: &Source<'a>, index: usize) -> Option<Mistake<'a>> {
    if tokens.kind(index) != UnclosedComment {
        return None;
    }
    let is_remark = |line: &[Lexeme]| {
        let is_set_off = line.indent(0) > tokens.indent(index) || line.is(0, &["*"]);
        let is_sentence = line
            .windows(4)
            .any(|run| run.iter().all(|it| it.kind == Name));
        let is_code = line[0].kind.is_reserved()
            || line
                .iter()
                .any(|it| matches!(it.kind, Assign | UnclosedComment));
        is_sentence && line[0].kind != UnclosedComment || is_set_off && !is_code
    };
    let mut end = index + 1;
    while tokens.kind(end) != EndOfFile
        && end < index + VIEW / 2
        && is_remark(&tokens[end..tokens.line_end(end)])
    {
        end = tokens.line_end(end);
    }
    let start = tokens.span(index).start;
    let whole = source.text[tokens.extent(index..end)].trim_end();
    let (words, closer) = match half_closer(&whole[2..]) {
        Some(half) => (&whole[..whole.len() - half as usize], "*/"),
        None => (whole, " */"),
    };
    let span = Span::new(start, start + whole.len() as u32);
    let edit = source.respell(tokens, span, &[words, closer].concat())?;
    let cause = Cause::Phrase(phrasebook::entry("unclosed-comment"));
    let mut mistake = Mistake::new(cause, 0.0, tokens, vec![edit]);
    mistake.place.start = start + words.len() as u32;
    mistake.evidence.is_partial = end > index + 1;
    Some(mistake)
}

fn readings<'a>(tokens: &[Lexeme<'a>], judge: &Judge<'_, 'a>, span: Span) -> Vec<Mistake<'a>> {
    let source = judge.source;
    let index = tokens.partition_point(|it| it.span.start < span.start);
    let previous = index.checked_sub(1).map(|it| tokens[it].span.end);
    let mut readings = Vec::new();
    if tokens.span(index).start < span.end {
        return readings;
    }
    for closing in closings(source.text, span) {
        let mut uncovered = source.lexemes(Span::new(closing.span.end, span.end), previous);
        uncovered.retain(|it| it.span.start >= closing.span.end);
        let last = uncovered.last().map(|it| it.span.end);
        let struck = Struck {
            span: closing.span,
            comment: Some(source.keep(&closing.text)),
        };
        let edit = TokenEdit {
            range: index..index,
            with: uncovered,
            gap_after: last
                .map(|end| Gap::of(&source.text[Span::new(end, tokens.span(index).start)])),
            struck: Some(struck),
        };
        let cause = Cause::Phrase(phrasebook::entry("comment-runs-on"));
        let mut mistake = Mistake::new(cause, 0.0, tokens, vec![edit]);
        mistake.partner = Some(Span::new(span.start, span.start + 2));
        readings.push(mistake);
    }
    readings.extend(nested(tokens, judge, span));
    readings
}

/// The reading in which the comment runs on to a `*/` that closes nothing.
fn nested<'a>(tokens: &[Lexeme<'a>], judge: &Judge<'_, 'a>, span: Span) -> Option<Mistake<'a>> {
    let text = judge.source.text;
    let index = tokens.partition_point(|it| it.span.start < span.start);
    let is_closer =
        |&it: &usize| tokens.is(it, &["*"]) && tokens.is(it + 1, &["/"]) && tokens.is_tight(it + 1);
    let closer = (index..tokens.len().min(index + VIEW)).find(is_closer)?;
    let inside = Span::new(span.start + 2, tokens[closer].span.start);
    let whole = Span::new(span.start, inside.end + 2);
    let edit = judge
        .source
        .respell(tokens, whole, &comment(&text[inside]))?;
    let cause = Cause::Phrase(phrasebook::entry("nested-comment"));
    let mut mistake = Mistake::new(cause, 0.0, tokens, vec![edit]);
    mistake.place = inner_opener(text, span)?;
    Some(mistake)
}

/// The earliest closing of a comment with `/*` inside after which the rest of it is well formed.
pub fn likeliest_closing(text: &str, comment: Span) -> Option<Edit> {
    use simpl_parser::ClauseKind::{Declaration, Heading, Simple};
    use simpl_parser::grammar::{Nesting, nesting};
    let is_well_formed = |edit: &&Edit| {
        let arena = bumpalo::Bump::new();
        let mut tokens = scan(text, Span::new(edit.span.end, comment.end));
        let mut open = Vec::new();
        for clause in Clauses::new(text, &mut tokens, &arena) {
            match nesting(clause.kind, open.last().copied().unwrap_or(Heading)) {
                _ if !clause.faults.is_empty() => return false,
                Some(Nesting::Opens) => open.push(clause.kind),
                Some(Nesting::Closes) => _ = open.pop(),
                Some(Nesting::Divides) => {}
                _ if matches!(clause.kind, Simple | Declaration) => {}
                _ => return false,
            }
        }
        open.is_empty()
    };
    let just_before = inner_opener(text, comment).map(|inner| Edit {
        span: Span::at(inner.start),
        text: "*/ ".into(),
    });
    // Code with mistakes of its own must not stay hidden either.
    let is_before_code = |edit: &&Edit| {
        let rest = &text[Span::new(edit.span.end, comment.end)];
        let line = rest.trim_start().split(is_line_end).next().unwrap_or("");
        scan(line, Span::from(0..line.len())).any(|it| matches!(it.kind, Assign | Then | Writel))
    };
    let closings = closings(text, comment);
    let closing = closings.iter().find(is_well_formed);
    let closing = closing.or_else(|| closings.iter().find(is_before_code));
    closing.cloned().or(just_before)
}

/// The places where a comment with `/*` inside may have been meant to end, the earliest first.
fn closings(text: &str, comment: Span) -> Vec<Edit> {
    let mut closings = Vec::new();
    let Some(inner) = inner_opener(text, comment) else {
        return closings;
    };
    let closing = |span, text: &str| Edit {
        span,
        text: text.into(),
    };
    let after = text[inner.end as usize..].trim_start_matches([' ', '\t']);
    if after.starts_with(is_line_end) {
        closings.push(closing(inner, "*/"));
    }
    let mut start = comment.start;
    for line in text[Span::new(comment.start, inner.start)].split_inclusive(is_line_end) {
        let words = line.trim_end();
        let end = start + words.len() as u32;
        if !words.is_empty() && closings.len() < MOST_LINES {
            closings.push(match half_closer(words) {
                Some(half) if end - half >= comment.start + 2 => {
                    closing(Span::new(end - half, end), "*/")
                }
                _ => closing(Span::at(end), " */"),
            });
        }
        start += line.len() as u32;
    }
    closings
}

/// The length of what is left of a `*/` at the end of a line.
fn half_closer(line: &str) -> Option<u32> {
    let mut halves = ["* /", "*\\", "/*", "*", "/"].into_iter();
    halves
        .find(|it| line.ends_with(it))
        .map(|it| it.len() as u32)
}

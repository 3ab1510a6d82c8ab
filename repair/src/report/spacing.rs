//! Turns the mended tokens into edits of the text, which are laid out as the file is, never overlap,
//! and never glue two tokens into one.

use std::ops::Range;

use simpl_diagnostics::{Edit, Span, is_line_end};
use simpl_lexer::{TokenKind, scan};

use crate::lexeme::{Gap, Lexeme, Origin, Row};
use crate::mending::Mending;
use crate::phrasebook::comment;
use crate::source::Source;

/// One edit of a fix.
pub struct Piece {
    pub edit: Edit,
    pub mistake: usize,
    /// This is the code that it takes out, without the white space around it.
    struck: Span,
}

/// A stretch of source that one mistake takes out, and what it puts there.
struct Stretch<'a> {
    span: Span,
    mistake: usize,
    /// These are the indices of the tokens that it writes.
    written: Range<usize>,
    comment: Option<&'a str>,
}

/// The edits of all mistakes, in order. Mistakes whose edits cannot be kept apart become one.
pub fn pieces<'a>(source: &Source<'a>, mending: &mut Mending<'a>) -> Vec<Piece> {
    let stretches = stretches(source, mending);
    let tokens = &mending.tokens;
    let kept: Vec<&Lexeme> = tokens
        .iter()
        .filter(|it| it.origin == Origin::Source)
        .collect();
    let mut pieces: Vec<Piece> = Vec::new();
    let mut joins = Vec::new();
    for (index, stretch) in stretches.iter().enumerate() {
        // The white space that an edit may change ends at the nearest token or edit on each side.
        let after = kept.partition_point(|it| it.span.start < stretch.span.end);
        let start_of_line = || {
            simpl_diagnostics::line_start(source.text, tokens.span(0).start.min(stretch.span.start))
        };
        let left = kept[..after]
            .last()
            .map_or_else(start_of_line, |it| it.span.end);
        let left = left
            .max(pieces.last().map_or(0, |it| it.edit.span.end))
            .min(stretch.span.start);
        let next_edit = stretches
            .get(index + 1)
            .map_or(u32::MAX, |it| it.span.start);
        let next = kept.get(after).filter(|it| it.span.start < next_edit);
        let right = next.map_or(
            next_edit.min(stretch.span.end.max(tokens.span(tokens.len()).end)),
            |it| it.span.start,
        );
        let room = Span::new(left, right.max(stretch.span.end));

        let edit = match &tokens[stretch.written.clone()] {
            [] => match next {
                Some(next)
                    if keeps_its_gap(kept[..after].last().copied(), next)
                        && is_bare_in_line(source.text, stretch, room) =>
                {
                    Edit {
                        span: room,
                        text: source.style.white_space(next.gap),
                    }
                }
                _ => without_tokens(source.text, stretch, room),
            },
            written => {
                // The blank in `PRINT "x"` goes with the first edit, so that each works alone.
                let clings =
                    tokens.is_tight(stretch.written.end) && written[written.len() - 1].text == "(";
                let gap = next.map(|it| it.gap).or(clings.then_some(Gap::Tight));
                with_tokens(source, stretch, written, room, gap)
            }
        };
        match pieces.last_mut() {
            Some(last) if last.edit.span == edit.span => {
                last.edit.text += &edit.text;
                joins.push((last.mistake, stretch.mistake));
            }
            last => {
                let follows = last
                    .filter(|it| it.edit.span.end == edit.span.start)
                    .filter(|it| !it.edit.text.is_empty() || !begins_line(source.text, it.struck))
                    .map(|it| it.edit.text.clone());
                pieces.push(Piece {
                    edit: unglued(source.text, edit, follows.as_deref()),
                    mistake: stretch.mistake,
                    struck: stretch.span,
                });
            }
        }
    }
    for (one, other) in joins {
        mending.join(one, other);
    }
    pieces
}

fn stretches<'a>(source: &Source<'a>, mending: &mut Mending<'a>) -> Vec<Stretch<'a>> {
    let mut all = Vec::new();
    for (index, lexeme) in mending.tokens.iter().enumerate() {
        all.extend(lexeme.mistake.map(|mistake| Stretch {
            span: lexeme.span,
            mistake,
            written: index..index + 1,
            comment: None,
        }));
    }
    all.extend(mending.struck.iter().map(|&(struck, mistake)| Stretch {
        span: struck.span,
        mistake,
        written: 0..0,
        comment: struck.comment.filter(|it| !it.is_empty()),
    }));
    all.sort_by_key(|it| it.span);

    let mut joined: Vec<Stretch> = Vec::new();
    for next in all {
        let Some(last) = joined.last_mut() else {
            joined.push(next);
            continue;
        };
        let overlaps = next.span.start < last.span.end || next.span == last.span;
        let is_beside = || {
            source.text[Span::new(last.span.end, next.span.start)]
                .trim()
                .is_empty()
        };
        // Neighbours that simply go, as in `END;` after a segment, are one mistake.
        let both_go = last.written.is_empty()
            && next.written.is_empty()
            && !overlaps
            && !source.text[Span::new(last.span.end, next.span.end)].contains(is_line_end);
        let is_same = both_go || mending.leader(last.mistake) == mending.leader(next.mistake);
        if !(overlaps || is_same && last.comment.or(next.comment).is_none() && is_beside()) {
            joined.push(next);
            continue;
        }
        mending.join(last.mistake, next.mistake);
        last.span = last.span.to(next.span);
        last.comment = last.comment.or(next.comment);
        if last.written.is_empty() {
            last.written = next.written;
        } else if !next.written.is_empty() {
            last.written.end = next.written.end;
        }
    }
    joined
}

/// The edit for a stretch that writes tokens. `next` is the gap that the token after them should have.
fn with_tokens(
    source: &Source,
    stretch: &Stretch,
    written: &[Lexeme],
    room: Span,
    next: Option<Gap>,
) -> Edit {
    let (text, style) = (source.text, source.style);
    let mut words = stretch.comment.map_or(String::new(), |it| format!("{it} "));
    for (index, lexeme) in written.iter().enumerate() {
        let word = match lexeme.origin {
            Origin::Guessed if lexeme.name != simpl_lexer::Name::IMAGINATIVE => {
                lexeme.text.to_owned()
            }
            Origin::Copied => lexeme.text.to_owned(),
            _ => style.cased(lexeme.text),
        };
        let is_glued = lexeme.gap == Gap::Tight && glues(&words, &word);
        if index > 0 {
            words += &style.white_space(if is_glued { Gap::Space } else { lexeme.gap });
        }
        words += &word;
    }

    let Span { mut start, mut end } = stretch.span;
    let before = &text[Span::new(room.start, start)];
    let after = &text[Span::new(end, room.end)];
    let is_first_on_line = Gap::of(before).is_line()
        || text[..room.start as usize].ends_with(is_line_end)
        || room.start <= source.part.start;
    // Whole lines go directly below the line before them, above any comment on the next.
    let keeps_its_margin =
        |gap: Gap| gap.is_line() && (gap == Gap::of(before) || !Gap::of(before).is_line());
    let is_whole_line = start == end && is_first_on_line && next.is_none_or(keeps_its_margin);
    if let Gap::Line(indent) = written[0].gap
        && is_whole_line
        && after.is_empty()
        && let Some(line) = start_of_next_line(text, Span::new(room.start, start))
    {
        let span = Span::at(line);
        let text = [&style.indent(indent), &words, style.line_end].concat();
        return Edit { span, text };
    }
    match (written[0].gap, Gap::of(before)) {
        (wanted, found) if wanted == found => {}
        // The edit before this one takes out the line's first word, and leaves its line break.
        (Gap::Line(_), _) if before.is_empty() && text[..start as usize].ends_with(' ') => {}
        (Gap::Line(indent), _) if is_first_on_line => {
            let blanks = &before[before.trim_end_matches([' ', '\t']).len()..];
            if crate::lexeme::indentation(blanks) != indent {
                start -= blanks.len() as u32;
                words.insert_str(0, &style.indent(indent));
            }
        }
        (wanted, _) if before.trim().is_empty() => {
            start = room.start;
            words.insert_str(0, &style.white_space(wanted));
        }
        _ => {}
    }
    if let Some(wanted) = next.filter(|&it| it != Gap::of(after) && after.trim().is_empty()) {
        end = room.end;
        words += &style.white_space(wanted);
    }
    narrowed(text, Span::new(start, end), &words)
}

fn begins_line(text: &str, span: Span) -> bool {
    let left = text[..span.start as usize].trim_end_matches([' ', '\t']);
    left.is_empty() || left.ends_with(is_line_end)
}

/// Where the second line of a gap between tokens begins, unless a comment runs on into it.
fn start_of_next_line(text: &str, gap: Span) -> Option<u32> {
    if text[..gap.start as usize].ends_with(is_line_end) || gap.start == 0 {
        return Some(gap.start);
    }
    let length = text[gap].find(is_line_end)?;
    let (remark, rest) = text[gap].split_at(length);
    let is_closed = remark.trim().is_empty()
        || remark.trim_end().ends_with("*/") && !remark.trim_end().ends_with("/*/");
    let line_end = if rest.starts_with("\r\n") { 2 } else { 1 };
    is_closed.then_some(gap.start + (length + line_end) as u32)
}

/// The edit that writes `new` in place of `span`, without the blanks that stay as they are.
fn narrowed(text: &str, mut span: Span, mut new: &str) -> Edit {
    while text[span].starts_with(' ') && new.starts_with(' ') {
        span.start += 1;
        new = &new[1..];
    }
    while text[span].ends_with(' ') && new.ends_with(' ') {
        span.end -= 1;
        new = &new[..new.len() - 1];
    }
    // A string or a comment that gains only its closer or its opener keeps the rest too.
    let is_text = new.starts_with(['\'', '"']) || new.starts_with("/*");
    let old = &text[span];
    if let Some(closer) = new.strip_prefix(old).filter(|_| is_text && !old.is_empty()) {
        (span, new) = (Span::at(span.end), closer);
    }
    Edit {
        span,
        text: new.into(),
    }
}

/// The token after a removal may have to begin a line, or be the `(` that follows a name closely.
fn keeps_its_gap(previous: Option<&Lexeme>, next: &Lexeme) -> bool {
    let follows_name = previous.is_some_and(|it| it.kind == TokenKind::Name);
    next.gap.is_line() || follows_name && next.gap == Gap::Tight && next.text == "("
}

/// Whether only blanks part a removal from the tokens on both sides of it.
fn is_bare_in_line(text: &str, stretch: &Stretch, room: Span) -> bool {
    let left = Span::new(room.start, stretch.span.start);
    let right = Span::new(stretch.span.end, room.end);
    let is_blank = |gap: Span| text[gap].bytes().all(|it| it == b' ');
    let follows_token = text[..room.start as usize].ends_with(|it: char| !it.is_whitespace());
    stretch.comment.is_none() && follows_token && is_blank(left) && is_blank(right)
}

/// The edit for a stretch that writes a comment or nothing. Blanks that would be left over go with
/// it, and so does its line if it stands alone.
fn without_tokens(text: &str, stretch: &Stretch, room: Span) -> Edit {
    let span = stretch.span;
    if let Some(comment) = stretch.comment {
        return narrowed(text, span, comment);
    }
    let left = text[..span.start as usize].trim_end_matches([' ', '\t']);
    let right = text[span.end as usize..].trim_start_matches([' ', '\t']);
    let start = (left.len() as u32).max(room.start);
    let end = ((text.len() - right.len()) as u32).min(room.end);
    let begins_line = begins_line(text, span);
    let line_end = ["\r\n", "\n", "\r"]
        .into_iter()
        .find(|&it| right.starts_with(it));
    let span = match line_end {
        Some(line_end) if begins_line && end + line_end.len() as u32 <= room.end => {
            Span::new(start, end + line_end.len() as u32)
        }
        _ if line_end.is_some() || right.is_empty() => Span::new(start, span.end),
        _ if begins_line => Span::new(span.start, end),
        _ if left.ends_with(['(', '[']) || right.starts_with([')', ']', ',']) => {
            Span::new(start, end)
        }
        _ if start < span.start && end > span.end => Span::new(start, span.end),
        _ => span,
    };
    Edit {
        span,
        text: String::new(),
    }
}

/// Adds the spaces that keep an edit from running into the source, or into the edit that it `follows`.
fn unglued(text: &str, mut edit: Edit, follows: Option<&str>) -> Edit {
    let before = &text[..edit.span.start as usize];
    let after = &text[edit.span.end as usize..];
    // What is only added to a string or a comment belongs to it.
    let is_closing_quote =
        |quote| edit.text.starts_with(quote) && edit.text.matches(quote).count() == 1;
    let closes_text = is_closing_quote('\'') || is_closing_quote('"') || edit.text == " */";
    if edit.span.is_empty() && closes_text || edit.text == "*/" {
        if glues(&edit.text, after) {
            edit.text.push(' ');
        }
        return edit;
    }
    let first = if edit.text.is_empty() {
        after
    } else {
        &edit.text
    };
    let hides_neighbour = follows == Some("")
        && !first.starts_with(char::is_whitespace)
        && !first.starts_with([')', ',', '(']);
    let before = follows.filter(|it| !it.is_empty()).unwrap_or(before);
    if glues(before, first) || hides_neighbour && !first.is_empty() {
        edit.text.insert(0, ' ');
    }
    if glues(&edit.text, after) {
        edit.text.push(' ');
    }
    edit
}

/// Whether the end of `left` and the start of `right` could be read as one token.
fn glues(left: &str, right: &str) -> bool {
    let (Some(last), Some(first)) = (left.chars().next_back(), right.chars().next()) else {
        return false;
    };
    let is_wordy = |it: char| {
        it.is_alphanumeric()
            || matches!(it, '_' | '\'' | '"')
            || !it.is_ascii() && !it.is_whitespace()
    };
    is_wordy(last) && is_wordy(first)
        || matches!(
            (last, first),
            ('<' | '>' | ':', '=') | ('<', '>') | ('/', '*')
        )
}

/// A fix that is only a guess loses nothing: the words and constants that it takes out stay in a comment.
pub fn keep_in_comment(source: &Source, piece: &Piece, edits: &mut [Edit]) {
    let code = &source.text[piece.struck];
    let position = edits.partition_point(|it| it.span < piece.edit.span);
    let is_kept = |token: simpl_lexer::Token| piece.edit.text.contains(&source.text[token.span]);
    if piece.edit.text.contains("/*") || scan(source.text, piece.struck).all(is_kept) {
        return;
    }
    let edit = &mut edits[position];
    if edit.text.trim().is_empty() {
        *edit = Edit {
            span: piece.struck,
            text: comment(code),
        };
    } else {
        let end = edit.text.trim_end().len();
        edit.text.insert_str(end, &format!(" {}", comment(code)));
    }
}

//! The clauses of a text, with their layout.

use bumpalo::Bump;
use simpl_diagnostics::{Span, is_line_end};
use simpl_lexer::{TokenKind, scan};
use simpl_parser::{ClauseKind, Outline};

use crate::layout::is_blank;
use crate::reading::whole;

#[derive(Clone, Copy)]
pub struct Bone {
    pub kind: ClauseKind,
    pub span: Span,
    /// The first token.
    pub keyword: (TokenKind, Span),
    pub starts_line: bool,
    /// It is the `IF` of an `ELSE IF` on one line.
    pub is_chained: bool,
    /// That of the line on which it begins, and that of the line on which it ends.
    pub indent: u32,
    pub last_indent: u32,
    /// Something may have stood before it: an empty line, or a wide gap.
    pub has_hole_before: bool,
}

pub fn bones(text: &str) -> Vec<Bone> {
    let (arena, mut tokens) = (Bump::new(), scan(text, whole(text)));
    let (mut done, mut indent, mut previous) = (0, width(text), ClauseKind::Heading);
    let bone = |clause: simpl_parser::Clause| {
        let gap = &text[Span::new(done, clause.span.start)];
        let first = scan(text, clause.span)
            .next()
            .map_or((TokenKind::EndOfFile, clause.span), |it| (it.kind, it.span));
        let (starts_line, first_indent) = (
            done == 0 || gap.contains(is_line_end),
            last_indent(gap).unwrap_or(indent),
        );
        (done, indent) = (
            clause.span.end,
            last_indent(&text[clause.span]).unwrap_or(first_indent),
        );
        let (kind, span, has_hole_before) = (clause.kind, clause.span, has_hole(gap));
        let is_chained = (std::mem::replace(&mut previous, kind), kind, starts_line)
            == (ClauseKind::Else, ClauseKind::If, false);
        Bone {
            kind,
            span,
            keyword: first,
            starts_line,
            is_chained,
            indent: first_indent,
            last_indent: indent,
            has_hole_before,
        }
    };
    Outline::new(text, &mut tokens, &arena).map(bone).collect()
}

fn last_indent(text: &str) -> Option<u32> {
    text.rsplit_once(is_line_end).map(|(_, line)| width(line))
}

fn width(line: &str) -> u32 {
    let blanks = line.chars().take_while(|&it| is_blank(it));
    blanks.fold(0, |width, blank| {
        if blank == '\t' {
            width / 4 * 4 + 4
        } else {
            width + 1
        }
    })
}

fn has_hole(gap: &str) -> bool {
    match gap.rsplit_once(is_line_end) {
        Some((lines, _)) => lines
            .strip_suffix('\r')
            .unwrap_or(lines)
            .trim_end_matches(is_blank)
            .ends_with(is_line_end),
        None => gap.len() > 1,
    }
}

/// Whether the author indents blocks at all.
pub fn is_indented(bones: &[Bone]) -> bool {
    let opens = |pair: &&[Bone]| {
        matches!(pair[0].kind, ClauseKind::If | ClauseKind::While) && pair[1].starts_line
    };
    bones
        .windows(2)
        .filter(opens)
        .map(|pair| {
            if pair[1].indent > pair[0].indent {
                2
            } else {
                -1
            }
        })
        .sum::<i64>()
        >= 0
}

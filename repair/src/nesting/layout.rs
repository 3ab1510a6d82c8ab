//! The clauses, with the layout that says how they were meant to nest.

use std::ops::Range;

use simpl_diagnostics::{Code, Span, is_line_end};
use simpl_lexer::TokenKind;
use simpl_parser::ClauseKind;

use crate::lexeme::{Gap, Origin, Row};
use crate::mending::Mending;
use crate::phrasebook::Role;
use crate::source::Source;

#[derive(Clone)]
pub struct Clause {
    pub kind: ClauseKind,
    pub tokens: Range<usize>,
    /// This is the kind of its first token.
    pub keyword: TokenKind,
    pub starts_line: bool,
    /// It is the `IF` of an `ELSE IF` on one line.
    pub is_chained: bool,
    /// This is the indentation of the line on which it begins.
    pub indent: u32,
    /// This is the indentation of the line on which it ends.
    pub last_indent: u32,
    /// Something may have stood before it, since there is an empty line or a wide gap.
    pub has_hole_before: bool,
    /// This is the mistake that made it an opener or a closer. A missing `END` is part of that.
    pub owner: Option<usize>,
    /// It opens or closes a block as another language does.
    pub is_foreign: bool,
}

pub fn clauses(mending: &Mending, source: &Source) -> Vec<Clause> {
    let tokens = &mending.tokens;
    let mut clauses: Vec<Clause> = Vec::new();
    let mut indent = 0;
    for parsed in source.clauses(tokens).iter() {
        let (start, own) = (parsed.tokens.start, &tokens[parsed.tokens.clone()]);
        let mut first_indent = indent;
        for (position, lexeme) in own.iter().enumerate() {
            if let Gap::Line(width) = lexeme.gap {
                indent = width;
                first_indent = if position == 0 { width } else { first_indent };
            }
        }
        let entry = |mistake: usize| mending.mistakes[mistake].entry();
        let is_foreign = |&mistake: &usize| {
            entry(mistake)
                .is_some_and(|it| matches!(it.role, Role::Opener | Role::Closer | Role::PartOfCase))
        };
        let foreign = own.iter().filter_map(|it| it.mistake).filter(is_foreign);
        let foreign = foreign.min_by_key(|&it| mending.mistakes[it].epilogue.is_empty());
        // A misspelt keyword does not excuse a missing `END`, but a header that is half guessed does.
        let is_respelt =
            |mistake| entry(mistake).is_some_and(|it| it.code == Code::MisspeltKeyword);
        let keyword = own
            .first()
            .and_then(|it| it.mistake)
            .filter(|&it| !is_respelt(it));
        let is_invented = |it: &&crate::lexeme::Lexeme| {
            it.origin == Origin::Guessed && (it.kind == TokenKind::Name || it.kind.is_constant())
        };
        let invented = own.iter().find(is_invented).and_then(|it| it.mistake);
        // So does an unfinished header above lines that are not indented as its block.
        let is_abandoned = tokens.indent(parsed.tokens.end) <= first_indent
            && tokens.starts_line(parsed.tokens.end);
        let unfinished = own
            .last()
            .and_then(|it| it.mistake)
            .filter(|&it| is_abandoned && !is_respelt(it));
        let follows_else = clauses.last().is_some_and(|it| it.kind == ClauseKind::Else);
        let gap = Span::new(tokens.extent(start..start).end, tokens.span(start).start);
        clauses.push(Clause {
            kind: parsed.kind,
            keyword: tokens.kind(start),
            starts_line: tokens.starts_line(start),
            is_chained: follows_else && parsed.kind == ClauseKind::If && !tokens.starts_line(start),
            indent: first_indent,
            last_indent: indent,
            has_hole_before: has_hole(&source.text[gap]),
            owner: foreign.or(keyword).or(invented).or(unfinished),
            is_foreign: foreign.is_some(),
            tokens: parsed.tokens.clone(),
        });
    }
    clauses
}

/// The offsets, in order, at which a foreign opener such as `BEGIN` was taken out.
pub fn removed_openers(mending: &Mending) -> Vec<u32> {
    let mut offsets = Vec::new();
    for &(struck, mistake) in &mending.struck {
        let entry = mending.mistakes[mistake].entry();
        if entry.is_some_and(|it| matches!(it.role, Role::Opener)) {
            offsets.push(struck.span.start);
        }
    }
    offsets.sort_unstable();
    offsets
}

fn has_hole(gap: &str) -> bool {
    let Some((lines, _)) = gap.rsplit_once(is_line_end) else {
        return gap.len() > 1;
    };
    let lines = lines.strip_suffix('\r').unwrap_or(lines);
    lines.trim_end_matches([' ', '\t']).ends_with(is_line_end)
}

/// Whether the author indents blocks at all.
pub fn is_indented(clauses: &[Clause]) -> bool {
    let (mut indented, mut flat) = (0, 0);
    for pair in clauses.windows(2) {
        let is_empty = matches!(pair[1].kind, ClauseKind::Else | ClauseKind::End);
        if matches!(pair[0].kind, ClauseKind::If | ClauseKind::While)
            && pair[1].starts_line
            && !is_empty
        {
            match pair[1].indent > pair[0].indent {
                true => indented += 1,
                false => flat += 1,
            }
        }
    }
    2 * indented >= flat
}

//! The parts of a file that have syntax errors. Only these are searched, and parsed again.

use std::ops::Range;

use bumpalo::Bump;
use simpl_ast::{Ast, Rule, SynErr};
use simpl_diagnostics::{Code, Diagnostic, Edit, Span, apply_edits, is_line_end};
use simpl_lexer::{Lexer, Names, Token, content};
use simpl_parser::{Fault, Mark, Parse};

use crate::offsets::{Offsets, shifted};
use crate::reading::whole;
use crate::surroundings::RADIUS;

/// Whole segments, with sound ones on each side of the damage.
pub struct Region {
    segments: Range<usize>,
    pub span: Span,
    /// The file ends with it.
    pub is_last: bool,
    pub faults: Vec<Fault>,
}

pub fn regions(text: &str, parse: &Parse) -> Vec<Region> {
    let (ast, program) = (&parse.ast, content(text));
    let mut regions: Vec<Region> = Vec::new();
    for fault in parse.reports.iter().flat_map(|report| &report.faults) {
        let offset = fault.token.span.start;
        let follows_start = ast.start.is_some_and(|start| start.span.start <= offset);
        let first = ast
            .segment_at(offset.saturating_sub(RADIUS))
            .saturating_sub(1);
        let end = if follows_start {
            usize::MAX
        } else {
            ast.segment_at(offset + RADIUS) + 2
        }
        .min(ast.segments.len());
        if regions.last().is_none_or(|last| last.segments.end <= first) {
            regions.push(Region {
                segments: first..end,
                span: program,
                is_last: true,
                faults: Vec::new(),
            });
        }
        let Some(region) = regions.last_mut() else {
            continue;
        };
        region.segments.end = region.segments.end.max(end);
        region.faults.push(*fault);
    }
    for region in &mut regions {
        let next = ast
            .segments
            .get(region.segments.end)
            .map(|it| it.span.start);
        region.span = Span::new(
            ast.segments[region.segments.start]
                .span
                .start
                .max(program.start),
            next.unwrap_or(program.end),
        );
        region.is_last = next.is_none();
    }
    regions
}

/// Replaces the segments of each region by those of its mended text, whose repaired statements keep
/// a SYNERR. Gives the place where the mended text nests too deeply, if it does.
pub fn parse_again<'a>(
    text: &'a str,
    names: &mut Names<'a>,
    arena: &'a Bump,
    ast: &mut Ast<'a>,
    mended: &[(Vec<Diagnostic>, Region)],
) -> Option<Span> {
    let (old, mut done, mut too_deep) = (std::mem::take(&mut ast.segments), 0, None);
    for (diagnostics, region) in mended {
        ast.segments.extend(&old[done..region.segments.start]);
        done = region.segments.end;
        ast.start = ast.start.filter(|start| !region.span.contains(start.span));
        let (tokens, marks) = repaired_tokens(text, names, arena, region, diagnostics);
        let first = ast.segments.len();
        let parse = simpl_parser::parse_into(
            std::mem::take(ast),
            text,
            &mut tokens.into_iter(),
            &marks,
            arena,
        );
        (*ast, too_deep) = (parse.ast, too_deep.or(parse.too_deep));
        if first > 0 {
            ast.segments.remove(first);
        }
    }
    ast.segments.extend(&old[done..]);
    too_deep
}

/// The tokens of the mended region with their places in the file, and a mark at each edit.
fn repaired_tokens<'a>(
    text: &str,
    names: &mut Names<'a>,
    arena: &'a Bump,
    region: &Region,
    diagnostics: &[Diagnostic],
) -> (Vec<Token>, Vec<Mark>) {
    // A warning's fix is left out: the parser assumes the comma again.
    let errors = diagnostics.iter().filter(|it| it.is_error());
    let mut edits: Vec<(&Edit, &Diagnostic)> = errors
        .flat_map(|it| it.fixes[0].edits.iter().map(move |edit| (edit, it)))
        .collect();
    edits.sort_by_key(|(edit, _)| edit.span);
    let offsets = Offsets::new(edits.iter().map(|it| it.0));
    let mended = arena.alloc_str(&apply_edits(
        &text[region.span],
        edits.iter().map(|it| it.0),
    ));
    let mut tokens: Vec<Token> = Lexer::within(mended, whole(mended), names).collect();
    let mut marks = Vec::new();
    for (written, (_, diagnostic)) in offsets.written().zip(edits) {
        let synerr = synerr(diagnostic, mended[written.range()].trim().is_empty());
        marks.extend(touched(mended, &tokens, written).filter_map(|it| {
            Some(Mark {
                position: it as u32,
                synerr: synerr?,
            })
        }));
    }
    marks.sort_by_key(|mark| mark.position);
    tokens
        .iter_mut()
        .for_each(|token| token.span = shifted(offsets.span_before(token.span), region.span.start));
    (tokens, marks)
}

/// What stands between statements belongs to none, and suppresses none.
fn synerr(diagnostic: &Diagnostic, is_removal: bool) -> Option<SynErr> {
    let is_between = matches!(
        diagnostic.code,
        Code::Semicolon | Code::ExtraEnd | Code::DeclarationInBlock | Code::CodeAfterStart
    );
    let rules = diagnostic.rules.iter().filter_map(|name| Rule::named(name));
    (!is_between || !is_removal)
        .then(|| rules.fold(Rule::Repaired.into(), |all: SynErr, rule| all | rule.into()))
}

/// The tokens that an edit wrote; for a removal, a neighbour on its line.
fn touched(text: &str, tokens: &[Token], written: Span) -> Range<usize> {
    let first = tokens.partition_point(|token| token.span.end <= written.start);
    let end = tokens.partition_point(|token| token.span.start < written.end);
    let is_beside = |start: u32, end: u32| !text[Span::new(start, end)].contains(is_line_end);
    match (tokens[..first].last(), tokens.get(end)) {
        _ if first < end || !text[written].trim().is_empty() => first..end,
        (Some(before), _) if is_beside(before.span.end, written.start) => first - 1..first,
        (_, Some(after)) if is_beside(written.end, after.span.start) => end..end + 1,
        _ => 0..0,
    }
}

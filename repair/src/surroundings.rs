//! The part of a program that the judge reads: all of a small one, and enough of a large one.

use std::cell::OnceCell;

use rustc_hash::FxHashMap;
use simpl_ast::{Ast, Segment, Stmt, StmtKind};
use simpl_diagnostics::Span;
use simpl_lexer::{Name, Names, TokenKind, scan};

use crate::propose::is_foreign_declarer;

/// How many bytes on each side of a mistake count as near it.
pub const RADIUS: u32 = 4096;

/// The file as the parser first understood it.
pub struct Surroundings<'s, 'a> {
    pub text: &'s str,
    names: &'s Names<'a>,
    ast: &'s Ast<'a>,
    /// The heading or declaration of each name that may be far from its uses, by segment and name.
    declarations: OnceCell<FxHashMap<(usize, Name), Span>>,
}

impl<'s, 'a> Surroundings<'s, 'a> {
    pub fn new(text: &'s str, names: &'s Names<'a>, ast: &'s Ast<'a>) -> Self {
        Surroundings {
            text,
            names,
            ast,
            declarations: OnceCell::new(),
        }
    }

    /// Whether the program does not even try to declare a name.
    pub fn declares_nothing(&self) -> bool {
        let declares = |statement: &Stmt| match statement.kind {
            StmtKind::Assign { .. } if statement.synerr.has_error() => {
                scan(self.text, statement.span)
                    .next()
                    .is_some_and(|first| is_foreign_declarer(&self.text[first.span]))
            }
            kind => matches!(kind, StmtKind::Declaration(..)),
        };
        self.ast.segments.len() == 1 && !self.ast.stmts.values().any(declares)
    }

    /// Whole segments round `offset` if they are short, and else whole statements.
    pub fn excerpt(&self, offset: u32) -> Span {
        let (low, high) = (offset.saturating_sub(RADIUS), offset.saturating_add(RADIUS));
        let first = &self.ast.segments[self.ast.segment_at(low)];
        let start = if first.span.start + RADIUS >= low {
            first.span.start
        } else {
            self.statement_from(first, low)
        };
        let last = self.ast.segment_at(high);
        let next = self
            .ast
            .segments
            .get(last + 1)
            .map_or(self.text.len() as u32, |it| it.span.start);
        let end = if next <= high + RADIUS {
            next
        } else {
            self.statement_from(&self.ast.segments[last], high)
        };
        Span::new(
            start.min(offset),
            end.clamp(
                offset,
                self.text.floor_char_boundary((high + RADIUS) as usize) as u32,
            ),
        )
    }

    fn statement_from(&self, segment: &Segment<'a>, offset: u32) -> u32 {
        let index = segment
            .body
            .partition_point(|&it| self.ast[it].span.start < offset);
        segment
            .body
            .get(index)
            .map_or(segment.span.end, |&it| self.ast[it].span.start)
    }

    /// The headings and declarations that an excerpt needs from before it, and from after it.
    pub fn imports(&self, excerpt: Span) -> (String, String) {
        if excerpt.range().len() == self.text.len() {
            return Default::default();
        }
        let own = self.ast.segment_at(excerpt.start);
        let declarations = self.declarations.get_or_init(|| self.index());
        let used = scan(self.text, excerpt).filter(|token| token.kind == TokenKind::Name);
        let keys = used
            .filter_map(|token| self.names.find(&self.text[token.span]))
            .flat_map(|it| [(0, it), (own, it)]);
        let mut spans: Vec<Span> = keys
            .filter_map(|key| declarations.get(&key).copied())
            .collect();
        spans.extend(self.ast.segments[own].heading.map(|heading| heading.span));
        spans.retain(|span| span.end - span.start < RADIUS);
        spans.sort();
        spans.dedup();
        let lines = |is_wanted: &dyn Fn(&&Span) -> bool| {
            spans
                .iter()
                .filter(is_wanted)
                .flat_map(|&it| ["\n", &self.text[it], "\n"])
                .collect()
        };
        (
            lines(&|span| span.end <= excerpt.start),
            lines(&|span| span.start >= excerpt.end),
        )
    }

    fn index(&self) -> FxHashMap<(usize, Name), Span> {
        let mut declarations = FxHashMap::default();
        for (index, segment) in self.ast.segments.iter().enumerate() {
            declarations.extend(
                segment
                    .heading
                    .map(|heading| ((0, heading.name.name), heading.span)),
            );
            let is_long = segment.span.end - segment.span.start > RADIUS;
            for statement in segment
                .body
                .iter()
                .filter(|_| index == 0 || is_long)
                .map(|&it| &self.ast[it])
            {
                if let StmtKind::Declaration(_, declarators) = statement.kind {
                    declarations.extend(
                        declarators
                            .iter()
                            .map(|it| ((index, it.name.name), statement.span)),
                    );
                }
            }
        }
        declarations
    }
}

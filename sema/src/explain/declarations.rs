//! Fixes that add, move, remove or change a declaration.

use simpl_ast::{Declarator, StmtId, StmtKind};
use simpl_diagnostics::{Diagnostic, Edit, Span};
use simpl_lexer::content;

use super::layout::{insert, replace};
use super::outline::Use;
use super::{Explainer, likely_if};
use crate::Type;
use crate::table::{EntryId, Kind};

/// Where a variable is declared: one declarator of a statement that may have several.
#[derive(Clone, Copy)]
pub(super) struct Site<'a> {
    pub statement: StmtId<'a>,
    pub declarators: &'a [Declarator<'a>],
    pub position: usize,
}

impl<'a> Site<'a> {
    pub fn declarator(&self) -> &'a Declarator<'a> {
        &self.declarators[self.position]
    }

    pub fn is_alone(&self) -> bool {
        self.declarators.len() == 1
    }
}

impl<'a> Explainer<'a, '_> {
    /// The declaration of a variable, if it is sound and in this group.
    pub fn site(&self, id: EntryId) -> Option<Site<'a>> {
        let entry = &self.table[id];
        let Kind::Variable {
            statement,
            position,
        } = entry.kind
        else {
            return None;
        };
        if entry.is_broken || (entry.scope.segment().is_none() && self.main_segment().is_none()) {
            return None;
        }
        let statement = StmtId::from_raw(statement.into());
        self.place(statement)?;
        let StmtKind::Declaration(_, declarators) = self.ast[statement].kind else {
            return None;
        };
        let position = position as usize;
        let is_it = declarators.get(position)?.name.span == entry.name.span;
        is_it.then_some(Site {
            statement,
            declarators,
            position,
        })
    }

    /// The span of a declarator, from its name to the end of its constants.
    pub fn declarator_span(&self, site: Site<'a>) -> Span {
        let start = site.declarator().name.span.start;
        let Some(next) = site.declarators.get(site.position + 1) else {
            return Span::new(start, self.ast[site.statement].span.end);
        };
        let tokens: Vec<_> = self
            .tokens(Span::new(start, next.name.span.start))
            .collect();
        self.spend(tokens.len());
        let before_comma = tokens.iter().rev().nth(1);
        Span::new(start, before_comma.map_or(start, |token| token.span.end))
    }

    /// The words before the first name of a declaration, such as `INT ARRAY`.
    pub fn type_span(&self, site: Site<'a>) -> Span {
        let statement = self.ast[site.statement].span;
        let words = self.tokens(Span::new(
            statement.start,
            site.declarators[0].name.span.start,
        ));
        let end = words.last().map_or(statement.start, |it| it.span.end);
        Span::new(statement.start, end)
    }

    /// A declaration of this variable alone.
    pub fn declaration_text(&self, site: Site<'a>) -> String {
        let words = self.source(self.type_span(site));
        format!("{words} {}", self.source(self.declarator_span(site)))
    }

    pub fn remove_declarator(&self, site: Site<'a>) -> Edit {
        let own = self.declarator_span(site);
        if site.is_alone() {
            self.remove(self.ast[site.statement].span)
        } else if let Some(next) = site.declarators.get(site.position + 1) {
            replace(Span::new(own.start, next.name.span.start), "")
        } else {
            let previous = Site {
                position: site.position - 1,
                ..site
            };
            replace(Span::new(self.declarator_span(previous).end, own.end), "")
        }
    }

    /// Gives a variable other words before its name, and maybe another declarator. If it shares its
    /// declaration, it gets one of its own.
    pub fn redeclare(
        &mut self,
        site: Site<'a>,
        words: &str,
        declarator: Option<String>,
    ) -> Option<Vec<Edit>> {
        let own = self.declarator_span(site);
        let words = self.styled(words);
        if site.is_alone() {
            let mut edits = vec![replace(self.type_span(site), words)];
            edits.extend(declarator.map(|text| replace(own, text)));
            return Some(edits);
        }
        let declarator = declarator.unwrap_or_else(|| self.source(own).to_string());
        let place = self.place(site.statement)?;
        let declaration = format!("{words} {declarator}");
        let added = self.new_line(place.segment, place.position + 1, &declaration)?;
        Some(vec![self.remove_declarator(site), added])
    }

    /// Changes the type of a variable, or of the elements of an array.
    pub fn retype(&mut self, id: EntryId, ty: Type) -> Option<Vec<Edit>> {
        let site = self.site(id)?;
        let array = if site.declarator().length.is_some() {
            " ARRAY"
        } else {
            ""
        };
        self.redeclare(site, &format!("{ty}{array}"), None)
    }

    /// Adds a declaration to a segment: after those at its top, and in any case before `offset`.
    pub fn declare_in(&mut self, segment: usize, offset: u32, declaration: &str) -> Option<Edit> {
        let body = self.ast.segments[segment].body;
        let last = body.partition_point(|&it| self.ast[it].span.end <= offset);
        let is_declaration =
            |it: &&StmtId<'a>| matches!(self.ast[**it].kind, StmtKind::Declaration(..));
        let first = body[..last].iter().take_while(is_declaration).count();
        // Each fix needs a place of its own, so a long list spreads out from the best place.
        for position in (0..=first).rev().chain(first + 1..=last) {
            self.spend(1);
            if let Some(edit) = self.new_line(segment, position, declaration) {
                return Some(edit);
            }
        }
        None
    }

    /// Adds a line to a segment, before the statement at `position` or after the last one.
    fn new_line(&mut self, segment: usize, position: usize, line: &str) -> Option<Edit> {
        let body = self.ast.segments[segment].body;
        let heading = self.heading(segment).map(|it| it.span);
        let previous = match position {
            0 => heading,
            _ => Some(self.ast[body[position - 1]].span),
        };
        let next = match body.get(position) {
            Some(&statement) => Some(self.ast[statement].span),
            None if heading.is_none() => self.heading(segment + 1).map(|it| it.span),
            None => None,
        };
        let neighbour = if position > 0 { previous } else { next };
        let indentation = neighbour
            .and_then(|it| self.indentation(it.start))
            .unwrap_or_default();
        let newline = self.newline();

        // Two fixes cannot insert at one offset, but a line break offers three edits that differ.
        let mut choices = Vec::new();
        if let Some(end) = previous.and_then(|it| self.end_of_line(it.end)) {
            choices.push(insert(end, format!("{newline}{indentation}{line}")));
            if let Some(line_break) = self.line_break_at(end) {
                choices.push(replace(
                    line_break,
                    format!("{newline}{indentation}{line}{newline}"),
                ));
                choices.push(insert(
                    line_break.end,
                    format!("{indentation}{line}{newline}"),
                ));
            }
        } else if let Some(next) = next {
            match self.indentation(next.start) {
                Some(blanks) => {
                    let start = next.start - blanks.len() as u32;
                    choices.extend(self.line_break_before(start).into_iter().flat_map(
                        |line_break| {
                            [
                                insert(line_break.start, format!("{newline}{blanks}{line}")),
                                replace(line_break, format!("{newline}{blanks}{line}{newline}")),
                            ]
                        },
                    ));
                    choices.push(insert(start, format!("{blanks}{line}{newline}")));
                    if heading.is_none() {
                        choices.push(insert(content(self.text).start, format!("{line}{newline}")));
                    }
                }
                // A statement that a repair wrote may begin in the middle of the author's.
                None if body.get(position).is_some_and(|&it| self.is_broken(it)) => {}
                None => choices.push(insert(next.start, format!("{line} "))),
            }
        } else if let Some(previous) = previous {
            choices.push(insert(previous.end, format!(" {line}")));
        }
        choices
            .into_iter()
            .find(|edit| self.memory.used_gaps.insert(edit.span))
    }

    /// Gives a variable a new name in its declaration and in these uses.
    pub fn rename(&self, diagnostic: Diagnostic, id: EntryId, uses: &[Use<'a>]) -> Diagnostic {
        let entry = &self.table[id];
        let new = self.fresh_name(self.source(entry.name.span));
        let spans = uses
            .iter()
            .filter_map(|it| self.ast[it.expr].ident())
            .map(|it| it.span);
        let edits = spans
            .chain([entry.name.span])
            .map(|span| replace(span, &new))
            .collect();
        let has_all_uses = entry.scope.segment().is_some() || self.is_whole_file();
        let is_sound = uses.iter().all(|it| !self.is_broken(it.statement));
        let message = format!("call the variable `{new}`");
        self.with_fix(
            diagnostic,
            likely_if(has_all_uses && is_sound),
            message,
            edits,
        )
    }
}

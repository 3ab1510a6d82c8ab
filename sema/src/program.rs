//! The program as a whole: its segments, and what it runs.

use simpl_ast::{Heading, Segment, Start, StmtId, StmtKind};
use simpl_diagnostics::{Code, Diagnostic, line_start};

use crate::checker::with_declaration;
use crate::flow::{Flow, Reach};
use crate::{Checker, SymbolKind, Type};

impl<'a> Checker<'a, '_> {
    pub fn program(&mut self) {
        self.declare_segments();
        for (index, segment) in self.ast.segments.iter().enumerate() {
            self.segment = index;
            self.check_segment(segment);
        }
        self.recursion();
        self.unused_variables();
        match self.ast.start {
            Some(start) => self.start(start),
            None => self.without_start(),
        }
    }

    /// A segment is visible before its heading too.
    fn declare_segments(&mut self) {
        for (index, segment) in self.ast.segments.iter().enumerate() {
            if let Some(heading) = segment.heading {
                let result = heading.result.map_or(Type::Unknown, Type::from);
                self.declare(
                    heading.name,
                    SymbolKind::Segment(index, heading),
                    result,
                    heading.synerr.has_error(),
                );
            }
        }
    }

    fn check_segment(&mut self, segment: &Segment<'a>) {
        let broken = segment
            .heading
            .is_some_and(|heading| heading.synerr.has_error());
        self.found.unchecked += usize::from(broken);
        self.flow = Flow {
            in_doubt: broken,
            ..Flow::default()
        };
        for param in segment.heading.map_or(&[][..], |heading| heading.params) {
            self.declare(
                param.name,
                SymbolKind::Parameter(param),
                Type::of(param.scalar, param.is_array),
                broken,
            );
        }
        let can_complete = self.block(segment.body, Reach::Live);
        if let Some(heading) = segment
            .heading
            .filter(|it| it.result.is_some() && can_complete && !self.flow.in_doubt)
        {
            self.missing_return(heading);
        }
        self.scopes.leave_segment();
        self.unknowns.reported = Default::default();
    }

    fn missing_return(&mut self, heading: &Heading) {
        let message = format!(
            "{} can end without returning a value",
            self.quote(heading.name.span)
        );
        let diagnostic =
            Diagnostic::new(Code::MissingReturn, message, heading.name.span, "this FUNC");
        self.report(diagnostic.note("each way through a FUNC should end in `RETURN(…)`"));
    }

    fn start(&mut self, Start { name, synerr, .. }: Start) {
        if synerr.has_error() {
            self.found.unchecked += 1;
            return;
        }
        let Some(symbol) = self.look_up(name.name).map(|id| self.found[id]) else {
            return self.unknown_name(name);
        };
        let label = match symbol.kind {
            _ if symbol.doubt.is_some() => return,
            SymbolKind::Segment(
                _,
                Heading {
                    result: None,
                    params: [],
                    ..
                },
            ) => return,
            SymbolKind::Segment(_, Heading { result: None, .. }) => {
                "this PROC has parameters".to_string()
            }
            _ => format!("this is {}", symbol.described()),
        };
        let message = "`START` must name a PROC without parameters";
        self.report(with_declaration(
            Diagnostic::new(Code::BadStart, message, name.span, label),
            &symbol,
        ));
    }

    fn without_start(&mut self) {
        let [main, first, ..] = &self.ast.segments[..] else {
            return;
        };
        let runs_nothing = main
            .body
            .iter()
            .all(|&it| matches!(self.ast[it].kind, StmtKind::Declaration(..)));
        if runs_nothing && let Some(heading) = first.heading {
            let label = "no segment is ever called";
            let diagnostic = Diagnostic::new(
                Code::NothingRuns,
                "this program runs nothing",
                heading.span,
                label,
            );
            self.report(
                diagnostic
                    .note("end it with `START` and the name of a PROC, or put statements before the first heading"),
            );
        }
        self.explain_joined_code(runs_nothing);
    }

    /// Main code below the last segment is part of that segment, which surprises its author.
    fn explain_joined_code(&mut self, runs_nothing: bool) {
        use Code::*;
        let Some(
            last @ &Segment {
                heading: Some(heading),
                ..
            },
        ) = self.ast.segments.last()
        else {
            return;
        };
        if !runs_nothing && !self.ends_outdented(last) {
            return;
        }
        let name = self.quote(heading.name.span);
        for diagnostic in &mut self.found.diagnostics {
            let is_symptom = matches!(
                diagnostic.code,
                Unreachable | MissingRec | MissingReturn | DuplicateName
            );
            if diagnostic.code == NothingRuns
                || is_symptom && diagnostic.span().start >= last.span.start
            {
                diagnostic.notes.push(format!(
                    "a segment has no `END`, so all code below the heading of {name} is part of it"
                ));
            }
        }
    }

    /// Whether the last statement of a segment is indented less than its first.
    fn ends_outdented(&self, segment: &Segment<'a>) -> bool {
        let column = |statement: &StmtId<'a>| {
            let start = self.ast[*statement].span.start;
            start - line_start(self.text, start)
        };
        segment.body.last().map(column) < segment.body.first().map(column)
    }
}

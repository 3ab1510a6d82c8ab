//! Turns problems into messages and fixes.

mod spelling;
mod wording;

use std::mem;

use simpl_ast::Ident;
use simpl_diagnostics::{Code, Diagnostic, Span, line_start, quote};
use simpl_lexer::Name;

use crate::pass::{Group, Pass};
use crate::problem::Cause;
use crate::table::{Mark, Scope};

/// The messages about one file so far.
#[derive(Default)]
pub(crate) struct Messages {
    diagnostics: Vec<Diagnostic>,
    /// These wait for the end of the file, since a later group may turn out to declare the name.
    undeclared: Vec<(Name, Diagnostic)>,
    /// How many names all the searches for a spelling have looked at.
    searched: usize,
    last_segment: Option<LastSegment>,
}

struct LastSegment {
    name: Ident,
    start: u32,
    /// Its last statement is indented less than its first.
    ends_outdented: bool,
}

/// What the functions of this folder share.
struct Explainer<'a, 'p, 'e> {
    text: &'e str,
    pass: &'e mut Pass<'a, 'p>,
    /// The locals of the current group come after this mark.
    locals: Mark,
}

impl Explainer<'_, '_, '_> {
    /// A token that a repair wrote has no text, so a span may give nothing.
    fn source(&self, span: Span) -> &str {
        self.text.get(span.range()).unwrap_or_default()
    }

    fn quote(&self, span: Span) -> String {
        quote(self.source(span))
    }
}

impl Messages {
    pub fn explain_group<'a>(&mut self, text: &str, pass: &mut Pass<'a, '_>, group: &Group) {
        let segments = &pass.ast.segments[group.segments.clone()];
        if let Some(last) = segments.last()
            && let Some(heading) = last.heading
        {
            let column = |statement: Option<&simpl_ast::StmtId<'a>>| {
                let start = pass.ast.stmts[*statement?].span.start;
                Some(start - line_start(text, start))
            };
            self.last_segment = Some(LastSegment {
                name: heading.name,
                start: last.span.start,
                ends_outdented: pass.program.is_last_group(pass.ast)
                    && column(last.body.last()) < column(last.body.first()),
            });
        }
        self.explain(text, pass, group.locals);
    }

    pub fn finish(mut self, text: &str, pass: &mut Pass) -> Vec<Diagnostic> {
        let locals = pass.table.mark();
        self.explain(text, pass, locals);
        for (name, diagnostic) in mem::take(&mut self.undeclared) {
            let meaning = pass.table.visible(name);
            let is_segment = meaning.is_some_and(|id| pass.table[id].signature().is_some());
            if !is_segment && !pass.program.doubts.may_declare(name) {
                self.diagnostics.push(diagnostic);
            }
        }
        if pass.program.start.is_none() {
            self.explain_joined_code(text, !pass.program.has_main_code);
        }
        self.diagnostics
    }

    fn explain(&mut self, text: &str, pass: &mut Pass, locals: Mark) {
        let problems = mem::take(&mut pass.problems);
        let mut explainer = Explainer { text, pass, locals };
        for problem in &problems {
            if let Cause::Undeclared(name) = problem.cause {
                let segment = explainer.pass.ast.segments.get(problem.segment);
                let scope = match segment.and_then(|it| it.heading) {
                    Some(_) => Scope::local(problem.segment),
                    None => Scope::GLOBAL,
                };
                let diagnostic = explainer.undeclared(problem, name, scope, &mut self.searched);
                self.undeclared.push((name, diagnostic));
            }
        }
        for problem in &problems {
            match problem.cause {
                Cause::Undeclared(_) => {}
                // A misspelt name was taken for this one.
                Cause::Unused(id) if explainer.pass.table[id].is_mentioned => {}
                _ => self.diagnostics.push(explainer.wording(problem)),
            }
        }
    }

    /// Main code below the last segment is part of that segment, which surprises its author.
    fn explain_joined_code(&mut self, text: &str, runs_nothing: bool) {
        use Code::*;
        let Some(last) = &self.last_segment else {
            return;
        };
        if !runs_nothing && !last.ends_outdented {
            return;
        }
        let name = quote(text.get(last.name.span.range()).unwrap_or_default());
        for diagnostic in &mut self.diagnostics {
            let is_symptom = matches!(
                diagnostic.code,
                Unreachable | MissingRec | MissingReturn | DuplicateName
            );
            if diagnostic.code == NothingRuns || is_symptom && diagnostic.span().start >= last.start
            {
                diagnostic.notes.push(format!(
                    "a segment has no `END`, so all code below the heading of {name} is part of it"
                ));
            }
        }
    }
}

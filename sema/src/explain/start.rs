//! What a program runs: a `START` that is missing, or names the wrong thing.

use simpl_ast::Heading;
use simpl_diagnostics::{Code, Confidence, Diagnostic, Edit, Span, quote};
use simpl_lexer::Name;

use super::layout::replace;
use super::spelling::{distance, nearest};
use super::{Explainer, likely_if};
use crate::problem::Problem;
use crate::table::{EntryId, Kind};

impl<'a> Explainer<'a, '_> {
    pub fn is_in_start(&self, span: Span) -> bool {
        self.pass
            .program
            .start
            .is_some_and(|it| it.name.span == span)
    }

    /// Whether `START` names this segment, or would if there were one.
    pub fn is_main(&self, heading: &Heading) -> bool {
        match self.pass.program.start {
            Some(start) => start.name.name == heading.name.name,
            None => self.pass.names.folded(heading.name.name) == "main",
        }
    }

    /// The segments without parameters, which are all that `START` could be meant for.
    fn startable(&self) -> Vec<EntryId> {
        self.spend(self.table.segments().len());
        let is_startable = |&id: &EntryId| {
            let entry = &self.table[id];
            !entry.is_in_doubt()
                && entry
                    .signature()
                    .is_some_and(|it| self.table.parameters(it).is_empty())
        };
        self.table.segments().filter(is_startable).collect()
    }

    /// The segment that is named `MAIN`, or else the only PROC without parameters that nothing calls.
    fn plain_main(&self) -> Option<EntryId> {
        let mut candidates = self.startable();
        let is_named_main =
            |id: &&EntryId| self.pass.names.folded(self.table[**id].name.name) == "main";
        if let Some(&main) = candidates.iter().find(is_named_main) {
            return Some(main);
        }
        candidates.retain(|&id| {
            matches!(self.table[id].kind, Kind::Proc(_)) && !self.table[id].is_mentioned
        });
        match candidates[..] {
            [only] => Some(only),
            _ => None,
        }
    }

    fn add_start(
        &self,
        diagnostic: Diagnostic,
        main: EntryId,
        confidence: Confidence,
    ) -> Diagnostic {
        let line = format!(
            "{} {}",
            self.styled("START"),
            self.source(self.table[main].name.span)
        );
        self.with_fix(
            diagnostic,
            confidence,
            format!("end the program with {}", quote(&line)),
            vec![self.append(&line)],
        )
    }

    pub fn missing_start(&self, problem: &Problem<'a>) -> Option<Diagnostic> {
        let mut diagnostic = self.wording(problem);
        if self.memory.has_code_below {
            return Some(diagnostic.note(
                "a segment has no `END`, \
                 so the main code below the last heading is part of that segment",
            ));
        }
        let main = self.plain_main()?;
        if self.table[main].name.span.start >= problem.span.end {
            diagnostic = diagnostic.label(self.table[main].name.span, "nothing starts this one");
        }
        Some(self.add_start(diagnostic, main, Confidence::Likely))
    }

    /// There is a `PROC MAIN` that nothing calls, and the statements above it hide that nothing does.
    pub fn main_never_runs(&self) -> Option<Diagnostic> {
        let program = &self.pass.program;
        let is_at_end_of_file = self.segments.is_empty();
        if !is_at_end_of_file
            || program.start.is_some()
            || !program.has_main_code
            || program.doubts.last_lost_code.is_some()
        {
            return None;
        }
        let id = self.table.visible(self.pass.names.find("main")?)?;
        let entry = &self.table[id];
        let Kind::Proc(signature) = entry.kind else {
            return None;
        };
        if entry.is_mentioned
            || entry.is_in_doubt()
            || self.memory.has_code_below
            || !self.table.parameters(signature).is_empty()
        {
            return None;
        }
        let message = format!("{} never runs", self.quote(entry.name.span));
        let label = "nothing calls or starts this";
        let diagnostic = Diagnostic::new(Code::MainNeverRuns, message, entry.name.span, label)
            .note(
                "no name is special: a run executes the statements before the first heading, \
             and then the PROC that `START` names",
            );
        Some(self.add_start(diagnostic, id, Confidence::Likely))
    }

    /// `START` has a name that is not declared.
    pub fn unknown_start(&self, problem: &Problem<'a>, name: Name) -> Option<Diagnostic> {
        let message = format!("there is no PROC named {}", self.quote(problem.span));
        let diagnostic = Diagnostic::new(
            problem.code,
            message,
            problem.span,
            "this name is not declared",
        )
        .note("`START` is followed by the name of the PROC that is to run");
        let spelling = |id: EntryId| self.source(self.table[id].name.span).to_string();
        let near = self.startable().into_iter().filter_map(|id| {
            let edits = distance(
                self.pass.names.folded(name),
                self.pass.names.folded(self.table[id].name.name),
            )?;
            Some((edits, spelling(id), Some(id)))
        });
        let (meant, is_plain) = match (nearest(near.collect()), self.plain_main()) {
            (Some(near), _) => (near.spelling, !near.has_rival),
            (None, Some(main)) => (spelling(main), true),
            (None, None) if self.pass.program.has_main_code => {
                let diagnostic = diagnostic
                    .note("the statements before the first heading run without any `START`");
                let edits = vec![self.remove(self.pass.program.start?.span)];
                return Some(self.with_fix(
                    diagnostic,
                    Confidence::Likely,
                    "remove the `START`",
                    edits,
                ));
            }
            (None, None) => return Some(diagnostic),
        };
        let question = format!("did you mean {}?", quote(&meant));
        Some(self.with_fix(
            diagnostic,
            likely_if(is_plain),
            question,
            vec![replace(problem.span, meant)],
        ))
    }

    /// `INT FUNC MAIN … RETURN(0) START MAIN`, as in C.
    pub fn func_as_start(&mut self, problem: &Problem<'a>, id: EntryId) -> Option<Diagnostic> {
        let segment = self.segment_named(id)?;
        let heading = self.heading(segment)?;
        if !heading.params.is_empty() || !self.uses_of(id).is_empty() {
            return None;
        }
        let edits = self.func_to_proc(segment)?;
        let diagnostic = self
            .wording(problem)
            .note("a program has no result to return");
        Some(self.with_fix(diagnostic, Confidence::Likely, "make it a PROC", edits))
    }

    /// Makes a PROC of a FUNC that returns nothing but constants. It covers the missing `RETURN`.
    pub fn func_to_proc(&mut self, segment: usize) -> Option<Vec<Edit>> {
        let heading = self.heading(segment).filter(|it| it.result.is_some())?;
        let mut edits = vec![replace(self.kind_words(heading)?, self.styled("PROC"))];
        let returns = self.returns(segment);
        for &statement in &returns {
            if let Some(value) = self.returned_value(statement) {
                // Only a status is dropped: 0 anywhere, and any number at the end of the program.
                self.pass
                    .integer_literal(value)
                    .filter(|&it| it == 0 || self.is_main(heading))?;
                edits.push(self.without_value(statement)?);
            }
        }
        for statement in returns {
            self.cover(Code::WrongReturn, self.ast[statement].span);
        }
        self.cover(Code::MissingReturn, heading.name.span);
        Some(edits)
    }
}

#[cfg(test)]
mod tests {
    use crate::testing::{assert_mended, assert_unsure};

    #[test]
    fn a_missing_start_is_added_where_it_is_plain_what_runs() {
        assert_mended("PROC A WRITEL\nPROC B CALL A\n«¦\nSTART B\n»");
        assert_mended("proc a writel\nproc main writel«¦\n\nstart main\n»");
        assert_unsure("PROC A WRITEL\nPROC B WRITEL", "runs nothing");
    }

    #[test]
    fn a_main_that_never_runs_gets_advice() {
        assert_mended("INT N\nN := 1\nPROC MAIN\n  WRITEL(N)\n«¦\nSTART MAIN\n»");
    }

    #[test]
    fn a_wrong_name_after_start() {
        assert_mended("PROC MAIN WRITEL START «PROGRAM¦MAIN»");
        assert_mended("PROC GAME WRITEL PROC OTHER WRITEL START «GAEM¦GAME»");
        assert_mended("WRITEL\n«START MAIN\n¦»");
    }

    #[test]
    fn a_func_that_is_started_becomes_a_proc() {
        assert_mended("«INT FUNC¦PROC» MAIN WRITEL RETURN«(0)¦» START MAIN");
        assert_mended("«INT FUNC¦PROC» MAIN WRITEL START MAIN");
    }

    #[test]
    fn a_missing_rec_is_added() {
        assert_mended("call p «¦rec »proc p if eoi then call p end");
    }
}

//! Main code that is written below a segment.
//!
//! A segment has no `END`, so such code is part of it. That shows as a missing `REC`, a duplicate,
//! a statement that cannot be reached, or a program that runs nothing, and none of those messages
//! names the cause. The indentation does: the code is back at the margin.

use simpl_ast::{Block, Heading, StmtId, StmtKind};
use simpl_diagnostics::{Code, Confidence, Diagnostic, Edit, Span, is_line_end};
use simpl_lexer::Name;

use super::layout::{insert, replace};
use super::{Explainer, likely_if};
use crate::problem::{Cause, Problem};
use crate::recursion::{Call, calls_on_cycles};

/// A message that the misplaced code would cause, by its code and its place.
type Symptom = (Code, Span);

impl<'a> Explainer<'a, '_> {
    /// The statements at the end of a segment that seem not to be meant as part of it.
    fn stray(&self, segment: usize) -> Block<'a> {
        let Some(heading) = self.heading(segment) else {
            return &[];
        };
        let outdented = self.outdented(segment, heading);
        if outdented.is_empty() {
            return self.round_endless_call(segment, heading);
        }
        // In the PROC that runs, such code does what was meant, unless it calls that PROC.
        if self.is_main(heading) && !outdented.iter().any(|&it| self.calls(it, heading)) {
            return &[];
        }
        outdented
    }

    fn calls(&self, statement: StmtId<'a>, heading: &Heading) -> bool {
        match self.ast[statement].kind {
            StmtKind::Call(callee) => self.ast[callee]
                .ident()
                .is_some_and(|it| it.name == heading.name.name),
            _ => false,
        }
    }

    /// The statements at the end of a segment that are indented no more than its heading.
    fn outdented(&self, segment: usize, heading: &Heading) -> Block<'a> {
        let body = self.ast.segments[segment].body;
        let Some(margin) = self.indentation(heading.span.start) else {
            return &[];
        };
        let is_indented = |statement: StmtId<'a>| {
            let indentation = self.indentation(self.ast[statement].span.start);
            indentation.map(|it| it.len() > margin.len())
        };
        let mut first = body.len();
        for (position, &statement) in body.iter().enumerate().rev() {
            self.spend(1);
            match is_indented(statement) {
                Some(true) => return &body[first..],
                Some(false) => first = position,
                None if position == 0 => return &body[first..],
                None => {}
            }
        }
        self.stray_without_indentation(segment, heading)
    }

    /// Where nothing is indented, the code is what follows the last segment's `RETURN`, or a call of
    /// that segment at the very end. It takes an empty line, or a program that runs nothing, to tell.
    fn stray_without_indentation(&self, segment: usize, heading: &Heading) -> Block<'a> {
        let body = self.ast.segments[segment].body;
        if segment + 1 < self.segments.end {
            return &[];
        }
        let runs_nothing = !self.pass.program.has_main_code && self.pass.program.start.is_none();
        let is_return = |&it: &StmtId<'a>| matches!(self.ast[it].kind, StmtKind::Return(_));
        if let Some(end) = body.iter().position(is_return) {
            let rest = &body[end + 1..];
            let is_set_off = rest
                .first()
                .is_some_and(|&it| self.follows_empty_line(self.ast[it].span.start));
            return if runs_nothing || is_set_off {
                rest
            } else {
                &[]
            };
        }
        match (self.round_endless_call(segment, heading), body.last()) {
            ([], Some(&last)) if runs_nothing && self.calls(last, heading) => {
                &body[body.len() - 1..]
            }
            (code, _) if runs_nothing => code,
            _ => &[],
        }
    }

    /// A call by which the last PROC would call itself for ever is no recursion, but main code.
    /// That code begins after the last empty line above the call, or else with the call.
    fn round_endless_call(&self, segment: usize, heading: &Heading) -> Block<'a> {
        let body = self.ast.segments[segment].body;
        let last_call = self.pass.program.calls.last();
        if heading.recursive
            || self.is_main(heading)
            || segment + 1 < self.segments.end
            || last_call.is_none_or(|it| it.span < heading.span)
        {
            return &[];
        }
        self.spend(body.len());
        let Some(call) = body.iter().position(|&it| self.calls(it, heading)) else {
            return &[];
        };
        let may_end = |&it: &StmtId<'a>| {
            self.is_broken(it) || matches!(self.ast[it].kind, StmtKind::Return(_) | StmtKind::Abort)
        };
        // If another segment makes the first call, this is a recursion that lacks its end.
        let is_called_elsewhere = self
            .uses(heading.name.name)
            .iter()
            .any(|it| it.segment != segment);
        if call == 0 || is_called_elsewhere || self.statements_in(&body[..call]).iter().any(may_end)
        {
            return &[];
        }
        // An empty line after the declarations is no end of the PROC.
        let begins_paragraph = |&position: &usize| {
            !matches!(self.ast[body[position - 1]].kind, StmtKind::Declaration(..))
                && self.follows_empty_line(self.ast[body[position]].span.start)
        };
        &body[(1..=call).rev().find(begins_paragraph).unwrap_or(call)..]
    }

    /// The statements of a segment, without any stray ones at its end.
    pub fn own_body(&self, segment: usize) -> Block<'a> {
        let body = self.ast.segments[segment].body;
        &body[..body.len() - self.stray(segment).len()]
    }

    pub fn is_stray(&self, segment: usize, offset: u32) -> bool {
        self.has_time()
            && self
                .stray(segment)
                .first()
                .is_some_and(|&it| self.ast[it].span.start <= offset)
    }

    fn span_of(&self, block: Block<'a>) -> Span {
        match block {
            [] => Span::default(),
            [only] => self.ast[*only].span,
            [first, .., last] => self.ast[*first].span.to(self.ast[*last].span),
        }
    }

    /// One message for each stretch of main code below a heading, in place of those that it causes.
    pub fn misplaced_main_code(&mut self, problems: &[Problem<'a>]) -> Vec<Diagnostic> {
        let mut diagnostics = Vec::new();
        if !self.pass.program.is_last_group(self.ast) {
            return diagnostics;
        }
        for segment in self.segments.clone() {
            let stray = self.stray(segment);
            let is_code =
                |&it: &StmtId<'a>| !matches!(self.ast[it].kind, StmtKind::Declaration(..));
            if !stray.iter().any(is_code) || !self.has_time() {
                continue;
            }
            let is_last = segment + 1 == self.segments.end;
            self.memory.has_code_below |= is_last;
            diagnostics.extend(self.main_code_in(segment, stray, problems));
        }
        diagnostics
    }

    fn main_code_in(
        &mut self,
        segment: usize,
        stray: Block<'a>,
        problems: &[Problem<'a>],
    ) -> Option<Diagnostic> {
        let heading = self.heading(segment).filter(|it| !it.synerr.has_error())?;
        let code = self.span_of(stray);
        let is_last = segment + 1 == self.segments.end;
        let symptoms = self.symptoms(code, is_last, problems);
        let first_line = self.first_line(code);
        let (symptom_code, place) = match symptoms.first() {
            Some(&(Code::MissingRec, place)) => (Code::MissingRec, place),
            Some(&(Code::Unreachable, place)) => (Code::Unreachable, self.first_line(place)),
            Some(&symptom) => symptom,
            // The code is legal where it is, so it takes more than indentation to doubt it.
            None if !self.follows_empty_line(code.start) || self.is_broken(stray[0]) => {
                return None;
            }
            None => (Code::MainCodeInSegment, first_line),
        };
        for &(code, span) in &symptoms {
            // The language puts this warning at the first heading, and tests of compilers expect it there.
            let stays = code == Code::NothingRuns
                && symptom_code == Code::MissingRec
                && !span.contains(place);
            if !stays {
                self.cover(code, span);
            }
        }
        self.spend(self.pass.program.calls.len());
        let calls = self.pass.program.calls.iter().map(|call| call.span);
        self.false_calls
            .extend(calls.filter(|&it| code.contains(it)));

        let name = self.quote(heading.name.span);
        let label = match symptom_code {
            Code::MissingRec => "so this calls itself",
            Code::DuplicateName => "so this is declared twice",
            Code::UnknownName if self.is_in_start(place) => "so there is no PROC of this name",
            Code::UnknownName => "so its declaration is not visible here",
            Code::Unreachable => "so no run gets here",
            Code::NothingRuns => "so the program runs nothing",
            _ => "this runs only when that segment is called",
        };
        let mut diagnostic = Diagnostic::new(
            symptom_code,
            format!("the main code below {name} is part of {name}"),
            place,
            label,
        );
        if !first_line.contains(place) {
            diagnostic = diagnostic.label(first_line, format!("this still belongs to {name}"));
        }
        let diagnostic = diagnostic
            .note(
                "a segment has no `END`: it runs on to the next heading, whatever the indentation",
            )
            .note("main code goes above the first heading, or in a PROC that `START` names");
        // Without a sign in the layout, the code that gives the arguments may belong to either.
        let passes_variable = match self.ast[stray[0]].kind {
            StmtKind::Call(call) => {
                self.has_node(call, |it| self.bare_name(it).is_some() && it != call)
            }
            _ => false,
        };
        let is_set_off =
            self.follows_empty_line(code.start) || !self.outdented(segment, heading).is_empty();
        if passes_variable && !is_set_off {
            return Some(diagnostic);
        }
        // If the segments use what the code declares, it must go above them.
        let declares_globals = symptoms
            .iter()
            .any(|&(code, span)| code == Code::UnknownName && !self.is_in_start(span));
        Some(if is_last && !declares_globals {
            self.start_main_code(diagnostic, stray)
        } else {
            self.move_to_top(diagnostic, stray)
        })
    }

    /// The messages that this code causes: the errors first, and then the warnings.
    fn symptoms(&self, code: Span, is_last: bool, problems: &[Problem<'a>]) -> Vec<Symptom> {
        let mut symptoms: Vec<Symptom> = Vec::new();
        let calls = &self.pass.program.calls;
        let other_calls: Vec<Call> = calls
            .iter()
            .copied()
            .filter(|call| !code.contains(call.span))
            .collect();
        self.spend(calls.len() + problems.len());
        let mut truly_recursive: Vec<_> = calls_on_cycles(&other_calls)
            .iter()
            .map(|call| call.caller)
            .collect();
        truly_recursive.sort();
        for call in calls_on_cycles(calls).iter().rev() {
            let (signature, entry) = (
                &self.table[call.caller],
                &self.table[self.table[call.caller].entry],
            );
            if !signature.is_recursive
                && !entry.is_broken
                && truly_recursive.binary_search(&call.caller).is_err()
            {
                symptoms.push((Code::MissingRec, entry.name.span));
            }
        }
        for problem in problems {
            let is_symptom = match problem.cause {
                Cause::Duplicate { first, .. } => {
                    code.contains(problem.span) && !code.contains(self.table[first].name.span)
                }
                Cause::Unreachable { after } => {
                    code.contains(problem.span) && !code.contains(after)
                }
                Cause::Undeclared(_) if self.is_in_start(problem.span) => is_last,
                Cause::Undeclared(name) => {
                    !code.contains(problem.span) && self.is_shared_from(code, name, problem.segment)
                }
                _ => false,
            };
            if is_symptom {
                symptoms.push((problem.code, problem.span));
            }
        }
        symptoms.extend(
            self.pass
                .program
                .runs_nothing()
                .map(|heading| (Code::NothingRuns, heading)),
        );
        symptoms.retain(|&(code, span)| !self.is_covered(code, span));
        symptoms.sort_by_key(|(code, _)| matches!(code, Code::Unreachable | Code::NothingRuns));
        symptoms
    }

    /// Whether the code declares a variable that a segment uses as if it were a global.
    fn is_shared_from(&self, code: Span, name: Name, segment: usize) -> bool {
        let is_declared = self
            .locals_named(name)
            .iter()
            .any(|&id| code.contains(self.table[id].name.span));
        is_declared && !self.is_self_contained(&self.undeclared_uses(name, segment))
    }

    fn follows_empty_line(&self, offset: u32) -> bool {
        let before = self.source(Span::new(0, offset));
        let blanks = &before[before.trim_end().len()..];
        blanks.replace("\r\n", "\n").matches(is_line_end).count() > 1
            || before.trim_end().ends_with("*/")
    }

    /// Mends code below the last segment, so that `START` runs it.
    fn start_main_code(&self, diagnostic: Diagnostic, stray: Block<'a>) -> Diagnostic {
        let code = self.span_of(stray);
        let start = self.pass.program.start;
        if let &[only] = stray
            && let StmtKind::Call(callee) = self.ast[only].kind
            && self.arguments(callee).is_none_or(<[_]>::is_empty)
            && let Some(name) = self.ast[callee].ident()
        {
            let line = format!("{} {}", self.styled("START"), self.source(name.span));
            return match start {
                // The syntax error comes first, and its fix may be this very one.
                _ if self.is_broken(only) => diagnostic,
                None => self.with_fix(
                    diagnostic,
                    Confidence::Likely,
                    format!("write `{line}`"),
                    vec![replace(code, &line)],
                ),
                Some(start) => {
                    let confidence = likely_if(start.name.name == name.name);
                    self.with_fix(
                        diagnostic,
                        confidence,
                        "remove the call, since `START` makes it",
                        vec![self.remove(code)],
                    )
                }
            };
        }

        let (name, start_edit, is_convincing) = match start {
            None => {
                let stem = if self.pass.names.find("main").is_some() {
                    "PROGRAM"
                } else {
                    "MAIN"
                };
                let name = self.fresh_name(&self.styled(stem));
                let line = format!("{} {name}", self.styled("START"));
                (name, Some(self.append(&line)), true)
            }
            Some(start) if start.synerr.has_error() => return diagnostic,
            Some(start) if self.table.visible(start.name.name).is_none() => {
                (self.source(start.name.span).to_string(), None, true)
            }
            // The code may call the PROC that `START` names, or be meant to run before it.
            Some(start) => {
                let name = self.fresh_name(&self.styled("PROGRAM"));
                let calls_it = self
                    .uses(start.name.name)
                    .iter()
                    .any(|it| code.contains(self.span(it.expr)));
                if !calls_it {
                    return self.move_to_top(diagnostic, stray);
                }
                (name.clone(), Some(replace(start.name.span, name)), true)
            }
        };
        let Some(mut edits) = self.under_heading(code, &format!("{} {name}", self.styled("PROC")))
        else {
            return diagnostic;
        };
        edits.extend(start_edit);
        let message = format!("put it in `PROC {name}`, and start that");
        self.with_fix(diagnostic, likely_if(is_convincing), message, edits)
    }

    /// Puts a heading above some lines, and indents them. Each edit replaces the line break before
    /// its line, so that other fixes can still insert at the line's start.
    fn under_heading(&self, code: Span, heading: &str) -> Option<Vec<Edit>> {
        let margin = self.indentation(code.start)?;
        let (newline, step) = (self.newline(), self.indentation_step());
        let line_break = self.line_break_before(code.start - margin.len() as u32)?;
        let gap = if self.follows_empty_line(code.start) {
            ""
        } else {
            newline
        };
        let mut edits = vec![replace(
            line_break,
            format!("{newline}{gap}{margin}{heading}{newline}{step}"),
        )];
        let text = self.source(code);
        self.spend(text.len() / 16);
        for (index, _) in text.match_indices(is_line_end) {
            let line_start = code.start + index as u32 + 1;
            if !text[index + 1..].starts_with(is_line_end) {
                let line_break = self.line_break_before(line_start)?;
                edits.push(replace(
                    line_break,
                    format!("{}{step}", self.source(line_break)),
                ));
            }
        }
        Some(edits)
    }

    /// Moves code to just above the first heading.
    fn move_to_top(&self, diagnostic: Diagnostic, stray: Block<'a>) -> Diagnostic {
        let Some(heading) = self.main_segment().and_then(|main| self.heading(main + 1)) else {
            return diagnostic;
        };
        let mut code = self.span_of(stray);
        code.end = self.end_of_line(code.end).unwrap_or(code.end);
        let newline = self.newline();
        let added = insert(
            heading.span.start,
            format!("{}{newline}{newline}", self.source(code)),
        );
        // Stretches of code move one in each round, so they keep their order.
        let is_sound = self
            .statements_in(stray)
            .iter()
            .all(|&it| !self.is_broken(it));
        let edits = vec![added, self.remove(code)];
        self.with_fix(
            diagnostic,
            likely_if(is_sound),
            "move it above the first heading",
            edits,
        )
    }
}

#[cfg(test)]
mod tests {
    use simpl_diagnostics::Code::*;

    use crate::testing::{assert_mended, assert_unsure, codes};

    #[test]
    fn a_lone_call_at_the_end_becomes_start() {
        assert_mended("PROC REPORT\n  WRITEL('hi')\n\n«CALL¦START» REPORT\n");
        assert_mended("PROC REPORT\nWRITEL('hi')\n«CALL¦START» REPORT");
        assert_mended("PROC MAIN\n  WRITEL\n«CALL MAIN\n¦»START MAIN");
    }

    #[test]
    fn other_code_gets_a_heading_and_a_start() {
        assert_mended(
            "INT FUNC TWICE(INT N)\n  RETURN(2 * N)\n\n«¦PROC MAIN\n  »INT N\n«¦  »READ(N)\n\n«¦  »WRITEL(TWICE(N))\n«¦\nSTART MAIN\n»",
        );
        assert_mended("PROC HI\n  WRITEL\n«¦\nPROC MAIN\n  »CALL HI\n«¦  »CALL HI\nSTART MAIN");
    }

    #[test]
    fn code_between_segments_moves_to_the_top() {
        assert_mended(
            "INT N\n«¦READ(N)\n\n»PROC A\n  WRITEL(N)\n\n«READ(N)\n¦»PROC B\n  CALL A\nSTART B",
        );
    }

    #[test]
    fn code_that_declares_globals_moves_to_the_top() {
        assert_mended(
            "«¦INT N\nREAD(N)\nCALL A\n\n»PROC A\n  WRITEL(N)\n«INT N\nREAD(N)\nCALL A\n¦»",
        );
    }

    #[test]
    fn the_message_has_the_code_of_the_worst_symptom() {
        assert_eq!(codes("PROC P\n  WRITEL\nCALL P"), [MissingRec]);
        assert_eq!(codes("INT FUNC F\n  RETURN(1)\nWRITEL(1)"), [Unreachable]);
        assert_eq!(codes("PROC P\n  WRITEL\nWRITEL(1)"), [NothingRuns]);
        assert_eq!(
            codes("WRITEL\nPROC P\n  WRITEL\n\nWRITEL(1)"),
            [MainCodeInSegment]
        );
    }

    #[test]
    fn a_call_that_would_never_end_is_main_code() {
        assert_mended("PROC P\nWRITEL\n\n«¦PROC MAIN\n  »WRITEL\n«¦  »CALL P\n«¦\nSTART MAIN\n»");
        assert_mended(
            "WRITEL\nINT FUNC F\nRETURN(1)\n\n«¦PROC MAIN\n  »WRITEL(F)\n«¦\nSTART MAIN\n»",
        );
        assert_mended(
            "INT X\nPROC P(INT N)\nWRITEL(N)\n\n«¦PROC MAIN\n  »READ(X)\n«¦  »CALL P(X)\n«¦  »WRITEL\n«¦\nSTART MAIN\n»",
        );
        assert_unsure(
            "INT X\nPROC P(INT N)\n  WRITEL(N)\n  READ(X)\n  CALL P(X)",
            "has no `END`",
        );
    }

    #[test]
    fn a_real_recursion_still_needs_rec() {
        assert_mended("CALL P(3)\n«¦REC »PROC P(INT N)\n  WRITEL(N)\n  CALL P(N - 1)");
        assert_eq!(
            codes("PROC P\n  IF EOI THEN CALL P END\nCALL P"),
            [NothingRuns, MissingRec]
        );
    }
}

//! The program as a whole: what can be judged only when all its segments have been seen.

use std::mem;

use simpl_ast::{Ast, Start, SynErr};
use simpl_diagnostics::{Code, Span};

use crate::doubt::{FileDoubts, SegmentDoubts};
use crate::pass::Pass;
use crate::problem::Cause;
use crate::recursion::Call;
use crate::table::Kind;

/// What the groups so far have shown, beside their declarations.
#[derive(Default)]
pub(crate) struct Program {
    /// Some group has been checked.
    pub has_begun: bool,
    /// The offset of the last heading that the scan found.
    pub last_announced: u32,
    pub first_heading: Option<(Span, SynErr)>,
    /// There is a statement before the first heading.
    pub has_main_code: bool,
    pub start: Option<Start>,
    is_start_checked: bool,
    /// The calls that may lie on a cycle. Those of one caller stand together.
    pub calls: Vec<Call>,
    pub doubts: FileDoubts,
    /// How many statements were skipped because of their SYNERR.
    pub unchecked: usize,
}

impl Program {
    /// The span of the first heading, if the program has segments and surely runs none of them.
    pub fn runs_nothing(&self) -> Option<Span> {
        let (heading, synerr) = self.first_heading?;
        let may_run =
            self.has_main_code || self.start.is_some() || self.doubts.last_lost_code.is_some();
        (!may_run && !synerr.has_error()).then_some(heading)
    }

    /// Whether no heading comes after the last segment of this tree.
    pub fn is_last_group(&self, ast: &Ast) -> bool {
        let end = ast.segments.last().map_or(0, |segment| segment.span.end);
        self.last_announced <= end
    }
}

impl Pass<'_, '_> {
    /// `START` must name a PROC without parameters. It is checked with the last group if it is
    /// there, since a fix may need that tree, and otherwise at the end.
    pub fn check_start(&mut self) {
        let Some(Start { name, synerr, .. }) = self.program.start else {
            return;
        };
        if mem::replace(&mut self.program.is_start_checked, true) {
            return;
        }
        if synerr.has_error() {
            self.program.unchecked += 1;
            return;
        }
        // `START` belongs to no segment.
        self.undeclared.clear();
        self.doubts = SegmentDoubts::default();
        let Some(id) = self.look_up(name.name) else {
            return self.undeclared_name(name);
        };
        let entry = self.table[id];
        let can_start =
            matches!(entry.kind, Kind::Proc(it) if self.table.parameters(it).is_empty());
        if !can_start && !entry.is_in_doubt() {
            self.report(Code::BadStart, name.span, Cause::BadStart(id));
        }
    }

    /// Each global should be used, and something should run.
    pub fn check_whole_file(&mut self) {
        let last_lost_code = self.program.doubts.last_lost_code;
        for id in self.table.global_variables().to_vec() {
            self.check_use(id, last_lost_code);
        }
        if let Some(heading) = self.program.runs_nothing() {
            self.report(Code::NothingRuns, heading, Cause::NothingRuns);
        }
    }
}

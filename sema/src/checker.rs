//! Checking a file a group of segments at a time, so that no tree need outlive its group.

use std::mem;
use std::ops::Range;

use simpl_ast::{Ast, Heading};
use simpl_diagnostics::{Code, Diagnostic, Span};
use simpl_lexer::{Name, Names};

use crate::explain::Messages;
use crate::pass::{Annotations, Pass};
use crate::problem::Cause;
use crate::program::Program;
use crate::table::Table;
use crate::{Doubt, Semantics};

/// What the caller does with the trees. It is internal to simplc, and may change.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Trees {
    /// All groups are appended to one tree, so that [`Checker::into_semantics`] can describe it.
    Kept,
    /// Each group has a tree of its own, which may go once it is checked.
    Dropped,
}

/// The semantic pass over one file. It is internal to simplc, and may change.
///
/// A *group* is a run of whole segments. Call [`declare_heading`](Self::declare_heading) for each
/// heading outside the first group, then [`check_segments`](Self::check_segments) for each group in
/// order, and then [`finish`](Self::finish) or [`into_semantics`](Self::into_semantics).
///
/// In all calls `text` is the whole file, and `names` is one table, which may grow between them.
pub struct Checker {
    trees: Trees,
    table: Table,
    program: Program,
    annotations: Annotations,
    /// Trials take turns with this, so that they need not allocate.
    trial_annotations: Annotations,
    messages: Messages,
}

/// What the pass has to say about a file. It is internal to simplc, and may change.
#[derive(Debug)]
#[non_exhaustive]
pub struct Findings {
    /// In no particular order.
    pub diagnostics: Vec<Diagnostic>,
    /// How many statements were skipped because of their SYNERR.
    pub unchecked: usize,
}

/// A diagnostic without its words. It is internal to simplc, and may change.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Objection {
    pub code: Code,
    pub span: Span,
    /// The name that is undeclared, unused or declared twice.
    pub name: Option<Name>,
}

impl Checker {
    pub fn new(trees: Trees) -> Checker {
        Checker {
            trees,
            table: Table::default(),
            program: Program::default(),
            annotations: Annotations::default(),
            trial_annotations: Annotations::default(),
            messages: Messages::default(),
        }
    }

    /// Makes a segment of a later group visible. Nothing is reported until its group is checked, and
    /// the heading in that tree then replaces this one. If this one has an error in its SYNERR, the
    /// calls before then are not checked.
    pub fn declare_heading(&mut self, heading: &Heading) {
        self.table.announce(heading);
        self.program.last_announced = self.program.last_announced.max(heading.span.start);
    }

    /// Checks the next group, which is `ast.segments[segments]`, and `ast.start` if there is one.
    /// `doubts` are those of the syntax errors in the group.
    pub fn check_segments(
        &mut self,
        text: &str,
        names: &Names,
        ast: &Ast,
        segments: Range<usize>,
        doubts: &[Doubt],
    ) {
        if self.trees == Trees::Dropped {
            self.annotations.clear();
        }
        let new_exprs = ast.exprs.values().skip(self.annotations.types.len());
        self.table.fetch_callees(new_exprs);
        let mut pass = Pass::new(
            names,
            ast,
            &mut self.table,
            &mut self.program,
            &mut self.annotations,
        );
        let group = pass.check_group(segments, doubts);
        self.messages.explain(text, &mut pass, &group);
        self.table.keep_globals();
        if self.trees == Trees::Dropped {
            self.table.forget_since(group.locals);
        }
    }

    /// What would be reported if `ast` were the next group. It leaves no trace and makes no message,
    /// so a repair can afford it for each candidate.
    ///
    /// A variable, a parameter or a `FUNC` whose name is declared at one of the spans in `untyped`
    /// has no type, so it fits everywhere. The arguments of a call are still counted.
    pub fn objections(
        &mut self,
        _text: &str,
        names: &Names,
        ast: &Ast,
        untyped: &[Span],
    ) -> Vec<Objection> {
        let is_whole_file = !self.program.has_begun && self.program.is_last_group(ast);
        let mut untyped = untyped.to_vec();
        untyped.sort_unstable();
        let mark = self.table.begin_trial();
        let mut program = Program::default();
        self.trial_annotations.clear();
        let mut pass = Pass::new(
            names,
            ast,
            &mut self.table,
            &mut program,
            &mut self.trial_annotations,
        );
        pass.untyped = &untyped;
        pass.check_group(0..ast.segments.len(), &[]);
        pass.check_recursion();
        if is_whole_file {
            pass.check_whole_file();
        }

        let mut objections = Vec::new();
        for problem in mem::take(&mut pass.problems) {
            let name = match problem.cause {
                Cause::Undeclared(name) if self.program.doubts.may_declare(name) => continue,
                Cause::Undeclared(name) => Some(name),
                Cause::Unused(entry) | Cause::Duplicate { second: entry, .. } => {
                    Some(self.table[entry].name.name)
                }
                _ => None,
            };
            objections.push(Objection {
                code: problem.code,
                span: problem.span,
                name,
            });
        }
        self.table.end_trial(mark);
        objections
    }

    /// Checks what needs the whole file: recursion, the use of the globals, and `START`.
    pub fn finish(mut self, text: &str, names: &Names) -> Findings {
        self.findings(text, names)
    }

    /// Does what [`finish`](Self::finish) does, and describes the tree too.
    ///
    /// # Panics
    ///
    /// If the trees were not [kept](Trees::Kept).
    pub fn into_semantics<'a>(mut self, text: &str, names: &Names, ast: &Ast<'a>) -> Semantics<'a> {
        assert_eq!(self.trees, Trees::Kept);
        let findings = self.findings(text, names);
        Semantics::new(findings, ast, &self.table, self.annotations)
    }

    fn findings(&mut self, text: &str, names: &Names) -> Findings {
        let no_tree = Ast::default();
        let mut pass = Pass::new(
            names,
            &no_tree,
            &mut self.table,
            &mut self.program,
            &mut self.annotations,
        );
        pass.check_recursion();
        pass.check_start();
        pass.check_whole_file();
        Findings {
            diagnostics: mem::take(&mut self.messages).finish(text, &mut pass),
            unchecked: self.program.unchecked,
        }
    }
}

#[cfg(test)]
mod tests {
    use bumpalo::Bump;
    use simpl_diagnostics::Code::*;

    use super::*;
    use crate::testing::{codes, parse, parse_part};

    /// Checks a file that `|` cuts into groups, and drops each tree. The headings of a group are
    /// declared beforehand unless it begins with a blank.
    fn codes_in_groups(marked: &str) -> Vec<Code> {
        let text = marked.replace('|', "\n");
        let mut groups = Vec::new();
        let mut start = 0;
        for group in marked.split('|') {
            groups.push(Span::from(start..start + group.len()));
            start += group.len() + 1;
        }
        let name_arena = Bump::new();
        let mut names = Names::new(&name_arena);
        let mut checker = Checker::new(Trees::Dropped);
        for &group in groups[1..].iter().filter(|it| !text[**it].starts_with(' ')) {
            let arena = Bump::new();
            for segment in parse_part(&text, group, &mut names, &arena).segments {
                if let Some(heading) = segment.heading {
                    checker.declare_heading(heading);
                }
            }
        }
        for group in groups {
            let arena = Bump::new();
            let ast = parse_part(&text, group, &mut names, &arena);
            checker.check_segments(&text, &names, &ast, 0..ast.segments.len(), &[]);
        }
        let mut found = checker.finish(&text, &names).diagnostics;
        found.sort_by_key(Diagnostic::span);
        found.iter().map(|it| it.code).collect()
    }

    #[test]
    fn groups_give_what_the_whole_file_gives() {
        let cases: [(&str, &[Code]); 7] = [
            ("INT G CALL P(1)|PROC P(INT N) G := ABS(N)", &[]),
            (
                "INT G, H CALL P|PROC P(INT N) G := N",
                &[UnusedVariable, ArgumentCount],
            ),
            (
                "PROC A CALL B|PROC B CALL C|PROC C CALL A START A",
                &[MissingRec; 3],
            ),
            ("INT P P := 1|PROC P", &[DuplicateName]),
            ("CALL P(1)|PROC P|PROC P(INT N)", &[DuplicateName]),
            ("INT ARRAY A(2)|PROC P A(2) := 1 START P", &[OutOfRange]),
            (
                "PROC P INT X X := ABS(1)|PROC Q X := ABS(2) START Q",
                &[UnknownName],
            ),
        ];
        for (marked, expected) in cases {
            assert_eq!(codes_in_groups(marked), expected, "{marked}");
            assert_eq!(codes(&marked.replace('|', "\n")), expected, "{marked}");
        }
    }

    #[test]
    fn a_heading_that_is_found_late_still_declares_its_name() {
        assert_eq!(codes_in_groups("CALL P| PROC P"), []);
    }

    #[test]
    fn symbols_are_numbered_alike_however_the_headings_were_declared() {
        let text = "INT G PROC P(INT N) G := ABS(N) PROC Q CALL P(G) START Q";
        let arena = Bump::new();
        let (names, ast) = parse(text, &arena);
        let mut checker = Checker::new(Trees::Kept);
        checker.declare_heading(ast.segments[2].heading.unwrap());
        checker.check_segments(text, &names, &ast, 0..2, &[]);
        checker.check_segments(text, &names, &ast, 2..3, &[]);
        let in_groups = checker.into_semantics(text, &names, &ast);
        let whole = crate::check(text, &names, &ast);
        assert_eq!(format!("{in_groups:?}"), format!("{whole:?}"));
        let order: Vec<&str> = whole.symbols().map(|(_, it)| &text[it.name.span]).collect();
        assert_eq!(order, ["P", "Q", "G", "N"]);
    }

    #[test]
    fn a_trial_leaves_no_trace() {
        let text = "INT G, H\nPROC P G := X + X CALL P START P";
        let arena = Bump::new();
        let mut names = Names::new(&arena);
        let globals = parse_part(text, Span::new(0, 8), &mut names, &arena);
        let trial = parse_part(text, Span::from(9..text.len()), &mut names, &arena);
        let mut checker = Checker::new(Trees::Dropped);
        checker.check_segments(text, &names, &globals, 0..1, &[]);
        for _ in 0..2 {
            let objections = checker.objections(text, &names, &trial, &[]);
            let found: Vec<_> = objections.iter().map(|it| (it.code, it.name)).collect();
            assert_eq!(found, [(UnknownName, names.find("X")), (MissingRec, None)]);
        }
        let diagnostics = checker.finish(text, &names).diagnostics;
        let found: Vec<Code> = diagnostics.iter().map(|it| it.code).collect();
        assert_eq!(found, [UnusedVariable, UnusedVariable]);
    }

    #[test]
    fn an_untyped_name_fits_everywhere_but_arguments_are_counted() {
        let text = "INT V, U V := F('a') .CON. V(1) V := F INT FUNC F(INT P) RETURN('b')";
        let arena = Bump::new();
        let (names, ast) = parse(text, &arena);
        let untyped = ["V,", "F(I", "P)"].map(|place| {
            let start = text.find(place).unwrap();
            Span::from(start..start + 1)
        });
        let objections = Checker::new(Trees::Dropped).objections(text, &names, &ast, &untyped);
        let found: Vec<Code> = objections.iter().map(|it| it.code).collect();
        assert_eq!(found, [ArgumentCount, UnusedVariable]);
    }
}

//! The rule of Nakanishi and Ohno (1979), section 3: when SYNERR holds an error code, the semantic
//! analysis of that statement is suppressed.
//!
//! The tree of such a statement holds what the parser assumed, such as `Φ` and `φ`. A message about
//! it would be a message about a guess. All other statements are checked as usual, even those inside
//! a broken `IF`. `doubt.rs` deals with what a broken statement leaves in doubt elsewhere.

use simpl_ast::{Stmt, StmtId, StmtKind};

use crate::flow::{Loop, Reach};
use crate::pass::{Pass, slot};

impl<'a> Pass<'a, '_> {
    /// Every statement passes through here.
    #[inline]
    pub fn check_or_suppress(&mut self, id: StmtId<'a>) {
        if self.ast[id].synerr.has_error() {
            self.suppress(id);
        } else {
            self.statement(id);
        }
    }

    /// Reports nothing about the statement, and keeps it from causing messages about others.
    #[cold]
    fn suppress(&mut self, id: StmtId<'a>) {
        let statement = &self.ast[id];
        self.program.unchecked += 1;

        // A broken declaration still declares its names, or each use of them would be reported.
        if let StmtKind::Declaration(scalar, declarators) = statement.kind {
            self.declaration(id, scalar, declarators);
        }
        self.mention_names(statement);

        let outer_loop = self.flow.innermost_loop;
        if let StmtKind::While { .. } = statement.kind {
            self.flow.innermost_loop = Loop::Exited;
        }
        for block in statement.blocks() {
            self.block(block, Reach::Live);
        }
        self.flow.innermost_loop = outer_loop;
        self.watch_escape(statement.span);
        self.flow.lose_track();
    }

    /// A heading has a SYNERR too. Its name and its parameters are declared without types.
    pub fn suppress_heading(&mut self) {
        self.program.unchecked += 1;
        self.flow.lose_track();
    }

    /// The variables that a broken statement names are not unused.
    fn mention_names(&mut self, statement: &Stmt<'a>) {
        for root in statement.exprs() {
            for expr in self.ast.postorder(root) {
                if let Some(ident) = self.ast[expr].ident() {
                    self.annotations.meanings[slot(expr)] = self.look_up(ident.name);
                }
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use simpl_diagnostics::Code::*;

    use crate::testing::codes;

    #[test]
    fn a_statement_with_synerr_gets_no_semantic_message() {
        assert_eq!(codes("INT A A := 'x' * (UNDECLARED 1)"), []);
        assert_eq!(codes("INT A A := 'x' * (UNDECLARED + 1)").len(), 2);
    }

    #[test]
    fn rule_e4_i_is_a_warning_and_suppresses_nothing() {
        assert_eq!(codes("WRITEL(MOD(1 'x'))"), [WrongType]);
    }

    #[test]
    fn the_other_statements_are_still_checked() {
        assert_eq!(codes("INT A, B, C A := (B C)\nEXIT"), [ExitOutsideLoop]);
        assert_eq!(codes("INT A IF A + THEN A := 'x' END"), [WrongType]);
    }

    #[test]
    fn a_broken_declaration_declares_its_names_and_is_no_duplicate() {
        assert_eq!(codes("INT A = , B\nA := 'x'"), []);
        assert_eq!(codes("INT A\nINT A = \nWRITEL(A)"), []);
    }

    #[test]
    fn a_broken_heading_needs_no_rec_but_the_rest_of_its_cycle_does() {
        assert_eq!(codes("PROC P(N) CALL P(1)"), []);
        assert_eq!(
            codes("PROC P(N) CALL Q PROC Q CALL P(1) START Q"),
            [MissingRec]
        );
    }
}

//! The analyzers of the compound statements, which hold blocks.

use simpl_ast::{Arm, Block, ExprId, Rule, StmtKind};
use simpl_lexer::TokenKind::{self, *};

use crate::Parser;
use crate::cursor::TokenSet;
use crate::dispatcher::Awaited;

impl<'a> Parser<'a, '_> {
    /// `"IF" expr "THEN" block [ "ELSE" block ] "END"`, as in `IF A < 0 THEN A := -A END`
    pub fn if_statement(&mut self) -> StmtKind<'a> {
        let condition = self.header(If, Then);
        let then = self.block(&[Else, End]);
        let otherwise = self.else_part();
        self.end();
        StmtKind::If(self.arena.alloc(simpl_ast::If {
            condition,
            then,
            otherwise,
        }))
    }

    /// `"WHILE" expr "DO" block "END"`, as in `WHILE I < N DO I := I + 1 END`
    pub fn while_statement(&mut self) -> StmtKind<'a> {
        let condition = self.header(While, Do);
        let body = self.block(&[End]);
        self.end();
        StmtKind::While { condition, body }
    }

    /// `"CASE" expr "OF" arm { arm } [ "ELSE" block ] "END"`, as in `CASE N OF \0\ EXIT END`
    pub fn case_statement(&mut self) -> StmtKind<'a> {
        let selector = self.header(Case, Of);
        let mut arms = bumpalo::vec![in self.arena; self.arm()];
        while self.at(Backslash) {
            arms.push(self.arm());
        }
        let otherwise = self.else_part();
        self.end();
        StmtKind::Case(self.arena.alloc(simpl_ast::Case {
            selector,
            arms: arms.into_bump_slice(),
            otherwise,
        }))
    }

    /// `header = keyword expr keyword`, as in `IF A < 0 THEN`
    pub fn header(&mut self, first: TokenKind, last: TokenKind) -> ExprId<'a> {
        self.bump(first);
        let expr = self.unbracketed_expr();
        if self.eat(last) {
            expr
        } else {
            self.recover_in_header(expr, last)
        }
    }

    /// `arm = label block`, as in `\0\ EXIT`
    fn arm(&mut self) -> Arm<'a> {
        let label = self.label();
        let body = self.block(&[Backslash, Else, End]);
        Arm { label, body }
    }

    /// `label = "\" constant "\"`, as in `\-1\`
    pub fn label(&mut self) -> ExprId<'a> {
        self.expect(Backslash);
        let constant = self.constant();
        self.expect(Backslash);
        constant
    }

    /// `[ "ELSE" block ]`, as in `ELSE A := 0`
    fn else_part(&mut self) -> Option<Block<'a>> {
        if self.eat(Else) {
            Some(self.block(&[End]))
        } else {
            None
        }
    }

    /// `block = { statement }`, as in `A := 1  B := 2`
    ///
    /// The block ends at one of its `closers`, or at a closer of a block around it. So a missing
    /// `END` does not make an outer `ELSE` a second mistake.
    #[inline]
    fn block(&mut self, closers: TokenSet) -> Block<'a> {
        // The faults of the header are reported now, before those of the statements in the block.
        self.report();
        let outer = self.awaited;
        self.awaited = Awaited {
            end: true,
            else_part: outer.else_part || closers.contains(&Else),
            arm: outer.arm || closers.contains(&Backslash),
        };
        let block = self.nested(Self::statements);
        self.awaited = outer;
        block
    }

    /// `"END"`
    fn end(&mut self) {
        if !self.eat(End) {
            self.assume(Rule::Unclosed, End);
        }
    }
}

#[cfg(test)]
mod tests {
    use crate::testing::check;

    #[test]
    fn compound_statements_nest() {
        let text = r"IF A THEN WHILE B DO END ELSE CASE C OF \1\ \-2\ EXIT ELSE END END";
        check(text, text, "");
    }

    #[test]
    fn an_open_block_ends_with_its_segment() {
        check("IF A THEN EXIT", "IF A THEN EXIT END", "unclosed");
        check("WHILE A DO PROC P", "WHILE A DO END PROC P", "unclosed");
        check("WHILE A DO START P", "WHILE A DO END START P", "unclosed");
    }

    #[test]
    fn the_closer_of_an_outer_block_ends_an_inner_one() {
        check(
            "IF A THEN WHILE B DO ELSE END",
            "IF A THEN WHILE B DO END ELSE END",
            "unclosed",
        );
        check(
            r"CASE A OF \1\ IF B THEN \2\ END",
            r"CASE A OF \1\ IF B THEN END \2\ END",
            "unclosed",
        );
    }

    #[test]
    fn a_second_else_is_omitted() {
        check("IF A THEN ELSE ELSE END", "IF A THEN ELSE END", "unopened");
    }

    #[test]
    fn a_case_gets_its_first_label() {
        check(
            "CASE A OF END",
            r"CASE A OF \Φ\ END",
            "assumed assumed assumed",
        );
        check(
            r"CASE A OF \1 EXIT END",
            r"CASE A OF \1\ EXIT END",
            "assumed",
        );
    }
}

//! The dispatcher, from section 3 of the paper: the routine that classifies statements and gives
//! control to their analyzers.

use std::mem;

use simpl_ast::{Block, Rule, Stmt, StmtId, SynErr};
use simpl_diagnostics::Span;
use simpl_lexer::TokenKind::*;

use crate::cursor::TokenSet;
use crate::{Analyzer, Parser, Step};

/// Each of these tokens ends a block, if a compound statement is waiting for it.
const BLOCK_CLOSERS: TokenSet = &[End, Else, Backslash];

/// Illegal tokens are omitted up to one of these, or up to a reserved word.
const RESUMES_PARSING: TokenSet = &[Name, Backslash, EndOfFile];

/// The closers that some open compound statement, not only the innermost, is waiting for.
#[derive(Clone, Copy)]
pub(crate) struct Awaited {
    pub end: bool,
    pub else_part: bool,
    pub arm: bool,
}

impl Awaited {
    pub const NOTHING: Awaited = Awaited {
        end: false,
        else_part: false,
        arm: false,
    };
}

/// What an analyzer built, with the text that it read and the codes that it set.
pub(crate) struct Analyzed<T> {
    pub result: T,
    pub span: Span,
    pub synerr: SynErr,
}

impl<'a> Parser<'a, '_> {
    /// The dispatcher. It calls the analyzer that the current token asks for, and returns the
    /// statement. It returns `None` if no statement begins with that token.
    #[inline]
    pub fn dispatch(&mut self) -> Option<StmtId<'a>> {
        let analyzer = match self.token.kind {
            // A statement that begins with `:=` is an assignment to Φ.
            Name | ImaginativeOperand | Assign => Self::assignment,
            If => Self::if_statement,
            While => Self::while_statement,
            Case => Self::case_statement,
            Call => Self::call_statement,
            Return => Self::return_statement,
            Exit => Self::exit_statement,
            Abort => Self::abort_statement,
            Read => Self::read_statement,
            Write => Self::write_statement,
            Writel => Self::writel_statement,
            kind if kind.is_type() && !self.at_heading() => Self::declaration,
            _ => return None,
        };
        let analyzed = self.analyze(Analyzer::Statement, analyzer);
        Some(self.ast.stmts.alloc(Stmt {
            kind: analyzed.result,
            span: analyzed.span,
            synerr: analyzed.synerr,
        }))
    }

    /// Clears SYNERR, calls an analyzer, and reports the codes that it has set when it returns.
    #[inline]
    pub fn analyze<T>(
        &mut self,
        which: Analyzer,
        analyzer: impl FnOnce(&mut Self) -> T,
    ) -> Analyzed<T> {
        // Statements nest, so the codes of the statement around this one are put aside.
        let outer_synerr = mem::replace(&mut self.synerr, SynErr::CLEAR);
        let start = self.token.span.start;

        self.tell(Step::Enter(which));
        let result = analyzer(self);
        self.report();
        self.tell(Step::Return(self.synerr));

        Analyzed {
            result,
            span: self.span_from(start),
            synerr: mem::replace(&mut self.synerr, outer_synerr),
        }
    }

    /// `{ statement }`, as in `A := 1  B := 2`
    ///
    /// Nothing separates the statements. They go on up to a token that ends the block.
    pub fn statements(&mut self) -> Block<'a> {
        let first = self.open_statements.len();
        loop {
            if let Some(statement) = self.dispatch() {
                self.open_statements.push(statement);
            } else if self.at_end_of_block() {
                break;
            } else if self.at(Start) {
                self.start();
            } else if self.at_any(BLOCK_CLOSERS) {
                self.omit_unopened_closer();
            } else {
                self.omit_illegal_tokens();
            }
        }
        let block = self.arena.alloc_slice_copy(&self.open_statements[first..]);
        self.open_statements.truncate(first);
        block
    }

    fn at_end_of_block(&self) -> bool {
        match self.token.kind {
            End | Start => self.awaited.end,
            Else => self.awaited.else_part,
            Backslash => self.awaited.arm,
            EndOfFile => true,
            _ => self.at_heading(),
        }
    }

    /// The paper's illegal statement, which begins with neither a name nor a reserved word. Its
    /// tokens are omitted up to one that may begin a statement.
    ///
    /// `) + 1 A := 2` is analyzed as `A := 2`.
    pub fn omit_illegal_tokens(&mut self) {
        self.analyze(Analyzer::Stray, |parser| {
            parser.omit(Rule::Omitted);
            while !parser.token.kind.is_reserved() && !parser.at_any(RESUMES_PARSING) {
                parser.omit(Rule::Omitted);
            }
        });
    }

    /// Omits an `END`, an `ELSE` or the whole label of an arm, for which no statement is waiting.
    ///
    /// `A := 1 END` is analyzed as `A := 1`.
    fn omit_unopened_closer(&mut self) {
        const IN_LABEL: TokenSet = &[Backslash, Minus, Integer, Real, String, Char];
        self.analyze(Analyzer::Stray, |parser| {
            let is_label = parser.at(Backslash);
            parser.omit(Rule::Unopened);
            while is_label && parser.at_any(IN_LABEL) && parser.on_same_line() {
                parser.omit(Rule::Unopened);
            }
        });
    }
}

#[cfg(test)]
mod tests {
    use crate::testing::{check, codes_of_statements};

    #[test]
    fn synerr_is_cleared_for_each_statement() {
        assert_eq!(codes_of_statements("A := * 1  B := 2"), ["E3", ""]);
    }

    #[test]
    fn a_statement_and_those_inside_it_keep_their_codes_apart() {
        assert_eq!(codes_of_statements("IF A + THEN B := 1 END"), ["", "E2"]);
        assert_eq!(codes_of_statements("IF A THEN B := * 1 END"), ["E3", ""]);
    }

    #[test]
    fn illegal_tokens_are_omitted_up_to_a_name_or_a_reserved_word() {
        check(") + 1 A := 2", "A := 2", "omitted omitted omitted");
        check("THEN ; EXIT", "EXIT", "omitted omitted");
    }

    #[test]
    fn a_semicolon_belongs_to_neither_statement() {
        assert_eq!(codes_of_statements("A := 1; B := 2"), ["", ""]);
    }

    #[test]
    fn a_closer_that_nothing_awaits_is_omitted() {
        check("A := 1 END", "A := 1", "unopened");
        check("WHILE A DO ELSE END", "WHILE A DO END", "unopened");
        check(r"\-1\ EXIT", "EXIT", "unopened unopened unopened unopened");
    }
}

//! The dispatcher, and the analyzers of simple statements.

use simpl_ast::{ExprId, Rule, Stmt, StmtId, StmtKind};
use simpl_lexer::TokenKind::{self, *};

use crate::Parser;
use crate::rules::Elements;

type Analyzer<'a, 't> = fn(&mut Parser<'a, 't>) -> StmtKind<'a>;

impl<'a, 't> Parser<'a, 't> {
    /// The dispatcher: clears SYNERR, calls the analyzer that the first token asks for, and reports
    /// the codes when it returns. Gives `None` if no statement begins here.
    pub fn dispatch(&mut self) -> Option<StmtId<'a>> {
        let analyzer: Analyzer = match self.token.kind {
            Name | ImaginativeOperand | Assign => Self::assignment,
            If => Self::if_statement,
            While => Self::while_statement,
            Case => Self::case_statement,
            Call => Self::call_statement,
            Return => Self::return_statement,
            Exit | Abort => Self::jump,
            Read => Self::read_statement,
            Write | Writel => Self::write_statement,
            kind if kind.is_type() && !self.at_heading() => Self::declaration,
            _ => return None,
        };
        let (kind, span, synerr) = self.analyze(analyzer);
        Some(self.ast.stmts.alloc(Stmt { kind, span, synerr }))
    }

    /// No statement begins with the current token. Tokens are omitted up to one that may.
    pub fn omit_illegal_tokens(&mut self) {
        self.analyze(|p| {
            p.omit(Rule::Omitted);
            while !p.token.kind.is_reserved()
                && !matches!(p.token.kind, Name | Backslash | EndOfFile)
            {
                p.omit(Rule::Omitted);
            }
        });
    }

    /// `variable ":=" expr`
    fn assignment(&mut self) -> StmtKind<'a> {
        let target = if self.at(Assign) {
            self.imaginative_target()
        } else {
            self.variable()
        };
        if self.at(Equal) {
            self.substitute(Assign);
        } else if !self.at(Assign) && !self.on_same_line() {
            self.assume(Rule::Assumed, Assign);
            return StmtKind::Assign {
                target,
                value: self.imaginative_operand(Rule::Assumed, Integer),
            };
        } else {
            self.expect(Assign);
        }
        StmtKind::Assign {
            target,
            value: self.last_expr(),
        }
    }

    /// A statement that begins with `:=` is the rest of the one that the `:=` cut short, if any.
    fn imaginative_target(&mut self) -> ExprId<'a> {
        let rule = self.last_rule_at(self.position).unwrap_or(Rule::E3);
        self.last_end = self.token.span.start;
        self.imaginative_operand(rule, Name)
    }

    /// An expression with no bracket after it. Rule E1.i is carried over to it: an operand on the
    /// same line, if it cannot begin the next statement, gets an imaginative operator.
    pub fn last_expr(&mut self) -> ExprId<'a> {
        let mut expr = self.expr();
        while self.at_operand() && !self.at_assignment() && self.on_same_line() {
            expr = self.imaginative_operation(Rule::Assumed, expr);
        }
        expr
    }

    pub fn at_assignment(&self) -> bool {
        self.at_name() && matches!(self.next.kind, Assign | LeftParen | LeftBracket)
    }

    /// `"CALL" name [ arguments ]`
    fn call_statement(&mut self) -> StmtKind<'a> {
        self.bump();
        StmtKind::Call(if self.at(Func) {
            self.imaginative_operand(Rule::Assumed, Name)
        } else {
            self.designator()
        })
    }

    /// `"RETURN" [ "(" expr ")" ]`
    fn return_statement(&mut self) -> StmtKind<'a> {
        self.bump();
        StmtKind::Return(self.eat(LeftParen).then(|| self.enclosed(RightParen)))
    }

    /// `"EXIT" | "ABORT"`
    fn jump(&mut self) -> StmtKind<'a> {
        if self.bump().kind == Exit {
            StmtKind::Exit
        } else {
            StmtKind::Abort
        }
    }

    /// `"READ" "(" variable { "," variable } ")"`
    fn read_statement(&mut self) -> StmtKind<'a> {
        self.bump();
        self.expect(LeftParen);
        StmtKind::Read(self.list(Elements {
            parse: Self::variable,
            begins: Self::at_name,
            missing_comma: Rule::E4i,
        }))
    }

    /// `"WRITE" arguments | "WRITEL" [ arguments ]`
    fn write_statement(&mut self) -> StmtKind<'a> {
        let ends_line = self.bump().kind == TokenKind::Writel;
        let values = if ends_line && !self.at(LeftParen) {
            &[]
        } else {
            self.arguments()
        };
        StmtKind::Write { values, ends_line }
    }
}

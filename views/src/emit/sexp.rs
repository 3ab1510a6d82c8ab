//! `--format sexp`: tokens and trees in a form that a student's compiler can print too.
//!
//! It has no positions and no nodes for parentheses. `grader/course/sexp.md` lists the forms.

use std::io::{self, Write};

use simpl_ast::{
    Block, Declarator, ExprId, ExprKind, Heading, Ident, Param, Segment, StmtId, StmtKind,
};
use simpl_frontend::Bump;
use simpl_lexer::{Lexer, Names, Token, TokenKind, integer_value, string_value};
use simpl_sema::Semantics;

use super::record::type_name;
use super::tokens::class;
use super::tree::Tree;
use super::walk::DEEPEST_INDENT;

/// One token a line, as `(class value)`.
pub fn tokens(text: &str, out: &mut dyn Write) -> io::Result<()> {
    for token in Lexer::new(text, &mut Names::new(&Bump::new())) {
        let value = token_value(token, &text[token.span]);
        writeln!(out, "({} {value})", class(token.kind))?;
    }
    Ok(())
}

fn token_value(token: Token, text: &str) -> String {
    match token.kind {
        TokenKind::Name | TokenKind::Real => text.to_owned(),
        TokenKind::Integer => integer_value(text).unwrap_or_default().to_string(),
        TokenKind::String => quoted(string_value(text, &Bump::new())),
        TokenKind::Char => quoted(&text[1..text.len() - 1]),
        kind if class(kind) == "punctuation" => quoted(kind.text()),
        kind if kind.text().is_empty() => quoted(text),
        kind => kind.text().to_owned(),
    }
}

fn quoted(text: &str) -> String {
    let escaped = text.replace('\\', "\\\\").replace('"', "\\\"");
    format!("\"{}\"", simpl_diagnostics::printable(&escaped))
}

/// What is still to be printed. These wait on a stack, since a sum is as deep as it is long.
enum Piece<'a> {
    Atom(String),
    List(Vec<Piece<'a>>),
    /// The piece starts a line of its own.
    Line(Box<Piece<'a>>),
    Stmt(StmtId<'a>),
    /// An expression, which a typed tree wraps in its type.
    Typed(ExprId<'a>),
    /// A constant of a declaration or an arm, which has no type written around it.
    Constant(ExprId<'a>),
    Close,
}

use Piece::{Constant, List, Typed};

fn atom<'a>(text: impl ToString) -> Piece<'a> {
    Piece::Atom(text.to_string())
}

fn list<'a>(head: &str, rest: impl IntoIterator<Item = Piece<'a>>) -> Piece<'a> {
    List([atom(head)].into_iter().chain(rest).collect())
}

fn line(piece: Piece) -> Piece {
    Piece::Line(Box::new(piece))
}

fn block(body: Block) -> impl Iterator<Item = Piece> {
    body.iter().map(|&id| line(Piece::Stmt(id)))
}

fn all_typed<'a>(ids: &'a [ExprId<'a>]) -> impl Iterator<Item = Piece<'a>> {
    ids.iter().copied().map(Typed)
}

pub struct Printer<'a> {
    pub tree: &'a Tree<'a>,
    /// Only a typed tree has them.
    pub types: Option<&'a Semantics<'a>>,
}

impl<'a> Printer<'a> {
    pub fn print(&self, out: &mut dyn Write) -> io::Result<()> {
        let mut stack = vec![self.program()];
        let mut depth = 0;
        let mut separator = String::new();
        while let Some(piece) = stack.pop() {
            match piece {
                Piece::Atom(text) => {
                    write!(out, "{separator}{text}")?;
                    separator = " ".into();
                }
                List(pieces) => {
                    write!(out, "{separator}(")?;
                    separator.clear();
                    depth += 1;
                    stack.push(Piece::Close);
                    stack.extend(pieces.into_iter().rev());
                }
                Piece::Close => {
                    write!(out, ")")?;
                    separator = " ".into();
                    depth -= 1;
                }
                Piece::Line(piece) => {
                    separator = format!("\n{}", "  ".repeat(DEEPEST_INDENT.min(depth)));
                    stack.push(*piece);
                }
                Piece::Stmt(id) => stack.push(self.statement(id)),
                Typed(id) => stack.push(self.typed(id)),
                Constant(id) => stack.push(self.expression(id, Constant)),
            }
        }
        writeln!(out)
    }

    fn name(&self, name: Ident) -> Piece<'a> {
        atom(self.tree.spelling.of(name))
    }

    fn program(&self) -> Piece<'a> {
        let mut items = Vec::new();
        for &Segment { heading, body, .. } in &self.tree.ast.segments {
            match heading {
                Some(heading) => items.push(line(self.segment(heading, body))),
                None => items.extend(block(body)),
            }
        }
        if let Some(start) = self.tree.ast.start {
            items.push(line(list("START", [self.name(start.name)])));
        }
        list("program", items)
    }

    fn segment(&self, heading: &Heading, body: Block<'a>) -> Piece<'a> {
        let mut items = Vec::new();
        if heading.recursive {
            items.push(atom("REC"));
        }
        match heading.result {
            Some(scalar) => items.extend([atom(type_name(scalar, false)), atom("FUNC")]),
            None => items.push(atom("PROC")),
        }
        items.push(self.name(heading.name));
        let parameters = heading.params.iter().map(|it| self.parameter(it));
        items.push(list("parameters", parameters));
        items.extend(block(body));
        List(items)
    }

    fn parameter(&self, parameter: &Param) -> Piece<'a> {
        let mut items = Vec::new();
        if parameter.by_reference {
            items.push(atom("REF"));
        }
        items.push(atom(type_name(parameter.scalar, parameter.is_array)));
        items.push(self.name(parameter.name));
        List(items)
    }

    fn statement(&self, id: StmtId<'a>) -> Piece<'a> {
        let otherwise = |body: Option<Block<'a>>| body.map(|it| line(list("ELSE", block(it))));
        match self.tree.ast[id].kind {
            StmtKind::Declaration(scalar, declarators) => {
                let mut items = vec![atom(type_name(scalar, false))];
                items.extend(declarators.iter().map(|it| self.declarator(it)));
                list("declare", items)
            }
            StmtKind::Assign { target, value } => list(":=", [Typed(target), Typed(value)]),
            StmtKind::If(it) => {
                let mut items = vec![Typed(it.condition), line(list("THEN", block(it.then)))];
                items.extend(otherwise(it.otherwise));
                list("IF", items)
            }
            StmtKind::While { condition, body } => {
                list("WHILE", [Typed(condition), line(list("DO", block(body)))])
            }
            StmtKind::Case(it) => {
                let mut items = vec![Typed(it.selector)];
                for arm in it.arms {
                    let parts = [Constant(arm.label)].into_iter().chain(block(arm.body));
                    items.push(line(list("arm", parts)));
                }
                items.extend(otherwise(it.otherwise));
                list("CASE", items)
            }
            StmtKind::Call(callee) => match self.tree.ast[callee].kind {
                ExprKind::Apply(it) => self.application("CALL", it.name, it.args),
                _ => list("CALL", [self.expression(callee, Typed)]),
            },
            StmtKind::Return(value) => list("RETURN", value.map(Typed)),
            StmtKind::Exit => list("EXIT", []),
            StmtKind::Abort => list("ABORT", []),
            StmtKind::Read(targets) => list("READ", all_typed(targets)),
            StmtKind::Write { values, ends_line } => list(
                if ends_line { "WRITEL" } else { "WRITE" },
                all_typed(values),
            ),
        }
    }

    fn declarator(&self, declarator: &Declarator<'a>) -> Piece<'a> {
        let mut items = vec![self.name(declarator.name)];
        items.extend(declarator.length.map(|it| list("length", [Constant(it)])));
        items.extend(declarator.size.map(|it| list("size", [Constant(it)])));
        if !declarator.values.is_empty() {
            let values = declarator.values.iter().copied().map(Constant);
            items.push(list("values", values));
        }
        List(items)
    }

    fn application(&self, head: &str, name: Ident, arguments: &'a [ExprId<'a>]) -> Piece<'a> {
        list(
            head,
            [self.name(name)].into_iter().chain(all_typed(arguments)),
        )
    }

    fn typed(&self, id: ExprId<'a>) -> Piece<'a> {
        let expression = self.expression(id, Typed);
        match self.types {
            Some(types) if !matches!(self.tree.ast[id].kind, ExprKind::Paren(_)) => {
                list(&types.type_of(id).to_string(), [expression])
            }
            _ => expression,
        }
    }

    /// `operand` makes the piece for each expression inside this one.
    fn expression(&self, id: ExprId<'a>, operand: fn(ExprId<'a>) -> Piece<'a>) -> Piece<'a> {
        let expression = self.tree.ast[id];
        match expression.kind {
            ExprKind::Int(value) => atom(value),
            ExprKind::Real(value) => atom(format!("{value:?}")),
            ExprKind::Char(value) => list("char", [atom(quoted(&value.to_string()))]),
            ExprKind::String(&value) => atom(quoted(value)),
            ExprKind::Name(name) => self.name(Ident {
                name,
                span: expression.span,
            }),
            ExprKind::Apply(it) => self.application("apply", it.name, it.args),
            ExprKind::Part(_) => list("part", expression.operands().map(operand)),
            ExprKind::Paren(inner) => operand(inner),
            ExprKind::Unary(operator, inner) => list(operator.text(), [operand(inner)]),
            ExprKind::Binary(operator, left, right) => {
                list(operator.text(), [operand(left), operand(right)])
            }
            ExprKind::Imaginative => atom(TokenKind::ImaginativeOperand.text()),
        }
    }
}

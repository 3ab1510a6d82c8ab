//! What is correct, but people rarely write. It tells where a lost parenthesis belonged.

use simpl_ast::{Ast, BinaryOp, ExprId, ExprKind, Stmt, StmtKind, UnaryOp};
use simpl_diagnostics::Span;
use simpl_lexer::Name;

use crate::costs::Cost;
use crate::costs::oddity::*;

/// What an expression is used for.
#[derive(Clone, Copy)]
enum Place {
    Condition,
    Value,
    Argument,
    Unary(UnaryOp),
    Left(BinaryOp),
    Right(BinaryOp),
}

/// The cost of all that is odd in a window of the program.
pub fn oddity(ast: &Ast, window: Span) -> Cost {
    let statements = ast
        .stmts
        .values()
        .filter(|it| window.contains(Span::at(it.span.start)));
    let exprs = ast.exprs.iter().filter(|(_, it)| window.contains(it.span));
    statements
        .map(|it| of_statement(ast, it))
        .chain(exprs.map(|(id, _)| of_operands(ast, id)))
        .sum()
}

fn of_statement<'a>(ast: &Ast<'a>, statement: &Stmt<'a>) -> Cost {
    let if_empty = |block: &[_]| if block.is_empty() { EMPTY_BLOCK } else { 0.0 };
    match statement.kind {
        StmtKind::Assign { value, .. } | StmtKind::Return(Some(value)) => {
            in_place(ast, value, Place::Value)
        }
        StmtKind::If(it) => in_place(ast, it.condition, Place::Condition) + if_empty(it.then),
        StmtKind::While { condition, body } => {
            in_place(ast, condition, Place::Condition) + if_empty(body)
        }
        StmtKind::Declaration(_, all) if all.iter().any(|it| it.name.name == Name::IMAGINATIVE) => {
            NAMELESS_VARIABLE
        }
        StmtKind::Case(case) => in_place(ast, case.selector, Place::Argument),
        StmtKind::Write { values, .. } => values
            .iter()
            .map(|&value| in_place(ast, value, Place::Argument))
            .sum(),
        _ => 0.0,
    }
}

fn of_operands<'a>(ast: &Ast<'a>, expr: ExprId<'a>) -> Cost {
    match ast[expr].kind {
        ExprKind::Binary(op, left, right) => {
            let is_constant = is_constant(ast, left) && is_constant(ast, right);
            in_place(ast, left, Place::Left(op))
                + in_place(ast, right, Place::Right(op))
                + if is_constant { TWO_CONSTANTS } else { 0.0 }
                + if is_part_of_mean(ast, expr) {
                    PART_OF_MEAN
                } else {
                    0.0
                }
        }
        ExprKind::Unary(op, operand) => in_place(ast, operand, Place::Unary(op)),
        ExprKind::Part(part) => {
            let bounds = [part.start].into_iter().chain(part.length);
            bounds
                .map(|bound| in_place(ast, bound, Place::Argument))
                .sum()
        }
        ExprKind::Apply(apply) => {
            let arguments = apply
                .args
                .iter()
                .map(|&it| in_place(ast, it, Place::Argument));
            let is_group =
                matches!(apply.args, &[only] if matches!(ast[only].kind, ExprKind::Binary(..)));
            let is_nameless = apply.name.name == Name::IMAGINATIVE && is_group;
            arguments.sum::<Cost>() + if is_nameless { NAMELESS_FUNCTION } else { 0.0 }
        }
        _ => 0.0,
    }
}

/// Whether this is a sum whose last terms are divided by the number of all its terms.
fn is_part_of_mean<'a>(ast: &Ast<'a>, expr: ExprId<'a>) -> bool {
    const MOST_TERMS: usize = 10;
    let terms = |sum: ExprId<'a>| {
        let earlier = |&it: &ExprId<'a>| match ast[it].kind {
            ExprKind::Binary(BinaryOp::Add, left, _) => Some(left),
            _ => None,
        };
        std::iter::successors(Some(sum), earlier)
            .take(MOST_TERMS)
            .count() as f64
    };
    if let ExprKind::Binary(BinaryOp::Add, outside, quotient) = ast[expr].kind
        && let ExprKind::Binary(BinaryOp::Divide, dividend, divisor) = ast[quotient].kind
    {
        let inside = match ast[dividend].kind {
            ExprKind::Paren(sum) => sum,
            _ => dividend,
        };
        return match ast[divisor].kind {
            ExprKind::Int(count) => count as f64 == terms(outside) + terms(inside),
            ExprKind::Real(count) => count == terms(outside) + terms(inside),
            _ => false,
        };
    }
    false
}

fn in_place<'a>(ast: &Ast<'a>, mut expr: ExprId<'a>, place: Place) -> Cost {
    let mut cost = 0.0;
    while let ExprKind::Paren(inner) = ast[expr].kind {
        cost += of_parentheses(ast[inner].kind, place);
        expr = inner;
    }
    cost + of_role(ast, expr, place)
}

/// Parentheses that change nothing.
fn of_parentheses(inner: ExprKind, place: Place) -> Cost {
    match (inner, place) {
        (ExprKind::Binary(..), Place::Condition) => ROUND_CONDITION,
        (ExprKind::Binary(..), Place::Value | Place::Argument) => ROUND_WHOLE_VALUE,
        (ExprKind::Binary(..), Place::Unary(_)) => 0.0,
        (ExprKind::Binary(op, ..), Place::Left(outer)) if op.level() < outer.level() => 0.0,
        (ExprKind::Binary(op, ..), Place::Right(outer)) if op.level() < outer.level() => 0.0,
        (ExprKind::Binary(op, ..), Place::Right(BinaryOp::Subtract))
            if op.level() == BinaryOp::Add.level() =>
        {
            0.0
        }
        (ExprKind::Binary(op, ..), Place::Right(BinaryOp::Divide))
            if op.level() == BinaryOp::Divide.level() =>
        {
            0.0
        }
        (ExprKind::Binary(op, ..), Place::Left(outer) | Place::Right(outer)) => {
            let is_for_clarity =
                is_logical(outer) && is_truth(op) || op.level() > BinaryOp::Multiply.level();
            if is_for_clarity {
                FOR_CLARITY
            } else if op.level() == outer.level() {
                ROUND_EQUAL_OPERATION
            } else {
                ROUND_TIGHTER_OPERATION
            }
        }
        (ExprKind::Unary(..), Place::Left(_) | Place::Right(_)) => ROUND_TIGHTER_OPERATION,
        _ => ROUND_PRIMARY,
    }
}

/// A truth value where a number is usual, or the other way round.
fn of_role<'a>(ast: &Ast<'a>, expr: ExprId<'a>, place: Place) -> Cost {
    let wants_truth = match place {
        Place::Condition | Place::Unary(UnaryOp::Not) => true,
        Place::Left(op) | Place::Right(op) => is_logical(op),
        _ => false,
    };
    let is_truth = match ast[expr].kind {
        ExprKind::Binary(op, ..) => is_truth(op),
        ExprKind::Unary(op, _) => op == UnaryOp::Not,
        ExprKind::Int(_) if wants_truth && !matches!(place, Place::Condition) => {
            return CONSTANT_AS_TRUTH;
        }
        _ => return if wants_truth { VARIABLE_AS_TRUTH } else { 0.0 },
    };
    match place {
        _ if is_truth == wants_truth => 0.0,
        Place::Value => TRUTH_STORED,
        _ => TRUTH_AND_NUMBER_MIXED,
    }
}

fn is_logical(op: BinaryOp) -> bool {
    matches!(op, BinaryOp::And | BinaryOp::Or)
}

fn is_truth(op: BinaryOp) -> bool {
    is_logical(op) || op.is_relation()
}

fn is_constant<'a>(ast: &Ast<'a>, expr: ExprId<'a>) -> bool {
    matches!(
        ast[expr].kind,
        ExprKind::Int(_) | ExprKind::Real(_) | ExprKind::Char(_) | ExprKind::String(_)
    )
}

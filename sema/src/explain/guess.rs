//! The types that the author had in mind, where the pass found none or a wrong one.

use rustc_hash::FxHashMap;
use simpl_ast::{BinaryOp, ExprId, ExprKind, StmtKind, UnaryOp};
use simpl_lexer::{Name, TokenKind};

use super::Explainer;
use super::outline::{Access, Use};
use crate::Type;
use crate::table::Kind;
use crate::types::Need;

/// How many undeclared variables in a row may take their types from each other.
const DEEPEST: usize = 4;

/// Names that nearly always stand for a whole number.
const WHOLE_NAMES: &[&str] = &[
    "n", "i", "j", "k", "count", "size", "age", "year", "choice", "guess",
];
/// Parts of names that nearly always stand for a number with a fraction.
const FRACTION_NAMES: &[&str] = &[
    "mean", "median", "aver", "avg", "percent", "ratio", "area", "bmi", "frac",
];

/// Parts of names for quantities that keep a fraction if they are given one.
const MEASURE_NAMES: &str = "total sum cost price tax bill wage salary amount balance interest \
    discount fare speed distance volume weight celsius fahrenheit";

/// The type that an undeclared variable seems to have.
#[derive(Clone, Copy)]
pub(super) struct Inferred {
    pub ty: Type,
    /// No other type would make sense, or change what the program prints.
    pub is_plain: bool,
}

pub(super) fn is_text(ty: Type) -> bool {
    matches!(ty, Type::Char | Type::String)
}

pub(super) fn is_number(ty: Type) -> bool {
    matches!(ty, Type::Int | Type::Real)
}

/// The narrowest type that holds the values of both.
pub(super) fn common_type(one: Type, other: Type) -> Option<Type> {
    match (one, other) {
        _ if one == other => Some(one),
        _ if is_number(one) && is_number(other) => Some(Type::Real),
        _ if is_text(one) && is_text(other) => Some(Type::String),
        _ => None,
    }
}

pub(super) fn is_arithmetic(op: BinaryOp) -> bool {
    use BinaryOp::*;
    matches!(op, Add | Subtract | Multiply | Divide)
}

impl<'a> Explainer<'a, '_> {
    /// The type that an expression will have when its mistakes are mended.
    pub fn meant_type(&self, root: ExprId<'a>) -> Type {
        self.meant_type_within(root, &mut Vec::new())
    }

    /// `open` has the undeclared variables whose types are being sought.
    fn meant_type_within(&self, root: ExprId<'a>, open: &mut Vec<Name>) -> Type {
        if self.pass.type_of(root) != Type::Unknown && !self.is_arithmetic(root) {
            return self.pass.type_of(root);
        }
        let mut types: FxHashMap<ExprId<'a>, Type> = FxHashMap::default();
        for expr in self.ast.postorder(root) {
            self.spend(1);
            let of = |operand: ExprId<'a>| types.get(&operand).copied().unwrap_or(Type::Unknown);
            let ty = match self.ast[expr].kind {
                ExprKind::Binary(op, left, right) if is_arithmetic(op) => {
                    match (of(left), of(right)) {
                        (Type::String, _) | (_, Type::String) if op == BinaryOp::Add => {
                            Type::String
                        }
                        (Type::Char, Type::Char) if op == BinaryOp::Add => Type::String,
                        (Type::Char, Type::Char) => Type::Int,
                        (left, right) => left.arithmetic_with(right),
                    }
                }
                _ if self.pass.type_of(expr) != Type::Unknown => self.pass.type_of(expr),
                ExprKind::Binary(BinaryOp::Concatenate, ..) => Type::String,
                ExprKind::Binary(BinaryOp::Imaginative, ..) => Type::Unknown,
                ExprKind::Binary(..) | ExprKind::Unary(UnaryOp::Not, _) => Type::Int,
                ExprKind::Paren(inner) | ExprKind::Unary(_, inner) => of(inner),
                ExprKind::Part(part) => match of(part.base) {
                    Type::Array(element) => element.into(),
                    Type::Char => Type::String,
                    base => base,
                },
                ExprKind::Apply(apply) => match self.pass.entry_of(expr).map(|it| (it.kind, it.ty))
                {
                    Some((Kind::Intrinsic(_), _)) => {
                        apply.args.first().map_or(Type::Unknown, |&it| of(it))
                    }
                    Some((_, Type::Array(element))) => element.into(),
                    Some((_, Type::String)) => Type::Char,
                    _ => self.library_type(expr, apply.args.iter().map(|&it| of(it))),
                },
                ExprKind::Name(name) if self.pass.meaning(expr).is_none() => {
                    match self.library_type(expr, [].into_iter()) {
                        Type::Unknown => self.undeclared_type(expr, name, open),
                        ty => ty,
                    }
                }
                _ => Type::Unknown,
            };
            types.insert(expr, ty);
        }
        types.get(&root).copied().unwrap_or(Type::Unknown)
    }

    fn undeclared_type(&self, expr: ExprId<'a>, name: Name, open: &mut Vec<Name>) -> Type {
        // In `N := N + 1`, the `N` on the right must not widen the type, and INT widens nothing.
        if open.contains(&name) {
            return Type::Int;
        }
        let Some(segment) = self.segment_of(expr) else {
            return Type::Unknown;
        };
        if open.len() >= DEEPEST || !self.has_time() {
            return Type::Unknown;
        }
        match self.infer_within(name, &self.undeclared_uses(name, segment), open) {
            Some(Inferred { ty, is_plain: true }) => ty,
            _ => Type::Unknown,
        }
    }

    /// The type of an undeclared variable with these uses.
    pub fn infer(&self, name: Name, uses: &[Use<'a>]) -> Option<Inferred> {
        self.infer_within(name, uses, &mut Vec::new())
    }

    fn infer_within(&self, name: Name, uses: &[Use<'a>], open: &mut Vec<Name>) -> Option<Inferred> {
        let mut stored = Vec::new();
        let mut needs = Vec::new();
        let (mut is_input, mut is_divided) = (false, false);
        open.push(name);
        for it in uses.iter().filter(|it| !self.is_broken(it.statement)) {
            match self.access(it.expr) {
                Access::Assigned(value) if self.is_input_function(value) => is_input = true,
                Access::Assigned(value) => {
                    stored.push(self.meant_type_within(value, open));
                    is_divided |=
                        self.has_node(value, |it| self.is_operation(it, BinaryOp::Divide));
                }
                Access::Input => is_input = true,
                _ => needs.extend(self.need_of(it.expr)),
            }
        }
        open.pop();

        let known = stored.iter().copied().filter(|&ty| ty != Type::Unknown);
        let mut widest = None;
        for ty in known {
            widest = Some(common_type(widest.unwrap_or(ty), ty)?);
        }
        let is_used_as_text = needs.contains(&Need::Text) || needs.contains(&Need::TextOrArray);
        let is_all_known = !is_input && !stored.contains(&Type::Unknown);
        let (ty, is_plain) = match widest {
            Some(Type::Array(_)) => return None,
            Some(Type::Real) => (Type::Real, true),
            _ if needs.contains(&Need::Char) => (Type::Char, true),
            Some(Type::Char) if is_all_known => (Type::Char, true),
            Some(Type::Char | Type::String) => (Type::String, true),
            _ if needs.contains(&Need::Int) => (Type::Int, true),
            None if is_used_as_text && !needs.contains(&Need::Number) => (Type::String, true),
            // Whoever divides INTs for an average expects a fraction.
            Some(_) if is_divided && self.sounds_like_fraction(name) => (Type::Real, false),
            Some(_) if is_all_known => (Type::Int, true),
            _ => return self.infer_from_neighbours(name, uses, open),
        };
        Some(Inferred { ty, is_plain })
    }

    /// A number that is read could be an INT or a REAL. What it is computed with may tell.
    fn infer_from_neighbours(
        &self,
        name: Name,
        uses: &[Use<'a>],
        open: &mut Vec<Name>,
    ) -> Option<Inferred> {
        let (mut meets_int, mut meets_real, mut is_written, mut is_computed) =
            (false, false, false, false);
        open.push(name);
        for it in uses.iter().filter(|it| !self.is_broken(it.statement)) {
            let whole = self.arithmetic_root(it.expr);
            is_computed |= whole != it.expr;
            is_written |= matches!(self.owner(whole), Some(StmtKind::Write { .. }));
            if let Some(StmtKind::Assign { target, value }) = self.owner(whole)
                && value == whole
            {
                meets_real |= self.pass.type_of(target) == Type::Real;
            }
            meets_int |= self.need_of(whole) == Some(Need::Int);
            if let Some(other) = self.compared_with(whole) {
                is_computed = true;
                let ty = self.meant_type_within(other, open);
                meets_real |= ty == Type::Real;
                meets_int |= ty == Type::Int && self.bare_name(other).is_some();
            }
        }
        open.pop();
        let (ty, is_plain) = if meets_real {
            (Type::Real, !is_written && !meets_int)
        } else if meets_int || WHOLE_NAMES.contains(&self.pass.names.folded(name)) {
            (Type::Int, true)
        } else if is_computed {
            let may_have_fraction =
                self.sounds_like_fraction(name) || self.sounds_like_measure(name);
            (
                Type::Int,
                !may_have_fraction && self.has_only_whole_numbers(),
            )
        } else {
            // A word that is only read and written again can stay a text.
            let is_only_input = uses.iter().all(|it| {
                !self.is_broken(it.statement)
                    && matches!(
                        self.owner(it.expr),
                        Some(StmtKind::Read(_) | StmtKind::Write { .. })
                    )
            });
            (Type::String, is_only_input)
        };
        Some(Inferred { ty, is_plain })
    }

    /// Whether the program declares an INT, and has no REAL at all.
    fn has_only_whole_numbers(&self) -> bool {
        self.spend(self.text.len());
        let kinds = || self.tokens((0..self.text.len()).into()).map(|it| it.kind);
        kinds().any(|it| it == TokenKind::IntType)
            && !kinds().any(|it| matches!(it, TokenKind::Real | TokenKind::RealType))
    }

    pub fn sounds_like_fraction(&self, name: Name) -> bool {
        let name = self.pass.names.folded(name);
        FRACTION_NAMES.iter().any(|part| name.contains(part))
    }

    pub fn sounds_like_measure(&self, name: Name) -> bool {
        let name = self.pass.names.folded(name);
        MEASURE_NAMES.split(' ').any(|part| name.contains(part))
    }

    /// What the place of an expression needs, if it needs anything.
    pub fn need_of(&self, mut expr: ExprId<'a>) -> Option<Need> {
        let parent = loop {
            match self.parent(expr) {
                Some(parent) if matches!(self.ast[parent].kind, ExprKind::Paren(_)) => {
                    expr = parent
                }
                Some(parent) => break parent,
                None => return self.need_of_statement(expr),
            }
        };
        match self.ast[parent].kind {
            ExprKind::Binary(BinaryOp::Concatenate, ..) => Some(Need::Text),
            ExprKind::Binary(op, ..) if op.is_relation() => {
                match self.pass.type_of(self.compared_with(expr)?) {
                    Type::Int | Type::Real => Some(Need::Number),
                    Type::Char | Type::String => Some(Need::Text),
                    _ => None,
                }
            }
            ExprKind::Binary(op, ..) if is_arithmetic(op) => Some(Need::Number),
            ExprKind::Unary(UnaryOp::Negate, _) => Some(Need::Number),
            ExprKind::Part(part) if part.base == expr => None,
            ExprKind::Apply(apply) => {
                self.spend(apply.args.len());
                let position = apply.args.iter().position(|&it| it == expr)?;
                match self.pass.entry_of(parent)?.kind {
                    Kind::Intrinsic(intrinsic) => intrinsic.params().get(position).copied(),
                    Kind::Proc(callee) | Kind::Func(callee) => {
                        need_to_store(self.table.parameters(callee).get(position)?.ty)
                    }
                    _ => Some(Need::Int),
                }
            }
            _ => Some(Need::Int),
        }
    }

    fn need_of_statement(&self, expr: ExprId<'a>) -> Option<Need> {
        match self.owner(expr)? {
            StmtKind::Assign { target, value } if value == expr => {
                // `S[I] := …` takes a text, but `A[I] := …` takes an element.
                let ty = match self.ast[target].kind {
                    ExprKind::Part(part) => match self.pass.type_of(part.base) {
                        Type::Array(element) => element.into(),
                        base => base,
                    },
                    _ => self.pass.type_of(target),
                };
                need_to_store(ty)
            }
            StmtKind::If(_) | StmtKind::While { .. } => Some(Need::Int),
            StmtKind::Case(case) => match self.ast[case.arms.first()?.label].kind {
                ExprKind::Char(_) | ExprKind::String(_) => Some(Need::Char),
                _ => Some(Need::Int),
            },
            StmtKind::Return(_) => {
                need_to_store(self.heading(self.segment_of(expr)?)?.result?.into())
            }
            _ => None,
        }
    }

    /// The other side of the comparison that has this expression as one side.
    pub fn compared_with(&self, expr: ExprId<'a>) -> Option<ExprId<'a>> {
        match self.ast[self.parent(expr)?].kind {
            ExprKind::Binary(op, left, right) if op.is_relation() => {
                Some(if left == expr { right } else { left })
            }
            _ => None,
        }
    }

    /// The largest expression that is computed from this one by arithmetic alone.
    pub fn arithmetic_root(&self, mut expr: ExprId<'a>) -> ExprId<'a> {
        while let Some(parent) = self.parent(expr)
            && self.is_arithmetic(parent)
        {
            expr = parent;
        }
        expr
    }

    pub fn is_arithmetic(&self, expr: ExprId<'a>) -> bool {
        match self.ast[expr].kind {
            ExprKind::Binary(op, ..) => is_arithmetic(op),
            ExprKind::Paren(_) | ExprKind::Unary(UnaryOp::Negate, _) => true,
            _ => false,
        }
    }

    pub fn is_operation(&self, expr: ExprId<'a>, wanted: BinaryOp) -> bool {
        matches!(self.ast[expr].kind, ExprKind::Binary(op, ..) if op == wanted)
    }
}

fn need_to_store(ty: Type) -> Option<Need> {
    (is_number(ty) || is_text(ty)).then(|| Need::to_store(ty))
}

//! Declarations of variables.

use simpl_ast::{Declarator, ExprId, Scalar, StmtId};
use simpl_diagnostics::Code;

use crate::Type;
use crate::pass::Pass;
use crate::problem::{Cause, Role};
use crate::table::{Bounds, Kind};
use crate::types::Need;

impl<'a> Pass<'a, '_> {
    pub fn declaration(
        &mut self,
        statement: StmtId<'a>,
        scalar: Scalar,
        declarators: &'a [Declarator<'a>],
    ) {
        let is_broken = self.ast[statement].synerr.has_error();
        for (position, declarator) in declarators.iter().enumerate() {
            let kind = Kind::Variable {
                statement: statement.into_raw().into_u32(),
                position: position as u32,
            };
            let ty = Type::of(scalar, declarator.length.is_some());
            let Some(id) = self.declare_variable(declarator.name, kind, ty, is_broken) else {
                continue;
            };
            // The constants of a broken or an untyped variable cannot be judged.
            if self.table[id].ty == Type::Unknown {
                continue;
            }
            if declarator.length.is_some() || declarator.size.is_some() {
                let bounds = Bounds {
                    length: declarator
                        .length
                        .and_then(|it| self.length(it, declarator.values)),
                    size: declarator.size.and_then(|it| self.size(it, scalar)),
                };
                self.table.set_bounds(id, bounds);
            }
            for &value in declarator.values {
                let need = Need::to_store(scalar.into());
                self.value(value, need, Role::Initial(declarator.name));
            }
        }
    }

    /// Gives the number of elements of an array, if it is a possible one.
    fn length(&mut self, length: ExprId<'a>, values: &[ExprId<'a>]) -> Option<i64> {
        self.expr(length);
        let elements = self.integer_literal(length)?;
        if elements < 1 {
            self.report(Code::BadSize, self.span(length), Cause::NoElements);
            return None;
        }
        if let Some(&extra) = usize::try_from(elements).ok().and_then(|it| values.get(it)) {
            let cause = Cause::TooManyValues {
                length,
                elements: elements as usize,
                values: values.len(),
            };
            self.report(Code::BadSize, self.span(extra), cause);
        }
        Some(elements)
    }

    /// Gives the most characters that a STRING holds, if its size is a possible one.
    fn size(&mut self, size: ExprId<'a>, scalar: Scalar) -> Option<i64> {
        self.expr(size);
        if scalar != Scalar::String {
            self.report(
                Code::BadSize,
                self.span(size),
                Cause::SizeWithoutString(scalar),
            );
            return None;
        }
        let characters = self.integer_literal(size)?;
        if characters < 0 {
            self.report(Code::BadSize, self.span(size), Cause::NegativeSize);
            return None;
        }
        Some(characters)
    }
}

//! Segments, and the variables that they begin with.

use simpl_ast::{Declarator, ExprId, ExprKind, Ident, Scalar, Segment, StmtKind};
use simpl_sema::{SymbolKind, Type};

use super::Step::{self, *};
use super::{Exits, Label, Translator};
use crate::op::{Op, Operand, Slot};
use crate::value::{UNSIZED, Value};

impl<'a> Translator<'a, '_> {
    pub(super) fn segment(&mut self, label: Label, segment: &Segment<'a>) -> Vec<Step<'a>> {
        let result = segment
            .heading
            .and_then(|heading| heading.result)
            .map(Type::from);
        let exits = Exits {
            exit: None,
            end: self.label(),
            result,
        };
        let mut steps = vec![Mark(label)];
        steps.extend(self.frame(segment));
        steps.extend([Statements(segment.body, exits), Mark(exits.end)]);
        match segment.heading {
            None => steps.extend(self.start().into_iter().chain([Do(Op::Halt)])),
            Some(heading) if result.is_some() => steps.push(Try(Op::NoResult, heading.name.span)),
            Some(_) => steps.push(Do(Op::Return)),
        }
        steps
    }

    fn start(&self) -> Option<Step<'a>> {
        let Ident { name, span } = self.ast.start?.name;
        self.semantics
            .symbols()
            .find_map(|(_, symbol)| match symbol.kind {
                SymbolKind::Segment(target, _) if symbol.name.name == name => Some(Try(
                    Op::Call {
                        target,
                        arguments: 0,
                    },
                    span,
                )),
                _ => None,
            })
    }

    /// Gives each parameter and variable its slot. All the variables are made on entry, wherever
    /// in the segment they are declared.
    fn frame(&mut self, segment: &Segment<'a>) -> Vec<Step<'a>> {
        let mut slot = Slot {
            is_local: segment.heading.is_some(),
            offset: 0,
        };
        for param in segment.heading.iter().flat_map(|heading| heading.params) {
            self.slots.insert(param.name.span, slot);
            slot.offset += 1;
        }
        let mut steps = Vec::new();
        for &statement in segment.body {
            let StmtKind::Declaration(scalar, declarators) = self.ast[statement].kind else {
                continue;
            };
            for declarator in declarators {
                self.slots.insert(declarator.name.span, slot);
                steps.extend(self.variable(scalar, declarator, slot));
                // An array too long for an offset ends the run before any later slot is used.
                let elements = declarator.length.map_or(0, |length| self.count(length));
                slot.offset = (u64::from(slot.offset) + 1 + elements)
                    .try_into()
                    .unwrap_or(u32::MAX);
            }
        }
        steps
    }

    fn variable(&self, scalar: Scalar, declarator: &Declarator<'a>, slot: Slot) -> Vec<Step<'a>> {
        let size = self.size(declarator);
        let mut steps = vec![Do(Op::Push(starting_value(scalar)))];
        if let Some(length) = declarator.length {
            steps.push(Try(
                Op::Allocate {
                    length: self.count(length),
                    size,
                },
                declarator.name.span,
            ));
        }
        for (&value, index) in declarator.values.iter().zip(0..) {
            match declarator.length {
                Some(_) => steps.push(Do(Op::Element {
                    array: slot,
                    subscript: Operand::Constant(index),
                })),
                None => steps.push(Do(Op::Refer { slot, size })),
            }
            steps.extend([
                Convert(value, scalar.into()),
                Try(Op::Assign, self.ast[value].span),
            ]);
        }
        steps
    }

    pub(super) fn size(&self, declarator: &Declarator<'a>) -> u32 {
        declarator
            .size
            .and_then(|size| self.count(size).try_into().ok())
            .unwrap_or(UNSIZED)
    }

    fn count(&self, literal: ExprId<'a>) -> u64 {
        let ExprKind::Int(count) = self.ast[literal].kind else {
            unreachable!("not an integer")
        };
        count.cast_unsigned()
    }
}

fn starting_value(scalar: Scalar) -> Value {
    match scalar {
        Scalar::Int => Value::Int(0),
        Scalar::Real => Value::Real(0.0),
        Scalar::Char => Value::Char(' '),
        Scalar::String => Value::constant(""),
    }
}

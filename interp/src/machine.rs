//! Runs the instructions.
//!
//! Most values are INTs, so the commonest instructions have a case for them. It moves the number
//! alone, which is much faster than to move a whole [`Value`] that was only just made.

use std::iter;

use simpl_diagnostics::Code;
use simpl_sema::Intrinsic;

use crate::console::Console;
use crate::fault::{Result, fault, in_range, out_of_memory};
use crate::limits::{MOST_CALLS, MOST_VALUES};
use crate::op::{Op, Operand, Slot, Target};
use crate::part::Part;
use crate::value::{UNSIZED, Value};
use crate::{intrinsic, operator};

pub struct Machine<'io> {
    stack: Vec<Value>,
    /// The instruction to run next.
    next: Target,
    /// Where on the stack the frame of the current call starts.
    frame: usize,
    /// For each call that has not ended, the `next` and `frame` to go back to.
    callers: Vec<(Target, usize)>,
    console: Console<'io>,
}

impl<'io> Machine<'io> {
    pub fn new(console: Console<'io>) -> Self {
        Machine {
            stack: Vec::new(),
            next: 0,
            frame: 0,
            callers: Vec::new(),
            console,
        }
    }

    pub fn last_op(&self) -> Target {
        self.next - 1
    }

    /// The instructions of the calls that have not ended, innermost first.
    pub fn calls(&self) -> impl Iterator<Item = Target> {
        self.callers.iter().rev().map(|(next, _)| next - 1)
    }

    pub fn run(&mut self, ops: &[Op]) -> Result<()> {
        loop {
            let op = &ops[self.next];
            self.next += 1;
            match *op {
                Op::Push(Value::Int(int)) => self.push(|| Value::Int(int)),
                Op::Push(ref value) => self.stack.push(value.clone()),
                Op::Pop => self.discard(),
                Op::Duplicate => self.load(self.stack.len() - 1),
                Op::Allocate { length, size } => self.allocate(length, size)?,

                Op::Load(slot) => self.load(self.address(slot)),
                Op::Store(slot) => self.store(self.address(slot)),
                Op::Refer { slot, size } => {
                    self.stack.push(Value::Reference {
                        at: self.address(slot) as u32,
                        length: 1,
                        size,
                    });
                }
                Op::Element { array, subscript } => {
                    let (at, size) = self.element(array, subscript)?;
                    self.push(|| Value::Reference {
                        at,
                        length: 1,
                        size,
                    });
                }
                Op::LoadElement { array, subscript } => {
                    let (at, _) = self.element(array, subscript)?;
                    self.load(at as usize);
                }
                Op::Fetch => self.fetch(),
                Op::Assign => self.assign()?,
                Op::Part { has_length } => self.part(has_length)?,
                Op::AssignPart { has_length } => self.assign_part(has_length)?,

                Op::Widen => *self.top() = Value::Real(self.top().real()),
                Op::Unary(op) => *self.top() = operator::unary(op, self.top()),
                Op::Binary(op) => {
                    let right = self.pop();
                    operator::binary(op, self.top(), &right)?;
                }
                Op::Integers(op, left, right) => {
                    let (right, left) = (self.int(right), self.int(left));
                    let result = operator::integers(op, left, right)?;
                    self.push(|| Value::Int(result));
                }
                Op::StoreIntegers(op, left, right, slot) => {
                    let (right, left, at) = (self.int(right), self.int(left), self.address(slot));
                    self.stack[at] = Value::Int(operator::integers(op, left, right)?);
                }
                Op::Intrinsic(intrinsic) => self.intrinsic(intrinsic)?,
                Op::Read(ty) => self.stack.push(self.console.read(ty)?),
                Op::Write { count, ends_line } => {
                    self.console.write(
                        self.stack.drain(self.stack.len() - count..).as_slice(),
                        ends_line,
                    )?;
                }

                Op::Jump(target) => self.next = target,
                Op::JumpIfZero(target) => {
                    if self.pop_int() == 0 {
                        self.next = target;
                    }
                }
                Op::JumpUnless(ref relation, left, right, target) => {
                    let (right, left) = (self.int(right), self.int(left));
                    if !relation.holds(left.cmp(&right)) {
                        self.next = target;
                    }
                }
                Op::Call { target, arguments } => self.call(target, arguments as usize)?,
                Op::Return => self.leave(),
                Op::ReturnValue if let Value::Int(int) = *self.top() => {
                    self.leave();
                    self.push(|| Value::Int(int));
                }
                Op::ReturnValue => {
                    let result = self.pop();
                    self.leave();
                    self.stack.push(result);
                }
                Op::NoResult => {
                    return Err(fault(
                        Code::NoResult,
                        "a FUNC ended without `RETURN`",
                        "this FUNC",
                    ));
                }
                Op::Abort => {
                    return Err(fault(
                        Code::Aborted,
                        "the program reached `ABORT`",
                        "it stopped here",
                    ));
                }
                Op::Halt => return Ok(()),
            }
        }
    }

    /// Makes the value in its place. `Vec::push` would make it elsewhere and copy it, which is slow.
    #[inline(always)]
    fn push(&mut self, value: impl FnOnce() -> Value) {
        self.stack.extend(iter::once_with(value));
    }

    #[inline(always)]
    fn pop_int(&mut self) -> i64 {
        let int = self.top().int();
        self.discard();
        int
    }

    #[inline(always)]
    fn discard(&mut self) {
        self.stack.truncate(self.stack.len() - 1);
    }

    fn pop(&mut self) -> Value {
        self.stack
            .pop()
            .expect("each instruction finds its operands")
    }

    fn top(&mut self) -> &mut Value {
        self.stack
            .last_mut()
            .expect("each instruction finds its operands")
    }

    fn pop_reference(&mut self) -> usize {
        let Value::Reference { at, .. } = *self.top() else {
            unreachable!("not a reference")
        };
        self.discard();
        at as usize
    }

    fn pop_part(&mut self, has_length: bool) -> Part {
        let length = has_length.then(|| self.pop_int());
        Part {
            start: self.pop_int(),
            length,
        }
    }

    fn address(&self, slot: Slot) -> usize {
        slot.offset as usize + if slot.is_local { self.frame } else { 0 }
    }

    #[inline(always)]
    fn load(&mut self, at: usize) {
        match self.stack[at] {
            Value::Int(int) => self.push(|| Value::Int(int)),
            ref other => self.stack.push(other.clone()),
        }
    }

    #[inline(always)]
    fn store(&mut self, at: usize) {
        match self.top() {
            Value::Int(_) => self.stack[at] = Value::Int(self.pop_int()),
            _ => self.stack[at] = self.pop(),
        }
    }

    #[inline(always)]
    fn int(&mut self, operand: Operand) -> i64 {
        match operand {
            Operand::Top => self.pop_int(),
            Operand::Variable(slot) => self.stack[self.address(slot)].int(),
            Operand::Constant(int) => int.into(),
        }
    }

    /// Its place and its size.
    #[inline(always)]
    fn element(&mut self, array: Slot, subscript: Operand) -> Result<(u32, u32)> {
        let Value::Reference { at, length, size } = self.stack[self.address(array)] else {
            unreachable!("not an array")
        };
        let index = in_range(
            self.int(subscript),
            0..=i64::from(length) - 1,
            Code::BadSubscript,
            "subscript",
        )?;
        Ok((at + index as u32, size))
    }

    fn fetch(&mut self) {
        let at = self.pop_reference();
        self.load(at);
    }

    fn assign(&mut self) -> Result<()> {
        let [.., Value::Reference { at, size, .. }, ref mut value] = self.stack[..] else {
            unreachable!("not a reference")
        };
        if size != UNSIZED && value.characters().len() > size as usize {
            *value = Value::string(&[&value.characters()[..size as usize]])?;
        }
        self.store(at as usize);
        self.discard();
        Ok(())
    }

    fn part(&mut self, has_length: bool) -> Result<()> {
        let part = self.pop_part(has_length);
        *self.top() = part.of(self.top())?;
        Ok(())
    }

    fn assign_part(&mut self, has_length: bool) -> Result<()> {
        let (value, part) = (self.pop(), self.pop_part(has_length));
        let at = self.pop_reference();
        self.stack[at] = part.replaced(&self.stack[at], &value)?;
        Ok(())
    }

    fn intrinsic(&mut self, intrinsic: Intrinsic) -> Result<()> {
        let result = match intrinsic {
            Intrinsic::Eoi => Value::Int(self.console.is_at_end()?.into()),
            _ => intrinsic::apply(
                intrinsic,
                self.stack
                    .drain(self.stack.len() - intrinsic.arity()..)
                    .as_slice(),
            )?,
        };
        self.stack.push(result);
        Ok(())
    }

    fn allocate(&mut self, length: u64, size: u32) -> Result<()> {
        let length = usize::try_from(length).unwrap_or(usize::MAX);
        self.reserve(length)?;
        let (element, at) = (self.pop(), self.stack.len() + 1);
        self.stack.push(Value::Reference {
            at: at as u32,
            length: length as u32,
            size,
        });
        self.stack.resize(at + length, element);
        Ok(())
    }

    /// Asks for some spare room too, for the scalars and operands that are pushed unchecked.
    fn reserve(&mut self, more: usize) -> Result<()> {
        const SPARE: usize = 1 << 16;
        let fits = self.stack.len().saturating_add(more) <= MOST_VALUES
            && self.stack.try_reserve(more + SPARE).is_ok();
        if fits {
            Ok(())
        } else {
            Err(out_of_memory(
                "all variables and arrays together may hold",
                MOST_VALUES,
                "values",
            ))
        }
    }

    fn call(&mut self, target: Target, arguments: usize) -> Result<()> {
        if self.callers.len() == MOST_CALLS {
            let message = format!("calls are nested more than {MOST_CALLS} deep");
            return Err(fault(
                Code::TooManyCalls,
                message,
                "does this recursion ever end?",
            ));
        }
        self.reserve(0)?;
        self.callers.push((self.next, self.frame));
        (self.next, self.frame) = (target, self.stack.len() - arguments);
        Ok(())
    }

    fn leave(&mut self) {
        self.stack.truncate(self.frame);
        (self.next, self.frame) = self
            .callers
            .pop()
            .expect("only a segment that was called returns");
    }
}

//! The instructions of the stack machine.
//!
//! One stack holds everything: the globals at the bottom, then for each call its parameters, its
//! locals and the operands that wait for an operator. The comments show what an instruction takes
//! from the top of the stack, and what it leaves there.

use simpl_ast::{BinaryOp, UnaryOp};
use simpl_diagnostics::Span;
use simpl_sema::{Intrinsic, Type};

use crate::operator::Relation;
use crate::value::Value;

pub struct Program {
    pub ops: Vec<Op>,
    /// For each instruction, the place to report if it fails.
    pub spans: Vec<Span>,
}

/// The index of an instruction. During translation, it is the number of a label instead.
pub type Target = usize;

/// Where a variable lives: counted from the bottom of the stack, or from the start of the frame.
#[derive(Clone, Copy)]
pub struct Slot {
    pub is_local: bool,
    pub offset: u32,
}

/// Where an instruction finds an INT. To name a variable or a constant in the instruction saves
/// another that would push it.
#[derive(Clone, Copy)]
pub enum Operand {
    Top,
    Variable(Slot),
    Constant(i32),
}

#[repr(u8)]
pub enum Op {
    /// → value
    Push(Value),
    /// value →
    Pop,
    /// value → value value
    Duplicate,
    /// value → array, and then `length` elements with that value
    Allocate {
        length: u64,
        size: u32,
    },

    /// → value
    Load(Slot),
    /// value →
    Store(Slot),
    /// → reference
    Refer {
        slot: Slot,
        size: u32,
    },
    /// subscript? → reference
    Element {
        array: Slot,
        subscript: Operand,
    },
    /// subscript? → value
    LoadElement {
        array: Slot,
        subscript: Operand,
    },
    /// reference → value
    Fetch,
    /// reference value →
    Assign,
    /// value start length? → value
    Part {
        has_length: bool,
    },
    /// reference start length? value →
    AssignPart {
        has_length: bool,
    },

    /// INT → REAL
    Widen,
    /// value → value
    Unary(UnaryOp),
    /// left right → value
    Binary(BinaryOp),
    /// left? right? → INT
    Integers(BinaryOp, Operand, Operand),
    /// left? right? →
    StoreIntegers(BinaryOp, Operand, Operand, Slot),
    /// arguments → value
    Intrinsic(Intrinsic),
    /// → value
    Read(Type),
    /// values →
    Write {
        count: usize,
        ends_line: bool,
    },

    Jump(Target),
    /// condition →
    JumpIfZero(Target),
    /// left? right? →
    JumpUnless(Relation, Operand, Operand, Target),
    /// The arguments stay where they are, as the start of the new frame.
    Call {
        target: Target,
        arguments: u32,
    },
    /// frame →
    Return,
    /// frame value → value
    ReturnValue,
    /// The end of a `FUNC`, which no run may reach.
    NoResult,
    Abort,
    Halt,
}

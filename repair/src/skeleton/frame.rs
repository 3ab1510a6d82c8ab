//! An open block, and what it costs to find a clause in it.

use simpl_lexer::TokenKind;
use simpl_parser::ClauseKind;

use super::bones::Bone;
use crate::costs::Cost;
use crate::costs::nesting::*;

#[derive(Clone, Copy)]
pub struct Frame {
    /// `Heading` for the segment itself, and `Else` for the last block of an `IF` or a `CASE`.
    pub kind: ClauseKind,
    /// The indices of the bones that opened this block and the outermost one round it.
    pub opener: usize,
    pub outermost: usize,
    /// The index of the enclosing frame, among those that the search has stored.
    pub outer: usize,
    pub depth: u32,
    /// Equal for two frames only if the same blocks are open.
    pub identity: u64,
    indent: u32,
    arm_indent: Option<u32>,
    /// That of the first statement in the block that starts a line.
    body_indent: Option<u32>,
    /// That of the latest.
    last_indent: Option<u32>,
    /// The block begins on the line of its keyword.
    is_inline: bool,
    is_empty: bool,
    has_jumped: bool,
    is_in_loop: bool,
    is_chained: bool,
}

impl Frame {
    pub const SEGMENT: Frame = Frame {
        kind: ClauseKind::Heading,
        opener: 0,
        outermost: 0,
        outer: 0,
        depth: 0,
        identity: 0,
        indent: 0,
        arm_indent: None,
        body_indent: None,
        last_indent: None,
        is_inline: false,
        is_empty: true,
        has_jumped: false,
        is_in_loop: false,
        is_chained: false,
    };

    /// The block that `bone`, at index `opener`, begins inside this one, which is stored at `outer`.
    pub fn inner(&self, outer: usize, opener: usize, bone: &Bone) -> Frame {
        Frame {
            kind: bone.kind,
            opener,
            outermost: if self.depth == 0 {
                opener
            } else {
                self.outermost
            },
            outer,
            depth: self.depth + 1,
            identity: mixed(self.identity, 4 * opener as u64 + bone.kind as u64),
            indent: bone.indent,
            arm_indent: (bone.kind == ClauseKind::Case && bone.last_indent != bone.indent)
                .then_some(bone.last_indent),
            is_in_loop: self.is_in_loop || bone.kind == ClauseKind::While,
            is_chained: bone.is_chained,
            ..Frame::SEGMENT
        }
    }

    /// Takes a statement or a declaration, and gives the costs of its layout and of its sense.
    pub fn take_statement(&mut self, bone: &Bone) -> (Cost, Cost) {
        let is_stray_exit = bone.keyword.0 == TokenKind::Exit && !self.is_in_loop;
        let sense = if self.has_jumped || is_stray_exit {
            SENSELESS
        } else {
            0.0
        };
        self.has_jumped = matches!(
            bone.keyword.0,
            TokenKind::Return | TokenKind::Exit | TokenKind::Abort
        );
        self.is_inline |= self.is_empty && !bone.starts_line;
        self.is_empty = false;
        if bone.kind == ClauseKind::Declaration && bone.starts_line {
            self.last_indent = Some(bone.indent);
        }
        let layout = match self.body_indent {
            _ if !bone.starts_line || bone.kind == ClauseKind::Declaration && self.depth == 0 => {
                return (0.0, sense);
            }
            _ if self.depth > 0 && bone.indent <= self.arm_indent.unwrap_or(self.indent) => {
                return (OUTDENTED, sense);
            }
            Some(body) if bone.indent != body && Some(bone.indent) == self.last_indent => {
                MISALIGNED / 3.0
            }
            Some(body) if bone.indent != body => MISALIGNED,
            None if self.is_inline && self.kind != ClauseKind::Case => MISALIGNED / 2.0,
            _ => 0.0,
        };
        self.body_indent.get_or_insert(bone.indent);
        self.last_indent = Some(bone.indent);
        (layout, sense)
    }

    /// Ends this block at an `END`, an `ELSE` or an arm, and gives the costs of its layout and sense.
    pub fn take_boundary(&mut self, kind: ClauseKind, bone: &Bone) -> (Cost, Cost) {
        let is_aligned = match (kind, self.kind) {
            _ if !bone.starts_line => true,
            (ClauseKind::Arm, _) => {
                bone.indent >= self.indent
                    && *self.arm_indent.get_or_insert(bone.indent) == bone.indent
            }
            (ClauseKind::Else, ClauseKind::Case) => {
                bone.indent == self.indent || Some(bone.indent) == self.arm_indent
            }
            (ClauseKind::Else, _) if self.is_inline => bone.indent >= self.indent,
            _ => bone.indent == self.indent,
        };
        let costs = (
            if is_aligned { 0.0 } else { MISALIGNED },
            self.cost_of_ending(),
        );
        if kind == ClauseKind::Else {
            (self.kind, self.identity, self.arm_indent) = (kind, mixed(self.identity, 1), None);
        }
        (self.body_indent, self.last_indent) = (None, None);
        (self.is_inline, self.is_empty, self.has_jumped) = (false, true, false);
        costs
    }

    pub fn usual_indent(&self) -> Option<u32> {
        self.body_indent.or(self.last_indent)
    }

    pub fn cost_of_ending(&self) -> Cost {
        if self.is_empty && self.kind != ClauseKind::Case {
            EMPTY_BLOCK
        } else {
            0.0
        }
    }

    /// A block that begins on a line of its own rarely ends in the middle of one.
    pub fn cost_of_closing_before(&self, next: Option<&Bone>) -> Cost {
        let splits_line = next.is_some_and(|next| !next.starts_line) && !self.is_inline;
        if self.is_chained && next.is_some_and(|next| next.kind == ClauseKind::End) {
            return self.cost_of_ending() + END_OF_ELSE_IF;
        }
        let has_hole = next.is_none_or(|next| next.has_hole_before);
        self.cost_of_ending()
            + if splits_line { MISALIGNED } else { 0.0 }
            + if has_hole { 0.0 } else { NO_HOLE }
    }
}

pub fn mixed(hash: u64, more: u64) -> u64 {
    (hash.rotate_left(23) ^ (more + 1)).wrapping_mul(0x9e37_79b9_7f4a_7c15)
}

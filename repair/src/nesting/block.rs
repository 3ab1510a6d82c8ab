//! An open block, and what it costs to find a clause in it.

use simpl_lexer::TokenKind;
use simpl_parser::ClauseKind;

use super::layout::Clause;
use crate::costs::Cost;
use crate::costs::nesting::*;

#[derive(Clone, Copy)]
pub struct Block {
    /// This is `Heading` for the segment itself, and `Else` for the last block of an `IF` or a `CASE`.
    pub kind: ClauseKind,
    /// This is the index of the enclosing block, among those that the search has stored.
    pub outer: usize,
    pub depth: u32,
    /// This hash is equal for two blocks only if the same ones are open.
    pub identity: u64,
    pub is_foreign: bool,
    /// This is the indentation of its opener.
    indent: u32,
    arm_indent: Option<u32>,
    /// This is the indentation of the first statement in the block that starts a line.
    body_indent: Option<u32>,
    /// This is the indentation of the latest such statement.
    last_indent: Option<u32>,
    /// The block begins on the line of its keyword.
    is_inline: bool,
    is_empty: bool,
    has_jumped: bool,
    is_in_loop: bool,
    is_chained: bool,
}

/// How odd a clause is in a block.
#[derive(Default)]
pub struct Oddness {
    /// This counts only if the author indents.
    pub layout: Cost,
    pub sense: Cost,
}

impl Block {
    pub const SEGMENT: Block = Block {
        kind: ClauseKind::Heading,
        outer: 0,
        depth: 0,
        identity: 0,
        is_foreign: false,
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

    /// The block that the clause with this `index` opens inside this one, which is stored at `outer`.
    pub fn inner(&self, outer: usize, index: usize, opener: &Clause) -> Block {
        let has_arm_below = opener.kind == ClauseKind::Case && opener.last_indent != opener.indent;
        Block {
            kind: opener.kind,
            outer,
            depth: self.depth + 1,
            identity: mixed(self.identity, 16 * index as u64 + opener.kind as u64),
            is_foreign: opener.is_foreign,
            indent: opener.indent,
            arm_indent: has_arm_below.then_some(opener.last_indent),
            is_in_loop: self.is_in_loop || opener.kind == ClauseKind::While,
            is_chained: opener.is_chained,
            ..Block::SEGMENT
        }
    }

    /// Takes a statement or a declaration.
    pub fn take_statement(&mut self, clause: &Clause) -> Oddness {
        let is_stray_exit = clause.keyword == TokenKind::Exit && !self.is_in_loop;
        let sense = if self.has_jumped || is_stray_exit {
            SENSELESS
        } else {
            0.0
        };
        self.has_jumped = matches!(
            clause.keyword,
            TokenKind::Return | TokenKind::Exit | TokenKind::Abort
        );
        self.is_inline |= self.is_empty && !clause.starts_line;
        self.is_empty = false;
        let layout = if clause.starts_line {
            self.take_line(clause)
        } else {
            0.0
        };
        Oddness { layout, sense }
    }

    fn take_line(&mut self, clause: &Clause) -> Cost {
        if clause.kind == ClauseKind::Declaration && self.depth == 0 {
            self.last_indent = Some(clause.indent);
            return 0.0;
        }
        if self.depth > 0 && clause.indent <= self.arm_indent.unwrap_or(self.indent) {
            return OUTDENTED;
        }
        let cost = match self.body_indent {
            Some(body) if clause.indent == body => 0.0,
            Some(_) if Some(clause.indent) == self.last_indent => MISALIGNED_AGAIN,
            Some(_) => MISALIGNED,
            None if self.is_inline && self.kind != ClauseKind::Case => INLINE_GOES_ON,
            None => 0.0,
        };
        self.body_indent.get_or_insert(clause.indent);
        self.last_indent = Some(clause.indent);
        cost
    }

    /// Ends this block at an `END`, an `ELSE` or an arm.
    pub fn take_boundary(&mut self, clause: &Clause) -> Oddness {
        let is_aligned = match (clause.kind, self.kind) {
            _ if !clause.starts_line => true,
            (ClauseKind::Arm, _) => {
                clause.indent >= self.indent
                    && *self.arm_indent.get_or_insert(clause.indent) == clause.indent
            }
            (ClauseKind::Else, ClauseKind::Case) => {
                clause.indent == self.indent || Some(clause.indent) == self.arm_indent
            }
            (ClauseKind::Else, _) if self.is_inline => clause.indent >= self.indent,
            _ => clause.indent == self.indent,
        };
        let oddness = Oddness {
            layout: if is_aligned { 0.0 } else { MISALIGNED },
            sense: self.cost_of_ending(),
        };
        if clause.kind == ClauseKind::Else {
            self.kind = ClauseKind::Else;
            self.identity = mixed(self.identity, 1);
            self.arm_indent = None;
        }
        (self.body_indent, self.last_indent) = (None, None);
        (self.is_inline, self.is_empty, self.has_jumped) = (false, true, false);
        oddness
    }

    pub fn usual_indent(&self) -> Option<u32> {
        self.body_indent.or(self.last_indent)
    }

    fn cost_of_ending(&self) -> Cost {
        if self.is_empty && self.kind != ClauseKind::Case {
            EMPTY_BLOCK
        } else {
            0.0
        }
    }

    /// The cost of an `END` that is missing before the `next` clause.
    pub fn cost_of_closing_before(&self, next: Option<&Clause>) -> Cost {
        if self.is_chained && next.is_some_and(|next| next.kind == ClauseKind::End) {
            return self.cost_of_ending() + END_OF_ELSE_IF;
        }
        let mut cost = self.cost_of_ending();
        cost += match self.is_foreign {
            true => END_OF_FOREIGN_BLOCK,
            false => END,
        };
        // A block that begins on a line of its own rarely ends in the middle of one.
        if next.is_some_and(|next| !next.starts_line) && !self.is_inline {
            cost += MISALIGNED;
        }
        if next.is_some_and(|next| !next.has_hole_before) {
            cost += NO_HOLE;
        }
        cost
    }
}

/// Adds a number to a hash.
pub fn mixed(hash: u64, more: u64) -> u64 {
    (hash.rotate_left(23) ^ (more + 1)).wrapping_mul(0x9e37_79b9_7f4a_7c15)
}

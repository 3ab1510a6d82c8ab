//! Which statements a run can reach.

use simpl_diagnostics::{Code, Span};

use crate::pass::Pass;
use crate::problem::Cause;

#[derive(Clone, Copy, Default, PartialEq)]
pub(crate) enum Reach {
    #[default]
    Live,
    /// No run gets past the statement with this span.
    Dead(Span),
    /// No run gets here, and the user has been told.
    Reported,
}

#[derive(Clone, Copy, Default, PartialEq)]
pub(crate) enum Loop {
    /// There is no loop round this statement.
    #[default]
    None,
    /// No `EXIT` that a run can reach has been seen in it yet.
    NotExited,
    Exited,
}

/// The flow of control in one segment, at the statement being checked.
#[derive(Default)]
pub(crate) struct Flow {
    pub reach: Reach,
    pub innermost_loop: Loop,
    /// Some earlier statement was wrong, and might have been meant as any other.
    pub is_in_doubt: bool,
}

impl Flow {
    pub fn is_live(&self) -> bool {
        self.reach == Reach::Live
    }

    /// Goes on after a statement. `before` is how it was reached.
    #[inline]
    pub fn leave(&mut self, before: Reach, can_complete: bool, statement: Span) {
        self.reach = if before == Reach::Live && !can_complete {
            Reach::Dead(statement)
        } else {
            before
        };
    }

    /// A broken statement may be an `EXIT` or a heading, so nothing is known to be dead after it.
    pub fn lose_track(&mut self) {
        self.reach = Reach::Live;
        self.is_in_doubt = true;
        if self.innermost_loop != Loop::None {
            self.innermost_loop = Loop::Exited;
        }
    }
}

impl Pass<'_, '_> {
    /// Warns of the first statement in a stretch that cannot be reached.
    #[inline]
    pub fn enter(&mut self, statement: Span) {
        if let Reach::Dead(after) = self.flow.reach {
            self.flow.reach = Reach::Reported;
            if !self.doubts.may_change_flow {
                self.report(Code::Unreachable, statement, Cause::Unreachable { after });
            }
        }
    }
}

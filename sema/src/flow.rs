//! Which statements a run can reach.

use simpl_diagnostics::{Code, Diagnostic, Span};

use crate::Checker;

#[derive(Clone, Copy, Default, PartialEq)]
pub(crate) enum Reach {
    #[default]
    Live,
    /// No run gets past the statement with this span.
    Dead(Span),
    /// Dead, and the user has been told.
    Reported,
}

/// The flow of control in one segment, at the statement being checked.
#[derive(Default)]
pub(crate) struct Flow {
    pub reach: Reach,
    /// Whether the innermost loop has an `EXIT` that can be reached. `None` outside any loop.
    pub exited: Option<bool>,
    /// A statement was suppressed, and might have been any other.
    pub in_doubt: bool,
}

impl Flow {
    pub fn is_live(&self) -> bool {
        self.reach == Reach::Live
    }

    /// Goes on after a statement that was entered with `entry`.
    pub fn leave(&mut self, entry: Reach, can_complete: bool, statement: Span) {
        self.reach = if entry == Reach::Live && !can_complete {
            Reach::Dead(statement)
        } else {
            entry
        };
    }

    /// A broken statement may be an `EXIT` or a heading, so nothing is known to be dead after it.
    pub fn suppress(&mut self) {
        *self = Flow {
            reach: Reach::Live,
            exited: self.exited.map(|_| true),
            in_doubt: true,
        };
    }
}

impl Checker<'_, '_> {
    /// Warns of the first statement in a stretch that cannot be reached.
    #[inline]
    pub fn enter(&mut self, statement: Span) {
        if let Reach::Dead(cause) = self.flow.reach {
            self.flow.reach = Reach::Reported;
            let message = "this statement can never run";
            let diagnostic = Diagnostic::new(
                Code::Unreachable,
                message,
                self.first_line(statement),
                "never reached",
            );
            self.report(
                diagnostic.label(self.first_line(cause), "no run gets past this statement"),
            );
        }
    }

    fn first_line(&self, span: Span) -> Span {
        let line = self.text[span]
            .split(simpl_diagnostics::is_line_end)
            .next()
            .unwrap_or_default();
        Span::new(span.start, span.start + line.trim_end().len() as u32)
    }
}

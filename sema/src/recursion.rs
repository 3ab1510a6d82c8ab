//! A segment that can reach itself through calls must be marked `REC`.

use petgraph::algo::kosaraju_scc;
use petgraph::graph::DiGraph;
use simpl_diagnostics::{Code, Diagnostic, Span};

use crate::Checker;

/// An edge of the call graph, between the indices of two segments.
#[derive(Clone, Copy)]
pub(crate) struct Call {
    pub caller: u32,
    pub callee: u32,
    pub span: Span,
}

impl Checker<'_, '_> {
    /// A call lies on a cycle exactly when both its ends are in one strongly connected component.
    pub fn recursion(&mut self) {
        let mut calls = std::mem::take(&mut self.calls);
        calls.retain(|call| call.caller > 0);
        if calls.iter().all(|call| call.callee < call.caller) {
            return;
        }
        let component = components(&calls);
        calls.retain(|call| component[call.caller as usize] == component[call.callee as usize]);
        calls.dedup_by_key(|call| call.caller);
        for call in calls {
            self.require_rec(call);
        }
    }

    fn require_rec(&mut self, call: Call) {
        let heading = self.ast.segments[call.caller as usize].heading;
        let Some(heading) = heading.filter(|heading| !heading.recursive) else {
            return;
        };
        let name = self.quote(heading.name.span);
        let (how, label) = if call.caller == call.callee {
            ("calls itself", "the recursive call".to_string())
        } else {
            (
                "can reach itself through other segments",
                format!("this call leads back to {name}"),
            )
        };
        let is_lower_case = self.text[heading.span].starts_with(char::is_lowercase);
        let message = format!("{name} {how}, so it must be marked `REC`");
        let diagnostic = Diagnostic::new(
            Code::MissingRec,
            message,
            heading.name.span,
            "not marked `REC`",
        )
        .label(call.span, label)
        .guess(
            "add `REC`",
            Span::at(heading.span.start),
            if is_lower_case { "rec " } else { "REC " },
        );
        self.report(diagnostic);
    }
}

/// The number of each segment's component. Kosaraju's algorithm needs no recursion.
fn components(calls: &[Call]) -> Vec<usize> {
    let graph: DiGraph<(), ()> =
        DiGraph::from_edges(calls.iter().map(|call| (call.caller, call.callee)));
    let mut numbers = vec![0; graph.node_count()];
    for (number, component) in kosaraju_scc(&graph).iter().enumerate() {
        component
            .iter()
            .for_each(|segment| numbers[segment.index()] = number);
    }
    numbers
}

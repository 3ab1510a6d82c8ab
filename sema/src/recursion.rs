//! A segment that can reach itself through calls must be marked `REC`.

use petgraph::algo::kosaraju_scc;
use petgraph::graph::DiGraph;
use simpl_diagnostics::{Code, Span};

use crate::pass::Pass;
use crate::problem::Cause;
use crate::table::{Progress, SignatureId};

/// An edge of the call graph.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Call {
    pub caller: SignatureId,
    pub callee: SignatureId,
    pub span: Span,
}

impl Pass<'_, '_> {
    /// Remembers a call, if it could lie on a cycle. In most programs few can.
    pub fn record_call(&mut self, callee: SignatureId, span: Span) {
        if let Some(caller) = self.signature
            && self.table[callee].progress != Progress::Settled
        {
            self.program.calls.push(Call {
                caller,
                callee,
                span,
            });
        }
    }

    /// At the end of a segment, settles it if it calls only itself and settled segments.
    /// `earlier_calls` is the number of calls that were recorded before it.
    pub fn settle_calls(&mut self, earlier_calls: usize) {
        let own_calls = &self.program.calls[earlier_calls..];
        if let Some(signature) = self.signature
            && own_calls.iter().all(|call| call.callee == signature)
        {
            self.table[signature].progress = Progress::Settled;
        }
    }

    pub fn check_recursion(&mut self) {
        for call in calls_on_cycles(&self.program.calls) {
            let signature = self.table[call.caller];
            let entry = self.table[signature.entry];
            if !signature.is_recursive && !entry.is_broken {
                self.report(Code::MissingRec, entry.name.span, Cause::MissingRec(call));
            }
        }
    }
}

/// For each segment that lies on a cycle, its first call that does.
///
/// A call lies on a cycle exactly when both its ends are in one strongly connected component.
/// Kosaraju's algorithm finds the components, and needs no recursion itself.
pub(crate) fn calls_on_cycles(calls: &[Call]) -> Vec<Call> {
    // Only a caller can be on a cycle. The graph numbers them from 0, so that it is small when they
    // all belong to one group.
    let callers = calls.iter().map(|call| call.caller);
    let (Some(lowest), Some(highest)) = (callers.clone().min(), callers.max()) else {
        return Vec::new();
    };
    let node = |segment: SignatureId| segment.0 - lowest.0;
    let edges = calls
        .iter()
        .filter(|call| (lowest..=highest).contains(&call.callee));
    let graph: DiGraph<(), ()> = DiGraph::from_edges(
        edges
            .clone()
            .map(|call| (node(call.caller), node(call.callee))),
    );

    let mut components = vec![0; graph.node_count()];
    for (number, members) in kosaraju_scc(&graph).iter().enumerate() {
        for member in members {
            components[member.index()] = number;
        }
    }
    let component = |segment: SignatureId| components[node(segment) as usize];
    let mut on_cycles: Vec<Call> = edges
        .filter(|call| component(call.caller) == component(call.callee))
        .copied()
        .collect();
    on_cycles.dedup_by_key(|call| call.caller);
    on_cycles
}

#[cfg(test)]
mod tests {
    use simpl_diagnostics::Code::*;

    use crate::testing::codes;

    #[test]
    fn each_member_of_a_cycle_needs_rec_but_not_its_callers() {
        assert_eq!(
            codes("PROC A CALL B PROC B CALL C PROC C CALL B START A"),
            [MissingRec, MissingRec]
        );
        assert_eq!(codes("REC PROC A CALL A PROC B CALL A START B"), []);
    }

    #[test]
    fn a_cycle_through_an_earlier_segment_is_found() {
        assert_eq!(
            codes("PROC A CALL C PROC B CALL A PROC C CALL B START A"),
            [MissingRec; 3]
        );
    }
}

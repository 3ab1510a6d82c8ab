//! Translates places between a text and the same text after some edits.

use simpl_diagnostics::{Diagnostic, Edit, Span};

/// For each edit, in order: the span that it replaced, and the span of what it wrote.
#[derive(Default)]
pub struct Offsets(Vec<(Span, Span)>);

impl Offsets {
    pub fn new<'e>(edits: impl IntoIterator<Item = &'e Edit>) -> Offsets {
        let mut offsets = Offsets::default();
        edits.into_iter().for_each(|edit| _ = offsets.push(edit));
        offsets
    }

    /// Adds an edit that lies after all the others, and gives the span of what it wrote.
    pub fn push(&mut self, edit: &Edit) -> Span {
        let start = self.0.last().map_or(edit.span.start, |(old, new)| {
            edit.span.start - old.end + new.end
        });
        let written = Span::new(start, start + edit.text.len() as u32);
        self.0.push((edit.span, written));
        written
    }

    pub fn written(&self) -> impl Iterator<Item = Span> {
        self.0.iter().map(|&(_, new)| new)
    }

    /// Where the last edit ends in the edited text.
    pub fn frontier(&self) -> u32 {
        self.0.last().map_or(0, |(_, new)| new.end)
    }

    /// Where something that starts at `offset` in the edited text started before.
    pub fn before(&self, offset: u32) -> u32 {
        let passed = self
            .0
            .partition_point(|(_, new)| new.start < offset || new.end <= offset);
        self.0[..passed].last().map_or(offset, |(old, new)| {
            old.end + offset.saturating_sub(new.end)
        })
    }

    /// Where something that starts at `offset` starts in the edited text.
    pub fn after(&self, offset: u32) -> u32 {
        let passed = self.0.partition_point(|(old, _)| old.start < offset);
        self.0[..passed].last().map_or(offset, |(old, new)| {
            new.end + offset.saturating_sub(old.end)
        })
    }

    /// Of several tokens that one edit wrote, the first gets the span that it replaced.
    pub fn span_before(&self, span: Span) -> Span {
        let start = self.before(span.start);
        let passed = self.0.partition_point(|(_, new)| new.start < span.end);
        let end = self.0[..passed].last().map_or(span.end, |(old, new)| {
            old.end + span.end.saturating_sub(new.end)
        });
        Span::new(start, end.max(start))
    }
}

pub fn shifted(span: Span, by: u32) -> Span {
    Span::new(span.start + by, span.end + by)
}

/// Moves every span of a diagnostic.
pub fn relocate(diagnostic: &mut Diagnostic, translate: impl Fn(Span) -> Span) {
    let labels = diagnostic.labels.iter_mut().map(|label| &mut label.span);
    let edits = diagnostic
        .fixes
        .iter_mut()
        .flat_map(|fix| &mut fix.edits)
        .map(|edit| &mut edit.span);
    labels
        .chain(edits)
        .for_each(|span| *span = translate(*span));
}

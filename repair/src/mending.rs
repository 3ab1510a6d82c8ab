//! A text that several passes mend in turn, while all diagnostics keep pointing into the original.

use simpl_diagnostics::{Code, Diagnostic, Edit, Span, apply_edits, is_line_end};

use crate::join::absorb;
use crate::offsets::{Offsets, relocate};

pub struct Mending {
    /// The original with the first fix of each diagnostic applied.
    pub text: String,
    pub diagnostics: Vec<Diagnostic>,
}

/// An edit, and the index of the diagnostic that it belongs to.
type Owned = (Edit, usize);

impl Mending {
    pub fn new(original: &str) -> Mending {
        Mending {
            text: original.to_owned(),
            diagnostics: Vec::new(),
        }
    }

    pub fn offsets(&self) -> Offsets {
        Offsets::new(
            first_edits(&self.diagnostics, 0)
                .iter()
                .map(|(edit, _)| edit),
        )
    }

    /// Takes the diagnostics of one pass over [`Mending::text`]. Those whose edits cannot be told
    /// apart in the original become one, so first fixes never overlap.
    pub fn add(&mut self, mut found: Vec<Diagnostic>) {
        if found.is_empty() {
            return;
        }
        let (old, new) = (
            first_edits(&self.diagnostics, 0),
            first_edits(&found, self.diagnostics.len()),
        );
        let offsets = self.offsets();
        let mut groups = Groups((0..self.diagnostics.len() + found.len()).collect());
        self.join_ends_to_openers(&found, &old, &offsets, &mut groups);
        let edits = compose(&self.text, &old, &offsets, &new, &mut groups);
        self.text = apply_edits(&self.text, new.iter().map(|(edit, _)| edit));
        found
            .iter_mut()
            .for_each(|diagnostic| relocate(diagnostic, |span| offsets.span_before(span)));
        self.diagnostics.append(&mut found);
        self.regroup(edits, &mut groups);
    }

    /// A fix that opens a block, as that of `ELSEIF` does, must also close it. So must one that guesses
    /// the rest of a half-written header.
    fn join_ends_to_openers(
        &self,
        found: &[Diagnostic],
        old: &[Owned],
        offsets: &Offsets,
        groups: &mut Groups,
    ) {
        let written: Vec<Span> = offsets.written().collect();
        for (index, diagnostic) in found
            .iter()
            .enumerate()
            .filter(|(_, it)| it.code == Code::MissingEnd)
        {
            let Some(opener) = diagnostic.labels.get(1).map(|label| label.span.start) else {
                continue;
            };
            let next = written.partition_point(|span| span.end <= opener);
            let Some((span, &(_, owner))) = written.get(next).zip(old.get(next)) else {
                continue;
            };
            let earlier = &self.diagnostics[owner];
            let is_guessed_header = || {
                let ends_header = |edit: &Edit| {
                    ["THEN", "DO"]
                        .iter()
                        .any(|it| edit.text.trim().to_uppercase().ends_with(it))
                };
                let is_near = span.start - opener < 100
                    && !self.text[Span::new(opener, span.start)].contains(is_line_end);
                is_near && !earlier.fixes[0].safe && earlier.fixes[0].edits.iter().any(ends_header)
            };
            if earlier.code != Code::MisspeltKeyword
                && (span.start <= opener || is_guessed_header())
            {
                groups.join(owner, self.diagnostics.len() + index);
            }
        }
    }

    fn regroup(&mut self, edits: Vec<Owned>, groups: &mut Groups) {
        let mut kept: Vec<Option<Diagnostic>> = Vec::new();
        for (index, mut diagnostic) in self.diagnostics.drain(..).enumerate() {
            diagnostic.fixes[0].edits.clear();
            match kept.get_mut(groups.leader(index)) {
                Some(Some(leader)) => {
                    absorb(leader, diagnostic);
                    kept.push(None);
                }
                _ => kept.push(Some(diagnostic)),
            }
        }
        for (edit, owner) in edits {
            if let Some(leader) = &mut kept[groups.leader(owner)] {
                leader.fixes[0].edits.push(edit);
            }
        }
        self.diagnostics = kept.into_iter().flatten().collect();
    }
}

/// The edits of all first fixes, in source order. Owners count from `first`.
fn first_edits(diagnostics: &[Diagnostic], first: usize) -> Vec<Owned> {
    let owned = diagnostics.iter().zip(first..);
    let mut edits: Vec<Owned> = owned
        .flat_map(|(it, owner)| {
            it.fixes[0]
                .edits
                .iter()
                .map(move |edit| (edit.clone(), owner))
        })
        .collect();
    edits.sort_by_key(|(edit, _)| edit.span);
    edits
}

/// Edits of the original that do what `old` and then `new` do. `text` is the result of `old`.
fn compose(
    text: &str,
    old: &[Owned],
    offsets: &Offsets,
    new: &[Owned],
    groups: &mut Groups,
) -> Vec<Owned> {
    let old = offsets
        .written()
        .zip(old)
        .map(|(written, it)| (written, false, it));
    let mut all: Vec<_> = old
        .chain(new.iter().map(|it| (it.0.span, true, it)))
        .collect();
    all.sort_by_key(|&(span, is_new, _)| (span, is_new));
    let (mut all, mut composed) = (all.into_iter().peekable(), Vec::<Owned>::new());
    // How many bytes longer `text` is than the original, up to the place reached.
    let mut growth = 0i64;
    while let Some(&(Span { start, mut end }, _, &(_, owner))) = all.peek() {
        let (original_start, mut written, mut done) =
            ((start as i64 - growth) as u32, String::new(), start);
        let mut is_first = true;
        while let Some((span, is_new, (edit, other))) =
            all.next_if(|it| std::mem::take(&mut is_first) || it.0.start < end)
        {
            end = end.max(span.end);
            groups.join(owner, *other);
            if !is_new {
                growth += edit.text.len() as i64 - edit.span.range().len() as i64;
            } else if done <= span.start {
                written.extend([&text[Span::new(done, span.start)], &edit.text]);
                done = span.end;
            }
        }
        let span = Span::new(original_start, (end as i64 - growth) as u32);
        push_coalesced(
            &mut composed,
            (
                Edit {
                    span,
                    text: written + &text[Span::new(done, end)],
                },
                owner,
            ),
            groups,
        );
    }
    composed
}

/// Two insertions at one place have no order, so they must be one edit.
fn push_coalesced(edits: &mut Vec<Owned>, (edit, owner): Owned, groups: &mut Groups) {
    if let Some((last, last_owner)) = edits.last_mut()
        && last.span.end == edit.span.start
        && (last.span == edit.span || groups.leader(owner) == groups.leader(*last_owner))
    {
        groups.join(*last_owner, owner);
        last.span.end = edit.span.end;
        last.text.push_str(&edit.text);
    } else {
        edits.push((edit, owner));
    }
}

/// Disjoint sets of indices, each led by its lowest.
struct Groups(Vec<usize>);

impl Groups {
    fn leader(&mut self, mut index: usize) -> usize {
        while self.0[index] != index {
            self.0[index] = self.0[self.0[index]];
            index = self.0[index];
        }
        index
    }

    fn join(&mut self, one: usize, other: usize) {
        let (one, other) = (self.leader(one), self.leader(other));
        self.0[one.max(other)] = one.min(other);
    }
}

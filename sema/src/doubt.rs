//! What a syntax error leaves in doubt outside its own statement.
//!
//! SYNERR keeps the pass off a broken statement. But a repair that guesses can also lose a name or
//! move an `END`, and that shows in other statements. Each doubt silences only the few messages that
//! could follow from it, so that a real error elsewhere is still reported.

use rustc_hash::{FxHashMap, FxHashSet};
use simpl_ast::Segment;
use simpl_lexer::Name;

use crate::pass::Pass;

/// What the pass must not trust because of one mistake. It is internal to simplc, and may change.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Doubt {
    /// Where the mistake is. The doubt concerns the segment there.
    pub offset: u32,
    /// The mistake may declare or use these, so none of them is called undeclared or unused. That
    /// holds in the whole file if the mistake is before the first heading, or if nothing else
    /// declares the name there.
    pub names: Vec<Name>,
    /// Code seems to be lost, which may have used any variable that is visible there.
    pub may_hide_uses: bool,
    /// The nesting of the blocks is a guess, and so is which statements a run can reach.
    pub may_change_flow: bool,
    /// The mistake may be the header of a loop, so a later `EXIT` may be inside one.
    pub may_hide_loop: bool,
}

/// All the doubts about one segment.
#[derive(Default)]
pub(crate) struct SegmentDoubts {
    pub names: FxHashSet<Name>,
    pub may_change_flow: bool,
    /// The offset of the last mistake that may hide uses.
    pub last_lost_code: Option<u32>,
    /// The offset of the first mistake that may be the header of a loop.
    first_lost_loop: Option<u32>,
}

impl SegmentDoubts {
    /// Sorts doubts by the position of their segment among `segments`.
    pub fn of_each(segments: &[Segment], doubts: &[Doubt]) -> FxHashMap<usize, SegmentDoubts> {
        let mut sorted: FxHashMap<usize, SegmentDoubts> = FxHashMap::default();
        for doubt in doubts {
            let begun = segments.partition_point(|segment| segment.span.start <= doubt.offset);
            sorted
                .entry(begun.saturating_sub(1))
                .or_default()
                .add(doubt);
        }
        sorted
    }

    fn add(&mut self, doubt: &Doubt) {
        self.names.extend(&doubt.names);
        self.may_change_flow |= doubt.may_change_flow;
        if doubt.may_hide_uses {
            self.last_lost_code = self.last_lost_code.max(Some(doubt.offset));
        }
        if doubt.may_hide_loop {
            let first = self.first_lost_loop.get_or_insert(doubt.offset);
            *first = doubt.offset.min(*first);
        }
    }

    pub fn may_be_in_loop(&self, offset: u32) -> bool {
        self.first_lost_loop.is_some_and(|header| header <= offset)
    }
}

/// The doubts that reach beyond their segments.
#[derive(Default)]
pub(crate) struct FileDoubts {
    names: FxHashSet<Name>,
    /// The offset of the last mistake that may hide uses. It may hide a `START` too.
    pub last_lost_code: Option<u32>,
}

impl FileDoubts {
    /// Whether some mistake may be a declaration of this name that is visible everywhere.
    pub fn may_declare(&self, name: Name) -> bool {
        self.names.contains(&name)
    }
}

impl Pass<'_, '_> {
    /// Draws the consequences of a segment's doubts at its end, while its names are still visible.
    pub fn settle_doubts(&mut self) {
        let file = &mut self.program.doubts;
        file.last_lost_code = file.last_lost_code.max(self.doubts.last_lost_code);
        for &name in &self.doubts.names {
            let meaning = self.table.visible(name);
            if let Some(id) = meaning {
                self.table.mention(id);
            }
            if meaning.is_none() || self.heading.is_none() {
                file.names.insert(name);
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use simpl_diagnostics::Code::{self, *};

    use super::*;
    use crate::testing::diagnostics_with;

    /// The codes of a program that has this doubt, about these names, at its `/**/`.
    fn codes(text: &str, doubt: Doubt, doubted: &[&str]) -> Vec<Code> {
        let found = diagnostics_with(text, |names| {
            vec![Doubt {
                offset: text.find("/**/").unwrap() as u32,
                names: doubted.iter().map(|it| names.find(it).unwrap()).collect(),
                ..doubt.clone()
            }]
        });
        found.iter().map(|it| it.code).collect()
    }

    #[test]
    fn a_name_that_nothing_declares_is_in_doubt_everywhere() {
        let text = "CALL LOST OTHER := 1 PROC P /**/";
        assert_eq!(codes(text, Doubt::default(), &["LOST"]), [UnknownName]);
    }

    #[test]
    fn a_local_name_is_in_doubt_in_its_segment_alone() {
        let text = "PROC P INT X /**/ PROC Q INT X PROC R X := 1 START R";
        let found = codes(text, Doubt::default(), &["X"]);
        assert_eq!(found, [UnusedVariable, UnknownName]);
    }

    #[test]
    fn lost_code_may_use_what_is_visible_there() {
        let doubt = Doubt {
            may_hide_uses: true,
            ..Doubt::default()
        };
        let text = "INT G PROC P INT X /**/ INT LATER PROC Q INT Y";
        assert_eq!(codes(text, doubt, &[]), [UnusedVariable, UnusedVariable]);
    }

    #[test]
    fn guessed_nesting_silences_only_the_warnings_about_flow() {
        let doubt = Doubt {
            may_change_flow: true,
            ..Doubt::default()
        };
        let text = "ABORT ABORT INT FUNC F /**/ RETURN(1) EXIT";
        assert_eq!(codes(text, doubt, &[]), [Unreachable, ExitOutsideLoop]);
    }

    #[test]
    fn a_lost_loop_may_hold_a_later_exit() {
        let doubt = Doubt {
            may_hide_loop: true,
            ..Doubt::default()
        };
        assert_eq!(codes("EXIT /**/ EXIT", doubt, &[]), [ExitOutsideLoop]);
    }
}

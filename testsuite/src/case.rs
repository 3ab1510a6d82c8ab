use std::ops::RangeInclusive;

use simpl_diagnostics::{Edit, Lines, apply_edits};

use crate::grammar::tokens;

/// A broken file, with what was meant and where its mistakes are.
#[derive(Clone, Debug, PartialEq)]
pub struct Case {
    pub program: String,
    pub kinds: Vec<String>,
    pub original: String,
    pub damaged: String,
    /// For each mistake, the lines of `damaged` from the token before it to the token after it.
    pub places: Vec<RangeInclusive<usize>>,
    /// Whether several places may be a single mistake, as `{` and `}` are.
    pub may_be_one_mistake: bool,
}

impl Case {
    /// Each edit is a mistake, unless it only changes the white space that goes with another.
    pub(crate) fn new(program: &str, original: &str, kinds: Vec<String>, edits: Vec<Edit>) -> Case {
        let damaged = apply_edits(original, &edits);
        let (tokens, lines) = (tokens(original), Lines::new(&damaged));
        let line = |offset: u32| lines.position(moved(offset, &edits)).line;
        let place = |edit: &Edit| {
            let before = tokens
                .iter()
                .rfind(|token| token.span.end <= edit.span.start);
            let after = tokens
                .iter()
                .find(|token| token.span.start >= edit.span.end);
            let first = before.map_or(1, |token| line(token.span.start));
            first..=after.map_or(lines.position(damaged.len() as u32).line, |token| {
                line(token.span.start)
            })
        };
        let is_mistake =
            |edit: &&Edit| !(edit.text.trim().is_empty() && original[edit.span].trim().is_empty());
        let is_all_spacing = !edits.iter().any(|edit| is_mistake(&edit));
        let places = edits
            .iter()
            .filter(|edit| is_all_spacing || is_mistake(edit))
            .map(place)
            .collect();
        Case {
            program: program.into(),
            kinds,
            original: original.into(),
            damaged,
            places,
            may_be_one_mistake: false,
        }
    }
}

/// Where the character at `offset` is after the edits; if one of them replaces it, where that edit starts.
fn moved(offset: u32, edits: &[Edit]) -> u32 {
    let earlier = || edits.iter().filter(|edit| edit.span.start <= offset);
    let added: usize = earlier()
        .filter(|edit| edit.span.end <= offset)
        .map(|edit| edit.text.len())
        .sum();
    let removed: u32 = earlier()
        .map(|edit| edit.span.end.min(offset) - edit.span.start)
        .sum();
    offset - removed + added as u32
}

#[cfg(test)]
mod tests {
    use simpl_diagnostics::Span;

    use super::*;

    #[test]
    fn a_place_runs_from_neighbour_to_neighbour_in_the_damaged_text() {
        let edit = |start, end, text: &str| Edit {
            span: Span::new(start, end),
            text: text.into(),
        };
        let edits = vec![edit(0, 0, "\n"), edit(12, 16, ""), edit(22, 22, ";")];
        let case = Case::new("", "IF A THEN\n\n\nEND\n\nABORT\n", Vec::new(), edits);
        assert_eq!(case.damaged, "\nIF A THEN\n\n\n\nABORT;\n");
        assert_eq!(case.places, [2..=6, 6..=7]);
    }

    #[test]
    fn a_lost_space_alone_is_a_mistake() {
        let glued = Edit {
            span: Span::new(4, 5),
            text: String::new(),
        };
        assert_eq!(
            Case::new("", "CALL P", Vec::new(), vec![glued]).places,
            [1..=1]
        );
    }
}

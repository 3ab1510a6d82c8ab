//! Compares two texts in the `sexp` format, and shows where they first differ.

use std::ops::Range;

use crate::diff::excerpt;

/// The places of the parentheses and of the words between them. Quotes get no special treatment,
/// so a string with blanks is several items on both sides, and a broken string spoils nothing else.
fn items(text: &str) -> Vec<Range<usize>> {
    let mut items: Vec<Range<usize>> = Vec::new();
    let mut is_in_word = false;
    for (offset, character) in text.char_indices() {
        let end = offset + character.len_utf8();
        let is_word = !character.is_whitespace() && !matches!(character, '(' | ')');
        match items.last_mut() {
            Some(word) if is_word && is_in_word => word.end = end,
            _ if character.is_whitespace() => {}
            _ => items.push(offset..end),
        }
        is_in_word = is_word;
    }
    items
}

/// Languages print a real number in different ways, so only its value counts.
fn are_alike(expected: &str, printed: &str) -> bool {
    let real = |item: &str| {
        let is_real =
            item.starts_with(|c: char| c.is_ascii_digit()) && item.contains(['.', 'e', 'E']);
        item.parse::<f64>().ok().filter(|_| is_real)
    };
    expected == printed || real(expected).is_some_and(|value| Some(value) == real(printed))
}

/// Gives no lines if the two are the same. Otherwise it shows the first line of `expected` that
/// differs, and the part of `printed` that stands in its place.
pub fn diff(expected: &str, printed: &str) -> Vec<String> {
    let (wanted, found) = (items(expected), items(printed));
    let pairs = wanted.iter().zip(&found);
    let equal = pairs
        .take_while(|&(a, b)| are_alike(&expected[a.clone()], &printed[b.clone()]))
        .count();
    if equal == wanted.len() && equal == found.len() {
        return Vec::new();
    }

    let offset = wanted.get(equal).map_or(expected.len(), |item| item.start);
    let line_start = expected[..offset].rfind('\n').map_or(0, |at| at + 1);
    let line = expected[line_start..].lines().next().unwrap_or_default();
    let first = wanted.partition_point(|item| item.start < line_start);
    let earlier_lines: Vec<&str> = expected[..line_start].lines().collect();
    let context = &earlier_lines[earlier_lines.len().saturating_sub(2)..];

    let mut rows: Vec<String> = context
        .iter()
        .map(|it| format!("  {}", it.trim()))
        .collect();
    if !line.is_empty() {
        rows.push(format!("- {}", line.trim()));
    }
    rows.push(format!(
        "+ {}",
        counterpart(line, printed, &found[first..], equal - first)
    ));
    let number = earlier_lines.len() + 1;
    let title = format!("the output differs at line {number} (- expected, + printed)");
    [title]
        .into_iter()
        .chain(excerpt(rows.iter(), "  "))
        .collect()
}

/// The printed items that correspond to an expected line: those that are equal, the first that is
/// not, and the rest up to where the nesting is that of the line's end.
fn counterpart(line: &str, printed: &str, found: &[Range<usize>], equal: usize) -> String {
    let Some(first) = found.first() else {
        return "(nothing more)".into();
    };
    let nesting = |text: &str| {
        text.matches('(').count().cast_signed() - text.matches(')').count().cast_signed()
    };
    let (length, goal) = (items(line).len(), nesting(line));
    let (mut depth, mut end) = (0, first.end);
    for (index, item) in found.iter().enumerate().take(2 * length + 10) {
        depth += nesting(&printed[item.clone()]);
        end = item.end;
        if index >= equal && depth <= goal && (goal <= 0 || index + 1 >= length) {
            break;
        }
    }
    let words: Vec<&str> = printed[first.start..end].split_whitespace().collect();
    words.join(" ")
}

#[cfg(test)]
mod tests {
    use super::diff;

    #[test]
    fn layout_and_the_spelling_of_reals_are_free() {
        let expected = "(program\n  (:= A (+ 0.0015 6.02e23)))\n";
        assert!(diff(expected, "( program(:=\tA(+ 1.5E-3\n6.02e+23) ) )").is_empty());
    }

    #[test]
    fn every_other_difference_counts() {
        for printed in [
            "", "(A 2)", "(a 2.0)", "(A2.0)", "(A 2.0", "(A 2.0))", "(A 2.5)",
        ] {
            assert!(!diff("(A 2.0)\n", printed).is_empty(), "{printed}");
        }
    }

    #[test]
    fn the_statement_that_differs_is_shown() {
        let expected = "(program\n  (:= A (+ B (* C 2)))\n  (EXIT))\n";
        let rows = diff(expected, "(program (:= A (* (+ B C) 2)) (EXIT))");
        assert_eq!(
            rows[2..],
            ["  - (:= A (+ B (* C 2)))", "  + (:= A (* (+ B C) 2))"]
        );
    }
}

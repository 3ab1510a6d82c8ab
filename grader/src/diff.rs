//! Shows a little of what may be a great deal of output.

use similar::{Algorithm, utils::diff_slices};

const MOST_LINES: usize = 12;
const LONGEST_LINE: usize = 200;
/// The equal lines shown before the first difference.
const CONTEXT: usize = 2;
/// How many lines are compared from there on. A diff can take quadratic time.
const WINDOW: usize = 200;

/// The first few lines, each cut short if it is long.
pub fn excerpt(mut lines: impl Iterator<Item = impl AsRef<str>>, prefix: &str) -> Vec<String> {
    let cut = |line: &str| {
        let shown = &line[..line.floor_char_boundary(LONGEST_LINE)];
        format!(
            "{prefix}{shown}{}",
            if shown.len() < line.len() { "…" } else { "" }
        )
    };
    let mut shown: Vec<String> = lines
        .by_ref()
        .take(MOST_LINES)
        .map(|line| cut(line.as_ref()))
        .collect();
    shown.extend(lines.next().map(|_| format!("{prefix}…")));
    shown
}

/// Nothing if the lines are the same. The last need not be ended.
pub fn output_diff(expected: &str, printed: &str) -> Vec<String> {
    let [expected, printed] =
        [expected, printed].map(|text| Vec::from_iter(text.split_terminator('\n')));
    if expected == printed {
        return Vec::new();
    }
    let equal = expected
        .iter()
        .zip(&printed)
        .take_while(|(left, right)| left == right)
        .count();
    let from = equal.saturating_sub(CONTEXT);
    let [expected, printed] =
        [&expected, &printed].map(|lines| &lines[from..lines.len().min(from + WINDOW)]);
    let changes = diff_slices(Algorithm::Myers, expected, printed);
    let rows = changes.iter().flat_map(|(tag, lines)| {
        lines
            .iter()
            .map(move |line| format!("{tag} {}", visible(line)))
    });
    let title = format!(
        "the output differs from line {} on (- expected, + printed)",
        equal + 1
    );
    [title].into_iter().chain(excerpt(rows, "  ")).collect()
}

/// Blanks at the end of a line count, so they must be seen.
fn visible(line: &str) -> String {
    let trimmed = line.trim_end_matches(' ');
    trimmed.to_owned() + &"␣".repeat(line.len() - trimmed.len())
}

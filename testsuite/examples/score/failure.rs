//! Shows one failure in a few lines.

use similar::{Algorithm, DiffTag, capture_diff_slices};
use simpl_diagnostics::{Diagnostic, Lines, Position};
use simpl_testsuite::{Measure, Outcome};

pub fn print(outcome: &Outcome) {
    let case = outcome.case;
    let failed: Vec<&str> = Measure::ALL
        .into_iter()
        .filter(|&it| outcome.fails(it))
        .map(Measure::name)
        .collect();
    let places: Vec<String> = case
        .places
        .iter()
        .map(|it| format!("{}-{}", it.start(), it.end()))
        .collect();
    println!(
        "{} [{}] {}:{}",
        case.kinds.join(" + "),
        failed.join(" "),
        case.program,
        places.join(",")
    );
    println!(
        "  original {}",
        changed_lines(&case.damaged, &case.original)
    );
    println!(
        "  damaged  {}",
        changed_lines(&case.original, &case.damaged)
    );
    println!(
        "  mended   {}",
        changed_lines(&case.damaged, &outcome.fixed)
    );
    print_messages(&case.damaged, &outcome.diagnostics);
}

pub fn print_messages(text: &str, diagnostics: &[Diagnostic]) {
    let lines = Lines::new(text);
    for diagnostic in diagnostics {
        let Position { line, column } = lines.position(diagnostic.span().start);
        let (code, confidence) = (diagnostic.code.number(), diagnostic.confidence().name());
        let fix = diagnostic
            .fixes
            .first()
            .map_or("no fix", |fix| &fix.message);
        println!(
            "  {line}:{column} {code} {} ({confidence}: {fix})",
            diagnostic.message
        );
    }
    println!();
}

/// The lines of `new` that `old` lacks, each run after its number. Where lines are only gone, their neighbours.
pub fn changed_lines(old: &str, new: &str) -> String {
    let [old, new] = [old, new].map(|text| text.lines().map(str::trim).collect::<Vec<_>>());
    let changes = capture_diff_slices(Algorithm::Myers, &old, &new)
        .into_iter()
        .filter(|it| it.tag() != DiffTag::Equal);
    let runs = changes.map(|change| {
        let mut range = change.new_range();
        if new[range.clone()].concat().is_empty() {
            range = range.start.saturating_sub(1)..new.len().min(range.end + 1);
        }
        format!("{}│ {}", range.start + 1, new[range].join(" ⏎ "))
    });
    runs.collect::<Vec<_>>().join("   ")
}

//! Writes marks: as a student's report, a table, CSV, JSON, and Gradescope's results.

use std::io;
use std::sync::OnceLock;

use serde_json::{Value, json};
use simpl_diagnostics::printable;
use simpl_methods::Method;
use simpl_views::text::{columns, counted, printable_lines};

use super::marks::{Marks, rounded};
use super::protocol::Stage;
use super::suite::Suite;
use crate::diff::excerpt;

/// Writes what there is to say about one submission.
pub struct Reporter<'a> {
    suite: &'a Suite,
    /// The marks of the five built-in methods, which are worked out once for a whole class.
    methods: OnceLock<Vec<Marks>>,
}

impl<'a> Reporter<'a> {
    pub fn new(suite: &'a Suite) -> Self {
        Reporter {
            suite,
            methods: OnceLock::new(),
        }
    }

    /// The report for the student. It never names the seed.
    pub fn text(&self, marks: &Marks) -> String {
        let mut text = self.overview(marks);
        let size_of_failure = |&step: &usize| {
            let failure = marks.steps[step].smallest_failure.as_ref();
            failure.map_or(usize::MAX, |it| it.size)
        };
        let step = (0..marks.steps.len()).min_by_key(size_of_failure);
        if let Some(failure) = step.and_then(|step| self.smallest_failure(marks, step)) {
            text += &format!("\n{failure}");
        }
        text
    }

    fn overview(&self, marks: &Marks) -> String {
        let suite = self.suite;
        let mut text = format!(
            "{}: {} of 100 in `{}`, on {}\n\n",
            printable(&marks.name),
            marks.score(suite),
            suite.assignment.stage.name(),
            if suite.is_public {
                "the public tests"
            } else {
                "the tests of another seed"
            }
        );
        if let Some(trouble) = &marks.trouble {
            return text + &printable_lines(&trouble.join("\n")) + "\n";
        }
        let mut rows = "step\tcorrect programs\twrong programs\tpoints\n".to_owned();
        for (earned, step) in marks.steps.iter().zip(&suite.assignment.steps) {
            let out_of = |part: f64, whole: f64| format!("{} of {}", rounded(part), rounded(whole));
            rows += &format!(
                "{}\t{}\t{}\t{}\n",
                step.name,
                out_of(earned.correct, step.correct_programs as f64),
                out_of(earned.wrong, step.wrong_programs as f64),
                out_of(earned.points(step), step.points)
            );
        }
        text += &columns(&rows);
        if suite.assignment.stage == Stage::Recovery {
            text += &format!("\n{}", self.beside_the_methods(marks));
        }
        if let Some(note) = note(marks) {
            text += &format!("\n{note}.\n");
        }
        if marks.steps.iter().any(|it| it.has_timeout) {
            text +=
                "If the program has no endless loop, the machine may have been busy: mark again.\n";
        }
        if let Some(line) = marks.steps.iter().find_map(|it| it.other_line.as_ref()) {
            text += "\nSome lines on stderr are not messages. They cost nothing. The first is:\n";
            text += &(printable(&excerpt([line].into_iter(), "  ").concat()) + "\n");
        }
        text
    }

    fn beside_the_methods(&self, marks: &Marks) -> String {
        let methods = self.methods.get_or_init(|| {
            let all = [None].into_iter().chain(Method::ALL.map(Some));
            all.map(|it| Marks::of_method(self.suite, it)).collect()
        });
        let mut rows =
            "method\tmistakes found\tin place\tnear\tcauseless messages\tscore\n".to_owned();
        let built_in = methods.iter().map(|it| (it.name.as_str(), it));
        for (name, marks) in [("yours", marks)].into_iter().chain(built_in) {
            let counts = marks.recovery();
            rows += &format!(
                "{name}\t{} of {}\t{}\t{}\t{}\t{}\n",
                counts.in_place + counts.near,
                counts.mistakes,
                counts.in_place,
                counts.near,
                counts.causeless,
                marks.score(self.suite)
            );
        }
        columns(&rows)
    }

    fn smallest_failure(&self, marks: &Marks, step: usize) -> Option<String> {
        let failure = marks.steps[step].smallest_failure.as_ref()?;
        if marks.trouble.is_some() {
            return None;
        }
        let test = &self.suite.tests[step][failure.index];
        let mut text = format!("The smallest failing test is {}.simpl:\n\n", test.name);
        for (line, number) in test.text.lines().zip(1..) {
            text += format!("{number:>4} | {line}").trim_end();
            text += "\n";
        }
        Some(format!(
            "{text}\n{}\n",
            printable_lines(&failure.reasons.join("\n"))
        ))
    }

    pub fn json(&self, marks: &Marks) -> Value {
        let steps = self
            .suite
            .assignment
            .steps
            .iter()
            .zip(marks.points(self.suite));
        let steps = steps.map(|(step, points)| {
            json!({"name": step.name, "score": rounded(points), "max_score": rounded(step.points)})
        });
        json!({
            "submission": marks.name,
            "score": marks.score(self.suite),
            "steps": Value::from_iter(steps),
            "note": note(marks),
            "report": self.text(marks),
        })
    }

    /// Each step is one of Gradescope's tests. Hidden tests stay hidden until the marks are published.
    pub fn gradescope(&self, marks: &Marks) -> Value {
        let visibility = if self.suite.is_public {
            "visible"
        } else {
            "after_published"
        };
        let points = marks.points(self.suite);
        let steps = self.suite.assignment.steps.iter().enumerate();
        let tests = steps.map(|(index, step)| {
            json!({
                "name": step.name,
                "score": rounded(points[index]),
                "max_score": rounded(step.points),
                "output": self.smallest_failure(marks, index).unwrap_or_default(),
                "visibility": visibility,
            })
        });
        json!({
            "score": marks.score(self.suite),
            "output": self.overview(marks),
            "visibility": visibility,
            "tests": Value::from_iter(tests),
        })
    }
}

/// One line on what a lecturer should look into before trusting the score.
fn note(marks: &Marks) -> Option<String> {
    if let Some(trouble) = &marks.trouble {
        return trouble.first().map(|line| printable(line));
    }
    let late: usize = marks.steps.iter().map(|it| it.late).sum();
    if late > 0 {
        let tests = counted(late, "test", "tests");
        return Some(format!(
            "the time for the whole run ended, with {tests} left over"
        ));
    }
    let broken_off: usize = marks.steps.iter().map(|it| it.broken_off).sum();
    let skipped: usize = marks.steps.iter().map(|it| it.skipped).sum();
    let note = format!(
        "{} ended in a crash or at a limit",
        counted(broken_off, "test", "tests")
    );
    match (broken_off, skipped) {
        (0, _) => None,
        (_, 0) => Some(note),
        _ => Some(format!(
            "{note}, and {skipped} more were not run after timeouts in a row"
        )),
    }
}

/// A row of headings, and a row for each submission.
fn rows(suite: &Suite, class: &[Marks]) -> Vec<Vec<String>> {
    let mut headings = vec!["submission".to_owned(), "score".to_owned()];
    headings.extend(suite.assignment.steps.iter().map(|it| it.name.clone()));
    headings.push("note".into());
    let mut rows = vec![headings];
    for marks in class {
        let mut row = vec![printable(&marks.name), marks.score(suite).to_string()];
        row.extend(
            marks
                .points(suite)
                .into_iter()
                .map(|it| rounded(it).to_string()),
        );
        row.push(note(marks).unwrap_or_default());
        rows.push(row);
    }
    rows
}

pub fn table(suite: &Suite, class: &[Marks]) -> String {
    let mut text = String::new();
    for row in rows(suite, class) {
        let cells: Vec<String> = row.iter().map(|cell| cell.replace('\t', " ")).collect();
        text += &(cells.join("\t") + "\n");
    }
    columns(&text)
}

pub fn csv(suite: &Suite, class: &[Marks]) -> io::Result<Vec<u8>> {
    let mut writer = csv::Writer::from_writer(Vec::new());
    for row in rows(suite, class) {
        writer.write_record(row.into_iter().map(without_formula))?;
    }
    writer.into_inner().map_err(|error| error.into_error())
}

/// A student chooses the name of a folder, and a spreadsheet would run a cell such as `=1+1`.
fn without_formula(cell: String) -> String {
    if cell.trim_start().starts_with(['=', '+', '-', '@']) || cell.starts_with('\t') {
        format!("'{cell}")
    } else {
        cell
    }
}

//! The results: for a person, for Gradescope, and as JUnit XML.

use std::io;
use std::time::Duration;

use quick_xml::Writer;
use quick_xml::events::{BytesDecl, BytesText, Event};
use serde_json::{Value, json};
use simpl_diagnostics::printable;
use simpl_views::json;
use simpl_views::text::{counted, printable_lines};

use crate::marks::{Stage, Test};
use crate::verdict::Verdict;

/// A test and what came of it.
#[derive(Clone)]
pub struct Graded {
    pub name: String,
    pub stage: Stage,
    /// The compiler could be started.
    pub was_started: bool,
    pub time: Duration,
    pub(crate) verdict: Verdict,
}

impl Graded {
    /// What stands in the results for a test of the file `name`, until it has run.
    pub fn unfinished(name: &str, test: &Test) -> Graded {
        Graded {
            name: format!("{name} ({})", test.title),
            stage: test.stage,
            was_started: false,
            time: Duration::ZERO,
            verdict: Verdict {
                passed: false,
                extra: 0,
                reasons: vec!["not finished: the run was stopped".to_owned()],
            },
        }
    }

    pub fn passed(&self) -> bool {
        self.verdict.passed
    }

    /// Empty if there is nothing to say.
    pub fn shown(&self) -> String {
        if self.verdict.reasons.is_empty() {
            return String::new();
        }
        let reasons: String = self
            .verdict
            .reasons
            .iter()
            .map(|reason| format!("  {reason}\n"))
            .collect();
        format!(
            "{} {}\n{reasons}\n",
            if self.verdict.passed { "pass" } else { "FAIL" },
            printable(&self.name)
        )
    }

    fn details(&self) -> String {
        printable_lines(&self.verdict.reasons.join("\n"))
    }
}

fn by_stage(all: &[Graded]) -> impl Iterator<Item = (&'static str, Vec<&Graded>)> {
    let of = |&stage: &Stage| {
        (
            stage.name(),
            Vec::from_iter(all.iter().filter(|graded| graded.stage == stage)),
        )
    };
    Stage::ALL
        .iter()
        .map(of)
        .filter(|(_, tests)| !tests.is_empty())
}

fn passes(tests: &[&Graded]) -> usize {
    tests.iter().filter(|graded| graded.verdict.passed).count()
}

pub fn summary(all: &[Graded]) -> String {
    let row = |(name, tests): (&str, Vec<&Graded>)| {
        let extra = counted(
            tests.iter().map(|graded| graded.verdict.extra).sum(),
            "extra message",
            "extra messages",
        );
        format!(
            "{name:<5} {:>4} of {:>4} passed, {extra}\n",
            passes(&tests),
            tests.len()
        )
    };
    by_stage(all)
        .chain([("total", all.iter().collect())])
        .map(row)
        .collect()
}

/// The fields are those of "Autograder Specifications" in Gradescope's documentation.
pub fn gradescope(all: &[Graded]) -> io::Result<Vec<u8>> {
    let test = |graded: &Graded| {
        json!({
            "name": graded.name,
            "score": u8::from(graded.verdict.passed),
            "max_score": 1,
            "status": if graded.verdict.passed { "passed" } else { "failed" },
            "output": graded.details(),
            "tags": [graded.stage.name()],
        })
    };
    let score = passes(&Vec::from_iter(all));
    let results = json!({"score": score, "output": summary(all), "tests": Value::from_iter(all.iter().map(test))});
    let mut bytes = Vec::new();
    json::write(&mut bytes, &results)?;
    Ok(bytes)
}

/// One `testsuite` for each stage.
pub fn junit(all: &[Graded]) -> io::Result<Vec<u8>> {
    let mut xml = Writer::new_with_indent(Vec::new(), ' ', 2);
    xml.write_event(Event::Decl(BytesDecl::new("1.0", Some("UTF-8"), None)))?;
    xml.create_element("testsuites")
        .with_attribute(("time", seconds(all).as_str()))
        .write_inner_content(|xml| {
            by_stage(all).try_for_each(|(name, tests)| test_suite(xml, name, &tests))
        })?;
    Ok(xml.into_inner())
}

fn seconds<'g>(tests: impl IntoIterator<Item = &'g Graded>) -> String {
    let time: Duration = tests.into_iter().map(|graded| graded.time).sum();
    format!("{:.3}", time.as_secs_f64())
}

fn test_suite(xml: &mut Writer<Vec<u8>>, name: &str, tests: &[&Graded]) -> io::Result<()> {
    let (count, failures) = (
        tests.len().to_string(),
        (tests.len() - passes(tests)).to_string(),
    );
    xml.create_element("testsuite")
        .with_attributes([
            ("name", name),
            ("tests", &count),
            ("failures", &failures),
            ("errors", "0"),
            ("time", &seconds(tests.iter().copied())),
        ])
        .write_inner_content(|xml| tests.iter().try_for_each(|graded| test_case(xml, graded)))?;
    Ok(())
}

fn test_case(xml: &mut Writer<Vec<u8>>, graded: &Graded) -> io::Result<()> {
    // `printable` deals with the control characters, and these are the others that XML forbids.
    let legal = |text: String| text.replace(['\u{fffe}', '\u{ffff}'], "�");
    let (name, details) = (legal(printable(&graded.name)), legal(graded.details()));
    let case = xml.create_element("testcase").with_attributes([
        ("classname", graded.stage.name()),
        ("name", &name),
        ("time", &seconds([graded])),
    ]);
    let Some(first) = details.lines().next() else {
        return case.write_empty().map(drop);
    };
    case.write_inner_content(|xml| {
        let element = match graded.verdict.passed {
            true => xml.create_element("system-out"),
            false => xml
                .create_element("failure")
                .with_attribute(("message", first)),
        };
        element
            .write_text_content(BytesText::new(&details))
            .map(drop)
    })?;
    Ok(())
}

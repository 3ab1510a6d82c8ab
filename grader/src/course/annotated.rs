//! Writes generated tests out as files, with the marks that `simplc test` reads.

use super::kit::File;
use super::suite::{Suite, Test};
use crate::generate::Mistake;

impl Suite {
    /// Each program with its marks, and beside a correct one the output that it must get.
    pub fn files(&self) -> Vec<File> {
        let mut files = Vec::new();
        for test in self.tests.iter().flatten() {
            files.push(File::new(format!("{}.simpl", test.name), annotated(test)));
            if test.mistakes.is_empty() && !test.output.is_empty() {
                files.push(File::new(format!("{}.sexp", test.name), &test.output));
            }
        }
        files
    }
}

fn annotated(test: &Test) -> String {
    let mut text = String::new();
    for (line, number) in test.text.lines().zip(1..) {
        let mistake = test.mistakes.iter().find(|it| *it.lines.start() == number);
        text += &match mistake.map(mark) {
            None => format!("{line}\n"),
            // After the opener of a comment, the mark would close that comment.
            Some(mark) if line.contains("/*") => format!("{mark} {line}\n"),
            Some(mark) => format!("{line}   {mark}\n"),
        };
    }
    text
}

fn mark(mistake: &Mistake) -> String {
    let name = match mistake {
        Mistake {
            may_be_warning: true,
            ..
        } => "SYNTAX ERROR OR WARNING",
        Mistake {
            is_syntactic: true, ..
        } => "SYNTAX ERROR",
        _ => "ERROR",
    };
    match mistake.lines.end() - mistake.lines.start() {
        0 => format!("/* {name}: {} */", mistake.kind),
        more => format!("/* {name} +{more}: {} */", mistake.kind),
    }
}

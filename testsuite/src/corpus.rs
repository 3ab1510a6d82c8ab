//! Reads the correct programs of `corpus/` and the broken ones of `mistakes/`.

use std::fs;
use std::path::{Path, PathBuf};

use simpl_diagnostics::{Edit, Span};

use crate::{Case, Program};

/// Recovery is tuned on one part of the programs, and its scores are published from the other.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Corpus {
    Tuning,
    HeldOut,
}

impl Corpus {
    pub const ALL: [Corpus; 2] = [Corpus::Tuning, Corpus::HeldOut];

    pub fn name(self) -> &'static str {
        match self {
            Corpus::Tuning => "tuning",
            Corpus::HeldOut => "held-out",
        }
    }

    /// In the order of their names.
    pub fn programs(self) -> Vec<Program> {
        let entries =
            fs::read_dir(folder("corpus").join(self.name())).expect("the corpus is readable");
        let mut paths: Vec<PathBuf> = entries
            .map(|entry| entry.expect("the corpus is readable").path())
            .collect();
        paths.retain(|path| {
            path.extension()
                .is_some_and(|extension| extension == "simpl")
        });
        paths.sort();
        let name = |path: &Path| {
            path.file_stem()
                .unwrap_or_default()
                .to_string_lossy()
                .into_owned()
        };
        paths
            .iter()
            .map(|path| Program::new(name(path), read(path)))
            .collect()
    }

    /// These are whole first drafts, with several mistakes each.
    pub fn drafts(self) -> Vec<Case> {
        marked_cases(&read(
            &folder("mistakes").join(format!("drafts-{}.txt", self.name())),
        ))
    }

    /// These programs have one construct each that another language would take.
    pub fn constructs(self) -> Vec<Case> {
        marked_cases(&read(
            &folder("mistakes").join(format!("constructs-{}.txt", self.name())),
        ))
    }

    pub(crate) fn real_mistakes(self) -> Vec<Case> {
        let files: &[&str] = match self {
            Corpus::Tuning => &["cases.txt", "tuning.txt"],
            Corpus::HeldOut => &["held-out.txt"],
        };
        let text: String = files
            .iter()
            .map(|file| read(&folder("mistakes").join(file)))
            .collect();
        marked_cases(&text)
    }
}

/// Each case in the text starts with a line `=== name`.
pub fn marked_cases(text: &str) -> Vec<Case> {
    let mut cases: Vec<(&str, String)> = Vec::new();
    for line in text.split_inclusive('\n') {
        match (line.strip_prefix("=== "), cases.last_mut()) {
            (Some(name), _) => cases.push((name.trim_end(), String::new())),
            (None, Some((_, marked))) => marked.push_str(line),
            (None, None) => {}
        }
    }
    cases
        .iter()
        .map(|(name, marked)| real_mistake(name, marked))
        .collect()
}

/// In `«wrong¦right»`, the left side is what was written and the right side what was meant.
fn real_mistake(name: &str, marked: &str) -> Case {
    let mut pieces = marked.split('«');
    let mut meant = pieces.next().unwrap_or_default().to_string();
    let mut marks = Vec::new();
    for piece in pieces {
        let (wrong, rest) = piece.split_once('¦').expect("a mark has two sides");
        let (right, rest) = rest.split_once('»').expect("a mark is closed");
        marks.push(Edit {
            span: Span::from(meant.len()..meant.len() + right.len()),
            text: wrong.into(),
        });
        meant = meant + right + rest;
    }
    Case {
        may_be_one_mistake: true,
        ..Case::new(name, &meant, vec![name.into()], marks)
    }
}

fn folder(name: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join(name)
}

fn read(path: &Path) -> String {
    fs::read_to_string(path)
        .unwrap_or_else(|error| panic!("{}: {error}", path.display()))
        .replace("\r\n", "\n")
}

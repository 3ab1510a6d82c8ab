//! What a course uses, tested on the built program: `run`, `--emit`, `test`, `course`, `grade` and `explain`.

mod backend;
#[path = "../common/mod.rs"]
mod common;
mod emit;
mod explain;
mod grade;
mod language;
mod marking;
mod run;
mod sexp;
#[cfg(target_os = "linux")]
mod stopping;

use std::fs;
use std::io::{Seek, Write};
use std::path::{Path, PathBuf};
use std::process::Command;

use common::{Folder, Run};

const SIMPLC: &str = env!("CARGO_BIN_EXE_simplc");

impl Run {
    fn transcript(&self) -> String {
        format!(
            "{}{}[exit status {}]\n",
            self.stdout, self.stderr, self.status
        )
    }
}

/// The input is a file, since the command may end without reading it.
fn ran(command: &mut Command, input: impl AsRef<[u8]>) -> Run {
    let mut stdin = tempfile::tempfile().unwrap();
    stdin
        .write_all(input.as_ref())
        .and_then(|()| stdin.rewind())
        .unwrap();
    let output = command.stdin(stdin).output().unwrap();
    let [stdout, stderr] =
        [output.stdout, output.stderr].map(|bytes| String::from_utf8(bytes).unwrap());
    Run {
        status: output
            .status
            .code()
            .unwrap_or_else(|| panic!("{command:?} crashed: {stderr}")),
        stdout,
        stderr,
    }
}

/// Runs at the root of the repository.
fn simplc(arguments: &[&str], input: impl AsRef<[u8]>) -> Run {
    ran(
        Command::new(SIMPLC).args(arguments).current_dir(root()),
        input,
    )
}

/// Runs on a file called `a.simpl`.
fn simplc_on(
    program: &(impl AsRef<[u8]> + ?Sized),
    arguments: &[&str],
    input: impl AsRef<[u8]>,
) -> Run {
    ran(
        Folder::with(&[("a.simpl", program)])
            .command("")
            .args(arguments)
            .arg("a.simpl"),
        input,
    )
}

fn root() -> &'static Path {
    Path::new(env!("CARGO_MANIFEST_DIR")).parent().unwrap()
}

fn read(path: impl AsRef<Path>) -> String {
    fs::read_to_string(root().join(path))
        .unwrap()
        .replace("\r\n", "\n")
}

/// The name and the text of each program directly in the folder.
fn programs(folder: &str) -> Vec<(String, String)> {
    let mut paths: Vec<PathBuf> = fs::read_dir(root().join(folder))
        .unwrap()
        .map(|it| it.unwrap().path())
        .collect();
    paths.retain(|path| {
        path.extension()
            .is_some_and(|extension| extension == "simpl")
    });
    paths.sort();
    assert!(!paths.is_empty(), "{folder}");
    paths
        .iter()
        .map(|path| {
            (
                path.file_stem().unwrap().to_string_lossy().into_owned(),
                read(path),
            )
        })
        .collect()
}

/// What follows the words in a comment.
fn after<'a>(words: &str, program: &'a str) -> Vec<&'a str> {
    program
        .split(words)
        .skip(1)
        .map(|rest| rest.split("*/").next().unwrap())
        .collect()
}

/// Compiles one file of Rust.
fn rustc(source: &Path, folder: &Path) -> PathBuf {
    let program = folder
        .join("compiled")
        .with_extension(std::env::consts::EXE_EXTENSION);
    let compiled = ran(Command::new("rustc").arg("-o").args([&program, source]), "");
    assert_eq!(compiled.status, 0, "{}", compiled.stderr);
    program
}

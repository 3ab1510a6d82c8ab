//! What the commands that change a program share: its new text goes to its file, a diff or stdout.

use std::io::{self, IsTerminal};
use std::path::{Component, Path, PathBuf};
use std::{env, fs};

use rustc_hash::FxHashSet;
use simpl_diagnostics::{Edit, apply_edits};
use simpl_source::Source;
use simpl_views::diff;
use simpl_views::text::printable_lines;

use crate::input::{self, Input};
use crate::save;

/// Where the new text of a program goes.
#[derive(Clone, Copy, PartialEq)]
pub enum Destination {
    File,
    Diff,
    Stdout,
}

impl Destination {
    pub fn of_flags(diff: bool, stdout: bool) -> Destination {
        if diff {
            Destination::Diff
        } else if stdout {
            Destination::Stdout
        } else {
            Destination::File
        }
    }
}

/// Two workers must not rewrite one file, whatever names it goes by.
pub fn distinct_inputs(paths: &[PathBuf]) -> Vec<Input> {
    let mut inputs = input::expand(paths);
    let mut seen = FxHashSet::default();
    inputs.retain(|input| match input {
        Input::File(path) => identity(path).map_or(true, |it| seen.insert(it)),
        _ => true,
    });
    inputs
}

/// It is the same for all the names of one file.
#[cfg(unix)]
pub fn identity(path: &Path) -> io::Result<(u64, u64)> {
    use std::os::unix::fs::MetadataExt;
    fs::metadata(path).map(|metadata| (metadata.dev(), metadata.ino()))
}

#[cfg(not(unix))]
pub fn identity(path: &Path) -> io::Result<PathBuf> {
    fs::canonicalize(path)
}

/// Makes the edits in the file, or gives what to print instead.
///
/// `source` should be [for editing](Source::for_editing). A terminal is given text that it can show,
/// and a pipe the exact bytes.
pub fn deliver(
    to: Destination,
    input: &Input,
    source: &Source,
    edits: &[Edit],
) -> Result<Vec<u8>, String> {
    let (old, new) = (source.edited(&[])?, source.edited(edits)?);
    if let (Destination::File, Input::File(path)) = (to, input) {
        if new != old {
            save::rewrite(path, &old, &new).map_err(|error| error.to_string())?;
        }
        return Ok(Vec::new());
    }
    let (old, new) = if io::stdout().is_terminal() {
        let shown = |text: &str| printable_lines(&source.shown(text)).into_bytes();
        (
            shown(&source.text),
            shown(&apply_edits(&source.text, edits)),
        )
    } else {
        (old, new)
    };
    match to {
        Destination::Diff => Ok(diff::unified(&name_in_diff(input), &old, &new)),
        _ => Ok(new),
    }
}

/// `patch` takes no path from the root, and `git apply` none with a `.` in it.
fn name_in_diff(input: &Input) -> Vec<u8> {
    let Input::File(path) = input else {
        return input.name().into_bytes();
    };
    let here = env::current_dir().unwrap_or_default();
    let path = path.strip_prefix(here).unwrap_or(path);
    if path.has_root() {
        return path.as_os_str().as_encoded_bytes().to_vec();
    }
    let parts = path.components().filter(|&part| part != Component::CurDir);
    let parts: Vec<&[u8]> = parts.map(|it| it.as_os_str().as_encoded_bytes()).collect();
    parts.join(&b'/')
}

//! From the paths on the command line to the bytes of each program.

use std::fs::{self, File};
use std::io::{self, Read};
use std::path::{Path, PathBuf};

use rustc_hash::FxHashSet;
use simpl_source::Source;
use walkdir::{DirEntry, WalkDir};

/// Spans have 32 bits, and decoding can make a text three times as long as its file.
const LARGEST_FILE: u64 = 1 << 30;

pub enum Input {
    Stdin,
    File(PathBuf),
    /// It keeps its place in the list, so that the complaint comes out in order.
    Unusable(PathBuf, String),
}

impl Input {
    /// The one file that a command takes, where `-` is standard input.
    pub fn at(path: &Path) -> Input {
        if path.as_os_str() == "-" {
            Input::Stdin
        } else {
            Input::File(path.to_owned())
        }
    }

    pub fn name(&self) -> String {
        match self {
            Input::Stdin => "<stdin>".to_owned(),
            Input::File(path) | Input::Unusable(path, _) => path.display().to_string(),
        }
    }

    /// The program, or what is wrong with its file.
    pub fn read(&self) -> Result<Source, String> {
        let bytes = match self {
            Input::Stdin => read_all(io::stdin(), stdin_size().unwrap_or(0)),
            Input::File(path) => {
                File::open(path).and_then(|file| read_all(&file, file.metadata()?.len()))
            }
            Input::Unusable(_, trouble) => return Err(trouble.clone()),
        };
        bytes
            .map(Source::decode)
            .map_err(|error| unreadable(&error))
    }
}

fn unreadable(error: &io::Error) -> String {
    format!("cannot be read: {error}")
}

/// A pipe claims the size 0, so the limit is also kept while reading.
fn read_all(reader: impl Read, claimed_size: u64) -> io::Result<Vec<u8>> {
    let within_limit = |size| {
        if size > LARGEST_FILE {
            Err(io::Error::other("it is over 1 GiB"))
        } else {
            Ok(())
        }
    };
    within_limit(claimed_size)?;
    let mut bytes = Vec::with_capacity(claimed_size as usize);
    within_limit(reader.take(LARGEST_FILE + 1).read_to_end(&mut bytes)? as u64)?;
    Ok(bytes)
}

/// Known where standard input is redirected from a file, on systems that give it this name.
fn stdin_size() -> Option<u64> {
    Some(fs::metadata("/dev/stdin").ok()?.len())
}

/// The inputs that the paths stand for, in the order given.
pub fn expand(paths: &[PathBuf]) -> Vec<Input> {
    let mut inputs = Vec::new();
    let mut stdin_taken = false;
    for path in paths {
        if path.as_os_str() == "-" {
            let again = || {
                Input::Unusable(
                    path.clone(),
                    "standard input can be read only once".to_owned(),
                )
            };
            inputs.push(if stdin_taken { again() } else { Input::Stdin });
            stdin_taken = true;
        } else if path.is_dir() {
            inputs.extend(programs_in(path));
        } else {
            inputs.push(Input::File(path.clone()));
        }
    }
    inputs
}

/// Links are followed, but no folder is entered twice.
fn programs_in(folder: &Path) -> Vec<Input> {
    let mut entered = FxHashSet::default();
    let is_new = |entry: &DirEntry| {
        !entry.file_type().is_dir()
            || entry
                .path()
                .canonicalize()
                .map_or(true, |real| entered.insert(real))
    };
    let entries = WalkDir::new(folder)
        .follow_links(true)
        .sort_by_file_name()
        .into_iter()
        .filter_entry(is_new);
    let found: Vec<Input> = entries.filter_map(program).collect();
    if found.is_empty() {
        return vec![Input::Unusable(
            folder.to_owned(),
            "this folder has no .simpl file".to_owned(),
        )];
    }
    found
}

fn program(entry: walkdir::Result<DirEntry>) -> Option<Input> {
    let is_simpl = |path: &Path| {
        path.extension()
            .is_some_and(|extension| extension.eq_ignore_ascii_case("simpl"))
    };
    match entry {
        Ok(entry) => (entry.file_type().is_file() && is_simpl(entry.path()))
            .then(|| Input::File(entry.into_path())),
        // A link that loops, or a dead link that names no program, hides nothing to check.
        Err(error) => {
            let (path, cause) = (error.path()?, error.io_error()?);
            (is_simpl(path) || path.is_dir())
                .then(|| Input::Unusable(path.to_owned(), unreadable(cause)))
        }
    }
}

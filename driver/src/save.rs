//! The one writer of files. It loses nothing: not a newer text, and nothing of a file but its contents.
//!
//! Where it can, it writes a twin of the file and renames that over it, which happens whole or not
//! at all. A file that can have no exact twin, such as one with two hard links, is written in place.

use std::fs::{self, File};
use std::io::{self, Read, Seek, Write};
use std::path::Path;

use tempfile::{Builder, NamedTempFile};

use crate::output::Output;

/// Gives a program new contents, unless it no longer holds the `old` ones.
pub fn rewrite(path: &Path, old: &[u8], new: &[u8]) -> io::Result<()> {
    // Renaming over a symbolic link would replace the link, not the file that it names.
    let path = path.canonicalize()?;
    if !path.is_file() {
        return Err(io::Error::other(
            "it is not an ordinary file; use `--stdout`",
        ));
    }
    replace(&path, Some(old), new)
}

/// Writes a page or results over whatever the file held, and reports any trouble.
pub fn output(path: &Path, bytes: &[u8], out: &mut Output) -> io::Result<()> {
    create(path, bytes).or_else(|error| cannot_write(path, &error, out))
}

/// Writes results that later ones will replace. A stream gets none, since it would keep them all.
pub fn draft(path: &Path, bytes: &[u8]) -> io::Result<()> {
    if is_stream(path) {
        return Ok(());
    }
    create(path, bytes)
}

pub fn cannot_write(path: &Path, error: &io::Error, out: &mut Output) -> io::Result<()> {
    let name = path.display().to_string();
    out.fail(&name, &format!("cannot be written: {error}"))
}

/// Whether this is a device, a pipe or a link, which may lead to one as /dev/stdout does.
fn is_stream(path: &Path) -> bool {
    path.symlink_metadata().is_ok_and(|it| !it.is_file())
}

fn create(path: &Path, bytes: &[u8]) -> io::Result<()> {
    let extension = path.extension().unwrap_or_default();
    if extension.eq_ignore_ascii_case("simpl") {
        Err(io::Error::other("it would take the place of a program"))
    } else if is_stream(path) {
        fs::write(path, bytes)
    } else if path.exists() {
        replace(path, None, bytes)
    } else {
        // The empty file shows which owner and permissions a new file gets here.
        File::create_new(path)?;
        replace(path, None, bytes).inspect_err(|_| _ = fs::remove_file(path))
    }
}

fn replace(path: &Path, expected: Option<&[u8]>, new: &[u8]) -> io::Result<()> {
    // A rename asks only whether the folder may be changed, so the file is asked here.
    if fs::metadata(path)?.permissions().readonly() {
        return Err(io::Error::other("it is read-only"));
    }
    let file = File::options().read(true).write(true).open(path)?;
    let Some(mut twin) = twin::empty(path, &file) else {
        return overwrite(path, file, expected, new);
    };
    twin.as_file_mut().write_all(new)?;
    twin.as_file().sync_all()?;
    // This comes last, to leave an editor the least time to save the file unseen.
    ensure_unchanged(path, expected)?;
    match twin.persist(path) {
        Ok(_) => Ok(()),
        // A file that is mounted by itself, as in a container, cannot be renamed over.
        Err(_) => overwrite(path, file, expected, new),
    }
}

fn ensure_unchanged(path: &Path, expected: Option<&[u8]>) -> io::Result<()> {
    match expected {
        Some(old) if fs::read(path)? != old => Err(io::Error::other(
            "it was saved again after simplc read it; run the command again",
        )),
        _ => Ok(()),
    }
}

/// Writes in place. Until that has succeeded, a copy holds the old contents.
fn overwrite(path: &Path, mut file: File, expected: Option<&[u8]>, new: &[u8]) -> io::Result<()> {
    let mut old = Vec::new();
    file.read_to_end(&mut old)?;
    let mut backup = beside(path, ".backup").or_else(|_| NamedTempFile::new())?;
    backup.as_file_mut().write_all(&old)?;
    backup.as_file().sync_all()?;
    ensure_unchanged(path, expected)?;
    let Err(error) = set_contents(&mut file, new) else {
        return Ok(());
    };
    if set_contents(&mut file, &old).is_ok() {
        return Err(error);
    }
    let (_, kept) = backup.keep()?;
    Err(io::Error::other(format!(
        "{error}; it may be damaged, and its old contents are in {}",
        kept.display()
    )))
}

fn set_contents(file: &mut File, bytes: &[u8]) -> io::Result<()> {
    file.rewind()?;
    file.write_all(bytes)?;
    file.set_len(bytes.len() as u64)?;
    file.sync_all()
}

fn beside(path: &Path, suffix: &str) -> io::Result<NamedTempFile> {
    let folder = path.parent().unwrap_or(path);
    Builder::new()
        .prefix("simplc-")
        .suffix(suffix)
        .tempfile_in(folder)
}

/// On Linux an ACL is an extended attribute, so all that a file has can be copied and compared.
#[cfg(target_os = "linux")]
mod twin {
    use std::collections::BTreeMap;
    use std::ffi::OsString;
    use std::os::unix::fs::{MetadataExt, fchown};

    use xattr::FileExt;

    use super::*;

    /// An empty file with the owner, permissions and attributes of `old`, if there can be one.
    pub fn empty(path: &Path, old: &File) -> Option<NamedTempFile> {
        let metadata = old.metadata().ok()?;
        if metadata.nlink() > 1 {
            return None;
        }
        let twin = beside(path, ".new").ok()?;
        let new = twin.as_file();
        fchown(new, Some(metadata.uid()), Some(metadata.gid())).ok()?;
        let (wanted, inherited) = (attributes(old)?, attributes(new)?);
        for name in inherited.keys().filter(|&name| !wanted.contains_key(name)) {
            new.remove_xattr(name).ok()?;
        }
        for (name, value) in &wanted {
            if inherited.get(name) != Some(value) {
                new.set_xattr(name, value).ok()?;
            }
        }
        new.set_permissions(metadata.permissions()).ok()?;
        let is_exact = new.metadata().ok()?.mode() == metadata.mode() && attributes(new)? == wanted;
        is_exact.then_some(twin)
    }

    fn attributes(file: &File) -> Option<BTreeMap<OsString, Vec<u8>>> {
        let names = match file.list_xattr() {
            Ok(names) => names,
            Err(error) if error.kind() == io::ErrorKind::Unsupported => {
                return Some(BTreeMap::new());
            }
            Err(_) => return None,
        };
        let mut attributes = BTreeMap::new();
        for name in names {
            let value = file.get_xattr(&name).ok()??;
            attributes.insert(name, value);
        }
        Some(attributes)
    }
}

/// Elsewhere the standard library cannot see a file's ACL, so no twin is known to be exact.
#[cfg(not(target_os = "linux"))]
mod twin {
    use super::*;

    pub fn empty(_: &Path, _: &File) -> Option<NamedTempFile> {
        None
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_file_that_was_saved_again_is_left_alone() {
        let folder = tempfile::tempdir().unwrap();
        let path = folder.path().join("a.simpl");
        fs::write(&path, "newer").unwrap();
        for files in [1, 2] {
            assert!(rewrite(&path, b"older", b"fixed").is_err());
            assert_eq!(fs::read(&path).unwrap(), b"newer");
            assert_eq!(fs::read_dir(folder.path()).unwrap().count(), files);
            fs::hard_link(&path, folder.path().join(files.to_string())).unwrap();
        }
    }
}

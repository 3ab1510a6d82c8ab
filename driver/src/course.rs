//! `simplc course DIR`: writes the course into a new folder.

use std::fs::{self, OpenOptions};
use std::io::{self, Write};
use std::path::{Path, PathBuf};

use clap::Args;
use simpl_grader::course::{self, File};

use crate::output::Output;
use crate::save::cannot_write;

pub const EXAMPLES: &str = "\
Examples:
  simplc course compilers                                Write the four assignments
  simplc grade compilers/lexer compilers/lexer/starter   Mark the starter code of the first";

#[derive(Args)]
pub struct CourseArgs {
    /// A folder that is new or empty
    #[arg(value_name = "DIR")]
    folder: PathBuf,
}

pub fn run(args: &CourseArgs, out: &mut Output) -> io::Result<()> {
    let files = course::files().map_err(|malformed| io::Error::other(malformed.to_string()))?;
    match write_new_folder(&args.folder, &files) {
        Ok(()) => {
            let guide = args.folder.join("README.md");
            out.say(&format!("wrote the course; start with {}", guide.display()))
        }
        Err(error) => cannot_write(&args.folder, &error, out),
    }
}

/// Refuses a folder that holds anything, so that no edited file is lost and no old test stays.
pub fn write_new_folder(folder: &Path, files: &[File]) -> io::Result<()> {
    fs::create_dir_all(folder)?;
    if fs::read_dir(folder)?.next().is_some() {
        return Err(io::Error::other("the folder is not empty; name a new one"));
    }
    for file in files {
        let path = folder.join(&file.path);
        fs::create_dir_all(path.parent().unwrap_or(folder))?;
        let mut options = OpenOptions::new();
        options.write(true).create_new(true);
        #[cfg(unix)]
        if file.is_executable {
            std::os::unix::fs::OpenOptionsExt::mode(&mut options, 0o777);
        }
        options.open(path)?.write_all(file.text.as_bytes())?;
    }
    Ok(())
}

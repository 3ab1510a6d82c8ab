//! Reads the typed tree on stdin, and prints the Rust program.

use std::io;
use std::process::ExitCode;

fn main() -> ExitCode {
    let document = serde_json::from_reader(io::stdin().lock())
        .map_err(|error| format!("the input is not JSON: {error}"));
    match document.and_then(|document| simpl_to_rust::translate(&document)) {
        Ok(program) => print!("{program}"),
        Err(trouble) => {
            eprintln!("simpl-to-rust: {trouble}");
            return ExitCode::FAILURE;
        }
    }
    ExitCode::SUCCESS
}

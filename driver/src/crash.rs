//! What the user sees if simplc itself has a fault.

use std::io::{self, Write};
use std::panic;
use std::process::ExitCode;
use std::sync::Once;

/// The status that Rust gives any program that panics.
const STATUS: u8 = 101;

static REPORTED: Once = Once::new();

/// Runs the command. A panic on any thread prints one request for a report, and decides the status.
pub fn guard(command: fn() -> ExitCode) -> ExitCode {
    // The panic's own message is left out, since it may quote the program, control characters and all.
    panic::set_hook(Box::new(|panic| {
        let place = panic
            .location()
            .map_or(String::new(), |it| format!(" at {it}"));
        let version = env!("CARGO_PKG_VERSION");
        REPORTED.call_once(|| {
            let _ = writeln!(
                io::stderr(),
                "simplc: internal error in version {version}{place}\n\
                 This is a fault of simplc, not of your program. Please report it to those who gave you\n\
                 simplc, with these lines, the command and its input."
            );
        });
    }));
    match panic::catch_unwind(command) {
        Ok(status) if !REPORTED.is_completed() => status,
        _ => ExitCode::from(STATUS),
    }
}

#[cfg(test)]
mod tests {
    use std::process::Command;
    use std::{env, thread};

    use super::*;

    /// The hook belongs to the whole process, so the test starts itself again to panic.
    #[test]
    fn a_panic_asks_once_for_a_report_and_shows_no_source() {
        if env::var_os("SIMPLC_TEST_PANICS").is_some() {
            let status = guard(|| {
                for _ in 0..2 {
                    let _ = thread::spawn(|| panic!("WRITEL('\x1b[2J')")).join();
                }
                ExitCode::SUCCESS
            });
            return assert_eq!(status, ExitCode::from(101));
        }
        let again = Command::new(env::current_exe().unwrap())
            .args(["--nocapture", "crash::"])
            .env("SIMPLC_TEST_PANICS", "1")
            .output()
            .unwrap();
        let stderr = String::from_utf8(again.stderr).unwrap();
        assert!(again.status.success(), "{stderr}");
        assert_eq!(stderr.matches("Please report").count(), 1, "{stderr}");
        assert!(stderr.contains("crash.rs") && !stderr.contains("WRITEL"));
    }
}

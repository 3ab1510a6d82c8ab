//! `simplc test` and `simplc grade` leave their results and nothing else, however a test or the whole run ends.

use std::path::Path;
use std::process::{Child, Command, Stdio};
use std::time::Duration;
use std::{fs, thread};

use serde_json::Value;

use crate::{Folder, SIMPLC};

/// Each sleeper leaves the process group in another way, and writes down its number. The wrapper
/// waits for all three, and then hangs on the program that calls for it.
const WRAPPER: &str = r#"
for file; do :; done
grep -q ABORT "$file" || exit 0
sleeper='echo $$ >> sleepers; exec sleep 60'
timeout 60 sh -c "$sleeper" &
(setsid sh -c "$sleeper" &)
(setsid env -i PATH="$PATH" sh -c "$sleeper" &)
until [ "$(cat sleepers | wc -l)" = 3 ]; do sleep 0.05; done 2> /dev/null
[ "$1" = hang ] && wait
exit 0
"#;

fn suite() -> Folder {
    Folder::with(&[
        ("tests/a.simpl", "WRITEL(1)"),
        ("tests/b.simpl", "ABORT"),
        ("tests/c.simpl", "WRITEL(2)"),
        ("wrapper", WRAPPER),
        ("tmp/kept", ""),
    ])
}

/// `env` gives SIGHUP its usual effect, even if these tests themselves run under `nohup`.
fn launcher(folder: &Folder, before: &[&str]) -> Command {
    let mut command = Command::new("env");
    command
        .arg("--default-signal=HUP")
        .args(before)
        .arg(SIMPLC)
        .current_dir(folder.path(""))
        .env("SIMPLC", SIMPLC)
        .env("TMPDIR", folder.path("tmp"))
        .env("RAYON_NUM_THREADS", "1")
        .stdin(Stdio::null())
        .stdout(Stdio::null());
    command
}

fn start(folder: &Folder, before: &[&str], behaviour: &str, flags: &[&str]) -> Child {
    launcher(folder, before)
        .args(["test", "tests", "--stage", "parse", "--timeout", "60"])
        .args(["--gradescope", "results.json", "--compiler"])
        .arg(format!("sh wrapper {behaviour}"))
        .args(flags)
        .spawn()
        .unwrap()
}

fn sleepers(folder: &Folder) -> Vec<String> {
    let numbers = fs::read_to_string(folder.path("sleepers")).unwrap_or_default();
    numbers.lines().map(str::to_owned).collect()
}

fn results(folder: &Folder) -> Value {
    let bytes = fs::read(folder.path("results.json")).unwrap_or_default();
    serde_json::from_slice(&bytes).unwrap_or_default()
}

fn passes(folder: &Folder) -> Vec<bool> {
    let results = results(folder);
    let tests = results["tests"].as_array().into_iter().flatten();
    tests.map(|test| test["status"] == "passed").collect()
}

fn wait_until(is_so: impl Fn() -> bool) {
    for _ in 0..2500 {
        if is_so() {
            return;
        }
        thread::sleep(Duration::from_millis(20));
    }
    panic!("it never came to pass");
}

fn signal(name: &str, process: &Child) {
    let command = format!("kill -{name} {}", process.id());
    let status = Command::new("sh").args(["-c", &command]).status();
    assert!(status.unwrap().success());
}

fn assert_nothing_is_left(folder: &Folder) {
    assert_eq!(sleepers(folder).len(), 3);
    for sleeper in sleepers(folder) {
        assert!(!Path::new("/proc").join(sleeper).exists());
    }
    assert_eq!(fs::read_dir(folder.path("tmp")).unwrap().count(), 1);
}

#[test]
fn processes_that_left_the_group_end_with_their_test() {
    let folder = suite();
    assert!(start(&folder, &[], "exit", &[]).wait().unwrap().success());
    assert_nothing_is_left(&folder);
}

#[test]
fn results_are_saved_during_the_run_and_a_signal_leaves_nothing_else() {
    for name in ["HUP", "TERM", "INT"] {
        let folder = suite();
        let mut grader = start(&folder, &[], "hang", &[]);
        wait_until(|| sleepers(&folder).len() == 3 && passes(&folder) == [true, false, false]);
        signal(name, &grader);
        assert_eq!(grader.wait().unwrap().code(), Some(130), "{name}");
        assert_nothing_is_left(&folder);
        assert_eq!(passes(&folder), [true, false, false]);
    }
}

#[test]
fn under_nohup_a_hangup_stops_nothing_but_the_budget_does() {
    let folder = suite();
    let mut grader = start(&folder, &["nohup"], "hang", &["--budget", "6"]);
    wait_until(|| sleepers(&folder).len() == 3);
    signal("HUP", &grader);
    assert_eq!(grader.wait().unwrap().code(), Some(1));
    assert_nothing_is_left(&folder);
    assert_eq!(passes(&folder), [true, false, false]);
    let results = fs::read_to_string(folder.path("results.json")).unwrap();
    assert_eq!(results.matches("may take 6 s").count(), 2, "{results}");
}

/// The compiler is right in the first step, and hangs on the first test of the second.
fn start_marking(flags: &[&str]) -> (Folder, Child) {
    let wrapper = WRAPPER.replace(
        r#"grep -q ABORT "$file" || exit 0"#,
        r#"echo >> calls; [ "$(wc -l < calls)" -gt 2 ] || exec "$SIMPLC" --emit ast --format sexp --syntax-only "$file""#,
    );
    let folder = Folder::with(&[
        ("assignment.toml", crate::marking::SMALL),
        ("submission.toml", r#"run = "sh wrapper hang""#),
        ("wrapper", &wrapper),
        ("tmp/kept", ""),
    ]);
    let arguments = ["grade", ".", ".", "--gradescope", "results.json"];
    let grader = launcher(&folder, &[]).args(arguments).args(flags).spawn();
    (folder, grader.unwrap())
}

#[test]
fn marks_are_saved_during_the_run_and_a_hangup_leaves_nothing_else() {
    let (folder, mut grader) = start_marking(&[]);
    wait_until(|| sleepers(&folder).len() == 3 && results(&folder)["score"] == 25.0);
    signal("HUP", &grader);
    assert_eq!(grader.wait().unwrap().code(), Some(130));
    assert_nothing_is_left(&folder);
    assert_eq!(results(&folder)["score"], 25.0);
}

#[test]
fn the_budget_ends_the_marking_and_keeps_what_was_earned() {
    let (folder, mut grader) = start_marking(&["--budget", "6"]);
    assert!(grader.wait().unwrap().success());
    assert_nothing_is_left(&folder);
    let results = results(&folder);
    assert_eq!(results["score"], 25.0);
    assert!(
        results["output"]
            .as_str()
            .unwrap()
            .contains("5 tests left over")
    );
}

//! Ends the processes that a compiler left behind, on Linux.
//!
//! As a "child subreaper", this process becomes the parent of each descendant whose own parent ends.
//! It signals only its own children, whose numbers cannot pass to another process meanwhile.
//! Tests run side by side, so a variable in the environment tells which test an orphan came from.

use std::collections::BTreeMap;
use std::process::{Child, Command};
use std::sync::{LazyLock, Mutex, MutexGuard, PoisonError};
use std::{fs, io};

use rustix::process::{self, Pid, Signal, WaitOptions};

const VARIABLE: &str = "SIMPLC_TEST_ID";

struct Family {
    /// The compilers that are running, each with the value of its variable.
    running: BTreeMap<u32, String>,
    started: u64,
    /// The children that a shell left to this process, such as the `tee` of its output.
    inherited: Vec<Pid>,
}

static FAMILY: LazyLock<Mutex<Family>> = LazyLock::new(|| {
    // Where the system refuses, there are no orphans to find, and only the group ends.
    let _ = process::set_child_subreaper(Some(process::getpid()));
    Mutex::new(Family {
        running: BTreeMap::new(),
        started: 0,
        inherited: children(),
    })
});

fn family() -> MutexGuard<'static, Family> {
    FAMILY.lock().unwrap_or_else(PoisonError::into_inner)
}

pub fn spawn(command: &mut Command) -> io::Result<Child> {
    let mut family = family();
    family.started += 1;
    let id = format!("{}.{}", std::process::id(), family.started);
    let child = command.env(VARIABLE, &id).spawn()?;
    family.running.insert(child.id(), id);
    Ok(child)
}

/// Call this once `compiler` itself has ended.
pub fn end_those_of(compiler: &Child) {
    let mut family = family();
    family.running.remove(&compiler.id());
    // Each round makes orphans of the next generation.
    loop {
        let mut orphans = children();
        orphans.retain(|&child| family.is_left_behind(child));
        orphans.retain(|&orphan| process::kill_process(orphan, Signal::KILL).is_ok());
        if orphans.is_empty() {
            return;
        }
        for orphan in orphans {
            let _ = process::waitpid(Some(orphan), WaitOptions::empty());
        }
    }
}

impl Family {
    fn is_left_behind(&self, child: Pid) -> bool {
        let is_compiler = self.running.contains_key(&(child.as_raw_pid() as u32));
        if is_compiler || self.inherited.contains(&child) {
            return false;
        }
        match test_id(child) {
            Some(id) => !self.running.values().any(|running| *running == id),
            // It has cleared its environment, so it may belong to any test that is still running.
            None => self.running.is_empty(),
        }
    }
}

fn test_id(process: Pid) -> Option<String> {
    let environment = fs::read(format!("/proc/{}/environ", process.as_raw_pid())).ok()?;
    let environment = String::from_utf8_lossy(&environment);
    let mut entries = environment.split('\0');
    let id = entries.find_map(|entry| entry.strip_prefix(VARIABLE)?.strip_prefix('='))?;
    Some(id.to_owned())
}

/// The children of this process that are outside its group, as all that come from a compiler are.
fn children() -> Vec<Pid> {
    let (parent, group) = (process::getpid(), process::getpgrp());
    let entries = fs::read_dir("/proc").into_iter().flatten().flatten();
    let processes = entries.filter_map(|entry| pid(entry.file_name().to_str()?));
    let is_child = |&process: &Pid| {
        parent_and_group(process).is_some_and(|found| found.0 == parent && found.1 != group)
    };
    processes.filter(is_child).collect()
}

/// The file has the number, the name in parentheses, the state, the parent and the group.
fn parent_and_group(process: Pid) -> Option<(Pid, Pid)> {
    let status = fs::read(format!("/proc/{}/stat", process.as_raw_pid())).ok()?;
    let status = String::from_utf8_lossy(&status);
    let mut fields = status.rsplit_once(')')?.1.split_whitespace().skip(1);
    Some((pid(fields.next()?)?, pid(fields.next()?)?))
}

fn pid(number: &str) -> Option<Pid> {
    Pid::from_raw(number.parse().ok().filter(|&number| number > 0)?)
}

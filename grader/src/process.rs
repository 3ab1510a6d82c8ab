//! Starts a process, and ends it together with all that it started.
//!
//! On Unix the process gets a group of its own, which ends with it. But `timeout` and `setsid` leave
//! that group. On Linux this process therefore adopts each orphan, and `orphans` ends them.

use std::io;
use std::process::{Child, Command};
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{Arc, LazyLock, Once};

use signal_hook::consts::{SIGINT, SIGTERM};

#[cfg(target_os = "linux")]
mod orphans;

/// A process and all that it starts. They end when this is dropped.
pub struct Group(pub Child);

impl Group {
    pub fn start(mut command: Command) -> io::Result<Group> {
        #[cfg(unix)]
        std::os::unix::process::CommandExt::process_group(&mut command, 0);
        #[cfg(target_os = "linux")]
        let child = orphans::spawn(&mut command);
        #[cfg(not(target_os = "linux"))]
        let child = command.spawn();
        child.map(Group)
    }
}

/// Each step fails only if there is nothing left to end.
impl Drop for Group {
    fn drop(&mut self) {
        #[cfg(unix)]
        let _ = rustix::process::kill_process_group(
            rustix::process::Pid::from_child(&self.0),
            rustix::process::Signal::KILL,
        );
        let _ = self.0.kill();
        let _ = self.0.wait();
        #[cfg(target_os = "linux")]
        orphans::end_those_of(&self.0);
    }
}

/// It is one flag for the whole run, so that a compiler that starts after a signal stops too.
static INTERRUPTED: LazyLock<Arc<AtomicBool>> = LazyLock::new(Arc::default);

/// From now on a signal does not end this process, which must first end its groups: Ctrl-C reaches
/// none of them. The caller asks [`is_interrupted`].
pub fn catch_interruptions() -> io::Result<()> {
    static CAUGHT: Once = Once::new();
    let mut result = Ok(());
    CAUGHT.call_once(|| result = catch_signals());
    result
}

fn catch_signals() -> io::Result<()> {
    let catch = |signal| signal_hook::flag::register(signal, Arc::clone(&INTERRUPTED));
    catch(SIGINT)?;
    catch(SIGTERM)?;
    #[cfg(unix)]
    {
        catch(signal_hook::consts::SIGQUIT)?;
        if !ignores_hangups() {
            catch(signal_hook::consts::SIGHUP)?;
        }
    }
    Ok(())
}

pub fn is_interrupted() -> bool {
    INTERRUPTED.load(Ordering::Relaxed)
}

/// Under `nohup`, a run must go on when its terminal closes. The lowest bit of the mask is SIGHUP.
#[cfg(target_os = "linux")]
fn ignores_hangups() -> bool {
    let status = std::fs::read_to_string("/proc/self/status").unwrap_or_default();
    let mask = status.lines().find_map(|line| line.strip_prefix("SigIgn:"));
    mask.and_then(|mask| u128::from_str_radix(mask.trim(), 16).ok())
        .is_some_and(|mask| mask & 1 == 1)
}

/// Other systems do not tell, but `nohup` takes both outputs away from the terminal.
#[cfg(all(unix, not(target_os = "linux")))]
fn ignores_hangups() -> bool {
    use std::io::IsTerminal;
    !io::stdout().is_terminal() && !io::stderr().is_terminal()
}

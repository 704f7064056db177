//! Runs a child process under a time limit, and measures it.

use std::fs::{self, File};
use std::path::Path;
use std::process::Command;
use std::sync::mpsc::{self, RecvTimeoutError};
use std::thread;
use std::time::{Duration, Instant};

use sysinfo::{Pid, ProcessRefreshKind, ProcessesToUpdate, System};
use wait4::Wait4;

use crate::error::{AtPath, Failure};

const WATCH_INTERVAL: Duration = Duration::from_millis(100);
const STDERR_LINES: usize = 20;
const STDERR_LINE_WIDTH: usize = 200;

/// What a process cost.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Usage {
    /// Wall-clock time.
    pub time: Duration,
    /// The peak resident bytes of the largest among the process and its descendants.
    pub memory: u64,
}

/// Runs `command` to a successful end, with its standard error in the file `log`.
///
/// The process is killed at `limit`, or soon after `is_runaway` turns true.
pub fn measure(
    command: &mut Command,
    log: &Path,
    limit: Duration,
    is_runaway: impl Fn() -> bool + Send,
) -> Result<Usage, Failure> {
    command.stderr(File::create(log).at(log)?);
    let start = Instant::now();
    let child = command.spawn().at(command.get_program())?;
    let pid = Pid::from_u32(child.id());

    // Waiting blocks, so that the time is exact; another thread keeps watch.
    let (ended, time) = thread::scope(|scope| {
        let (_running, watch) = mpsc::channel::<()>();
        scope.spawn(move || {
            while watch.recv_timeout(WATCH_INTERVAL) == Err(RecvTimeoutError::Timeout) {
                if start.elapsed() >= limit || is_runaway() {
                    return kill_with_descendants(pid);
                }
            }
        });
        (child.wait4(), start.elapsed())
    });
    let ended = ended.at(command.get_program())?;

    let program = Path::new(command.get_program()).file_name().unwrap_or_default();
    let program = program.display().to_string();
    if time >= limit {
        Err(Failure::TimedOut { program, limit })
    } else if ended.status.success() {
        Ok(Usage { time, memory: ended.rusage.maxrss })
    } else {
        let stderr = excerpt(&String::from_utf8_lossy(&fs::read(log).at(log)?));
        Err(Failure::Exited { program, status: ended.status, stderr })
    }
}

/// Killing Cargo alone would leave rustc running. A process group would catch both, but would also
/// shield them from Ctrl-C.
fn kill_with_descendants(root: Pid) {
    let mut system = match System::new() {
        Ok(system) => system,
        Err(error) => return eprintln!("warning: cannot stop process {root}: {error}"),
    };
    let bare = ProcessRefreshKind::nothing().without_tasks();
    system.refresh_processes_specifics(ProcessesToUpdate::All, true, bare);
    let mut doomed = Vec::from_iter(system.process(root));
    while let Some(process) = doomed.pop() {
        process.kill();
        let children = system.processes().values();
        doomed.extend(children.filter(|child| child.parent() == Some(process.pid())));
    }
}

/// The indented start of a log, in which a compiler may have quoted megabytes of source.
fn excerpt(log: &str) -> String {
    let lines = log.lines().take(STDERR_LINES);
    lines.map(|line| format!("    {line:.STDERR_LINE_WIDTH$}")).collect::<Vec<_>>().join("\n")
}

#[cfg(all(test, unix))]
mod tests {
    use super::*;

    fn shell(script: &str, limit: Duration) -> Result<Usage, Failure> {
        let log = tempfile::NamedTempFile::new().unwrap();
        measure(Command::new("sh").args(["-c", script]), log.path(), limit, || false)
    }

    #[test]
    fn success_reports_memory() {
        assert!(shell("true", Duration::MAX).unwrap().memory > 0);
    }

    #[test]
    fn failure_quotes_standard_error() {
        let failure = shell("echo broken >&2; exit 3", Duration::MAX).unwrap_err();
        assert_eq!(failure.to_string(), "sh ended with exit status: 3\n    broken");
    }

    #[test]
    fn the_limit_stops_descendants_too() {
        let (reader, writer) = std::io::pipe().unwrap();
        let log = tempfile::NamedTempFile::new().unwrap();
        let mut command = Command::new("sh");
        command.args(["-c", "(sleep 30; echo survived) & wait"]).stdout(writer);
        let result = measure(&mut command, log.path(), Duration::from_millis(300), || false);
        drop(command);
        assert!(matches!(result, Err(Failure::TimedOut { .. })), "{result:?}");
        assert_eq!(std::io::read_to_string(reader).unwrap(), "");
    }
}

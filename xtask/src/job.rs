//! Runs other programs, with a time limit, and leaves none of their processes behind.

use std::ffi::{OsStr, OsString};
use std::fs;
use std::os::unix::process::{CommandExt, ExitStatusExt};
use std::path::PathBuf;
use std::process::{self, Child, Command, Stdio};
use std::sync::Mutex;
use std::time::Duration;

use anyhow::{Context, Result};
use nix::sys::signal::{Signal, killpg};
use nix::unistd::Pid;

use crate::outcome::Outcome;
use crate::paths;

/// Enough for a cold build on a slow machine.
const DEFAULT_LIMIT: Duration = Duration::from_secs(30 * 60);

/// The process groups of the running jobs, which the terminal's Ctrl-C does not reach.
static RUNNING: Mutex<Vec<Pid>> = Mutex::new(Vec::new());

/// Makes Ctrl-C and `kill` end the running jobs too.
pub(crate) fn stop_on_interrupt() -> Result<()> {
    Ok(ctrlc::set_handler(|| {
        let running = RUNNING.lock().unwrap();
        for &group in running.iter() {
            _ = killpg(group, Signal::SIGTERM);
        }
        process::exit(130);
    })?)
}

/// A command line, and how to run it.
pub(crate) struct Job {
    /// Names the job in errors, and its log.
    pub(crate) name: String,
    pub(crate) directory: PathBuf,
    /// What is added to the inherited environment.
    pub(crate) environment: Vec<(OsString, OsString)>,
    /// Zero means no limit.
    pub(crate) limit: Duration,
    words: Vec<OsString>,
}

impl Job {
    pub(crate) fn new(name: &str, program: impl AsRef<OsStr>) -> Self {
        Self {
            name: name.to_owned(),
            directory: paths::root().to_owned(),
            environment: Vec::new(),
            limit: DEFAULT_LIMIT,
            words: vec![program.as_ref().to_owned()],
        }
    }

    pub(crate) fn arg(self, argument: impl AsRef<OsStr>) -> Self {
        self.args([argument])
    }

    pub(crate) fn args(mut self, arguments: impl IntoIterator<Item: AsRef<OsStr>>) -> Self {
        let arguments = arguments.into_iter();
        self.words.extend(arguments.map(|a| a.as_ref().to_owned()));
        self
    }

    pub(crate) fn env(mut self, name: &str, value: impl Into<OsString>) -> Self {
        self.environment.push((name.into(), value.into()));
        self
    }

    pub(crate) fn directory(mut self, directory: impl Into<PathBuf>) -> Self {
        self.directory = directory.into();
        self
    }

    pub(crate) fn limit(mut self, limit: Duration) -> Self {
        self.limit = limit;
        self
    }

    /// The command line under `timeout`, which keeps the limit even if xtask is killed.
    pub(crate) fn limited_command_line(&self) -> Vec<OsString> {
        let seconds = self.limit.as_secs().to_string();
        let timeout = ["timeout", "--verbose", "--kill-after=10", &seconds].map(OsString::from);
        [&timeout, self.words.as_slice()].concat()
    }

    /// Runs the job quietly, and returns its output if it succeeds.
    pub(crate) fn run(&self) -> Result<String> {
        self.capture()?.into_output()
    }

    /// Runs the job quietly, whether or not it succeeds.
    pub(crate) fn capture(&self) -> Result<Outcome> {
        let log = tempfile::Builder::new().append(true).tempfile()?;
        let sink = || log.as_file().try_clone().map(Stdio::from);
        let code = self.start(sink()?, sink()?)?.wait()?;
        Ok(Outcome::new(self, code, &fs::read(log.path())?))
    }

    /// Starts the job, with nothing on its standard input.
    pub(crate) fn start(&self, stdout: Stdio, stderr: Stdio) -> Result<Running> {
        let words = self.limited_command_line();
        let mut running = RUNNING.lock().unwrap();
        let child = Command::new(&words[0])
            .args(&words[1..])
            .current_dir(&self.directory)
            .envs(self.environment.iter().cloned())
            .stdin(Stdio::null())
            .stdout(stdout)
            .stderr(stderr)
            .process_group(0)
            .spawn()
            .with_context(|| format!("cannot start {} under `timeout`", self.name))?;
        let group = Pid::from_raw(child.id().try_into()?);
        running.push(group);
        Ok(Running { child, group })
    }
}

/// A started job. Dropping it kills every process that is left of it.
pub(crate) struct Running {
    child: Child,
    group: Pid,
}

impl Running {
    /// Returns the exit code as a shell would.
    pub(crate) fn wait(mut self) -> Result<u8> {
        let status = self.child.wait()?;
        let code = status.code().or(status.signal().map(|signal| 128 + signal));
        Ok(code.context("the job has no exit code")?.try_into()?)
    }

    pub(crate) fn has_ended(&mut self) -> Result<bool> {
        Ok(self.child.try_wait()?.is_some())
    }
}

impl Drop for Running {
    fn drop(&mut self) {
        // This fails in the usual case, where the job has left nothing running.
        _ = killpg(self.group, Signal::SIGKILL);
        _ = self.child.wait();
        RUNNING.lock().unwrap().retain(|&other| other != self.group);
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn shell(script: &str) -> Job {
        Job::new("script", "sh").args(["-c", script])
    }

    #[test]
    fn failure_shows_the_code_and_both_streams() {
        let error = shell("echo out; echo err >&2; exit 3").run().unwrap_err();
        assert_eq!(error.to_string(), "script exited with code 3:\nout\nerr");
    }

    #[test]
    fn job_is_stopped_at_its_limit() {
        let job = shell("sleep 60").limit(Duration::from_secs(1));
        let error = job.run().unwrap_err().to_string();
        assert!(error.starts_with("script ran out of time"), "{error}");
    }

    #[test]
    fn process_left_behind_is_killed() {
        let (mut reader, writer) = std::io::pipe().unwrap();
        let job = shell("(sleep 5; echo alive) &");
        let running = job.start(writer.into(), Stdio::null()).unwrap();
        assert_eq!(running.wait().unwrap(), 0);
        assert_eq!(std::io::read_to_string(&mut reader).unwrap(), "");
    }

    #[test]
    fn missing_program_is_named() {
        let error = Job::new("job", "no-such-program").run().unwrap_err();
        assert!(error.to_string().contains("no-such-program"), "{error}");
    }
}

//! Turns the end of a job into its output, or into an error that shows what happened.

use std::fs;

use anyhow::{Result, bail};

use crate::job::Job;
use crate::paths;

/// The exit code of `timeout` when the time is up.
const TIMED_OUT: u8 = 124;
/// How much of a failed job's output an error shows.
const SHOWN_LINES: usize = 60;

/// How a job ended.
pub(crate) struct Outcome {
    pub(crate) name: String,
    pub(crate) code: u8,
    /// Standard output and standard error together.
    pub(crate) output: String,
}

impl Outcome {
    pub(crate) fn new(job: &Job, code: u8, output: &[u8]) -> Self {
        Self {
            name: job.name.clone(),
            code,
            output: String::from_utf8_lossy(output).into_owned(),
        }
    }

    /// Returns the output of a job that succeeded.
    pub(crate) fn into_output(self) -> Result<String> {
        match self.code {
            0 => Ok(self.output),
            TIMED_OUT => self.fail("ran out of time"),
            code => self.fail(&format!("exited with code {code}")),
        }
    }

    fn fail(self, how: &str) -> Result<String> {
        let lines: Vec<_> = self.output.lines().collect();
        let hidden = lines.len().saturating_sub(SHOWN_LINES);
        let shown = lines[hidden..].join("\n");
        if hidden == 0 {
            bail!("{} {how}:\n{shown}", self.name);
        }
        let log = paths::scratch()?.join(self.name.replace(' ', "-") + ".log");
        fs::write(&log, &self.output)?;
        let log = log.display();
        bail!(
            "{} {how}. Its output, all in {log}, ends:\n{shown}",
            self.name
        )
    }
}

//! A running virtual machine, and the host's half of the exchange with its `init.sh`.
//!
//! The two share a folder. The guest creates `ready`. For each job the host creates a numbered
//! folder with `script`, and the guest fills `stdout` and `stderr` there, then creates `code`.

use std::fs::{self, File};
use std::io::{self, Write};
use std::path::Path;
use std::thread;
use std::time::{Duration, Instant};

use anyhow::{Result, anyhow};
use tempfile::TempDir;

use super::{initrd, kernel, qemu, script};
use crate::job::{Job, Running};
use crate::outcome::Outcome;
use crate::{paths, progress};

const BOOT_LIMIT: Duration = Duration::from_secs(3 * 60);
/// How long after a job's own limit the guest counts as hung.
const GRACE: Duration = Duration::from_secs(60);
const POLL_INTERVAL: Duration = Duration::from_millis(20);
const CONSOLE: &str = "console";

/// Dropping it stops the machine.
pub(crate) struct Guest {
    qemu: Running,
    exchange: TempDir,
    jobs_run: usize,
}

impl Guest {
    pub(crate) fn boot() -> Result<Self> {
        let kernel = kernel::cached()?;
        progress::step("Booting a kernel with a binder driver", || {
            let exchange = TempDir::with_prefix_in("vm-", paths::scratch()?)?;
            let folder = exchange.path().to_owned();
            initrd::write(&kernel, &folder.join(qemu::INITRD))?;
            let console = File::create(folder.join(CONSOLE))?;
            let qemu =
                qemu::job(&kernel, &folder).start(console.try_clone()?.into(), console.into())?;
            let mut guest = Self {
                qemu,
                exchange,
                jobs_run: 0,
            };
            guest.wait_for(&folder.join("ready"), BOOT_LIMIT, || Ok(()))?;
            Ok(guest)
        })
    }

    /// Runs a job, passes its output on as it comes, and returns its exit code.
    pub(crate) fn stream(
        &mut self,
        job: &Job,
        stdout: &mut dyn Write,
        stderr: &mut dyn Write,
    ) -> Result<u8> {
        self.run(&script::of(job)?, job.limit, stdout, stderr)
    }

    /// Runs a job quietly.
    pub(crate) fn capture(&mut self, job: &Job) -> Result<Outcome> {
        // Joining the streams in the guest keeps their order.
        let script = [script::of(job)?.as_slice(), b" 2>&1"].concat();
        let mut output = Vec::new();
        let code = self.run(&script, job.limit, &mut output, &mut io::stderr())?;
        Ok(Outcome::new(job, code, &output))
    }

    fn run(
        &mut self,
        script: &[u8],
        limit: Duration,
        stdout: &mut dyn Write,
        stderr: &mut dyn Write,
    ) -> Result<u8> {
        let folder = self.exchange.path().join(self.jobs_run.to_string());
        self.jobs_run += 1;
        fs::create_dir(&folder)?;
        let mut job_stdout = File::create_new(folder.join("stdout"))?;
        let mut job_stderr = File::create_new(folder.join("stderr"))?;
        fs::write(folder.join("script.partial"), script)?;
        fs::rename(folder.join("script.partial"), folder.join("script"))?;

        self.wait_for(&folder.join("code"), limit + GRACE, || {
            io::copy(&mut job_stdout, stdout)?;
            stdout.flush()?;
            io::copy(&mut job_stderr, stderr)?;
            Ok(())
        })?;
        Ok(fs::read_to_string(folder.join("code"))?.trim().parse()?)
    }

    /// Waits for the guest to create a file. `meanwhile` runs a last time after it has.
    fn wait_for(
        &mut self,
        file: &Path,
        limit: Duration,
        mut meanwhile: impl FnMut() -> Result<()>,
    ) -> Result<()> {
        let deadline = Instant::now() + limit;
        loop {
            let (arrived, late) = (file.exists(), Instant::now() > deadline);
            meanwhile()?;
            if arrived {
                return Ok(());
            } else if self.qemu.has_ended()? {
                return Err(self.failure("has stopped"));
            } else if late {
                return Err(self.failure("does not respond"));
            }
            thread::sleep(POLL_INTERVAL);
        }
    }

    fn failure(&self, how: &str) -> anyhow::Error {
        let console = fs::read(self.exchange.path().join(CONSOLE)).unwrap_or_default();
        let console = String::from_utf8_lossy(&console);
        anyhow!("the virtual machine {how}. Its console says:\n{console}")
    }
}

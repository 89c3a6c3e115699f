//! Chooses where jobs run: on this machine, or in a virtual one that has a binder driver.

use std::fs::File;
use std::io::Write;
use std::path::Path;
use std::process::Stdio;

use anyhow::Result;

use crate::job::Job;
use crate::outcome::Outcome;
use crate::vm::Guest;

/// The devices under `/dev`. Each is a context with its own service manager, so a test can have
/// one to itself.
pub(crate) const DEVICES: &[&str] = &[
    "binder",
    "vndbinder",
    "hwbinder",
    "binder0",
    "binder1",
    "binder2",
    "binder3",
    "binder4",
    "binder5",
    "binder6",
    "binder7",
];

pub(crate) enum Machine {
    Host,
    Guest(Guest),
}

impl Machine {
    /// This machine if its driver will do, else a newly booted one. A guest caches the host's
    /// files, so build everything first.
    pub(crate) fn with_driver() -> Result<Self> {
        if host_has_driver() {
            return Ok(Self::Host);
        }
        Guest::boot().map(Self::Guest)
    }

    /// Runs a job, passes its output on as it comes, and returns its exit code.
    pub(crate) fn stream(
        &mut self,
        job: &Job,
        mut stdout: impl Write + Into<Stdio>,
        mut stderr: impl Write + Into<Stdio>,
    ) -> Result<u8> {
        match self {
            Self::Host => job.start(stdout.into(), stderr.into())?.wait(),
            Self::Guest(guest) => guest.stream(job, &mut stdout, &mut stderr),
        }
    }

    /// Runs a job quietly.
    pub(crate) fn capture(&mut self, job: &Job) -> Result<Outcome> {
        match self {
            Self::Host => job.capture(),
            Self::Guest(guest) => guest.capture(job),
        }
    }
}

/// Asking for every device also leaves alone a driver that serves a container such as Waydroid.
pub(crate) fn host_has_driver() -> bool {
    DEVICES.iter().all(|device| may_use(device))
}

/// Whether this user can open a device under `/dev`.
pub(crate) fn may_use(device: &str) -> bool {
    let path = Path::new("/dev").join(device);
    File::options().read(true).write(true).open(path).is_ok()
}

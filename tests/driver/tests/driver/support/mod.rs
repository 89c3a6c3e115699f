//! A device of the test's own, the processes on it, and what the kernel says of them.

pub(crate) mod gbinder;
pub(crate) mod kernel;
mod process;

use std::thread;
use std::time::{Duration, Instant};

use driver_tests::{BnCallback, ICallback, IPeer};
use ferrobinder::{Result, Status, StatusKind, Strong};
use ferrobinder_kernel::{Driver, ServiceManager};
use kernel::{Holdings, Log};
pub(crate) use process::{Process, built, peer_program};

/// How long anything may take under emulation. No test waits this long unless it fails.
pub(crate) const PATIENCE: Duration = Duration::from_secs(60);
const POLL: Duration = Duration::from_millis(10);

/// A context manager, and this process's connection. When dropped, it checks that this process
/// has let go of everything, and that the kernel has had no complaint.
pub(crate) struct World {
    pub(crate) driver: Driver,
    log: Log,
    provoked: Vec<&'static str>,
    pub(crate) context_manager: Process,
}

impl World {
    /// With `ferrobinder servicemanager`.
    pub(crate) fn new() -> Self {
        Self::around(
            || built("ferrobinder").arg("servicemanager").into(),
            Driver::open().unwrap(),
        )
    }

    /// With `ferrobinder --api API_LEVEL servicemanager OPTIONS`.
    pub(crate) fn of_release(api_level: u32, options: &[&str]) -> Self {
        let before = ["--api", &api_level.to_string(), "servicemanager"];
        Self::around(
            || built("ferrobinder").args(before).args(options).into(),
            Driver::builder().api_level(api_level).open().unwrap(),
        )
    }

    pub(crate) fn around(start: impl Fn() -> Process, driver: Driver) -> Self {
        // The driver frees the last test's context manager a moment after it has been reaped.
        let context_manager = eventually("a context manager starts", || {
            let process = start();
            process.line().starts_with("ready").then_some(process)
        });
        Self {
            driver,
            log: Log::from_now(),
            // Any test kills its processes, perhaps before they have read their last event.
            provoked: vec!["undelivered"],
            context_manager,
        }
    }

    /// Excuses the kernel's complaints that contain one of `texts`.
    pub(crate) fn provoking(mut self, texts: &[&'static str]) -> Self {
        self.provoked.extend(texts);
        self
    }

    pub(crate) fn manager(&self) -> ServiceManager {
        self.driver.service_manager().unwrap()
    }

    /// Starts `peer service NAME ARGS`.
    pub(crate) fn peer_with(&self, name: &str, args: &[&str]) -> (Process, Strong<dyn IPeer>) {
        let process = Process::from(peer_program().args(["service", name]).args(args));
        assert_eq!(process.line(), "ready");
        (
            process,
            self.manager().get(name).unwrap().into_interface().unwrap(),
        )
    }

    pub(crate) fn peer(&self) -> (Process, Strong<dyn IPeer>) {
        self.peer_with("peer", &[])
    }
}

impl Drop for World {
    fn drop(&mut self) {
        if thread::panicking() {
            return;
        }
        Holdings::await_in(std::process::id(), Holdings::default());
        let mut complaints = self.log.complaints();
        complaints.retain(|line| !self.provoked.iter().any(|text| line.contains(text)));
        assert!(
            complaints.is_empty(),
            "the kernel complains: {complaints:#?}"
        );
    }
}

/// Polls until `attempt` gives a value.
#[track_caller]
pub(crate) fn eventually<T>(what: &str, mut attempt: impl FnMut() -> Option<T>) -> T {
    let start = Instant::now();
    loop {
        if let Some(value) = attempt() {
            return value;
        }
        assert!(start.elapsed() < PATIENCE, "waited in vain until {what}");
        thread::sleep(POLL);
    }
}

#[track_caller]
pub(crate) fn until(what: &str, mut holds: impl FnMut() -> bool) {
    eventually(what, || holds().then_some(()));
}

pub(crate) fn callback(run: impl Fn() + Send + Sync + 'static) -> Strong<dyn ICallback> {
    struct Callback<F>(F);

    impl<F: Fn() + Send + Sync + 'static> ICallback for Callback<F> {
        fn run(&self) -> Result<()> {
            (self.0)();
            Ok(())
        }
    }

    BnCallback::new_binder(Callback(run))
}

#[track_caller]
pub(crate) fn assert_fails<T>(result: Result<T>, kind: impl Into<StatusKind>, cause: &str) {
    let status: Status = result.map(drop).expect_err("the call succeeded");
    assert_eq!(status.kind(), kind.into(), "{status}");
    assert!(status.message().contains(cause), "{status}");
}

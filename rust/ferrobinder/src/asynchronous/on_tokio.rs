//! Tokio as an executor, and as the owner of a thread that must wait.

use std::future::poll_fn;
use std::panic::{AssertUnwindSafe, catch_unwind, resume_unwind};
use std::pin::pin;
use std::task::{Context, Poll, Waker};

use once_cell::sync::OnceCell;
use tokio::runtime::{Builder, Handle, Runtime, RuntimeFlavor};
use tokio::task;

use super::Executor;
use super::lane::Lane;
use crate::Result;

/// A current-thread runtime fires a service's timers only while its own `block_on` runs.
impl Executor for Handle {
    fn spawn_blocking(&self, job: Box<dyn FnOnce() + Send>) {
        Self::spawn_blocking(self, job);
    }

    fn enter(&self, poll: &mut dyn FnMut()) {
        let _entered = Self::enter(self);
        poll();
    }
}

/// A multi-threaded Tokio runtime that starts on first use, and lasts as long as the process.
/// Needs the feature `tokio`.
///
/// It has timers and sockets if your crate turns on Tokio's features for them.
#[derive(Clone, Copy, Debug, Default)]
pub struct DefaultRuntime;

impl DefaultRuntime {
    /// The runtime's handle, for spawning tasks from outside a service's methods.
    ///
    /// # Errors
    /// If the runtime cannot start, as when the process has no descriptor left.
    pub fn handle() -> Result<&'static Handle> {
        static RUNTIME: OnceCell<Runtime> = OnceCell::new();
        let start = || Builder::new_multi_thread().enable_all().build();
        Ok(RUNTIME.get_or_try_init(start)?.handle())
    }
}

impl Executor for DefaultRuntime {
    fn spawn_blocking(&self, job: Box<dyn FnOnce() + Send>) {
        match Self::handle() {
            Ok(handle) => drop(handle.spawn_blocking(job)),
            Err(status) => log::error!("Tokio cannot start: {}", status.message()),
        }
    }

    fn enter(&self, poll: &mut dyn FnMut()) {
        match Self::handle() {
            Ok(handle) => Executor::enter(handle, poll),
            // The call fails with this, and the next one tries again.
            Err(status) => panic!("Tokio cannot start: {}", status.message()),
        }
    }
}

/// Runs `poll` outside the budget of a task around it, which only that task's return would refill.
pub(super) fn without_budget(poll: &mut dyn FnMut()) {
    let once = task::unconstrained(poll_fn(|_| {
        poll();
        Poll::Ready(())
    }));
    let _ready = pin!(once).poll(&mut Context::from_waker(Waker::noop()));
}

/// Runs `wait`, having passed on the other tasks and the timers if this thread is a worker.
///
/// Where that is impossible, `wait` is told that the thread's scheduler may withhold a wake-up.
pub(super) fn wait_aside(wait: &mut dyn FnMut(bool)) {
    let Ok(runtime) = Handle::try_current() else {
        return wait(false);
    };
    if Lane::has_this_thread() {
        return wait(false);
    }
    if cfg!(panic = "unwind") && runtime.runtime_flavor() == RuntimeFlavor::MultiThread {
        let mut has_begun = false;
        let aside = AssertUnwindSafe(|| {
            task::block_in_place(|| {
                has_begun = true;
                wait(false);
            });
        });
        // Only its panic tells that this is the thread of a `LocalSet`.
        match catch_unwind(aside) {
            Ok(()) => return,
            Err(panic) if has_begun => resume_unwind(panic),
            Err(_) => {}
        }
    }
    wait(true);
}

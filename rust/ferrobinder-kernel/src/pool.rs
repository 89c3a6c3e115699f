//! The threads that wait for calls, releases and deaths.

use std::sync::atomic::{AtomicU32, Ordering};
use std::sync::{Mutex, PoisonError};
use std::{io, thread};

use crate::sys::Errno;

pub(crate) struct Pool {
    pub(crate) may_start_threads: bool,
    has_started: Mutex<bool>,
    last_number: AtomicU32,
}

impl Pool {
    pub(crate) fn new(may_start_threads: bool) -> Self {
        Self {
            may_start_threads,
            has_started: Mutex::new(false),
            last_number: AtomicU32::new(0),
        }
    }

    /// Spawns the first thread, unless there is one or there are to be none.
    pub(crate) fn start(&self, serve: impl FnOnce() -> Errno + Send + 'static) -> io::Result<()> {
        let mut has_started = (self.has_started.lock()).unwrap_or_else(PoisonError::into_inner);
        if self.may_start_threads && !*has_started {
            self.spawn(serve)?;
            *has_started = true;
        }
        Ok(())
    }

    pub(crate) fn spawn(&self, serve: impl FnOnce() -> Errno + Send + 'static) -> io::Result<()> {
        let number = self.last_number.fetch_add(1, Ordering::Relaxed) + 1;
        // libbinder's pattern, which tracing tools recognise.
        let name = format!("binder:{}_{number:X}", std::process::id());
        let run = move || {
            let errno = serve();
            log::error!("a Binder thread has stopped: {errno}");
        };
        thread::Builder::new().name(name).spawn(run).map(drop)
    }
}

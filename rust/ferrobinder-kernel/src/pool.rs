//! The threads that wait for calls, releases and deaths.

use std::sync::atomic::{AtomicU32, Ordering};
use std::sync::{Mutex, PoisonError};
use std::{io, thread};

use crate::connection::Connection;
use crate::exchange::Exchange;
use crate::sys::{Command, Errno};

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
}

impl Connection {
    pub(crate) fn start_pool(&'static self) -> io::Result<()> {
        let mut has_started =
            (self.pool.has_started.lock()).unwrap_or_else(PoisonError::into_inner);
        if self.pool.may_start_threads && !*has_started {
            self.spawn(Command::EnterLooper)?;
            *has_started = true;
        }
        Ok(())
    }

    pub(crate) fn join_pool(&'static self) -> Errno {
        Exchange::new(self).serve_forever(Command::EnterLooper)
    }

    /// Adds the thread that the driver has asked for.
    pub(crate) fn grow_pool(&'static self) {
        if let Err(error) = self.spawn(Command::RegisterLooper) {
            log::error!("the Binder thread pool cannot grow: {error}");
        }
    }

    fn spawn(&'static self, greeting: Command) -> io::Result<()> {
        let number = self.pool.last_number.fetch_add(1, Ordering::Relaxed) + 1;
        // libbinder's pattern, which tracing tools recognise.
        let name = format!("binder:{}_{number:X}", std::process::id());
        let serve = move || {
            let errno = Exchange::new(self).serve_forever(greeting);
            log::error!("a Binder thread has stopped: {errno}");
        };
        thread::Builder::new().name(name).spawn(serve).map(drop)
    }
}

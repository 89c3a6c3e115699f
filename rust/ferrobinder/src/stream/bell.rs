//! How a source tells a waiting reader to take again.

use std::sync::atomic::{AtomicUsize, Ordering};
use std::sync::{Arc, Condvar, Mutex, MutexGuard, PoisonError, Weak};
use std::task::{Wake, Waker};
use std::thread;
use std::time::Duration;

use super::{READY, SINK};
use crate::threads::spawn;
use crate::{Binder, Parcel, ParcelReader, Remotable, Result, Status, TransportError};

const RETRY_PERIOD: Duration = Duration::from_millis(100);

/// The reader's side, which is served as its sink.
#[derive(Default)]
pub(crate) struct Bell {
    state: Mutex<State>,
    rung: Condvar,
}

#[derive(Default)]
struct State {
    has_rung: bool,
    task: Option<Waker>,
}

impl Bell {
    fn lock(&self) -> MutexGuard<'_, State> {
        self.state.lock().unwrap_or_else(PoisonError::into_inner)
    }

    pub(super) fn reset(&self) {
        self.lock().has_rung = false;
    }

    /// It may return early.
    pub(super) fn wait(&self, patience: Option<Duration>) {
        let state = self.lock();
        match patience {
            _ if state.has_rung => {}
            Some(patience) => drop(self.rung.wait_timeout(state, patience)),
            None => drop(self.rung.wait(state)),
        }
    }

    /// If it has not, `task` is woken when it does.
    #[cfg(feature = "async")]
    pub(crate) fn has_rung(&self, task: &Waker) -> bool {
        let mut state = self.lock();
        state.task = Some(task.clone());
        state.has_rung
    }
}

impl Wake for Bell {
    fn wake(self: Arc<Self>) {
        let mut state = self.lock();
        state.has_rung = true;
        let task = state.task.take();
        drop(state);
        self.rung.notify_one();
        task.into_iter().for_each(Waker::wake);
    }
}

/// A bell as a binder.
pub(super) struct Sink(pub(super) Waker);

impl Remotable for Sink {
    fn descriptor(&self) -> &str {
        SINK
    }

    fn on_transact(&self, code: u32, _: &mut ParcelReader<'_>, _: &mut Parcel) -> Result<()> {
        if code != READY {
            return Err(Status::unknown_transaction());
        }
        self.0.wake_by_ref();
        Ok(())
    }
}

/// The source's side. Waking it rings the bell behind `sink`.
pub(super) struct Rope {
    sink: Binder,
    while_open: Weak<()>,
    /// The pulls that are yet to be made up for. While there are any, one thread does so.
    failures: AtomicUsize,
}

impl Rope {
    pub(super) fn new(sink: Binder, while_open: Weak<()>) -> Self {
        Self {
            sink,
            while_open,
            failures: AtomicUsize::new(0),
        }
    }

    fn retry(&self) {
        while self.while_open.strong_count() > 0 {
            thread::sleep(RETRY_PERIOD);
            let failures = self.failures.load(Ordering::SeqCst);
            if !self.pull() && self.failures.fetch_sub(failures, Ordering::SeqCst) == failures {
                return;
            }
        }
    }

    /// Returns whether it is worth another try, as when others have filled the reader's buffer.
    fn pull(&self) -> bool {
        let rung = self.sink.call_oneway(SINK, READY, |_| Ok(()));
        rung.is_err_and(|status| status.kind() != TransportError::DeadObject.into())
    }
}

impl Wake for Rope {
    fn wake(self: Arc<Self>) {
        if !self.pull() || self.failures.fetch_add(1, Ordering::SeqCst) > 0 {
            return;
        }
        let rope = Arc::clone(&self);
        if let Err(error) = spawn("binder:stream", Box::new(move || rope.retry())) {
            self.failures.store(0, Ordering::SeqCst);
            log::error!("a stream's reader cannot be told of an item: {error}");
        }
    }
}

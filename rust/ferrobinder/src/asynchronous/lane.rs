//! A queue of blocking jobs, which bounds the threads that one binder can hold.

use std::cell::Cell;
use std::collections::BTreeMap;
use std::mem;
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

use super::Executor;
use crate::binder::panic::catch_panic;
use crate::threads::spawn;

/// Threads past these are the lane's own, so that a stuck service leaves the executor its pool.
const MAX_BORROWED_THREADS: usize = 16;

type Job = Box<dyn FnOnce() + Send>;

thread_local! {
    /// While this thread runs a job, whether every job of some lane waits for that.
    static IS_HOLDING: Cell<Option<bool>> = const { Cell::new(None) };
}

/// Starts jobs in the order that they came, at most `width` at a time.
pub(super) struct Lane {
    width: usize,
    state: Mutex<State>,
}

#[derive(Default)]
struct State {
    workers: usize,
    borrowed_threads: usize,
    last_place: u64,
    waiting: BTreeMap<u64, Job>,
}

/// A job's place in the queue. Dropping it withdraws a job that still waits there.
pub(super) struct Place(Arc<Lane>, u64);

impl Lane {
    pub(super) fn new(width: usize) -> Arc<Self> {
        let state = Mutex::default();
        Arc::new(Self { width, state })
    }

    /// Whether this thread is running a job of any lane.
    #[cfg(feature = "tokio")]
    pub(super) fn has_this_thread() -> bool {
        IS_HOLDING.get().is_some()
    }

    /// Whether it is one that others must wait for.
    pub(super) fn is_held_by_this_thread() -> bool {
        IS_HOLDING.get() == Some(true)
    }

    /// If no thread can be had, `job` is dropped.
    pub(super) fn push(
        self: &Arc<Self>,
        executor: &Arc<dyn Executor>,
        job: impl FnOnce() + Send + 'static,
    ) -> Option<Place> {
        let is_holding = self.width == 1 || Self::is_held_by_this_thread();
        let job = Box::new(move || {
            let outer = IS_HOLDING.replace(Some(is_holding));
            if let Err(panic) = catch_panic(job) {
                log::error!("an async call failed: {}", panic.message());
            }
            IS_HOLDING.set(outer);
        });
        let mut state = self.lock();
        if state.workers == self.width {
            state.last_place += 1;
            let place = state.last_place;
            state.waiting.insert(place, job);
            return Some(Place(Arc::clone(self), place));
        }
        let is_borrowed = state.borrowed_threads < MAX_BORROWED_THREADS;
        state.workers += 1;
        state.borrowed_threads += usize::from(is_borrowed);
        drop(state);
        let mut worker = Worker {
            lane: Arc::clone(self),
            is_borrowed,
            job: Some(job),
        };
        if is_borrowed {
            executor.spawn_blocking(Box::new(move || worker.run()));
            return None;
        }
        let executor = Arc::clone(executor);
        let work = move || executor.enter(&mut || worker.run());
        if let Err(error) = spawn("binder:call", Box::new(work)) {
            log::error!("an async call gets no thread: {error}");
        }
        None
    }

    /// No job is run or dropped under this lock.
    fn lock(&self) -> MutexGuard<'_, State> {
        self.state.lock().unwrap_or_else(PoisonError::into_inner)
    }
}

impl Drop for Place {
    fn drop(&mut self) {
        let job = self.0.lock().waiting.remove(&self.1);
        drop(job);
    }
}

struct Worker {
    lane: Arc<Lane>,
    is_borrowed: bool,
    job: Option<Job>,
}

impl Worker {
    fn run(&mut self) {
        while let Some(job) = self.job.take() {
            job();
            let mut state = self.lane.lock();
            self.job = state.waiting.pop_first().map(|(_, job)| job);
            if self.job.is_none() {
                self.leave(&mut state);
            }
        }
    }

    fn leave(&self, state: &mut State) {
        state.workers -= 1;
        state.borrowed_threads -= usize::from(self.is_borrowed);
    }
}

/// An executor that has shut down drops a worker unrun. What waits must then fail, and not hang.
impl Drop for Worker {
    fn drop(&mut self) {
        if self.job.is_some() {
            let mut state = self.lane.lock();
            self.leave(&mut state);
            let _stranded = (state.workers == 0).then(|| mem::take(&mut state.waiting));
            drop(state);
        }
    }
}

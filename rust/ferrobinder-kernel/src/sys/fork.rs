//! Closing each device in a forked child.
//!
//! The driver reports a death only once the last copy of the descriptor is closed. The child could
//! not use its copy anyway, since the receive mapping stays with the parent.

use std::cell::Cell;
use std::fs::File;
use std::mem::ManuallyDrop;
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{Mutex, MutexGuard, OnceLock, PoisonError};

use super::platform::{self, Errno};

type Files = Vec<&'static UnforkedFile>;

/// Locked across a fork, so that the child finds each open device in it.
static OPEN: Mutex<Files> = Mutex::new(Vec::new());
static HANDLERS: OnceLock<Result<(), Errno>> = OnceLock::new();

thread_local! {
    /// It has no destructor, so a thread that is exiting can still fork.
    static HELD: Cell<Option<ManuallyDrop<MutexGuard<'static, Files>>>> = const { Cell::new(None) };
}

/// A file that stays open for good, except in a forked child.
pub(super) struct UnforkedFile {
    file: File,
    is_closed: AtomicBool,
}

impl UnforkedFile {
    /// Comes before [`Self::open`].
    pub(super) fn watch_for_forks() -> Result<(), Errno> {
        *HANDLERS.get_or_init(|| platform::around_fork(before, in_parent, in_child))
    }

    /// No thread forks while `open` runs.
    pub(super) fn open<T, E>(
        open: impl FnOnce() -> Result<(File, T), E>,
    ) -> Result<(&'static Self, T), E> {
        let mut files = lock();
        let (file, rest) = open()?;
        let is_closed = AtomicBool::new(false);
        let file: &Self = Box::leak(Box::new(Self { file, is_closed }));
        files.push(file);
        Ok((file, rest))
    }

    /// Fails in a child, where the number may be another file's by now.
    #[inline]
    pub(super) fn get(&self) -> Result<&File, Errno> {
        match self.is_closed.load(Ordering::Relaxed) {
            true => Err(Errno::EBADF),
            false => Ok(&self.file),
        }
    }
}

fn lock() -> MutexGuard<'static, Files> {
    OPEN.lock().unwrap_or_else(PoisonError::into_inner)
}

unsafe extern "C" fn before() {
    HELD.set(Some(ManuallyDrop::new(lock())));
}

unsafe extern "C" fn in_parent() {
    drop(HELD.take().map(ManuallyDrop::into_inner));
}

unsafe extern "C" fn in_child() {
    let Some(mut files) = HELD.take().map(ManuallyDrop::into_inner) else {
        return;
    };
    for open in files.drain(..) {
        open.is_closed.store(true, Ordering::Relaxed);
        // SAFETY: the file is never dropped, and `get` gives it out no more.
        drop(unsafe { platform::adopt(platform::number_of(&open.file)) });
    }
}

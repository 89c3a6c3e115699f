//! Who made the call that this thread is serving.

use std::cell::Cell;

use crate::platform;

thread_local! {
    static CURRENT: Cell<Option<Caller>> = const { Cell::new(None) };
}

/// The process that made a call, as the kernel reports it. The caller cannot forge it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Caller {
    pid: u32,
    uid: u32,
}

impl Caller {
    /// The caller of the transaction that this thread is serving, or else this process.
    ///
    /// As in Java, a call within the process keeps the identity of the call around it.
    pub fn current() -> Self {
        CURRENT.get().unwrap_or_else(Self::this_process)
    }

    /// The process id. The kernel gives none for a oneway call; base access checks on the uid.
    pub fn pid(self) -> Option<u32> {
        (self.pid != 0).then_some(self.pid)
    }

    /// The user id, which on Android identifies the app. Windows has none, and gives 10000.
    pub fn uid(self) -> u32 {
        self.uid
    }

    /// The current caller, unless it is this process.
    pub(crate) fn foreign() -> Option<Self> {
        (CURRENT.get()).filter(|caller| *caller != Self::this_process())
    }

    fn this_process() -> Self {
        Self::new(std::process::id(), platform::uid())
    }

    pub(crate) fn new(pid: u32, uid: u32) -> Self {
        Self { pid, uid }
    }

    /// Makes this the current caller until the scope is dropped.
    #[inline]
    pub(crate) fn enter(self) -> CallerScope {
        CallerScope(CURRENT.replace(Some(self)))
    }
}

/// Holds the caller of the enclosing call.
pub(crate) struct CallerScope(Option<Caller>);

impl Drop for CallerScope {
    #[inline]
    fn drop(&mut self) {
        CURRENT.set(self.0);
    }
}

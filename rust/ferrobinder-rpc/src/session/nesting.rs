//! The calls that this thread is serving. A call back to their peer goes on the same connection,
//! where the peer's thread waits.

use std::cell::RefCell;
use std::ptr;
use std::sync::Arc;

use super::link::Link;
use crate::connection::Connection;

thread_local! {
    /// Each with the address of its session's link.
    static SERVING: RefCell<Vec<(usize, Arc<Connection>)>> = const { RefCell::new(Vec::new()) };
}

/// Lasts as long as the call.
pub(super) struct Scope(());

pub(super) fn enter(link: &Link, connection: &Arc<Connection>) -> Scope {
    let entry = (ptr::from_ref(link).addr(), Arc::clone(connection));
    // In a thread-local destructor it may be gone, and calls back then take another connection.
    let _ = SERVING.try_with(|serving| serving.borrow_mut().push(entry));
    Scope(())
}

impl Drop for Scope {
    fn drop(&mut self) {
        let _ = SERVING.try_with(|serving| serving.borrow_mut().pop());
    }
}

pub(super) fn connection_of(link: &Link) -> Option<Arc<Connection>> {
    let find = |serving: &RefCell<Vec<(usize, Arc<Connection>)>>| {
        let serving = serving.borrow();
        let entry = serving
            .iter()
            .rfind(|entry| entry.0 == ptr::from_ref(link).addr());
        entry.map(|entry| Arc::clone(&entry.1))
    };
    SERVING.try_with(find).ok().flatten()
}

//! This process's objects that the driver knows, and how many references it holds to each.
//!
//! The driver names a node by a number of ours, and that number is only ever looked up here.

use std::collections::HashMap;
use std::sync::{Mutex, PoisonError, RwLock, RwLockWriteGuard};

use ferrobinder::__transport::binder_id;
use ferrobinder::{Binder, WeakBinder};

use crate::sys::Errno;

/// The node that the driver makes for a context manager.
const CONTEXT_NODE: u64 = 0;

#[derive(Default)]
pub(crate) struct Nodes {
    by_id: RwLock<HashMap<u64, Node>>,
    context_object: Mutex<Option<Binder>>,
}

/// Counts, not flags, since one thread may handle an old release after another a new acquire.
struct Node {
    /// Keeps the id from passing to another binder while a peer has a weak reference.
    _weak: WeakBinder,
    weak_count: usize,
    strong: Option<Binder>,
    strong_count: usize,
}

/// One strong count on a node, given up on drop. That may run the service's destructor.
pub(crate) struct Hold {
    nodes: &'static Nodes,
    id: u64,
}

impl Nodes {
    /// Makes `binder` a node, and holds it until the driver has taken references of its own.
    pub(crate) fn export(&'static self, binder: &Binder) -> Hold {
        let id = binder_id(binder) as u64;
        let mut nodes = self.write();
        let node = nodes.entry(id).or_insert_with(|| Node {
            _weak: binder.downgrade(),
            weak_count: 0,
            strong: None,
            strong_count: 0,
        });
        node.strong_count += 1;
        node.strong.get_or_insert_with(|| binder.clone());
        Hold { nodes: self, id }
    }

    pub(crate) fn find(&self, id: u64) -> Option<Binder> {
        if id == CONTEXT_NODE {
            return self.context_object();
        }
        let nodes = self.by_id.read().unwrap_or_else(PoisonError::into_inner);
        nodes.get(&id)?.strong.clone()
    }

    /// `BR_ACQUIRE`. It comes while the sender still has its [`Hold`].
    pub(crate) fn acquire(&self, id: u64) {
        self.update(id, |node| node.strong_count += 1);
    }

    /// `BR_RELEASE`: hands over the driver's count, to be dropped when that is safe.
    pub(crate) fn release(&'static self, id: u64) -> Hold {
        Hold { nodes: self, id }
    }

    /// `BR_INCREFS`.
    pub(crate) fn acquire_weak(&self, id: u64) {
        self.update(id, |node| node.weak_count += 1);
    }

    /// `BR_DECREFS`.
    pub(crate) fn release_weak(&self, id: u64) {
        self.update(id, |node| node.weak_count -= 1);
    }

    pub(crate) fn context_object(&self) -> Option<Binder> {
        (self
            .context_object
            .lock()
            .unwrap_or_else(PoisonError::into_inner))
        .clone()
    }

    /// Sets the context object if `claim` succeeds. A call that arrives meanwhile waits for it.
    pub(crate) fn set_context_object(
        &self,
        object: Binder,
        claim: impl FnOnce() -> Result<(), Errno>,
    ) -> Result<(), Errno> {
        let mut slot = self
            .context_object
            .lock()
            .unwrap_or_else(PoisonError::into_inner);
        claim()?;
        *slot = Some(object);
        Ok(())
    }

    /// Returns the binder if that was its last strong count, for dropping outside the lock.
    fn update(&self, id: u64, change: impl FnOnce(&mut Node)) -> Option<Binder> {
        let mut nodes = self.write();
        let node = nodes.get_mut(&id)?;
        change(node);
        if node.strong_count > 0 {
            return None;
        }
        let released = node.strong.take();
        if node.weak_count == 0 {
            nodes.remove(&id);
        }
        released
    }

    fn write(&self) -> RwLockWriteGuard<'_, HashMap<u64, Node>> {
        self.by_id.write().unwrap_or_else(PoisonError::into_inner)
    }
}

impl Hold {
    pub(crate) fn id(&self) -> u64 {
        self.id
    }
}

impl Drop for Hold {
    fn drop(&mut self) {
        drop(self.nodes.update(self.id, |node| node.strong_count -= 1));
    }
}

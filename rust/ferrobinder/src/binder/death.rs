//! Learning that the process behind a proxy has died.

use std::collections::VecDeque;
use std::sync::{Mutex, MutexGuard, PoisonError};

use super::Binder;
use super::handle::Node;
use super::panic::catch_panic;
use crate::{Result, Status, TransportError};

type Recipient = Box<dyn FnOnce() + Send>;

/// A death recipient's registration. Dropping it unlinks the recipient.
///
/// It holds the binder, since a proxy that is gone cannot be told of a death.
#[derive(Debug)]
#[must_use = "dropping the link cancels the death recipient"]
pub struct DeathLink {
    binder: Binder,
    id: u64,
}

/// The recipients of one proxy.
#[derive(Default)]
pub(super) struct DeathWatch(Mutex<Recipients>);

#[derive(Default)]
struct Recipients {
    dead: bool,
    last_id: u64,
    /// In order. A tree would add ten kilobytes to every app.
    by_id: VecDeque<(u64, Recipient)>,
}

impl DeathWatch {
    /// Recipients are neither run nor dropped under this lock, so they may link and unlink.
    #[inline(never)]
    fn lock(&self) -> MutexGuard<'_, Recipients> {
        self.0.lock().unwrap_or_else(PoisonError::into_inner)
    }
}

impl Binder {
    /// Runs `recipient` once, on a Binder thread, when the process that holds this object dies.
    ///
    /// For an object in this process it never runs.
    ///
    /// # Errors
    /// [`TransportError::DeadObject`], if the object is known to be dead already.
    pub fn link_to_death(&self, recipient: impl FnOnce() + Send + 'static) -> Result<DeathLink> {
        self.link(Box::new(recipient))
    }

    /// Not generic, so that an app has it once.
    #[inline(never)]
    fn link(&self, recipient: Recipient) -> Result<DeathLink> {
        let mut id = 0;
        if let Node::Remote { proxy, death, .. } = self.node() {
            proxy.watch_for_death()?;
            let mut recipients = death.lock();
            if recipients.dead {
                let message = "its process died before the recipient was linked";
                return Err(Status::new(TransportError::DeadObject, message));
            }
            recipients.last_id += 1;
            id = recipients.last_id;
            recipients.by_id.push_back((id, recipient));
        }
        let binder = self.clone();
        Ok(DeathLink { binder, id })
    }

    pub(crate) fn report_death(&self) {
        let Node::Remote { death, .. } = self.node() else {
            return;
        };
        death.lock().dead = true;
        // One at a time, so that a recipient which an earlier one unlinks does not run.
        loop {
            let next = death.lock().by_id.pop_front();
            let Some((_, recipient)) = next else { break };
            if let Err(panic) = catch_panic(recipient) {
                log::error!("a death recipient failed: {}", panic.message());
            }
        }
    }
}

impl Drop for DeathLink {
    fn drop(&mut self) {
        if let Node::Remote { death, .. } = self.binder.node() {
            let mut recipients = death.lock();
            let index = (recipients.by_id).binary_search_by_key(&self.id, |(id, _)| *id);
            let _recipient = index.map(|index| recipients.by_id.remove(index));
            drop(recipients);
        }
    }
}

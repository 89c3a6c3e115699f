//! Telling a lazy service whether it has clients.

use ferrobinder::{Binder, DeathLink, Strong};

use super::aidl::IClientCallback;

/// What the driver counts for a service that only the manager holds.
pub(super) const ONLY_THE_MANAGER: u32 = 1;

/// A lazy service's request for reports. It outlasts the service's entry, since a process that
/// fails to withdraw all its services adds the others again and does not ask twice.
pub(super) struct Counter {
    pub(super) service: Binder,
    pub(super) callback: Strong<dyn IClientCallback>,
    pub(super) uid: u32,
    /// What the service was last told.
    has_clients: bool,
    /// It was handed out since the last count, so its client may not hold it yet.
    is_promised: bool,
    _link: DeathLink,
}

impl Counter {
    pub(super) fn new(
        service: Binder,
        callback: Strong<dyn IClientCallback>,
        uid: u32,
        link: DeathLink,
    ) -> Self {
        Self {
            service,
            callback,
            uid,
            has_clients: false,
            is_promised: false,
            _link: link,
        }
    }

    pub(super) fn has_clients(&self) -> bool {
        self.has_clients
    }

    pub(super) fn promise(&mut self) {
        self.is_promised = true;
        self.report(true);
    }

    /// Where the driver gives no count, the service is taken to be in use.
    pub(super) fn recount(&mut self, holders: Option<u32>) {
        let was_promised = std::mem::take(&mut self.is_promised);
        self.report(was_promised || holders.is_none_or(|count| count > ONLY_THE_MANAGER));
    }

    /// Reports alternate, since libbinder aborts on two alike. One that fails is made again at the
    /// next count.
    fn report(&mut self, has_clients: bool) {
        if has_clients != self.has_clients
            && self.callback.on_clients(&self.service, has_clients).is_ok()
        {
            self.has_clients = has_clients;
        }
    }
}

//! The services and callbacks by name, and who may change them.

use std::collections::BTreeMap;

use ferrobinder::{Binder, Caller, DeathLink, Result, Status, Strong};

use super::aidl::IServiceCallback;
use super::clients::Counter;

const MAX_NAME_LENGTH: usize = 127;
const ROOT: u32 = 0;
/// Of services and callbacks together. It bounds the work that one call can cause, and keeps one
/// user's names from overflowing the reply that lists them.
const MAX_ENTRIES_PER_USER: usize = 1000;

pub(super) type Callback = Strong<dyn IServiceCallback>;

#[derive(Default)]
pub(super) struct Tables {
    pub(super) services: BTreeMap<String, (Service, DeathLink)>,
    pub(super) watchers: Vec<(String, Watcher)>,
    pub(super) counters: Vec<(String, Counter)>,
}

#[derive(Clone)]
pub(super) struct Service {
    pub(super) binder: Binder,
    pub(super) owner: Caller,
    /// Its dump priority, and whether it is lazy.
    pub(super) flags: i32,
    pub(super) was_handed_out: bool,
}

pub(super) struct Watcher {
    pub(super) callback: Callback,
    pub(super) uid: u32,
    pub(super) _link: DeathLink,
}

impl Service {
    pub(super) fn new(binder: Binder, owner: Caller, flags: i32) -> Self {
        Self {
            binder,
            owner,
            flags,
            was_handed_out: false,
        }
    }
}

impl Tables {
    pub(super) fn hand_out(&mut self, name: &str) -> Option<Service> {
        let (service, _) = self.services.get_mut(name)?;
        service.was_handed_out = true;
        let service = service.clone();
        (self.counters_of(name, &service.binder)).for_each(Counter::promise);
        Some(service)
    }

    /// Sends the service to a watcher, if it is there.
    pub(super) fn notify(&mut self, callback: &Callback, name: &str) {
        if let Some(service) = self.hand_out(name)
            && let Err(status) = callback.on_registration(name, &service.binder)
        {
            // Not a warning: a client could fill the log with it, and a full pipe blocks.
            log::debug!("a watcher of `{name}` was not notified: {status}");
        }
    }

    pub(super) fn counters_of(
        &mut self,
        name: &str,
        service: &Binder,
    ) -> impl Iterator<Item = &mut Counter> {
        (self.counters.iter_mut())
            .filter(move |(known, counter)| known == name && counter.service == *service)
            .map(|(_, counter)| counter)
    }

    pub(super) fn check_room(&self, uid: u32) -> Result<()> {
        let services = self.services.values().map(|(it, _)| it.owner.uid());
        let watchers = self.watchers.iter().map(|(_, it)| it.uid);
        let counters = self.counters.iter().map(|(_, it)| it.uid);
        let owners = services.chain(watchers).chain(counters);
        if uid == ROOT || owners.filter(|&it| it == uid).count() < MAX_ENTRIES_PER_USER {
            return Ok(());
        }
        Err(Status::illegal_state(format!(
            "uid {uid} has {MAX_ENTRIES_PER_USER} services and callbacks, and may add no more"
        )))
    }

    /// Android's manager throws `mismatch`, which differs by method, for the wrong service.
    pub(super) fn check_own(
        &self,
        name: &str,
        service: &Binder,
        caller: Caller,
        mismatch: fn(String) -> Status,
    ) -> Result<()> {
        check_name(name)?;
        match self.services.get(name) {
            None => Err(mismatch(format!("no service is named `{name}`"))),
            Some((current, _)) if current.owner != caller => Err(Status::unsupported_operation(
                format!("only the process that added `{name}` may do that"),
            )),
            Some((current, _)) if current.binder != *service => {
                Err(mismatch(format!("`{name}` is another binder")))
            }
            Some(_) => Ok(()),
        }
    }
}

pub(super) fn check_name(name: &str) -> Result<()> {
    let is_allowed = |byte: u8| byte.is_ascii_alphanumeric() || b"_-./".contains(&byte);
    if (1..=MAX_NAME_LENGTH).contains(&name.len()) && name.bytes().all(is_allowed) {
        return Ok(());
    }
    let start: String = name.chars().take(MAX_NAME_LENGTH + 1).collect();
    Err(Status::illegal_argument(format!(
        "{start:?} is no service name; use 1 to {MAX_NAME_LENGTH} ASCII letters, digits and _-./"
    )))
}

pub(super) fn check_may_replace(name: &str, owner: u32, caller: u32) -> Result<()> {
    if caller == owner || caller == ROOT {
        return Ok(());
    }
    Err(Status::security(format!(
        "`{name}` belongs to uid {owner}; only that uid or root may replace it, not uid {caller}"
    )))
}

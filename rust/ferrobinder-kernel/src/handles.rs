//! Other processes' objects that this one holds: one proxy and one reference for each handle.
//!
//! The driver hears of each change under the table's lock, so it sees them in the same order.

use std::collections::HashMap;
use std::sync::{Mutex, MutexGuard, PoisonError};

use ferrobinder::__transport::report_death;
use ferrobinder::{Binder, Result, Status, TransportError, WeakBinder};

use crate::sys::{Command, Device};

/// The handle of the context object, in every process.
pub(crate) const CONTEXT_HANDLE: u32 = 0;

#[derive(Default)]
pub(crate) struct Handles(Mutex<Table>);

#[derive(Default)]
struct Table {
    by_handle: HashMap<u32, Entry>,
    /// A death notice may still be on its way when its handle has passed to another object. So it
    /// carries a cookie that is not reused.
    by_cookie: HashMap<u32, u32>,
    last_cookie: u32,
}

#[derive(Default)]
struct Entry {
    proxy: WeakBinder,
    /// Two for a moment, when a handle arrives while its last proxy is being dropped.
    proxy_count: usize,
    death_cookie: Option<u32>,
    is_dead: bool,
}

impl Handles {
    /// The proxy for `handle`, which a received buffer must be keeping valid. One that `make`
    /// makes must call [`Self::release`] when it is dropped.
    pub(crate) fn proxy_for(
        &self,
        device: &'static Device,
        handle: u32,
        make: impl FnOnce() -> Binder,
    ) -> Binder {
        let mut table = self.lock();
        let entry = table.by_handle.entry(handle).or_insert_with(|| {
            device.send(&[Command::Acquire(handle)]);
            Entry::default()
        });
        entry.proxy.upgrade().unwrap_or_else(|| {
            let proxy = make();
            entry.proxy = proxy.downgrade();
            entry.proxy_count += 1;
            proxy
        })
    }

    /// Moves the context handle on to the current context manager, which must exist.
    ///
    /// Calls to that handle always reach the current one. But a reference, and so a death notice,
    /// stays with the one that it was taken on.
    pub(crate) fn renew_context(&self, device: &'static Device) {
        let (table, handle) = (&mut *self.lock(), CONTEXT_HANDLE);
        let Some(entry) = table.by_handle.get_mut(&handle) else {
            return;
        };
        match entry.death_cookie {
            // It lives, or its recipients are about to hear otherwise.
            Some(_) if !entry.is_dead => return,
            Some(cookie) => {
                table.by_cookie.remove(&cookie);
                device.send(&[Command::ClearDeathNotice { handle, cookie }]);
                // The dead proxy stays dead, and still counts.
                *entry = Entry {
                    proxy_count: entry.proxy_count,
                    ..Entry::default()
                };
            }
            None => {}
        }
        device.send(&[Command::Release(handle), Command::Acquire(handle)]);
    }

    pub(crate) fn release(&self, device: &'static Device, handle: u32) {
        let mut table = self.lock();
        let Some(entry) = table.by_handle.get_mut(&handle) else {
            return;
        };
        entry.proxy_count -= 1;
        if entry.proxy_count > 0 {
            return;
        }
        let release = Command::Release(handle);
        match table
            .by_handle
            .remove(&handle)
            .and_then(|it| it.death_cookie)
        {
            None => device.send(&[release]),
            Some(cookie) => {
                table.by_cookie.remove(&cookie);
                device.send(&[Command::ClearDeathNotice { handle, cookie }, release]);
            }
        }
    }

    /// Asks the driver, once for each handle, to say when the object dies.
    pub(crate) fn request_death_notice(&self, device: &'static Device, handle: u32) -> Result<()> {
        let table = &mut *self.lock();
        let Some(entry) = table.by_handle.get_mut(&handle).filter(|it| !it.is_dead) else {
            return Err(Status::new(
                TransportError::DeadObject,
                "its process has died",
            ));
        };
        if entry.death_cookie.is_none() {
            table.last_cookie = table.last_cookie.wrapping_add(1);
            let cookie = *entry.death_cookie.insert(table.last_cookie);
            table.by_cookie.insert(cookie, handle);
            device.send(&[Command::RequestDeathNotice { handle, cookie }]);
        }
        Ok(())
    }

    /// Runs the death recipients of the proxy that `cookie` was made for, if it is still there.
    pub(crate) fn deliver_death_notice(&self, cookie: u32) {
        let find_proxy = || {
            let table = &mut *self.lock();
            let entry = table.by_handle.get_mut(table.by_cookie.get(&cookie)?)?;
            entry.is_dead = true;
            entry.proxy.upgrade()
        };
        if let Some(proxy) = find_proxy() {
            report_death(&proxy);
        }
    }

    /// No proxy may be dropped under this lock, since its drop takes it.
    fn lock(&self) -> MutexGuard<'_, Table> {
        self.0.lock().unwrap_or_else(PoisonError::into_inner)
    }
}

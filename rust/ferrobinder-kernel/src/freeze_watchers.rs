//! Who watches which handles for freezing, and what each has been told.
//!
//! The driver takes one request for each handle, so watchers share it.

use std::collections::HashMap;
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

use ferrobinder::__transport::catch_panic;

use crate::sys::{Command, Device, Errno};

pub(crate) type OnChange = Arc<dyn Fn(bool) + Send + Sync>;

#[derive(Default)]
pub(crate) struct FreezeWatchers(Mutex<Table>);

#[derive(Default)]
struct Table {
    /// As a death notice's, a cookie is not reused.
    by_cookie: HashMap<u32, Request>,
    last_cookie: u32,
}

#[derive(Default)]
struct Request {
    handle: u32,
    is_frozen: Option<bool>,
    /// One thread at a time tells the watchers, so that they hear of changes in order.
    is_telling: bool,
    watchers: Vec<Watcher>,
}

struct Watcher {
    on_change: OnChange,
    told: Option<bool>,
}

impl FreezeWatchers {
    /// Returns the cookie of the request. `handle` must stay valid until [`Self::remove`].
    pub(crate) fn add(
        &self,
        device: &'static Device,
        handle: u32,
        on_change: &OnChange,
    ) -> Result<u32, Errno> {
        let table = &mut *self.lock();
        let known = table.by_cookie.iter().find(|(_, it)| it.handle == handle);
        let cookie = match known {
            Some((&cookie, _)) => cookie,
            None => {
                table.last_cookie = table.last_cookie.wrapping_add(1);
                let cookie = table.last_cookie;
                device.try_send(Command::RequestFreezeNotice { handle, cookie })?;
                cookie
            }
        };
        let request = table.by_cookie.entry(cookie).or_default();
        request.handle = handle;
        let on_change = Arc::clone(on_change);
        request.watchers.push(Watcher {
            on_change,
            told: None,
        });
        Ok(cookie)
    }

    /// The caller's reference keeps `on_change` from being dropped under the lock.
    pub(crate) fn remove(&self, device: &'static Device, cookie: u32, on_change: &OnChange) {
        let mut table = self.lock();
        let Some(Request {
            handle, watchers, ..
        }) = table.by_cookie.get_mut(&cookie)
        else {
            return;
        };
        watchers.retain(|watcher| !Arc::ptr_eq(&watcher.on_change, on_change));
        if watchers.is_empty() {
            device.send(&[Command::ClearFreezeNotice {
                handle: *handle,
                cookie,
            }]);
            table.by_cookie.remove(&cookie);
        }
    }

    /// `BR_FROZEN_BINDER`. It runs no watcher.
    pub(crate) fn note(&self, cookie: u32, is_frozen: bool) {
        if let Some(request) = self.lock().by_cookie.get_mut(&cookie) {
            request.is_frozen = Some(is_frozen);
        }
    }

    /// Brings each watcher up to date, unless another thread is doing so.
    pub(crate) fn tell(&self, cookie: u32) {
        let mut is_teller = false;
        while let Some((on_change, is_frozen)) = self.next_to_tell(cookie, is_teller) {
            is_teller = true;
            if let Err(panic) = catch_panic(move || on_change(is_frozen)) {
                log::error!("a watcher of freezing failed: {}", panic.message());
            }
        }
    }

    fn next_to_tell(&self, cookie: u32, is_teller: bool) -> Option<(OnChange, bool)> {
        let mut table = self.lock();
        let request =
            (table.by_cookie.get_mut(&cookie)).filter(|it| is_teller || !it.is_telling)?;
        let is_frozen = request.is_frozen?;
        let next = (request.watchers.iter_mut()).find(|it| it.told != Some(is_frozen));
        request.is_telling = next.is_some();
        let watcher = next?;
        watcher.told = Some(is_frozen);
        Some((Arc::clone(&watcher.on_change), is_frozen))
    }

    fn lock(&self) -> MutexGuard<'_, Table> {
        self.0.lock().unwrap_or_else(PoisonError::into_inner)
    }
}

//! Learning that the process behind a proxy is frozen or thawed.

use std::fmt;

use ferrobinder::{Binder, Status, TransportError};

use crate::connection::Connection;
use crate::freeze_watchers::OnChange;
use crate::handles::CONTEXT_HANDLE;
use crate::sys::Errno;
use crate::{Error, Result, proxy};

/// A registration from [`Driver::watch_freezing`](crate::Driver::watch_freezing). Dropping it ends
/// the notifications, except for one already on its way.
#[must_use = "dropping the watch ends the notifications"]
pub struct FreezeWatch {
    connection: &'static Connection,
    /// Keeps the handle valid.
    binder: Binder,
    cookie: u32,
    on_change: OnChange,
}

impl FreezeWatch {
    pub(crate) fn register(
        connection: &'static Connection,
        binder: &Binder,
        on_change: OnChange,
    ) -> Result<Self> {
        connection.check_not_inherited()?;
        let Some(handle) = proxy::handle_of(connection, binder) else {
            let message =
                format!("{binder:?} is no proxy from this driver, so it cannot be watched");
            return Err(Status::illegal_argument(message).into());
        };
        if handle == CONTEXT_HANDLE {
            // Its handle passes to each successor, and would leave the request behind.
            let message = "the context object cannot be watched for freezing";
            return Err(Status::illegal_argument(message).into());
        }
        (connection.start_pool()).map_err(Error::during("start a Binder thread"))?;
        let watchers = &connection.freeze_watchers;
        let cookie = (watchers.add(connection.device, handle, &on_change))
            .map_err(|errno| explain(errno, binder))?;
        watchers.tell(cookie);
        Ok(Self {
            connection,
            binder: binder.clone(),
            cookie,
            on_change,
        })
    }
}

fn explain(errno: Errno, binder: &Binder) -> Error {
    if errno != Errno::EINVAL {
        return Error::during("watch for freezing")(errno);
    }
    // The first kernels with the feature refuse a dead binder in the same way.
    match binder.ping() {
        Err(status) if status.kind() == TransportError::DeadObject.into() => status.into(),
        _ => Error::Unsupported {
            feature: "freeze notifications",
            since: "6.12",
        },
    }
}

impl Drop for FreezeWatch {
    fn drop(&mut self) {
        let Connection {
            device,
            freeze_watchers,
            ..
        } = self.connection;
        if !device.is_inherited() {
            freeze_watchers.remove(device, self.cookie, &self.on_change);
        }
    }
}

impl fmt::Debug for FreezeWatch {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("FreezeWatch").field(&self.binder).finish()
    }
}

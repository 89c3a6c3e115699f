//! The one proxy of each handle.

use std::sync::atomic::{AtomicBool, Ordering};
use std::{fmt, ptr};

use ferrobinder::__transport::{binder_from_proxy, proxy_of};
use ferrobinder::{Binder, Stability};

use crate::connection::Connection;

pub(crate) struct KernelProxy {
    pub(crate) connection: &'static Connection,
    pub(crate) handle: u32,
    /// What came with the handle. A peer refuses the same binder with another.
    pub(crate) stability: Stability,
    /// A call can learn of a death before its notice arrives.
    pub(crate) is_found_dead: AtomicBool,
}

/// The proxy for `handle`, which a received buffer must be keeping valid. Only a new one gets
/// `stability`.
pub(crate) fn binder_for(
    connection: &'static Connection,
    handle: u32,
    stability: Stability,
) -> Binder {
    let make = || {
        binder_from_proxy(KernelProxy {
            connection,
            handle,
            stability,
            is_found_dead: AtomicBool::new(false),
        })
    };
    (connection.handles).proxy_for(connection.device, handle, make)
}

/// `None` unless `binder` is a proxy of `connection`.
pub(crate) fn handle_of(connection: &Connection, binder: &Binder) -> Option<u32> {
    let proxy = proxy_of::<KernelProxy>(binder)?;
    ptr::eq(proxy.connection, connection).then_some(proxy.handle)
}

pub(crate) fn is_found_dead(binder: &Binder) -> bool {
    proxy_of::<KernelProxy>(binder).is_some_and(|it| it.is_found_dead.load(Ordering::Relaxed))
}

impl Drop for KernelProxy {
    fn drop(&mut self) {
        let Connection {
            device, handles, ..
        } = self.connection;
        if !device.is_inherited() {
            handles.release(device, self.handle);
        }
    }
}

impl fmt::Debug for KernelProxy {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let device = self.connection.device.path().display();
        write!(f, "handle {} on {device}", self.handle)
    }
}

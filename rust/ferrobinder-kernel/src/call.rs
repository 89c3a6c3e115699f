//! Calling another process's binders.

use std::sync::atomic::Ordering;

use ferrobinder::__transport::{
    Outlines, Proxy, WireFormat, code, is_sensitive, new_parcel, new_reader,
};
use ferrobinder::{Parcel, ParcelReader, Result, Stability, Status, TransportError};

use crate::connection::Connection;
use crate::exchange::Exchange;
use crate::incoming::Incoming;
use crate::outgoing::Outgoing;
use crate::proxy::KernelProxy;
use crate::sys::{Route, flag};
use crate::{failure, partition};

type Read<'a> = &'a mut dyn FnMut(&mut ParcelReader<'_>) -> Result<()>;

impl KernelProxy {
    #[inline]
    fn send(&self, code: u32, data: &mut Parcel, read: Option<Read<'_>>) -> Result<()> {
        let dialect = &self.connection.dialect;
        partition::check_call(dialect, self.handle, self.stability, code, data)?;
        transact(self.connection, self.handle, code, data, read).inspect_err(|it| self.note(it))
    }

    /// A `status_t` may be about an object that a living service passes its calls on to.
    #[cold]
    fn note(&self, failure: &Status) {
        if failure.kind() == TransportError::DeadObject.into() && failure.status_t().is_none() {
            self.is_found_dead.store(true, Ordering::Relaxed);
        }
    }
}

impl Proxy for KernelProxy {
    fn format(&self) -> &'static WireFormat {
        &self.connection.dialect.format
    }

    fn transact(&self, code: u32, data: &mut Parcel, _: Outlines, read: Read<'_>) -> Result<()> {
        self.send(code, data, Some(read))
    }

    fn transact_oneway(&self, code: u32, data: &mut Parcel) -> Result<()> {
        self.send(code, data, None)
    }

    fn stability(&self) -> Stability {
        self.stability
    }

    fn watch_for_death(&self) -> Result<()> {
        self.connection.check_not_inherited()?;
        self.connection.start_pool()?;
        let Connection {
            device, handles, ..
        } = self.connection;
        handles.request_death_notice(device, self.handle)
    }
}

/// Pings a handle that may have no proxy.
pub(crate) fn ping(connection: &'static Connection, handle: u32) -> Result<()> {
    let data = &mut new_parcel(&connection.dialect.format);
    transact(connection, handle, code::PING, data, Some(&mut |_| Ok(())))
}

/// Without `read`, the call is oneway.
fn transact(
    connection: &'static Connection,
    handle: u32,
    code: u32,
    data: &mut Parcel,
    read: Option<Read<'_>>,
) -> Result<()> {
    connection.check_not_inherited()?;
    let flags = flag::ACCEPT_FDS
        | if read.is_none() { flag::ONE_WAY } else { 0 }
        | if is_sensitive(data) {
            flag::CLEAR_BUF
        } else {
            0
        };
    let outgoing = Outgoing::flatten(connection, data)?;
    let message = outgoing.message(Route::Call { handle, code }, flags, data);
    let (Some(reply), Some(read)) = (Exchange::new(connection).call(message)?, read) else {
        return Ok(());
    };
    if reply.flags & flag::STATUS_CODE != 0 {
        let dialect = &connection.dialect;
        failure::check_status_code(reply.buffer.words(), code, dialect)?;
        drop(reply);
        return read(&mut new_reader(&[], &[], &dialect.format));
    }
    let is_secret = (flags | reply.flags) & flag::CLEAR_BUF != 0;
    let reply = Incoming::adopt(connection, reply.buffer, reply.objects)?;
    let result = read(&mut reply.reader());
    let buffer = reply.into_buffer();
    // The driver wipes a buffer only as it is freed.
    if !is_secret {
        buffer.free_soon();
    }
    result
}

//! A handle as the core's [`Proxy`].

use std::fmt;

use ferrobinder::__transport::{Outlines, Proxy, WireFormat, code, new_parcel};
use ferrobinder::{Parcel, ParcelReader, Result};

use crate::connection::Connection;
use crate::exchange::Exchange;
use crate::failure;
use crate::incoming::Incoming;
use crate::outgoing::Outgoing;
use crate::sys::{Route, flag};

type Read<'a> = &'a mut dyn FnMut(&mut ParcelReader<'_>) -> Result<()>;

pub(crate) struct KernelProxy {
    pub(crate) connection: &'static Connection,
    pub(crate) handle: u32,
    /// The word that came with the handle. A peer refuses the same binder with another.
    pub(crate) stability: Option<u32>,
}

impl Proxy for KernelProxy {
    fn format(&self) -> &'static WireFormat {
        &self.connection.dialect.format
    }

    fn transact(&self, code: u32, data: &mut Parcel, _: Outlines, read: Read<'_>) -> Result<()> {
        transact(self.connection, self.handle, code, data, Some(read))
    }

    fn transact_oneway(&self, code: u32, data: &mut Parcel) -> Result<()> {
        transact(self.connection, self.handle, code, data, None)
    }

    fn watch_for_death(&self) -> Result<()> {
        self.connection.start_pool()?;
        self.connection.request_death_notice(self.handle)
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
    let flags = flag::ACCEPT_FDS | if read.is_none() { flag::ONE_WAY } else { 0 };
    let outgoing = Outgoing::flatten(connection, data)?;
    let message = outgoing.message(Route::Call { handle, code }, flags, data);
    let (Some(reply), Some(read)) = (Exchange::new(connection).call(message)?, read) else {
        return Ok(());
    };
    if reply.flags & flag::STATUS_CODE != 0 {
        return Err(failure::from_status_code(
            reply.buffer.words(),
            code,
            &connection.dialect,
        ));
    }
    let reply = Incoming::adopt(connection, reply.buffer, reply.objects)?;
    let result = read(&mut reply.reader());
    reply.into_buffer().free_soon();
    result
}

impl Drop for KernelProxy {
    fn drop(&mut self) {
        self.connection.release_handle(self.handle);
    }
}

impl fmt::Debug for KernelProxy {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let device = self.connection.device.path().display();
        write!(f, "handle {} on {device}", self.handle)
    }
}

//! Calling another process's binders.

use ferrobinder::__transport::{Outlines, Proxy, WireFormat, code, new_parcel};
use ferrobinder::{Parcel, ParcelReader, Result, Stability};

use crate::connection::Connection;
use crate::exchange::Exchange;
use crate::failure;
use crate::handles::CONTEXT_HANDLE;
use crate::incoming::Incoming;
use crate::outgoing::Outgoing;
use crate::proxy::KernelProxy;
use crate::sys::{Route, flag};

type Read<'a> = &'a mut dyn FnMut(&mut ParcelReader<'_>) -> Result<()>;

impl KernelProxy {
    /// Binder's own codes, and the service manager's methods, are open to every partition.
    #[inline]
    fn check_stability(&self, code: u32) -> Result<()> {
        let dialect = &self.connection.dialect;
        let is_open = || !code::CALLS.contains(&code) || self.handle == CONTEXT_HANDLE;
        match dialect.may_call(self.stability) || is_open() {
            true => Ok(()),
            false => Err(failure::from_stability(self.stability, dialect)),
        }
    }
}

impl Proxy for KernelProxy {
    fn format(&self) -> &'static WireFormat {
        &self.connection.dialect.format
    }

    fn transact(&self, code: u32, data: &mut Parcel, _: Outlines, read: Read<'_>) -> Result<()> {
        self.check_stability(code)?;
        transact(self.connection, self.handle, code, data, Some(read))
    }

    fn transact_oneway(&self, code: u32, data: &mut Parcel) -> Result<()> {
        self.check_stability(code)?;
        transact(self.connection, self.handle, code, data, None)
    }

    fn stability(&self) -> Stability {
        self.stability
    }

    fn watch_for_death(&self) -> Result<()> {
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

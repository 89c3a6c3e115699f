//! The binder that every process on a device can reach.

use ferrobinder::{Binder, TransportError};

use crate::connection::Connection;
use crate::handles::CONTEXT_HANDLE;
use crate::{Error, Result, call, proxy};

pub(crate) fn find(connection: &'static Connection) -> Result<Binder> {
    connection.check_not_inherited()?;
    if let Some(own) = connection.nodes.context_object() {
        return Ok(own);
    }
    // The driver gives no error for a reference to a context manager that is not there.
    match call::ping(connection, CONTEXT_HANDLE) {
        Ok(()) => {
            connection.handles.renew_context(connection.device);
            let stability = connection.dialect.stability_of_context_object();
            Ok(proxy::binder_for(connection, CONTEXT_HANDLE, stability))
        }
        Err(status) if status.kind() == TransportError::DeadObject.into() => {
            Err(Error::NoServiceManager(connection.device.path().into()))
        }
        Err(status) => Err(status.into()),
    }
}

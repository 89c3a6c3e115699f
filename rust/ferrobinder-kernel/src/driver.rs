//! The public face of a connection.

use std::fmt;

use ferrobinder::{Binder, TransportError};

use crate::connection::Connection;
use crate::handles::CONTEXT_HANDLE;
use crate::sys::Errno;
use crate::{DriverBuilder, Error, Result, ServiceManager, call, proxy};

/// A connection to a binder device. Clones share it.
///
/// It stays open until the process ends, and does not survive `fork`. Open each device once: to
/// the driver, two connections are two processes.
#[derive(Clone)]
pub struct Driver(pub(crate) &'static Connection);

impl Driver {
    /// Opens the system's device with the system's settings.
    ///
    /// # Errors
    /// As [`DriverBuilder::open`].
    pub fn open() -> Result<Self> {
        Self::builder().open()
    }

    /// Chooses the device, the dialect or the size of the pool before opening.
    pub fn builder() -> DriverBuilder {
        DriverBuilder::default()
    }

    /// Connects to the device's service manager.
    ///
    /// Where the API level is 35, or is only the default, this asks which release's calls it
    /// takes. Otherwise a wrong marker shows at the first call.
    ///
    /// # Errors
    /// [`Error::NoServiceManager`], [`Error::WrongMarker`], or a failed call.
    pub fn service_manager(&self) -> Result<ServiceManager> {
        ServiceManager::connect(self.0, self.context_object()?)
    }

    /// The binder that every process on the device can reach: usually the service manager.
    ///
    /// Once it has died, this gives its successor.
    ///
    /// # Errors
    /// [`Error::NoServiceManager`], or a failed call.
    pub fn context_object(&self) -> Result<Binder> {
        let connection = self.0;
        if let Some(own) = connection.nodes.context_object() {
            return Ok(own);
        }
        // The driver gives no error for a reference to a context manager that is not there.
        match call::ping(connection, CONTEXT_HANDLE) {
            Ok(()) => {
                connection.handles.renew_context(&connection.device);
                let stability = connection.dialect.stability_of_context_object();
                Ok(proxy::binder_for(connection, CONTEXT_HANDLE, stability))
            }
            Err(status) if status.kind() == TransportError::DeadObject.into() => {
                Err(Error::NoServiceManager(connection.device.path().into()))
            }
            Err(status) => Err(status.into()),
        }
    }

    /// Makes `object` the device's [context object](Self::context_object), for the life of this
    /// process.
    ///
    /// # Errors
    /// [`Error::ContextManagerTaken`], or if the pool cannot start.
    pub fn become_context_manager(&self, object: impl Into<Binder>) -> Result<()> {
        let Connection { device, nodes, .. } = self.0;
        let claimed = nodes.set_context_object(object.into(), || device.become_context_manager());
        match claimed {
            Ok(()) => self.start_thread_pool(),
            Err(Errno::EBUSY | Errno::EPERM) => {
                Err(Error::ContextManagerTaken(device.path().into()))
            }
            Err(errno) => Err(Error::during("become the context manager")(errno)),
        }
    }

    /// Starts the pool's first thread, unless it runs already. The driver asks for more as needed.
    ///
    /// The pool also starts by itself, when this process first sends out a binder of its own or
    /// links to a death.
    ///
    /// # Errors
    /// If the system refuses a thread.
    pub fn start_thread_pool(&self) -> Result<()> {
        let started = self.0.start_pool();
        started.map_err(Error::during("start a Binder thread"))
    }

    /// Serves calls on this thread. Returns only if the driver fails.
    #[must_use]
    pub fn join_thread_pool(&self) -> Error {
        Error::during("wait for calls")(self.0.join_pool())
    }
}

impl fmt::Debug for Driver {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Driver")
            .field("device", &self.0.device.path())
            .field("api_level", &self.0.dialect.api_level)
            .field("marker", &self.0.dialect.marker)
            .finish()
    }
}

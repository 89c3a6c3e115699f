//! The public face of a connection.

use std::fmt;
use std::sync::Arc;

use ferrobinder::__transport::Features;
use ferrobinder::Binder;

use crate::connection::Connection;
use crate::sys::Errno;
use crate::{DriverBuilder, Error, FreezeWatch, Result, ServiceManager, context};

/// A connection to a binder device. Clones share it.
///
/// It stays open until the process ends. Open each device once: to the driver, two connections
/// are two processes. In a forked child it is closed, and it and its proxies give errors.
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
        context::find(self.0)
    }

    /// Makes `object` the device's [context object](Self::context_object), for the life of this
    /// process.
    ///
    /// # Errors
    /// [`Error::ContextManagerTaken`], or if the pool cannot start.
    pub fn become_context_manager(&self, object: impl Into<Binder>) -> Result<()> {
        self.0.check_not_inherited()?;
        let Connection { device, nodes, .. } = self.0;
        let object = object.into();
        let features = Features::of(&object);
        let claimed = nodes.set_context_object(object, || device.become_context_manager(features));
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
        self.0.check_not_inherited()?;
        let started = self.0.start_pool();
        started.map_err(Error::during("start a Binder thread"))
    }

    /// Serves calls on this thread. Returns only if the driver fails.
    #[must_use]
    pub fn join_thread_pool(&self) -> Error {
        let errno = self.0.join_pool();
        match self.0.check_not_inherited() {
            Ok(()) => Error::during("wait for calls")(errno),
            Err(status) => status.into(),
        }
    }

    /// Sets whether a warning is logged when this process's oneway calls have nearly filled their
    /// receiver's buffer. It is on from the start, where the kernel has it.
    ///
    /// # Errors
    /// [`Error::Unsupported`] before Linux 5.13.
    pub fn detect_oneway_spam(&self, is_enabled: bool) -> Result<()> {
        self.0.check_not_inherited()?;
        (self.0.device.detect_oneway_spam(is_enabled)).map_err(|errno| match errno {
            Errno::EINVAL => Error::Unsupported {
                feature: "oneway spam detection",
                since: "5.13",
            },
            errno => Error::during("detect oneway spam")(errno),
        })
    }

    /// Tells `on_change` whether the process behind `binder` is frozen, as Android's cached apps
    /// are: first as it is now, then at each change. Changes in quick succession may merge.
    ///
    /// It runs on a Binder thread, or on this one if the state is known already.
    ///
    /// # Errors
    /// [`Error::Unsupported`] before Linux 6.12, or if `binder` is no proxy from this driver, or is
    /// its context object.
    pub fn watch_freezing(
        &self,
        binder: &Binder,
        on_change: impl Fn(bool) + Send + Sync + 'static,
    ) -> Result<FreezeWatch> {
        FreezeWatch::register(self.0, binder, Arc::new(on_change))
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

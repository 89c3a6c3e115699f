//! The client of the service manager, for every release.

mod lazy;
mod legacy;
mod modern;
pub(crate) mod numbering;
mod probe;
mod reconnecting;
mod watch;

use std::sync::mpsc;
use std::time::{Duration, Instant};

use ferrobinder::{Binder, Parcel, Status};

use crate::connection::Connection;
use crate::{Error, Result};
pub use lazy::{KeepAlive, LazyServices};
use legacy::Legacy;
use modern::Modern;
use numbering::Method;
pub use reconnecting::Reconnecting;
pub use watch::ServiceWatch;

const DESCRIPTOR: &str = "android.os.IServiceManager";
const DEFAULT_DUMP_PRIORITY: i32 = 1 << 3;
const ANY_DUMP_PRIORITY: i32 = 0b1111;

/// As long as libbinder's `getService` waits.
const GET_TIMEOUT: Duration = Duration::from_secs(5);
/// A lazy service that was stopping has to be asked for again, so even a watcher polls.
const POLL_WHILE_WATCHING: Duration = Duration::from_secs(1);
const POLL: Duration = Duration::from_millis(100);

/// The directory of a device's services, from [`Driver::service_manager`](crate::Driver::service_manager).
///
/// On Android, SELinux decides who may add and find each name. A name that the caller may not
/// find looks absent.
///
/// It outlasts a restart of the manager, but what the old one had been told is lost.
#[derive(Clone, Debug)]
pub struct ServiceManager {
    release: Release,
    /// Whether a thread is sure to be there for a notification.
    has_pool: bool,
}

#[derive(Clone, Debug)]
enum Release {
    Legacy(Legacy),
    Modern(Modern),
}

impl ServiceManager {
    /// Publishes `service` under `name`, until this process ends or the name is added again.
    ///
    /// # Errors
    /// The manager's refusal: the name is invalid or not this process's to add, or the service is
    /// VINTF-stable and the name is not [declared](Self::is_declared).
    pub fn add(&self, name: &str, service: impl Into<Binder>) -> Result<()> {
        let service = service.into();
        match &self.release {
            Release::Legacy(manager) => Ok(manager.add(name, &service)?),
            Release::Modern(manager) => manager.add(name, &service, DEFAULT_DUMP_PRIORITY),
        }
    }

    /// The service named `name`, if it is running. Neither waits nor starts it.
    ///
    /// # Errors
    /// If the manager cannot be reached.
    pub fn check(&self, name: &str) -> Result<Option<Binder>> {
        match &self.release {
            Release::Legacy(manager) => Ok(manager.check(name)?),
            Release::Modern(manager) => manager.check(name),
        }
    }

    /// [Waits](Self::wait) for the service named `name`, for 5 seconds at most.
    ///
    /// # Errors
    /// As [`wait`](Self::wait).
    pub fn get(&self, name: &str) -> Result<Binder> {
        self.wait(name, GET_TIMEOUT)
    }

    /// The service named `name`, as soon as it is there. A lazy service is started.
    ///
    /// [`Duration::MAX`] waits for good.
    ///
    /// # Errors
    /// [`Error::ServiceNotFound`] after `timeout`, or if the manager cannot be reached.
    pub fn wait(&self, name: &str, timeout: Duration) -> Result<Binder> {
        let start = Instant::now();
        if let Some(service) = self.start(name)? {
            return Ok(service);
        }
        let (sender, added) = mpsc::channel();
        let notify = sender.clone();
        // Polling does the job too, where notifications are missing or forbidden.
        let watch = (self.has_pool && !timeout.is_zero())
            .then(|| self.watch(name, move |service| drop(notify.send(service))));
        let pause = match watch {
            Some(Ok(_)) => POLL_WHILE_WATCHING,
            _ => POLL,
        };
        while let Some(left) = timeout.checked_sub(start.elapsed()) {
            if let Ok(service) = added.recv_timeout(pause.min(left)) {
                return Ok(service);
            }
            if let Some(service) = self.start(name)? {
                return Ok(service);
            }
        }
        let (name, waited) = (name.to_owned(), timeout);
        Err(Error::ServiceNotFound { name, waited })
    }

    /// The names of all services, sorted.
    ///
    /// # Errors
    /// If the manager refuses, or cannot be reached.
    pub fn list(&self) -> Result<Vec<String>> {
        let mut names: Vec<String> = match &self.release {
            Release::Legacy(manager) => manager.list()?,
            Release::Modern(manager) => {
                let write = |data: &mut Parcel| data.write(&ANY_DUMP_PRIORITY);
                manager.call(Method::ListServices, write, |reply| reply.read())?
            }
        };
        names.sort_unstable();
        Ok(names)
    }

    /// Whether a VINTF manifest declares `name`, such as `android.hardware.light.ILights/default`.
    /// If so, the service is worth waiting for. Before API 30, none is declared.
    ///
    /// # Errors
    /// If the manager refuses, or cannot be reached.
    pub fn is_declared(&self, name: &str) -> Result<bool> {
        match &self.release {
            Release::Legacy(_) => Ok(false),
            Release::Modern(manager) => manager.ask(Method::IsDeclared, name),
        }
    }

    /// The [declared](Self::is_declared) instances of an interface: `default` for the name
    /// `android.hardware.light.ILights/default`.
    ///
    /// # Errors
    /// If the manager refuses, or cannot be reached. That of API 30 cannot list them.
    pub fn declared_instances(&self, interface: &str) -> Result<Vec<String>> {
        match &self.release {
            Release::Legacy(_) => Ok(Vec::new()),
            Release::Modern(manager) => manager.ask(Method::GetDeclaredInstances, interface),
        }
    }

    /// Calls `on_added`, on a Binder thread, with each service that is added under `name`,
    /// starting with the current one if there is one.
    ///
    /// # Errors
    /// If the manager refuses, or cannot be reached. Before API 30 it has no notifications.
    pub fn watch(
        &self,
        name: &str,
        on_added: impl Fn(Binder) + Send + Sync + 'static,
    ) -> Result<ServiceWatch> {
        let manager = self.modern("sends no notifications before API 30; use `wait`")?;
        ServiceWatch::register(manager, name, on_added)
    }

    pub(crate) fn connect(connection: &'static Connection, binder: Binder) -> Result<Self> {
        let dialect = &connection.dialect;
        let release = match probe::numbering(&binder, dialect)? {
            None => Release::Legacy(Legacy {
                binder,
                api_level: dialect.api_level,
            }),
            Some(numbering) => Release::Modern(Modern {
                binder,
                numbering,
                connection,
            }),
        };
        let has_pool = connection.pool.may_start_threads;
        Ok(Self { release, has_pool })
    }

    /// As `check`, but has a lazy service started.
    fn start(&self, name: &str) -> Result<Option<Binder>> {
        match &self.release {
            Release::Legacy(manager) => Ok(manager.check(name)?),
            Release::Modern(manager) => manager.ask(Method::GetService, name),
        }
    }

    /// `lack` completes "the service manager", for one that is too old.
    fn modern(&self, lack: &str) -> Result<&Modern, Status> {
        match &self.release {
            Release::Modern(manager) => Ok(manager),
            Release::Legacy(_) => Err(Status::unsupported_operation(format!(
                "the service manager {lack}"
            ))),
        }
    }
}

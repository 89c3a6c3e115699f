//! Services whose process ends when nobody uses them.

use std::collections::BTreeMap;
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};
use std::{fmt, process};

use ferrobinder::{Binder, Parcel, ParcelReader, Remotable, Status};

use super::modern::Modern;
use super::numbering::{Method, Numbering};
use super::{DEFAULT_DUMP_PRIORITY, ServiceManager};
use crate::Result;

const CALLBACK_DESCRIPTOR: &str = "android.os.IClientCallback";
const ON_CLIENTS: u32 = 1;
/// Keeps libbinder from caching the service, which would count as using it.
const IS_LAZY_FLAG: i32 = 1 << 30;

/// Services that are started on demand, and end their process when none of them has a client any
/// more. It is libbinder's `LazyServiceRegistrar`.
///
/// A client is another process that holds the service's binder. The binders that a service hands
/// out do not count: give each of those a [`KeepAlive`].
///
/// ```no_run
/// # fn serve(service: ferrobinder::Binder) -> ferrobinder_kernel::Result<()> {
/// use ferrobinder_kernel::{Driver, LazyServices};
///
/// let driver = Driver::open()?;
/// LazyServices::new(&driver.service_manager()?)?.add("calc", service)?;
/// Err(driver.join_thread_pool())
/// # }
/// ```
///
/// Clones share the services, which stay published when the last clone is dropped.
#[derive(Clone)]
pub struct LazyServices {
    group: Arc<Group>,
    /// One for all services, so that the reports arrive in order.
    callback: Binder,
}

/// Keeps [`LazyServices`] published until it is dropped.
#[must_use = "dropping it lets the process end"]
pub struct KeepAlive(Arc<Group>);

struct Group {
    manager: Modern,
    on_unused: Box<dyn Fn() + Send + Sync>,
    state: Mutex<State>,
}

#[derive(Default)]
struct State {
    services: BTreeMap<String, Service>,
    keep_alives: usize,
    /// Whether the clients have come and gone. A process that has just started waits for its first.
    is_unused: bool,
}

struct Service {
    binder: Binder,
    has_clients: bool,
}

impl LazyServices {
    /// When they are unused, the process exits with 0.
    ///
    /// # Errors
    /// Before API 30, which has no lazy services.
    pub fn new(manager: &ServiceManager) -> Result<Self> {
        Self::with_exit(manager, || process::exit(0))
    }

    /// When they are unused, and have been withdrawn from the manager, `exit` runs in place of
    /// [`process::exit`].
    ///
    /// # Errors
    /// As [`new`](Self::new).
    pub fn with_exit(
        manager: &ServiceManager,
        exit: impl Fn() + Send + Sync + 'static,
    ) -> Result<Self> {
        let group = Arc::new(Group {
            manager: manager
                .modern("has no lazy services before API 30")?
                .clone(),
            on_unused: Box::new(exit),
            state: Mutex::default(),
        });
        let callback = Binder::new(Callback(Arc::clone(&group)));
        Ok(Self { group, callback })
    }

    /// Publishes `service` under `name`. To add several, hold a [`KeepAlive`] until the last.
    ///
    /// # Errors
    /// As [`ServiceManager::add`].
    pub fn add(&self, name: &str, service: impl Into<Binder>) -> Result<()> {
        let (group, binder) = (&self.group, service.into());
        // Held throughout, since the first report may arrive before the manager's reply.
        let mut state = group.lock();
        group.publish(name, &binder)?;
        let binders = [&binder, &self.callback];
        (group.manager).tell(Method::RegisterClientCallback, name, &binders)?;
        state.is_unused = false;
        let has_clients = state.has_clients(&binder);
        let service = Service {
            binder,
            has_clients,
        };
        let _replaced = state.services.insert(name.to_owned(), service);
        // First, since a service's destructor may drop a `KeepAlive`.
        drop(state);
        Ok(())
    }

    /// Keeps the services published while the result lives, with or without clients.
    pub fn keep_alive(&self) -> KeepAlive {
        self.group.lock().keep_alives += 1;
        KeepAlive(Arc::clone(&self.group))
    }
}

impl State {
    fn has_clients(&self, binder: &Binder) -> bool {
        (self.services.values()).any(|it| it.binder == *binder && it.has_clients)
    }
}

impl Group {
    fn publish(&self, name: &str, service: &Binder) -> Result<()> {
        let knows_flag = self.manager.numbering >= Numbering::Android15;
        let flags = DEFAULT_DUMP_PRIORITY | if knows_flag { IS_LAZY_FLAG } else { 0 };
        self.manager.add(name, service, flags)
    }

    fn exit_if_unused(&self, mut state: MutexGuard<'_, State>) {
        if state.is_unused && state.keep_alives == 0 && self.withdraw_all(&state) {
            state.is_unused = false;
            drop(state);
            (self.on_unused)();
        }
    }

    /// The manager refuses if a client has just arrived. Then all stay.
    fn withdraw_all(&self, state: &State) -> bool {
        let withdraw = |&(name, service): &(&String, &Service)| {
            let binders = [&service.binder];
            (self
                .manager
                .tell(Method::TryUnregisterService, name, &binders))
            .inspect_err(|error| log::info!("`{name}` stays: {error}"))
            .is_ok()
        };
        let withdrawn = state.services.iter().take_while(withdraw).count();
        if withdrawn == state.services.len() {
            return true;
        }
        for (name, service) in state.services.iter().take(withdrawn) {
            if let Err(error) = self.publish(name, &service.binder) {
                log::error!("`{name}` was withdrawn, and cannot be added again: {error}");
            }
        }
        false
    }

    fn lock(&self) -> MutexGuard<'_, State> {
        self.state.lock().unwrap_or_else(PoisonError::into_inner)
    }
}

impl Drop for KeepAlive {
    fn drop(&mut self) {
        let mut state = self.0.lock();
        state.keep_alives -= 1;
        self.0.exit_if_unused(state);
    }
}

struct Callback(Arc<Group>);

impl Remotable for Callback {
    fn descriptor(&self) -> &str {
        CALLBACK_DESCRIPTOR
    }

    fn on_transact(
        &self,
        code: u32,
        data: &mut ParcelReader<'_>,
        _: &mut Parcel,
    ) -> Result<(), Status> {
        if code != ON_CLIENTS {
            return Err(Status::unknown_transaction());
        }
        data.enforce_interface(CALLBACK_DESCRIPTOR)?;
        let (binder, has_clients): (Binder, bool) = (data.read()?, data.read()?);
        let mut state = self.0.lock();
        for service in state.services.values_mut() {
            if service.binder == binder {
                service.has_clients = has_clients;
            }
        }
        state.is_unused = state.services.values().all(|it| !it.has_clients);
        // Within this call: the manager allows for the reference that its parcel holds.
        self.0.exit_if_unused(state);
        Ok(())
    }
}

impl fmt::Debug for LazyServices {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("LazyServices").finish_non_exhaustive()
    }
}

impl fmt::Debug for KeepAlive {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("KeepAlive").finish_non_exhaustive()
    }
}

//! Services whose process ends when nobody uses them.

use std::collections::BTreeMap;
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};
use std::time::Duration;
use std::{fmt, mem, process, thread};

use ferrobinder::{Binder, DeathLink, Parcel, ParcelReader, Remotable, Status};

use super::modern::Modern;
use super::numbering::{Method, Numbering};
use super::{DEFAULT_DUMP_PRIORITY, ServiceManager};
use crate::{Result, context};

const CALLBACK_DESCRIPTOR: &str = "android.os.IClientCallback";
const ON_CLIENTS: u32 = 1;
/// Keeps libbinder from caching the service, which would count as using it.
const IS_LAZY_FLAG: i32 = 1 << 30;
/// How often a dead manager's successor is looked for. Until then, that may start a second process.
const REJOIN_PERIOD: Duration = Duration::from_millis(20);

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
/// Clones share the services, which stay published when the last clone is dropped, and are added
/// again if the manager restarts.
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
    manager_death: Option<DeathLink>,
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
        let binder = service.into();
        // Held throughout, since the first report may arrive before the manager's reply.
        let mut state = self.group.lock();
        self.register(name, &binder)?;
        if state.manager_death.is_none() {
            state.manager_death = Some(self.watch_manager()?);
        }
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

    fn register(&self, name: &str, service: &Binder) -> Result<()> {
        self.group.publish(name, service)?;
        let binders = [service, &self.callback];
        (self.group.manager).tell(Method::RegisterClientCallback, name, &binders)
    }

    /// A successor that did not know the services would never report them unused.
    fn watch_manager(&self) -> Result<DeathLink> {
        let this = self.clone();
        let rejoin = move || {
            while let Err(error) = this.rejoin() {
                log::debug!("the lazy services wait for a service manager: {error}");
                thread::sleep(REJOIN_PERIOD);
            }
        };
        let on_death = || {
            if let Err(error) = thread::Builder::new().name("lazy".into()).spawn(rejoin) {
                log::error!("the lazy services cannot be added again: {error}");
            }
        };
        Ok(context::find(self.group.manager.connection)?.link_to_death(on_death)?)
    }

    fn rejoin(&self) -> Result<()> {
        let mut state = self.group.lock();
        state.manager_death = None;
        if state.services.is_empty() {
            return Ok(());
        }
        let manager_death = self.watch_manager()?;
        for (name, service) in &mut state.services {
            service.has_clients = false;
            if let Err(error) = self.register(name, &service.binder) {
                log::error!("`{name}` cannot be added again: {error}");
            }
        }
        state.manager_death = Some(manager_death);
        Ok(())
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
            let _withdrawn = (mem::take(&mut state.services), state.manager_death.take());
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
        let is_idle = state.services.values().all(|it| !it.has_clients);
        state.is_unused = is_idle && !state.services.is_empty();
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

//! A client that finds its service again after a death.

use std::sync::mpsc::{self, Receiver, RecvTimeoutError, Sender};
use std::sync::{Arc, Condvar, Mutex, MutexGuard, PoisonError};
use std::time::{Duration, Instant};
use std::{fmt, thread};

use ferrobinder::__transport::catch_panic;
use ferrobinder::{Binder, DeathLink, Interface, Status, Strong};

use super::{GET_TIMEOUT, ServiceManager};
use crate::{Error, Result, proxy};

const FIRST_PAUSE: Duration = Duration::from_millis(20);
/// As often as libbinder's `waitForService` asks.
const LONGEST_PAUSE: Duration = Duration::from_secs(1);

/// The service that is running under a name, through any number of deaths.
///
/// A thread of its own looks the service up, and again whenever it has died, which also starts a
/// lazy one. A call that fails is not repeated, since it may have had its effect.
///
/// ```no_run
/// # use ferrobinder_kernel::{Reconnecting, Result, ServiceManager};
/// # fn run<IFoo: ferrobinder::Interface>(manager: &ServiceManager) -> Result<()> {
/// let foo = Reconnecting::<IFoo>::new(manager, "foo", |foo| {
///     // Register callbacks here: a new process knows none.
///     Ok(())
/// })?;
/// let current = foo.get()?;
/// # Ok(())
/// # }
/// ```
pub struct Reconnecting<I: Interface + ?Sized> {
    shared: Arc<Shared<I>>,
    events: Sender<Event>,
}

struct Shared<I: Interface + ?Sized> {
    name: String,
    state: Mutex<State<I>>,
    changed: Condvar,
}

enum State<I: Interface + ?Sized> {
    Absent,
    /// The last attempt did not fail for want of a service.
    Failed(Status),
    Connected(Strong<I>),
}

enum Event {
    Died(Binder),
    Dropped,
}

impl<I: Interface + ?Sized> Reconnecting<I> {
    /// Starts looking for the service named `name`, and returns at once.
    ///
    /// `prepare` runs on each new service before [`get`](Self::get) returns it. If it fails, it
    /// runs again after a pause.
    ///
    /// # Errors
    /// If the system refuses a thread.
    pub fn new(
        manager: &ServiceManager,
        name: &str,
        prepare: impl FnMut(&Strong<I>) -> Result<(), Status> + Send + 'static,
    ) -> Result<Self> {
        let shared = Arc::new(Shared {
            name: name.to_owned(),
            state: Mutex::new(State::Absent),
            changed: Condvar::new(),
        });
        let (events, inbox) = mpsc::channel();
        let finder = Finder {
            manager: manager.clone(),
            shared: Arc::clone(&shared),
            prepare: Box::new(prepare),
            events: events.clone(),
        };
        let thread = thread::Builder::new().name("reconnecting".into());
        (thread.spawn(move || finder.run(&inbox))).map_err(Error::during("start a thread"))?;
        Ok(Self { shared, events })
    }

    /// [Waits](Self::wait) for the service, for 5 seconds at most.
    ///
    /// # Errors
    /// As [`wait`](Self::wait).
    pub fn get(&self) -> Result<Strong<I>> {
        self.wait(GET_TIMEOUT)
    }

    /// The service, as soon as one is alive and prepared. [`Duration::MAX`] waits for good.
    ///
    /// It never calls the service, and never returns one that a call has found dead.
    ///
    /// # Errors
    /// After `timeout`: [`Error::ServiceNotFound`], or what the last attempt failed with.
    pub fn wait(&self, timeout: Duration) -> Result<Strong<I>> {
        let (start, shared) = (Instant::now(), &self.shared);
        let mut dead = None;
        loop {
            let is_missing = |state: &mut State<I>| match state {
                State::Connected(service) => dead.as_ref() == Some(service),
                _ => true,
            };
            let left = timeout.saturating_sub(start.elapsed());
            let waited = (shared.changed).wait_timeout_while(shared.lock(), left, is_missing);
            let (state, _) = waited.unwrap_or_else(PoisonError::into_inner);
            let service = match &*state {
                State::Connected(service) if dead.as_ref() != Some(service) => service.clone(),
                State::Failed(status) => return Err(status.clone().into()),
                _ => {
                    let (name, waited) = (shared.name.clone(), timeout);
                    return Err(Error::ServiceNotFound { name, waited });
                }
            };
            drop(state);
            if !proxy::is_found_dead(service.as_binder()) {
                return Ok(service);
            }
            let _ = self.events.send(Event::Died(service.as_binder().clone()));
            dead = Some(service);
        }
    }
}

impl<I: Interface + ?Sized> Drop for Reconnecting<I> {
    fn drop(&mut self) {
        let _ = self.events.send(Event::Dropped);
    }
}

impl<I: Interface + ?Sized> fmt::Debug for Reconnecting<I> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "Reconnecting<{}>({:?})", I::DESCRIPTOR, self.shared.name)
    }
}

impl<I: Interface + ?Sized> Shared<I> {
    fn set(&self, state: State<I>) {
        // Dropped outside the lock, since that may run a service's destructor.
        let _previous = std::mem::replace(&mut *self.lock(), state);
        self.changed.notify_all();
    }

    fn lock(&self) -> MutexGuard<'_, State<I>> {
        self.state.lock().unwrap_or_else(PoisonError::into_inner)
    }
}

type Prepare<I> = Box<dyn FnMut(&Strong<I>) -> Result<(), Status> + Send>;

struct Finder<I: Interface + ?Sized> {
    manager: ServiceManager,
    shared: Arc<Shared<I>>,
    prepare: Prepare<I>,
    events: Sender<Event>,
}

impl<I: Interface + ?Sized> Finder<I> {
    /// It polls, since a watch needs API 30 and does not outlast the manager.
    fn run(mut self, inbox: &Receiver<Event>) {
        let mut pause = FIRST_PAUSE;
        loop {
            match self.connect() {
                Ok(Some((service, _link))) => {
                    let binder = service.as_binder().clone();
                    self.shared.set(State::Connected(service));
                    let concerns_it = |event: &Event| match event {
                        Event::Died(dead) => *dead == binder,
                        Event::Dropped => true,
                    };
                    let Some(Event::Died(_)) = inbox.iter().find(concerns_it) else {
                        return;
                    };
                    self.shared.set(State::Absent);
                    pause = FIRST_PAUSE;
                }
                Ok(None) => self.shared.set(State::Absent),
                Err(status) => self.shared.set(State::Failed(status)),
            }
            match inbox.recv_timeout(pause) {
                Ok(Event::Dropped) | Err(RecvTimeoutError::Disconnected) => return,
                _ => pause = LONGEST_PAUSE.min(pause * 2),
            }
        }
    }

    fn connect(&mut self) -> Result<Option<(Strong<I>, DeathLink)>, Status> {
        let Some(binder) = self.manager.start(&self.shared.name)? else {
            return Ok(None);
        };
        let service = binder.clone().into_interface()?;
        catch_panic(|| (self.prepare)(&service))??;
        // The driver also reports a death that has happened meanwhile.
        let events = self.events.clone();
        let link = (service.as_binder()).link_to_death(move || {
            let _ = events.send(Event::Died(binder));
        })?;
        Ok(Some((service, link)))
    }
}

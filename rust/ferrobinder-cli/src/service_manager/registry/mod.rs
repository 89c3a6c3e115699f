//! What clients can do with the directory. An entry lasts as long as its process.

use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

use ferrobinder::{Binder, Caller, DeathLink, Result, Status, Strong};

use super::aidl::IClientCallback;
use super::clients::{Counter, ONLY_THE_MANAGER};
use super::tables::{Callback, Service, Tables, Watcher, check_may_replace, check_name};

type Forget = Box<dyn FnOnce(&mut Tables) + Send>;
type CountHolders = dyn Fn(&Binder) -> Option<u32> + Send + Sync;

#[derive(Clone)]
pub(super) struct Registry {
    /// Callbacks are sent under this lock, which keeps them in order. They are oneway.
    tables: Arc<Mutex<Tables>>,
    /// Deaths that found the tables locked. An old kernel reports one within a callback's sending.
    deaths: Arc<Mutex<Vec<Forget>>>,
    count_holders: Arc<CountHolders>,
}

impl Registry {
    pub(super) fn new(count: impl Fn(&Binder) -> Option<u32> + Send + Sync + 'static) -> Self {
        Self {
            tables: Arc::default(),
            deaths: Arc::default(),
            count_holders: Arc::new(count),
        }
    }

    pub(super) fn add(&self, name: &str, service: Service) -> Result<()> {
        check_name(name)?;
        let (binder, uid) = (service.binder.clone(), service.owner.uid());
        let mut tables = self.lock();
        match tables.services.get(name) {
            Some((current, _)) => check_may_replace(name, current.owner.uid(), uid)?,
            None => tables.check_room(uid)?,
        }
        // Replacing the entry drops its link, so a death only ever concerns the current one.
        let owned_name = name.to_owned();
        let link = self.on_death(&binder, move |it| drop(it.services.remove(&owned_name)))?;
        tables.services.insert(name.to_owned(), (service, link));
        let watchers = tables.watchers.iter().filter(|(it, _)| it == name);
        let callbacks: Vec<Callback> = watchers.map(|(_, it)| it.callback.clone()).collect();
        callbacks.iter().for_each(|it| tables.notify(it, name));
        Ok(())
    }

    /// Finds a service for a client, who from now on counts as one.
    pub(super) fn hand_out(&self, name: &str) -> Option<Service> {
        self.lock().hand_out(name)
    }

    /// In the order of their names.
    pub(super) fn services(&self) -> Vec<(String, Service)> {
        let copy = |(name, (service, _)): (&String, &(Service, _))| (name.clone(), service.clone());
        self.lock().services.iter().map(copy).collect()
    }

    pub(super) fn names(&self, dump_priority: i32) -> Vec<String> {
        let services = self.services().into_iter();
        let matching = services.filter(|(_, service)| service.flags & dump_priority != 0);
        matching.map(|(name, _)| name).collect()
    }

    pub(super) fn describe(&self) -> String {
        let line = |(name, Service { owner, .. })| {
            let (pid, uid) = (owner.pid().unwrap_or(0), owner.uid());
            format!("{name}: pid {pid}, uid {uid}\n")
        };
        self.services().into_iter().map(line).collect()
    }

    pub(super) fn watch(&self, name: &str, callback: &Callback, caller: Caller) -> Result<()> {
        check_name(name)?;
        let (mut tables, dead) = (self.lock(), callback.clone());
        tables.check_room(caller.uid())?;
        let forget = move |it: &mut Tables| it.watchers.retain(|(_, it)| it.callback != dead);
        let watcher = Watcher {
            callback: callback.clone(),
            uid: caller.uid(),
            _link: self.on_death(callback.as_binder(), forget)?,
        };
        tables.watchers.push((name.to_owned(), watcher));
        tables.notify(callback, name);
        Ok(())
    }

    pub(super) fn unwatch(&self, name: &str, callback: &Callback) -> Result<()> {
        let is_it = |(known, it): &mut (String, Watcher)| known == name && it.callback == *callback;
        match self.lock().watchers.extract_if(.., is_it).count() {
            0 => Err(Status::illegal_state(format!(
                "the callback is not watching {name:?}"
            ))),
            _ => Ok(()),
        }
    }

    /// Has `callback` told whenever the caller's service gets a first client or loses its last.
    pub(super) fn count_clients(
        &self,
        name: &str,
        service: &Binder,
        callback: &Strong<dyn IClientCallback>,
        caller: Caller,
    ) -> Result<()> {
        let (mut tables, dead) = (self.lock(), callback.clone());
        tables.check_own(name, service, caller, Status::illegal_argument)?;
        if (tables.counters_of(name, service)).any(|it| it.callback == *callback) {
            return Ok(());
        }
        tables.check_room(caller.uid())?;
        let forget = move |it: &mut Tables| it.counters.retain(|(_, it)| it.callback != dead);
        let link = self.on_death(callback.as_binder(), forget)?;
        let mut counter = Counter::new(service.clone(), callback.clone(), caller.uid(), link);
        // A client may have come and gone since the service was added.
        if tables.services[name].0.was_handed_out {
            counter.promise();
        }
        tables.counters.push((name.to_owned(), counter));
        Ok(())
    }

    pub(super) fn recount_clients(&self) {
        for (_, counter) in &mut self.lock().counters {
            counter.recount((self.count_holders)(&counter.service));
        }
    }

    /// Removes the caller's service, unless it has clients.
    pub(super) fn withdraw(&self, name: &str, service: &Binder, caller: Caller) -> Result<()> {
        let mut tables = self.lock();
        tables.check_own(name, service, caller, Status::illegal_state)?;
        // The service calls while it handles a report, whose parcel holds it too.
        let is_held = (self.count_holders)(service).is_none_or(|it| it > ONLY_THE_MANAGER + 1);
        if is_held || tables.counters_of(name, service).any(|it| it.has_clients()) {
            // So it will hear when they have gone, and try again.
            tables.hand_out(name);
            return Err(Status::illegal_state(format!("`{name}` has clients")));
        }
        tables.services.remove(name);
        Ok(())
    }

    fn on_death(
        &self,
        binder: &Binder,
        forget: impl FnOnce(&mut Tables) + Send + 'static,
    ) -> Result<DeathLink> {
        let registry = self.clone();
        binder.link_to_death(move || {
            lock(&registry.deaths).push(Box::new(forget));
            if let Ok(mut tables) = registry.tables.try_lock() {
                registry.bury(&mut tables);
            }
        })
    }

    fn lock(&self) -> MutexGuard<'_, Tables> {
        let mut tables = lock(&self.tables);
        self.bury(&mut tables);
        tables
    }

    fn bury(&self, tables: &mut Tables) {
        let deaths = std::mem::take(&mut *lock(&self.deaths));
        deaths.into_iter().for_each(|forget| forget(tables));
    }
}

fn lock<T>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
}

#[cfg(test)]
mod tests;

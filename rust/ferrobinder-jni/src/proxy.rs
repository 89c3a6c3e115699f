//! The one Rust proxy of each of Java's binders.

use std::fmt;
use std::sync::{Mutex, MutexGuard, PoisonError};

use ferrobinder::__transport as transport;
use ferrobinder::{Binder, WeakBinder};
use hashbrown::HashTable;
use once_cell::sync::OnceCell;

use crate::jvm::{Env, Global, Ref, Thrown, kind};
use crate::pressure::{self, Counted};
use crate::references::Reservation;
use crate::runtime::Runtime;

/// An object's identity hash, and the global reference that its proxy holds. The references alone
/// say nothing of identity.
type Key = (i32, usize);
type Proxies = HashTable<(Key, WeakBinder)>;

static PROXIES: Mutex<Proxies> = Mutex::new(HashTable::new());

/// An `IBinder`: a Java stub, a `BinderProxy`, or the `RustBinder` of another library.
pub(crate) struct JavaProxy {
    pub(crate) runtime: &'static Runtime,
    pub(crate) object: Global<kind::IBinder>,
    /// The `DeathRecipient` that is linked to the object.
    pub(crate) recipient: OnceCell<(Global<kind::Object>, Reservation)>,
    key: Key,
    _reference: Reservation,
    _counted: Counted,
}

/// No proxy may be dropped under this lock, since its drop takes it.
fn lock_proxies() -> MutexGuard<'static, Proxies> {
    PROXIES.lock().unwrap_or_else(PoisonError::into_inner)
}

/// The table uses the highest bits too. No peer can choose an identity hash.
fn spread(hash: i32) -> u64 {
    u64::from(hash.cast_unsigned()).wrapping_mul(0x9e37_79b9_7f4a_7c15)
}

fn find(
    proxies: &Proxies,
    env: Env<'_>,
    object: Ref<'_, kind::IBinder>,
    hash: i32,
) -> Option<Binder> {
    // SAFETY: a proxy leaves the table before it deletes its reference.
    let is_object = |address| env.is_same_object(unsafe { Ref::at(address) }, object);
    let mut same = (proxies.iter_hash(spread(hash)))
        .filter(|((known, address), _)| *known == hash && is_object(*address));
    same.find_map(|(_, binder)| binder.upgrade())
}

/// The one proxy for `object`, whose identity hash is `hash`.
pub(crate) fn binder_for(
    runtime: &'static Runtime,
    env: Env<'_>,
    object: Ref<'_, kind::IBinder>,
    hash: i32,
) -> Result<Binder, Thrown> {
    let mut proxies = lock_proxies();
    if let Some(binder) = find(&proxies, env, object, hash) {
        return Ok(binder);
    }
    let reference = match runtime.references.reserve(1) {
        Some(reference) => reference,
        None => {
            // A collection waits for destructors, which take this lock.
            drop(proxies);
            let reference = pressure::reserve_references(runtime, env, 1)?;
            proxies = lock_proxies();
            if let Some(binder) = find(&proxies, env, object, hash) {
                return Ok(binder);
            }
            reference
        }
    };
    let object = env.new_global(object)?;
    let key = (hash, object.as_ref().address());
    let binder = transport::binder_from_proxy(JavaProxy {
        runtime,
        object,
        recipient: OnceCell::new(),
        key,
        _reference: reference,
        _counted: Counted::new(),
    });
    let rehash = |((hash, _), _): &(Key, WeakBinder)| spread(*hash);
    proxies.insert_unique(spread(hash), (key, binder.downgrade()), rehash);
    drop(proxies);
    pressure::mind_binders(runtime);
    Ok(binder)
}

/// Runs the recipients of `object`'s proxy, if it still has one.
pub(crate) fn report_death(env: Env<'_>, object: Ref<'_, kind::IBinder>, hash: i32) {
    let binder = find(&lock_proxies(), env, object, hash);
    if let Some(binder) = binder {
        transport::report_death(&binder);
    }
}

impl Drop for JavaProxy {
    fn drop(&mut self) {
        let is_own = |(key, _): &(Key, WeakBinder)| *key == self.key;
        if let Ok(entry) = lock_proxies().find_entry(spread(self.key.0), is_own) {
            entry.remove();
        }
        let Runtime { bridge, .. } = self.runtime;
        if let Some((recipient, _)) = self.recipient.get()
            && let Err(status) =
                (self.runtime).call(|env| bridge.unlink_to_death(env, recipient.as_ref()))
        {
            log::warn!("a death recipient stays linked: {status}");
        }
    }
}

impl fmt::Debug for JavaProxy {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "Java object @{:x}", self.key.0)
    }
}

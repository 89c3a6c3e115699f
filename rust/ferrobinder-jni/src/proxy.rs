//! Java's binders as Rust proxies.

use std::collections::BTreeMap;
use std::fmt;
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

use ferrobinder::__transport::{self as transport, Proxy, Received, WireFormat};
use ferrobinder::{Binder, Parcel, ParcelReader, Result, Status, TransportError, WeakBinder};
use once_cell::sync::OnceCell;

use crate::call_buffer::LentBuffer;
use crate::entries;
use crate::jvm::{Env, Global, Ref, Thrown, kind};
use crate::pressure::Counted;
use crate::references::Reservation;
use crate::runtime::Runtime;

type JavaBinder = Arc<Global<kind::IBinder>>;
type Read<'a> = &'a mut dyn FnMut(&mut ParcelReader<'_>) -> Result<()>;
type Proxies = BTreeMap<i32, Vec<(JavaBinder, WeakBinder)>>;

/// The proxy of each Java object, by its identity hash: JNI references have no order or hash.
static PROXIES: Mutex<Proxies> = Mutex::new(BTreeMap::new());

/// No proxy may be dropped under this lock, since its drop takes it.
fn lock_proxies() -> MutexGuard<'static, Proxies> {
    PROXIES.lock().unwrap_or_else(PoisonError::into_inner)
}

fn find(
    proxies: &Proxies,
    env: Env<'_>,
    object: Ref<'_, kind::IBinder>,
    hash: i32,
) -> Option<Binder> {
    let mut same = (proxies.get(&hash)?.iter())
        .filter(|(known, _)| env.is_same_object(Global::as_ref(known), object));
    same.find_map(|(_, binder)| binder.upgrade())
}

/// An `IBinder`: a Java stub, a `BinderProxy`, or the `RustBinder` of another library.
pub(crate) struct JavaProxy {
    runtime: &'static Runtime,
    object: JavaBinder,
    hash: i32,
    /// The `DeathRecipient` that is linked to the object.
    recipient: OnceCell<(Global<kind::Object>, Reservation)>,
    _reference: Reservation,
    _counted: Counted,
}

impl Runtime {
    /// The one proxy for `object`, whose identity hash is `hash`.
    pub(crate) fn proxy_for(
        &'static self,
        env: Env<'_>,
        object: Ref<'_, kind::IBinder>,
        hash: i32,
    ) -> Result<Binder, Thrown> {
        let mut proxies = lock_proxies();
        if let Some(binder) = find(&proxies, env, object, hash) {
            return Ok(binder);
        }
        let reference = match self.references.reserve(1) {
            Some(reference) => reference,
            None => {
                // A collection waits for destructors, which take this lock.
                drop(proxies);
                let reference = self.reserve_references(env, 1)?;
                proxies = lock_proxies();
                if let Some(binder) = find(&proxies, env, object, hash) {
                    return Ok(binder);
                }
                reference
            }
        };
        let object = Arc::new(env.new_global(object)?);
        let binder = transport::binder_from_proxy(JavaProxy {
            runtime: self,
            object: Arc::clone(&object),
            hash,
            recipient: OnceCell::new(),
            _reference: reference,
            _counted: Counted::new(),
        });
        let entry = (object, binder.downgrade());
        proxies.entry(hash).or_default().push(entry);
        drop(proxies);
        self.mind_binders();
        Ok(binder)
    }
}

/// Runs the recipients of `object`'s proxy, if it still has one.
pub(crate) fn report_death(env: Env<'_>, object: Ref<'_, kind::IBinder>, hash: i32) {
    let binder = find(&lock_proxies(), env, object, hash);
    if let Some(binder) = binder {
        transport::report_death(&binder);
    }
}

impl JavaProxy {
    pub(crate) fn object(&self) -> Ref<'_, kind::IBinder> {
        Global::as_ref(&self.object)
    }

    /// Gives `read` the reply, which is empty for a oneway call.
    #[inline]
    fn send(&self, code: u32, oneway: bool, data: &mut Parcel, read: Read<'_>) -> Result<()> {
        let (words, objects) = transport::parts_mut(data);
        if objects.is_empty()
            && let Some(mut buffer) = LentBuffer::take(self.runtime)
            && buffer.put_call(code, oneway, words).is_some()
        {
            return self.send_in_buffer(code, buffer, read);
        }
        read(&mut self.send_flat(code, oneway, data)?.reader())
    }

    #[inline]
    fn send_in_buffer(&self, code: u32, mut buffer: LentBuffer, read: Read<'_>) -> Result<()> {
        let runtime = self.runtime;
        let reply = runtime.call(|env| {
            let packed =
                (runtime.bridge).transact_in_buffer(env, buffer.number(), self.object())?;
            if packed.is_none() {
                return Ok(None);
            }
            // SAFETY: it is what Java has just packed for this library.
            let reply = unsafe { runtime.receive_packed(env, packed) }?;
            // Boxed, since moving a parcel's worth of nothing slows every small call.
            Ok(reply.map(Box::new))
        })?;
        match (&reply, buffer.reply()) {
            (Some(reply), _) => read(&mut reply.reader()),
            (None, Some(words)) => read(&mut Received::new(words, &[], &runtime.format).reader()),
            (None, None) => Err(unknown_code(code)),
        }
    }

    #[inline(never)]
    fn send_flat(&self, code: u32, oneway: bool, data: &mut Parcel) -> Result<Parcel> {
        let runtime = self.runtime;
        let reply = runtime.call(|env| {
            let flat = runtime.flatten(env, data)?;
            let (bytes, places, binders) = flat.parts();
            let reply = runtime.bridge.transact(
                env,
                entries::library(),
                self.object(),
                code.cast_signed(),
                oneway,
                bytes,
                places,
                binders,
            )?;
            // SAFETY: it is what Java has just packed for this library.
            unsafe { runtime.receive_packed(env, reply) }
        })?;
        reply.ok_or_else(|| unknown_code(code))
    }
}

#[cold]
fn unknown_code(code: u32) -> Status {
    let message = format!("the binder has no method with code {code}");
    Status::new(TransportError::UnknownTransaction, message)
}

impl Proxy for JavaProxy {
    fn format(&self) -> &'static WireFormat {
        &self.runtime.format
    }

    fn transact(&self, code: u32, data: &mut Parcel, read: Read<'_>) -> Result<()> {
        self.send(code, false, data, read)
    }

    fn transact_oneway(&self, code: u32, data: &mut Parcel) -> Result<()> {
        self.send(code, true, data, &mut |_| Ok(()))
    }

    fn ping(&self) -> Result<()> {
        let Runtime { bridge, .. } = self.runtime;
        match self.runtime.call(|env| bridge.ping(env, self.object()))? {
            true => Ok(()),
            false => Err(Status::new(
                TransportError::DeadObject,
                "no answer to a ping",
            )),
        }
    }

    fn descriptor(&self) -> Result<String> {
        self.runtime.call(|env| {
            let descriptor = self.runtime.bridge.descriptor_of(env, self.object())?;
            let descriptor = descriptor.map(|descriptor| env.read_string(descriptor.as_ref()));
            Ok(descriptor.unwrap_or_default())
        })
    }

    fn watch_for_death(&self) -> Result<()> {
        let Runtime { bridge, .. } = self.runtime;
        let link = |env: Env<'_>| {
            // The framework takes one too.
            let references = self.runtime.reserve_references(env, 2)?;
            let recipient = bridge.link_to_death(env, entries::library(), self.object())?;
            Ok((
                env.new_global(recipient.ok_or(Thrown)?.as_ref())?,
                references,
            ))
        };
        (self.recipient.get_or_try_init(|| self.runtime.call(link))).map(drop)
    }
}

impl Drop for JavaProxy {
    fn drop(&mut self) {
        let mut proxies = lock_proxies();
        if let Some(same_hash) = proxies.get_mut(&self.hash) {
            same_hash.retain(|(object, _)| !Arc::ptr_eq(object, &self.object));
            if same_hash.is_empty() {
                proxies.remove(&self.hash);
            }
        }
        drop(proxies);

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
        write!(f, "Java object @{:x}", self.hash)
    }
}

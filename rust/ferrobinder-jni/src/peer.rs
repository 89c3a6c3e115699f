//! Rust binders as Java objects: the Rust side of `RustBinder`.

use std::ptr;
use std::sync::{Mutex, PoisonError};

use ferrobinder::__transport as transport;
use ferrobinder::{Binder, DeathLink, Result};

use crate::bridge::text_for_java;
use crate::jvm::{Env, Local, Ref, Thrown, kind};
use crate::pressure::{self, Counted};
use crate::proxy::{self, JavaProxy};
use crate::runtime::Runtime;

/// Held between looking for a binder's Java peer and making one, so that it gets only one.
static MAKING_PEER: Mutex<()> = Mutex::new(());

/// What a `RustBinder` owns. Its address is the object's handle.
pub(crate) struct Peer {
    pub(crate) binder: Binder,
    /// Set once Java has linked a recipient.
    death: Mutex<Option<DeathLink>>,
    _counted: Counted,
}

impl Peer {
    /// # Safety
    /// `handle` is that of a `RustBinder` of this library, which stays reachable for `'a`.
    #[inline]
    pub(crate) unsafe fn borrow<'a>(handle: i64) -> &'a Self {
        // SAFETY: the peer is released only after its Java object has been collected.
        unsafe { &*ptr::with_exposed_provenance(handle as usize) }
    }

    /// # Safety
    /// `handle` is that of a collected `RustBinder` of this library, and is not used again.
    pub(crate) unsafe fn release(handle: i64) {
        let peer: *mut Self = ptr::with_exposed_provenance_mut(handle as usize);
        // SAFETY: it came from `Box::into_raw`, and its one owner is gone.
        drop(unsafe { Box::from_raw(peer) });
    }

    /// Has Java's `RustBinder` told when the binder, a proxy of another transport, dies.
    pub(crate) fn watch_for_death(&self, runtime: &'static Runtime) -> Result<()> {
        let id = java_id(&self.binder);
        let link = self.binder.link_to_death(move || {
            if let Err(status) = runtime.call(|env| runtime.bridge.report_death(env, id)) {
                log::error!("Java was not told of a binder's death: {status}");
            }
        })?;
        *self.death.lock().unwrap_or_else(PoisonError::into_inner) = Some(link);
        Ok(())
    }
}

fn java_id(binder: &Binder) -> i64 {
    transport::binder_id(binder) as i64
}

/// The `IBinder` that `binder` is in Java: the object it came from, or its one `RustBinder`.
pub(crate) fn java_object_for<'env>(
    runtime: &Runtime,
    env: Env<'env>,
    binder: &Binder,
) -> Result<Local<'env, kind::IBinder>, Thrown> {
    if let Some(proxy) = transport::proxy_of::<JavaProxy>(binder) {
        return env.new_local(proxy.object.as_ref());
    }
    let Runtime {
        bridge, library, ..
    } = runtime;
    let id = java_id(binder);
    let making = MAKING_PEER.lock().unwrap_or_else(PoisonError::into_inner);
    if let Some(peer) = bridge.find_peer(env, id)? {
        return Ok(peer);
    }
    let peer = Box::new(Peer {
        binder: binder.clone(),
        death: Mutex::new(None),
        _counted: Counted::new(),
    });
    // Java owns it from here even if the call fails: a leak is safer than a double free.
    let handle = Box::into_raw(peer).expose_provenance() as i64;
    let (outlines, length) = text_for_java(transport::argument_outlines(binder).0);
    let peer = bridge.new_peer(env, *library, id, handle, outlines, length)?;
    drop(making);
    pressure::mind_binders(runtime);
    pressure::mind_descriptors(runtime);
    peer.ok_or(Thrown)
}

/// The reverse of [`java_object_for`].
pub(crate) fn binder_for(
    runtime: &'static Runtime,
    env: Env<'_>,
    object: Ref<'_, kind::IBinder>,
) -> Result<Binder, Thrown> {
    match runtime.bridge.handle_of(env, runtime.library, object)? {
        0 => proxy::binder_for(
            runtime,
            env,
            object,
            runtime.bridge.identity_hash(env, object)?,
        ),
        // SAFETY: the handle is `object`'s, which the reference keeps reachable.
        handle => Ok(unsafe { Peer::borrow(handle) }.binder.clone()),
    }
}

//! The Rust functions that Java calls: the native methods of `dev.ferrobinder.Bridge`.
//!
//! A native method has one body per process, but several libraries may share the jar. So each
//! library has a table of entries, every call names a table, and the registered bodies only jump
//! through it. It does not matter whose bodies are registered.

use std::ptr;

use ferrobinder::__transport::{self as transport, catch_transport_panic};

use crate::incoming::Incoming;
use crate::jvm::kind::{Class, IBinder, Object, String};
use crate::jvm::{Env, JavaType, NativeMethod, Ref, Thrown, signature};
use crate::mailbox::{self, Mailbox};
use crate::peer::{self, Peer};
use crate::runtime::Runtime;
use crate::serve::serve;
use crate::{bridge, export, failure, proxy};

/// Declares the table, the bodies that jump through it, and `register`.
macro_rules! entries {
    ($($java_name:literal fn $entry:ident<$env:lifetime>($($parameter:ident: $type:ty),* $(,)?) -> $result:ty;)+) => {
        #[repr(C)]
        struct Table {
            $($entry: for<$env> unsafe extern "C" fn(Env<$env>, $($type),*) -> $result,)+
        }

        static TABLE: Table = Table { $($entry),+ };

        pub(crate) fn register(env: Env<'_>, class: Ref<'_, Class>) -> Result<(), Thrown> {
            $({
                unsafe extern "system" fn jump<$env>(
                    env: Env<$env>,
                    _: Ref<$env, Class>,
                    library: i64,
                    $($parameter: $type),*
                ) -> $result {
                    let table: *const Table = ptr::with_exposed_provenance(library as usize);
                    // SAFETY: Java passes back what `library()` gave it, in a library of this
                    // contract, with the arguments that the entry demands.
                    unsafe { ((*table).$entry)(env, $($parameter),*) }
                }

                fn jump_signature<$env>(_: Env<$env>) -> std::ffi::CString {
                    signature(&[i64::SIGNATURE, $(<$type>::SIGNATURE),*], <$result>::SIGNATURE)
                }

                let method = NativeMethod {
                    name: $java_name,
                    signature: jump_signature(env),
                    function: jump as *mut _,
                };
                // SAFETY: the signature follows from `jump`'s types. The library stays loaded,
                // since it holds a global reference into the class loader that loaded it.
                unsafe { method.register(env, class) }?;
            })+
            Ok(())
        }
    };
}

entries! {
    c"nativeTransact" fn transact<'env>(
        owner: Ref<'env, IBinder>,
        mailbox: i64,
        enclosure: Option<Ref<'env, Object>>,
        reply: Option<Ref<'env, Object>>,
    ) -> i32;
    c"nativeText" fn text<'env>(address: i64, length: i32) -> Option<Ref<'env, String>>;
    c"nativeAddressOf" fn address_of<'env>(buffer: Ref<'env, Object>) -> i64;
    c"nativeWatchForDeath" fn watch_for_death<'env>(owner: Ref<'env, IBinder>, handle: i64) -> ();
    c"nativeRelease" fn release<'env>(handle: i64) -> ();
    c"nativeCreate" fn create<'env>(export: i32) -> Option<Ref<'env, IBinder>>;
    c"nativeBinderDied" fn binder_died<'env>(binder: Ref<'env, IBinder>, hash: i32) -> ();
}

/// How Java names this library.
pub(crate) fn library() -> i64 {
    (&raw const TABLE).expose_provenance() as i64
}

/// Runs an entry's body, and turns a panic into an exception. Java ignores the default value that
/// comes with an exception.
#[inline]
fn guarded<T: Default>(
    env: Env<'_>,
    body: impl FnOnce(&'static Runtime) -> Result<T, Thrown>,
) -> T {
    // Java learns of this library from the runtime alone, so the runtime is there.
    let Some(runtime) = Runtime::get() else {
        return T::default();
    };
    let result = catch_transport_panic(|| body(runtime)).unwrap_or_else(|panic| {
        env.take_exception();
        Err(failure::throw_as_reply(
            &runtime.bridge,
            &runtime.format,
            env,
            &panic,
        ))
    });
    result.unwrap_or_default()
}

/// Not a `StackOverflowError`: an `Error` on a Binder thread ends the process.
#[cold]
fn refuse_for_stack<T: Default>(env: Env<'_>) -> T {
    env.throw_new(c"java/lang/IllegalStateException", transport::OUT_OF_STACK);
    T::default()
}

/// # Safety
/// Java has just filled this thread's `mailbox` with a call to `_owner`, and given `enclosure`.
unsafe extern "C" fn transact<'env>(
    env: Env<'env>,
    _owner: Ref<'env, IBinder>,
    mailbox: i64,
    enclosure: Option<Ref<'env, Object>>,
    reply: Option<Ref<'env, Object>>,
) -> i32 {
    // SAFETY: as the caller promises; being an argument keeps `_owner` reachable.
    let (mailbox, call, peer) = unsafe {
        let mailbox = Mailbox::at(mailbox);
        let peer = Peer::borrow(mailbox.target.get());
        (mailbox, Incoming::new(mailbox, enclosure), peer)
    };
    if !transport::has_stack_for_call() {
        call.discard(env);
        return refuse_for_stack(env);
    }
    guarded(env, |runtime| {
        serve(runtime, env, &peer.binder, mailbox, call, reply)
    })
}

/// # Safety
/// As [`bridge::text_from_java`].
unsafe extern "C" fn text(env: Env<'_>, address: i64, length: i32) -> Option<Ref<'_, String>> {
    // SAFETY: as the caller promises.
    let text = unsafe { bridge::text_from_java(address, length) };
    guarded(env, |_| Ok(Some(env.new_string(text)?.into_ref())))
}

extern "C" fn address_of<'env>(env: Env<'env>, buffer: Ref<'env, Object>) -> i64 {
    guarded(env, |_| mailbox::address_of(env, buffer))
}

/// # Safety
/// `handle` is `_owner`'s.
unsafe extern "C" fn watch_for_death<'env>(
    env: Env<'env>,
    _owner: Ref<'env, IBinder>,
    handle: i64,
) {
    guarded(env, |runtime| {
        // SAFETY: as the caller promises; being an argument keeps `_owner` reachable.
        let watched = unsafe { Peer::borrow(handle) }.watch_for_death(runtime);
        watched.map_err(|status| failure::throw(&runtime.bridge, &runtime.format, env, &status))
    });
}

/// # Safety
/// As [`Peer::release`].
unsafe extern "C" fn release(env: Env<'_>, handle: i64) {
    guarded(env, |_| {
        // SAFETY: as the caller promises.
        unsafe { Peer::release(handle) };
        Ok(())
    });
}

extern "C" fn create(env: Env<'_>, export: i32) -> Option<Ref<'_, IBinder>> {
    if !transport::has_stack_for_call() {
        return refuse_for_stack(env);
    }
    guarded(env, |runtime| {
        let binder = export::create(export).map_err(|status| {
            failure::throw_as_reply(&runtime.bridge, &runtime.format, env, &status)
        })?;
        Ok(Some(
            peer::java_object_for(runtime, env, &binder)?.into_ref(),
        ))
    })
}

extern "C" fn binder_died<'env>(env: Env<'env>, binder: Ref<'env, IBinder>, hash: i32) {
    guarded(env, |_| {
        proxy::report_death(env, binder, hash);
        Ok(())
    });
}

//! The Java methods that Rust calls: mostly the static methods of `dev.ferrobinder.Bridge`.

use std::{ptr, slice};

use crate::jvm::kind::{Bytes, Class, IBinder, Longs, Object, Objects, String, Throwable};
use crate::jvm::{Env, Global, JavaType, Local, Ref, StaticMethod, Thrown, signature};

/// `Bridge.CONTRACT`. Both go up with any change but an addition, here or in the entries.
pub(crate) const CONTRACT: i32 = 5;

/// The address and the length of a constant. Java asks for its text only the first time.
#[inline]
pub(crate) fn text_for_java(text: &'static str) -> (i64, i32) {
    (text.as_ptr().expose_provenance() as i64, text.len() as i32)
}

/// # Safety
/// The numbers are from [`text_for_java`].
pub(crate) unsafe fn text_from_java(address: i64, length: i32) -> &'static str {
    let start = ptr::with_exposed_provenance(address as usize);
    // SAFETY: as the caller promises.
    unsafe { str::from_utf8_unchecked(slice::from_raw_parts(start, length as usize)) }
}

/// Declares a struct that finds the methods once, and has a safe Rust method for each.
macro_rules! java_methods {
    ($(#[$doc:meta])* struct $name:ident<$env:lifetime> {$(
        $(#[$only:meta])? $java_name:literal fn $method:ident($($parameter:ident: $type:ty),* $(,)?) -> $result:ty;
    )+}) => {
        $(#[$doc])*
        pub(crate) struct $name {
            class: Global<Class>,
            $($(#[$only])? $method: StaticMethod,)+
        }

        impl $name {
            pub(crate) fn find<$env>(env: Env<$env>, class: Ref<'_, Class>) -> Result<Self, Thrown> {
                Ok(Self {
                    class: env.new_global(class)?,
                    $($(#[$only])? $method: {
                        let signature = signature(&[$(<$type>::SIGNATURE),*], <$result>::SIGNATURE);
                        StaticMethod::find(env, class, $java_name, &signature)?
                    },)+
                })
            }

            $($(#[$only])?
            #[inline]
            pub(crate) fn $method<$env>(
                &self,
                env: Env<$env>,
                $($parameter: $type),*
            ) -> Result<$result, Thrown> {
                let arguments = [$(StaticMethod::argument($parameter)),*];
                // SAFETY: the method was found in this class, by the signature of these very types.
                unsafe { self.$method.call(env, self.class.as_ref(), &arguments) }
            })+
        }
    };
}

java_methods! {
    /// The one method that every version of the jar has.
    struct Handshake<'env> {
        c"contract" fn contract() -> i32;
    }
}

java_methods! {
    /// Of `java.lang.System`.
    struct System<'env> {
        c"setProperty" fn set_property(name: Ref<'_, String>, value: Ref<'_, String>) -> Option<Local<'env, String>>;
    }
}

java_methods! {
    /// Of `java.lang.String`.
    struct Strings<'env> {
        c"valueOf" fn describe(object: Ref<'_, Object>) -> Option<Local<'env, String>>;
    }
}

java_methods! {
    /// `Bridge.java` documents each method.
    struct Bridge<'env> {
        c"register" fn register(library: i64, name: Ref<'_, String>, exports: Ref<'_, Objects>) -> ();
        c"refuse" fn refuse(name: Ref<'_, String>, reason: Ref<'_, String>) -> ();
        c"probeWireFormat" fn probe_wire_format() -> Option<Local<'env, Longs>>;
        c"referenceCount" fn reference_count() -> Option<Local<'env, Object>>;
        c"readReplyHeaders" fn read_reply_headers(reply: Ref<'_, Bytes>) -> Option<Local<'env, Bytes>>;

        c"findPeer" fn find_peer(id: i64) -> Option<Local<'env, IBinder>>;
        c"newPeer" fn new_peer(library: i64, id: i64, handle: i64, outlines: i64, length: i32) -> Option<Local<'env, IBinder>>;
        c"handleOf" fn handle_of(library: i64, binder: Ref<'_, IBinder>) -> i64;
        c"reportDeath" fn report_death(id: i64) -> ();
        c"collect" fn collect() -> ();
        c"leavesProcess" fn leaves_process(reply: Ref<'_, Object>) -> bool;
        c"writeReply" fn write_reply(reply: Ref<'_, Object>, enclosure: Option<Ref<'_, Object>>) -> ();

        c"identityHash" fn identity_hash(binder: Ref<'_, IBinder>) -> i32;
        c"lendMailbox" fn lend_mailbox(library: i64) -> Option<Local<'env, Longs>>;
        c"transact" fn transact(lent: i32, target: Ref<'_, IBinder>, enclosure: Option<Ref<'_, Object>>) -> Option<Local<'env, Object>>;
        c"wipe" fn wipe(lent: i32, enclosure: Option<Ref<'_, Object>>) -> ();
        c"ping" fn ping(target: Ref<'_, IBinder>) -> bool;
        c"descriptorOf" fn descriptor_of(target: Ref<'_, IBinder>) -> Option<Local<'env, String>>;
        c"linkToDeath" fn link_to_death(library: i64, target: Ref<'_, IBinder>) -> Option<Local<'env, Object>>;
        c"unlinkToDeath" fn unlink_to_death(recipient: Ref<'_, Object>) -> ();
        c"callingIdentity" fn calling_identity() -> i64;
        c"setCallingIdentity" fn set_calling_identity(token: i64) -> ();
        c"wrapContext" fn wrap_context(context: Ref<'_, Object>) -> Option<Local<'env, IBinder>>;
        c"unwrapContext" fn unwrap_context(wrapped: Ref<'_, IBinder>) -> Option<Local<'env, Object>>;
        #[cfg(feature = "ndk-context")]
        c"applicationOf" fn application_of(wrapped: Option<Ref<'_, IBinder>>) -> Option<Local<'env, Object>>;

        c"mirror" fn mirror(lent: i32, enclosure: Option<Ref<'_, Object>>, padded_size: i32) -> Option<Local<'env, Object>>;
        c"measure" fn measure(mirror: Ref<'_, Object>, class: Option<Ref<'_, String>>, offset: i32) -> i32;
        c"release" fn release(mirror: Ref<'_, Object>) -> ();
        c"measureFirst" fn measure_first(
            lent: i32,
            enclosure: Option<Ref<'_, Object>>,
            padded_size: i32,
            class: Option<Ref<'_, String>>,
        ) -> i32;
        c"readParcelable" fn read_parcelable(lent: i32, enclosure: Option<Ref<'_, Object>>) -> Option<Local<'env, Object>>;
        c"writeParcelable" fn write_parcelable(lent: i32, value: Ref<'_, Object>) -> Option<Local<'env, Object>>;
        c"isResultReceiver" fn is_result_receiver(class: Ref<'_, String>) -> i32;
        c"share" fn share(bytes: Ref<'_, Object>) -> i32;

        c"failureKind" fn failure_kind(failure: Ref<'_, Throwable>) -> i32;
        c"failureMessage" fn failure_message(failure: Ref<'_, Throwable>) -> Option<Local<'env, String>>;
        c"throwFailure" fn throw_failure(kind: i32, message: Ref<'_, String>) -> ();
        c"throwException" fn throw_exception(reply: Ref<'_, Bytes>) -> ();
    }
}

//! Binders and parcelables to and from Java, for libraries that have JNI functions of their own.

use std::ptr;

use ferrobinder::__transport as transport;
use ferrobinder::android::JavaParcelable;
use ferrobinder::{Binder, ExceptionCode, Result, Status};
use jni::objects::JObject;

use crate::incoming::Incoming;
use crate::jvm::{Env, Local, Ref, kind};
use crate::runtime::Runtime;
use crate::{loan, logger, outgoing, peer};

/// Connects this library to the runtime jar.
///
/// [`to_java`] and [`from_java`] do so by themselves inside a native method. Call this from your
/// `JNI_OnLoad` if the first of them may run on a thread that Rust started, where the JVM cannot
/// find an app's classes.
///
/// # Errors
/// If the jar is missing or of another version, or the system is neither Android nor Linux.
pub fn init(env: &mut jni::Env<'_>) -> Result<()> {
    load(env).map(drop)
}

/// The `android.os.IBinder` for `binder`: the Java object it came from, or else a real
/// `android.os.Binder` that keeps it alive. The same binder always gives the same object.
///
/// # Errors
/// As [`init`], or if the JVM is out of memory.
pub fn to_java<'local>(env: &mut jni::Env<'local>, binder: &Binder) -> Result<JObject<'local>> {
    let runtime = load(env)?;
    let object = runtime.call(|env| Ok(peer::java_object_for(runtime, env, binder)?.into_raw()))?;
    // SAFETY: it is a new local reference, in the top frame, which `&mut Env` stands for.
    Ok(unsafe { JObject::from_raw(env, object) })
}

/// The binder for any `android.os.IBinder`, usable from any thread. A binder of this library that
/// comes home is the original.
///
/// # Errors
/// As [`init`], or if `object` is null or no `IBinder`.
pub fn from_java(env: &mut jni::Env<'_>, object: &JObject<'_>) -> Result<Binder> {
    let runtime = load(env)?;
    let object = non_null(object, "IBinder")?;
    let binder = runtime.call(|env| {
        if !env.is_instance(object, runtime.binder_class.as_ref()) {
            return Ok(None);
        }
        // SAFETY: its class has just been checked.
        peer::binder_for(runtime, env, unsafe { object.cast() }).map(Some)
    })?;
    binder.ok_or_else(|| {
        Status::illegal_argument("the object is no android.os.IBinder; pass its asBinder()")
    })
}

/// A new Java object, made by the `CREATOR` of `value`'s class.
///
/// [`JavaParcelable::new`] makes the argument from a generated type.
///
/// # Errors
/// As [`init`], or if the class is missing or no `Parcelable`, or it throws.
pub fn parcelable_to_java<'local>(
    env: &mut jni::Env<'local>,
    value: &JavaParcelable,
) -> Result<JObject<'local>> {
    let runtime = load(env)?;
    let mut parcel = transport::new_parcel(&runtime.format);
    transport::write_parcelable(&mut parcel, value)?;
    let object = runtime.call(|env| {
        let object = loan::with_mailbox(runtime, env, |mailbox, lent| {
            let enclosure = outgoing::put(runtime, env, mailbox, &mut parcel)?;
            (runtime.bridge).read_parcelable(env, lent, enclosure.as_ref().map(Local::as_ref))
        })?;
        Ok(object.map_or(ptr::null_mut(), Local::into_raw))
    })?;
    // SAFETY: it is null or a new local reference, in the top frame, which `&mut Env` stands for.
    Ok(unsafe { JObject::from_raw(env, object) })
}

/// What any `android.os.Parcelable` writes, usable from any thread.
///
/// [`JavaParcelable::to`] makes a generated type of the result.
///
/// # Errors
/// As [`init`], or if `object` is null or no `Parcelable`, or it throws.
pub fn parcelable_from_java(
    env: &mut jni::Env<'_>,
    object: &JObject<'_>,
) -> Result<JavaParcelable> {
    let runtime = load(env)?;
    let object = non_null(object, "Parcelable")?;
    let mut written = transport::new_parcel(&runtime.format);
    runtime.call(|env| {
        loan::with_mailbox(runtime, env, |mailbox, lent| {
            let enclosure = runtime.bridge.write_parcelable(env, lent, object)?;
            // SAFETY: Java has just put the value there.
            let value = unsafe { Incoming::new(mailbox, enclosure.as_ref().map(Local::as_ref)) };
            value.move_to(runtime, env, &mut written)
        })
    })?;
    let value = transport::read_parcelable(&written)?;
    value.ok_or_else(|| Status::illegal_argument("the object is no android.os.Parcelable"))
}

/// The JVM that loaded this library, for a service that needs a `jni::Env`.
///
/// # Errors
/// If Java has not loaded this library.
pub fn java_vm() -> Result<jni::JavaVM> {
    let runtime = Runtime::get().ok_or_else(|| Status::illegal_state("the JVM is not loaded"))?;
    Ok(runtime.vm.to_public())
}

pub(crate) fn non_null<'a>(object: &'a JObject<'_>, what: &str) -> Result<Ref<'a, kind::Object>> {
    // SAFETY: a `JObject` is null or a live reference.
    unsafe { Ref::from_raw(object.as_raw()) }
        .ok_or_else(|| Status::new(ExceptionCode::NullPointer, format!("the {what} is null")))
}

pub(crate) fn load(env: &mut jni::Env<'_>) -> Result<&'static Runtime> {
    logger::use_default_logger();
    if let Some(runtime) = Runtime::get() {
        return Ok(runtime);
    }
    // SAFETY: a `jni::Env` is the current thread's, which is attached while it is borrowed.
    let vm = unsafe { Env::from_raw(env.get_raw()) }.vm();
    vm.with_env(crate::load::load)?
}

//! A library with JNI functions and a `JNI_OnLoad` of its own: the natives of `OwnJni.java`.
//!
//! It is also the second Rust library in the suite's process.

use std::error::Error;
use std::ffi::c_void;

use ferrobinder::{Binder, Parcel, ParcelReader, Remotable};
use ferrobinder_jni::app::Context;
use ferrobinder_jni::jni::errors::ThrowRuntimeExAndDefault;
use ferrobinder_jni::jni::objects::{JClass, JObject};
use ferrobinder_jni::jni::sys::{JNI_ERR, JNI_VERSION_1_6};
use ferrobinder_jni::jni::{EnvUnowned, JavaVM, sys};
use ferrobinder_jni::{from_java, to_java};

/// Answers any code with that code.
struct Parrot;

impl Remotable for Parrot {
    fn descriptor(&self) -> &str {
        "Parrot"
    }

    fn on_transact(
        &self,
        code: u32,
        _: &mut ParcelReader,
        reply: &mut Parcel,
    ) -> ferrobinder::Result<()> {
        reply.write_no_exception();
        reply.write(&code)
    }
}

/// `jni` wants one error type for its own errors and the closure's.
#[derive(Debug)]
struct Failure(Box<dyn Error>);

impl std::fmt::Display for Failure {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        self.0.fmt(f)
    }
}

impl Error for Failure {}

impl From<ferrobinder::Status> for Failure {
    fn from(status: ferrobinder::Status) -> Self {
        Self(status.into())
    }
}

impl From<ferrobinder_jni::jni::errors::Error> for Failure {
    fn from(error: ferrobinder_jni::jni::errors::Error) -> Self {
        Self(error.into())
    }
}

#[unsafe(no_mangle)]
unsafe extern "system" fn JNI_OnLoad(vm: *mut sys::JavaVM, _: *mut c_void) -> i32 {
    // SAFETY: the JVM passes itself.
    let vm = unsafe { JavaVM::from_raw(vm) };
    match vm.attach_current_thread(|env| Ok::<_, Failure>(ferrobinder_jni::init(env)?)) {
        Ok(()) => JNI_VERSION_1_6,
        Err(_) => JNI_ERR,
    }
}

#[unsafe(no_mangle)]
extern "system" fn Java_dev_ferrobinder_conformance_OwnJni_newParrot<'local>(
    mut env: EnvUnowned<'local>,
    _: JClass<'local>,
) -> JObject<'local> {
    env.with_env(|env| Ok::<_, Failure>(to_java(env, &Binder::new(Parrot))?))
        .resolve::<ThrowRuntimeExAndDefault>()
}

#[unsafe(no_mangle)]
extern "system" fn Java_dev_ferrobinder_conformance_OwnJni_roundTrip<'local>(
    mut env: EnvUnowned<'local>,
    _: JClass<'local>,
    object: JObject<'local>,
) -> JObject<'local> {
    env.with_env(|env| {
        let binder = from_java(env, &object)?;
        Ok::<_, Failure>(to_java(env, &binder)?)
    })
    .resolve::<ThrowRuntimeExAndDefault>()
}

#[unsafe(no_mangle)]
extern "system" fn Java_dev_ferrobinder_conformance_OwnJni_isParrot<'local>(
    mut env: EnvUnowned<'local>,
    _: JClass<'local>,
    object: JObject<'local>,
) -> bool {
    env.with_env(|env| Ok::<_, Failure>(from_java(env, &object)?.as_local::<Parrot>().is_some()))
        .resolve::<ThrowRuntimeExAndDefault>()
}

#[unsafe(no_mangle)]
extern "system" fn Java_dev_ferrobinder_conformance_OwnJni_hasPackageName<'local>(
    mut env: EnvUnowned<'local>,
    _: JClass<'local>,
    object: JObject<'local>,
) -> bool {
    env.with_env(|env| {
        let name = Context::from_java(env, &object)?.package_name()?;
        Ok::<_, Failure>(!name.is_empty())
    })
    .resolve::<ThrowRuntimeExAndDefault>()
}

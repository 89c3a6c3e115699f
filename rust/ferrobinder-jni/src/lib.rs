//! Hands Rust binders to Java as `android.os.IBinder`, and Java's to Rust.
//!
//! An app's `cdylib` names its services with [`export!`], and Java gets them through
//! `dev.ferrobinder.RustLibrary` or `RustService`. From then on, binders travel inside calls.
//!
//! A library that has JNI functions and a `JNI_OnLoad` of its own uses [`to_java`] and
//! [`from_java`] instead:
//!
//! ```
//! use ferrobinder_jni::jni::{Env, objects::JObject};
//!
//! fn echo<'local>(env: &mut Env<'local>, object: &JObject) -> ferrobinder::Result<JObject<'local>> {
//!     let binder = ferrobinder_jni::from_java(env, object)?;
//!     binder.ping()?;
//!     ferrobinder_jni::to_java(env, &binder)
//! }
//! ```
//!
//! [`parcelable_to_java`] and [`parcelable_from_java`] do the same for parcelables.
//!
//! Unless the library sets a logger, `log` goes to logcat on Android and to standard error
//! elsewhere: see [`use_default_logger`].
//!
//! The feature `ndk-context` gives that crate the JVM and the application's `Context`, as soon as a
//! `RustService` starts or an [`app::Context`] is made.
//!
//! The crate compiles on macOS and Windows, so that an app's crate can be edited and unit-tested
//! there. The framework that it needs in the JVM runs only on Android and Linux.

pub mod app;
mod bridge;
mod call;
mod convert;
mod entries;
mod export;
mod failure;
mod format;
mod incoming;
mod jvm;
mod load;
mod load_failure;
mod loan;
mod logger;
mod mailbox;
mod mirror;
#[cfg(feature = "ndk-context")]
mod ndk;
mod outgoing;
mod peer;
mod platform;
mod pressure;
mod proxy;
mod references;
mod runtime;
mod serve;

pub use convert::{from_java, init, java_vm, parcelable_from_java, parcelable_to_java, to_java};
/// The version of the `jni` crate whose types this crate takes.
pub use jni;
pub use logger::use_default_logger;

#[doc(hidden)]
pub mod __export {
    pub use ferrobinder::{Binder, Result};

    pub use crate::export::{Export, SetUp};
    pub use crate::load::on_load;
}

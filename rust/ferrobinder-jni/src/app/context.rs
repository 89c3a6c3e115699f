//! A `Context`: binding, permissions, and the Java object. `RustContext.java` has the other side.

use ferrobinder::{Binder, Caller, Parcel, Result, Status};
use jni::objects::JObject;

use super::binding::Receiver;
use super::{Binding, BindingEvent, Intent};
use crate::jvm::Local;
use crate::{convert, peer};

const DESCRIPTOR: &str = "dev.ferrobinder.RustContext";
const GET_PACKAGE_NAME: u32 = 1;
const BIND: u32 = 2;
const HAS_PERMISSION: u32 = 3;

/// An `android.content.Context`, usable from any thread. It keeps the Java object alive.
///
/// A [`service`](super::service) is given its own. Other Java code passes
/// `RustContext.of(context)` as an `IBinder` argument, for `Context::from`.
#[derive(Clone, Debug)]
pub struct Context(Binder);

impl Context {
    /// The context for a Java one, in a library that has JNI functions of its own.
    ///
    /// # Errors
    /// As [`init`](crate::init), or if `object` is null or no `Context`.
    pub fn from_java(env: &mut jni::Env<'_>, object: &JObject<'_>) -> Result<Self> {
        let runtime = convert::load(env)?;
        let object = convert::non_null(object, "Context")?;
        let binder = runtime.call(|env| {
            let wrapped = runtime.bridge.wrap_context(env, object)?;
            let binder = wrapped.map(|wrapped| peer::binder_for(runtime, env, wrapped.as_ref()));
            binder.transpose()
        })?;
        let no_context = || Status::illegal_argument("the object is no android.content.Context");
        binder.map(Self::from).ok_or_else(no_context)
    }

    /// The `android.content.Context` itself, as a new local reference. A service gets its `env`
    /// from [`java_vm`](crate::java_vm).
    ///
    /// # Errors
    /// If the binder that this was made from is not one of `RustContext.of` in this process.
    pub fn to_java<'local>(&self, env: &mut jni::Env<'local>) -> Result<JObject<'local>> {
        let runtime = convert::load(env)?;
        let object = runtime.call(|env| {
            let wrapped = peer::java_object_for(runtime, env, &self.0)?;
            let context = runtime.bridge.unwrap_context(env, wrapped.as_ref())?;
            Ok(context.map(Local::into_raw))
        })?;
        let no_context = || Status::illegal_argument("the binder is not from RustContext.of");
        let object = object.ok_or_else(no_context)?;
        // SAFETY: it is a new local reference, in the top frame, which `&mut Env` stands for.
        Ok(unsafe { JObject::from_raw(env, object) })
    }

    /// The name of the app's package.
    ///
    /// # Errors
    /// If the binder that this was made from is not one of `RustContext.of`.
    pub fn package_name(&self) -> Result<String> {
        (self.0).call(
            DESCRIPTOR,
            GET_PACKAGE_NAME,
            |_| Ok(()),
            |reply| reply.read(),
        )
    }

    /// Whether `caller` holds `permission`, such as `android.permission.CAMERA`: Java's
    /// `checkPermission`, for [`StubBuilder::restrict`](ferrobinder::StubBuilder::restrict).
    ///
    /// If the system cannot be asked, that is logged and the answer is no.
    pub fn has_permission(&self, caller: Caller, permission: &str) -> bool {
        let write = |data: &mut Parcel| {
            data.write(permission)?;
            data.write(&caller.pid().unwrap_or(0))?;
            data.write(&caller.uid())
        };
        let answer = (self.0).call(DESCRIPTOR, HAS_PERMISSION, write, |reply| reply.read());
        answer.unwrap_or_else(|status| {
            log::warn!("cannot check the permission {permission}: {status}");
            false
        })
    }

    /// Binds to a service, creating it if need be, until the result is dropped.
    ///
    /// `on_event` runs on the main thread, perhaps before this returns. A panic in it is logged.
    ///
    /// # Errors
    /// A `SecurityException` if the service is missing, hidden or forbidden, with the likely
    /// cause. An `IllegalArgumentException` if the intent names neither component nor package.
    pub fn bind(
        &self,
        intent: &Intent,
        on_event: impl Fn(BindingEvent) + Send + Sync + 'static,
    ) -> Result<Binding> {
        let receiver = Binder::new(Receiver::new(on_event));
        let write = |data: &mut Parcel| {
            data.write(&receiver)?;
            intent.write(data)
        };
        let connection = self.0.call(DESCRIPTOR, BIND, write, |reply| reply.read())?;
        Ok(Binding::new(connection, receiver))
    }
}

/// Takes what Java's `RustContext.of` returned. Any other binder fails at the first call.
impl From<Binder> for Context {
    fn from(binder: Binder) -> Self {
        #[cfg(feature = "ndk-context")]
        crate::ndk::offer(Some(&binder));
        Self(binder)
    }
}

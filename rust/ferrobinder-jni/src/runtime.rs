//! This library's connection to the runtime jar, made once.

use ferrobinder::__transport::WireFormat;
use ferrobinder::Result;
use once_cell::sync::OnceCell;

use crate::bridge::Bridge;
use crate::failure;
use crate::jvm::{Env, Global, Thrown, Vm, kind};
use crate::references::References;

static RUNTIME: OnceCell<Runtime> = OnceCell::new();

/// Everything that is looked up in Java, so that no call has to look anything up.
pub(crate) struct Runtime {
    pub(crate) vm: Vm,
    pub(crate) bridge: Bridge,
    /// How Java names this library.
    pub(crate) library: i64,
    pub(crate) format: WireFormat,
    pub(crate) references: References,
    pub(crate) object_class: Global<kind::Class>,
    pub(crate) binder_class: Global<kind::Class>,
}

impl Runtime {
    /// The runtime, once the library has loaded.
    #[inline]
    pub(crate) fn get() -> Option<&'static Self> {
        RUNTIME.get()
    }

    /// The runtime, from `connect` if there is none yet.
    pub(crate) fn get_or_connect(connect: impl FnOnce() -> Result<Self>) -> Result<&'static Self> {
        RUNTIME.get_or_try_init(connect)
    }

    /// Runs Java calls on this thread, and turns what they throw into a status.
    pub(crate) fn call<T>(&self, run: impl FnOnce(Env<'_>) -> Result<T, Thrown>) -> Result<T> {
        let (mut run, mut value) = (Some(run), None);
        self.call_erased(&mut |env| {
            value = run.take().map(|run| run(env)).transpose()?;
            Ok(())
        })?;
        Ok(value.expect("`run` has succeeded"))
    }

    /// An app has this once, and not for each call to Java.
    #[inline(never)]
    fn call_erased(&self, run: &mut dyn FnMut(Env<'_>) -> Result<(), Thrown>) -> Result<()> {
        self.call_inline(run)
    }

    /// [`Self::call`] for a transaction, where speed matters more than size.
    #[inline]
    pub(crate) fn call_inline<T>(
        &self,
        run: impl FnOnce(Env<'_>) -> Result<T, Thrown>,
    ) -> Result<T> {
        self.vm.with_env(|env| {
            run(env).map_err(|thrown| failure::status_of(&self.bridge, env, thrown))
        })?
    }
}

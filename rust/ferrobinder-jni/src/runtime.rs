//! This library's connection to the runtime jar, made once.

use ferrobinder::__transport::{self as transport, WireFormat};
use ferrobinder::{Result, Status};
use once_cell::sync::OnceCell;

use crate::bridge::{Bridge, CONTRACT, Handshake};
use crate::jvm::{Env, Global, Thrown, Vm, kind};
use crate::references::References;
use crate::{entries, format, load_failure, logger, platform};

static RUNTIME: OnceCell<Runtime> = OnceCell::new();

/// Everything that is looked up in Java, so that no call has to look anything up.
pub(crate) struct Runtime {
    pub(crate) vm: Vm,
    pub(crate) bridge: Bridge,
    pub(crate) format: WireFormat,
    pub(crate) references: References,
    pub(crate) bytes_class: Global<kind::Class>,
    pub(crate) object_class: Global<kind::Class>,
    pub(crate) binder_class: Global<kind::Class>,
}

impl Runtime {
    /// The runtime, once [`Runtime::load`] has succeeded.
    #[inline]
    pub(crate) fn get() -> Option<&'static Self> {
        RUNTIME.get()
    }

    pub(crate) fn load(env: Env<'_>) -> Result<&'static Self> {
        let runtime = RUNTIME.get_or_try_init(|| {
            logger::install();
            Self::connect(env)
        })?;
        transport::install_jvm(runtime);
        Ok(runtime)
    }

    /// Runs Java calls on this thread, and turns what they throw into a status.
    #[inline]
    pub(crate) fn call<T>(&self, run: impl FnOnce(Env<'_>) -> Result<T, Thrown>) -> Result<T> {
        self.vm
            .with_env(|env| run(env).map_err(|thrown| self.status_of(env, thrown)))?
    }

    fn connect(env: Env<'_>) -> Result<Self> {
        platform::check_supported()?;
        let failed = |message: &'static str| {
            move |Thrown| Status::illegal_state(load_failure::explain(env, message))
        };
        let shrunk = failed(
            "dev.ferrobinder.Bridge lacks a method or cannot start; \
             if a shrinker ran, give it the rules in ferrobinder-runtime's META-INF/proguard",
        );
        let class = env.find_class(c"dev/ferrobinder/Bridge").map_err(failed(
            "the class dev.ferrobinder.Bridge was not found; add the dependency \
             dev.ferrobinder:ferrobinder-runtime, and call ferrobinder_jni::init on a Java thread \
             before using a Rust one",
        ))?;
        let class = class.as_ref();
        let contract = Handshake::find(env, class).and_then(|jar| jar.contract(env));
        check_contract(contract.map_err(shrunk)?)?;
        let bridge = Bridge::find(env, class).map_err(shrunk)?;
        let no_framework = failed(
            "Android's Parcel does not work here; on a desktop, call AndroidFramework.load() from \
             dev.ferrobinder:ferrobinder-testing first",
        );
        let global_class = |name| env.new_global(env.find_class(name)?.as_ref());
        let runtime = Self {
            vm: env.vm(),
            format: format::learn(env, &bridge).map_err(no_framework)?,
            references: References::find(env, &bridge).map_err(shrunk)?,
            bridge,
            bytes_class: global_class(c"[B").map_err(no_framework)?,
            object_class: global_class(c"java/lang/Object").map_err(no_framework)?,
            binder_class: global_class(c"android/os/IBinder").map_err(no_framework)?,
        };
        // Last, because a library that fails to load is unmapped, with the code registered here.
        entries::register(env, class).map_err(shrunk)?;
        Ok(runtime)
    }
}

fn check_contract(jar: i32) -> Result<()> {
    if jar == CONTRACT {
        return Ok(());
    }
    let version = env!("CARGO_PKG_VERSION");
    Err(Status::illegal_state(format!(
        "ferrobinder-runtime has contract {jar}, but this library's ferrobinder-jni {version} has \
         contract {CONTRACT}; use the same version of the jar and the crate"
    )))
}

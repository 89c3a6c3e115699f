//! Connecting this library to the runtime jar.

use std::ffi::c_void;

use ferrobinder::__transport::{self as transport, catch_panic};
use ferrobinder::{Result, Status};
use jni::sys::{JNI_ERR, JNI_VERSION_1_6};

use crate::bridge::{Bridge, CONTRACT, Handshake};
use crate::export::{self, Export, SetUp};
use crate::jvm::{Env, Thrown, Vm};
use crate::references::References;
use crate::runtime::Runtime;
use crate::{entries, format, load_failure, platform};

/// The body of `JNI_OnLoad`.
///
/// # Safety
/// `vm` is the JVM.
pub unsafe fn on_load(vm: *mut c_void, crate_name: &str, set_up: SetUp, exports: &[Export]) -> i32 {
    // SAFETY: as the caller promises.
    let vm = unsafe { Vm::from_raw(vm.cast()) };
    let loaded = vm.with_env(|env| {
        let loaded = catch_panic(|| load_exports(env, crate_name, set_up, exports))
            .and_then(|result| result);
        loaded.map_err(|status| load_failure::report(env, crate_name, status.message()))
    });
    match loaded {
        Ok(Ok(())) => JNI_VERSION_1_6,
        _ => JNI_ERR,
    }
}

fn load_exports(env: Env<'_>, crate_name: &str, set_up: SetUp, exports: &[Export]) -> Result<()> {
    for (index, export) in exports.iter().enumerate() {
        if exports[..index]
            .iter()
            .any(|other| other.name == export.name)
        {
            let message = format!("export! names `{}` twice", export.name);
            return Err(Status::illegal_state(message));
        }
    }
    let runtime = load(env)?;
    export::offer(exports);
    // Java has this library's code by now, so the load must go through.
    let told = match export::set_up(set_up) {
        Ok(()) => announce(runtime, env, crate_name, exports),
        Err(cause) => refuse(runtime, env, crate_name, &cause),
    };
    if let Err(Thrown) = told {
        let message = load_failure::explain(env, "it cannot offer its exports");
        load_failure::report(env, crate_name, &message);
    }
    Ok(())
}

fn announce(runtime: &Runtime, env: Env<'_>, name: &str, exports: &[Export]) -> Result<(), Thrown> {
    let names = env.new_objects(exports.len(), runtime.object_class.as_ref())?;
    for (index, export) in exports.iter().enumerate() {
        env.set_element(names.as_ref(), index, env.new_string(export.name)?.as_ref())?;
    }
    let name = env.new_string(name)?;
    (runtime.bridge).register(env, runtime.library, name.as_ref(), names.as_ref())
}

fn refuse(runtime: &Runtime, env: Env<'_>, name: &str, cause: &Status) -> Result<(), Thrown> {
    let reason = format!("its on_load failed: {cause}");
    load_failure::log(name, &reason);
    let (name, reason) = (env.new_string(name)?, env.new_string(&reason)?);
    runtime.bridge.refuse(env, name.as_ref(), reason.as_ref())
}

pub(crate) fn load(env: Env<'_>) -> Result<&'static Runtime> {
    let runtime = Runtime::get_or_connect(|| connect(env))?;
    transport::install_jvm(runtime);
    Ok(runtime)
}

fn connect(env: Env<'_>) -> Result<Runtime> {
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
    let runtime = Runtime {
        vm: env.vm(),
        format: format::learn(env, &bridge).map_err(no_framework)?,
        references: References::find(env, &bridge).map_err(shrunk)?,
        bridge,
        library: entries::library(),
        object_class: global_class(c"java/lang/Object").map_err(no_framework)?,
        binder_class: global_class(c"android/os/IBinder").map_err(no_framework)?,
    };
    // Last, because a library that fails to load is unmapped, with the code registered here.
    entries::register(env, class).map_err(shrunk)?;
    Ok(runtime)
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

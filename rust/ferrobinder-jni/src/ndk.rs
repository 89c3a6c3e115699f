//! Setting up the `ndk-context` crate, where TLS and audio crates look for the JVM and a `Context`.

use std::ptr;

use ferrobinder::__transport::catch_panic;
use ferrobinder::Binder;
use once_cell::sync::OnceCell;

use crate::jvm::{Global, Local, kind};
use crate::peer;
use crate::runtime::Runtime;

/// Never released, since `ndk-context` hands out copies of the reference.
static APPLICATION: OnceCell<Global<kind::Object>> = OnceCell::new();

/// Takes the application of `context`, or else of the Java host, unless that has been done.
pub(crate) fn offer(context: Option<&Binder>) {
    let (None, Some(runtime)) = (APPLICATION.get(), Runtime::get()) else {
        return;
    };
    let found = runtime.call(|env| {
        let wrapped = context.map(|binder| peer::java_object_for(runtime, env, binder));
        let wrapped = wrapped.transpose()?;
        let found = (runtime.bridge).application_of(env, wrapped.as_ref().map(Local::as_ref))?;
        found.map(|it| env.new_global(it.as_ref())).transpose()
    });
    match found {
        Ok(Some(application)) => _ = APPLICATION.get_or_init(|| initialize(runtime, application)),
        Ok(None) => {}
        Err(status) => log::warn!("ndk-context is not set up: {status}"),
    }
}

fn initialize(runtime: &Runtime, application: Global<kind::Object>) -> Global<kind::Object> {
    let vm = runtime.vm.to_public().get_raw().cast();
    let context = ptr::with_exposed_provenance_mut(application.as_ref().address());
    // SAFETY: both pointers are valid for good, and `APPLICATION` lets only one thread come here.
    let set = catch_panic(|| unsafe { ndk_context::initialize_android_context(vm, context) });
    // The crate cannot be asked beforehand. It panics after it has taken the new pointers.
    if set.is_err() {
        log::warn!("other code had set up ndk-context; turn off ferrobinder-jni's feature");
    }
    application
}

//! The interfaces of the suite, and their services.
#![expect(
    missing_docs,
    clippy::missing_errors_doc,
    reason = "the names say it all"
)]

pub mod awkward;
pub mod mirror;
pub mod sample;
pub mod services;
pub mod versions;
pub mod waiting;

use ferrobinder::asynchronous::DefaultRuntime;

ferrobinder::include_aidl!();

ferrobinder_jni::export! {
    "mirror" => mirror::BnMirror::new_binder(services::Echo, DefaultRuntime),
    "worker" => mirror::BnWorker::new_binder(services::Work::default(), DefaultRuntime),
    "vault" => mirror::BnVault::new_binder(services::Echo, |_, name| name.ends_with("CAMERA")),
    "waiter" => waiting::BnWaiter::new_binder(waiting::Service::default(), DefaultRuntime),
    "restricted-waiter" => waiting::BnWaiter::builder(waiting::Service::default(), DefaultRuntime)
        .restrict(|_| true)
        .build(),
    "awkward" => awkward::BnAwkward::new_binder(awkward::Service),
    "old" => versions::old::BnLibrary::new_binder(versions::old::Service),
    "new" => versions::new::BnLibrary::new_binder(versions::new::Service),
}

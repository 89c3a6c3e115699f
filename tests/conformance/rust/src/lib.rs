//! The Rust side of the conformance suite.

mod app;
mod asynchronous;
mod calc_plus;
mod census;
mod faults;
mod gate;
mod jvmti;
mod printer;
mod probe;
mod relay;
mod rpc;
mod samples;
mod service;
mod suspenders;
mod worker;

mod aidl {
    ferrobinder::include_aidl!();
    pub(crate) use self::dev::ferrobinder::conformance::*;
}

use ferrobinder::{Binder, Result, Status};

/// An `IConformance`.
pub fn service() -> Binder {
    service::new().into()
}

/// An `IConformance` whose methods are async.
pub fn async_service() -> Binder {
    asynchronous::service().into()
}

/// An `IRelays`.
pub fn relays() -> Binder {
    relay::factory().into()
}

/// An `IPrinters`.
pub fn printers() -> Binder {
    printer::factory().into()
}

/// An `ISuspenders`.
pub fn suspenders() -> Binder {
    suspenders::factory().into()
}

/// An `IProbe`.
pub fn probe() -> Binder {
    probe::new().into()
}

/// An `IFaults`.
pub fn faults() -> Binder {
    faults::new().into()
}

fn refuse() -> Result<Binder> {
    Err(Status::security("not today"))
}

fn explode() -> Binder {
    panic!("no binder today")
}

ferrobinder_jni::export! {
    "service" => service(),
    "relays" => relays(),
    "async-service" => async_service(),
    "printers" => printers(),
    "suspenders" => suspenders(),
    "probe" => probe(),
    "faults" => faults(),
    "rpc-routes" => rpc::routes(),
    "census" => census::new(),
    "worker" => worker::new(),
    "calc-plus" => Binder::new(calc_plus::CalcPlus),
    "samples" => Binder::new(samples::Samples),
    "lifecycle" => app::service(),
    "app" => app::client(),
    "gate" => gate::new(),
    "vault" => driver_tests::vault().build(),
    "failing" => refuse()?,
    "panicking" => explode(),
}

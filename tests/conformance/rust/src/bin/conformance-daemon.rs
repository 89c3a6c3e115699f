//! The suite's native daemon: `conformance-daemon KIND NAME`.

use ferrobinder::{Result, Stability, Status};
use ferrobinder_kernel::{Driver, Marker};

fn main() -> Result<()> {
    let mut args = std::env::args().skip(1);
    let vault = |stability| driver_tests::vault().stability(stability).build().into();
    let (service, name) = match (args.next().as_deref(), args.next()) {
        (Some("service"), Some(name)) => (conformance::service(), name),
        (Some("async-service"), Some(name)) => (conformance::async_service(), name),
        (Some("relays"), Some(name)) => (conformance::relays(), name),
        (Some("printers"), Some(name)) => (conformance::printers(), name),
        (Some("suspenders"), Some(name)) => (conformance::suspenders(), name),
        (Some("probe"), Some(name)) => (conformance::probe(), name),
        (Some("faults"), Some(name)) => (conformance::faults(), name),
        (Some("vault"), Some(name)) => (vault(Stability::Local), name),
        (Some("vendors-vault"), Some(name)) => (vault(Stability::Vendor), name),
        _ => {
            return Err(Status::illegal_argument(
                "give a kind of service, and a name",
            ));
        }
    };
    let driver = Driver::builder().marker(Marker::Unknown).open()?;
    driver.service_manager()?.add(&name, service)?;
    println!("ready");
    Err(driver.join_thread_pool().into())
}

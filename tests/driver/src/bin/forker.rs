//! Adds the service `forker`, and forks. The child prints its pid and how each use of the parent's
//! connection ends, and then waits to be killed.

use std::error::Error;
use std::fmt::Display;
use std::fs::File;
use std::thread;
use std::time::Duration;

use driver_tests::features::{BnHal, IHal};
use ferrobinder_kernel::Driver;
use nix::libc;

/// In case the test fails before it kills the child.
const CHILDS_LIFE: Duration = Duration::from_secs(180);

struct Hal;

impl IHal for Hal {
    fn answer(&self) -> ferrobinder::Result<i32> {
        Ok(42)
    }
}

fn report<T>(result: Result<T, impl Display>) {
    match result {
        Ok(_) => println!("it works"),
        Err(error) => println!("{error}"),
    }
}

fn main() -> Result<(), Box<dyn Error>> {
    let driver = Driver::open()?;
    let (manager, proxy) = (driver.service_manager()?, driver.context_object()?);
    let service = BnHal::builder(Hal).stability(ferrobinder::Stability::Local);
    manager.add("forker", service.build())?;
    // SAFETY: the pool's threads hold no lock that the child takes, apart from the allocator's.
    if unsafe { libc::fork() } != 0 {
        return Err(driver.join_thread_pool().into());
    }

    println!("{}", std::process::id());
    // It gets the number that the driver had.
    let _file = File::open("/dev/null")?;
    report(proxy.ping());
    report(proxy.link_to_death(|| {}));
    report(manager.add("child", BnHal::new_binder(Hal)));
    report(driver.context_object());
    report(driver.start_thread_pool());
    println!("{}", driver.join_thread_pool());
    drop((manager, proxy));
    report(Driver::open()?.service_manager()?.get("forker")?.ping());
    thread::sleep(CHILDS_LIFE);
    Ok(())
}

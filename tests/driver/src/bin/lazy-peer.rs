//! A process with the lazy services `lazy.a` and `lazy.b`, for the service manager to start. It
//! prints its pid.

use driver_tests::{BnCallback, ICallback};
use ferrobinder_kernel::{Driver, LazyServices, Result};

struct Idle;

impl ICallback for Idle {
    fn run(&self) -> ferrobinder::Result<()> {
        Ok(())
    }
}

fn main() -> Result<()> {
    let driver = Driver::builder().max_threads(0).open()?;
    let lazy = LazyServices::new(&driver.service_manager()?)?;
    lazy.add("lazy.b", BnCallback::new_binder(Idle))?;
    lazy.add("lazy.a", BnCallback::new_binder(Idle))?;
    println!("{}", std::process::id());
    Err(driver.join_thread_pool())
}

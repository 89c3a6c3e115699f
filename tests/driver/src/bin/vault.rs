//! Adds `IVault` as the service `vault`, in a process whose memory a test can search.

use ferrobinder::Result;
use ferrobinder_kernel::Driver;

fn main() -> Result<()> {
    let driver = Driver::open()?;
    (driver.service_manager()?).add("vault", driver_tests::vault().build())?;
    println!("ready");
    Err(driver.join_thread_pool().into())
}

//! `counted serve` is a daemon. `counted N` calls it N times, and prints what that cost each side.

use std::error::Error;

use call_counts::{Counts, ICounted};
use ferrobinder_kernel::Driver;

const NAME: &str = "counted";

fn main() -> Result<(), Box<dyn Error>> {
    let driver = Driver::builder().max_threads(0).open()?;
    let (manager, own) = (driver.service_manager()?, call_counts::service());
    let argument = std::env::args().nth(1).ok_or("say `serve`, or a number")?;
    if argument == "serve" {
        manager.add(NAME, own)?;
        println!("ready");
        return Err(driver.join_thread_pool().into());
    }

    let daemon = manager.get(NAME)?.into_interface::<dyn ICounted>()?;
    let (adder, count) = (daemon.adder()?, argument.parse()?);
    own.add_repeatedly(&adder, count)?;
    let before = (daemon.so_far()?, own.so_far()?);
    own.add_repeatedly(&adder, count)?;
    let after = (own.so_far()?, daemon.so_far()?);
    report(&before.1, &after.0);
    report(&before.0, &after.1);
    Ok(())
}

fn report(before: &Counts, after: &Counts) {
    println!("{}", after.allocations - before.allocations);
    println!("{}", after.ioctls - before.ioctls);
}

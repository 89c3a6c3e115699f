//! A client in the system's partition. It prints each new target, through restarts of the HAL.

use std::process::ExitCode;

use ferrobinder::Result;
use ferrobinder_kernel::{Driver, Reconnecting};
use sample_hal::{BnThermostatCallback, IThermostat, IThermostatCallback, NAME};

struct Printer;

impl IThermostatCallback for Printer {
    fn on_target_changed(&self, celsius: i32) -> Result<()> {
        println!("the target is now {celsius}");
        Ok(())
    }
}

fn monitor() -> ferrobinder_kernel::Result<()> {
    let driver = Driver::open()?;
    let manager = driver.service_manager()?;
    if !manager.is_declared(NAME)? {
        println!("this device has no thermostat");
        return Ok(());
    }
    let printer = BnThermostatCallback::new_binder(Printer);
    let _thermostat = Reconnecting::<dyn IThermostat>::new(&manager, NAME, move |hal| {
        hal.register_callback(&printer)?;
        println!("connected; the target is {}", hal.get_target()?);
        Ok(())
    })?;
    Err(driver.join_thread_pool())
}

fn main() -> ExitCode {
    if let Err(error) = monitor() {
        eprintln!("{error}");
        return ExitCode::FAILURE;
    }
    ExitCode::SUCCESS
}

//! The HAL: a daemon of the vendor's partition.

use std::io::Write;
use std::ops::RangeInclusive;
use std::process::ExitCode;
use std::sync::{Mutex, MutexGuard, PoisonError};

use ferrobinder::{Listeners, Result, Stability, Status, Strong};
use ferrobinder_kernel::Driver;
use sample_hal::{BnThermostat, IThermostat, IThermostatCallback, NAME};

const RANGE: RangeInclusive<i32> = 5..=30;

struct Thermostat {
    target: Mutex<i32>,
    callbacks: Listeners<dyn IThermostatCallback>,
}

impl Thermostat {
    fn target(&self) -> MutexGuard<'_, i32> {
        self.target.lock().unwrap_or_else(PoisonError::into_inner)
    }

    fn dump(&self, out: &mut dyn Write) -> Result<()> {
        // Copied first, since a write waits for its reader.
        let (target, callbacks) = (*self.target(), self.callbacks.to_vec().len());
        Ok(writeln!(out, "target: {target}\ncallbacks: {callbacks}")?)
    }
}

impl IThermostat for Thermostat {
    fn get_target(&self) -> Result<i32> {
        Ok(*self.target())
    }

    fn set_target(&self, celsius: i32) -> Result<()> {
        if !RANGE.contains(&celsius) {
            let message = format!("{celsius} is not in {RANGE:?}");
            let code = <dyn IThermostat>::ERROR_OUT_OF_RANGE;
            return Err(Status::service_specific(code, message));
        }
        // Held while the callbacks are sent, so that the last one has the current target.
        let mut target = self.target();
        *target = celsius;
        self.callbacks.broadcast(|it| it.on_target_changed(celsius));
        Ok(())
    }

    fn register_callback(&self, callback: &Strong<dyn IThermostatCallback>) -> Result<()> {
        self.callbacks.add(callback).map(drop)
    }
}

fn serve() -> ferrobinder_kernel::Result<()> {
    let thermostat = Thermostat {
        target: Mutex::new(20),
        callbacks: Listeners::new(),
    };
    let driver = Driver::builder().stability(Stability::Vendor).open()?;
    let service = BnThermostat::builder(thermostat)
        .on_dump(|thermostat, out, _| thermostat.dump(out))
        .build();
    driver.service_manager()?.add(NAME, service)?;
    println!("serving {NAME}");
    Err(driver.join_thread_pool())
}

fn main() -> ExitCode {
    if let Err(error) = serve() {
        eprintln!("{error}");
    }
    ExitCode::FAILURE
}

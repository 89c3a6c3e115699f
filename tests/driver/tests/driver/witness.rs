//! What the tests of a binder's features share.

use driver_tests::features::{IHal, IWitness};
use ferrobinder::{Binder, Result, Strong};

use crate::support::{Process, World, built};

/// Starts the peer that is written with rsbinder.
pub(crate) fn start(world: &World) -> (Process, Strong<dyn IWitness>) {
    let process = Process::from(&mut built("rsbinder-witness"));
    assert_eq!(process.line(), "ready");
    let binder = world.manager().get("witness").unwrap();
    (process, binder.into_interface().unwrap())
}

/// Calls a binder from `IWitness.newBinder`.
pub(crate) fn ask_for_status(binder: &Binder, status: i32) -> Result<()> {
    binder.call(
        "features.IFailing",
        1,
        |data| data.write(&status),
        |_| Ok(()),
    )
}

pub(crate) struct Hal;

impl IHal for Hal {
    fn answer(&self) -> Result<i32> {
        Ok(42)
    }
}

//! The services that the suite's Java tests call.

mod dice;

use ferrobinder::{Binder, Result, Status};

use dice::Dice;
use lenient::{BnLenient, ILenient};
use modern::{BnMirror, BnPeer, BpMirror, IPeer, Sample};

include!(concat!(env!("OUT_DIR"), "/32.rs"));
include!(concat!(env!("OUT_DIR"), "/33.rs"));

ferrobinder_jni::export! {
    "lenient" => BnLenient::new_binder(Service),
    "peer" => BnPeer::new_binder(Service),
}

struct Service;

impl IPeer for Service {
    fn make(&self, seed: i64) -> Result<Sample> {
        Ok(Dice(seed).sample())
    }

    fn expect(&self, seed: i64, sample: &Sample) -> Result<()> {
        let own = self.make(seed)?;
        if own != *sample {
            let message = format!("Rust has {own:?}, but read {sample:?}");
            return Err(Status::illegal_state(message));
        }
        Ok(())
    }

    fn relay(&self, mirror: &Binder) -> Result<Binder> {
        Ok(BnMirror::new_binder(BpMirror::new(mirror.clone())).into())
    }
}

impl ILenient for Service {
    fn negate(&self, number: i32) -> Result<i32> {
        Ok(-number)
    }
}

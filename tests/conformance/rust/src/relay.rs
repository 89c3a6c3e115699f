//! A Rust client that the Java suite drives: each call is decoded, and made again from Rust.

use std::io::{self, Read};

use ferrobinder::{Binder, Result, Strong};

use crate::aidl::{BnConformance, BnRelays, BpConformance, IConformance, IRelays};
use crate::asynchronous;

pub(crate) fn factory() -> Strong<dyn IRelays> {
    BnRelays::new_binder(Relays)
}

struct Relays;

impl IRelays for Relays {
    fn relay_to(&self, target: &Strong<dyn IConformance>) -> Result<Strong<dyn IConformance>> {
        // A proxy even for a Rust target in this library, so that parcels are used there too.
        Ok(relay(
            BpConformance::new(target.as_binder().clone()),
            target,
        ))
    }

    fn async_relay_to(
        &self,
        target: &Strong<dyn IConformance>,
    ) -> Result<Strong<dyn IConformance>> {
        Ok(relay(asynchronous::Relay::new(target), target))
    }

    fn echo_concurrently(&self, target: &Strong<dyn IConformance>, count: i32) -> Result<i32> {
        Ok(asynchronous::Relay::new(target).echo_concurrently(count) as i32)
    }
}

pub(crate) fn relay(
    client: impl IConformance,
    target: &Strong<dyn IConformance>,
) -> Strong<dyn IConformance> {
    let target = target.as_binder().clone();
    BnConformance::builder(client)
        .on_dump(move |_, out, args| Ok(out.write_all(dump_of(&target, args)?.as_bytes())?))
        .build()
}

/// The suite's dumps are short enough to wait in the pipe.
fn dump_of(target: &Binder, args: &[String]) -> Result<String> {
    let (mut read_end, write_end) = io::pipe()?;
    let args: Vec<&str> = args.iter().map(String::as_str).collect();
    target.dump(write_end, &args)?;
    let mut dump = String::new();
    read_end.read_to_string(&mut dump)?;
    Ok(dump)
}

//! The other process of a test. It prints `ready` once it serves.
//!
//! - `peer service NAME [UID [MAX_THREADS]]` adds an `IPeer` to the service manager.
//! - `peer context` makes an `IPeer` the context object.
//! - `peer manager RELEASE` is the service manager of an older release.

mod old_manager;
mod service;

use std::error::Error;
use std::process::ExitCode;

use ferrobinder::Binder;
use ferrobinder_kernel::Driver;
use nix::sys::resource::{Resource, setrlimit};
use nix::unistd::{Uid, setuid};

fn run(args: &[&str]) -> Result<(), Box<dyn Error>> {
    let mut builder = Driver::builder();
    if let Some(uid) = args.get(2) {
        // As Android's init does. Without it the driver cannot set priorities, and logs that.
        setrlimit(Resource::RLIMIT_NICE, 40, 40)?;
        setuid(Uid::from_raw(uid.parse()?))?;
    }
    if let Some(count) = args.get(3) {
        builder = builder.max_threads(count.parse()?);
    }
    let driver = builder.open()?;
    match args {
        ["service", name, ..] => driver.service_manager()?.add(name, service::new())?,
        ["context"] => driver.become_context_manager(service::new())?,
        ["manager", release] => {
            driver.become_context_manager(Binder::new(old_manager::of(release)?))?
        }
        _ => return Err(format!("unknown arguments {args:?}").into()),
    }
    println!("ready");
    Err(driver.join_thread_pool().into())
}

fn main() -> ExitCode {
    let args: Vec<String> = std::env::args().skip(1).collect();
    if let Err(error) = run(&args.iter().map(String::as_str).collect::<Vec<_>>()) {
        println!("{error}");
    }
    ExitCode::FAILURE
}

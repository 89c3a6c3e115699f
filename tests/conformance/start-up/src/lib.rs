//! What a library does once in a process. `StartUpApp.java` names a scene, and its tests read what
//! this prints.

mod java;

use std::{panic, thread};

use ferrobinder::{Binder, Parcel, ParcelReader, Remotable, Result, Status};
use ferrobinder_jni::app::{self, Context, Intent, Service};

ferrobinder_jni::export! {
    on_load => set_up()?,
    "printer" => Binder::new(Printer),
    "with-logger" => with_logger()?,
    "with-hook" => with_hook(),
    "with-threads" => with_threads(),
    "with-context" => app::service(Hosted::create),
}

fn set_up() -> Result<()> {
    println!("set up");
    match &*java::scene()? {
        "logger in set-up" | "panics" => set_logger()?,
        "early default logger" => ferrobinder_jni::use_default_logger(),
        "error in set-up" => return Err(Status::security("no key")),
        "panic in set-up" => panic!("no key"),
        "contexts" => println!("ndk-context has {}", java::describe_ndk_context()?),
        _ => {}
    }
    println!("logs: {}", log::log_enabled!(log::Level::Info));
    Ok(())
}

struct OwnLogger;

impl log::Log for OwnLogger {
    fn enabled(&self, _: &log::Metadata<'_>) -> bool {
        true
    }

    fn log(&self, record: &log::Record<'_>) {
        println!("{}: {}", record.level(), record.args());
    }

    fn flush(&self) {}
}

fn set_logger() -> Result<()> {
    log::set_logger(&OwnLogger).map_err(|error| Status::illegal_state(error.to_string()))?;
    log::set_max_level(log::LevelFilter::Info);
    Ok(())
}

fn with_logger() -> Result<Binder> {
    set_logger().map(|()| Binder::new(Printer))
}

fn with_hook() -> Binder {
    panic::set_hook(Box::new(|_| println!("own hook")));
    Binder::new(Printer)
}

fn with_threads() -> Binder {
    let _ = thread::spawn(|| panic!("in a thread")).join();
    panic!("in an export")
}

/// Logs each call.
struct Printer;

const PANIC: u32 = 2;

impl Remotable for Printer {
    fn descriptor(&self) -> &str {
        "Printer"
    }

    fn on_transact(&self, code: u32, _: &mut ParcelReader, reply: &mut Parcel) -> Result<()> {
        assert!(code != PANIC, "in a method");
        println!("call {code}, logs: {}", log::log_enabled!(log::Level::Info));
        log::info!("logged");
        reply.write_no_exception();
        Ok(())
    }
}

struct Hosted;

impl Hosted {
    fn create(context: Context) -> Result<Self> {
        println!("created in {}", java::describe_context(&context)?);
        println!("ndk-context has {}", java::describe_ndk_context()?);
        Ok(Self)
    }
}

impl Service for Hosted {
    fn on_bind(&mut self, _: &Intent) -> Result<Option<Binder>> {
        Ok(Some(Binder::new(Printer)))
    }
}

impl Drop for Hosted {
    fn drop(&mut self) {
        println!("dropped");
    }
}

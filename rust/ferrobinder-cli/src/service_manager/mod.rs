//! The verb `servicemanager`.

mod clients;
mod dump;
mod front;
mod interface;
mod legacy;
mod registry;
mod starter;
mod tables;
mod vintf;

mod aidl {
    ferrobinder::include_aidl!();
    pub(super) use self::android::os::*;
}

use std::path::PathBuf;
use std::thread;
use std::time::Duration;

use anyhow::{Context, Result, ensure};
use clap::Args;
use ferrobinder::Caller;
use ferrobinder_kernel::{__manager, DriverBuilder, Marker};

use crate::seconds;
use front::Front;
use interface::Manager;
use registry::Registry;
use starter::{Rule, Starter};
use tables::Service;
use vintf::Declarations;

const OWN_NAME: &str = "manager";
const DEFAULT_DUMP_PRIORITY: i32 = 1 << 3;
const FIRST_WITH_HALS: u32 = 30;

#[derive(Args)]
pub(crate) struct Options {
    /// A VINTF manifest, or a folder of them such as /vendor/etc/vintf. May be repeated
    #[arg(long, value_name = "PATH")]
    vintf: Vec<PathBuf>,
    /// Run PROGRAM when a client waits for the absent service NAME. May be repeated
    #[arg(long, value_name = "NAME=PROGRAM")]
    start: Vec<Rule>,
    /// How often to look for lazy services that have lost their clients
    #[arg(long, value_name = "SECONDS", default_value = "5", value_parser = seconds::parse)]
    idle: Duration,
}

impl Options {
    /// Returns only on failure.
    pub(crate) fn run(self, settings: DriverBuilder) -> Result<()> {
        let declarations = Declarations::read(&self.vintf)?;
        // One thread handles calls and deaths in the order that they happened. It must never wait
        // for a client: its only calls are oneway, and other threads write dumps and run programs.
        let driver = settings.max_threads(0).open()?;
        let (device, api_level, marker) = __manager::settings(&driver);
        ensure!(
            api_level >= FIRST_WITH_HALS || (self.vintf.is_empty() && self.start.is_empty()),
            "--vintf and --start need API {FIRST_WITH_HALS}, and this is {api_level}"
        );
        let counting = driver.clone();
        let registry = Registry::new(move |binder| __manager::holder_count(&counting, binder));
        let manager = Manager {
            registry: registry.clone(),
            starter: Starter::new(self.start, device, api_level, marker),
            declarations,
            // As Android's, the vendor's manager takes any service.
            demands_declaration: marker != Marker::Vendor && !self.vintf.is_empty(),
        };
        let front = __manager::intercepting(Front::new(manager, api_level));
        let own = Service::new(front.clone(), Caller::current(), DEFAULT_DUMP_PRIORITY);
        registry.add(OWN_NAME, own)?;
        driver.become_context_manager(front)?;
        let look_for_idle = move || {
            loop {
                thread::sleep(self.idle);
                registry.recount_clients();
            }
        };
        (thread::Builder::new().spawn(look_for_idle)).context("cannot start a thread")?;
        println!("ready: {driver:?}");
        Err(driver.join_thread_pool().into())
    }
}

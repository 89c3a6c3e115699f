//! Everything here runs on a real driver, one test at a time: see `cargo xtask vm`.

mod calls;
mod command;
mod counts;
mod death;
mod dialects;
mod dumps;
mod examples;
mod failures;
mod hal;
mod hostile;
mod lazy;
mod manager_releases;
mod panics;
mod reentry;
mod references;
mod restarts;
mod rsbinder;
mod service_manager;
mod support;
mod thread_exit;

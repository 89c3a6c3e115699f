//! Everything here runs on a real driver, one test at a time: see `cargo xtask vm`.

mod calls;
mod command;
mod counts;
mod death;
mod dialects;
mod examples;
mod failures;
mod hostile;
mod panics;
mod reentry;
mod references;
mod rsbinder;
mod service_manager;
mod support;
mod thread_exit;

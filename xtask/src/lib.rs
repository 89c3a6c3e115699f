//! The project's own commands, run as `cargo xtask VERB`. `docs/development.md` is the manual.

#![cfg(all(target_os = "linux", target_arch = "x86_64"))]

mod android;
mod api;
mod beds;
mod bench;
mod cargo;
mod demo;
mod dist;
mod fuzz;
mod gradle;
mod java;
mod job;
mod machine;
mod outcome;
mod paths;
mod progress;
mod soak;
mod test;
mod tools;
mod vm;

use std::process::ExitCode;

use clap::Parser;

/// Builds, shows and tests ferrobinder, and gets the tools for it.
#[derive(Parser)]
#[command(bin_name = "cargo xtask")]
enum Verb {
    /// Run the sample app's Rust service and call it from Java
    Demo(demo::Options),
    /// Run the lints and the tests
    Test(test::Options),
    /// Run a suite on an older release of Android, or on ART
    On(beds::Options),
    /// Measure each kind of call beside its peer
    Bench(bench::Options),
    /// Make a million calls, drop binders and kill processes, and count every loss and leak
    Soak,
    /// Feed the parsers generated input, with cargo-fuzz
    Fuzz(fuzz::Options),
    /// Write the public API of the crates and jars to api/
    Api,
    /// Write the Maven repository and the crates' archives to target/dist
    Dist,
    /// Build for Android with an NDK, or link against stubs and check the result without one
    Android,
    /// Run a command on a real binder driver, in a virtual machine if this one has none
    Vm(vm::Options),
}

/// Does what the command line asks.
pub fn run() -> ExitCode {
    let verb = Verb::parse();
    let outcome = job::stop_on_interrupt().and_then(|()| match verb {
        Verb::Demo(options) => demo::run(&options),
        Verb::Test(options) => test::run(&options),
        Verb::On(options) => beds::run(&options),
        Verb::Bench(options) => bench::run(&options),
        Verb::Soak => soak::run(),
        Verb::Fuzz(options) => fuzz::run(&options),
        Verb::Api => api::run(),
        Verb::Dist => dist::run(),
        Verb::Android => android::run(),
        Verb::Vm(options) => vm::run(&options),
    });
    outcome.unwrap_or_else(|error| {
        eprintln!("error: {error:#}");
        ExitCode::FAILURE
    })
}

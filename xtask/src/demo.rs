//! `cargo xtask demo`: the sample app's service at work.

use std::process::ExitCode;
use std::time::Duration;
use std::{fs, io};

use anyhow::Result;

use crate::java::Module;
use crate::job::Job;
use crate::machine::Machine;
use crate::outcome::Outcome;
use crate::tools::{self, AAPT, AIDL, GRADLE, JDK, KMOD, QEMU, RESOURCES};
use crate::{cargo, progress};

pub(crate) const IN_PROCESS: &str = "dev.ferrobinder.demo.Demo";
const ACROSS_PROCESSES: &str = "dev.ferrobinder.demo.KernelDemo";
pub(crate) const LIMIT: Duration = Duration::from_secs(5 * 60);

#[derive(clap::Args)]
pub(crate) struct Options {
    /// Put the service and its client in two processes, on a real binder driver
    #[arg(long)]
    kernel: bool,
}

pub(crate) fn run(options: &Options) -> Result<ExitCode> {
    let (demo, mut machine) = if options.kernel {
        tools::require(&[JDK, GRADLE, AIDL, AAPT, RESOURCES, QEMU, KMOD])?;
        (across_processes()?, Machine::with_driver()?)
    } else {
        tools::require(&[JDK, GRADLE, AIDL, AAPT, RESOURCES])?;
        (in_process()?, Machine::Host)
    };
    eprintln!();
    // The framework logs harmless errors as it starts, so its log is shown only on failure.
    let log = tempfile::NamedTempFile::new()?;
    let code = machine.stream(&demo, io::stdout(), log.reopen()?)?;
    Outcome::new(&demo, code, &fs::read(&log)?).into_output()?;
    Ok(ExitCode::SUCCESS)
}

/// Builds the demo that has the service and its client in one JVM.
pub(crate) fn in_process() -> Result<Job> {
    Ok(build()?.main(IN_PROCESS)?.limit(LIMIT))
}

/// Builds the demo that needs a driver.
pub(crate) fn across_processes() -> Result<Job> {
    Ok(build()?.main(ACROSS_PROCESSES)?.limit(LIMIT))
}

/// Builds the sample app with the demos. The command generates its Kotlin.
pub(crate) fn build() -> Result<Module> {
    let build = cargo::job("build").args(["--package=calc", "--package=ferrobinder-cli"]);
    progress::step("Building the Rust service", || build.run())?;
    progress::step("Building the Java client", || {
        Module::build("tests/sample", "main")
    })
}

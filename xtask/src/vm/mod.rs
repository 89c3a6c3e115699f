//! `cargo xtask vm`: a command on a real binder driver, and the virtual machine that has one.

mod guest;
mod initrd;
mod kernel;
mod qemu;
mod script;

use std::ffi::OsString;
use std::process::ExitCode;
use std::time::Duration;
use std::{env, io};

use anyhow::Result;

use crate::job::Job;
use crate::machine::Machine;
use crate::tools::{self, KMOD, LIBGBINDER, QEMU, libgbinder};
pub(crate) use guest::Guest;
pub(crate) use qemu::PROGRAM as QEMU_PROGRAM;

#[derive(clap::Args)]
pub(crate) struct Options {
    /// Stop the command after this long, with exit code 124
    #[arg(long, value_name = "SECONDS", default_value_t = 600)]
    #[arg(value_parser = clap::value_parser!(u32).range(1..))]
    timeout: u32,

    /// The program and its arguments
    #[arg(last = true, required = true)]
    command: Vec<OsString>,
}

pub(crate) fn run(options: &Options) -> Result<ExitCode> {
    tools::require(&[QEMU, KMOD])?;
    let mut job = Job::new("the command", &options.command[0])
        .args(&options.command[1..])
        .directory(env::current_dir()?)
        .limit(Duration::from_secs(options.timeout.into()));
    // For running the driver's tests by hand, once their stage has fetched it.
    if tools::check(&[LIBGBINDER]).is_ok() {
        job = job.env(libgbinder::VARIABLE, libgbinder::launcher()?);
    }
    let code = Machine::with_driver()?.stream(&job, io::stdout(), io::stderr())?;
    Ok(code.into())
}

//! The verbs `list` and `check`, with the output of Android's `service`.

use std::io::{self, Write};
use std::process::ExitCode;

use anyhow::{Context, Result};
use clap::Args;
use ferrobinder::Binder;
use ferrobinder_kernel::ServiceManager;

#[derive(Args)]
pub(crate) struct Target {
    /// The service's name, then its arguments
    // One list, so that every word after the name is the service's, even one like our options.
    #[arg(value_name = "NAME", required = true, trailing_var_arg = true)]
    words: Vec<String>,
}

impl Target {
    pub(crate) fn split(self) -> (String, Vec<String>) {
        let mut words = self.words.into_iter().peekable();
        let name = words.next().unwrap_or_default();
        words.next_if_eq("--");
        (name, words.collect())
    }
}

pub(crate) fn list(manager: &ServiceManager) -> Result<()> {
    let names = manager.list()?;
    let mut out = io::stdout().lock();
    writeln!(out, "Found {} services:", names.len())?;
    for (index, name) in names.iter().enumerate() {
        // One service that has just died, or is off limits, must not hide the others.
        let service = manager.check(name)?;
        let descriptor = service.as_ref().and_then(|it| it.descriptor().ok());
        // It is the service's own text, so it does not get to control the terminal.
        let descriptor = descriptor.unwrap_or_default().escape_debug();
        writeln!(out, "{index}\t{name}: [{descriptor}]")?;
    }
    Ok(())
}

pub(crate) fn check(manager: &ServiceManager, name: &str) -> Result<ExitCode> {
    let (verdict, code) = match manager.check(name)? {
        Some(_) => ("found", ExitCode::SUCCESS),
        None => ("not found", ExitCode::FAILURE),
    };
    writeln!(io::stdout(), "Service {name}: {verdict}")?;
    Ok(code)
}

pub(crate) fn find(manager: &ServiceManager, name: &str) -> Result<Binder> {
    (manager.check(name)?)
        .with_context(|| format!("no service is named `{name}`; `ferrobinder list` shows them"))
}
